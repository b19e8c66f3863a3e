import contextlib
import hashlib
import io
import json
import random
import zipfile

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.db import transaction

from analyses.api.problems import TooLarge
from analyses.cases.queries import Query, search
from analyses.certificates.proof import verify_pdf
from analyses.projects.services import create_project, set_member
from analyses.transfer.exporting import export_project
from analyses.transfer.importing import import_project
from tests import servers
from tests.analyses.world import with_history
from traglast import CaseError


def exported(user, project):
    export_project(user, project, file := io.BytesIO())
    return file.getvalue()


def unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def named(files, end):
    return max(name for name in files if name.endswith(end))


def resealed(files):
    """With a manifest that fits the changed files."""
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    return packed(files | {"manifest.json": json.dumps(json.loads(files["manifest.json"]) | {"files": digests})})


def edited(files, end, old, new):
    name = named(files, end)
    assert old in files[name]
    return files | {name: files[name].replace(old, new)}


@pytest.fixture(scope="module")
def export(django_db_setup, django_db_blocker):
    """From an archive that no longer exists."""
    with django_db_blocker.unblock(), transaction.atomic():
        engineer, checker = (User.objects.create_user(name) for name in ("engineer", "checker"))
        project = create_project(engineer, number="2026-001", name="Lagerhalle Süd", restricted=True)
        set_member(engineer, project, checker, "checker")
        with_history(engineer, checker, project)
        content = exported(engineer, project)
        transaction.set_rollback(True)
    return content


@pytest.fixture
def upload(client_of, administrator):
    client = client_of(administrator)
    return lambda content, asked="": client.post(f"/api/v1/imports/{asked}", content, content_type="application/zip")


def rows():
    names = ("Project", "Membership", "Case", "Revision", "Job", "SignOff", "Comment", "Certificate", "Signer", "Event")
    return sum(apps.get_model("analyses", name).objects.count() for name in names)


def assert_same(first, second):
    """But for the time of the export, and the history's own record of the move."""
    first, second = unpacked(first), unpacked(second)
    old, new = (json.loads(files.pop("history.json"))["events"] for files in (first, second))
    assert (new[:-1], new[-1]["action"]) == (old, "project.imported")
    assert first | {"manifest.json": b""} == second | {"manifest.json": b""}


def test_the_round_trip_changes_nothing(export, upload, api, django_user_model):
    django_user_model.objects.create_user("checker")
    assert_same(export, b"".join(api.get(upload(export)["Location"] + "export.zip").streaming_content))
    [case] = api.get("/api/v1/cases/?profile=IPE500&tag=first+floor&author=engineer&q=sud").json()["results"]
    assert (case["newest"], case["approved"], case["status"], case["verdict"]) == (3, 2, "draft", "pass")
    proof = verify_pdf(api.get(f"/api/v1/cases/{case['id']}/revisions/1/certificate.pdf").content)
    assert (proof.signature.status, proof.standing.superseded_by) == ("valid", 2)


def test_names_stay_where_there_is_no_account(export, administrator):
    project = import_project(administrator, io.BytesIO(export))
    assert search(administrator, Query()).get().author_name == "engineer"
    assert project.events.latest("id").details["members_without_account"] == ["engineer", "checker"]


def test_a_taken_number_needs_another_and_a_project_is_imported_once(export, upload, project_id):
    assert "new number" in upload(export).json()["detail"]
    assert upload(export, "?number=2026-001A").json()["number"] == "2026-001A"
    assert "already has" in upload(export, "?number=2026-001B").json()["detail"]


def test_an_export_that_was_unpacked_and_packed_again_is_read(export, upload):
    files = {"export\\" + name.replace("/", "\\"): content for name, content in unpacked(export).items()}
    assert upload(packed(files | {"__MACOSX/._manifest.json": b"", "export/Thumbs.db": b"\0"})).status_code == 201


