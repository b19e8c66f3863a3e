"""Pages that start after a known row, so the thousandth costs what the first does and none skips or repeats a row."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.core import signing
from django.db.models import Model, Q, QuerySet

from traglast.errors import CaseError

M = TypeVar("M", bound=Model)

PAGE_SIZE = 50


@dataclass(frozen=True)
class Page(Generic[M]):
    """`next` and `previous` are cursors, or None at that end."""

    rows: list[M]
    next: str | None
    previous: str | None


def page_of(rows: QuerySet[M], cursor: str | None = None, limit: int = PAGE_SIZE) -> Page[M]:
    """`rows` is ordered by names that are never null and together unique."""
    ordering = [str(name) for name in rows.query.order_by]
    signer = signing.Signer(salt=" ".join([rows.model._meta.label, *ordering]))
    backward = False
    if cursor:
        try:
            backward, values = signer.unsign_object(cursor)
        except signing.BadSignature:
            raise CaseError("this is not a cursor of this list; start again from its first page", "/cursor") from None
        rows = (rows.reverse() if backward else rows).filter(_beyond(ordering, values, backward))
    found = list(rows[: limit + 1])
    more, found = len(found) > limit, found[:limit]
    if not found:
        return Page([], None, None)

    def cursor_at(row: M, back: bool) -> str:
        return signer.sign_object([back, [str(getattr(row, name.lstrip("-"))) for name in ordering]])

    onward = cursor_at(found[-1], backward) if more else None
    whence = cursor_at(found[0], not backward) if cursor else None
    return Page(found[::-1], whence, onward) if backward else Page(found, onward, whence)


def _beyond(ordering: list[str], values: list[Any], backward: bool) -> Q:
    name, past = ordering[0].lstrip("-"), "lt" if ordering[0].startswith("-") != backward else "gt"
    strictly = Q(**{f"{name}__{past}": values[0]})
    if len(ordering) == 1:
        return strictly
    # The first condition is implied by the second, but only it lets the database start in the middle of an index.
    return Q(**{f"{name}__{past}e": values[0]}) & (strictly | _beyond(ordering[1:], values[1:], backward))
