"""The safety check, and each thing that bars its pass."""

from math import sqrt

import pytest
from pytest import approx

import traglast
from tests.beam.plastic.cases import CLAMPED, braced, point, uniform
from traglast.sizing import size

L = 6.0
TWO_SPANS = [0, L, 2 * L]
# Welded, so that its constants follow from three plates. The web is thick, so that shear lowers no hinge moment.
GIRDER = {"shape": "i", "h": 300, "b": 150, "tw": 12, "tf": 12}
M_WEB = 235e3 * 0.012 * 0.276**2 / 4
M_PL = 235e3 * 0.15 * 0.012 * 0.288 + M_WEB
N_PL = 235e3 * (2 * 0.15 * 0.012 + 0.012 * 0.276)
COLLAPSE = (6 + 4 * sqrt(2)) * M_PL / L**2
CONSTANTS = {"A": 58, "Iy": 8870, "Iz": 676, "It": 22, "Iw": 140000, "Wel_y": 591, "Wpl_y": 670, "h": 300}


def checks_of(case):
    result = traglast.solve(case)
    return result.verdict, {check.id.removeprefix("plastic_"): check for check in result.checks}


def credited(checks):
    return next(step.value for step in checks["safety"].steps if step.symbol == "alpha_pl")


def two_spans(load=20, **changes):
    return braced(TWO_SPANS, uniform(load), **{"section": GIRDER} | changes)


def girder(**plates):
    return GIRDER | plates


@pytest.mark.parametrize("law", ["hinge", "fibre", "fritsche", "fritsche_steep"])
@pytest.mark.parametrize(("margin", "expected"), [(1.001, "pass"), (0.999, "fail")])
def test_the_collapse_factor_is_held_against_the_required_one(law, margin, expected):
    verdict, checks = checks_of(two_spans(COLLAPSE / 1.5 / margin, law=law))
    assert verdict == expected
    assert checks["safety"].utilisation == approx(1 / margin, rel=1e-6)


def test_the_required_factor_leaves_held_loads_as_they_are():
    _, checks = checks_of(braced(TWO_SPANS, uniform(10), uniform(15, held=True), section=GIRDER))
    assert credited(checks) == approx((COLLAPSE - 15) / 10)


def test_no_section_is_credited_with_more_than_its_plastic_moment():
    result = traglast.solve(two_spans(COLLAPSE / 1.4, law="fritsche", plastic={"field_effect": 0.4}))
    assert result.plastic.collapse_factor > 1.5
    assert (result.verdict, result.governing_check.utilisation) == ("fail", approx(1.5 / 1.4))
    assert "above_plastic_moment" in {notice.code for notice in result.warnings}


def test_a_large_field_effect_is_not_blamed_on_shear():
    result = traglast.solve(two_spans() | {"plastic": {"law": "fritsche", "field_effect": 0.22}})
    assert [notice.code for notice in result.warnings if "plastic" in notice.code] == ["above_plastic_moment"]


def test_of_mechanisms_that_tie_the_work_equation_takes_the_one_that_is_drawn():
    result = traglast.solve(braced([L * i for i in range(21)], uniform(20, **{"from": L, "to": 19 * L})))
    assert result.governing_check.utilisation > 1.001 * 1.5 / result.plastic.collapse_factor
    places = [step.value for step in result.governing_check.steps if step.symbol.startswith("x_")]
    assert places == approx(result.plastic.mechanism.hinges)


def test_high_shear_lowers_the_hinge_moment():
    """Under a central load on a span of 1 m, P/4 = M_pl − (P/V_pl − 1)²·M_w."""
    verdict, checks = checks_of(braced([0, 1.0], point(0.5, 100), section=GIRDER))
    P = 100 * credited(checks)
    V_pl = checks["interaction"].steps[0].inputs["V_pl"].value
    assert V_pl / (235e3 * 0.012 * 0.276 / sqrt(3)) == approx(1.1, abs=0.1001)
    assert 0.98 < P / 4 / (M_PL - (P / V_pl - 1) ** 2 * M_WEB) <= 1 + 1e-6
    assert verdict == "pass"


def test_shear_alone_can_fail_a_beam_whose_bending_would_hold():
    result = traglast.solve(braced([0, 0.4], point(0.2, 1100), section=GIRDER))
    assert result.plastic.collapse_factor == approx(4 * M_PL / 0.4 / 1100)
    assert {check.id for check in result.checks if check.status == "fail"} >= {"plastic_safety", "plastic_collapse"}


