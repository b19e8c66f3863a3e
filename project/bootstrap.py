"""Starts Django for the commands that work on the archive."""

import os

from project.commands import CommandError


def start_django(migrate: bool = False) -> None:
    """Leaves the database reachable and current. An empty one is always set up; an old one only with `migrate`."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "project.settings")
    try:
        django.setup()
        _ensure_tables(migrate)
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from None
    except OperationalError as error:
        raise CommandError(f"The database cannot be used: {error}") from None


def _ensure_tables(migrate: bool) -> None:
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.recorder import MigrationRecorder

    from analyses.operations.health import is_migrated
    from project.locks import migration_lock

    with migration_lock():
        if is_migrated():
            return
        if not migrate and MigrationRecorder(connection).applied_migrations():
            raise CommandError("The database is from an earlier release: back it up, then run 'traglast migrate'.")
        call_command("migrate", interactive=False, verbosity=0)
