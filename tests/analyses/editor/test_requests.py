"""The editor's requests, as its page sends them."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.services import revise
from analyses.editor import live
from analyses.editor.starting import STARTS
from analyses.jobs.models import Job
from analyses.projects.services import set_member
from profiles.services import create_catalog, save_profile
from tests.analyses.world import approved, finish
from traglast.case.reading import read_case


@pytest.fixture
def new(client, engineer, project):
    client.force_login(engineer)
    return reverse("editor:new", args=[project.pk])


@pytest.fixture
def edit(new, revision):
    return reverse("editor:edit", args=[revision.case_id])


@pytest.fixture
def ask(client, floor_beam):
    def ask(url, action, fields=(), **more):
        return client.post(url, {"do": action, "text": floor_beam, "based_on": 1, **dict(fields), **more}).json()

    return ask


@pytest.mark.parametrize("name", STARTS)
def test_each_template_is_drawn_passes_and_is_wholly_in_the_form(client, new, ask, name):
    desk = client.get(new, {"template": name}).context["desk"]
    assert (desk.tab, desk.sheet.elsewhere) == ("form", [])
    answer = ask(new, "preview", text=desk.text)
    assert answer["sketch"].startswith("<svg")
    assert "verdict pass" in answer["outcome"]


@pytest.mark.parametrize("name", STARTS)
def test_a_template_takes_the_code_of_its_project(client, new, project, name):
    project.design_code = "AISC 360-22"
    project.save()
    text = client.get(new, {"template": name}).context["desk"].text
    assert draft_of(project, text).case.design.code == "AISC 360-22"


def test_a_preview_stores_nothing_and_gives_an_error_no_verdict(new, ask):
    assert "verdict fail" in ask(new, "preview", {"/loads/0/value": "200 kN/m"})["outcome"]
    answer = ask(new, "preview", {"/loads/0/value": "200 kN"})
    assert "outcome" not in answer
    assert answer["problems"][0]["name"] == "/loads/0/value"
    assert not Case.objects.exists()
    assert not Job.objects.exists()


def test_an_error_in_the_yaml_has_its_line(new, ask):
    [problem] = ask(
        new, "preview", tab="yaml", text="kind: beam\nsupports: []\nloads: []\nmaterial: S355\nlength: 4 kN"
    )["problems"]
    assert (problem["line"], problem["label"]) == (5, "Line 5, length")


def test_a_case_with_many_rows_is_left_to_the_queue(client, new, ask, floor_beam, monkeypatch):
    monkeypatch.setattr(live, "solved", None)
    data = read_case(floor_beam)
    text = json.dumps(data | {"loads": [{"type": "point", "at": 2, "value": 9, "height": "top"}] * 150})
    assert "Calculate in the queue" in ask(new, "preview", text=text)["outcome"]
    url = ask(new, "solve", text=text)["job"]
    assert client.get(url).json()["open"]
    finish(Job.objects.get())
    assert "verdict fail" in client.get(url).json()["html"]


def test_a_search_can_be_stopped(client, new, ask):
    url = ask(new, "size")["job"]
    assert Job.objects.get().options == {"family": "IPE"}
    assert "stopped" in client.post(url).json()["html"]
    assert Job.objects.get().status == "cancelled"


def test_a_section_of_no_family_needs_one_chosen(new, ask):
    welded = {"/section": "{shape: i, h: 400, b: 180, tw: 8, tf: 14}"}
    assert "choose the family" in ask(new, "size", welded)["problems"][0]["message"]
    assert "job" in ask(new, "size", welded, family="HEB")


def test_saving_what_has_not_changed_makes_no_revision(edit, ask, revision):
    assert "saved" in ask(edit, "save", mark="B13")
    case = Case.objects.get()
    assert (case.newest, case.mark) == (1, "B13")


def test_a_change_to_approved_work_needs_a_reason(edit, ask, revision, checker):
    approved(revision, checker)
    assert ask(edit, "save", {"/section": "IPE 450"}, mark="B13")["problems"][0]["name"] == "reason"
    assert Case.objects.get().mark == "B12"
    assert "saved" in ask(edit, "save", {"/section": "IPE 450"}, reason="Plant on the floor")


def test_a_clash_saves_nothing_and_shows_both_values(edit, ask, revision, checker, project, floor_beam):
    revise(checker, revision.case, draft_of(project, floor_beam.replace("IPE 400", "IPE 500")), 1)
    answer = ask(edit, "save", {"/section": "IPE 450"})
    assert (answer["based_on"], Case.objects.get().newest) == (2, 2)
    assert 'value="IPE 450"' in answer["form"]
    assert "IPE 500" in answer["conflict"]
    assert "You both changed: Profile" in answer["conflict"]


def test_a_copy_opens_the_newest_text(client, new, revision, floor_beam):
    assert f"?copy={revision.case_id}" in client.get(new, {"q": "B12"}).content.decode()
    assert client.get(new, {"copy": revision.case_id}).context["desk"].text == floor_beam
    assert [client.get(new, asked).status_code for asked in ({"copy": "B12"}, {"template": "dome"})] == [404, 404]


def test_typed_text_stays_text(new, ask):
    markup = '"><i>x</i></textarea>'
    for tab in ("form", "yaml"):
        assert (
            "<i>" not in ask(new, "tab", {"/title": markup, "/notes": markup, "/loads/0/type": markup}, on=tab)["form"]
        )
    assert "NUL" in ask(new, "save", {"/title": "a\0b"})["problems"][0]["message"]


def test_a_viewer_may_not_edit_and_an_outsider_finds_nothing(client, new, edit, ask, engineer, project, checker):
    job, upload = ask(new, "size")["job"], reverse("editor:upload", args=[project.pk])
    set_member(engineer, project, checker, "viewer")
    client.force_login(checker)
    assert {client.get(url).status_code for url in (new, edit, upload)} | {client.post(job).status_code} == {403}
    for action in ("preview", "save", "size"):
        assert "does not allow" in ask(edit, action, {"/section": "IPE 450"})["problems"][0]["message"]
    project.restricted = True
    project.save()
    project.memberships.filter(user=checker).delete()
    assert {client.post(url, {"do": "save"}).status_code for url in (new, edit, upload, job)} == {404}
    client.logout()
    assert {client.get(url).status_code for url in (new, edit, upload, job, reverse("editor:profiles"))} == {302}


def test_files_in_any_encoding_become_cases_beside_a_bad_one(client, new, project, floor_beam):
    text = floor_beam.replace("Floor beam", "Träger").replace("\n", "\r\n")
    files = [SimpleUploadedFile(f"{name}.yaml", text.encode(name)) for name in ("utf-8-sig", "utf-16", "cp1252")]
    files += [SimpleUploadedFile("logo.png", b"\x89PNG\r\n\x1a\n\0\0\x81"), SimpleUploadedFile("empty.json", b"")]
    page = client.post(reverse("editor:upload", args=[project.pk]), {"files": files})
    assert [file["name"] for file in page.context["refused"]] == ["logo.png", "empty.json"]
    assert list(Case.objects.values_list("title", flat=True)) == ["Träger B12"] * 3
    assert Job.objects.count() == 3


def test_the_picker_finds_any_spelling(client, new):
    found = client.get(reverse("editor:profiles"), {"q": "ipe-300"}).context["profiles"]
    assert found[0].name == "IPE 300"


def test_a_mechanism_is_drawn_and_gets_no_verdict(new, ask):
    answer = ask(new, "preview", {"/supports/1/type": "custom"})
    assert answer["sketch"].startswith("<svg")
    assert answer["problems"]
    assert "outcome" not in answer


def test_a_frame_is_offered_one_profile_for_all_members(client, new, ask):
    text = client.get(new, {"template": "portal"}).context["desk"].text
    url = ask(new, "size", text=text)["job"]
    lightest = json.loads(finish(Job.objects.get()).result)["lightest"]
    html = client.get(url).json()["html"]
    assert f"Use {lightest}" in html
    assert "data-lightest" not in html
    assert ask(new, "profile", text=text, on=lightest)["form"].count(f'value="{lightest}"') == 3


def test_a_profile_of_the_firm_is_found_and_calculated(client, new, ask, administrator):
    catalog = create_catalog(administrator, "Welded girders")
    save_profile(administrator, catalog, "WG 600", {"shape": "i", "h": 600, "b": 300, "tw": 10, "tf": 20})
    assert "Welded girders" in client.get(reverse("editor:profiles"), {"q": "wg600"}).content.decode()
    assert "verdict pass" in ask(new, "preview", {"/section": "wg600"})["outcome"]
