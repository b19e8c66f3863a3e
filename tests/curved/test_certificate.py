"""Certificates of the shapes, checks and warnings that the examples lack."""

from xml.etree import ElementTree

import pytest

import reports
import traglast
from reports.certificates import compose
from reports.style import Style
from tests.curved.girders import OPEN, case, point
from tests.curved.shapes import RING, S_CURVE
from tests.reports.geometry import faults
from tests.reports.reading import APPROVED, pages_of

GERMAN = reports.Options(language="de")
TIGHT = case([{"radius": 1, "angle": "100 deg"}], {0: "fixed"}, [point(1.7, 40)], section="IPE 300", material="S235")
CASES = {
    "ring": RING,
    "s_curve": S_CURVE,
    "overloaded": TIGHT | {"design": {"code": "EN 1993-1-1:2005"}},
    "limit_only": TIGHT | {"twist_limit": "1 deg"},
    "yielding": TIGHT | {"loads": [point(1.7, 400)], "deflection_limit": "L/100"},
    "constants": TIGHT | {"section": OPEN, "design": {"code": "EN 1993-1-1:2005"}},
    "tall_box_with_a_held_load": case(
        [{"radius": 4, "angle": "90 deg"}],
        {0: "fixed", "90 deg": "fixed"},
        [point(3, 10), point(2, 5, held=True)],
        section="RHS 200x100x8",
        material="S235",
        inelastic={"method": "chwalla", "required_safety": 1.5},
    ),
    "lines_only": case([{"length": 6}], {0: "fork", 6: "fork"}, [], influence_lines=[{"quantity": "moment", "at": 2}]),
}


@pytest.mark.parametrize("given", CASES.values(), ids=CASES)
def test_all_is_translated_and_nothing_overlaps(given):
    result, style = traglast.solve(given), Style(GERMAN)
    compose(given, result, APPROVED, style)
    assert not style.untranslated
    assert not faults(reports.certificate(given, result, APPROVED, GERMAN))


def test_the_first_sheet_calls_the_buckling_check_an_approximation():
    assert "Buckling: an approximation" in pages_of(reports.certificate(RING, traglast.solve(RING)))[0]


@pytest.mark.parametrize(
    "change",
    [{"arcs": []}, {"arcs": [{"radius": 0, "length": 3}]}, {"arcs": [{"radius": 1, "length": 90}]}, {"supports": []}],
)
def test_a_case_that_cannot_be_solved_can_still_be_sketched(change):
    drawing = reports.sketch(S_CURVE | change)
    assert any(element.tag.endswith("polygon") for element in ElementTree.fromstring(reports.svg(drawing, "plan")))
