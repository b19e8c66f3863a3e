import json

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from analyses.cases.drafts import draft_of
from analyses.cases.models import Case, Revision
from analyses.cases.services import revise
from analyses.editor import live
from tests.browsers import PASSWORD
from traglast.case.reading import read_case
from traglast.kinds import parse

pytestmark = pytest.mark.browser


@pytest.fixture
def start(browse, engineer, project):
    def start(template):
        page = browse(engineer)
        page.goto(reverse("editor:new", args=[project.pk]))
        page.get_by_role("link", name=template, exact=True).click()
        return page

    return start


def field(page, label):
    return page.get_by_label(label, exact=True)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shows(page, text):
    expect(page.locator("#editor:not(.pending) #summary")).to_contain_text(text)


def paste(page, label, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    field(page, label).press("ControlOrMeta+v")


def saved(page):
    press(page, "Save and calculate")
    page.wait_for_url("**/cases/*/")
    return Revision.objects.latest("created_at")


def test_a_beam_is_typed_mended_sized_and_saved(start, job_runner):
    page = start("Simple beam")
    shows(page, "Pass")
    field(page, "Length").fill("7,5 m")
    expect(field(page, "Support 2 position")).to_have_value("7,5 m")
    field(page, "Support 2 position").fill("7 500 mm")
    field(page, "Load 2 value").fill("12 kN")
    expect(field(page, "Load 2 value")).to_have_attribute("aria-invalid", "true")
    shows(page, "Not calculated")
    press(page, "Save and calculate")
    shows(page, "Not saved")
    expect(field(page, "Load 2 value")).to_be_focused()
    expect(field(page, "Load 2 value")).to_have_value("12 kN")
    field(page, "Load 2 value").fill("12 kN/m")
    shows(page, "Fail")
    expect(page.locator("#sketch")).to_contain_text("7.5")
    press(page, "Find the lightest profile")
    expect(field(page, "Profile")).not_to_have_value("IPE 360")
    shows(page, "Pass")
    lightest = field(page, "Profile").input_value()
    page.get_by_role("row").filter(has=page.locator("[data-lightest]")).locator(
        "xpath=preceding-sibling::tr[1]//button"
    ).click()
    shows(page, "Fail")
    press(page, f"Use {lightest}")
    shows(page, "Pass")
    field(page, "Mark").fill("B7")
    revision = saved(page)
    case = parse(json.loads(revision.document))
    assert (revision.case.mark, case.length, case.section, case.loads[1].value) == ("B7", 7.5, lightest, 12)
    assert revision.jobs.count() == 1


def test_a_curved_girder_is_built_in_the_form(start):
    page = start("Balcony")
    field(page, "Arc 1 radius").fill("20 ft")
    field(page, "Arc 1 angle").fill("60°")
    press(page, "Add load")
    expect(field(page, "Load 4 type")).to_be_focused()
    field(page, "Load 4 type").select_option("Torque")
    field(page, "Load 4 value").fill("2 kN·m")
    field(page, "Load 4 position").fill("30°")
    field(page, "Load 4 load case").fill("Q")
    press(page, "Browse the catalogs for profile")
    field(page, "Search by name").fill("shs 250x250x10")
    page.get_by_role("dialog").get_by_role("button", name="250x250x10").first.click()
    shows(page, "Pass")
    expect(page.locator("#sketch svg")).to_be_visible()
    data = read_case(saved(page).source)
    assert data["arcs"] == [{"radius": "20 ft", "angle": "60°"}]
    assert data["loads"][3] == {"type": "torque", "value": "2 kN·m", "at": "30°", "case": "Q"}
    assert "250x250x10" in data["section"]


def test_a_frame_gets_a_second_bay_from_a_spreadsheet(start):
    page = start("Portal")
    press(page, "Add node")
    paste(page, "Node 5 name", "E\t12,5\t4\r\nF\t12,5\t0\r\n")
    expect(field(page, "Node 6 name")).to_have_value("F")
    press(page, "Paste rows into Members")
    field(page, "Cells copied from a spreadsheet").fill("B2\tC\tE\tipe300\nC3\tF\tE\tHE 200 B")
    press(page, "Add the rows")
    field(page, "Member 4 hinges").select_option("End")
    press(page, "Add support")
    field(page, "Support 3 node").fill("F")
    press(page, "Remove load 2")
    expect(field(page, "Load 2 type")).to_have_count(0)
    shows(page, "Pass")
    expect(page.locator("#sketch")).to_contain_text("C3")
    case = parse(json.loads(saved(page).document))
    assert case.nodes["E"] == (12.5, 4)
    assert [(member.id, member.hinges) for member in case.members[3:]] == [("B2", ("end",)), ("C3", ())]
    assert (len(case.supports), len(case.loads)) == (3, 1)


def test_the_tabs_hold_one_case_and_broken_yaml_stays(start):
    page = start("Cantilever")
    field(page, "Title").fill("Canopy <b>: east")
    page.get_by_role("tab", name="YAML").click()
    text = field(page, "The case as YAML")
    typed = "# Agreed on site\n" + text.input_value().replace("IPE 300", "IPE 330  # in stock")
    text.fill(typed + "loads: [")
    page.get_by_role("tab", name="Form").click()
    expect(page.locator("#problems")).to_contain_text("ine")
    expect(text).to_have_value(typed + "loads: [")
    text.fill(typed)
    page.get_by_role("tab", name="Form").click()
    expect(field(page, "Title")).to_have_value("Canopy <b>: east")
    field(page, "Profile").fill("IPE 360")
    assert saved(page).source == typed.replace("IPE 330", "IPE 360")


def test_two_people_editing_at_once_lose_nothing(browse, engineer, checker, revision, floor_beam):
    page = browse(engineer)
    page.goto(reverse("editor:edit", args=[revision.case_id]))
    field(page, "Profile").fill("IPE 450")
    revise(checker, revision.case, draft_of(revision.case.project, floor_beam.replace("80 kN/m", "95 kN/m")), 1)
    press(page, "Save and calculate")
    expect(page.locator("#conflict")).to_contain_text("checker saved revision 2")
    expect(field(page, "Load 1 value")).to_have_value("95 kN/m")
    third = saved(page)
    assert third.number == 3
    assert third.source == floor_beam.replace("80 kN/m", "95 kN/m").replace("IPE 400", "IPE 450")


def test_a_slow_case_is_calculated_in_the_queue(start, job_runner, monkeypatch):
    monkeypatch.setattr(live, "SECONDS", 0)
    page = start("Monorail")
    shows(page, "Not solved")
    press(page, "Calculate in the queue")
    shows(page, "Pass")


def test_files_are_dropped_and_a_bad_one_is_mended(browse, engineer, project, floor_beam):
    page = browse(engineer)
    page.goto(reverse("editor:upload", args=[project.pk]))
    files = {"B1.yaml": floor_beam, "B2.yaml": floor_beam.replace("80 kN/m", "80 kN"), "B3.yml": floor_beam}
    transfer = page.evaluate_handle(
        """files => {
            const transfer = new DataTransfer();
            for (const name in files) transfer.items.add(new File([files[name]], name));
            return transfer;
        }""",
        files,
    )
    page.dispatch_event("main", "drop", {"dataTransfer": transfer})
    with page.expect_popup() as opened:
        press(page, "Mend in the editor")
    field(opened.value, "Load 1 value").fill("80 kN/m")
    saved(opened.value)
    assert sorted(Case.objects.values_list("mark", flat=True)) == ["B1", "B2", "B3"]


def test_being_signed_out_loses_nothing(start):
    page = start("Mast")
    field(page, "Title").fill("Floodlight")
    other = page.context.new_page()
    other.goto("/")
    press(other, "Sign out")
    field(other, "Username").fill("engineer")
    press(page, "Save and calculate")
    shows(page, "You are signed out")
    field(other, "Password").fill(PASSWORD)
    press(other, "Sign in")
    other.get_by_role("button", name="Sign out").wait_for()
    assert saved(page).case.title == "Floodlight"
