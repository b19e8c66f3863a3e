"""Awkward text and large cases: nothing is lost, clipped or overlapped."""

import io
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

import reports
from tests.reports.geometry import faults
from tests.reports.reading import APPROVED, FLOOR_BEAM, floor_result, logo, pages_of, text_of
from traglast import solve
from traglast.result import Check, Notice

SUMMARY = reports.Options(length="summary")
TEXT_FIELDS = ("firm", "project_number", "project_name", "client", "site", "mark", "revision", "approval_reason")


def everywhere(text):
    """A case and a heading with this text in each place that takes any."""
    name = text[:100].strip()
    case = FLOOR_BEAM | {
        "title": text,
        "notes": text,
        "sections": {name: "IPE 400"},
        "section": name,
        "load_cases": {name: "permanent"},
        "combinations": [{"name": name, "limit_state": "service", "factors": {name: 1}}],
        "loads": [FLOOR_BEAM["loads"][0] | {"case": name}],
    }
    people = dict.fromkeys(("originator", "checker", "approver"), reports.SignOff(text))
    return case, solve(case), replace(APPROVED, **dict.fromkeys(TEXT_FIELDS, text), **people)


@pytest.mark.parametrize(
    "name",
    ["Łódź Příčník Győr Țară İşçi Þórður", "Δοκός Балка Їжак Ђорђе", "ձող კოჭი"],
    ids=["latin", "greek-cyrillic", "armenian-georgian"],
)
def test_names_in_european_scripts_keep_every_letter(name):
    pages = pages_of(reports.certificate(*everywhere(name), SUMMARY))
    assert pages[0].count(name) >= 3
    assert "[U+" not in " ".join(pages)


def test_a_letter_without_a_glyph_is_named_and_a_loose_accent_is_composed():
    assert "Träger [U+6881]" in text_of(reports.certificate(FLOOR_BEAM | {"title": "Tra\u0308ger 梁"}, floor_result()))


def test_markup_stays_text(tmp_path):
    (tmp_path / "a.png").write_bytes(logo())
    text = f'<b>B&amp;1 $M_y$ {{}} (\\) <img src="{tmp_path / "a.png"}"/>'
    case, result, heading = everywhere(text)
    pdf = reports.certificate(case, result, replace(heading, logo=b""), reports.Options(language="de"))
    assert text.replace(" ", "") in text_of(pdf).replace(" ", "")
    assert not any(page.images for page in PdfReader(io.BytesIO(pdf)).pages)
    assert "<b>B&" in "".join(ElementTree.fromstring(reports.svg(reports.sketch(case))).itertext())


@pytest.mark.parametrize("text", ["Träger über dem Tor " * 60, "W" * 700], ids=["words", "one-word"])
def test_very_long_text_fits_and_is_printed_whole(text):
    pdf = reports.certificate(*everywhere(text), reports.Options(paper="Letter"))
    pages = pages_of(pdf)
    assert "Contents" in pages[1]
    assert "".join(text.split()) in "".join(" ".join(pages).split())
    assert not faults(pdf, pages=[0, 1, 2, 3, len(pages) - 1])


def test_long_notes_run_over_sheets_without_losing_a_line():
    notes = "\n".join(f"note{i}." for i in range(300))
    text = text_of(reports.certificate(FLOOR_BEAM | {"notes": notes}, floor_result()))
    assert all(line in text for line in notes.split())


@pytest.mark.parametrize("data", [b"no image", logo()[:60], b"<svg/>"])
def test_a_damaged_logo_and_control_characters_cost_no_certificate(data):
    heading = replace(APPROVED, logo=data, firm="A\x00\x02B\x03\ud800 C", status_url="x" * 5000)
    assert "A B C" in pages_of(reports.certificate(FLOOR_BEAM, floor_result(), heading, SUMMARY))[0]


def test_many_warnings_leave_the_first_sheet_one_sheet_and_are_all_listed():
    warnings = tuple(Notice(code="long", message=f"Warning {i}: {'far too long ' * 40}") for i in range(30))
    pages = pages_of(reports.certificate(FLOOR_BEAM, floor_result().model_copy(update={"warnings": warnings})))
    assert "more: see chapter 1" in pages[0]
    assert "Contents" in pages[1]
    assert all(f"Warning {i}:" in " ".join(pages[1:]) for i in range(30))


def with_checks(checks):
    return text_of(reports.certificate(FLOOR_BEAM, floor_result().model_copy(update={"checks": tuple(checks)})))


@pytest.mark.parametrize(("failing", "listed"), [(5, 200), (230, 230)])
def test_a_long_table_of_checks_is_cut_and_loses_no_failure(failing, listed):
    shares = [0.5] * (300 - failing) + [1.5] * failing
    text = with_checks(
        Check(id="shear", title="Shear", clause="", member=f"m{i}.", utilisation=u, status="fail" if u > 1 else "pass")
        for i, u in enumerate(shares)
    )
    assert f"The {listed} most critical of 300 checks." in text
    assert all(f"m{i}." in text for i in range(300 - failing, 300))
    assert len(set(re.findall(r"\bm\d+\.", text))) == listed


def test_one_reason_for_several_members_is_given_once():
    reasons = {"a": "No rule.", "b": "No rule.", "c": "Too slender."}
    text = with_checks(
        Check(id="shear", title="Shear", clause="", member=member, status="unchecked", reason=reason)
        for member, reason in reasons.items()
    )
    assert "Shear member a, b No rule." in text
    assert "Shear member c Too slender." in text


def test_fifty_spans():
    case = FLOOR_BEAM | {"length": 200, "supports": [{"at": 4 * i, "type": "fork"} for i in range(51)]}
    points = [{"type": "point", "at": 4 * i + 1.5, "value": 20 + i, "height": "top"} for i in range(50)]
    case["loads"] = [*FLOOR_BEAM["loads"], *points]
    pdf = reports.certificate(case, solve(case), APPROVED)
    with_supports = [text for text in pages_of(pdf) if "fork fixed" in text]
    assert len(with_supports) > 1
    assert all("No. At [m] Type" in text for text in with_supports)
    assert sum(text.count("fork fixed") for text in with_supports) == 51
    assert not faults(pdf)


def test_two_hundred_combinations():
    own = [{"name": f"Set {i}", "limit_state": "service", "factors": {"G": 0.5 + i / 400}} for i in range(200)]
    case = FLOOR_BEAM | {"load_cases": {"G": "permanent"}, "combinations": own}
    case["loads"] = [FLOOR_BEAM["loads"][0] | {"case": "G"}]
    pdf = reports.certificate(case, solve(case), APPROVED)
    pages = pages_of(pdf)
    listing = [text for text in pages if re.search(r"Set \d+ service", text)]
    assert "combination Set 199" in pages[0]
    assert all(f"Set {i} service" in " ".join(pages) for i in range(200))
    assert len(listing) > 3
    assert all("Combination Limit state Factors" in text for text in listing)
    assert not faults(pdf, pages=range(6))
