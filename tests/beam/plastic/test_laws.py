"""The laws that spread yield, against closed forms and against integrals of their definitions."""

from math import asin, sqrt

import pytest
from pytest import approx
from scipy.integrate import quad

import traglast
from tests.beam.plastic.cases import EI, M_EL, M_PL, beam, bent, end_moments, point

L = 4.0


def curvature(moment, **more):
    """Under a uniform moment, from the deflection κ·L²/8 at the middle."""
    return abs(bent(beam([0, L], *end_moments(L, moment), probes=[L / 2], **more)).probes[0].deflection) * 8e-3 / L**2


@pytest.mark.parametrize("m", [0.9, 1.1, 1.3, 1.45, 1.49])
def test_fibre_curvature_of_a_rectangle(m):
    exact = M_EL / EI * (m if m < 1 else 1 / sqrt(3 - 2 * m))
    assert curvature(m * M_EL, law="fibre") == approx(exact, rel=2e-4)


@pytest.mark.parametrize("m", [1.1, 1.3, 1.45, 1.49])
def test_fibre_deflection_of_a_rectangle_under_a_central_load(m):
    """δ/δ_y = (5 − (3 + m)·√(3 − 2m))/m², and the middle 1 − 1/m of the span yields."""
    block = bent(beam([0, L], point(L / 2, 4 * m * M_EL / L), law="fibre", probes=[L / 2]))
    at_yield = 1e3 * M_EL * L**2 / (12 * EI)
    exact = at_yield * (5 - (3 + m) * sqrt(3 - 2 * m)) / m**2
    assert block.probes[0].deflection == approx(exact, rel=2e-4)
    assert block.probes[0].permanent_deflection == approx(exact - m * at_yield, abs=2e-4 * exact)
    assert block.given.yielded == [approx((L / (2 * m), L - L / (2 * m)), abs=1e-6)]
    assert (block.elastic_limit_factor, block.collapse_factor) == approx((1 / m, 1.5 / m))


def test_fibre_curvature_of_an_i_section_whose_flanges_have_yielded():
    """With an elastic core of ±c in the web, M = M_pl − fy·tw·c²/3."""
    section = {"shape": "i", "h": 300, "b": 150, "tw": 8, "tf": 12}
    M_pl, c = 235e3 * (0.15 * 0.012 * 0.288 + 0.008 * 0.276**2 / 4), 0.08
    assert curvature(M_pl - 235e3 * 0.008 * c**2 / 3, law="fibre", section=section) == approx(235 / 210e3 / c, rel=2e-4)


@pytest.mark.parametrize("law", ["fritsche", "fritsche_steep"])
@pytest.mark.parametrize(("first", "depth"), [(None, None), (0.1, None), (None, 100), (0.0, 400)])
def test_fritsches_curvature_and_its_variants(law, first, depth):
    """His f is the integral over ν of (1 + κ)·(1 − √(1 − ν²)), with κ rising linearly."""
    final, strain, nu = 0.3, 0.008, 0.7
    start = final if first is None else first

    def f(end):
        return quad(lambda n: (1 + start + (final - start) * n) * (1 - sqrt(1 - n * n)), 0, end)[0]

    M_P, M_F = M_EL * (1 + start) * 190 / 235, M_EL * (1 + final)
    M = M_P + nu * (M_F - M_P)
    edge = strain * 200 / (depth or 200) * f(nu) / f(1) * (nu**2 if law == "fritsche_steep" else 1)
    plastic = {"field_effect": final, "plastic_strain": strain, "initial_field_effect": first, "reference_depth": depth}
    material = {"E": 210000, "fy": 235, "proportional_limit": 190}
    plastic = {key: value for key, value in plastic.items() if value is not None}
    assert curvature(M, law=law, plastic=plastic, material=material) == approx(M / EI + 2 / 0.2 * edge, rel=1e-6)


def test_the_defaults_are_used_and_named():
    """The proportional limit is 0.8·fy, so 0.9·M_pl lies half way."""
    result = traglast.solve(beam([0, L], *end_moments(L, 0.9 * M_PL), law="fritsche"))
    defaults = {default.name: default.value for default in result.defaults}
    assert (defaults["field_effect"], defaults["plastic_strain"]) == approx((0.5, 0.012))
    share = (0.5 - sqrt(0.75) / 4 - asin(0.5) / 2) / (1 - asin(1) / 2)
    assert curvature(0.9 * M_PL, law="fritsche") == approx(0.9 * M_PL / EI + 2 / 0.2 * 0.012 * share)


def test_a_key_of_another_law_is_reported():
    result = traglast.solve(beam([0, L], point(1, 1), plastic={"field_effect": 0.2}))
    assert ("key_unused", "/plastic/field_effect") in [(notice.code, notice.pointer) for notice in result.warnings]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"law": "bilinear"}, "fritsche_steep"),
        ({"law": "fritsche", "plastic": {"field_effect": 21.2}}, "such as 0.212"),
        ({"law": "fritsche", "plastic": {"plastic_strain": 1.2}}, "plain ratio"),
        ({"law": "fritsche", "plastic": {"field_effect": 0.1, "initial_field_effect": 0.9}}, "exceeds the one at"),
        ({"law": "fritsche", "section": {"h": 200, "Iy": 2000, "Wel_y": 200}}, "Wpl_y"),
        ({"law": "fibre", "section": {"Iy": 2000, "Wel_y": 200, "Wpl_y": 230}}, "needs a profile or a shape"),
        ({"section": {"Iy": 2000, "Wel_y": 200, "Wpl_y": 199.9}}, "below its Wel_y"),
        ({"material": {"E": 210000}}, "fy"),
        ({"material": "C30/37"}, "is for steel"),
    ],
)
def test_what_a_law_cannot_describe_is_refused(changes, words):
    with pytest.raises(traglast.CaseError, match=words):
        traglast.solve(beam([0, L], point(1, 1), **changes))
