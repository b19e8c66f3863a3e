"""Copies the whole database to one file and back, while the service runs."""

import os
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from typing import Any

from project.commands import CommandError

_SQLITE_MARK = b"SQLite format 3\0"


def back_up(database: dict[str, Any], path: Path) -> None:
    """The file appears only when it is complete, and only its owner can read it."""
    if path.exists():
        raise CommandError(f"{path} exists already, and is left as it is.")
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        partial.touch(mode=0o600)
        if _is_sqlite(database):
            _copy(Path(database["NAME"]), partial)
        else:
            _run(database, "pg_dump", "--format=custom", f"--file={partial}")
        partial.replace(path)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}") from None
    finally:
        partial.unlink(missing_ok=True)


def restore(database: dict[str, Any], path: Path, mark: bytes) -> None:
    """Into an empty database, wholly or not at all. `mark` is the start of the file."""
    if mark.startswith(_SQLITE_MARK) != _is_sqlite(database):
        raise CommandError(f"{path} is not a backup of this kind of database. To change the kind, export the projects.")
    if _is_sqlite(database):
        _copy(path, Path(database["NAME"]))
    else:
        _run(database, "pg_restore", "--single-transaction", "--no-owner", "--no-acl", str(path.resolve()))


def _is_sqlite(database: dict[str, Any]) -> bool:
    return "sqlite" in database["ENGINE"]


def _copy(source: Path, target: Path) -> None:
    try:
        with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
            if old.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise CommandError(f"{source} is damaged.")
            old.backup(new)
    except sqlite3.Error as error:
        raise CommandError(f"{source} cannot be copied: {error}") from None


def _run(database: dict[str, Any], tool: str, *options: str) -> None:
    given = {"PGHOST": "HOST", "PGPORT": "PORT", "PGUSER": "USER", "PGPASSWORD": "PASSWORD"}
    variables = {name: str(database[key]) for name, key in given.items() if database.get(key)}
    variables |= {f"PG{key.upper()}": str(value) for key, value in database["OPTIONS"].items() if key.startswith("ssl")}
    command = [tool, "--no-password", f"--dbname={database['NAME']}", *options]
    try:
        done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        raise CommandError(f"{tool} is not installed; it comes with PostgreSQL's client.") from None
    if done.returncode:
        raise CommandError(done.stderr.strip())
