"""The codes' second-order analyses against closed forms. With k = √(P/EI), a cantilever has M = H·tan(kL)/k."""

from math import pi, sqrt, tan

import pytest
from pytest import approx

from tests.frame.cases import along, at, column, frame, solve

EUROCODE = {"code": "EN 1993-1-1:2005"}
# A welded section, whose constants follow from three rectangles.
SECTION = {"shape": "i", "h": 300, "b": 300, "tw": 12, "tf": 20}
AREA = 2 * 0.3 * 0.02 + 0.26 * 0.012
EI = 210e6 * (0.3 * 0.3**3 - 0.288 * 0.26**3) / 12
STEEL = {"E": 210000, "G": 81000, "fy": 355}


def steel(name, **more):
    return {"id": name, "from": name[0], "to": name[1], "section": SECTION} | more


def cantilever(length, loads, design):
    return column(loads, length, "fixed", {}, {"section": SECTION}, material=STEEL, design=design)


def base_moment(H, P, length, stiffness=EI):
    k = sqrt(P / stiffness)
    return H * tan(k * length) / k


@pytest.mark.parametrize(("length", "alpha_h"), [(3, 1), (6.25, 0.8), (12, 2 / 3)])
@pytest.mark.parametrize(("H", "side"), [(10, "right"), (-10, "left")])
def test_sway_adds_to_the_wind_on_a_cantilever(length, alpha_h, H, side):
    result = solve(cantilever(length, [at("B", fx=H, fy=-300)], EUROCODE))
    second, phi = result["second_order"], alpha_h / 200
    assert (second["imperfections"]["sway"], second["imperfections"]["towards"]) == (approx(phi), side)
    assert abs(second["total_load"]["fx"]) == approx(10 + 300 * phi) == abs(second["total_reaction"]["fx"])
    assert result["design"]["moment"] == approx(base_moment(10 + 300 * phi, 300, length), rel=1e-6)
    assert not second["imperfections"]["bows"]


@pytest.mark.parametrize(("forces", "m"), [((100, 100, 100), 3), ((100, 100, 30), 2), ((300, 20, 20), 1)])
def test_only_columns_with_half_the_average_load_count(forces, m):
    """One column holds two leaning ones, so it takes φ·ΣP, and their P/L times its own sway."""
    nodes = {"A": [0, 0], "B": [0, 4], "C": [5, 0], "D": [5, 4], "E": [10, 0], "F": [10, 4]}
    members = [steel("AB"), *(steel(name, hinges=["start", "end"]) for name in ("CD", "EF", "BD", "DF"))]
    loads = [at(node, fy=-force) for node, force in zip("BDF", forces, strict=True)]
    supports = {"A": "fixed", "C": "pinned", "E": "pinned"}
    result = solve(frame(nodes, members, supports, loads, material=STEEL, design=EUROCODE))
    phi, own = sqrt(0.5 * (1 + 1 / m)) / 200, forces[0]
    flexibility = (base_moment(1, own, 4) - 4) / own
    shear = phi * sum(forces) / (1 - flexibility * sum(forces[1:]) / 4)
    assert result["design"]["imperfections"]["sway"] == approx(phi)
    # The links' stretching, which the closed form leaves out, adds a little sway.
    assert result["design"]["members"]["AB"]["moment"] == approx(base_moment(shear, own, 4), rel=2e-4)


@pytest.mark.parametrize("share", [0.24, 0.26, 0.6])
def test_bow_of_a_clamped_column_above_a_quarter_of_eulers_load(share):
    """Curve b gives L/250. The bow acts as q = 8·P·e0/L², with end moments q·L²/12 · 3(tan u - u)/(u² tan u)."""
    length, P = 16, share * pi**2 * EI / 16**2
    top = {"x": "fixed", "rotation": "fixed"}
    result = solve(
        column([at("B", fy=-P)], length, "fixed", top, {"section": SECTION}, material=STEEL, design=EUROCODE)
    )
    u, e0 = length / 2 * sqrt(P / EI), length / 250 * (share > 0.25)
    assert result["design"]["imperfections"]["bows"] == ({"AB": approx(1e3 * e0)} if e0 else {})
    assert result["design"]["moment"] == approx(2 * P * e0 * (tan(u) - u) / (u**2 * tan(u)), rel=1e-5, abs=1e-9)


def test_pinned_strut_gets_no_bow_since_its_buckling_curve_holds_one():
    loads = [at("B", fy=-0.5 * pi**2 * EI / 16**2)]
    result = solve(column(loads, 16, own={"section": SECTION}, material=STEEL, design=EUROCODE))
    assert not result["design"]["imperfections"]["bows"]


@pytest.mark.parametrize(("method", "alpha"), [("LRFD", 1.0), ("ASD", 1.6)])
@pytest.mark.parametrize("p", [0.3, 0.7])
def test_direct_analysis_of_a_cantilever(method, alpha, p):
    """AISC C2: notional load 0.002·P and stiffness 0.8·τb·EI at α times the loads; p is α·P over the squash load."""
    P, tau_b = p * AREA * 355e3 / alpha, 1.0 if p <= 0.5 else 4 * p * (1 - p)
    result = solve(cantilever(3, [at("B", fx=10, fy=-P)], {"code": "AISC 360-22", "method": method}))
    assert result["design"]["imperfections"]["tau_b"] == ({"AB": approx(tau_b)} if p > 0.5 else {})
    assert result["design"]["moment"] == approx(base_moment(10 + 0.002 * P, alpha * P, 3, 0.8 * tau_b * EI), rel=1e-6)
    assert result["second_order"]["total_reaction"]["fy"] == approx(P)


def test_loads_along_members_lean_too():
    second = solve(cantilever(4, [along("AB", qy=-20), along("AB", at=1, fy=-70)], EUROCODE))["second_order"]
    assert abs(second["reactions"]["A"]["fx"]) == approx((4 * 20 + 70) / 200)


def test_frame_that_only_the_reduced_stiffness_buckles_fails():
    P = 0.9 * pi**2 * EI / 24**2
    result = solve(cantilever(12, [at("B", fy=-P)], {"code": "AISC 360-22"}))
    assert result["buckling"]["load_factor"] == approx(1 / 0.9, rel=1e-6)
    assert (result["verdict"], result.get("second_order")) == ("fail", None)
    assert {check["id"]: check["status"] for check in result["checks"]}["second_order"] == "fail"
