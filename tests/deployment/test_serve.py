"""The service as a person starts and uses it."""

import io
import json
import shutil
import socket

import pytest
from pypdf import PdfReader

from tests.closed_forms import bent_beam, critical_factor
from tests.conftest import EXAMPLES
from tests.servers import Installation

pytestmark = pytest.mark.processes


def text_of(pdf):
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)


def test_every_example_runs_through_the_queue_to_its_certificate(laptop):
    server = laptop.serve("--demo", str(EXAMPLES))
    assert server.printed(r"Sign in as admin with the password \S{12}")
    assert server.printed(r"pass +0\.\d\d +Floor beam B12")
    client = laptop.client()
    jobs = client.json("jobs/")["results"]
    assert [job["status"] for job in jobs] == ["succeeded"] * len(list(EXAMPLES.glob("*.yaml")))
    for job in jobs:
        title = client.json(f"cases/{job['case']}/")["title"]
        assert " ".join(title.split()[:3]) in text_of(client.file(f"jobs/{job['id']}/certificate.pdf"))
    assert server.stop() == 0

    again = laptop.serve("--demo", str(EXAMPLES))
    assert "password" not in again.log.read_text()
    assert len(laptop.client().json("jobs/")["results"]) == len(jobs)


def test_submit_saves_results_and_certificates_and_reports_the_worst(laptop):
    laptop.serve()
    laptop.client().json("projects/", {"number": "26/7 A", "name": "Hall"})
    laptop.variables["TRAGLAST_TOKEN"] = laptop.token()
    shutil.copy(EXAMPLES / "floor-beam.yaml", laptop.directory)
    (laptop.directory / "floor-beam.json").write_text(json.dumps(bent_beam(5, moment=500)), "utf-16")
    (laptop.directory / "bad.yaml").write_text("kind: beam\nlenght: 4 m")
    submit = ("traglast", "submit", "--server", laptop.address, "--output", "out", "--project")

    done = laptop.run(*submit, "26/7 A", "floor-beam.yaml", "floor-beam.json", check=False)
    assert done.returncode == 1
    assert "floor-beam.yaml: Verdict: PASS" in done.stdout
    result = json.loads((laptop.directory / "out/floor-beam-2.result.json").read_text())
    assert result["buckling"]["load_factor"] == pytest.approx(critical_factor(5, 500), rel=1e-5)
    assert "Floor beam B12" in text_of((laptop.directory / "out/floor-beam.pdf").read_bytes())

    done = laptop.run(*submit, "26/7 A", "bad.yaml", check=False)
    assert (done.returncode, "'length'" in done.stdout) == (2, True)
    assert "no project '9'" in laptop.run(*submit, "9", "bad.yaml", check=False).stderr
    assert "401" in laptop.run(*submit, "9", "bad.yaml", "--token", "wrong", check=False).stderr


def test_mistakes_in_starting_are_explained(laptop):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = laptop.run("traglast", "serve", "--port", taken.getsockname()[1], check=False)
    assert (busy.returncode, "--port" in busy.stderr) == (2, True)
    assert "REDIS_URL" in laptop.run("traglast", "worker", check=False).stderr
    assert "--create" in laptop.run("traglast", "token", "nobody", check=False).stderr
    laptop.variables["TRAGLAST_JOB_SECONDS"] = "soon"
    assert "TRAGLAST_JOB_SECONDS" in laptop.run("traglast", "migrate", check=False).stderr


def test_the_deployment_check_is_clean(laptop):
    done = laptop.run("python", EXAMPLES.parent / "manage.py", "check", "--deploy", "--fail-level", "WARNING")
    assert "no issues" in done.stdout


def survives_backup(old, new):
    old.serve()
    client = old.client()
    project = client.json("projects/", {"number": "1", "name": "Brücke"})["id"]
    case = client.json(f"projects/{project}/cases/", bent_beam(4))["id"]
    job = client.json(f"cases/{case}/jobs/", {}, wait=30)
    assert job["status"] == "succeeded"
    backup = old.directory / "backup"
    old.run("traglast", "backup", backup)
    assert "exists already" in old.run("traglast", "backup", backup, check=False).stderr
    assert "not empty" in old.run("traglast", "restore", backup, check=False).stderr

    (cut := old.directory / "cut").write_bytes(backup.read_bytes()[: backup.stat().st_size // 2])
    assert new.run("traglast", "restore", cut, check=False).returncode == 2
    new.run("traglast", "restore", backup)
    new.serve()
    assert new.client().json(f"jobs/{job['id']}/") == job
    assert "Brücke" in text_of(new.client().file(f"jobs/{job['id']}/certificate.pdf"))


def test_backup_and_restore_on_sqlite(laptop, tmp_path):
    with Installation(tmp_path / "new") as new:
        survives_backup(laptop, new)


def test_backup_and_restore_on_postgresql(firm, postgres, tmp_path):
    postgres.sql("CREATE DATABASE restored")
    with Installation(tmp_path / "new", DATABASE_URL=postgres.url("restored")) as new:
        survives_backup(firm, new)
