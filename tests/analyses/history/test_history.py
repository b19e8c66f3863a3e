import pytest
from django.db import IntegrityError, connection, transaction

from analyses.cases.models import Case
from analyses.signoff.services import submit
from tests.analyses.world import approved, solved

TAMPERING = [
    "UPDATE analyses_event SET actor = 'other'",
    "DELETE FROM analyses_event",
    "UPDATE analyses_revision SET document = '{}'",
    "UPDATE analyses_revision SET author_name = 'other'",
    "UPDATE analyses_revision SET author_id = author_id",
    "UPDATE analyses_job SET result = '{}'",
    "UPDATE analyses_signoff SET actor_name = 'other'",
    "DELETE FROM analyses_signoff",
    "UPDATE analyses_certificate SET sha256 = ''",
    "DELETE FROM analyses_certificate",
]


def test_the_database_itself_refuses_to_change_the_record(revision, checker):
    approved(revision, checker)
    for statement in TAMPERING:
        with pytest.raises(IntegrityError, match="never"), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement)


def test_the_record_outlives_the_accounts(client_of, administrator, engineer, checker, revision):
    approved(revision, checker)
    engineer.delete()
    checker.delete()
    client = client_of(administrator)
    stored = client.get(f"/api/v1/cases/{revision.case_id}/revisions/1/").json()
    assert stored["author_name"] == "engineer"
    assert [step["actor_name"] for step in stored["sign_offs"]] == ["engineer", "checker", "checker"]
    [approval] = client.get("/api/v1/history/?actor=checker&action=revision.approved").json()["results"]
    assert approval["details"]["content_hash"] == revision.content_hash
    assert len(client.get("/api/v1/cases/?author=engineer").json()["results"]) == 1


def test_the_history_of_a_deleted_case_stays(api, engineer, revision):
    solved(revision)
    submit(engineer, revision)
    assert api.delete(f"/api/v1/cases/{revision.case_id}/").status_code == 204
    events = api.get(f"/api/v1/history/?case={revision.case_id}").json()["results"]
    assert [event["action"] for event in events] == ["case.deleted", "revision.submitted", "case.created"]
    assert not Case.objects.exists()


def test_a_change_is_recorded_with_before_and_after_and_no_change_is_not(api, project_id):
    for _ in range(2):
        api.patch(f"/api/v1/projects/{project_id}/", {"name": "Depot", "number": "2026-001"})
    [event] = api.get("/api/v1/history/?action=project.changed&since=2020-01-01").json()["results"]
    assert event["details"] == {"before": {"name": "Warehouse"}, "after": {"name": "Depot"}}
    assert api.get("/api/v1/history/?until=2020-01-01").json()["results"] == []


def test_only_administrators_see_what_concerns_accounts(api, client_of, administrator):
    api.post("/api/v1/tokens/", {"name": "script"})
    assert api.get("/api/v1/history/").json()["results"] == []
    assert client_of(administrator).get("/api/v1/history/").json()["results"][0]["action"] == "token.issued"
