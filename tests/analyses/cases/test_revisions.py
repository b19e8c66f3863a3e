import hashlib
import threading

import pytest
from django.db import connection

from analyses.api.problems import Stale
from analyses.cases.changes import Change, differences, moved
from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.services import create_cases, revise
from tests.analyses.world import HEAVIER, approved


@pytest.fixture
def url(revision):
    return f"/api/v1/cases/{revision.case_id}/"


def post(api, url, text, **headers):
    return api.post(url, text, content_type="application/yaml", headers=headers)


def test_a_revision_keeps_author_reason_hash_and_the_text_as_typed(api, url, engineer, floor_beam):
    engineer.first_name, engineer.last_name = "Project", "Engineer"
    engineer.save()
    made = post(api, url + "revisions/?reason=Plant+added", HEAVIER, if_match=api.get(url)["ETag"])
    second = api.get(made["Location"]).json()
    assert (second["number"], second["author_name"], second["reason"]) == (2, "Project Engineer", "Plant added")
    assert second["content_hash"] == hashlib.sha256(api.get(url + "revisions/2/document.json").content).hexdigest()
    assert api.get(url + "revisions/1/source").content.decode() == floor_beam
    assert made["ETag"] == api.get(url)["ETag"]


def test_the_second_of_two_editors_is_told_and_overwrites_nothing(api, url, client_of, checker, floor_beam):
    seen = api.get(url)["ETag"]
    assert post(api, url + "revisions/", HEAVIER).status_code == 428
    assert post(api, url + "revisions/", HEAVIER, if_match="*").status_code == 428
    assert post(api, url + "revisions/", HEAVIER, if_match=seen).status_code == 201
    assert post(client_of(checker), url + "revisions/", floor_beam, if_match=seen).status_code == 412
    assert api.patch(url, {"mark": "B2"}, headers={"If-Match": seen}).status_code == 412
    assert api.delete(url, headers={"If-Match": seen}).status_code == 412
    assert [each["number"] for each in api.get(url + "revisions/").json()["results"]] == [2, 1]


@pytest.mark.django_db(transaction=True)
def test_of_editors_who_save_at_the_same_moment_one_wins(engineer, project, revision):
    start, outcomes, draft = threading.Barrier(4), [], draft_of(project, HEAVIER)

    def save():
        case = Case.objects.get()
        start.wait()
        try:
            outcomes.append(revise(engineer, case, draft, based_on=1).number)
        except Stale:
            outcomes.append(0)
        finally:
            connection.close()

    editors = [threading.Thread(target=save) for _ in range(4)]
    for editor in editors:
        editor.start()
    for editor in editors:
        editor.join()
    assert sorted(outcomes) == [0, 0, 0, 2]


def test_a_bad_revision_leaves_the_case_as_it_was(api, url, floor_beam):
    before = api.get(url).json()
    refused = post(api, url + "revisions/", floor_beam.replace("length: 4 m", "length: 4 kN"), if_match='"1"')
    assert refused.json()["errors"][0]["pointer"] == "/length"
    assert post(api, url + "revisions/?reason=" + "x" * 1001, floor_beam, if_match='"1"').status_code == 400
    assert api.get(url).json() == before


def test_the_register_shows_only_the_newest_revisions_result(api, url, engineer, project, revision, solve):
    solve(revision)
    assert api.get(url).json()["verdict"] == "pass"
    second = revise(engineer, revision.case, draft_of(project, HEAVIER), 1)
    solve(revision)
    assert (api.get(url).json()["verdict"], api.get(url).json()["utilisation"]) == ("", None)
    solve(second)
    assert api.get(url).json()["verdict"] == "fail"


def test_a_comparison_shows_inputs_and_results(api, url, engineer, project, revision, solve):
    solve(revision)
    second = revise(engineer, revision.case, draft_of(project, HEAVIER), 1)
    load = {"pointer": "/loads/0/value", "before": "80 kN/m", "after": "120 kN/m"}
    assert api.get(url + "comparison/").json() == {"inputs": [load], "results": None}
    solve(second)
    changes = api.get(url + "comparison/?before=2&after=1").json()["results"]
    results = {change["pointer"]: (change["before"], change["after"]) for change in changes}
    assert results["/verdict"] == ("fail", "pass")
    assert results["/statics/diagrams/moment/max"] == pytest.approx((120 * 4**2 / 8, 80 * 4**2 / 8))
    assert "/buckling/critical_moment" not in results


