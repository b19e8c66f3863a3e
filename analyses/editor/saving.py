"""From the editor into the archive and the queue."""

from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction

from analyses.cases.changes import differences
from analyses.cases.drafts import Draft, draft_of
from analyses.cases.models import Case, Revision
from analyses.cases.queries import newest_of
from analyses.cases.services import create_case, revise, update_case
from analyses.editor.desks import MOST_PROBLEMS, Desk
from analyses.editor.merging import merged
from analyses.editor.writing import editable, flow
from analyses.jobs.models import Job
from analyses.jobs.services import enqueue, submit
from analyses.projects.access import Right, require
from analyses.projects.models import Project
from profiles.resolve import section_of
from traglast.case.reading import read_case
from traglast.errors import CaseError, Problem


class Merge(NamedTuple):
    """`changes` are the other person's, and `clashes` the places where they were not taken."""

    revision: Revision
    changes: list[dict[str, str]]
    others: int
    clashes: list[dict[str, Any]]


@transaction.atomic
def save_new(user: User, project: Project, typed: str | bytes, mark: str) -> Case:
    revision = create_case(user, project, draft_of(project, typed), mark)
    submit(user, revision)
    return revision.case


@transaction.atomic
def save_change(user: User, case: Case, text: str, based_on: int, reason: str, mark: str | None) -> bool:
    """Whether it made a revision: the same text with the same profiles makes none. Raises `Stale`."""
    draft, newest = draft_of(case.project, text), newest_of(case)
    changed = (text, read_case(draft.document)) != (editable(newest.source), read_case(newest.document))
    if changed:
        submit(user, revise(user, case, draft, based_on, reason))
    if mark is not None:
        update_case(user, case, mark=mark.strip())
    return changed


def take_in(desk: Desk, base: Revision, newest: Revision) -> Merge:
    """Brings onto the desk what was saved since `base`."""
    before, theirs = read_case(base.source), read_case(newest.source)
    clashes: list[str] = []
    desk.become(merged(before, desk.data, theirs, clashes))
    changes = list(differences(before, theirs))
    places = Desk.opened(newest.source).placed(Problem("", change.pointer) for change in changes)
    rows = [
        {"label": place["label"], "before": _shown(change.before), "after": _shown(change.after)}
        for change, place in zip(changes, places, strict=False)
    ]
    return Merge(newest, rows, len(changes[MOST_PROBLEMS:]), desk.placed(Problem("", pointer) for pointer in clashes))


def _shown(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else flow(value)


def try_out(user: User, project: Project, draft: Draft, type: str, **options: Any) -> Job:
    """Queues work on a case that is not saved."""
    require(user, project, Right.EDIT)
    job = Job(project=project, input=draft.document, type=type, options=options, created_by=user)
    enqueue([job])
    return job


def family_of(draft: Draft) -> str:
    """That of the case's profile, or of the first member's."""
    holders = [draft.case, *getattr(draft.case, "members", ())]
    for name in (getattr(holder, "section", None) for holder in holders):
        if isinstance(name, str) and (found := section_of(name)) and (family := found[1].get("family")):
            return str(family)
    raise CaseError("this section belongs to no family: choose the family to search")
