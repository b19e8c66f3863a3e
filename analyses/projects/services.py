"""Changes to projects and their members."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from analyses.accounts.models import is_outside
from analyses.api.problems import Conflict, Stale
from analyses.base import assign, checked, locked, name_of
from analyses.history.services import record
from analyses.projects.access import Right, require
from analyses.projects.models import Membership, Project, Role
from traglast.errors import CaseError

FIELDS = ("number", "name", "client", "site", "status", "restricted", "design_code", "annex")


@transaction.atomic
def create_project(user: User, **fields: Any) -> Project:
    """Whoever creates a project manages it."""
    if is_outside(user) or not user.is_active:
        raise PermissionDenied("Only the firm's own people may create a project.")
    project = Project()
    change = assign(project, fields, FIELDS)
    _store(project)
    Membership.objects.create(project=project, user=user, role=Role.MANAGER)
    record(user, "project.created", f"Created the project {project}", project, after=change["after"])
    return project


@transaction.atomic
def update_project(user: User, project: Project, version: int | None = None, **fields: Any) -> Project:
    """Changes the fields given. With the `version` that the user saw, raises `Stale` if it has been edited since."""
    require(user, project, Right.MANAGE)
    project = locked(project)
    if version not in (None, project.version):
        raise Stale("Someone has changed the project since you opened it. Nothing was saved.")
    if change := assign(project, fields, FIELDS):
        project.version += 1
        _store(project)
        names = ", ".join(name.replace("_", " ") for name in change["after"])
        record(user, "project.changed", f"Changed the project: {names}", project, **change)
    return project


def _store(project: Project) -> None:
    try:
        checked(project).save()
    except IntegrityError:
        raise CaseError("another project has just taken this number", "/number") from None


def members_of(project: Project) -> QuerySet[Membership]:
    return project.memberships.select_related("user__outsider").order_by("created_at", "pk")


@transaction.atomic
def set_member(user: User, project: Project, person: User, role: str) -> Membership:
    require(user, project, Right.MANAGE)
    locked(project)
    if is_outside(person) and role not in (Role.VIEWER, Role.CHECKER):
        raise CaseError("someone outside the firm can be a viewer or a checker", "/role")
    member = project.memberships.filter(user=person).first() or Membership(project=project, user=person)
    if role != Role.MANAGER:
        _keep_a_manager(member)
    change = assign(member, {"role": role}, ["role"])
    checked(member).save()
    if change:
        summary = f"Gave {name_of(person)} the role of {role}"
        record(user, "member.changed", summary, project, username=person.username, **change)
    return member


@transaction.atomic
def remove_member(user: User, project: Project, person: User) -> None:
    require(user, project, Right.MANAGE)
    locked(project)
    if member := project.memberships.filter(user=person).first():
        _keep_a_manager(member)
        member.delete()
        summary = f"Removed {name_of(person)} from the members"
        record(user, "member.removed", summary, project, username=person.username, before={"role": member.role})


def _keep_a_manager(leaving: Membership) -> None:
    others = leaving.project.memberships.filter(role=Role.MANAGER).exclude(pk=leaving.pk)
    if leaving.role == Role.MANAGER and not others.exists():
        raise Conflict("A project needs a manager: name another one first.")
