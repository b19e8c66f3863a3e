"""Critical factors against exact ones, and the results that come with them."""

from math import cos, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from tests.beam.beams import CONSTANTS, IY, E, bent, buckling, point, pressed, span, uniform
from tests.beam.exact import CASES, CLAMPED, B, C, D, L, uniform_moment


@pytest.mark.parametrize("name", CASES)
def test_the_error_estimate_bounds_the_true_error(name):
    case, exact = CASES[name]()
    found = buckling(case)
    assert abs(found.load_factor / exact - 1) <= found.error_estimate < 1e-6
    assert found.cross_check.load_factor == approx(exact, rel=1e-3)


@pytest.mark.parametrize("size", [1e-9, 1e-3, 1e4, 1e9])
@pytest.mark.parametrize("name", ["uniform moment", "forty bays"])
def test_the_lowest_mode_is_found_however_large_the_loads(name, size):
    case, exact = CASES[name]()
    assert buckling(case | {"loads": [bent(size)]}).load_factor * size == approx(exact, rel=1e-6)


def test_higher_modes_and_reversed_loads():
    found = buckling(span(L, bent(1), section=CONSTANTS | {"zj": 90}))
    assert found.load_factors == approx([uniform_moment(L / n, zj=0.09) for n in (1, 2, 3)], rel=1e-4)
    assert found.reversed_load_factor == approx(uniform_moment(zj=-0.09), rel=1e-4)


def test_the_mode_and_its_torque_under_uniform_moment():
    found, k = buckling(span(L, bent(1), probes=[1])), pi / L
    mode, probe = found.modes[0], found.probes[0]
    assert mode.twist == approx(np.sin(k * np.array(mode.x)), abs=1e-6)
    assert max(mode.lateral) == approx(1e3 * uniform_moment() / (B * k**2), rel=1e-6)
    assert (probe.st_venant_torque, probe.warping_torque) == approx((C * k * cos(k), D * k**3 * cos(k)), rel=1e-4)


def test_the_torque_jumps_under_a_raised_load():
    found = buckling(span(L, point(L / 2, 1, "150 mm")))
    torque = found.torque
    before, after = (a + b for x, a, b in zip(torque.x, torque.st_venant, torque.warping, strict=True) if x == L / 2)
    assert before - after == approx(found.load_factor * 0.15, rel=2e-3)


def test_the_critical_moment_includes_held_loads_and_has_a_place():
    found = buckling(span(L, point(2, 3), bent(20, held=True)))
    assert (found.critical_moment, found.critical_moment_at) == approx((20 + found.load_factor * 3 * 2 * 4 / L, 2))


@pytest.mark.parametrize(("load", "C1"), [(bent(), 1.0), (uniform(5, "top"), 1.13), (point(L / 2, 5, "top"), 1.36)])
def test_the_moment_factor_is_the_textbook_one_whatever_the_height(load, C1):
    assert approx(C1, abs=0.006) == buckling(span(L, load)).C1


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("flexural",) * 2,
        ("torsional",) * 2,
        ("flexural-torsional", "flexural_torsional"),
        ("sheeting", "lateral_torsional"),
    ],
)
def test_a_mode_is_named(name, kind):
    assert buckling(CASES[name]()[0]).modes[0].kind == kind


def test_a_strut_buckles_in_its_plane_too():
    euler = pi**2 * E * IY / L**2
    found = buckling(span(L, pressed(1)))
    assert (found.in_plane_load_factor, found.in_plane_cross_check.load_factor) == approx((euler, euler), rel=1e-5)
    assert buckling(span(L, pressed(1), supports=CLAMPED)).in_plane_load_factor == approx(euler / 4, rel=1e-6)


def test_the_curvature_before_buckling_raises_the_moment():
    gain = E * IY / sqrt((E * IY - B) * (E * IY - 2 * C))
    assert buckling(span(L, bent(1), buckling={"prebuckling": True})).load_factor == approx(gain * uniform_moment())
