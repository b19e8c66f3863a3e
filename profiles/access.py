"""Who may read and change catalogs."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied


def is_of_the_firm(user: User) -> bool:
    """Someone from outside sees the built-in catalogs only."""
    return user.is_active and not hasattr(user, "outsider")


def may_change(user: User) -> bool:
    """A catalog reaches the new revisions of every project, so this takes an administrator or the permission."""
    return is_of_the_firm(user) and user.has_perm("profiles.change_catalog")


def require_change(user: User) -> None:
    if not may_change(user):
        raise PermissionDenied("Only an administrator, or someone they have given the permission, may change catalogs.")
