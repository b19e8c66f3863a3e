"""Frames on the certificate: large, odd and broken ones, and where things are drawn."""

import pytest

import reports
import traglast
from benchmarks.frame_cases import storeys
from reports.certificates import compose
from reports.drawing import BLUE, Path, Text
from reports.style import Style
from tests.frame.cases import along, at, column, frame, member, portal, random_frame, truss, ultimate
from tests.frame.test_imperfections import EUROCODE, SECTION, cantilever
from tests.reports.geometry import faults
from tests.reports.reading import APPROVED, numbers_in, pages_of, shows, text_of

TANGENT = {"inelastic": {"method": "tangent_modulus", "required_safety": 2}}
BRACED = {
    "section": SECTION,
    "restraints": [{"at": 4, "type": "brace", "height": "top", "twist": 50}],
    "continuous_restraints": [{"shear": 500, "height": "top"}],
}
CONCRETE = {"material": "C30/37", "inelastic": {"method": "tangent_modulus"}}
RECTANGLE = {"section": {"shape": "rectangle", "b": 300, "h": 300}}
ODD = {
    "truss": truss(3) | TANGENT,
    "no loads": portal([]),
    "tie": column([at("B", fy=100)], **TANGENT),
    "overloaded": portal([at("B", fx=5, fy=-9e4)], second_order=True, **TANGENT),
    "held loads buckle it": column([at("B", fy=-9e4, held=True), at("B", fy=-1)], **TANGENT),
    "bowed": column([at("B", fy=-1200), along("AB", qx=2)], 16, "fixed", own=BRACED, design=EUROCODE),
    "softened": cantilever(3, [at("B", fx=-9, fy=-3500)], {"code": "AISC 360-22"}) | {"deflection_limit": "L/150"},
    "no equilibrium": cantilever(12, [at("B", fy=-5000)], EUROCODE),
    "plain concrete": column([at("B", fy=-100)], own=RECTANGLE, **CONCRETE),
    "concrete in a design": column([at("B", fy=-100)], own=RECTANGLE, design=EUROCODE, **CONCRETE),
    "in millimetres": column([along("AB", qx=1, axes="local", qy=1)], 8000),
    **{f"random {seed}": random_frame(seed) for seed in (1, 3, 5, 8)},
}


def texts(drawing):
    return [shape.text for shape in drawing.shapes if isinstance(shape, Text)]


@pytest.mark.parametrize("case", ODD.values(), ids=ODD)
def test_odd_frames_are_legible_and_wholly_german(case):
    result, options = traglast.solve(case), reports.Options(language="de", units="US")
    style = Style(options)
    compose(case, result, APPROVED, style)
    assert not style.untranslated
    assert not faults(reports.certificate(case, result.to_dict(), APPROVED, options))


def test_840_members_are_each_named_in_a_drawing_and_listed_with_their_forces():
    case = storeys(40, 10)
    result = traglast.solve(case)
    pdf = reports.certificate(case, result)
    pages = pages_of(pdf)
    plans = set(" ".join(page for page in pages if "Members, and nodes in bold, part" in page).split())
    assert plans >= {*result.statics.members, *case["nodes"]}
    forces = " ".join(page for page in pages if "M at start" in page)
    assert set(forces.split()) >= set(result.statics.members)
    assert shows(numbers_in(forces), result.statics.members["B17/4"].min_moment, rel=2e-3)
    assert not faults(pdf, [index for index, page in enumerate(pages) if index == 0 or "Figure" in page])
    assert len(pages_of(reports.certificate(case, result, options=reports.Options("summary")))) <= 8


@pytest.mark.parametrize("name", ["AB", "BA"])
def test_moment_lies_on_the_stretched_side_with_its_exact_peak(name):
    """A triangular load q has its peak of q·L²/(9√3) = 23.09 kNm between the result's points."""
    case = frame({"A": [0, 0], "B": [6, 0]}, [name], {"A": "pinned", "B": "roller"}, [along(name, qy=0, end_qy=-10)])
    drawing = reports.figures(case, traglast.solve(case))[0].drawing
    curve = next(shape for shape in drawing.shapes if isinstance(shape, Path) and shape.stroke == BLUE)
    assert curve.box.bottom < -10
    assert curve.box.top == pytest.approx(0, abs=1e-6)
    assert texts(drawing) == ["23.09" if name == "AB" else "−23.09"]


def test_sketch_needs_no_frame_that_can_be_solved():
    members = ["AB", "AZ", "AC", member("AA")]
    loads = [at("Z", fx=1), along("none", qy=1), along("AB", at=99, fy=-7), along("AB", qx=2, to=99)]
    case = frame({"A": [0, 0], "B": [0, 4], "C": [0, 0], "D": [2, 2]}, members, {"Z": "fixed"}, loads)
    assert {"AB", "D", "7\xa0kN", "2\xa0kN/m"} <= set(texts(reports.sketch(case)))
    assert reports.svg(reports.sketch(frame({}, [], {}, []))).startswith("<svg")


def test_names_stay_text_however_long():
    name = "<b>{}Stütze $x$ " + "W" * 40
    case = frame(
        {name: [0, 0], "B": [0, 4]}, [member("AB", id=name) | {"from": name}], {name: "fixed"}, [at("B", fx=1, fy=-9)]
    )
    pdf = reports.certificate(case, traglast.solve(case))
    assert "<b>{}Stütze $x$" in text_of(pdf)
    assert not faults(pdf)


def test_imperfections_are_those_of_the_combination_that_is_shown():
    combinations = ultimate(east={"G": 1, "W": 2}, west={"G": 1, "W": -1})
    case = cantilever(3, [at("B", fy=-100, case="G"), at("B", fx=5, case="W")], EUROCODE)
    case |= combinations | {"show_combination": "west"}
    assert "the one to the left is shown" in text_of(reports.certificate(case, traglast.solve(case)))
