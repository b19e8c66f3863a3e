import io
import uuid

import pypdf
import pytest
from rest_framework.test import APIClient

from analyses.api.problems import Conflict
from analyses.cases.drafts import draft_of
from analyses.cases.services import create_case, revise
from analyses.certificates import keys
from analyses.certificates.headings import heading_of, project_heading
from analyses.certificates.models import Signer
from analyses.firm.services import set_letterhead
from analyses.signoff import services as signoff
from project import first_start
from project.cli import main
from reports import signing
from tests.analyses.world import FLOOR_BEAM, HEAVIER, approved, finish, logo, solved
from tests.reports.reading import pages_of, text_of


def pdf_of(api, job, asked=""):
    return api.get(f"/api/v1/jobs/{job.pk}/certificate.pdf?{asked}").content


def verify(api, pdf):
    return api.post("/api/v1/certificates/verify/", pdf, content_type="application/pdf").json()


def test_a_draft_has_the_archives_heading_and_a_watermark_on_every_sheet(api, administrator, revision):
    set_letterhead(administrator, "Example Engineering", logo())
    pdf = pdf_of(api, solved(revision))
    for page in pages_of(pdf):
        assert all(
            text in page for text in ("Example Engineering", "2026-001", "Warehouse", "B12", "engineer", "DRAFT")
        )
    assert verify(api, pdf)["signature"]["status"] == "unsigned"


def test_options_are_query_parameters(api, revision):
    job = solved(revision)
    pdf = pdf_of(api, job, "length=summary&paper=letter&units=us&language=DE")
    assert pypdf.PdfReader(io.BytesIO(pdf)).pages[0].mediabox.width == 612
    assert "ENTWURF" in text_of(pdf) and "kip" in text_of(pdf)
    assert len(pages_of(pdf)) < len(pages_of(pdf_of(api, job)))
    assert api.get(f"/api/v1/jobs/{job.pk}/certificate.pdf?paper=A3").json()["errors"][0]["pointer"] == "/paper"


def test_after_approval_every_download_is_the_signed_file(api, administrator, project_id, revision, checker):
    job = approved(revision, checker)
    issued = pdf_of(api, job)
    assert "DRAFT" not in text_of(issued) and "checker" in pages_of(issued)[0]
    set_letterhead(administrator, "Renamed")
    api.patch(f"/api/v1/projects/{project_id}/", {"name": "Depot"})
    later = solved(revision)
    assert pdf_of(api, job, "language=de") == issued
    assert api.get(f"/api/v1/cases/{revision.case_id}/revisions/1/certificate.pdf").content == issued
    assert "DRAFT" in text_of(pdf_of(api, later))


def test_a_returned_revision_loses_its_checkers_name(engineer, checker, project, revision):
    job = solved(revision)
    signoff.submit(engineer, revision)
    signoff.check(checker, revision)

    def heading():
        return heading_of(job, project_heading(project), revision.sign_offs.order_by("id"))

    assert (heading().checker.name, heading().draft) == ("checker", True)
    assert heading().status_url == f"http://testserver/standing/{revision.code}/"
    signoff.send_back(checker, revision, "On second thought")
    assert heading().checker is None


def test_verification_finds_any_change(api, revision, checker):
    issued = pdf_of(api, approved(revision, checker))
    proof = verify(api, issued)
    assert (proof["signature"]["status"], proof["signature"]["self_generated"]) == ("valid", True)
    assert (proof["standing"]["stands"], proof["standing"]["mark"]) == (True, "B12")
    for changed in (issued + b"\n% note\n", issued[:200] + bytes([issued[200] ^ 1]) + issued[201:]):
        assert (verify(api, changed)["signature"]["status"], verify(api, changed)["standing"]) == ("changed", None)
    assert verify(api, b"")["signature"]["status"] == "unreadable"


def test_only_the_code_on_the_sheet_tells_a_stranger_the_standing(revision):
    answers = [APIClient().get(f"/api/v1/standing/{code}/") for code in (revision.code, revision.pk, revision.case_id)]
    assert [answer.status_code for answer in answers] == [200, 404, 404]
    assert answers[0].json()["stands"] is False


def test_the_firms_key_signs_and_older_certificates_stay_valid(
    api, engineer, checker, project, revision, settings, tmp_path
):
    older = pdf_of(api, approved(revision, checker))
    settings.SIGNING_KEY = tmp_path / "firm.pem"
    settings.SIGNING_KEY.write_bytes(signing.generate_key("Own key"))
    newer = pdf_of(api, approved(create_case(engineer, project, draft_of(project, FLOOR_BEAM)), checker))
    assert [verify(api, pdf)["signature"]["status"] for pdf in (older, newer)] == ["valid", "valid"]
    assert verify(api, newer)["signature"]["signer"].startswith("Own key")
    assert Signer.objects.exclude(key="").count() == 1
    assert b"PRIVATE" not in api.get("/api/v1/firm/signing-certificate.pem").content


def test_without_a_usable_key_nothing_is_approved(revision, checker, settings, tmp_path):
    settings.SIGNING_KEY = tmp_path / "missing.p12"
    with pytest.raises(Conflict, match="TRAGLAST_SIGNING_KEY"):
        approved(revision, checker)
    revision.refresh_from_db()
    assert revision.status == "checked"


def test_the_generated_key_is_kept_and_the_command_line_trusts_it(api, revision, checker, tmp_path, monkeypatch):
    monkeypatch.setenv("TRAGLAST_DATA_DIR", str(tmp_path))
    monkeypatch.setattr("logging.disable", lambda level: None)
    first_start.publish_certificates()
    first_start.publish_certificates()
    assert len(keys.trusted_certificates()) == 1
    (tmp_path / "issued.pdf").write_bytes(pdf_of(api, approved(revision, checker)))
    assert main(["verify", str(tmp_path / "issued.pdf")]) == 0


def test_a_worker_builds_the_book_in_the_order_of_the_marks(api, engineer, checker, project, revision, run_jobs):
    approved(revision, checker)
    solved(create_case(engineer, project, draft_of(project, HEAVIER.replace("Floor beam B12", "Trimmer")), "B2"))
    create_case(engineer, project, draft_of(project, FLOOR_BEAM), "Unsolved")
    job = api.post(f"/api/v1/projects/{project.pk}/books/", {"length": "summary"})["Location"]
    assert api.get(job + "book.pdf").status_code == 409
    run_jobs()
    assert api.get(job).json()["result"]["certificates"] == 2
    text = text_of(api.get(job + "book.pdf").content)
    assert text.index("Trimmer") < text.index("Floor beam B12") and "Unsolved" not in text
    assert api.get(job + "certificate.pdf").status_code == 409


def test_a_book_of_approved_work_takes_the_revision_that_stands(api, engineer, checker, project, revision):
    url = f"/api/v1/projects/{project.pk}/books/"
    assert api.post(url, {"approved_only": True}).status_code == 409
    approved(revision, checker)
    solved(revise(engineer, revision.case, draft_of(project, HEAVIER), 1, "More load"))
    assert api.post(url, {"cases": [revision.case_id, uuid.uuid4()]}).json()["errors"][0]["pointer"] == "/cases/1"
    book = finish(project.jobs.get(pk=api.post(url, {"approved_only": True}).json()["id"]))
    assert "DRAFT" not in text_of(bytes(book.file))
