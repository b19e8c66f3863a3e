"""Beam-columns against the closed forms in k = √(N/EI)."""

import math

import pytest
from pytest import approx

from tests.frame.cases import EI, along, at, column, portal, solve
from tests.frame.dense import Dense

EULER = math.pi**2 * EI / 64


def second_order(loads, **more):
    return solve(column(loads, second_order=True, **more))["second_order"]


@pytest.mark.parametrize("share", [0.1, 0.9, 0.999])
def test_largest_moment_lies_within_the_member(share):
    k = math.sqrt(share * EULER / EI)
    forces = second_order([at("B", fy=-share * EULER), along("AB", qx=0.01)])["members"]["AB"]
    assert forces["max_moment"] == approx(0.01 / k**2 * (1 / math.cos(4 * k) - 1), rel=1e-5)
    assert forces["max_moment_at"] == approx(4, abs=1e-3)


def test_point_load_on_a_strut():
    k = math.sqrt(0.5 * EULER / EI)
    forces = second_order([at("B", fy=-0.5 * EULER), along("AB", at=4, fx=10)])["members"]["AB"]
    assert forces["max_moment"] == approx(5 * math.tan(4 * k) / k, rel=1e-6)


@pytest.mark.parametrize("kL", [2, 30, 1000])
def test_clamped_tie_bends_only_near_its_ends(kL):
    k = kL / 8
    state = second_order(
        [at("B", fy=k**2 * EI), along("AB", qx=1)], base="fixed", top={"x": "fixed", "rotation": "fixed"}
    )
    assert state["reactions"]["A"]["moment"] == approx((4 * k / math.tanh(4 * k) - 1) / k**2, rel=1e-5)


@pytest.mark.parametrize("buckling", [True, False])
@pytest.mark.parametrize("share", [1.001, 5])
def test_load_above_the_critical_one_is_a_failed_check(share, buckling):
    result = solve(column([at("B", fy=-share * EULER), along("AB", qx=1)], second_order=True, buckling=buckling))
    assert (result["second_order"], result["verdict"]) == (None, "fail")
    assert "second_order" in [check["id"] for check in result["checks"]]


def test_axial_forces_are_iterated_near_the_critical_load():
    case = portal([at("B", fx=20, fy=-3200), at("C", fy=-3200)], second_order=True)
    result, dense = solve(case), Dense(case)
    assert result["buckling"]["load_factor"] < 1.2
    assert result["second_order"]["nodes"]["B"]["ux"] == approx(1e3 * dense.second_order()[3], rel=1e-4)


def test_low_critical_factor_asks_for_second_order():
    assert [w["code"] for w in solve(column([at("B", fy=-EULER / 9)]))["warnings"]] == ["second_order_needed"]
