"""Keeps processes that start together from migrating at the same time."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.db import connection

_ADVISORY_KEY = int.from_bytes(b"traglast")


@contextmanager
def migration_lock() -> Iterator[None]:
    """Both kinds of lock end with their process, so a crash leaves none behind."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_KEY])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_KEY])
    else:
        with closing(sqlite3.connect(f"{connection.settings_dict['NAME']}.lock", timeout=600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
