from pathlib import Path

import pytest

pytest_plugins = ["tests.browsers"]

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_guards():
    """After a test with real transactions, Django empties SQLite's tables with DELETE, which the archive refuses."""
    from django.db.backends.sqlite3.base import DatabaseOperations

    flush = DatabaseOperations.execute_sql_flush

    def unguarded(operations, statements):
        with operations.connection.cursor() as cursor:
            guards = dict(cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall())
        flush(operations, [*(f"DROP TRIGGER {name}" for name in guards), *statements, *guards.values()])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "execute_sql_flush", unguarded)
        yield


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail where a browser or a server is missing")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"This run allows no skips. {report.longrepr[2]}"
    return report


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


@pytest.fixture
def project(engineer, project_id):
    """Open to the firm and managed by `engineer`."""
    from analyses.projects.models import Project

    return Project.objects.get(pk=project_id)


@pytest.fixture
def checker(django_user_model, engineer, project):
    from analyses.projects.services import set_member

    user = django_user_model.objects.create_user("checker")
    set_member(engineer, project, user, "checker")
    return user


@pytest.fixture
def administrator(django_user_model):
    return django_user_model.objects.create_superuser("administrator")


@pytest.fixture
def revision(engineer, project, floor_beam):
    from analyses.cases.drafts import draft_of
    from analyses.cases.services import create_case

    return create_case(engineer, project, draft_of(project, floor_beam), mark="B12")


@pytest.fixture
def solve(db):
    """Takes a revision through a job in this very process, which is quicker than `run_jobs`, and returns the job."""
    from analyses.jobs import lifecycle, services, work

    def run(revision):
        job = lifecycle.claim(services.submit(revision.author, revision).pk)
        lifecycle.succeed(job, work.solve(revision.document), 0.0)
        job.refresh_from_db()
        revision.case.refresh_from_db()
        return job

    return run
