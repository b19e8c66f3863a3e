import io
import math
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader, PdfWriter

import reports
from reports.first_sheet import qr_code
from tests.reports.geometry import faults
from tests.reports.reading import APPROVED, FLOOR_BEAM, floor_result, numbers_in, pages_of, shows, text_of
from traglast import CaseError, __version__, solve
from traglast.case.sections import SectionInput
from traglast.result import Check, Notice
from traglast.sections import resolve_section


def made(case=FLOOR_BEAM, heading=APPROVED, **options):
    return reports.certificate(case, solve(case), heading, reports.Options(**options))


def test_every_sheet_has_the_whole_title_block():
    pdf = made()
    pages = pages_of(pdf)
    wanted = ["Example Engineering", "2026-014 · Warehouse", "Example client", "B12", "C01", f"Traglast {__version__}"]
    wanted += ["engineer", "checker", "approver", "2026-03-02", "2026-03-03", "2026-03-04", "0123456789ab"]
    for number, text in enumerate(pages, 1):
        assert [item for item in [*wanted, f"{number} of {len(pages)}"] if item not in text] == []
        assert "DRAFT" not in text
    assert all(len(page.images) == 1 for page in PdfReader(io.BytesIO(pdf)).pages)


def test_without_an_approval_every_sheet_is_watermarked():
    assert all("DRAFT" in text for text in pages_of(reports.certificate(FLOOR_BEAM, floor_result())))


def test_statics_show_the_closed_forms():
    """q·l²/8, q·l/2 and 5·q·l⁴/(384·E·I), with the tabulated Iy of an IPE 400."""
    text = text_of(made())
    assert "160 kNm at x = 2 m" in text
    assert "−160 kN at x = 4 m" in text
    assert shows(numbers_in(text), 1e3 * 5 * 80 * 4**4 / (384 * 210e6 * 23130e-8), rel=1e-3)


def test_us_units_reach_every_number():
    text = text_of(made(units="US"))
    assert shows(numbers_in(text), floor_result().buckling.critical_moment / 1.3558179)
    assert "51.49 ksi" in text
    assert not re.search(r"kN|N/mm|\d (mm|cm|m)\b", re.sub(r"t ≤ \d+ mm", "", text))


def test_the_paper_is_a4_or_letter():
    sizes = [PdfReader(io.BytesIO(made(paper=paper))).pages[0].mediabox[2:] for paper in ("A4", "Letter")]
    assert [[round(side) for side in size] for size in sizes] == [[595, 842], [612, 792]]


def test_the_same_input_gives_the_same_bytes():
    assert made() == made()


def test_threads_do_not_disturb_each_other():
    def titled(index):
        return reports.certificate(FLOOR_BEAM | {"title": "ÄЖΩŁ"[index % 4] * 5}, floor_result(), APPROVED)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(2e-4)
    try:
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(titled, range(8)))
    finally:
        sys.setswitchinterval(interval)
    assert together == [titled(index) for index in range(4)] * 2


def test_the_attached_case_solves_to_the_attached_result():
    pdf = made()
    assert reports.case_of(pdf) == FLOOR_BEAM
    assert solve(reports.case_of(pdf)).to_dict() == reports.result_of(pdf)


def test_a_pdf_without_a_case_is_refused_with_the_cause():
    writer, blank = PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    writer.write(blank)
    with pytest.raises(CaseError, match="no attachment"):
        reports.case_of(blank.getvalue())
    with pytest.raises(CaseError, match="cannot be read"):
        reports.case_of(made()[:3000])


def test_contents_and_bookmarks_name_the_sheet_of_each_chapter():
    pdf = made()
    pages, reader = pages_of(pdf), PdfReader(io.BytesIO(pdf))
    chapters = [item for item in reader.outline if isinstance(item, dict)][1:]
    assert len(chapters) > 5
    for item in chapters:
        sheet = reader.get_destination_page_number(item)
        assert item.title in pages[sheet]
        assert f"{item.title} {sheet + 1}" in pages[1]


def test_an_analysis_without_a_check_never_reads_as_a_pass():
    text = text_of(made({key: value for key, value in FLOOR_BEAM.items() if key != "inelastic"}))
    assert "NOT CHECKED" in text
    assert "no proof of safety" in text
    assert "PASS" not in text


def test_the_first_sheet_names_warnings_and_what_was_not_checked():
    missing = Check(id="web", title="Web buckling", clause="", status="unchecked", reason="The web is slender.")
    changes = {"verdict": "unchecked", "checks": (*floor_result().checks, missing), "out_of_scope": ("Fatigue",)}
    changes["warnings"] = (Notice(code="span", message="The span is unusual.", pointer="/length"),)
    heading = replace(APPROVED, approval_reason="The web is checked by hand.")
    first = pages_of(reports.certificate(FLOOR_BEAM, floor_result().model_copy(update=changes), heading))[0]
    wanted = ["Safety is not shown", "Web buckling: The web is slender.", "The span is unusual. [/length]", "Fatigue"]
    assert [item for item in [*wanted, "Utilisation so far", heading.approval_reason] if item not in first] == []


