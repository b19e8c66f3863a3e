"""Recovers jobs whose worker or whose message is gone. Every worker sweeps; it needs no broker to be started."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Count, F, Q
from django.db.models.functions import Now

from analyses.jobs import broker, lifecycle
from analyses.jobs.models import BULKY, IdempotencyKey, Job, Status

# A message younger than this may simply be on its way.
IN_TRANSIT = timedelta(seconds=2)
KEYS_KEPT = timedelta(days=7)
MOST_AT_ONCE = 2000


def sweep() -> None:
    expire_leases()
    republish()
    if (old := IdempotencyKey.objects.filter(created_at__lt=Now() - KEYS_KEPT)).exists():
        old.delete()


def expire_leases() -> None:
    cutoff = Now() - timedelta(seconds=settings.JOB_LEASE_SECONDS)
    for job in Job.objects.filter(status=Status.RUNNING, heartbeat_at__lt=cutoff).defer(*BULKY):
        lifecycle.interrupt(job, "its worker stopped answering")


def republish() -> None:
    """Publishes as many of a queue's oldest jobs as the broker holds too few, so a backlog is not sent twice."""
    queued = Job.objects.filter(status=Status.QUEUED)
    waiting = dict(queued.values_list("queue").annotate(Count("pk")))
    lengths = broker.lengths(list(waiting)) if waiting else None
    for queue, length in (lengths or {}).items():
        # Counted again, since messages taken after the first count are not lost.
        if waiting[queue] <= length or (missing := queued.filter(queue=queue).count() - length) <= 0:
            continue
        stale = queued.filter(Q(published_at=None) | Q(published_at__lt=Now() - IN_TRANSIT), queue=queue)
        oldest = stale.order_by(F("published_at").asc(nulls_first=True), "created_at")
        if ids := list(oldest.values_list("pk", flat=True)[: min(missing, MOST_AT_ONCE)]):
            for start in range(0, len(ids), 200):
                stale.filter(pk__in=ids[start : start + 200]).update(published_at=Now())
            broker.publish(ids, queue)