DAMAGE = {
    "no ZIP file": lambda files: b"kind: beam",
    "cut short": lambda files: packed(files)[:-30],
    "exactly one manifest.json": lambda files: packed({"notes.txt": b""}),
    "later release": lambda files: packed(edited(files, "manifest.json", b'"format": 1', b'"format": 2')),
    "history.json is missing": lambda files: packed({name: files[name] for name in files if name != "history.json"}),
    "not as it was exported": lambda files: packed(edited(files, "document.json", b"120 kN/m", b"100 kN/m")),
    "other than Deflate": lambda files: packed(files, zipfile.ZIP_BZIP2),
    "does not match its hash": lambda files: resealed(edited(files, "document.json", b"120 kN/m", b"100 kN/m")),
    "gap in its revisions": lambda files: resealed(edited(files, "case.json", b'"number": 3', b'"number": 4')),
    "two approved": lambda files: resealed(edited(files, "case.json", b'"draft"', b'"approved"')),
    "sign-offs do not give it": lambda files: resealed(edited(files, "case.json", b'"draft"', b'"checked"')),
    "not its result's": lambda files: resealed(edited(files, "case.json", b'"fail"', b'"pass"')),
    "signed off": lambda files: resealed(edited(files, "case.json", b'"result_hash": "', b'"result_hash": "0')),
    "not as signed": lambda files: resealed(edited(files, "certificate.pdf", b"%%EOF", b"%%EOF ")),
    "at most 50": lambda files: resealed(edited(files, "case.json", b'"B1"', b'"' + b"B" * 51 + b'"')),
    "can be stored": lambda files: resealed(edited(files, "history.json", b"Approved", b"\\u0000")),
    "events/0/actor": lambda files: resealed(edited(files, "history.json", b'"actor":', b'"who":')),
    "not a JSON object": lambda files: resealed(files | {"history.json": b"[" * 100_000}),
    "not UTF-8": lambda files: resealed(files | {named(files, "source.yaml"): b"\xff"}),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_damaged_export_is_refused_and_nothing_is_imported(export, upload, cause):
    refused = upload(DAMAGE[cause](unpacked(export)))
    assert (refused.status_code, rows()) == (400, 0)
    assert cause in refused.json()["detail"]


def test_a_flipped_bit_is_refused_or_touches_nothing_that_is_read(export, administrator):
    chance, refused = random.Random(1), 0
    directory = export.index(b"PK\x01\x02")
    for position in [*chance.sample(range(directory), 10), *chance.sample(range(directory, len(export)), 40)]:
        damaged = bytearray(export)
        damaged[position] ^= 1 << chance.randrange(8)
        with transaction.atomic():
            try:
                assert import_project(administrator, io.BytesIO(damaged)).cases.get().revisions.count() == 3
            except (CaseError, TooLarge):
                refused += 1
                assert rows() == 0
            transaction.set_rollback(True)
    assert refused > 25


def test_an_oversized_export_is_refused_packed_or_unpacked(export, upload, settings):
    settings.IMPORT_MEGABYTES = 2
    for content in (export + bytes(2_000_000), packed(unpacked(export) | {"padding": bytes(2_000_000)})):
        refused = upload(content)
        assert (refused.status_code, rows()) == (413, 0)
        assert "2 MB" in refused.json()["detail"]


@pytest.mark.processes
@pytest.mark.skipif(bool(servers.missing_programs()), reason="needs PostgreSQL's server programs")
def test_the_commands_move_a_project_from_sqlite_to_an_ordinary_postgresql_account(export, tmp_path):
    (tmp_path / "first.zip").write_bytes(export)
    with contextlib.closing(servers.Postgres()) as postgres:
        postgres.sql("CREATE ROLE firm LOGIN")
        postgres.sql("CREATE DATABASE firm OWNER firm")
        laptop = servers.Installation(tmp_path / "laptop")
        firm = servers.Installation(tmp_path / "firm", DATABASE_URL=postgres.url("firm").replace("traglast@", "firm@"))
        assert "engineer, checker" in laptop.run("traglast", "import", "../first.zip").stdout
        laptop.run("traglast", "export", "2026-001", "../laptop.zip")
        firm.run("traglast", "import", "../laptop.zip")
        firm.run("traglast", "export", "2026-001", "../firm.zip")
        assert postgres.sql("SELECT count(*) FROM pg_indexes WHERE indexname = 'case_terms'", "firm") == [(1,)]
    assert_same((tmp_path / "laptop.zip").read_bytes(), (tmp_path / "firm.zip").read_bytes())
