"""Accounts. An administrator is Django's superuser."""

from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from analyses.accounts.models import Outsider, is_outside
from analyses.base import assign, checked, locked, name_of
from analyses.history.services import record
from analyses.projects.access import require_administrator
from traglast.errors import CaseError, Problem

# Who the history names for what is done on the server itself. No account can have a space in its username.
COMMAND_LINE = User(username="command line", is_superuser=True)
_DETAILS = ("first_name", "last_name", "email", "is_active", "is_superuser")


def visible_people(user: User) -> QuerySet[User]:
    """The firm's people see all accounts; someone from outside sees only their own."""
    people = User.objects.select_related("outsider").order_by("username")
    return people.filter(pk=user.pk) if is_outside(user) else people


@transaction.atomic
def create_person(user: User, username: str, password: str = "", outside: bool = False, **details: Any) -> User:
    """`details` are any of first_name, last_name, email, is_active and is_superuser."""
    require_administrator(user)
    person = User(username=username)
    person.set_unusable_password()
    assign(person, details, _DETAILS)
    _store(person, password, outside)
    record(user, "person.created", f"Created the account {username}", username=username, outside=outside, **details)
    return person


@transaction.atomic
def update_person(user: User, person: User, password: str = "", outside: bool | None = None, **details: Any) -> User:
    """Changes what is given. An account that is not active can neither sign in nor use its tokens."""
    require_administrator(user)
    person = locked(person)
    change: dict[str, Any] = assign(person, details, _DETAILS)
    if person.pk == user.pk and not (person.is_active and person.is_superuser):
        raise CaseError("Only another administrator can close your account or take away your rights.")
    if outside is not None and outside != is_outside(person):
        change["outside"] = outside
    if password:
        change["password_changed"] = True
    _store(person, password, change.get("outside", is_outside(person)))
    if change:
        record(user, "person.changed", f"Changed the account of {name_of(person)}", username=person.username, **change)
    return visible_people(user).get(pk=person.pk)


def _store(person: User, password: str, outside: bool) -> None:
    if outside and person.is_superuser:
        raise CaseError("someone outside the firm cannot be an administrator", "/outside")
    if password:
        try:
            validate_password(password, person)
        except ValidationError as error:
            raise CaseError(Problem(message, "/password") for message in error.messages) from None
        person.set_password(password)
    person.is_staff = person.is_superuser
    checked(person, exclude=["password"]).save()
    if outside:
        Outsider.objects.get_or_create(user=person)
    else:
        Outsider.objects.filter(user=person).delete()
