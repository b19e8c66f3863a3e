"""What an address names, through the access rule: what a user may not see is as missing as what does not exist."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from analyses.accounts.authentication import user_of
from analyses.cases.models import Case, Revision
from analyses.cases.queries import visible_cases
from analyses.jobs.models import Job
from analyses.jobs.services import visible_jobs
from analyses.projects.access import rights_of, visible_projects
from analyses.projects.models import Project


def find_project(request: HttpRequest, pk: UUID) -> Project:
    return get_object_or_404(visible_projects(user_of(request)), pk=pk)


def find_case(request: HttpRequest, pk: UUID) -> Case:
    return get_object_or_404(visible_cases(user_of(request)).select_related("project"), pk=pk)


def find_revision(request: HttpRequest, pk: UUID, number: int | None = None) -> Revision:
    """A revision of the case `pk`: without a number, its newest."""
    case = find_case(request, pk)
    return get_object_or_404(case.revisions, number=case.newest if number is None else number)


def find_job(request: HttpRequest, pk: UUID, **conditions: object) -> Job:
    return get_object_or_404(visible_jobs(user_of(request)).select_related("project"), pk=pk, **conditions)


def about(request: HttpRequest, project: Project) -> dict[str, Any]:
    """What every page within a project shows. `may` holds the user's rights by name, such as `may.edit`."""
    return {"project": project, "may": {right.name.lower(): True for right in rights_of(user_of(request), project)}}


def about_revision(request: HttpRequest, revision: Revision) -> dict[str, Any]:
    case = revision.case
    context = about(request, case.project)
    return context | {"case": case, "revision": revision, "editable": "edit" in context["may"] and not case.archived}
