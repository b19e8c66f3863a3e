from pathlib import Path

import pytest
from playwright.sync_api import expect

from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.services import create_case
from analyses.editor import live
from analyses.jobs.services import submit
from profiles.models import Profile

pytestmark = pytest.mark.browser

EXAMPLES = Path(__file__).parents[3] / "examples"


def field(page, label):
    return page.get_by_label(label, exact=True)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def verdict(page):
    return page.get_by_role("region", name="Verdict")


def test_from_signing_in_to_a_signed_certificate(browse, job_runner, django_user_model, monkeypatch):
    monkeypatch.setattr(live, "SECONDS", 120)
    engineer, checker = (django_user_model.objects.create_user(name) for name in ("engineer", "checker"))
    page = browse(engineer)
    follow(page, "New project")
    field(page, "Number").fill("2026-014")
    field(page, "Name").fill("Warehouse")
    press(page, "Create project")
    follow(page, "Members")
    field(page, "Person").select_option(label="checker (checker)")
    press(page, "Give the role")

    follow(page, "New case")
    follow(page, "Simple beam")
    field(page, "Mark").fill("B7")
    field(page, "Load 2 value").fill("30 kN/m")
    press(page, "Save and calculate")
    expect(verdict(page)).to_contain_text("Fail")

    follow(page, "Edit")
    press(page, "Find the lightest profile")
    expect(field(page, "Profile")).not_to_have_value("IPE 360")
    field(page, "Reason for the change").fill("Heavier profile")
    press(page, "Save and calculate")
    expect(verdict(page)).to_contain_text("Pass")
    press(page, "Submit for checking")
    expect(page.get_by_text("It waits for a")).to_be_visible()
    expect(page.get_by_role("button", name="Mark as checked")).to_have_count(0)

    second = browse(checker)
    second.get_by_role("link", name="B7").click()
    field(second, "Comment").fill("Critical moment compared with the three-factor formula")
    press(second, "Mark as checked")
    press(second, "Approve and sign")
    with second.expect_download() as download:
        follow(second, "Signed PDF")
    assert download.value.suggested_filename == "2026-014-B7-rev-2.pdf"
    pdf = download.value.path().read_bytes()
    revision = Case.objects.get().revisions.get(number=2)
    assert pdf == bytes(revision.certificate.pdf)

    follow(second, "Verify")
    field(second, "Certificate (PDF)").set_input_files({"name": "B7.pdf", "mimeType": "application/pdf", "buffer": pdf})
    press(second, "Verify")
    expect(second.locator(".banner .word")).to_have_text(["✓ Valid", "✓ Stands"])
    stranger = browse()
    stranger.goto(f"/standing/{revision.code}/")
    expect(stranger.get_by_text("This revision is approved and stands.")).to_be_visible()


@pytest.mark.parametrize("example", ["plastic-beam", "balcony", "steel-portal"])
def test_each_kind_of_result_shows_its_figures_and_its_working(browse, engineer, project, solve, example):
    revision = create_case(engineer, project, draft_of(project, (EXAMPLES / f"{example}.yaml").read_text()))
    job = solve(revision)
    page = browse(engineer)
    page.set_viewport_size({"width": 768, "height": 1024})
    page.goto(f"/cases/{revision.case_id}/")
    expect(verdict(page)).to_contain_text(f"{job.utilisation:.3f}")
    page.locator(".readable").first.hover()
    expect(page.locator(".readable output").first).to_contain_text("kNm at")
    page.locator(".worked summary").first.press("Enter")
    expect(page.locator(".step").last).to_contain_text("Utilisation")
    page.get_by_text("Reactions and other tables").click()
    expect(page.locator(".tables")).to_contain_text("Reactions")
    assert page.evaluate("document.documentElement.scrollWidth") <= 768


