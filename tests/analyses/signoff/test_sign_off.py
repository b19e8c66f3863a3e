import hashlib

import pytest

from analyses.api.problems import Conflict
from analyses.cases.drafts import draft_of
from analyses.cases.queries import result_of
from analyses.cases.services import create_case, record_result, revise
from analyses.certificates.models import Certificate
from analyses.signoff import services
from tests.analyses.world import FLOOR_BEAM, HEAVIER, approved, solved
from tests.reports.reading import text_of


def test_a_case_from_first_draft_through_a_returned_check_to_approval_and_supersession(
    api, client_of, checker, project_id, run_jobs
):
    other = client_of(checker)
    case = api.post(f"/api/v1/projects/{project_id}/cases/?mark=B12", HEAVIER, content_type="application/yaml")[
        "Location"
    ]

    def add(text, reason):
        headers = {"If-Match": api.get(case)["ETag"]}
        return api.post(f"{case}revisions/?reason={reason}", text, content_type="application/yaml", headers=headers)

    def solve_and_submit(number):
        api.post(case + "jobs/")
        run_jobs()
        assert step(api, number, "submit") == "submitted"

    def step(client, number, name, **body):
        answer = client.post(f"{case}revisions/{number}/{name}/", body)
        return answer.json()["status"]

    def standing(number):
        return api.get(f"/api/v1/standing/{api.get(f'{case}revisions/{number}/').json()['code']}/").json()

    assert step(api, 1, "submit") == 409
    solve_and_submit(1)
    assert [waiting["mark"] for waiting in other.get("/api/v1/me/waiting/").json()["results"]] == ["B12"]
    assert api.get("/api/v1/me/waiting/").json()["results"] == []
    assert step(api, 1, "check") == 403
    assert step(other, 1, "return") == 400
    assert step(other, 1, "return", comment="The load is 80 kN/m") == "returned"

    add(FLOOR_BEAM, "Load+corrected")
    solve_and_submit(2)
    assert step(other, 2, "approve") == 409
    assert step(other, 2, "check", comment="By hand") == "checked"
    assert step(api, 2, "approve") == 403
    assert not standing(2)["stands"]
    assert step(other, 2, "approve") == "approved"
    issued = api.get(f"{case}revisions/2/certificate.pdf").content
    assert standing(2)["sha256"] == hashlib.sha256(issued).hexdigest()

    deeper = FLOOR_BEAM.replace("IPE 400", "IPE 450")
    assert add(deeper, "").status_code == 400
    add(deeper, "Profile+not+in+stock")
    solve_and_submit(3)
    assert standing(2)["stands"] and "in progress" in standing(2)["message"]
    assert [step(other, 3, "check"), step(other, 3, "approve")] == ["checked", "approved"]
    assert (standing(2)["stands"], standing(2)["superseded_by"], standing(3)["stands"]) == (False, 3, True)
    assert api.get(f"{case}revisions/2/certificate.pdf").content == issued
    assert [each["status"] for each in api.get(case + "revisions/").json()["results"]] == [
        "approved",
        "superseded",
        "returned",
    ]
    assert api.delete(case).status_code == 409
    assert api.patch(case, {"archived": True}).json()["approved"] == 3

    events = api.get(f"/api/v1/history/?case={api.get(case).json()['id']}").json()["results"]
    assert [f"{event['actor']} {event['action']} {event['revision']}" for event in reversed(events)] == [
        "engineer case.created 1",
        "engineer revision.submitted 1",
        "checker revision.returned 1",
        "engineer revision.created 2",
        "engineer revision.submitted 2",
        "checker revision.checked 2",
        "checker revision.approved 2",
        "engineer revision.created 3",
        "engineer revision.submitted 3",
        "checker revision.checked 3",
        "checker revision.approved 3",
        "checker revision.superseded 2",
        "engineer case.archived None",
    ]


@pytest.mark.parametrize(("text", "verdict"), [(HEAVIER, "fail"), (FLOOR_BEAM.partition("inelastic")[0], "unchecked")])
def test_approving_what_has_not_passed_takes_a_reason_which_is_printed(
    client_of, engineer, checker, project, text, verdict
):
    revision = create_case(engineer, project, draft_of(project, text))
    solved(revision)
    services.submit(engineer, revision)
    services.check(checker, revision)
    url, client = f"/api/v1/cases/{revision.case_id}/revisions/1/", client_of(checker)
    [error] = client.post(url + "approve/", {"reason": "  "}).json()["errors"]
    assert error["pointer"] == "/reason" and verdict in error["detail"]
    assert client.post(url + "approve/", {"reason": "Propped <b>until</b> cured"}).status_code == 200
    assert "Propped <b>until</b> cured" in text_of(client.get(url + "certificate.pdf").content)


def test_a_sign_off_stays_with_its_result(engineer, checker, revision):
    signed = solved(revision)
    services.submit(engineer, revision)
    later = solved(revision)
    record_result(revision.pk, "fail", 9.0)
    revision.case.refresh_from_db()
    assert (result_of(revision), revision.case.verdict) == (signed, "pass")
    with pytest.raises(Conflict, match="not the result"):
        services.check(checker, revision, job=later.pk)
    services.withdraw(engineer, revision)
    assert result_of(revision) == later


def test_a_new_revision_ends_the_check_of_the_last(engineer, checker, project, revision):
    solved(revision)
    services.submit(engineer, revision)
    services.check(checker, revision)
    revise(engineer, revision.case, draft_of(project, HEAVIER), 1)
    with pytest.raises(Conflict, match="superseded"):
        services.approve(checker, revision)
    assert not services.waiting_for(checker).exists()


def test_an_older_draft_cannot_be_submitted(engineer, project, revision):
    solved(revision)
    revise(engineer, revision.case, draft_of(project, HEAVIER), 1)
    with pytest.raises(Conflict, match="newest"):
        services.submit(engineer, revision)


def test_a_change_while_the_certificate_is_being_signed_stops_the_approval(engineer, checker, revision, monkeypatch):
    issue = services.issue

    def slowly(step, options):
        services.withdraw(engineer, revision)
        solved(revision)
        services.submit(engineer, revision)
        services.check(checker, revision)
        return issue(step, options)

    monkeypatch.setattr(services, "issue", slowly)
    with pytest.raises(Conflict, match="anew"):
        approved(revision, checker)
    assert not Certificate.objects.exists()


def test_each_person_is_offered_their_own_steps(engineer, checker, revision):
    def offered():
        return services.actions_of(engineer, revision), services.actions_of(checker, revision)

    assert offered() == ([], [])
    solved(revision)
    assert offered() == (["submit"], ["submit"])
    services.submit(engineer, revision)
    assert offered() == (["withdraw"], ["withdraw", "check", "return"])
    services.check(checker, revision)
    assert offered() == (["withdraw"], ["withdraw", "return", "approve"])


def test_only_a_manager_archives_approved_work(client_of, checker, revision):
    approved(revision, checker)
    assert client_of(checker).patch(f"/api/v1/cases/{revision.case_id}/", {"archived": True}).status_code == 403


def test_comments_are_listed_oldest_first(api, revision):
    url = f"/api/v1/cases/{revision.case_id}/revisions/1/comments/"
    assert [api.post(url, {"text": text}).status_code for text in ("First", " ", "Second")] == [201, 400, 201]
    assert [comment["text"] for comment in api.get(url).json()["results"]] == ["First", "Second"]
