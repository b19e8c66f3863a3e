"""The base of the archive's models, and what their services share."""

import hashlib
import uuid
from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.utils import timezone

from traglast.case.reading import check_storable
from traglast.errors import CaseError, Problem, pointer_to

M = TypeVar("M", bound=models.Model)

NAME_LENGTH = 301  # A first name, a space and a last name.


class Row(models.Model):
    """Ids are random, so they reveal nothing and survive a move to another database."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        abstract = True


def name_of(user: User) -> str:
    """Records copy this, so that they outlive the account."""
    return user.get_full_name() or user.username


def digest_of(content: str | bytes) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def checked(row: M, exclude: Collection[str] = ()) -> M:
    """The row, if its fields are valid. Raises `CaseError` with a pointer to each that is not."""
    for field in row._meta.concrete_fields:
        try:
            check_storable(getattr(row, field.attname))
        except CaseError as error:
            raise CaseError(str(error), pointer_to(field.name)) from None
    try:
        row.full_clean(exclude=exclude, validate_constraints=False)
    except ValidationError as error:
        raise CaseError(
            Problem(message, "" if name == NON_FIELD_ERRORS else pointer_to(name))
            for name, messages in error.message_dict.items()
            for message in messages
        ) from None
    return row


def locked(row: M) -> M:
    """The row as it is now, which nobody else can change until the transaction ends."""
    return type(row)._default_manager.select_for_update(no_key=True).get(pk=row.pk)


def assign(row: models.Model, values: Mapping[str, Any], allowed: Collection[str]) -> dict[str, dict[str, Any]]:
    """Sets the values, and returns `before` and `after` of those that differ: empty if none does."""
    if unknown := sorted(set(values) - set(allowed)):
        raise CaseError(Problem("this cannot be changed", pointer_to(name)) for name in unknown)
    after = {name: value for name, value in values.items() if getattr(row, name) != value}
    before = {name: getattr(row, name) for name in after}
    for name, value in after.items():
        setattr(row, name, value)
    return {"before": before, "after": after} if after else {}