def test_a_diagram_shows_the_value_under_the_pointer_for_the_chosen_combination(browse, job_runner, engineer, project):
    """qL²/8 on 4 m: 20 kNm under G alone, and 60 kNm under three times G."""
    case = {
        "kind": "beam",
        "length": 4,
        "section": "IPE 300",
        "material": "S235",
        "supports": [{"at": 0, "type": "fork"}, {"at": 4, "type": "fork"}],
        "load_cases": {"G": "permanent"},
        "combinations": [
            {"name": name, "limit_state": "ultimate", "factors": {"G": factor}}
            for name, factor in (("Once", 1), ("Thrice", 3))
        ],
        "loads": [{"type": "distributed", "value": 10, "height": "top", "case": "G"}],
    }
    revision = create_case(engineer, project, draft_of(project, case))
    page = browse(engineer)
    page.goto(f"/cases/{revision.case_id}/")
    press(page, "Solve")
    moment = page.locator('[data-figure="moment"] .readable')
    moment.hover()
    expect(moment.locator("output")).to_have_text("60 kNm at 2 m")
    field(page, "Combination").select_option("Once")
    expect(page.locator("#diagrams dd").first).to_have_text("Once")
    moment.hover(position={"x": moment.bounding_box()["width"] / 2, "y": 20})
    expect(moment.locator("output")).to_have_text("20 kNm at 2 m")
    moment.press("End")
    expect(moment.locator("output")).to_have_text("0 kNm at 4 m")
    page.get_by_text("Reactions and other tables").click()
    expect(page.locator("table", has_text="Force, upward").get_by_role("cell")).to_have_text(["0", "20", "4", "20"])


def test_a_waiting_job_shows_its_bar_and_can_be_cancelled(browse, engineer, revision):
    submit(engineer, revision)
    page = browse(engineer)
    page.goto(f"/cases/{revision.case_id}/")
    expect(page.get_by_role("progressbar")).to_be_visible()
    press(page, "Cancel")
    expect(page.get_by_role("heading", name="The solve was cancelled")).to_be_visible()


def test_a_sweep_and_a_book_appear_when_their_jobs_end(browse, job_runner, engineer, revision):
    page = browse(engineer)
    page.goto(f"/cases/{revision.case_id}/")
    press(page, "Solve")
    expect(verdict(page)).to_be_visible()
    follow(page, "Sweeps")
    field(page, "Over the values").fill("3 to 5 m step 1")
    press(page, "Start the sweep")
    expect(page.locator("figure")).to_have_count(2)
    expect(page.locator("tbody td:first-child")).to_have_text(["3 m", "4 m", "5 m"])
    follow(page, "2026-001 Warehouse")
    follow(page, "Book and export")
    press(page, "Build the book")
    with page.expect_download() as download:
        follow(page, "Download the book")
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_a_table_is_previewed_mapped_and_imported(browse, administrator):
    table = b"name,h [mm],b [mm],tw [mm],Blech\nG1,400,200,8,1.4\nG2,500,200,8,1.6\n"
    page = browse(administrator)
    follow(page, "Profiles")
    follow(page, "Import a table")
    page.get_by_label("Table").set_input_files({"name": "girders.csv", "mimeType": "text/csv", "buffer": table})
    expect(page.get_by_text("Nothing can be imported")).to_be_visible()
    field(page, "tf").select_option(label="5: Blech")
    expect(page.locator("#id_column_tf [selected]")).to_have_text("5: Blech")
    field(page, "Unit of tf").fill("cm")
    field(page, "Unit of tf").press("Enter")
    expect(page.get_by_role("row", name="G2").get_by_role("cell").nth(3)).to_have_text("16")
    assert not Profile.objects.filter(name="G2").exists()
    expect(page.locator(".htmx-request")).to_have_count(0)
    press(page, "Import")
    follow(page, "G2")
    expect(page.get_by_role("img", name="Cross-section")).to_be_visible()
    assert Profile.objects.get(name="G2").tf == 16


def test_the_api_reference_and_the_admin_work_under_the_policy(browse, administrator):
    page = browse(administrator)
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("/api/v1/projects/").first).to_be_visible()
    page.goto(f"/admin/auth/user/{administrator.pk}/change/")
    expect(page.get_by_text("Chosen groups")).to_be_visible()
