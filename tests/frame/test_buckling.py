import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.frame.cases import EI, SECTION, along, at, column, frame, member, portal, solve
from traglast import progress

EULER = math.pi**2 * EI / 64
GRAVITY = [at("B", fy=-100), at("C", fy=-100)]


def buckling(case):
    return solve(case)["buckling"]


def row_of_columns(loads, **more):
    nodes = {f"{end}{i}": [3 * i, 8 * (end == "t")] for i in range(len(loads)) for end in "bt"}
    members = [{"id": i, "from": f"b{i}", "to": f"t{i}", "section": SECTION} for i in range(len(loads))]
    supports = {name: "pinned" if name[0] == "b" else {"x": "fixed"} for name in nodes}
    return frame(nodes, members, supports, [at(f"t{i}", fy=-load) for i, load in enumerate(loads)], **more)


def test_twenty_modes_of_one_undivided_member():
    found = buckling(column([at("B", fy=-1)], buckling={"modes": 20}))
    assert found["load_factors"] == approx(EULER * np.arange(1, 21) ** 2, rel=2e-6)
    assert found["inertia"]["count"] == 19


@pytest.mark.parametrize("load", [1e-9, 1.0, 3.5 * EULER, 30 * EULER, 1e12])
def test_first_mode_is_found_under_any_load(load):
    result = solve(column([at("B", fy=-load)]))
    assert result["buckling"]["load_factor"] * load == approx(EULER, rel=1e-6)
    assert result["verdict"] == ("fail" if load > EULER else "unchecked")


def test_column_in_tension_does_not_buckle():
    found = buckling(column([at("B", fy=1e6)]))
    assert found["load_factor"] is found["members"]["AB"]["buckling_length"] is None
    assert "compress no member" in found["reason"]


@pytest.mark.parametrize("area", [149, 1e6, 1e9])
@pytest.mark.parametrize("angle", [0.3, 1.0, 2.5])
def test_round_off_in_the_axial_force_is_no_mode(angle, area):
    nodes = {name: [3.1 * i * math.cos(angle), 3.1 * i * math.sin(angle)] for i, name in enumerate("ABC")}
    members = [member(name, section=SECTION | {"A": area}) for name in ("AB", "BC")]
    assert buckling(frame(nodes, members, {"A": "fixed"}, [along("BC", qy=-9, axes="local")]))["load_factor"] is None


def test_equal_factors_are_each_counted():
    found = buckling(row_of_columns([100] * 5, buckling={"modes": 7}))
    assert found["load_factors"] == approx([EULER / 100] * 5 + [EULER / 25] * 2, rel=1e-6)
    assert found["inertia"]["count"] == 5


def test_lowest_of_a_dense_cluster():
    loads = 100 * (1 + 2e-5 * np.arange(400))
    assert buckling(row_of_columns(loads.tolist()))["load_factors"] == approx(EULER / loads[:-4:-1], rel=2e-6)


def test_slender_tie_does_not_hide_the_strut():
    case = row_of_columns([1, -1e4])
    case["members"][1]["section"] = {"A": 100, "Iy": 0.01}
    assert buckling(case)["load_factors"] == approx([EULER, 4 * EULER, 9 * EULER], rel=1e-6)


def test_greenhills_column_under_its_own_weight():
    """q·L³/EI = 7.837347, from the first zero of the Bessel function of order -1/3."""
    found = buckling(column([along("AB", qy=-1)], base="fixed", top={}))
    assert found["load_factor"] == approx(7.837347 * EI / 8**3, rel=1e-6)
    assert found["sway"]


@pytest.mark.parametrize("height", [4, 0.5, 0.03])
def test_load_part_way_up_a_cantilever(height):
    found = buckling(column([along("AB", at=height, fy=-1e6)], base="fixed", top={}))
    assert 1e6 * found["load_factor"] == approx(math.pi**2 * EI / (2 * height) ** 2, rel=1e-4)


def test_error_estimate_is_of_the_size_of_the_error():
    found = buckling(column([at("B", fy=-1)], buckling={"modes": 1}))
    assert found["error_estimate"] == approx(found["load_factor"] / EULER - 1, rel=0.2)


def test_sway_portal_against_its_transcendental_equation():
    members = [member(name, section=SECTION | {"A": 1e8}) for name in ("AB", "BC", "DC")]
    kh = brentq(lambda kh: kh * math.tan(kh) - 6 * 5 / 6, 0.1, 1.57)
    found = buckling(portal(GRAVITY, members=members))
    assert found["load_factor"] == approx(kh**2 * EI / 25 / 100, rel=1e-6)
    assert [mode["sway"] for mode in found["modes"][:2]] == [True, False]
    assert found["members"]["BC"]["buckling_length"] is None


def test_dividing_a_member_changes_neither_factor_nor_sway():
    nodes = {"A": [0, 0], "B": [0, 1], "C": [0, 4.5], "D": [0, 8]}
    found = buckling(frame(nodes, ["AB", "CB", "CD"], {"A": "pinned", "D": {"x": "fixed"}}, [at("D", fy=-1)]))
    assert found["load_factor"] == approx(EULER, rel=1e-6)
    assert not found["sway"]


@pytest.mark.parametrize("held", [0.4, 0.999, -50])
def test_held_load_is_not_scaled(held):
    found = buckling(column([at("B", fy=-held * EULER, held=True), at("B", fy=-10)]))
    assert found["load_factor"] == approx((1 - held) * EULER / 10, rel=1e-5)
    assert found["members"]["AB"]["buckling_length"] == approx(8, rel=1e-5)


@pytest.mark.parametrize("scaled", [[], [at("B", fy=-1)]])
@pytest.mark.parametrize("held", [1.01, 1e9])
def test_held_load_that_buckles_the_frame_fails(held, scaled):
    result = solve(column([at("B", fy=-held * EULER, held=True), *scaled]))
    assert (result["buckling"]["load_factor"], result["verdict"]) == (0, "fail")


def test_mode_is_a_sine():
    mode = buckling(column([at("B", fy=-1)]))["modes"][0]["ux"]["AB"]
    assert mode == approx(np.sin(np.linspace(0, math.pi, len(mode))), abs=1e-4)


def test_elastic_joint_lies_nearer_to_the_pin():
    joints = buckling(column([at("B", fy=-1)], base="fixed"))["cross_check"]
    assert (joints["sway"], joints["y"][2], joints["chords"]) == (False, approx(8 * 0.5858, rel=1e-4), [[0, 2], [2, 1]])


def test_elastic_joints_within_their_range_raise_no_warning():
    result = solve(portal([at("B", fy=-100), at("C", fy=60)]))
    assert abs(result["buckling"]["cross_check"]["difference"]) > 0.01
    assert not result["warnings"]


def test_elastic_joints_warn_beyond_their_range():
    """One chord cannot follow a cantilever that is loaded low down."""
    result = solve(column([along("AB", at=1, fy=-100)], base="fixed", top={}))
    assert [warning["code"] for warning in result["warnings"]] == ["cross_check"]


@pytest.mark.parametrize("more", [{"second_order": True}, {"design": {"code": "EN 1993-1-1:2005"}}])
def test_progress_is_reported_in_order(more):
    members = [member(name, section="HEB 300") for name in ("AB", "BC", "DC")]
    seen = []
    with progress.listening(lambda fraction, stage: seen.append(fraction)):
        solve(portal(GRAVITY, members=members, material="S235", inelastic={"method": "tangent_modulus"}, **more))
    assert len(set(seen)) > 5
    assert seen == sorted(seen)