def test_an_axial_force_lowers_the_hinge_moment():
    _, checks = checks_of(braced([0, 4], uniform(20), {"type": "compression", "value": 50}, section=GIRDER))
    assert credited(checks) == approx(1 / (20 * 4**2 / 8 / M_PL + 50 / N_PL), rel=1e-5)


def test_a_held_axial_force_lowers_the_hinge_moment_by_its_whole_share():
    for share in (0.3, 0.9):
        tie = braced([0, L], uniform(1), {"type": "compression", "value": -share * N_PL, "held": True}, section=GIRDER)
        assert credited(checks_of(tie)[1]) == approx(8 * (1 - share) * M_PL / L**2, rel=1e-5)


def test_a_held_axial_force_counts_in_the_class():
    """The web's c/t is 50: of class 1 in bending, and of class 3 when five sixths of it are compressed."""
    section, force = girder(h=424, tw=8), {"type": "compression", "value": 500, "held": True}
    assert checks_of(braced([0, L], uniform(1), section=section))[1]["rotation_capacity"].status == "pass"
    assert checks_of(braced([0, L], uniform(1), force, section=section))[1]["rotation_capacity"].status == "fail"


@pytest.mark.parametrize(("load", "expected"), [(10, "pass"), (60, "fail")])
@pytest.mark.parametrize("held", [[], [uniform(10, held=True, case="G")]])
def test_a_combination_without_scaled_loads_bars_no_pass(held, load, expected):
    """The patterns that leave the first span free of imposed load have none."""
    combined = {"load_cases": {"G": "permanent", "Q": "office"}, "combinations": "EN 1990"}
    if not held:
        del combined["load_cases"]["G"]
    assert checks_of(braced(TWO_SPANS, uniform(load, to=L, case="Q"), *held, **combined))[0] == expected


def test_the_imperfect_beam_buckles_under_the_redistributed_moments():
    """Clamped ends shed moment to the span. The same diagram arises with pinned ends and two couples."""
    ends, free = [(0, CLAMPED), (3, CLAMPED)], {"continuous_restraints": [], "section": girder(b=200)}
    found = checks_of(braced(ends, uniform(48), **free))[1]["imperfect_buckling"]
    statically = braced([0, 3], uniform(48), {"type": "end_moments", "left": -27, "right": -27}, **free)
    redistributed, elastic = (
        traglast.solve(c).buckling.load_factor for c in (statically, braced(ends, uniform(48), **free))
    )
    assert redistributed < 0.9 * elastic
    assert next(step.value for step in found.steps if step.symbol == "r_cr") == approx(redistributed / 1.5, rel=1e-4)


def test_a_deflection_limit_counts_what_yielding_adds():
    """Once the clamped ends have yielded, the span is a simple one under its load and two end moments."""
    q, EI = 15 * M_PL / L**2, 210e6 * (0.15 * 0.3**3 - 0.138 * 0.276**3) / 12
    case = braced([(0, CLAMPED), (L, CLAMPED)], uniform(q), required=1, section=GIRDER, deflection_limit="L/400")
    verdict, checks = checks_of(case)
    assert q * L**4 / (384 * EI) < L / 400
    assert checks["deflection"].utilisation == approx((5 * q * L**2 / 384 - M_PL / 8) * L * 400 / EI, rel=1e-6)
    assert verdict == "fail"


def test_sizing_rates_yielding_and_idle_combinations_as_a_solve_does():
    """IPE 300 would keep the limit if it stayed elastic, and reaches the required factor."""
    loads = uniform(55, case="Q"), uniform(2, held=True, case="G")
    combinations = [
        {"name": name, "limit_state": "service", "factors": {"G": 1, "Q": Q}} for name, Q in (("G", 0), ("G + Q", 1))
    ]
    combined = {"load_cases": {"G": "permanent", "Q": "office"}, "combinations": combinations}
    case = braced([(0, CLAMPED), (L, CLAMPED)], *loads, required=1, deflection_limit="L/450", **combined)
    verdict, checks = checks_of(case)
    assert (verdict, checks["safety"].status, checks["deflection"].status) == ("fail", "pass", "fail")
    sizing = size(case, "IPE")
    assert sizing.lightest == "IPE 330"
    assert next(row for row in sizing.neighbours if row.name == "IPE 300").utilisation == approx(
        checks["deflection"].utilisation
    )


