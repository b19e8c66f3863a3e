"""Every change of a job's status, each one conditional UPDATE.

A worker's claim is the pair of status `running` and its attempt. Whoever has lost that changes no row, so a job ends
once however often it is started. Times come from the database's clock, which all machines share.
"""

import logging
from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Now

from analyses import sql
from analyses.api.problems import errors_of
from analyses.cases.services import record_result
from analyses.jobs import broker, queues
from analyses.jobs.models import OPEN, Job, Status
from analyses.jobs.work import Outcome
from analyses.webhooks.outbox import announce
from traglast import __version__
from traglast.errors import Problem

logger = logging.getLogger(__name__)

_WAITING = """
    SELECT job.id, job.project_id, job.revision_id, job.type, job.options, job.attempt, job.interruptions,
        COALESCE(revision.document, job.input) AS document
    FROM analyses_job job LEFT JOIN analyses_revision revision ON revision.id = job.revision_id
    WHERE job.id = %s AND job.status = 'queued'
"""
_START = """
    UPDATE analyses_job SET status = 'running', attempt = attempt + 1, started_at = {now}, heartbeat_at = {now}
    WHERE id = %s AND status = 'queued' AND attempt = %s
"""
_SUCCEED = """
    UPDATE analyses_job SET status = 'succeeded', finished_at = {now}, stage = '', progress = 1,
        result = %s, verdict = %s, utilisation = %s, load_factor = %s, file = %s, version = %s, seconds = %s
    WHERE id = %s AND status = 'running' AND attempt = %s
"""


def error(code: str, detail: str, problems: Iterable[Problem] = ()) -> dict[str, Any]:
    return {"code": code, "detail": detail, "errors": errors_of(problems)}


def claim(job_id: UUID | str) -> Job | None:
    """None if the job is not waiting: the message was a duplicate, or came after a cancellation."""
    for job in Job.objects.raw(_WAITING, [sql.stored(UUID(str(job_id)))]):
        if sql.update(_START, job.pk, job.attempt):
            job.attempt += 1
            return job
    return None


def _claimed(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, status=Status.RUNNING, attempt=job.attempt)


def heartbeat(job: Job, progress: float, stage: str) -> bool:
    """Renews the lease. False if the claim is lost."""
    return bool(_claimed(job).update(heartbeat_at=Now(), progress=progress, stage=stage[:100]))


@transaction.atomic
def succeed(job: Job, outcome: Outcome, seconds: float) -> None:
    if sql.update(_SUCCEED, *outcome, __version__, seconds, job.pk, job.attempt):
        _ended(job, Status.SUCCEEDED, seconds)
        if job.type == "solve" and job.revision_id:
            record_result(job.revision_id, outcome.verdict, outcome.utilisation)


@transaction.atomic
def fail(job: Job, reason: dict[str, Any], seconds: float | None = None) -> None:
    if _claimed(job).update(status=Status.FAILED, finished_at=Now(), stage="", error=reason, seconds=seconds):
        _ended(job, Status.FAILED, seconds)


def _ended(job: Job, status: Status, seconds: float | None) -> None:
    announce(job.project_id, [job.pk])
    extra = {"job": job.pk, "attempt": job.attempt, "status": status, "seconds": seconds}
    transaction.on_commit(lambda: logger.info("job ended", extra=extra))


def interrupt(job: Job, cause: str) -> None:
    """After a crash or a lost worker: queues the job again, or fails it if that has happened too often."""
    logger.warning("job interrupted: %s", cause, extra={"job": job.pk, "attempt": job.attempt})
    if (count := job.interruptions + 1) < settings.JOB_ATTEMPTS:
        put_back(job, interruptions=count)
    else:
        detail = f"The job was given up after {count} attempts: {cause}. The workers' log has more under its id."
        fail(job, error("crash", detail))


def put_back(job: Job, **columns: Any) -> None:
    waiting = {"status": Status.QUEUED, "queue": queues.RESUMED, "published_at": Now(), "progress": 0, "stage": ""}
    if _claimed(job).update(**waiting, **columns):
        broker.publish([job.pk], queues.RESUMED)


@transaction.atomic
def cancel(project_id: UUID, jobs: QuerySet[Job]) -> int:
    """Ends those of a project's `jobs` that are open. A worker notices at its next heartbeat and kills the solve."""
    waiting = jobs.filter(status__in=OPEN)
    ids = list(waiting.select_for_update(of=["self"]).order_by("pk").values_list("pk", flat=True))
    Job.objects.filter(pk__in=ids).update(status=Status.CANCELLED, finished_at=Now(), stage="")
    announce(project_id, ids)
    return len(ids)
