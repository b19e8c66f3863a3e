"""6.3 against its formulas, written out in N and mm, with closed-form critical loads."""

from math import pi, sqrt

import pytest
from pytest import approx
from scipy.optimize import brentq

import traglast
from tests.codes.cases import (
    EUROCODE,
    E,
    G,
    Plates,
    beam,
    check,
    chi,
    compression,
    forks,
    moments,
    point,
    solve,
    step,
    unchecked,
    uniform,
)  # fmt: skip
from tests.verified import each_case_of, misses
from traglast.codes.eurocode.buckling import flexural_curve
from traglast.sections import resolve_material, resolve_section

I, FY, L = Plates(300, 200, 10, 16), 355, 5000
LTB, ROLLED = "lateral_torsional_buckling", EUROCODE | {"method": "rolled"}
LAMBDA_LT = sqrt(I.Wpl * FY / I.M_cr(L))
LAMBDA_Y, LAMBDA_Z = (sqrt(I.A * FY * L**2 / (pi**2 * E * inertia)) for inertia in (I.Iy, I.Iz))
FIXED = {"type": "fork", "rotation": "fixed"}


@each_case_of("design_checks")
def test_published_examples(entry):
    assert not misses(entry)


@pytest.mark.parametrize(
    ("design", "reduction", "gamma"),
    [
        ({}, chi(LAMBDA_LT, 0.49), 1.0),
        ({"method": "rolled"}, chi(LAMBDA_LT, 0.49, 0.4, 0.75), 1.0),
        ({"method": "rolled", "annex": "DE"}, chi(LAMBDA_LT, 0.49, 0.4, 0.75), 1.1),
        ({"method": "rolled", "annex": "UK"}, chi(LAMBDA_LT, 0.49), 1.0),
        ({"gamma_M1": 1.2}, chi(LAMBDA_LT, 0.49), 1.2),
    ],
)
@pytest.mark.parametrize("M", [100, -100])
def test_lateral_torsional_buckling_under_uniform_moment(design, reduction, gamma, M):
    block = solve(5, I.spec, moments(M, M), design=EUROCODE | design).design
    assert (block.lambda_LT, block.chi_LT) == approx((LAMBDA_LT, reduction), rel=1e-5)
    assert block.Mb_Rd == approx(reduction * I.Wpl * FY / gamma / 1e6, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "design", "alpha"),
    [
        ("IPE 300", {}, 0.21),
        ("IPE 400", {}, 0.34),
        ("IPE 300", {"method": "rolled"}, 0.34),
        ("IPE 400", {"method": "rolled"}, 0.49),
        ("HEB 1000", {"method": "rolled", "annex": "UK"}, 0.76),
        ("UPE 200", {"method": "rolled"}, 0.76),
    ],
)
def test_lateral_curves(name, design, alpha):
    assert step(solve(5, name, moments(5, 5), design=EUROCODE | design), LTB, "alpha_LT") == alpha


@pytest.mark.parametrize(
    ("load", "ends", "k_c"),
    [
        (moments(50, 0), ({}, {}), 1 / 1.33),
        (moments(-25, 50), ({}, {}), 1 / (1.33 + 0.165)),
        (uniform(10), ({}, {}), 0.94),
        (uniform(-10), (FIXED, FIXED), 0.90),
        (uniform(10), ({}, FIXED), 0.91),
        (point(2.5, 10), ({}, {}), 0.86),
        (point(2.5, 10), (FIXED, FIXED), 0.77),
        (point(2.5, 10), (FIXED, {}), 0.82),
        (point(1, 10), ({}, {}), 1.0),
    ],
)
def test_table_6_6_and_f(load, ends, k_c):
    supports = [support | end for support, end in zip(forks(0, 5), ends, strict=True)]
    result = solve(5, I.spec, load, supports=supports, design=ROLLED)
    slenderness = sqrt(I.Wpl * FY / (1e6 * result.buckling.critical_moment))
    f = min(1 - 0.5 * (1 - k_c) * (1 - 2 * (slenderness - 0.8) ** 2), 1)
    assert step(result, LTB, "k_c") == approx(k_c)
    assert result.design.chi_LT == approx(min(chi(slenderness, 0.49, 0.4, 0.75) / f, 1))


