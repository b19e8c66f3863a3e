import io

import pytest
from django.contrib.auth.models import Permission

from analyses.accounts.models import Outsider
from analyses.history.models import Event
from profiles.models import Catalog, Profile
from tests.sections.tables import G300, PLAIN, part, profiles, workbook

GIRDER = {"name": "PG 1", "section": {"shape": "i", "h": 600, "b": 200, "tw": 10, "tf": 20}}


def names(client, query):
    return [each["name"] for each in client.get(f"/api/v1/profiles/?{query}").json()["results"]]


def test_the_permission_lets_people_of_the_firm_change_catalogs(client_of, django_user_model, catalog, upload):
    """The table of roles and routes is in tests/analyses/api/test_access.py."""
    outsider, engineer, keeper = map(django_user_model.objects.create_user, ("outsider", "engineer", "keeper"))
    Outsider.objects.create(user=outsider)
    for user in (outsider, keeper):
        user.user_permissions.add(Permission.objects.get(codename="change_catalog"))
    clients = [client_of(user) for user in (outsider, engineer, keeper)]
    assert [upload(client=client).status_code for client in clients] == [403, 403, 201]
    assert [names(client, "family=G") for client in clients[:2]] == [[], ["G 300", "G 400"]]


def test_search_and_filters(api):
    assert names(api, "q=heb300")[0] == "HEB 300"
    assert names(api, "family=ipe&h_min=300&h_max=360") == ["IPE 300", "IPE 330", "IPE 360"]
    assert names(api, "family=IPE&mass_max=50&Iy_min=8000&order=-Iy") == ["IPE 330", "IPE 300"]
    refused = api.get("/api/v1/profiles/?h_min=deep")
    assert (refused.status_code, refused.json()["errors"][0]["pointer"]) == (400, "/h_min")


def test_a_built_in_catalog_cannot_be_changed(admin_api, upload):
    ipe = admin_api.get("/api/v1/profiles/?q=IPE300").json()["results"][0]
    assert admin_api.put(f"/api/v1/profiles/{ipe['id']}/", GIRDER).status_code == 403
    assert admin_api.delete(f"/api/v1/catalogs/{ipe['catalog']}/").status_code == 403
    assert upload(query=f"catalog={ipe['catalog_name']}").status_code == 400


def test_a_preview_stores_nothing(upload):
    preview = upload(action="preview").json()
    assert (preview["added"], preview["problems"]) == (["G 300", "G 400"], [])
    assert part(preview["profiles"][0], G300) == G300
    assert part(preview["columns"][7], ["key", "unit"]) == {"key": "Iy", "unit": "cm4"}
    assert not Catalog.objects.filter(built_in=False).exists()


def test_an_import_with_bad_rows_lists_them_and_changes_nothing(upload, catalog):
    before = list(Profile.objects.values())
    bad = PLAIN.replace("20.1", "20.2") + "G 500,500,200,,16,21\nG 600,600,220,12,19,24,999\n"
    refused = upload(bad, query="catalog=Girders&replace=true")
    assert refused.status_code == 400
    assert [error["pointer"] for error in refused.json()["errors"]] == ["/rows/4", "/rows/5"]
    assert list(Profile.objects.values()) == before


def test_a_second_import_updates_and_keeps_ids(admin_api, upload, profile):
    table = "name,h,b,tw,tf\ng300,300,150,8,12\nG 500,500,200,10,16"
    changes = ["added", "changed", "removed"]
    assert part(upload(table).json(), changes) == {"added": ["G 500"], "changed": ["g300"], "removed": []}
    assert admin_api.get(profile).json()["section"]["tw"] == 8
    assert upload(table, query="catalog=girders&replace=true").json()["removed"] == ["G 400"]
    assert Event.objects.filter(action="catalog.changed", summary__contains="1 removed").count() == 1


def test_a_form_takes_a_workbook_and_a_mapping(admin_api):
    file = io.BytesIO(workbook(Beams=[["name", "H", "W", "tw", "tf"], ["HEA100", 100, 96, 5, 8]]))
    form = {"file": file, "catalog": "Old", "map": ["h=W", "b=H"]}
    assert admin_api.post("/api/v1/catalogs/import/", form, format="multipart").status_code == 201
    assert Profile.objects.get(catalog__name="Old").h == 96


def test_a_profiles_constants_are_computed_or_checked(admin_api, catalog):
    made = admin_api.post(catalog + "profiles/", GIRDER).json()
    assert made["section"]["Iy"] == pytest.approx((20 * 60**3 - 19 * 56**3) / 12, rel=1e-5)
    assert admin_api.post(catalog + "profiles/", GIRDER | {"name": "pg1"}).json()["errors"][0]["pointer"] == "/name"
    wrong = {"name": "PG 2", "section": GIRDER["section"] | {"Iy": 40_000}}
    assert admin_api.post(catalog + "profiles/", wrong).json()["errors"][0]["pointer"] == "/section/Iy"


@pytest.mark.parametrize("query", ["family=UPN", "family=S", "q=WT4", "q=100x100x5", "q=HSS6.000", "catalog={}"])
def test_an_export_reads_back(admin_api, catalog, query):
    unequal = {"name": "=PG 2", "section": GIRDER["section"] | {"b_bottom": 150, "tf_bottom": 12}}
    admin_api.post(catalog + "profiles/", unequal)
    query = query.format(catalog.split("/")[-2])
    stored = admin_api.get(f"/api/v1/profiles/?{query}").json()["results"]
    table = admin_api.get(f"/api/v1/profiles.csv?{query}").content
    assert b"\n=" not in table
    read = {profile["name"]: profile for profile in profiles(table)}
    assert stored
    for each in stored:
        keys = ["shape", "fabrication", "h", "b", "tw", "tf", "A", "Iy", "Iz", "It", "Iw", "Wpl_y"]
        assert part(read[each["name"]], keys) == pytest.approx(part(each["section"], keys))
