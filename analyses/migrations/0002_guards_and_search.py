"""Triggers that refuse changes to what is on record, and the index of the search on PostgreSQL.

SQLite drops a table's triggers when a migration rebuilds the table; such a migration has to run `add_guards` again.
"""

from django.apps.registry import Apps
from django.db import DatabaseError, migrations, transaction
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

REVISION = "id, created_at, case_id, number, author_name, reason, source, document, content_hash, code"
# Name, table, event, condition, message.
GUARDS = [
    ("event_update", "event", "UPDATE", "TRUE", "The history never changes."),
    ("event_delete", "event", "DELETE", "TRUE", "The history is never deleted."),
    ("revision_update", "revision", f"UPDATE OF {REVISION}", "TRUE", "A revision never changes."),
    ("revision_author", "revision", "UPDATE OF author_id", "NEW.author_id IS NOT NULL", "A revision never changes."),
    ("result_update", "job", "UPDATE OF result", "OLD.status = 'succeeded'", "A result never changes."),
    ("signoff_update", "signoff", "UPDATE", "TRUE", "A sign-off never changes."),
    ("signoff_delete", "signoff", "DELETE", "OLD.status = 'approved'", "Approved work is never deleted."),
    ("certificate_update", "certificate", "UPDATE", "TRUE", "An issued certificate never changes."),
    ("certificate_delete", "certificate", "DELETE", "TRUE", "Approved work is never deleted."),
]
REFUSE = """
CREATE OR REPLACE FUNCTION analyses_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE EXCEPTION USING MESSAGE = TG_ARGV[0], ERRCODE = 'integrity_constraint_violation'; END $$
"""


def add_guards(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    remove_guards(apps, editor)
    postgres = editor.connection.vendor == "postgresql"
    if postgres:
        editor.execute(REFUSE)
    for name, table, event, condition, message in GUARDS:
        body = (
            f"EXECUTE FUNCTION analyses_refuse('{message}')"
            if postgres
            else f"BEGIN SELECT RAISE(ABORT, '{message}'); END"
        )
        editor.execute(
            f"CREATE TRIGGER guard_{name} BEFORE {event} ON analyses_{table} FOR EACH ROW WHEN ({condition}) {body}"
        )


def remove_guards(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    for name, table, *_ in GUARDS:
        on = f" ON analyses_{table}" if editor.connection.vendor == "postgresql" else ""
        editor.execute(f"DROP TRIGGER IF EXISTS guard_{name}{on}")


def add_search_index(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """pg_trgm is a trusted extension, which a database's owner may create. Without it a search reads the table."""
    if editor.connection.vendor != "postgresql":
        return
    try:
        with transaction.atomic(editor.connection.alias):
            editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
    except DatabaseError:
        return
    for table in ("case", "project"):
        # Every search reads the whole list of pending entries, so it is kept short.
        editor.execute(
            f"CREATE INDEX IF NOT EXISTS {table}_terms ON analyses_{table} USING gin (terms gin_trgm_ops) "
            "WITH (gin_pending_list_limit = 256)"
        )


class Migration(migrations.Migration):
    dependencies = [("analyses", "0001_initial")]
    operations = [
        migrations.RunPython(add_guards, remove_guards),
        migrations.RunPython(add_search_index, migrations.RunPython.noop),
    ]