def test_national_rules_for_f():
    german, plain = (solve(5, I.spec, uniform(10), design=EUROCODE | {"annex": a}) for a in ("DE", "recommended"))
    f = 1 - 0.03 * (1 - 2 * (plain.design.lambda_LT - 0.8) ** 2)
    assert german.design.chi_LT == approx(plain.design.chi_LT / f)
    assert check(german, LTB).unconfirmed and not check(plain, LTB).unconfirmed
    assert step(solve(5, I.spec, moments(50, 0), design=ROLLED | {"annex": "UK"}), LTB, "k_c") == approx(1.77**-0.5)


def test_a_cantilever_takes_no_f():
    result = solve(3, I.spec, point(3, 20, "top"), supports=[{"at": 0, "type": "fixed"}], design=ROLLED)
    assert step(result, LTB, "f") == 1
    assert result.design.M_cr == approx(result.buckling.critical_moment)


def test_held_loads_are_scaled_too():
    held, plain = (solve(5, I.spec, uniform(10, "top", held=held), point(2, 20)) for held in (True, False))
    assert held.design.M_cr == approx(plain.buckling.critical_moment, rel=1e-5)


def test_a_held_compression_flange_and_a_square_box_do_not_buckle():
    slab = solve(8, "IPE 300", uniform(10, "top"), continuous_restraints=[{"lateral": "fixed", "height": "top"}])
    box = solve(8, {"shape": "rhs", "h": 200, "b": 200, "tw": 10, "tf": 10}, uniform(10, "top"))
    assert (slab.design.chi_LT, slab.verdict, box.design.chi_LT, box.verdict) == (1, "pass", 1, "pass")


def test_flexural_buckling_about_both_axes():
    result = solve(5, I.spec, compression(500))
    assert check(result, "buckling_in_plane").utilisation == approx(500e3 / (chi(LAMBDA_Y, 0.34) * I.A * FY), rel=1e-5)
    assert result.utilisation == approx(500e3 / (chi(LAMBDA_Z, 0.49) * I.A * FY), rel=1e-5)


def test_torsional_buckling_of_a_column_held_along_its_axis():
    N_cr = (G * I.It + pi**2 * E * I.Iw / L**2) * I.A / (I.Iy + I.Iz)
    result = solve(5, I.spec, compression(500), continuous_restraints=[{"lateral": "fixed"}])
    assert result.utilisation == approx(500e3 / (chi(sqrt(I.A * FY / N_cr), 0.49) * I.A * FY), rel=1e-5)


@pytest.mark.parametrize(
    ("name", "grade", "curves"),
    [("IPE 300", "S355", "a b"), ("HEB 300", "S355", "b c"), ("IPE 300", "S460", "a0 a0"), ("UPE 200", "S235", "c c")],
)
def test_table_6_2(name, grade, curves):
    section, steel = resolve_section(name, {}, ""), resolve_material(grade, 0.01, "")
    assert [flexural_curve(section, steel, axis) for axis in "yz"] == curves.split()


def test_beam_column_by_annex_b():
    result = solve(5, I.spec, moments(80, 80), compression(400))
    n_y, n_z = 400e3 / (chi(LAMBDA_Y, 0.34) * I.A * FY), 400e3 / (chi(LAMBDA_Z, 0.49) * I.A * FY)
    m = 80e6 / (chi(LAMBDA_LT, 0.49) * I.Wpl * FY)
    assert LAMBDA_Y < 1 < LAMBDA_Z
    assert check(result, "beam_column_y").utilisation == approx(n_y + (1 + (LAMBDA_Y - 0.2) * n_y) * m, rel=1e-5)
    assert check(result, "beam_column_z").utilisation == approx(n_z + (1 - 0.1 * n_z / 0.75) * m, rel=1e-5)


def test_beam_column_of_class_3_that_cannot_twist():
    wide = Plates(300, 300, 10, 14)
    result = solve(5, wide.spec, moments(80, 0), compression(900), continuous_restraints=[{"twist": "fixed"}])
    slenderness = sqrt(wide.A * FY * L**2 / (pi**2 * E * wide.Iy))
    k_yy = 0.6 * (1 + 0.6 * slenderness * 900e3 / (chi(slenderness, 0.34) * wide.A * FY))
    assert (step(result, "beam_column_y", "k_yy"), step(result, "beam_column_z", "k_zy")) == approx((k_yy, 0.8 * k_yy))


