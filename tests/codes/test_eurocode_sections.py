"""6.2 against its formulas, written out in N and mm."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.codes.cases import (
    EUROCODE,
    HELD_ALL_ALONG,
    Plates,
    check,
    compression,
    moments,
    point,
    solve,
    step,
    unchecked,
    uniform,
)  # fmt: skip

I, FY = Plates(400, 200, 12, 16), 355
V_PL = I.hw * I.tw * FY / sqrt(3)


def used(result, id):
    return check(result, id).utilisation


def test_bending_and_shear():
    result = solve(5, I.spec, uniform(80), design=EUROCODE | {"gamma_M0": 1.05})
    assert used(result, "bending") == approx(80 * 5000**2 / 8 / (I.Wpl * FY / 1.05))
    assert used(result, "shear") == approx(200e3 / (V_PL / 1.05))
    assert check(result, "bending").at == approx(2.5)


def test_class_3_is_elastic_and_adds_stresses():
    wide = Plates(400, 300, 10, 14)
    result = solve(3, wide.spec, moments(-200, -200), compression(500))
    assert result.design.section_class == 3
    assert used(result, "bending") == approx(200e6 / (wide.Wel * FY))
    assert used(result, "section_interaction") == approx((500e3 / wide.A + 200e6 / wide.Wel) / FY)


@pytest.mark.parametrize(("force", "id"), [(900, "compression"), (-900, "tension")])
def test_axial_force(force, id):
    assert used(solve(1, I.spec, compression(force)), id) == approx(900e3 / (I.A * FY))


@pytest.mark.parametrize(("name", "area"), [("IPE 330", 30.81), ("HEB 300", 47.43), ("UPE 200", 13.50)])
def test_shear_area_of_rolled_sections(name, area):
    """Published Avz in cm²."""
    assert step(solve(2, name, uniform(10)), "shear", "A_v") == approx(area, rel=2e-3)


def test_high_shear_reduces_the_moment():
    """The shear is high only on the right of the second load."""
    result = solve(3, I.spec, point(1.0, 50), point(2.5, 750), continuous_restraints=HELD_ALL_ALONG)
    V = (50e3 * 1.0 + 750e3 * 2.5) / 3
    rho = (2 * V / V_PL - 1) ** 2
    assert used(result, "section_interaction") == approx(V * 500 / ((I.Wpl - rho * I.hw**2 * I.tw / 4) * FY))
    assert check(result, "section_interaction").at == 2.5


@pytest.mark.parametrize("N", [1200e3, -1200e3])
def test_axial_force_reduces_the_plastic_moment(N):
    n, a = abs(N) / (I.A * FY), I.hw * I.tw / I.A
    result = solve(1, I.spec, moments(300, 300), compression(N / 1e3))
    assert used(result, "section_interaction") == approx(300e6 / (I.Wpl * FY * (1 - n) / (1 - a / 2)))


def test_a_small_axial_force_needs_no_allowance():
    result = solve(1, I.spec, moments(300, 300), compression(640))
    assert used(result, "section_interaction") == approx(300e6 / (I.Wpl * FY))


def test_bending_shear_and_axial_force():
    result = solve(1, I.spec, point(0.5, 1200), compression(900))
    rho = (2 * 600e3 / V_PL - 1) ** 2
    web = (1 - rho) * I.hw * I.tw
    A, W = 2 * I.b * I.tf + web, I.b * I.tf * (I.h - I.tf) + web * I.hw / 4
    M_N = W * FY * (1 - 900e3 / (A * FY)) / (1 - web / A / 2)
    assert used(result, "section_interaction") == approx(300e6 / M_N)


def test_a_tube_and_a_bar_under_axial_force():
    A, W = pi * (200**2 - 180**2) / 4, (200**3 - 180**3) / 6
    tube = solve(1, {"shape": "chs", "h": 200, "tw": 10}, moments(80, 80), compression(600))
    assert used(tube, "section_interaction") == approx(80e6 / (W * FY * (1 - (600e3 / (A * FY)) ** 1.7)))
    bar = solve(1, {"shape": "rectangle", "h": 100, "b": 40}, moments(20, 20), compression(-500))
    assert used(bar, "section_interaction") == approx(20e6 / (1e5 * FY * (1 - (500e3 / (4000 * FY)) ** 2)))


def test_a_box_under_axial_force():
    A, W = 200 * 100 - 180 * 80, (100 * 200**2 - 80 * 180**2) / 4
    box = {"shape": "rhs", "h": 200, "b": 100, "tw": 10, "tf": 10, "r": 0}
    result = solve(1, box, moments(70, 70), compression(800))
    assert used(result, "section_interaction") == approx(70e6 / (W * FY * (1 - 800e3 / (A * FY)) / 0.75))


@pytest.mark.parametrize("loads", [(point(0.5, 5000),), (moments(10, 10), compression(9000))])
def test_gross_overload_fails_without_an_error(loads):
    assert solve(1, I.spec, *loads).verdict == "fail"


CONSTANTS = {"A": 53.8, "Iy": 8356, "Iz": 604, "It": 20.1, "Iw": 126000, "Wel_y": 557, "Wpl_y": 628, "h": 300}


@pytest.mark.parametrize(
    ("section", "load", "more", "id", "words"),
    [
        (Plates(400, 400, 10, 8).spec, uniform(5), {}, "classification", "class 4"),
        ("IPE 600", compression(100), {}, "classification", "class 4"),
        (Plates(800, 250, 9, 20).spec, uniform(5), {}, "shear_buckling", "slender in shear"),
        (CONSTANTS, uniform(5), {}, "classification", "cannot be classified"),
        ("IPE 300", uniform(5), {"buckling": False}, "member_buckling", "switches the buckling analysis off"),
        ("IPE 300", uniform(5), {"material": {"E": 210000, "fy": 690}}, "classification", "S460"),
    ],
)
def test_what_a_clause_does_not_cover_never_passes(section, load, more, id, words):
    result = solve(4, section, load, **more)
    assert result.verdict == "unchecked"
    assert words in unchecked(result)[id]


def test_an_unclassified_section_still_fails_beyond_its_plastic_moment():
    assert solve(1, CONSTANTS, moments(230, 230)).verdict == "fail"


def test_what_is_out_of_scope_is_listed():
    listed = " ".join(solve(4, "IPE 300", uniform(5)).out_of_scope).lower()
    assert all(word in listed for word in ("connections", "fatigue", "fire", "local loads on the web"))
