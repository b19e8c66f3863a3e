"""Prometheus metrics. They are read from the database, so one scrape covers every worker."""

from collections.abc import Iterator

from django.db.models import Count, Min, Q, Sum
from django.http import HttpResponse
from django.utils import timezone
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector
from rest_framework.permissions import IsAdminUser
from rest_framework.request import Request
from rest_framework.views import APIView

from analyses.jobs import broker, queues
from analyses.jobs.models import OPEN, Job, Status
from analyses.webhooks.models import Delivery

BUCKETS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300)


class _Jobs(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from _waiting()
        yield from _ended()
        pending = Delivery.objects.exclude(due_at=None).count()
        yield GaugeMetricFamily("traglast_webhook_deliveries_pending", "Webhook calls not yet made good", pending)
        up = broker.lengths([queues.SINGLE]) is not None
        yield GaugeMetricFamily("traglast_broker_up", "Whether the broker answers", int(up))


def _waiting() -> Iterator[Metric]:
    depth = GaugeMetricFamily("traglast_queue_depth", "Jobs waiting for a worker", labels=["queue"])
    age = GaugeMetricFamily("traglast_oldest_job_age_seconds", "Age of the oldest waiting job", labels=["queue"])
    for name, single in (("single", True), ("batch", False)):
        jobs = Job.objects.filter(status=Status.QUEUED, batch__isnull=single)
        found = jobs.aggregate(count=Count("pk"), oldest=Min("created_at"))
        depth.add_metric([name], found["count"])
        age.add_metric([name], (timezone.now() - found["oldest"]).total_seconds() if found["oldest"] else 0)
    yield depth
    yield age
    yield GaugeMetricFamily("traglast_jobs_running", "Jobs in work", Job.objects.filter(status=Status.RUNNING).count())


def _ended() -> Iterator[Metric]:
    final = [status for status in Status.values if status not in OPEN]
    found = Job.objects.aggregate(
        timed=Count("seconds"),
        total=Sum("seconds", default=0),
        interrupted=Sum("interruptions", default=0),
        **{status: Count("pk", filter=Q(status=status)) for status in final},
        **{f"below{index}": Count("pk", filter=Q(seconds__lte=limit)) for index, limit in enumerate(BUCKETS)},
    )
    ended = CounterMetricFamily("traglast_jobs_ended", "Jobs that have ended", labels=["status"])
    for status in final:
        ended.add_metric([status], found[status])
    yield ended
    yield CounterMetricFamily("traglast_job_interruptions", "Crashes and lost workers", found["interrupted"])
    buckets = [(str(limit), found[f"below{index}"]) for index, limit in enumerate(BUCKETS)] + [("+Inf", found["timed"])]
    yield HistogramMetricFamily("traglast_job_duration_seconds", "Time in work", buckets, found["total"])


class MetricsView(APIView):
    permission_classes = [IsAdminUser]
    schema = None

    def get(self, request: Request) -> HttpResponse:
        registry = CollectorRegistry()
        registry.register(_Jobs())
        return HttpResponse(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)