def lateral(*places, **restraint):
    """Two spans with restraints at these places only."""
    supports = [{"at": x, "type": "fork"} for x in TWO_SPANS]
    supports += [{"at": x, "type": "brace", "height": "top", **restraint} for x in places]
    return two_spans(supports=supports, continuous_restraints=[])


# The span hinges form (√2 − 1)·L from the ends, and half the depth is 0.15 m.
HINGES = (2.5, 9.5)
BRACES = (1.2, 3.7, 4.9, 7.1, 8.3, 10.8)
BARRED = {
    "a turning hinge of class 2": (two_spans(section=girder(b=236)), "rotation_capacity", "fail"),
    "a last hinge of class 3": (braced([0, L], uniform(10), section=girder(b=290)), "rotation_capacity", "fail"),
    "plates unknown": (two_spans(section=CONSTANTS), "rotation_capacity", "unchecked"),
    "a turning hinge in a channel": (two_spans(10, section="UPN 300"), "rotation_capacity", "unchecked"),
    "no brace at a hinge": (lateral(*BRACES), "hinge_restraint", "fail"),
    "a brace too far away": (lateral(*BRACES, 2.65, 9.5), "hinge_restraint", "fail"),
    "a brace on the tension flange": (lateral(*BRACES, *HINGES, height="bottom"), "hinge_restraint", "fail"),
    "a spring as a brace": (lateral(*BRACES, *HINGES, lateral=5000), "hinge_restraint", "unchecked"),
    "buckling first": (two_spans(5, continuous_restraints=[]), "buckling", "fail"),
    "buckling switched off": (two_spans(buckling=False), "buckling", "unchecked"),
    "buckling close behind": (lateral(*HINGES) | {"loads": [uniform(COLLAPSE / 1.51, height="top")]},
                              "imperfect_buckling", "unchecked"),
    "second order in the plane": (braced([0, 8], uniform(2), {"type": "compression", "value": 200}),
                                  "first_order", "unchecked"),
    "shear area unknown": (two_spans(section=CONSTANTS), "interaction", "unchecked"),
    "a slender web": (braced([0, 12], uniform(10), section=girder(h=640, tw=8)), "shear_buckling", "unchecked"),
    "plastic modulus unknown": (
        two_spans(law="fritsche", plastic={"field_effect": 0.1},
                  section={key: value for key, value in CONSTANTS.items() if key != "Wpl_y"}),
        "safety", "unchecked"),
    "nothing to collapse": (braced(TWO_SPANS, point(L, 10)), "safety", "unchecked"),
    "a held force above the squash load": (
        braced([0, L], uniform(1), {"type": "compression", "value": -1.01 * N_PL, "held": True}, section=GIRDER),
        "safety", "fail"),
    "held shear that the other loads relieve": (
        braced([0, L], point(0.1, 500, held=True), point(2, -10), section=GIRDER), "safety", "fail"),
    "held loads too large": (braced(TWO_SPANS, uniform(1), uniform(99, held=True)), "safety", "fail"),
}  # fmt: skip


@pytest.mark.parametrize("name", BARRED)
def test_what_bars_a_pass(name):
    case, id, status = BARRED[name]
    verdict, checks = checks_of(case)
    assert checks[id].status == status
    assert checks[id].reason
    assert verdict != "pass"


@pytest.mark.parametrize(
    "case",
    [
        lateral(*BRACES, *HINGES),
        braced([0, L], uniform(10), section=girder(b=236)),
        braced([(0, CLAMPED), L], uniform(10), section="SHS 200x10", continuous_restraints=[]),
    ],
    ids=["braces at the hinges", "a last hinge of class 2", "a square tube without braces"],
)
def test_what_does_not_bar_a_pass(case):
    assert checks_of(case)[0] == "pass"


@pytest.mark.parametrize(
    ("case", "code"),
    [
        (two_spans(continuous_restraints=[]), "buckles_before_collapse"),
        (braced([0, 1.0], point(0.5, 100), section=GIRDER), "plastic_interaction"),
        (two_spans(section=girder(b=290)), "plastic_rotation_capacity"),
    ],
)
def test_without_a_required_factor_the_same_limits_are_warnings(case, code):
    result = traglast.solve(case | {"plastic": {"law": "hinge"}})
    assert result.verdict == "unchecked"
    assert code in {notice.code for notice in result.warnings}
