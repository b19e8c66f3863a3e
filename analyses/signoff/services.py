"""Sign-off: draft, submitted, checked, approved, superseded; or returned on the way.

Each step may name `job`, the id of the result that the user looked at, and is refused if that is not the one bound.
"""

from collections.abc import Collection
from typing import NamedTuple
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from analyses.accounts.models import is_outside
from analyses.api.problems import Conflict
from analyses.base import checked, name_of
from analyses.cases.models import IN_REVIEW, UNBOUND, Case, Revision, RevisionStatus
from analyses.cases.queries import Query, result_of, search, solves_of
from analyses.certificates.services import issue
from analyses.history.services import record
from analyses.projects.access import Right, require, rights_of
from analyses.projects.models import Membership, ProjectStatus, Role
from analyses.signoff.models import Comment, SignOff
from analyses.signoff.steps import open_case, step_of, supersede, take
from reports import Options
from traglast.errors import CaseError

LONGEST_REASON = 2000


class _Rule(NamedTuple):
    right: Right
    starts: Collection[str]
    ends: str


_RULES = {
    "submit": _Rule(Right.EDIT, UNBOUND, RevisionStatus.SUBMITTED),
    "withdraw": _Rule(Right.EDIT, IN_REVIEW, RevisionStatus.DRAFT),
    "check": _Rule(Right.CHECK, [RevisionStatus.SUBMITTED], RevisionStatus.CHECKED),
    "return": _Rule(Right.CHECK, IN_REVIEW, RevisionStatus.RETURNED),
    "approve": _Rule(Right.APPROVE, [RevisionStatus.CHECKED], RevisionStatus.APPROVED),
}


def actions_of(user: User, revision: Revision) -> list[str]:
    """Which of submit, withdraw, check, return and approve the user may take now."""
    case = revision.case
    if case.archived or revision.number != case.newest or not solves_of(revision).exists():
        return []
    rights = rights_of(user, case.project)
    if revision.author_id == user.pk:
        rights -= {Right.CHECK, Right.APPROVE}
    return [name for name, rule in _RULES.items() if rule.right in rights and revision.status in rule.starts]


@transaction.atomic
def submit(user: User, revision: Revision, comment: str = "", job: UUID | None = None) -> None:
    """Asks for a check of the revision with one result: its latest, unless `job` names another."""
    take(user, _step("submit", user, revision, comment, job))


@transaction.atomic
def withdraw(user: User, revision: Revision, comment: str = "", job: UUID | None = None) -> None:
    take(user, _step("withdraw", user, revision, comment, job))


@transaction.atomic
def check(user: User, revision: Revision, comment: str = "", job: UUID | None = None) -> None:
    """`comment` is for how it was checked."""
    take(user, _step("check", user, revision, comment, job))


@transaction.atomic
def send_back(user: User, revision: Revision, comment: str = "", job: UUID | None = None) -> None:
    step = _step("return", user, revision, comment, job)
    if not step.comment:
        raise CaseError("say what has to change", "/comment")
    take(user, step)


def approve(
    user: User, revision: Revision, reason: str = "", job: UUID | None = None, options: Options | None = None
) -> None:
    """Approves the revision, stores its signed certificate, and supersedes the revision approved before."""
    if len(reason) > LONGEST_REASON:
        raise CaseError(f"the certificate has room for {LONGEST_REASON} characters", "/reason")
    with transaction.atomic():
        step = _step("approve", user, revision, reason, job)
        the_check = revision.sign_offs.latest("id")
    if step.job.verdict != "pass" and not step.comment:
        message = (
            f"the verdict is '{step.job.verdict}', so approval takes a written reason, which the certificate prints"
        )
        raise CaseError(message, "/reason")
    # Made between the transactions, since SQLite has one writer at a time and a long certificate takes seconds.
    certificate = issue(step, options or Options())
    with transaction.atomic():
        _step("approve", user, revision, reason, job)
        if revision.sign_offs.latest("id") != the_check:
            raise Conflict("The revision was submitted and checked anew just now. Look at it again.")
        take(user, step)
        certificate.save()
        Case.objects.filter(pk=revision.case_id).update(approved=revision.number)
        supersede(user, revision, [RevisionStatus.APPROVED])


def _step(action: str, user: User, revision: Revision, comment: str, job: UUID | None) -> SignOff:
    """Locks the case and refuses the action unless it is allowed now."""
    rule = _RULES[action]
    require(user, revision.case.project, rule.right)
    if rule.right != Right.EDIT and revision.author_id == user.pk:
        raise PermissionDenied(f"You wrote this revision, so someone else has to {action} it.")
    case = open_case(revision.case)
    revision.refresh_from_db(fields=["status"])
    if revision.status not in rule.starts:
        needed = " or ".join(rule.starts)
        raise Conflict(f"To {action} a revision, its status must be {needed}; this one's is {revision.status}.")
    if revision.number != case.newest:
        raise Conflict(f"Only the newest revision is signed off, and that is revision {case.newest}.")
    solve = solves_of(revision).filter(pk=job).first() if job and action == "submit" else result_of(revision)
    if job and (solve is None or solve.pk != job):
        raise Conflict("That job is not the result to be signed off for this revision.")
    if solve is None:
        raise Conflict("The revision has no result yet. Solve it first.")
    return step_of(user, revision, solve, rule.ends, comment)


@transaction.atomic
def add_comment(user: User, revision: Revision, text: str, pointer: str = "") -> Comment:
    require(user, revision.case.project, Right.COMMENT)
    open_case(revision.case)
    comment = Comment(revision=revision, actor=user.username, actor_name=name_of(user))
    comment.text, comment.pointer = text.strip(), pointer
    checked(comment).save()
    record(user, "revision.commented", f"Commented on {revision}", revision, comment=comment.text)
    return comment


def waiting_for(user: User) -> QuerySet[Case]:
    """The cases that the user can check or approve now, the longest waiting first."""
    own = Revision.objects.filter(case=OuterRef("pk"), number=OuterRef("newest"), author=user)
    checks = Membership.objects.filter(user=user, role__in=[Role.CHECKER, Role.MANAGER]).values("project")
    statuses = [RevisionStatus.SUBMITTED] if is_outside(user) else IN_REVIEW
    cases = search(user, Query(order="updated")).filter(~Exists(own), status__in=statuses)
    return cases.filter(Q() if user.is_superuser else Q(project__in=checks)).exclude(
        project__status=ProjectStatus.ARCHIVED
    )
