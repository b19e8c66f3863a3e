"""Which results a re-check covers. It only reads: no stored result or sign-off changes."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from uuid import UUID

from django.contrib.auth.models import User

from analyses.api.problems import Conflict
from analyses.cases.changes import TOLERANCE
from analyses.cases.models import Revision
from analyses.cases.queries import solved
from analyses.jobs.models import Job
from analyses.jobs.services import enqueue
from analyses.jobs.work import Outcome
from analyses.projects.access import Right, require
from analyses.projects.models import Project
from analyses.recheck.solving import Stored, recheck

MOST_IN_A_JOB = 2000
_AT_A_TIME = 50


def results_to_recheck(project: Project | None = None, approved_only: bool = False) -> list[UUID]:
    """The solve that counts for each revision. `approved_only` includes those approved once and superseded since."""
    revisions = Revision.objects.filter(case__project=project) if project else Revision.objects.all()
    if approved_only:
        revisions = revisions.filter(certificate__isnull=False)
    ordered = solved(revisions).order_by("case__project__number", "case__mark_order", "case", "number")
    return list(ordered.values_list("solve", flat=True))


def stored(ids: Sequence[UUID]) -> Iterator[Stored]:
    for start in range(0, len(ids), _AT_A_TIME):
        some = ids[start : start + _AT_A_TIME]
        jobs = Job.objects.select_related("revision__case", "project").in_bulk(some)
        for job in map(jobs.get, some):
            if job and (revision := job.revision):
                case = revision.case
                where = {"project": job.project.number, "case": str(case.pk), "mark": case.mark, "title": case.title}
                which = {"revision": revision.number, "status": revision.status, "version": job.version}
                yield Stored(where | which, revision.document, job.result)


def start_recheck(user: User, project: Project, approved_only: bool = False, tolerance: float = TOLERANCE) -> Job:
    require(user, project, Right.MANAGE)
    if (count := len(results_to_recheck(project, approved_only))) > MOST_IN_A_JOB:
        raise Conflict(f"A job re-checks up to {MOST_IN_A_JOB} results, not {count}: run 'traglast recheck' instead.")
    options = {"approved_only": approved_only, "tolerance": tolerance}
    job = Job(project=project, type="recheck", options=options, created_by=user)
    enqueue([job])
    return job


def work_of(job: Job) -> Callable[[], Outcome]:
    results = list(stored(results_to_recheck(job.project, job.options["approved_only"])))
    return partial(recheck, results, job.options["tolerance"])
