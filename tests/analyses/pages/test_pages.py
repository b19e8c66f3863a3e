"""What the pages say and keep, without a browser."""

import json
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.test import Client

from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.queries import result_of
from analyses.cases.services import create_case, create_cases, revise
from analyses.firm.services import letterhead
from analyses.jobs import lifecycle, services
from analyses.jobs.models import Job
from analyses.signoff import services as signoff
from analyses.templatetags.pages import utilisation
from tests.analyses import world

COMBINED = world.FLOOR_BEAM.replace("height: top", "height: top, case: G") + (
    "load_cases: {G: permanent}\ncombinations: EN 1990\n"
)


def text(answer):
    return unescape(answer.text)


def test_a_taken_number_is_shown_at_its_field_and_what_was_typed_stays(pages, project):
    form = pages.post("/projects/new/", {"number": project.number, "name": "Second hall"}).context["form"]
    assert list(form.errors) == ["number"]
    assert form["name"].value() == "Second hall"


def test_a_change_from_an_old_form_is_refused(pages, project):
    url, data = f"/projects/{project.pk}/details/", {"number": "7", "name": "Hall", "status": "active", "version": 1}
    assert pages.post(url, data).status_code == 302
    assert "Someone has changed the project" in text(pages.post(url, data | {"name": "Shed"}))


def test_the_register_filters_and_its_pages_keep_the_filter(pages, engineer, project, revision, solve, floor_beam):
    solve(revision)
    create_cases(engineer, project, [draft_of(project, floor_beam)] * 51)
    url = f"/projects/{project.pk}/"
    assert pages.get(url, {"verdict": revision.case.verdict}).context["page"].rows == [revision.case]
    first = pages.get(url, {"verdict": "unsolved"})
    assert "?verdict=unsolved&cursor=" in text(first)
    last = pages.get(url, {"verdict": "unsolved", "cursor": first.context["page"].next})
    assert len(last.context["page"].rows) == 1


@pytest.mark.parametrize("url", ["/search/", "/projects/", "/profiles/"])
def test_a_bad_query_is_explained(pages, url):
    assert "Null characters are not allowed" in text(pages.get(url, {"text": "\0", "q": "\0"}))
    assert "start again from its first page" in text(pages.get(url, {"cursor": "x"}))


def test_an_analysis_without_checks_does_not_read_as_a_pass(pages, engineer, project, solve, floor_beam):
    revision = create_case(engineer, project, draft_of(project, floor_beam.partition("inelastic")[0]))
    solve(revision)
    page = text(pages.get(f"/cases/{revision.case_id}/"))
    assert "no proof of safety" in page
    assert "Pass" not in page


def test_a_utilisation_just_above_one_does_not_read_as_one():
    assert utilisation(1.0002, "fail")["text"] == "1.0002"


def test_a_failed_solve_gives_its_reason(pages, engineer, revision):
    job = services.submit(engineer, revision)
    Job.objects.filter(pk=job.pk).update(status="failed", error=lifecycle.error("invalid", "It is a mechanism."))
    assert "It is a mechanism." in text(pages.get(f"/cases/{revision.case_id}/"))


def test_another_combination_is_solved_once_and_leaves_the_result_alone(pages, engineer, project, solve):
    revision = create_case(engineer, project, draft_of(project, COMBINED))
    job = solve(revision)
    name = next(each["name"] for each in json.loads(job.result)["combinations"] if not each["governs"])
    url = f"/jobs/{job.pk}/combination/"
    world.finish(pages.post(url, {"combination": name}).context["view"])
    assert pages.post(url, {"combination": name}).context["shown"] == name
    assert (Job.objects.count(), result_of(revision)) == (2, job)
    assert pages.post(url, {"combination": "ULS 99"}).status_code == 400


def test_a_return_needs_a_reason_which_stays_beside_the_next_revision(pages_of, engineer, checker, revision, solve):
    solve(revision)
    signoff.submit(engineer, revision)
    url, pages = f"/cases/{revision.case_id}/", pages_of(checker)
    assert "Say what has to change" in text(pages.post(url, {"action": "return"}))
    pages.post(url, {"action": "return", "comment": "Add the plant load"})
    revise(engineer, revision.case, draft_of(revision.case.project, world.HEAVIER), 1)
    assert "Add the plant load" in text(pages.get(url))
    compared = pages.get(f"{url}comparison/?before=1&after=2").context
    assert compared["inputs"]["rows"] == [("/loads/0/value", "80 kN/m", "120 kN/m")]


def test_a_step_on_a_result_that_was_not_shown_is_refused_and_keeps_the_comment(
    pages_of, engineer, checker, revision, solve
):
    seen, _ = solve(revision), solve(revision)
    signoff.submit(engineer, revision)
    posted = {"action": "check", "job": seen.pk, "comment": "Hand calculation agrees"}
    page = text(pages_of(checker).post(f"/cases/{revision.case_id}/", posted))
    assert "not the result to be signed off" in page
    assert "Hand calculation agrees</textarea>" in page


def test_the_public_page_warns_of_a_superseded_revision(engineer, checker, project):
    code = world.with_history(engineer, checker, project).revisions.get(number=1).code
    page = text(Client().get(f"/standing/{code}/"))
    assert "Do not use it" in page
    assert project.name not in page


def test_the_public_page_does_not_show_an_approved_failure_as_a_pass(engineer, checker, project):
    revision = create_case(engineer, project, draft_of(project, world.HEAVIER), "B2", [])
    world.approved(revision, checker, "Propped until the slab has set")
    page = text(Client().get(f"/standing/{revision.code}/"))
    assert "Its verdict is" in page
    assert "banner pass" not in page


def test_a_file_that_is_no_pdf_is_not_valid(pages):
    assert "Unreadable" in text(pages.post("/verify/", {"file": SimpleUploadedFile("a.pdf", b"plain text")}))


def test_a_copy_is_a_new_case_that_is_queued(pages, project, revision):
    pages.post(f"/cases/{revision.case_id}/revisions/1/copy/", {"project": project.pk, "mark": "B13"})
    assert Case.objects.get(mark="B13").revisions.get().jobs.get().status == "queued"


def test_a_token_is_shown_once_and_works(pages):
    secret = pages.post("/settings/", {"name": "Excel", "days": 30}).context["secret"]
    assert Client().get("/api/v1/projects/", headers={"Authorization": f"Bearer {secret}"}).status_code == 200
    assert secret not in text(pages.get("/settings/"))


def test_a_new_password_keeps_the_session(pages_of, engineer):
    engineer.set_password("first-flange-1")
    engineer.save()
    posted = {"old_password": "first-flange-1", "new_password1": "second-web-2", "new_password2": "second-web-2"}
    assert "Your password is changed" in text(pages_of(engineer).post("/settings/password/", posted, follow=True))
    engineer.refresh_from_db()
    assert engineer.check_password("second-web-2")


def test_the_logo_stays_until_it_is_replaced_or_removed(pages_of, administrator):
    pages, url = pages_of(administrator), "/settings/letterhead/"
    pages.post(url, {"name": "Example", "logo": SimpleUploadedFile("logo.png", world.logo())})
    assert "not a readable PNG" in text(pages.post(url, {"logo": SimpleUploadedFile("logo.png", b"<svg/>")}))
    pages.post(url, {"name": "Example Engineering"})
    assert (letterhead().name, letterhead().logo) == ("Example Engineering", world.logo())
    pages.post(url, {"remove": "on"})
    assert letterhead().logo == b""


def test_the_pages_of_errors_need_no_request():
    assert "Something went wrong" in render_to_string("500.html")
    assert "could not understand" in render_to_string("400.html")
