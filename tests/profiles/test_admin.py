import pytest

from profiles.models import Catalog, Profile


@pytest.fixture
def browser(client, administrator):
    client.force_login(administrator)
    return client


def test_the_admin_makes_a_catalog_and_a_checked_profile(browser):
    assert browser.post("/admin/profiles/catalog/add/", {"name": "Girders"}).status_code == 302
    form = {"catalog": Catalog.objects.get(name="Girders").pk, "name": "F 1"}
    refused = browser.post("/admin/profiles/profile/add/", form | {"document": "{shape: rectangle, h: 100}"})
    assert "needs &#x27;b&#x27;" in refused.text
    browser.post("/admin/profiles/profile/add/", form | {"document": "{shape: rectangle, h: 100, b: 10}"})
    address = f"/admin/profiles/profile/{Profile.objects.get(name='F 1', A=10).pk}/"
    browser.post(address + "change/", {"name": "F 2", "document": "{shape: rectangle, h: 100, b: 20}"})
    assert list(Profile.objects.filter(catalog=form["catalog"]).values_list("name", "A")) == [("F 2", 20)]
    browser.post(f"/admin/profiles/catalog/{form['catalog']}/delete/", {"post": "yes"})
    assert not Profile.objects.filter(name="F 2").exists()


def test_the_admin_shows_built_in_profiles_and_changes_none(browser):
    assert "IPE 300" in browser.get("/admin/profiles/profile/?q=IPE300").text
    address = f"/admin/profiles/profile/{Profile.objects.get(name='IPE 300').pk}/"
    assert browser.get(address + "change/").status_code == 200
    assert [browser.post(address + action).status_code for action in ("change/", "delete/")] == [403, 403]
