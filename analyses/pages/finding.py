"""What an address names, through the access rule: what a user may not see is as missing as what does not exist."""

from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from analyses.accounts.authentication import user_of
from analyses.cases.models import Case, Revision
from analyses.cases.queries import visible_cases
from analyses.projects.access import visible_projects
from analyses.projects.models import Project


def find_project(request: HttpRequest, pk: UUID) -> Project:
    return get_object_or_404(visible_projects(user_of(request)), pk=pk)


def find_case(request: HttpRequest, pk: UUID) -> Case:
    return get_object_or_404(visible_cases(user_of(request)).select_related("project"), pk=pk)


def find_revision(request: HttpRequest, pk: UUID, number: int | None = None) -> Revision:
    """A revision of the case `pk`: without a number, its newest."""
    case = find_case(request, pk)
    return get_object_or_404(case.revisions, number=case.newest if number is None else number)