def test_a_failure_shows_its_utilisation_above_one():
    case = FLOOR_BEAM | {"loads": [{"type": "distributed", "value": 120, "height": "top"}]}
    assert f"Utilisation {1.5 * floor_result().utilisation:.3f} > 1 FAIL" in text_of(made(case))


def test_a_series_tells_where_its_values_lie_in_the_svg():
    moment = next(figure for figure in reports.figures(FLOOR_BEAM, floor_result()) if figure.id == "moment")
    (series,) = moment.series
    peak = series.y.index(max(series.y))
    assert (series.x[peak], series.y[peak], series.unit) == (pytest.approx(2), pytest.approx(160), "kNm")
    drawn = " ".join(element.get("points", "") for element in ElementTree.fromstring(reports.svg(moment.drawing)))
    points = [tuple(map(float, pair.split(","))) for pair in drawn.split()]
    assert min(math.dist(point, (series.left[peak], series.top[peak])) for point in points) < 0.02
    assert series.top[peak] > series.top[0], "a sagging moment hangs below the axis"


def test_a_sketch_is_drawn_of_a_beam_that_cannot_be_solved():
    case = FLOOR_BEAM | {"section": "IPE 4", "supports": [], "loads": [{"type": "point", "at": 900, "value": 12}]}
    drawing = reports.sketch(case)
    assert "12\xa0kN" in reports.svg(drawing)
    assert drawing.box.width < 520


@pytest.mark.parametrize(
    "spec",
    [
        {"shape": "i", "h": 600, "b": 300, "tw": 10, "tf": 20, "b_bottom": 150, "tf_bottom": 12},
        {"shape": "channel", "h": 300, "b": 100, "tw": 9.5, "tf": 15, "r": 15},
        {"shape": "tee", "h": 200, "b": 180, "tw": 9, "tf": 14},
        {"shape": "rhs", "h": 100, "b": 200, "tw": 8, "tf": 8},
        {"shape": "rectangle", "h": 300, "b": 12},
    ],
    ids=lambda spec: spec["shape"],
)
def test_a_section_is_drawn_to_scale(spec):
    drawing = reports.section_drawing(resolve_section(SectionInput(**spec), {}, ""))
    contour = drawing.shapes[0].box
    assert contour.width / contour.height == pytest.approx(spec["b"] / spec["h"], rel=1e-6)
    assert f"= {spec['h']}<" in reports.svg(drawing)
    assert not faults(made(FLOOR_BEAM | {"section": spec}, length="summary"), pages=[1, 2])


def test_the_qr_code_has_its_three_finder_patterns():
    runs = [shape.box for shape in qr_code(APPROVED.status_url).shapes]
    module = min(run.width for run in runs)
    corners = {(round(r.left / module), round(-r.top / module)) for r in runs if round(r.width / module) == 7}
    size = round(1 / module)
    assert {(0, 0), (0, 6), (size - 7, 0), (size - 7, 6), (0, size - 7), (0, size - 1)} <= corners


def test_certificates_load_neither_django_nor_the_signing_library():
    code = "import sys, reports; sys.exit(bool({'django', 'pyhanko', 'pypdf'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_first_sheet_names_what_the_case_did_not_ask_for():
    unasked = ("Resistance to a design code", "Shear, and local buckling", "Deflection: the case sets no limit")
    designed = FLOOR_BEAM | {"design": {"code": "EN 1993-1-1:2005"}, "deflection_limit": "L/250"}
    for case, named in ((FLOOR_BEAM, True), (designed, False)):
        first = pages_of(reports.certificate(case, solve(case)))[0]
        assert [text in first for text in unasked] == [named] * 3


def test_an_envelope_labels_both_bounds_and_names_no_combination_for_a_zero():
    factors = {"Heavy": 1.5, "Light": 0.5}
    case = FLOOR_BEAM | {
        "load_cases": {"G": "permanent"},
        "loads": [FLOOR_BEAM["loads"][0] | {"case": "G"}, {"type": "compression", "value": "100 kN", "case": "G"}],
        "combinations": [{"name": name, "limit_state": "service", "factors": {"G": f}} for name, f in factors.items()],
    }
    text = text_of(reports.certificate(case, solve(case)))
    assert "150 kN throughout 50 kN throughout" in text
    assert "Greatest value: Heavy. Least value: Light." in text
    assert not text.partition("M, envelope")[2].partition("Greatest value: Heavy. ")[2].startswith("Least")
