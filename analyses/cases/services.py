"""Changes to cases."""

import json
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from analyses import sql
from analyses.api.problems import Conflict, Stale
from analyses.base import assign, checked, digest_of, locked, name_of
from analyses.cases import terms
from analyses.cases.drafts import Draft
from analyses.cases.models import IN_REVIEW, UNBOUND, Case, Revision, RevisionStatus
from analyses.history.models import Event
from analyses.history.services import event, record
from analyses.projects.access import Right, require
from analyses.projects.models import Project
from analyses.signoff.steps import open_case, supersede
from analyses.words import words_of
from traglast.errors import CaseError, quoted
from traglast.kinds import parse

MOST_TAGS = 20
TAG_LENGTH = 50


@transaction.atomic
def create_cases(user: User, project: Project, drafts: Sequence[Draft]) -> list[Revision]:
    """The first revisions of new cases, stored with a fixed number of queries."""
    require(user, project, Right.EDIT)
    return _store_new(user, [_revision(user, Case(project=project), draft) for draft in drafts])


@transaction.atomic
def create_case(
    user: User, project: Project, draft: Draft, mark: str = "", tags: Sequence[str] = (), reason: str = ""
) -> Revision:
    require(user, project, Right.EDIT)
    revision = _revision(user, Case(project=project, mark=mark.strip(), tags=_tags(tags)), draft, reason)
    _check(revision)
    return _store_new(user, [revision])[0]


@transaction.atomic
def copy_case(user: User, original: Revision, project: Project, mark: str | None = None) -> Revision:
    """A new case with the revision's input, profiles included, and none of its results or sign-offs."""
    draft = Draft(original.source, original.document, parse(json.loads(original.document)))
    case = original.case
    # A restricted project's number and marks stay inside it.
    hidden = case.project.restricted and case.project != project
    reason = "Copied from another project" if hidden else f"Copied from {original} in {case.project.number}"
    copy = create_case(user, project, draft, case.mark if mark is None else mark, case.tags, reason)
    record(user, "case.copied", f"Copied {original}", original, copy=str(copy.case_id))
    return copy


@transaction.atomic
def revise(user: User, case: Case, draft: Draft, based_on: int, reason: str = "") -> Revision:
    """Adds a revision. Raises `Stale` unless `based_on`, the revision that the user edited, is still the newest."""
    require(user, case.project, Right.EDIT)
    case = open_case(case)
    if based_on != case.newest:
        raise Stale(
            f"{case.author_name} has saved revision {case.newest} since you opened the case. Nothing was saved."
        )
    if case.status == RevisionStatus.APPROVED and not reason.strip():
        raise CaseError("a change to an approved calculation needs a reason", "/reason")
    case.newest, case.version, case.updated_at = case.newest + 1, case.version + 1, timezone.now()
    revision = _revision(user, case, draft, reason)
    _check(revision)
    revision.save()
    case.save()
    record(user, "revision.created", f"Saved {revision}", revision, **_identity(revision))
    supersede(user, revision, IN_REVIEW)
    return revision


@transaction.atomic
def update_case(user: User, case: Case, version: int | None = None, **fields: Any) -> Case:
    """Changes any of mark, tags and archived. With the `version` that the user saw, raises `Stale` if it is old."""
    require(user, case.project, Right.EDIT)
    case = locked(case)
    if version not in (None, case.version):
        raise Stale("Someone has changed the case since you opened it. Nothing was saved.")
    if "tags" in fields:
        fields["tags"] = _tags(fields["tags"])
    if not (change := assign(case, fields, ("mark", "tags", "archived"))):
        return case
    action, summary = "case.changed", f"Changed the {' and '.join(change['after'])} of {case}"
    if "archived" in change["after"]:
        if case.approved:
            require(user, case.project, Right.MANAGE)
        action, summary = (
            ("case.archived", f"Archived {case}") if case.archived else ("case.restored", f"Restored {case}")
        )
    case.version, case.updated_at = case.version + 1, timezone.now()
    terms.index_labels(checked(case))
    case.save()
    record(user, action, summary, case, **change)
    return case


@transaction.atomic
def delete_case(user: User, case: Case) -> None:
    """Deletes a case that was never approved, with its results. Its history stays."""
    require(user, case.project, Right.EDIT)
    case = locked(case)
    if case.approved:
        raise Conflict("Approved work is never deleted. Archive the case instead.")
    if case.revisions.exclude(author=user).exists():
        require(user, case.project, Right.MANAGE)
    hashes = list(case.revisions.order_by("number").values_list("content_hash", flat=True))
    record(user, "case.deleted", f"Deleted {case}", case, title=case.title, content_hashes=hashes)
    case.delete()


def record_result(revision_id: UUID, verdict: str, utilisation: float | None) -> None:
    """Called inside the transaction that ends a solve of this revision. A result under sign-off keeps its place."""
    statement = """
        UPDATE analyses_case SET verdict = %s, utilisation = %s
        WHERE (id, newest) = (SELECT case_id, number FROM analyses_revision WHERE id = %s) AND status IN (%s, %s)
    """
    sql.update(statement, verdict, utilisation, revision_id, *(status.value for status in UNBOUND))


def _revision(user: User, case: Case, draft: Draft, reason: str = "") -> Revision:
    """Makes the draft the case's newest revision; stores neither."""
    case.title, case.kind, case.profiles = draft.case.title, draft.case.kind, terms.profiles_of(draft.case)
    case.author_name, case.status, case.verdict, case.utilisation = name_of(user), RevisionStatus.DRAFT, "", None
    terms.index_content(case, draft.case.notes, user.username)
    return Revision(
        case=case,
        number=case.newest,
        author=user,
        author_name=case.author_name,
        reason=reason.strip(),
        source=draft.source,
        document=draft.document,
        content_hash=digest_of(draft.document),
    )


def _check(revision: Revision) -> None:
    checked(revision.case, exclude=["id", "project"])
    checked(revision, exclude=["id", "case", "author", "code"])


def _store_new(user: User, revisions: list[Revision]) -> list[Revision]:
    Case.objects.bulk_create([revision.case for revision in revisions], batch_size=1000)
    events = [event(user, "case.created", f"Created {each.case}", each, **_identity(each)) for each in revisions]
    Event.objects.bulk_create(events, batch_size=1000)
    return Revision.objects.bulk_create(revisions, batch_size=1000)


def _identity(revision: Revision) -> dict[str, str]:
    return {"content_hash": revision.content_hash, "reason": revision.reason}


def _tags(typed: Sequence[str]) -> list[str]:
    tags = list(dict.fromkeys(" ".join(tag.split()) for tag in typed if tag.strip()))
    if len(tags) > MOST_TAGS:
        raise CaseError(f"a case has at most {MOST_TAGS} tags", "/tags")
    for tag in tags:
        if len(tag) > TAG_LENGTH or not words_of(tag):
            raise CaseError(
                f"{quoted(tag)} is no tag: one has a letter or digit, and at most {TAG_LENGTH} signs", "/tags"
            )
    return tags
