"""The one access rule. Whatever belongs to a project is looked up through `visible_projects`."""

from enum import Enum

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from analyses.projects.models import Project


class Right(Enum):
    EDIT = "change cases and run jobs"
    MANAGE = "manage the project"


def visible_projects(user: User) -> QuerySet[Project]:
    return Project.objects.all() if user.is_active else Project.objects.none()


def require(user: User, project: Project, right: Right) -> None:
    if not user.is_active:
        raise PermissionDenied(f"You may not {right.value}.")
