"""Plain SQL for the few statements that every job runs, where building a query would cost more than solving a beam."""

from typing import Any
from uuid import UUID

from django.db import connection

_NOW = {"postgresql": "STATEMENT_TIMESTAMP()", "sqlite": "STRFTIME('%%Y-%%m-%%d %%H:%%M:%%f', 'NOW')"}


def stored(value: Any) -> Any:
    """A parameter as the database keeps it."""
    return value.hex if isinstance(value, UUID) and not connection.features.has_native_uuid_field else value


def update(statement: str, *values: Any) -> int:
    """Returns how many rows changed. `{now}` stands for the database's clock."""
    with connection.cursor() as cursor:
        cursor.execute(statement.format(now=_NOW[connection.vendor]), [stored(value) for value in values])
        count: int = cursor.rowcount
    return count


def column(statement: str, *values: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(statement, [stored(value) for value in values])
        return [value for (value,) in cursor.fetchall()]
