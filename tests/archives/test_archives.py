"""What each release stored, as a database and as an export, must open whole. scripts/write_archive.py adds a folder."""

import hashlib
import io
import json
import lzma
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import reports
from project.client import Client
from reports import signing
from tests.servers import Installation

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/project.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def files_of(export):
    with zipfile.ZipFile(io.BytesIO(export)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != "manifest.json"}


def holds(new, old):
    """A later release may add keys, and the history grows."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) >= len(old) and all(map(holds, new, old))
    return new == old


def assert_whole(get, release):
    """`get` gives the bytes of a route. What it should give is read from the release's export, as plain JSON."""
    stored = files_of((release / "project.zip").read_bytes())
    project = json.loads(stored["project.json"])
    again = files_of(get(f"projects/{project['id']}/export.zip"))
    for name, content in stored.items():
        is_record = name.endswith(("project.json", "history.json", "case.json"))
        assert holds(json.loads(again[name]), json.loads(content)) if is_record else again[name] == content, name
    register = {case["id"]: case for case in json.loads(get("cases/?q=lagerhalle"))["results"]}
    assert set(register) == set(project["cases"])
    assert {case["kind"] for case in register.values()} >= {"beam", "curved_girder", "frame"}
    issued = 0
    for id in register:
        for revision in json.loads(stored[f"cases/{id}/case.json"])["revisions"]:
            route, folder = f"cases/{id}/revisions/{revision['number']}/", f"cases/{id}/{revision['number']}/"
            assert json.loads(get(route))["status"] == revision["status"]
            assert hashlib.sha256(get(route + "document.json")).hexdigest() == revision["content_hash"]
            for solve in revision["solves"]:
                result = json.loads(stored[f"{folder}result-{solve['id']}.json"])
                assert holds(json.loads(get(f"jobs/{solve['id']}/"))["result"], result)
                assert holds(reports.result_of(get(f"jobs/{solve['id']}/certificate.pdf")), result)
            if revision["certificate"]:
                issued += 1
                assert (pdf := get(route + "certificate.pdf")) == stored[folder + "certificate.pdf"]
                assert signing.verify(pdf, [get("firm/signing-certificate.pem")]).status == "valid"
                standing = json.loads(get(f"standing/{revision['code']}/"))
                assert standing["stands"] == (revision["status"] == "approved")
    assert issued


def database_of(release, directory):
    (path := directory / "backup").write_bytes(lzma.decompress((release / "database.sqlite3.xz").read_bytes()))
    return path


def test_there_is_an_archive():
    assert RELEASES


@each_release
def test_its_export_is_imported_whole(release, client_of, administrator, django_user_model):
    for name in ("engineer", "checker", "guest"):
        django_user_model.objects.create_user(name)
    client = client_of(administrator)
    imported = client.post("/api/v1/imports/", (release / "project.zip").read_bytes(), content_type="application/zip")
    assert imported.status_code == 201, imported.content
    assert_whole(lambda route: client.get(f"/api/v1/{route}").getvalue(), release)


@pytest.mark.processes
@each_release
def test_its_database_is_migrated_and_opens_whole(release, tmp_path):
    with Installation(tmp_path / "data") as site:
        site.run("traglast", "restore", database_of(release, tmp_path))
        site.run("traglast", "migrate")
        site.serve()
        client = site.client()
        assert_whole(client.file, release)
        assert client.json("firm/")["name"] == "Example Engineering"
        assert "Plate girders" in [catalog["name"] for catalog in client.json("catalogs/")["results"]]
        assert "script" in [token["name"] for token in client.json("tokens/")["results"]]
        assert [batch["status"] for batch in client.json("batches/")["results"]] == ["finished"]
        checker = Client(site.address, site.run("traglast", "token", "checker").stdout)
        assert {case["mark"] for case in checker.json("me/waiting/")["results"]} == {"B2", "B3", "G1"}
        # A corrected result may move, but every stored case must still be read and solved.
        recheck = json.loads(site.run("traglast", "recheck", "--json", check=False).stdout)
        assert recheck["checked"] >= 7
        assert [finding["error"] for finding in recheck["moved"] if finding["error"]] == []


@each_release
def test_it_holds_no_private_key_and_no_password(release, tmp_path):
    path = database_of(release, tmp_path)
    contents = [path.read_bytes(), *files_of((release / "project.zip").read_bytes()).values()]
    assert not any(b"PRIVATE KEY" in content or b"whsec_" in content for content in contents)
    with closing(sqlite3.connect(path)) as database:
        assert {password[0] for (password,) in database.execute("SELECT password FROM auth_user")} == {"!"}
