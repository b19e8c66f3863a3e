from math import cos, pi, sqrt

import pytest
from pytest import approx

from tests.codes.cases import E, Plates, check, compression, forks, point, solve, step, uniform

I = Plates(300, 150, 8, 12)
EI = E * I.Iy


@pytest.mark.parametrize(("limit", "allowed"), [("L/250", 24), ("span / 300", 20), ("15 mm", 15), ("1 in", 25.4)])
def test_simple_span(limit, allowed):
    result = solve(6, I.spec, uniform(8), design=None, deflection_limit=limit)
    assert result.utilisation == approx(5 * 8 * 6000**4 / (384 * EI) / allowed)
    assert result.verdict == "pass"


def test_an_overhang_meets_the_limit_of_its_own_length():
    result = solve(8, I.spec, point(8, 10), supports=forks(0, 6), design=None, deflection_limit="L/250")
    assert result.utilisation == approx(10e3 * 2000**2 * 8000 / (3 * EI) / 8)
    assert check(result, "deflection").at == 8


def test_uplift_counts():
    assert solve(6, I.spec, uniform(-30), design=None, buckling=False, deflection_limit="L/250").verdict == "fail"


def test_the_live_limit_leaves_out_permanent_loads():
    cases = {"load_cases": {"G": "permanent", "Q": "office"}, "combinations": "EN 1990"}
    result = solve(6, I.spec, uniform(3, case="G"), uniform(2, case="Q"), live_deflection_limit="L/360", **cases)
    assert step(result, "live_deflection", "w") == approx(5 * 2 * 6000**4 / (384 * EI))


def test_compression_amplifies_the_deflection():
    """Timoshenko's beam-column, which the amplification follows within 0.2 %."""
    N = 0.05 * pi**2 * EI / 6000**2
    u = 3000 * sqrt(N / EI)
    exact = 5 * 2 * 6000**4 / (384 * EI) * 12 * (2 / cos(u) - 2 - u**2) / (5 * u**4)
    result = solve(6, I.spec, uniform(2), compression(N / 1e3), design=None, deflection_limit="L/250")
    assert step(result, "deflection", "w") == approx(exact, rel=2e-3)
