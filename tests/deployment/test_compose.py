"""docker-compose.yml, read and run without Docker."""

import re
import secrets
import urllib.request

import pytest
import yaml

from tests.closed_forms import bent_beam, critical_factor
from tests.conftest import EXAMPLES
from tests.servers import eventually, free_port

TEXT = (EXAMPLES.parent / "docker-compose.yml").read_text()
SERVICES = yaml.safe_load(TEXT)["services"]


def test_only_the_web_port_is_published_and_no_secret_has_a_default():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["web"]
    assert set(re.findall(r"\$\{\w*(?:SECRET_KEY|PASSWORD)(..)", TEXT)) == {":?"}
    assert all("healthcheck" in service for name, service in SERVICES.items() if name != "migrate")
    assert re.search(r"^USER traglast$", (EXAMPLES.parent / "Dockerfile").read_text(), re.MULTILINE)


@pytest.mark.processes
def test_its_very_commands_solve_a_case(firm):
    port = free_port()
    firm.address = f"http://127.0.0.1:{port}"
    firm.variables |= {
        "TRAGLAST_URL": firm.address,
        "TRAGLAST_SECRET_KEY": secrets.token_urlsafe(50),
        "GUNICORN_CMD_ARGS": f"--bind=127.0.0.1:{port}",
        "PORT": str(port),
        "HOME": str(firm.directory),
    }
    assert SERVICES["web"]["environment"].keys() <= firm.variables.keys()

    firm.run(*SERVICES["migrate"]["command"])
    started = {name: firm.start(*SERVICES[name]["command"]) for name in ("web", "worker")}
    for name in started:
        healthcheck = SERVICES[name]["healthcheck"]["test"][1:]
        eventually(lambda command=healthcheck: firm.run(*command, check=False).returncode == 0)

    client = firm.client()
    project = client.json("projects/", {"number": "1", "name": "Hall"})["id"]
    case = client.json(f"projects/{project}/cases/", bent_beam(4))["id"]
    job = client.json(f"cases/{case}/jobs/", {}, wait=30)
    assert job["load_factor"] == pytest.approx(critical_factor(4), rel=1e-5)
    assert urllib.request.urlopen(f"{firm.address}/static/admin/css/base.css").status == 200
    assert [process.stop() for process in started.values()] == [0, 0]
