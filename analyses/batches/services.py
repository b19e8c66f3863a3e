"""Starts and follows batches. A bad item becomes a failed job that keeps its input; the others run."""

import json
from collections.abc import Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, QuerySet, Sum
from django.utils import timezone

from analyses.batches import sweeps
from analyses.batches.models import Batch
from analyses.cases.drafts import Draft, as_json, draft_of
from analyses.cases.models import Revision
from analyses.cases.services import create_cases
from analyses.jobs import lifecycle, queues
from analyses.jobs.models import OPEN, Job, Status
from analyses.jobs.services import enqueue
from analyses.projects.access import Right, require, visible_projects
from analyses.projects.models import Project
from profiles.resolve import complete
from traglast.case import limits
from traglast.errors import CaseError


def visible_batches(user: User) -> QuerySet[Batch]:
    return Batch.objects.filter(project__in=visible_projects(user))


def read_items(project: Project, items: Sequence[Any]) -> list[Draft | Job]:
    """Checks each case, or text of a case file. It takes a while, so it is kept apart from the transaction."""
    sweeps.refuse_oversize(len(items), "/cases")
    return [_read(project, item) for item in items]


def _read(project: Project, item: Any) -> Draft | Job:
    typed = item if isinstance(item, str) else as_json(item)
    try:
        return draft_of(project, item if isinstance(item, dict) and len(typed) <= limits.CASE_BYTES else typed)
    except CaseError as error:
        return _refused(Job(input=typed), error)


def _refused(job: Job, error: CaseError) -> Job:
    job.status, job.finished_at = Status.FAILED, timezone.now()
    job.error = lifecycle.error("invalid", str(error), error.problems)
    return job


@transaction.atomic
def submit_cases(user: User, project: Project, items: Sequence[Draft | Job], title: str = "") -> Batch:
    """Stores what `read_items` found good as cases of the project, and queues a solve of each."""
    revisions = iter(create_cases(user, project, [item for item in items if isinstance(item, Draft)]))
    jobs = [Job(revision=next(revisions)) if isinstance(item, Draft) else item for item in items]
    return _start(Batch(project=project, created_by=user, title=title), jobs)


def read_sweep(revision: Revision, parameters: Sequence[sweeps.Parameter]) -> list[Job]:
    """The variants are kept with their jobs, and stay out of the project's register."""
    case = json.loads(revision.document)
    sweeps.refuse_stray_pointers(case, parameters)
    jobs, size = [], 0
    for values in sweeps.points(parameters):
        job = Job(options={"values": values})
        try:
            job.input = as_json(complete(sweeps.case_at(case, parameters, values)))
        except CaseError as error:
            _refused(job, error)
        if (size := size + len(job.input)) > sweeps.MOST_BYTES:
            raise CaseError(f"the cases together exceed the limit of {sweeps.MOST_BYTES // 10**6} MB", "/parameters")
        jobs.append(job)
    return jobs


@transaction.atomic
def submit_sweep(
    user: User, revision: Revision, parameters: Sequence[sweeps.Parameter], jobs: Sequence[Job], title: str = ""
) -> Batch:
    """Queues the jobs that `read_sweep` made."""
    project = revision.case.project
    require(user, project, Right.EDIT)
    return _start(Batch(project=project, created_by=user, title=title, revision=revision, parameters=parameters), jobs)


def _start(batch: Batch, jobs: Sequence[Job]) -> Batch:
    batch.size = len(jobs)
    batch.save(force_insert=True)
    waiting = dict(Job.objects.filter(status=Status.QUEUED).values_list("queue").annotate(Count("pk")))
    queue = queues.SINGLE if len(jobs) == 1 else min(queues.BATCHES, key=lambda name: waiting.get(name, 0))
    for item, job in enumerate(jobs):
        job.project, job.created_by, job.batch, job.item, job.queue = (
            batch.project,
            batch.created_by,
            batch,
            item,
            queue,
        )
    enqueue(jobs)
    return batch


def cancel(user: User, batch: Batch) -> None:
    require(user, batch.project, Right.EDIT)
    lifecycle.cancel(batch.project_id, batch.jobs.all())


def states(batches: Sequence[Batch]) -> dict[Any, dict[str, Any]]:
    """By batch id: its `status`, its `progress` from 0 to 1, and the `counts` of its jobs by status."""
    sizes = {batch.pk: batch.size for batch in batches}
    found: dict[Any, dict[str, Any]] = {
        pk: {"status": "finished", "progress": 0.0, "counts": dict.fromkeys(Status.values, 0)} for pk in sizes
    }
    rows = Job.objects.filter(batch__in=sizes).values_list("batch", "status").annotate(Count("pk"), Sum("progress"))
    done = dict.fromkeys(sizes, 0.0)
    for pk, status, count, progress in rows:
        done[pk] += progress if status in OPEN else count
        found[pk]["counts"][status] = count
        found[pk]["progress"] = min(1.0, done[pk] / sizes[pk])
        if status in OPEN:
            found[pk]["status"] = "running"
    return found
