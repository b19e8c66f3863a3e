"""Starts Django for the commands that work on the archive."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from project.commands import CommandError

if TYPE_CHECKING:
    from analyses.projects.models import Project


@contextmanager
def connected() -> Iterator[Any]:
    """Django's connection to the database, whatever state its tables are in."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError, connection

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "project.settings")
    try:
        django.setup()
        yield connection
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from None
    except OperationalError as error:
        raise CommandError(f"The database cannot be used: {error}") from None


def start_django(migrate: bool = False) -> None:
    """Leaves the database reachable and current. An empty one is always set up; an old one only with `migrate`."""
    with connected() as connection:
        from django.core.management import call_command
        from django.db.migrations.recorder import MigrationRecorder

        from analyses.operations.health import is_migrated
        from project.locks import migration_lock

        with migration_lock():
            if is_migrated():
                return
            if not migrate and MigrationRecorder(connection).applied_migrations():
                raise CommandError("The database is from an earlier release: back it up, then run 'traglast migrate'.")
            call_command("migrate", interactive=False, verbosity=0)


def project_numbered(number: str) -> "Project":
    from analyses.projects.models import Project

    if (project := Project.objects.filter(number=number).first()) is None:
        raise CommandError(f"There is no project with the number {number!r}.")
    return project
