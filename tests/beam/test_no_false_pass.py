"""Cases that look safe to the critical factor alone, and must not read `pass`."""

from math import pi, sqrt

import pytest
from pytest import approx

import traglast
from tests.beam.beams import bent, buckling, point, pressed, span, uniform
from tests.beam.exact import B, L

SAFETY = {"method": "chwalla", "required_safety": 1.5}
STOCKY = {"shape": "i", "h": 600, "b": 400, "tw": 10, "tf": 25}
THIN_BELOW = STOCKY | {"b_bottom": 400, "tf_bottom": 8}


def unmade(case):
    result = traglast.solve(case | {"inelastic": SAFETY})
    ids = [check.id for check in result.checks if check.status == "unchecked"]
    assert result.verdict == ("unchecked" if ids else "pass")
    return ids


@pytest.mark.parametrize(
    ("section", "load", "slender"),
    [
        (STOCKY, bent(), False),
        (STOCKY | {"tf": 5}, bent(), True),
        (STOCKY, pressed(10), True),  # c/t of the web is 55, above 42
        (THIN_BELOW, bent(), False),
        (THIN_BELOW, bent(-10), True),
    ],
)
def test_class_4_leaves_local_buckling_unchecked(section, load, slender):
    assert unmade(span(L, load, section=section)) == ["local_buckling"] * slender


def test_a_segment_is_classified_under_its_own_moment():
    segments = [{"to": 2, "section": THIN_BELOW}, {"from": 2, "section": STOCKY}]
    assert not unmade(span(L, {"type": "end_moments", "left": 10, "right": -5}, segments=segments))


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_a_web_that_yields_in_shear_bars_a_pass(share):
    load = share * 2 * 550 * 10 * 0.235 / sqrt(3) / 1.5
    assert unmade(span(1, point(0.5, load, "top"), section=STOCKY)) == ["web_shear"] * (share > 1)


def test_a_safety_without_the_buckling_analysis_does_not_hide_behind_the_deflection():
    assert unmade(span(L, uniform(5, "top"), buckling=False, deflection_limit="L/50")) == ["buckling_safety"]


def test_a_safety_that_no_combination_scales_does_not_hide_behind_the_deflection():
    combinations = [{"name": "all", "limit_state": "service", "factors": {"G": 1, "Q": 1}}]
    more = {"load_cases": {"G": "permanent", "Q": "office"}, "combinations": combinations, "deflection_limit": "L/50"}
    assert unmade(span(L, bent(held=True, case="G"), point(0, 5, case="Q"), **more)) == ["service_combinations"]


def test_the_curvature_before_buckling_does_not_raise_eulers_load():
    result = traglast.solve(span(L, pressed(1), buckling={"prebuckling": True}))
    assert result.buckling.load_factor == approx(pi**2 * B / L**2)
    assert [warning.code for warning in result.warnings] == ["prebuckling_left_out"]


@pytest.mark.parametrize("depths", [(300, 600), (600, 300)])
def test_a_load_on_top_of_a_step_stands_on_the_deeper_side(depths):
    left, right = (STOCKY | {"h": h} for h in depths)
    segments = [{"to": 4, "section": left}, {"from": 4, "section": right}]
    named, measured = (buckling(span(8, point(4, 50, height), segments=segments)) for height in ("top", "300 mm"))
    assert named.load_factor == approx(measured.load_factor)


@pytest.mark.parametrize(("kind", "warned"), [("pin", True), ("fork", False)])
def test_a_low_bearing_that_lets_the_beam_twist_is_warned_of(kind, warned):
    supports = [{"at": 0, "type": "fork"}, {"at": L, "type": kind, "height": "bottom"}]
    codes = [warning.code for warning in traglast.solve(span(L, uniform(1), supports=supports)).warnings]
    assert codes == ["reaction_at_shear_centre"] * warned


def test_a_tapered_section_of_plates_has_the_taper_term_of_an_i():
    def of_plates(h):
        lines = [([y, z], [0, z], 10) for z in (0, h) for y in (-100, 100)] + [([0, 0], [0, h], 2)]
        return {"shape": "plates", "plates": [{"from": a, "to": b, "t": t} for a, b, t in lines]}

    def of_dimensions(h):
        return {"shape": "i", "h": h + 10, "b": 200, "tw": 2, "tf": 10}

    def factor(section):
        segments = [{"section": section(600) | {"It": 13}, "end_section": section(200) | {"It": 13}}]
        return buckling(span(4, point(4, 1), segments=segments, supports=[{"at": 0, "type": "fixed"}])).load_factor

    assert factor(of_plates) == approx(factor(of_dimensions), rel=2e-3)
