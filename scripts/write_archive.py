"""Writes a small archive in this release's format to tests/archives/VERSION, for every later release to open.

    python -m scripts.write_archive

Run it once for a release that changes what is stored. It never replaces a folder, since a released archive must stay
as it is. The key that signs is thrown away, and no account has a password.
"""

import logging
import lzma
import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from project.bootstrap import start_django
from traglast import __version__

ROOT = Path(__file__).parent.parent
STARTERS = ROOT / "traglast" / "case" / "starters"


def fill(export: Path) -> None:
    from analyses.accounts.people import COMMAND_LINE, create_person
    from analyses.accounts.tokens import issue_token
    from analyses.batches.services import read_sweep, submit_sweep
    from analyses.cases.drafts import draft_of
    from analyses.cases.services import create_case
    from analyses.firm.services import set_letterhead
    from analyses.projects.services import create_project, set_member
    from analyses.signoff import services as signoff
    from analyses.transfer.exporting import export_project
    from tests.analyses.world import FLOOR_BEAM, finish, logo, plate_girders, solved, with_history

    engineer, checker = (create_person(COMMAND_LINE, name) for name in ("engineer", "checker"))
    issue_token(engineer, "script", True, None)
    set_letterhead(COMMAND_LINE, "Example Engineering", logo())
    plate_girders()
    project = create_project(engineer, number="2026-001", name="Lagerhalle Süd", client="Client", restricted=True)
    set_member(engineer, project, checker, "checker")
    set_member(engineer, project, create_person(COMMAND_LINE, "guest", outside=True), "viewer")
    with_history(engineer, checker, project)
    sources = {
        "B2": (ROOT / "examples" / "eurocode-beam.yaml").read_text(),
        "B3": (ROOT / "examples" / "plastic-beam.yaml").read_text(),
        "G1": (STARTERS / "curved_girder.yaml").read_text(),
        "F1": (STARTERS / "frame.yaml").read_text(),
    }
    revisions = {mark: create_case(engineer, project, draft_of(project, text), mark) for mark, text in sources.items()}
    for revision in revisions.values():
        solved(revision)
        signoff.submit(engineer, revision)
    signoff.check(checker, revisions["G1"], "Example comment")
    signoff.send_back(checker, revisions["F1"], "Add the snow")
    unsolved = create_case(engineer, project, draft_of(project, FLOOR_BEAM.replace("IPE 400", "PG 600")), "B4")
    sweep = [{"name": "load", "pointers": ["/loads/0/value"], "values": ["90 kN/m"]}]
    finish(submit_sweep(engineer, unsolved, sweep, read_sweep(unsolved, sweep)).jobs.get())
    with export.open("wb") as file:
        export_project(engineer, project, file)


def write(target: Path, scratch: Path) -> None:
    from reports.signing import generate_key

    (key := scratch / "key.pem").write_bytes(generate_key("Example Engineering"))
    for name in [name for name in os.environ if name.startswith(("TRAGLAST_", "DJANGO_", "DATABASE_URL", "REDIS_URL"))]:
        del os.environ[name]
    os.environ.update(TRAGLAST_DATA_DIR=str(scratch), TRAGLAST_SIGNING_KEY=str(key), TRAGLAST_URL="https://example.org")
    start_django()
    logging.disable(logging.INFO)
    from django.db import connection

    fill(export := scratch / "project.zip")
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as database:
        database.execute("VACUUM INTO ?", [str(backup := scratch / "backup")])
    target.mkdir(parents=True)
    (target / "database.sqlite3.xz").write_bytes(lzma.compress(backup.read_bytes()))
    (target / export.name).write_bytes(export.read_bytes())


if __name__ == "__main__":
    folder = ROOT / "tests" / "archives" / __version__
    if folder.exists():
        sys.exit(f"{folder} exists. If {__version__} is not released yet, delete it first.")
    with tempfile.TemporaryDirectory() as directory:
        write(folder, Path(directory))
