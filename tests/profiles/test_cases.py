"""The firm's profiles in cases and in sizing."""

import json

import pytest

from analyses.cases.drafts import draft_of
from analyses.cases.services import create_case
from analyses.jobs.services import submit
from profiles.resolve import family_sections
from tests.analyses.world import finish
from tests.sections.tables import PLAIN
from traglast.errors import CaseError


@pytest.fixture
def naming(engineer, project, floor_beam):
    return lambda name: create_case(engineer, project, draft_of(project, floor_beam.replace("IPE 400", name)))


def sections(revision):
    return json.loads(revision.document)["sections"]


def test_a_case_names_a_firm_profile(catalog, naming, solve):
    own, built_in = naming("g-400"), naming("IPE 400")
    assert sections(own)["G 400"]["reference"] == "Firm's catalog 'Girders'"
    # G 400 has the makers' figures for IPE 400.
    assert solve(own).load_factor == pytest.approx(solve(built_in).load_factor, rel=0.005)


def test_editing_a_catalog_changes_no_stored_revision(admin_api, catalog, upload, naming, solve):
    revision = naming("G 400")
    document, result = revision.document, solve(revision).result
    upload("name,h,b,tw,tf\nG 400,400,200,10,20")
    assert sections(naming("G 400"))["G 400"]["tf"] == 20
    admin_api.delete(catalog)
    revision.refresh_from_db()
    assert (revision.document, solve(revision).result) == (document, result)
    with pytest.raises(CaseError, match="no profile is named 'G 400'"):
        naming("G 400")


def test_the_newest_catalog_comes_first(api, upload, naming):
    for name, tf in (("Old", 14), ("New", 15)):
        upload(f"name,h,b,tw,tf\nIPE400,400,180,9,{tf}", query=f"catalog={name}")
    assert sections(naming("IPE 400"))["IPE400"]["tf"] == 15
    assert family_sections("ipe")["IPE400"]["tf"] == 15
    found = api.get("/api/v1/profiles/?q=IPE400&family=IPE").json()["results"]
    assert [each["shadowed"] for each in found] == [False, True, True]


@pytest.mark.parametrize(("family", "lightest"), [("G", "G 400"), ("girders", "G 400"), ("IPE", "IPE 400")])
def test_sizing_takes_a_family_or_a_catalog(upload, engineer, revision, family, lightest):
    """The floor beam needs 1.71 · 160 kNm, which is more than the plastic moment of the 300 size, 223 kNm."""
    upload(PLAIN + "G 600,600,220,12,19,24,156,92080,3387,165,2846000\n")
    result = json.loads(finish(submit(engineer, revision, "size", family=family)).result)
    assert (result["family"], result["lightest"]) == (family, lightest)


def test_an_unknown_family_is_refused_with_the_nearest(catalog):
    with pytest.raises(CaseError, match="nearest are Girders") as refused:
        family_sections("Girder")
    assert refused.value.problems[0].pointer == "/family"
