from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture
def floor_beam():
    return (EXAMPLES / "floor-beam.yaml").read_text()


@pytest.fixture
def client_of(db):
    """An API client with a real token of this user."""
    from rest_framework.test import APIClient

    from analyses.accounts.models import Token

    def make(user):
        client = APIClient()
        client.credentials(HTTP_AUTHORIZATION=f"Bearer {Token.issue(user, 'test')[1]}")
        return client

    return make


@pytest.fixture
def engineer(django_user_model):
    return django_user_model.objects.create_user("engineer")


@pytest.fixture
def api(client_of, engineer):
    return client_of(engineer)


@pytest.fixture
def project_id(api):
    return api.post("/api/v1/projects/", {"number": "2026-001", "name": "Warehouse"}).json()["id"]


@pytest.fixture
def case_id(api, project_id, floor_beam):
    return api.post(f"/api/v1/projects/{project_id}/cases/", floor_beam, content_type="application/yaml").json()["id"]


@pytest.fixture
def run_jobs(db):
    """Runs the queued jobs as a worker would, in this thread and with a real solver process."""
    from analyses.jobs import runner
    from analyses.jobs.models import Job

    def run():
        while job := Job.objects.filter(status="queued").order_by("created_at").first():
            runner.run(str(job.pk))

    return run
