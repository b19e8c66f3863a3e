"""First-order results against the closed forms of beam tables."""

import math

import pytest
from pytest import approx

from tests.frame.cases import AREA, EA, EI, along, at, frame, member, portal, solve, truss


def span(loads, left="pinned", right="roller", end=(6, 0), own=None, **more):
    case = frame({"A": [0, 0], "B": list(end)}, [member("AB", **own or {})], {"A": left, "B": right}, loads, **more)
    return solve(case)["statics"]


def test_clamped_beam_has_no_freedom_and_still_its_moments():
    forces = span([along("AB", qy=-10)], "fixed", "fixed")["members"]["AB"]
    assert (forces["min_moment"], forces["max_moment"], forces["max_moment_at"]) == approx((-30, 15, 3))
    assert min(forces["uy"]) == approx(-1e3 * 10 * 6**4 / (384 * EI))


def test_peak_under_a_triangular_load_lies_between_the_points():
    forces = span([along("AB", qy=0, end_qy=-10)])["members"]["AB"]
    assert forces["max_moment"] == approx(10 * 36 / (9 * math.sqrt(3)), rel=1e-6)
    assert forces["max_moment_at"] == approx(6 / math.sqrt(3), rel=1e-3)


def test_shear_jumps_at_a_point_load():
    forces = span([along("AB", at=2, fy=-30)])["members"]["AB"]
    assert [v for x, v in zip(forces["x"], forces["shear"], strict=True) if abs(x - 2) < 1e-6] == approx([20, -10])


def test_loads_a_hair_apart_cost_no_digits():
    loads = [along("AB", at=3 + i * 1e-7, fy=-10) for i in range(3)]
    assert span(loads)["members"]["AB"]["max_moment"] == approx(45, rel=1e-6)


def test_end_springs_give_part_of_the_clamping_moment():
    springs = {"start_spring": 2 * EI / 6, "end_spring": 2 * EI / 6}
    assert span([along("AB", qy=-10)], "fixed", "fixed", own=springs)["reactions"]["A"]["moment"] == approx(15)


def test_couple_at_a_hinged_end_acts_on_the_member():
    reactions = span([along("AB", at=0, moment=12)], "fixed", own={"hinges": "start"})["reactions"]
    assert (reactions["A"]["moment"], reactions["A"]["fy"]) == approx((0, 2), abs=1e-8)


@pytest.mark.parametrize(("axes", "total"), [("global", (0, 50)), ("projected", (0, 40)), ("local", (-30, 40))])
def test_axes_of_a_load_on_a_slope(axes, total):
    reactions = span([along("AB", qy=-10, axes=axes)], end=(4, 3))["reactions"].values()
    assert [sum(r[key] for r in reactions) for key in ("fx", "fy")] == approx(total, abs=1e-9)


def test_self_weight():
    assert span([{"type": "self_weight"}])["reactions"]["A"]["fy"] == approx(78.5 * AREA * 3)


def test_spring_support_gives_way_by_its_force():
    statics = span([along("AB", qy=-10)], right={"y": 1000})
    assert (statics["nodes"]["B"]["uy"], statics["reactions"]["B"]["fy"]) == approx((-30, 30))


def test_minor_axis_and_stiffness_factor():
    own = {"section": {"A": 149, "Iy": 9e9, "Iz": 2 * 25170}, "axis": "minor", "stiffness_factor": 0.5}
    assert span([at("B", fy=-1)], "fixed", {}, own=own)["nodes"]["B"]["uy"] == approx(-1e3 * 6**3 / (3 * EI))


def test_truss_by_virtual_work():
    statics = solve(truss(2))["statics"]
    forces = {name: (m["axial"][0], m["x"][-1]) for name, m in statics["members"].items()}
    assert forces["t0b1"][0] == approx(50 * math.sqrt(2))
    assert statics["nodes"]["b1"]["uy"] == approx(-1e3 * sum(N**2 * L for N, L in forces.values()) / (100 * EA))
    assert statics["nodes"]["b1"]["rotation"] is None
    assert not any(any(m["moment"]) for m in statics["members"].values())


def test_three_hinged_portal():
    case = portal([at("B", fx=12)], members=("AB", member("BC", hinges=["end"]), "DC"))
    assert solve(case)["statics"]["members"]["AB"]["max_moment"] == approx(60)


def test_no_loads_give_zeros():
    result = solve(portal([], second_order=True, inelastic={"method": "tangent_modulus"}))
    assert result["second_order"]["nodes"]["B"]["ux"] == 0
    assert result["buckling"]["load_factor"] is result["inelastic"]["load_factor"] is None
