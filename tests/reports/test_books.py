import io
import json
from dataclasses import replace

import pytest
from pypdf import PdfReader

import reports
from tests.reports.reading import APPROVED, FLOOR_BEAM, floor_result, pages_of
from traglast import CaseError, solve

OVERLOADED = FLOOR_BEAM | {"title": "Overloaded", "loads": [{"type": "distributed", "value": 300, "height": "top"}]}


@pytest.fixture(scope="module")
def entries():
    return [
        reports.BookEntry(FLOOR_BEAM, floor_result().to_dict(), APPROVED, "Approved"),
        reports.BookEntry(OVERLOADED, solve(OVERLOADED), replace(APPROVED, mark="B13", draft=True)),
    ]


def test_register_bookmarks_and_links_lead_to_each_certificate(entries):
    shares = []
    pdf = reports.book(entries, APPROVED, progress=shares.append)
    pages, reader = pages_of(pdf), PdfReader(io.BytesIO(pdf))
    starts = [index for index, text in enumerate(pages) if "Calculation certificate" in text]
    marks = {item.title: reader.get_destination_page_number(item) for item in reader.outline if isinstance(item, dict)}
    assert [marks["1 B12 · Floor beam B12"], marks["2 B13 · Overloaded"]] == starts
    assert f"B12 Floor beam B12 C01 Approved {floor_result().utilisation:.3f} PASS {starts[0] + 1}" in pages[1]
    assert f"FAIL {starts[1] + 1}" in pages[1]
    assert all(f"Page {i + 1} of {len(pages)} of the book" in text for i, text in enumerate(pages))

    def links(index):
        return [reader.get_page_number(link["/Dest"][0].get_object()) for link in reader.pages[index].annotations]

    assert links(1) == starts
    assert min(links(starts[1] + 1)) > starts[1]
    assert shares == sorted(shares) and 0 < shares[0] < shares[-1] < 1


def test_only_drafts_and_the_cover_of_a_book_with_drafts_carry_the_watermark(entries):
    pages = pages_of(reports.book(entries, APPROVED))
    assert ["DRAFT" in text for text in (pages[0], pages[2], pages[-1])] == [True, False, True]
    assert "DRAFT" not in " ".join(pages_of(reports.book(entries[:1])))


def test_every_case_is_attached(entries):
    pdf = reports.book(entries)
    assert json.loads(PdfReader(io.BytesIO(pdf)).attachments["002-case.json"][0]) == OVERLOADED
    with pytest.raises(CaseError, match="book of several cases"):
        reports.case_of(pdf)


def test_page_numbers_hold_when_the_register_takes_several_pages(entries):
    pages = pages_of(reports.book(entries[:1] * 50, options=reports.Options(length="summary")))
    starts = [index for index, text in enumerate(pages) if "Calculation certificate" in text]
    front = " ".join(pages[: starts[0]])
    assert starts[0] > 3
    assert all(f"PASS {start + 1} " in front for start in starts)


def test_an_empty_book_has_its_cover():
    assert "Certificates 0" in pages_of(reports.book([]))[0]
