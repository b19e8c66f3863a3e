"""Sends the deliveries that are due, signed as Standard Webhooks, and tries failed ones again later."""

import base64
import hmac
import json
import logging
import random
import time
from datetime import timedelta
from http.client import HTTPException
from uuid import UUID

from django.utils import timezone

from analyses.jobs.serializers import JobSummarySerializer
from analyses.projects.access import visible_projects
from analyses.webhooks import targets
from analyses.webhooks.models import Delivery, Webhook

logger = logging.getLogger(__name__)

BACKOFF_SECONDS = (5, 60, 300, 1800, 7200, 18_000, 36_000, 86_400)
# While one worker sends a delivery, the others leave it alone for this long.
SENDING = timedelta(seconds=60)
OVERLAP = timedelta(hours=24)


def signature(secret: str, message_id: str, timestamp: int, body: bytes) -> str:
    key = base64.b64decode(secret.removeprefix("whsec_"))
    return "v1," + base64.b64encode(hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")).decode()


def deliver_due() -> None:
    """A webhook that fails gets no further call in this round, so that it delays the others only once."""
    failing: list[UUID] = []
    due = Delivery.objects.filter(due_at__lte=timezone.now()).order_by("due_at")
    while delivery := due.exclude(webhook__in=failing).select_related("webhook__created_by", "job__revision").first():
        mine = Delivery.objects.filter(pk=delivery.pk)
        attempts = delivery.attempts + 1
        if not mine.filter(attempts=delivery.attempts).update(attempts=attempts, due_at=timezone.now() + SENDING):
            continue
        if not (error := _send(delivery)):
            mine.update(due_at=None, delivered_at=timezone.now(), last_error="")
            continue
        logger.warning("webhook failed: %s", error, extra={"job": delivery.job_id, "delivery": delivery.pk})
        failing.append(delivery.webhook_id)
        pause = BACKOFF_SECONDS[attempts - 1 : attempts]
        again = timezone.now() + timedelta(seconds=pause[0] * random.uniform(1, 1.2)) if pause else None
        mine.update(due_at=again, last_error=error[:300])


def _send(delivery: Delivery) -> str:
    """What went wrong, or nothing."""
    webhook, job = delivery.webhook, delivery.job
    owner = webhook.created_by
    if not (owner and owner.is_active and visible_projects(owner).filter(pk=webhook.project_id).exists()):
        return "Whoever made the webhook no longer has access to the project."
    data = JobSummarySerializer(job).data
    body = json.dumps({"type": f"job.{job.status}", "timestamp": data["finished_at"], "data": data}, default=str)
    try:
        status = targets.post(webhook.url, body.encode(), _headers(webhook, f"msg_{delivery.pk.hex}", body.encode()))
    except (targets.Refused, OSError, HTTPException) as error:
        return "".join(c for c in str(error) if c.isprintable()) or type(error).__name__
    if 300 <= status < 400:
        return f"The answer was a redirect ({status}), which is never followed."
    return "" if 200 <= status < 300 else f"The answer had status {status}."


def _headers(webhook: Webhook, message_id: str, body: bytes) -> dict[str, str]:
    timestamp = int(time.time())
    overlapping = webhook.rotated_at and timezone.now() < webhook.rotated_at + OVERLAP
    secrets = [webhook.secret, webhook.previous_secret] if overlapping else [webhook.secret]
    return {
        "Content-Type": "application/json",
        "User-Agent": "Traglast",
        "webhook-id": message_id,
        "webhook-timestamp": str(timestamp),
        "webhook-signature": " ".join(signature(secret, message_id, timestamp, body) for secret in secrets),
    }
