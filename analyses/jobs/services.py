"""What people do with jobs, through the API or the pages."""

from collections.abc import Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from analyses.api.problems import Conflict
from analyses.cases.models import Revision
from analyses.jobs import broker, lifecycle
from analyses.jobs.models import Job, Status
from analyses.projects.access import Right, require, visible_projects
from profiles.resolve import family_sections


def visible_jobs(user: User) -> QuerySet[Job]:
    return Job.objects.filter(project__in=visible_projects(user))


@transaction.atomic
def enqueue(jobs: Sequence[Job]) -> None:
    """Stores new jobs that share a queue. They are accepted with the commit, whether or not the broker hears of it."""
    now = timezone.now()
    for job in jobs:
        job.published_at = now
    Job.objects.bulk_create(jobs, batch_size=500)
    if ids := [job.pk for job in jobs if job.status == Status.QUEUED]:
        transaction.on_commit(lambda: broker.publish(ids, jobs[0].queue))


def submit(user: User, revision: Revision, type: str = "solve", **options: Any) -> Job:
    require(user, revision.case.project, Right.EDIT)
    if type == "size":
        family_sections(options["family"])  # refuses an unknown family
    job = Job(project=revision.case.project, revision=revision, type=type, options=options, created_by=user)
    enqueue([job])
    return job


def cancel(user: User, job: Job) -> None:
    require(user, job.project, Right.EDIT)
    lifecycle.cancel(job.project_id, Job.objects.filter(pk=job.pk))
    job.refresh_from_db()
    if job.status != Status.CANCELLED:
        raise Conflict(f"The job has already {job.status}.")


@transaction.atomic
def retry(user: User, job: Job) -> Job:
    """A new job for the same work. It takes the old one's place in a batch."""
    require(user, job.project, Right.EDIT)
    if job.status not in (Status.FAILED, Status.CANCELLED):
        raise Conflict(f"Only a failed or cancelled job can be tried again; this one is {job.status}.")
    same = {name: getattr(job, name) for name in ("project", "revision", "input", "type", "options")}
    if job.batch_id and Job.objects.filter(pk=job.pk, batch=job.batch_id).update(batch=None, item=None):
        same |= {"batch_id": job.batch_id, "item": job.item}
    again = Job(created_by=user, **same)
    enqueue([again])
    return again
