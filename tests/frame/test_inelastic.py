import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.frame.cases import AREA, EI, along, at, column, member, portal, solve

METHOD = {"method": "tangent_modulus"}
BARS = [{"area": 9.42, "z": 100}, {"area": 9.42, "z": -100}]
CONCRETE = {"section": {"shape": "rectangle", "b": 300, "h": 300, "bars": BARS}, "material": "C30/37"}


def steel_column_load(length):
    def excess(stress):
        return math.pi**2 * EI * (1 - ((stress - 188e3) / 47e3) ** 2) / length**2 - stress * AREA

    return AREA * brentq(excess, 188e3, 235e3)


def concrete_column_load(length, f, E, peak, fy):
    """Bisects on the strain, with the tangent of EN 1992-1-1 (3.14) by differences."""

    def stress(strain):
        k, eta = 1.05 * E * peak / f, strain / peak
        return f * (k * eta - eta**2) / (1 + (k - 2) * eta)

    def load(strain):
        return 0.09 * stress(strain) + 18.84e-4 * min(200e6 * strain, fy)

    def excess(strain):
        tangent = min(E, (stress(strain + 1e-9) - stress(strain - 1e-9)) / 2e-9)
        bars = 200e6 * 18.84e-6 * (200e6 * strain < fy)
        return math.pi**2 * (tangent * 0.3**4 / 12 + bars) / length**2 - load(strain)

    return load(brentq(excess, 0, peak))


@pytest.mark.parametrize("length", [0.5, 4, 12])
def test_steel_column(length):
    found = solve(column([at("B", fy=-100)], length, inelastic=METHOD))["inelastic"]
    load = steel_column_load(length)
    assert 100 * found["load_factor"] == approx(load, rel=1e-6)
    assert found["members"]["AB"]["stress"] == approx(load / AREA / 1e3, rel=1e-6)
    assert found["members"]["AB"]["tangent_modulus"] == approx(210000 * load * length**2 / (math.pi**2 * EI), rel=5e-3)


def test_slender_column_stays_elastic():
    result = solve(column([at("B", fy=-100)], 30, inelastic=METHOD))
    assert result["inelastic"]["load_factor"] == approx(result["buckling"]["load_factor"], rel=1e-6)


def test_curve_crosses_the_diagonal_at_the_factor():
    found = solve(column([at("B", fy=-100)], 12, inelastic=METHOD))["inelastic"]
    points = list(zip(found["crossing"]["assumed"], found["crossing"]["critical"], strict=True))
    assert points[0][1] == approx(math.pi**2 * EI / 144 / 100, rel=1e-6)
    assert all((critical > assumed) == (assumed <= found["load_factor"]) for assumed, critical in points)
    assert points[-1][0] > found["load_factor"]


def test_squash_load_caps_the_factor():
    case = column([at("B", fy=-100)], 2, inelastic=METHOD, material={"E": 210000, "fy": 235, "proportional_limit": 235})
    found = solve(case)["inelastic"]
    assert (found["load_factor"], found["governed_by"]) == (approx(2350 * AREA), "squash")


def test_held_load_counts_towards_the_stress():
    found = solve(column([at("B", fy=-2000, held=True), at("B", fy=-100)], inelastic=METHOD))["inelastic"]
    assert found["load_factor"] == approx((steel_column_load(8) - 2000) / 100, rel=1e-5)


def test_held_load_beyond_the_squash_load_fails():
    result = solve(column([at("B", fy=-4000, held=True)], 2, inelastic=METHOD))
    assert (result["inelastic"]["load_factor"], result["verdict"]) == (0, "fail")


@pytest.mark.parametrize("length", [5, 9, 14])
def test_concrete_takes_design_values_for_a_safety_check(length):
    options = METHOD | {"required_safety": 1.5, "creep": 1.2}
    found = solve(column([at("B", fy=-100)], length, own=CONCRETE, inelastic=options))["inelastic"]
    load = concrete_column_load(length, 20e3, 22e6 * 3.8**0.3 / 1.2 / 2.2, 2.2 * 0.7e-3 * 38**0.31, 500e3 / 1.15)
    assert 100 * found["load_factor"] == approx(load, rel=1e-5)
    assert found["concrete"]["values"] == "design"


def test_concrete_takes_mean_values_otherwise_and_says_so():
    result = solve(column([at("B", fy=-100)], 9, own=CONCRETE, inelastic=METHOD))
    load = concrete_column_load(9, 38e3, 22e6 * 3.8**0.3, 0.7e-3 * 38**0.31, 500e3)
    assert 100 * result["inelastic"]["load_factor"] == approx(load, rel=1e-5)
    assert any("mean values" in line for line in result["assumptions"])


def test_steel_and_concrete_in_one_frame_each_follow_their_law():
    hinged = {"hinges": ["start", "end"]}
    members = (member("AB", **hinged), member("BC", **hinged), member("DC", **hinged, **CONCRETE))
    factors = []
    for left, right in ((100, 10), (10, 100)):
        case = portal([at("B", fy=-left), at("C", fy=-right)], members=members, inelastic=METHOD)
        case["supports"].append({"node": "B", "type": "custom", "x": "fixed"})
        factors.append(100 * solve(case)["inelastic"]["load_factor"])
    concrete = concrete_column_load(5, 38e3, 22e6 * 3.8**0.3, 0.7e-3 * 38**0.31, 500e3)
    assert factors == approx([steel_column_load(5), concrete], rel=1e-5)


@pytest.mark.parametrize(("required", "status", "verdict"), [(2, "pass", "unchecked"), (40, "fail", "fail")])
def test_stability_alone_never_passes_a_frame(required, status, verdict):
    result = solve(column([at("B", fy=-100)], inelastic=METHOD | {"required_safety": required}))
    checks = {check["id"]: check for check in result["checks"]}
    assert checks["inelastic_safety"]["status"] == status
    assert checks["inelastic_safety"]["utilisation"] == approx(100 * required / steel_column_load(8), rel=1e-6)
    assert (checks["member_strength"]["status"], checks["member_strength"]["member"]) == ("unchecked", "AB")
    assert result["verdict"] == verdict


def test_tie_that_yields_first_is_named():
    result = solve(column([along("AB", at=7, fy=-100)], top="pinned", inelastic=METHOD))
    assert "tension_yield" in [warning["code"] for warning in result["warnings"]]
