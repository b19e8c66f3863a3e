"""The one place where a revision's status changes. The caller has locked the case."""

from collections.abc import Collection

from django.contrib.auth.models import User

from analyses.api.problems import Conflict
from analyses.base import checked, digest_of, locked, name_of
from analyses.cases.models import Case, Revision, RevisionStatus
from analyses.history.services import record
from analyses.jobs.models import Job
from analyses.signoff.models import SignOff


def open_case(case: Case) -> Case:
    """The case as it is now, locked, unless it is archived."""
    case = locked(case)
    if case.archived:
        raise Conflict("The case is archived. Restore it first.")
    return case


def step_of(user: User, revision: Revision, job: Job, status: str, comment: str) -> SignOff:
    """Valid, and not yet stored."""
    step = SignOff(revision=revision, job=job, result_hash=digest_of(job.result), status=status)
    step.actor, step.actor_name, step.comment = user.username, name_of(user), comment.strip()
    return checked(step, exclude=["revision", "job"])


def take(user: User, step: SignOff) -> None:
    revision, job = step.revision, step.job
    step.save()
    revision.status = step.status
    revision.save(update_fields=["status"])
    shown = {"status": step.status, "verdict": job.verdict, "utilisation": job.utilisation}
    Case.objects.filter(pk=revision.case_id, newest=revision.number).update(updated_at=step.created_at, **shown)
    verb = "withdrawn" if step.status == RevisionStatus.DRAFT else step.status
    summary = f"{'Withdrew' if verb == 'withdrawn' else verb.capitalize()} {revision}"
    bound = {"job": str(job.pk), "content_hash": revision.content_hash, "result_hash": step.result_hash}
    solved = {"version": job.version, "verdict": job.verdict}
    record(user, f"revision.{verb}", summary, revision, comment=step.comment, **bound, **solved)


def supersede(user: User, successor: Revision, statuses: Collection[str]) -> None:
    """Retires the earlier revisions that have one of these statuses."""
    for revision in successor.case.revisions.filter(number__lt=successor.number, status__in=statuses):
        job, comment = revision.sign_offs.latest("id").job, f"By revision {successor.number}"
        take(user, step_of(user, revision, job, RevisionStatus.SUPERSEDED, comment))
