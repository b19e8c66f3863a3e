import pytest

from analyses.accounts.people import COMMAND_LINE, create_person
from traglast.case.reading import read_case

EUROCODE, AISC = "EN 1993-1-1:2005", "AISC 360-22"


@pytest.fixture
def url(project_id):
    return f"/api/v1/projects/{project_id}/"


def test_a_new_project_is_open_and_managed_by_its_creator(api, url):
    assert api.get(url).json()["restricted"] is False
    [member] = api.get(url + "members/").json()["results"]
    assert (member["username"], member["role"]) == ("engineer", "manager")


@pytest.mark.parametrize(
    ("asked", "pointer"),
    [
        ({"number": "2026-001"}, "/number"),
        ({"name": ""}, "/name"),
        ({"site": "x" * 201}, "/site"),
        ({"restrictd": True}, "/restrictd"),
        ({"design_code": AISC, "annex": "DE"}, "/annex"),
    ],
)
def test_a_bad_project_is_refused_by_field(api, project_id, asked, pointer):
    refused = api.post("/api/v1/projects/", {"number": "2", "name": "School"} | asked)
    assert (refused.status_code, refused.json()["errors"][0]["pointer"]) == (400, pointer)


def test_an_edit_with_an_old_etag_is_refused(api, url):
    seen = {"If-Match": api.get(url)["ETag"]}
    assert api.patch(url, {"client": "First"}, headers=seen).status_code == 200
    assert api.patch(url, {"client": "Second"}, headers=seen).status_code == 412
    assert api.get(url).json()["client"] == "First"


def test_projects_are_found_by_number_status_and_words(api, url):
    api.post("/api/v1/projects/", {"number": "2", "name": "School", "site": "Łódź", "status": "on_hold"})
    for asked, numbers in {
        "number=2": ["2"],
        "status=active": ["2026-001"],
        "q=lodz+sch": ["2"],
        "q=bridge": [],
    }.items():
        assert [project["number"] for project in api.get(f"/api/v1/projects/?{asked}").json()["results"]] == numbers


def test_a_project_keeps_a_manager(api, url, checker):
    assert api.delete(url + "members/engineer/").status_code == 409
    assert api.put(url + "members/engineer/", {"role": "viewer"}).status_code == 409
    api.put(url + "members/checker/", {"role": "manager"})
    assert api.delete(url + "members/engineer/").status_code == 204


def test_someone_outside_is_at_most_a_checker_and_loses_sight_when_removed(api, url, client_of):
    guest = client_of(create_person(COMMAND_LINE, "guest", outside=True))
    assert api.put(url + "members/guest/", {"role": "engineer"}).status_code == 400
    assert api.put(url + "members/guest/", {"role": "checker"}).json()["outside"] is True
    assert guest.get(url).status_code == 200
    api.delete(url + "members/guest/")
    assert guest.get(url).status_code == 404


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        (None, None),
        ({}, {"code": EUROCODE, "annex": "DE"}),
        ({"annex": "UK"}, {"code": EUROCODE, "annex": "UK"}),
        ({"Code": EUROCODE.lower(), "annex": None}, {"Code": EUROCODE.lower(), "annex": "DE"}),
        ({"code": AISC}, {"code": AISC}),
    ],
)
def test_the_default_code_and_annex_become_part_of_the_revision(api, url, floor_beam, typed, stored):
    api.patch(url, {"design_code": EUROCODE, "annex": "DE"})
    case = api.post(url + "cases/", read_case(floor_beam) | {"design": typed}).json()["id"]
    api.patch(url, {"annex": "recommended"})
    assert api.get(f"/api/v1/cases/{case}/revisions/1/").json()["document"]["design"] == stored