def test_an_inserted_item_is_one_change():
    loads = [{"at": 1}, {"at": 2}, {"at": 3}]
    assert list(differences({"loads": loads}, {"loads": [{"at": 0}, *loads]})) == [Change("/loads/0", None, {"at": 0})]
    assert list(differences({"loads": loads}, {"loads": loads[1:]})) == [Change("/loads/0", {"at": 1}, None)]


def test_checks_are_compared_by_name_and_round_off_is_no_change():
    shear, bending = {"id": "shear", "utilisation": 0.5}, {"id": "bending", "member": "B1", "utilisation": 0.9}
    before = {"version": "1", "checks": [shear, bending], "residual": 1e-13, "members": {"title": 2.0}}
    after = {"version": "2", "checks": [bending | {"utilisation": 0.91}, shear], "residual": -3e-12}
    assert moved(before, after | {"members": {"title": 2.0 + 1e-9}}) == [
        Change("/checks/bending B1/utilisation", 0.9, 0.91)
    ]
    assert moved(before, before | {"members": {"title": 3.0}}) == [Change("/members/title", 2.0, 3.0)]


def test_a_copy_has_the_same_input_and_no_sign_off(api, url, revision, checker):
    approved(revision, checker)
    school = api.post("/api/v1/projects/", {"number": "2", "name": "School"}).json()["id"]
    copy = api.post(url + "copies/", {"project": school}).json()
    assert (copy["project"], copy["mark"], copy["status"], copy["verdict"]) == (school, "B12", "draft", "")
    first = api.get(f"/api/v1/cases/{copy['id']}/revisions/1/").json()
    assert (first["content_hash"], first["reason"]) == (
        revision.content_hash,
        "Copied from revision 1 of B12 in 2026-001",
    )
    assert api.get(f"{url}comparison/?before_case={copy['id']}").json()["inputs"] == []


def test_a_copy_does_not_name_a_restricted_project(api, url, project_id):
    api.patch(f"/api/v1/projects/{project_id}/", {"restricted": True})
    school = api.post("/api/v1/projects/", {"number": "2", "name": "School"}).json()["id"]
    copy = api.post(url + "copies/", {"project": school}).json()["id"]
    assert b"2026-001" not in api.get(f"/api/v1/cases/{copy}/revisions/1/").content


def test_a_case_takes_its_mark_and_tags_and_an_idempotency_key(api, project_id, floor_beam):
    url = f"/api/v1/projects/{project_id}/cases/?mark=B7&tags=roof,+level++2,roof"
    first, again = (post(api, url, floor_beam, idempotency_key="one").json() for _ in range(2))
    assert (first["mark"], first["tags"], first["profiles"]) == ("B7", ["roof", "level 2"], ["IPE 400"])
    assert again == first


@pytest.mark.parametrize(
    "change", [{"mark": "x" * 51}, {"tags": ["?"]}, {"tags": list("abcdefghijklmnopqrstu")}, {"title": "x"}]
)
def test_bad_labels_are_refused(api, url, change):
    assert api.patch(url, change).json()["errors"][0]["pointer"] == f"/{next(iter(change))}"


def test_an_archived_case_takes_no_revision_until_it_is_restored(api, url):
    tag = api.patch(url, {"archived": True})["ETag"]
    assert post(api, url + "revisions/", HEAVIER, if_match=tag).status_code == 409
    assert (
        post(api, url + "revisions/", HEAVIER, if_match=api.patch(url, {"archived": False})["ETag"]).status_code == 201
    )


def test_many_cases_take_no_more_queries_than_one(engineer, project, floor_beam, django_assert_max_num_queries):
    drafts = [draft_of(project, floor_beam)] * 40
    with django_assert_max_num_queries(7):
        create_cases(engineer, project, drafts)
    assert project.events.filter(action="case.created").count() == project.cases.count() == 40
