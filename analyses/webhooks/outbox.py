"""Deliveries are stored in the transaction that ends their job, so none is lost and none is made twice."""

from collections.abc import Sequence
from uuid import UUID

from analyses import sql
from analyses.webhooks.models import Delivery


def announce(project_id: UUID, job_ids: Sequence[UUID]) -> None:
    webhooks = sql.column("SELECT id FROM analyses_webhook WHERE project_id = %s", project_id)
    deliveries = [Delivery(webhook_id=webhook, job_id=job) for webhook in webhooks for job in job_ids]
    Delivery.objects.bulk_create(deliveries, batch_size=500)
