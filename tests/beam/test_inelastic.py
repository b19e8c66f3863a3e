"""The reductions and the critical dimension, worked from Timoshenko's critical moment."""

from math import pi, sqrt

import pytest
from pytest import approx
from scipy.optimize import brentq

import traglast
from tests.beam.beams import WEL, A, E, bent, pressed, span, uniform
from tests.beam.exact import B, L, uniform_moment
from traglast.beam.inelastic.family import Family

FY, LIMIT, M = 235.0, 188.0, 20.0


def elastic(length):
    return uniform_moment(length) / WEL / 1e3


def chwalla(length):
    slenderness = pi * sqrt(E / 1e3 / elastic(length))
    if slenderness >= 100:
        return elastic(length)
    return FY - (FY - pi**2 * E / 1e7) * max(slenderness - 60, 0) / 40


def stussi(length):
    proportional = brentq(lambda own: elastic(own) - LIMIT, 1, 20)
    if length >= proportional:
        return elastic(length)
    return FY - (FY - LIMIT) * max(2 * length / proportional - 1, 0)


def ideal_plastic(length):
    return min(FY, elastic(length))


methods = pytest.mark.parametrize("method", [chwalla, stussi, ideal_plastic])


def solved(length, method, *loads, safety=None, **more):
    inelastic = {"method": method.__name__, "required_safety": safety}
    return traglast.solve(span(length, *(loads or [bent(M)]), inelastic=inelastic, **more))


@methods
@pytest.mark.parametrize("length", [1.5, 3.2, 4.2, 8])
def test_the_reduced_stress_and_its_factor(method, length):
    found = solved(length, method).inelastic
    assert (found.stress, found.load_factor) == approx((method(length), method(length) * 1e3 * WEL / M), rel=2e-6)
    assert found.steps[-1].value == found.load_factor


@methods
def test_the_curve_is_the_reduction_at_each_length_with_this_beam_on_it(method):
    curve = solved(3.2, method).inelastic.curve
    assert curve.length[curve.this_beam] == 3.2
    assert curve.elastic_stress == approx(list(map(elastic, curve.length)), rel=1e-4)
    assert curve.stress == approx(list(map(method, curve.length)), rel=1e-4)
    assert curve.stress[0] > 0.98 * FY and curve.stress[-1] == curve.elastic_stress[-1]


def test_held_loads_use_up_their_share_of_the_stress():
    found = solved(3.2, chwalla, bent(50, held=True), bent(M)).inelastic
    assert found.load_factor == approx((chwalla(3.2) * 1e3 * WEL - 50) / M, rel=1e-6)
    assert solved(1.5, chwalla, bent(140, held=True), bent(M), safety=1.5).verdict == "fail"


@pytest.mark.parametrize(("dead", "verdict"), [(20, "pass"), (140, "fail")])
def test_a_combination_of_held_loads_alone_needs_no_factor(dead, verdict):
    factors = {"dead": {"G": 1}, "all": {"G": 0.1, "Q": 1}}
    combinations = [{"name": name, "limit_state": "service", "factors": own} for name, own in factors.items()]
    loads, cases = (bent(dead, held=True, case="G"), bent(M, case="Q")), {"G": "permanent", "Q": "office"}
    assert solved(1.5, chwalla, *loads, safety=1.5, load_cases=cases, combinations=combinations).verdict == verdict


@pytest.mark.parametrize("method", [chwalla, stussi])
@pytest.mark.parametrize(("share", "verdict"), [(0.995, "pass"), (1.005, "fail")])
def test_held_loads_meet_their_own_critical_stress_though_the_scaled_ones_relieve_them(method, share, verdict):
    held = bent(share * method(3.6) * 1e3 * WEL, held=True)
    assert solved(3.6, method, held, pressed(-1), safety=1.5).verdict == verdict


def test_stussis_search_ends_where_the_stress_has_levelled_off(monkeypatch):
    scales, solve = [], Family.critical
    monkeypatch.setattr(Family, "critical", lambda own, scale, *more: scales.append(scale) or solve(own, scale, *more))
    result = solved(L, stussi, continuous_restraints=[{"twist": 20}])
    # On a bedding, M² = E·Iz·(G·It·k² + E·Iw·k⁴ + c) for the wave number k, which is never below E·Iz·c.
    assert sqrt(B * 20) / WEL / 1e3 > LIMIT
    assert (result.inelastic.stress, result.warnings[0].code) == (FY, "no_proportional_length")
    assert max(scales) < 10


def test_a_strut_follows_the_column_curve():
    slenderness = 2.5 / sqrt(B / E / A)
    stress = FY - (FY - pi**2 * E / 1e7) * (slenderness - 60) / 40
    assert solved(2.5, chwalla, pressed(100)).inelastic.load_factor == approx(stress * 1e3 * A / 100, rel=1e-6)


def test_first_yield_governs_where_nothing_can_buckle():
    slab = [{"lateral": "fixed", "height": "top"}]
    result = solved(L, chwalla, uniform(10, "top"), pressed(-100), safety=1.5, continuous_restraints=slab)
    assert result.inelastic.load_factor == approx(FY * 1e3 / (10 * L**2 / 8 / WEL + 100 / A))
    assert (result.inelastic.governed_by, result.inelastic.at, result.verdict) == ("first_yield", approx(L / 2), "pass")


@pytest.mark.parametrize(("share", "verdict"), [(0.999, "pass"), (1.001, "fail"), (None, "unchecked")])
def test_the_safety_check(share, verdict):
    result = solved(3.2, chwalla, safety=share and share * chwalla(3.2) * 1e3 * WEL / M)
    assert (result.verdict, result.utilisation) == (verdict, approx(share))


@methods
@pytest.mark.parametrize("moment", [30, 72])
def test_the_longest_beam_just_keeps_the_safety(method, moment):
    longest = solved(L, method, bent(moment), safety=1.71, critical_dimension=True).critical_dimension.length
    assert longest == approx(brentq(lambda own: method(own) * 1e3 * WEL - 1.71 * moment, 1, 30), rel=1e-5)
    assert solved(longest, method, bent(moment), safety=1.71).verdict == "pass"


def test_the_tallest_mast_is_eulers():
    mast = span(2, pressed(50), supports=[{"at": 0, "type": "fixed"}], critical_dimension={"required_safety": 2.5})
    assert traglast.solve(mast).critical_dimension.length == approx(pi / 2 * sqrt(B / 125), rel=1e-5)


@pytest.mark.parametrize(("load", "words"), [(bent(500), "misses"), (pressed(-1), "keeps")])
def test_where_no_length_is_critical_the_result_says_so(load, words):
    found = solved(L, chwalla, load, safety=1.5, critical_dimension=True).critical_dimension
    assert found.length is None and words in found.reason
