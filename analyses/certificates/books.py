"""A project's book: cover, register and certificates in one PDF, built as a job."""

from collections.abc import Callable, Collection
from dataclasses import asdict
from functools import partial
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import F, Q

import reports
from analyses.api.problems import Conflict
from analyses.cases.models import Revision
from analyses.cases.queries import solved
from analyses.certificates.binding import bind
from analyses.certificates.headings import heading_of, project_heading
from analyses.jobs.models import Job
from analyses.jobs.services import enqueue
from analyses.jobs.work import Outcome
from analyses.projects.access import role_of
from analyses.projects.models import Project
from traglast.errors import CaseError, Problem

MOST_CERTIFICATES = 1000


def start_book(
    user: User,
    project: Project,
    cases: Collection[UUID] | None = None,
    approved_only: bool = False,
    options: reports.Options | None = None,
) -> Job:
    """Takes each case's newest revision or, with `approved_only`, the approved one that stands.

    Without `cases`, it takes all that are solved and not archived. A book changes nothing, so any reader may ask.
    """
    if role_of(user, project) is None:
        raise PermissionDenied("You have no role in this project.")
    chosen = Q(case__archived=False) if cases is None else Q(case__in=cases)
    revisions = Revision.objects.filter(chosen, case__project=project)
    revisions = revisions.filter(number=F("case__approved" if approved_only else "case__newest"))
    rows = solved(revisions).order_by("case__mark_order", "case__created_at")
    jobs = dict(rows.values_list("case_id", "solve")[: MOST_CERTIFICATES + 1])
    _refuse_unfit(jobs, cases or (), "an approved revision" if approved_only else "a solved newest revision")
    contents = {"jobs": [str(id) for id in jobs.values()], **asdict(options or reports.Options())}
    job = Job(project=project, type="book", options=contents, created_by=user)
    enqueue([job])
    return job


def _refuse_unfit(found: Collection[UUID], asked: Collection[UUID], needed: str) -> None:
    if len(found) > MOST_CERTIFICATES:
        raise CaseError(f"a book holds at most {MOST_CERTIFICATES} certificates; choose fewer cases", "/cases")
    if missing := [index for index, id in enumerate(asked) if id not in found]:
        raise CaseError(Problem(f"this is no case of the project with {needed}", f"/cases/{i}") for i in missing)
    if not found:
        raise Conflict(f"The book would be empty: no case has {needed}.")


def work_of(book: Job) -> Callable[[], Outcome]:
    options = dict(book.options)
    ids = [UUID(id) for id in options.pop("jobs")]
    jobs = Job.objects.select_related("revision__case").prefetch_related("revision__sign_offs").in_bulk(ids)
    heading = project_heading(book.project)
    chapters = []
    for job in map(jobs.get, ids):
        if job is None or job.revision is None:
            raise CaseError("A case of the book has been deleted since the book was asked for.")
        steps = sorted(job.revision.sign_offs.all(), key=lambda step: step.pk)
        chapters.append((job.document, job.result, heading_of(job, heading, steps), job.revision.status))
    return partial(bind, chapters, heading, reports.Options(**options))


def book_of(job: Job) -> bytes:
    if job.type != "book" or job.file is None:
        raise Conflict(f"Only a book job that has succeeded has a book; this {job.type} job is {job.status}.")
    return bytes(job.file)
