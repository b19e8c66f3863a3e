"""The one access rule. Whatever belongs to a project is looked up through `visible_projects`."""

from enum import Enum

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet

from analyses.accounts.models import is_outside
from analyses.projects.models import Membership, Project, ProjectStatus, Role


class Right(Enum):
    COMMENT = "comment"
    EDIT = "change cases and run jobs"
    CHECK = "check revisions"
    APPROVE = "approve revisions"
    MANAGE = "manage the project"


_RIGHTS: dict[str, set[Right]] = {
    Role.VIEWER: set(),
    Role.ENGINEER: {Right.COMMENT, Right.EDIT},
    Role.CHECKER: {Right.COMMENT, Right.EDIT, Right.CHECK, Right.APPROVE},
    Role.MANAGER: set(Right),
}
_RIGHTS_OUTSIDE = {Right.COMMENT, Right.CHECK}


def visible_projects(user: User) -> QuerySet[Project]:
    if not user.is_active:
        return Project.objects.none()
    if user.is_superuser:
        return Project.objects.all()
    own = Q(pk__in=Membership.objects.filter(user=user).values("project"))
    return Project.objects.filter(own if is_outside(user) else own | Q(restricted=False))


def role_of(user: User, project: Project) -> str | None:
    """An administrator manages every project. In an open one, a colleague with no other role is an engineer."""
    if not user.is_active:
        return None
    if user.is_superuser:
        return Role.MANAGER
    given = Membership.objects.filter(project=project, user=user).values_list("role", flat=True).first()
    return given or (None if project.restricted or is_outside(user) else Role.ENGINEER)


def rights_of(user: User, project: Project) -> set[Right]:
    role = role_of(user, project)
    rights = set(_RIGHTS[role]) if role else set()
    if is_outside(user):
        rights &= _RIGHTS_OUTSIDE
    return rights & {Right.MANAGE} if project.status == ProjectStatus.ARCHIVED else rights


def require(user: User, project: Project, right: Right) -> None:
    if right in rights_of(user, project):
        return
    if project.status == ProjectStatus.ARCHIVED and right != Right.MANAGE:
        raise PermissionDenied(f"The project is archived, so nobody may {right.value}. A manager can reopen it.")
    raise PermissionDenied(f"Your role in this project does not allow you to {right.value}.")


def require_administrator(user: User) -> None:
    if not (user.is_active and user.is_superuser):
        raise PermissionDenied("Only an administrator may do this.")