@pytest.mark.parametrize(
    ("loads", "C_m"),
    [
        ((moments(40, -40),), 0.4),
        ((moments(20, 40),), 0.8),
        ((uniform(8),), 0.95),
        ((point(2.5, 20),), 0.9),
        ((uniform(8), moments(-5, -5)), 0.95 + 0.05 * -5 / 20),
        ((uniform(16), moments(-30, -30)), 0.1 + 0.8 * 20 / 30),
        ((point(2.5, 40), moments(-30, -30)), 0.8 * 20 / 30),
        ((point(2.5, 40), moments(-10, 5)), 0.9 + 0.1 * (-10 / 47.5) * (1 - 2 * 0.5)),
        ((point(2.5, 24), moments(-40, 20)), 0.2 * 0.5 + 0.8 * 20 / 40),
        ((point(1, 20), point(4, 20)), 1.0),
    ],
)
def test_table_b3(loads, C_m):
    assert step(solve(5, I.spec, *loads, compression(100)), "beam_column_y", "C_my") == approx(C_m)


def test_a_cantilever_column_takes_the_sway_factor():
    result = solve(3, I.spec, point(3, 10), compression(100), supports=[{"at": 0, "type": "fixed"}])
    assert step(result, "beam_column_y", "C_my") == 0.9
    assert step(result, "buckling_in_plane", "N_cr_y") == approx(pi**2 * E * I.Iy / 6000**2 / 1e3, rel=1e-5)


def tapered(deep, *loads):
    segments = [{"section": Plates(300, 200, 10, 16).spec, "end_section": Plates(deep, 200, 10, 16).spec}]
    return traglast.solve(beam(5, None, *loads, segments=segments))


def test_general_method_finds_the_section_that_governs():
    result = tapered(550, uniform(40))
    x = [L * i / 2000 for i in range(1, 2000)]
    alpha = min(Plates(300 + 250 * at / L, 200, 10, 16).Wpl * FY / (20 * at * (L - at)) for at in x)
    expected = 1 / (chi(sqrt(alpha / result.buckling.load_factor), 0.76) * alpha)
    assert check(result, "general_method").utilisation == approx(expected, rel=5e-4)
    assert check(result, "general_method").at < 2.4


def test_general_method_meets_6_3_2_as_the_taper_vanishes():
    expected = 100e6 / (chi(LAMBDA_LT, 0.49) * I.Wpl * FY)
    assert tapered(300.01, moments(100, 100)).utilisation == approx(expected, rel=1e-4)


def test_general_method_with_compression():
    """αult,k makes (6.61) equal 1; αcr,op solves (αM/Mcr)² = (1 − αN/Nz)(1 − αN/NT)."""
    N, M = 400e3, 80e6
    N_z, N_T = pi**2 * E * I.Iz / L**2, (G * I.It + pi**2 * E * I.Iw / L**2) * I.A / (I.Iy + I.Iz)
    critical = brentq(lambda a: (a * M / I.M_cr(L)) ** 2 - (1 - a * N / N_z) * (1 - a * N / N_T), 0, N_z / N)
    n, m = N / (chi(LAMBDA_Y, 0.34) * I.A * FY), M / (I.Wpl * FY)
    ultimate = brentq(lambda a: a * n + (1 + (LAMBDA_Y - 0.2) * a * n) * a * m - 1, 0, 10)
    found = check(tapered(300.01, moments(80, 80), compression(400)), "general_method")
    assert found.utilisation == approx(1 / (chi(sqrt(ultimate / critical), 0.49) * ultimate), rel=1e-4)
    assert found.unconfirmed


def test_unequal_flanges_take_the_general_method_and_a_channel_stays_unchecked():
    loads = (moments(10, 10), compression(50))
    assert check(solve(4, I.spec | {"b_bottom": 150}, *loads), "general_method").status == "pass"
    assert "channel" in unchecked(solve(4, "UPE 300", *loads))["beam_column_y"]
