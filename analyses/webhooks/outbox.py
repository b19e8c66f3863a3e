"""Deliveries are stored in the transaction that ends their job, so none is lost and none is made twice."""

from collections.abc import Sequence
from uuid import UUID

from analyses.webhooks.models import Delivery, Webhook


def announce(project_id: UUID, job_ids: Sequence[UUID]) -> None:
    webhooks = Webhook.objects.filter(project=project_id).values_list("pk", flat=True)
    deliveries = [Delivery(webhook_id=webhook, job_id=job) for webhook in webhooks for job in job_ids]
    Delivery.objects.bulk_create(deliveries, batch_size=500)
