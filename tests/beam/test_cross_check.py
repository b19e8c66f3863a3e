"""What vouches for a critical factor: the second method and the hand formulas."""

import pytest
from pytest import approx

import traglast
from tests.beam.beams import awkward, bent, buckling, point, pressed, span, uniform
from tests.beam.exact import CASES, CLAMPED, L
from traglast.beam.buckling import block

SAFETY = {"method": "chwalla", "required_safety": 1.5}


@pytest.mark.parametrize("seed", range(60))
def test_both_methods_agree_on_an_awkward_beam(seed):
    found = buckling(awkward(seed))
    checks = filter(None, [found.cross_check, found.in_plane_cross_check])
    assert all(check.agrees and abs(check.deviation or 0) < 1e-3 for check in checks)
    assert found.load_factor is None or found.error_estimate < 1e-6


@pytest.mark.parametrize(
    ("name", "method"),
    [("raised load at midspan", "stussi"), ("flat cantilever", "stussi"), ("sheeting", "direct_integration")],
)
def test_stussi_checks_plain_spans_and_integration_the_rest(name, method):
    assert buckling(CASES[name]()[0]).cross_check.method == method


@pytest.mark.parametrize("loads", [[bent()], [bent(), pressed(10)]], ids=["stussi", "integration"])
@pytest.mark.parametrize(
    ("fault", "verdict"), [(1.004, "pass"), (1.006, "unchecked"), (0.994, "unchecked"), (0, "unchecked")]
)
def test_a_fault_of_the_main_solver_bars_a_pass(monkeypatch, loads, fault, verdict):
    """With a fault of 0 the solver says that nothing can buckle."""
    sound = block.critical

    def faulty(*given, **options):
        found = sound(*given, **options)
        return found._replace(factors=[fault * factor for factor in found.factors if fault])

    monkeypatch.setattr(block, "critical", faulty)
    result = traglast.solve(span(L, *loads, inelastic=SAFETY))
    assert result.verdict == verdict
    assert ("cross_check_disagrees" in [warning.code for warning in result.warnings]) == (verdict != "pass")


@pytest.mark.parametrize(
    ("case", "name", "within"),
    [
        (span(L, bent()), "Forks, uniform moment", 1e-7),
        (span(L, {"type": "end_moments", "right": -4}), "Forks, one end moment", 0.02),
        (span(L, point(L / 2, 1, "top")), "Forks, load at midspan", 0.02),
        (span(L, uniform(1, "bottom")), "Forks, uniform load", 0.02),
        (span(L, uniform(-1, "bottom")), "Forks, uniform load", 0.02),
        (span(9, point(9, 1), supports=CLAMPED), "Cantilever, load at the tip", 0.02),
        (span(3, point(0, 1), supports=[{"at": 3, "type": "fixed"}]), "Cantilever, load at the tip", 0.04),
    ],
)
def test_a_standard_case_gets_its_hand_formula(case, name, within):
    found = buckling(case)
    assert found.hand_formula.name == name
    assert found.hand_formula.load_factor == approx(found.load_factor, rel=within)


@pytest.mark.parametrize(
    "case",
    [
        span(L, point(2, 1)),
        span(L, uniform(1), bent()),
        span(L, uniform(1, "2 m")),
        span(L, point(L, 1, "top"), supports=CLAMPED),
        span(L, uniform(1), supports=[{"at": x, "type": "fork", "rotation": "fixed"} for x in (0, L)]),
    ],
)
def test_other_cases_get_none(case):
    assert buckling(case).hand_formula is None
