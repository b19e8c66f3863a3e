"""Finding cases, revisions and their results, always through the access rule."""

import operator
from dataclasses import dataclass
from functools import reduce
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import Case as Choice
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, UUIDField, When

from analyses.cases import terms
from analyses.cases.models import UNBOUND, UTILISATION_ORDER, Case, Revision
from analyses.jobs.models import Job, Status
from analyses.projects.access import visible_projects
from analyses.signoff.models import SignOff
from analyses.words import patterns_of
from traglast.errors import CaseError

_SORT_KEYS = {"updated": "updated_at", "mark": "mark_order", "utilisation": "utilisation_order"}
ORDERS = tuple(sign + name for name in _SORT_KEYS for sign in ("", "-"))


def visible_cases(user: User) -> QuerySet[Case]:
    return Case.objects.filter(project__in=visible_projects(user))


def newest_of(case: Case) -> Revision:
    return case.revisions.get(number=case.newest)


def solves_of(revision: Revision) -> QuerySet[Job]:
    """Those that have succeeded, newest first."""
    return revision.jobs.filter(type="solve", status=Status.SUCCEEDED).order_by("-finished_at", "-created_at")


def result_of(revision: Revision) -> Job | None:
    """The solve that the revision's sign-off is bound to; without one, its latest."""
    if revision.status not in UNBOUND and (step := revision.sign_offs.order_by("id").last()):
        return revision.jobs.get(pk=step.job_id)
    return solves_of(revision).first()


def solved(revisions: QuerySet[Revision]) -> QuerySet[Any]:
    """Those that have a result, each with the id of its `result_of` as `solve`."""
    solves = Job.objects.filter(revision=OuterRef("pk"), type="solve", status=Status.SUCCEEDED)
    latest = Subquery(solves.order_by("-finished_at", "-created_at").values("pk")[:1])
    bound = Subquery(SignOff.objects.filter(revision=OuterRef("pk")).order_by("-id").values("job")[:1])
    solve = Choice(When(status__in=UNBOUND, then=latest), default=bound, output_field=UUIDField())
    return revisions.annotate(solve=solve).filter(solve__isnull=False)


@dataclass(frozen=True)
class Query:
    """What is left empty does not filter. All but `text`, `project` and `tag` concern the newest revision."""

    text: str = ""
    project: UUID | None = None
    kind: str = ""
    profile: str = ""
    author: str = ""
    tag: str = ""
    status: str = ""
    verdict: str = ""
    utilisation_min: float | None = None
    utilisation_max: float | None = None
    archived: bool = False
    order: str = "-updated"


def search(user: User, query: Query) -> QuerySet[Case]:
    """Ordered for `page_of`. The verdict `unsolved` finds the cases that have none."""
    if query.order not in ORDERS:
        raise CaseError(f"the order is one of {', '.join(ORDERS)}", "/order")
    conditions = {
        "project": query.project,
        "kind": query.kind or None,
        "status": query.status or None,
        "verdict": "" if query.verdict == "unsolved" else query.verdict or None,
        "utilisation_order__gte": query.utilisation_min,
        "utilisation_order__lte": query.utilisation_max,
        "utilisation__isnull": None if query.utilisation_min is None and query.utilisation_max is None else False,
        "archived": query.archived,
    }
    cases = visible_cases(user).annotate(utilisation_order=UTILISATION_ORDER)
    cases = cases.filter(*_words(user, query), **{key: value for key, value in conditions.items() if value is not None})
    exact = ((query.profile, terms.profile_term), (query.author, terms.author_term), (query.tag, terms.tag_term))
    cases = cases.filter(*(Q(terms__contains=term(name)) for name, term in exact if name))
    sign = "-" if query.order.startswith("-") else ""
    order = sign + _SORT_KEYS[query.order.lstrip("-")], sign + "id"
    return cases.defer("terms").prefetch_related("project").order_by(*order)


def _words(user: User, query: Query) -> list[Q]:
    """Each word must be in the case or, when the whole firm is searched, in its project."""
    patterns = patterns_of(query.text)
    if not patterns or query.project:
        return [Q(terms__contains=pattern) for pattern in patterns]
    anywhere = reduce(operator.or_, (Q(terms__contains=pattern) for pattern in patterns))
    projects = dict(visible_projects(user).filter(anywhere).values_list("pk", "terms"))
    return [
        Q(terms__contains=pattern) | Q(project__in=[pk for pk, text in projects.items() if pattern in text])
        for pattern in patterns
    ]


def recent_work(user: User) -> QuerySet[Case]:
    """The cases of which the user wrote a revision, the last changed first."""
    return search(user, Query()).filter(Exists(Revision.objects.filter(case=OuterRef("pk"), author=user)))
