"""AISC 360-22 against its formulas, written out in kips and inches, with the Shapes Database's figures."""

from math import pi, sqrt

import pytest
from pytest import approx

import traglast
from tests.codes.cases import (
    AISC,
    INCH,
    KIP,
    KIP_FT,
    Plates,
    beam,
    check,
    compression,
    forks,
    moments,
    point,
    step,
    unchecked,
    uniform,
)  # fmt: skip

# W18x50
M_P, M_R, L_P, L_R = 50 * 101 / 12, 35 * 88.9 / 12, 5.83, 16.9
TOP_HELD = [{"lateral": "fixed", "height": "top"}]
SAGGING = moments("100 kip-ft", "100 kip-ft")


def solve(feet, section, *loads, **more):
    return traglast.solve(beam(f"{feet} ft", section, *loads, material="A992", design=AISC) | more)


def elastic(feet):
    ratio = 12 * feet / 1.98
    return pi**2 * 29000 / ratio**2 * sqrt(1 + 0.078 * 1.24 / (88.9 * 17.4) * ratio**2) * 88.9 / 12


@pytest.mark.parametrize(
    ("feet", "M_n"), [(5, M_P), (12, M_P - (M_P - M_R) * (12 - L_P) / (L_R - L_P)), (25, elastic(25))]
)
def test_f2_in_its_three_ranges(feet, M_n):
    """The tabulated Lp, Lr and rts have three digits."""
    lrfd, asd = (solve(feet, "W18x50", SAGGING, design=AISC | {"method": m}).design for m in ("LRFD", "ASD"))
    assert lrfd.Mn / KIP_FT == approx(M_n, rel=4e-3)
    assert (lrfd.available_moment, asd.available_moment) == approx((0.9 * lrfd.Mn, lrfd.Mn / 1.67))


@pytest.mark.parametrize(
    ("load", "C_b"), [(uniform(1), 12.5 / 11), (point("10 ft", 1), 12.5 / 9.5), (moments(9, 0), 12.5 / 7.5)]
)
def test_cb(load, C_b):
    assert solve(20, "W18x50", load).design.Cb == approx(C_b)


def test_the_critical_moment_caps_a_load_on_the_top_flange():
    result = solve(25, "W18x50", uniform(5, "top"))
    assert result.design.Mn == approx(result.buckling.critical_moment)
    assert result.design.Mn / KIP_FT < 0.8 * 12.5 / 11 * elastic(25)


@pytest.mark.parametrize(("b", "slender"), [(300, False), (500, True)])
def test_f3_of_a_welded_flange(b, slender):
    I, E, F_y = Plates(500, b, 8, 10), 200e3, 345
    k_c, ratio = 4 / sqrt(60), b / 20
    compact, limit = 0.38 * sqrt(E / F_y), 0.95 * sqrt(k_c * E / (0.7 * F_y))
    M_p = F_y * I.Wpl
    M_n = M_p - (M_p - 0.7 * F_y * I.Wel) * (ratio - compact) / (limit - compact)
    result = solve(4, I.spec, SAGGING, material={"E": E, "fy": F_y})
    assert result.design.Mn * 1e6 == approx(0.9 * E * k_c * I.Wel / ratio**2 if slender else M_n)
    assert check(result, "flexure").clause.endswith("F3")


def braced(load, **brace):
    supports = [*forks(0, "24 ft"), {"at": "12 ft", "type": "custom", **brace}]
    return solve(24, "W18x50", load, supports=supports)


# (A-6-8a) in kip/in and (A-6-11a) in kip·in/rad, for Mr = 1200 kip·in.
LATERAL, TORSIONAL = 10 * 1200 / (0.75 * 144 * 17.43), 2.4 * 288 * 1200**2 / (0.75 * 29000 * 40.1)


@pytest.mark.parametrize(
    ("brace", "feet"),
    [
        ({"twist": "fixed"}, 12),
        ({"lateral": "fixed", "height": "top"}, 12),
        ({"lateral": "fixed", "height": "bottom"}, 24),
        ({"lateral": "fixed"}, 24),
        ({"lateral": 1.01 * LATERAL * KIP / INCH, "height": "top"}, 12),
        ({"lateral": 0.99 * LATERAL * KIP / INCH, "height": "top"}, 24),
        ({"twist": 1.01 * TORSIONAL * KIP * INCH}, 12),
        ({"twist": 0.99 * TORSIONAL * KIP * INCH}, 24),
    ],
)
def test_what_ends_a_segment(brace, feet):
    assert braced(SAGGING, **brace).design.Lb == approx(feet * 12 * INCH)


def test_a_top_flange_restraint_does_not_brace_against_hogging():
    assert braced(moments(-50, -50), lateral="fixed", height="top").design.Lb == approx(24 * 12 * INCH)
    down, up = (solve(24, "W18x50", uniform(q, "top"), continuous_restraints=TOP_HELD).design for q in (10, -10))
    assert (down.Lb, down.Mn / KIP_FT) == approx((0, M_P))
    assert up.Lb == approx(24 * 12 * INCH)


def test_soft_sheeting_does_not_brace():
    """(A-6-6a) as a shear stiffness: 4·Mr/(φ·ho)."""
    needed = 4 * 1200 / (0.75 * 17.43) * KIP
    results = [
        solve(24, "W18x50", SAGGING, continuous_restraints=[{"shear": share * needed, "height": "top"}])
        for share in (1.01, 0.99)
    ]
    assert [result.design.Lb for result in results] == approx([0, 24 * 12 * INCH])
    assert [any(check.unconfirmed for check in result.checks) for result in results] == [True, False]


def test_a_cantilever_takes_cb_of_one():
    result = solve(10, "W18x50", point("10 ft", 20, "top"), supports=[{"at": 0, "type": "fixed"}])
    assert (result.design.Cb, result.verdict) == (1, "pass")


@pytest.mark.parametrize(("feet", "P_c"), [(30, 893), (0.1, 1746)])
def test_e3_matches_the_column_table(feet, P_c):
    """W14x132: φPn = 893 kips at 30 ft in Design Example E.1A, and 0.9·Fy·Ag when short."""
    assert step(solve(feet, "W14x132", compression("800 kip")), "compression", "P_c") / KIP == approx(P_c, rel=3e-3)


def test_e3_in_the_elastic_range():
    P_e = pi**2 * 29000 * 548 / 600**2
    assert solve(50, "W14x132", compression("200 kip")).utilisation == approx(200 / (0.9 * 0.877 * P_e), rel=1e-4)


def test_g2_for_a_rolled_and_a_welded_web():
    assert step(solve(10, "W24x62", uniform(10)), "shear", "V_c") / KIP == approx(0.6 * 50 * 23.7 * 0.43)
    welded = solve(10, Plates(840, 300, 10, 20).spec, uniform(10), material={"E": 200e3, "fy": 345})
    C_v1 = 1.1 * sqrt(5.34 * 200e3 / 345) / 80
    assert step(welded, "shear", "V_c") == approx(0.9 * 0.6 * 345 * 840 * 10 * C_v1 / 1e3)


@pytest.mark.parametrize(("P", "method"), [(600, "LRFD"), (100, "LRFD"), (400, "ASD")])
def test_h1_amplifies_the_moment(P, method):
    """W14x132 over 13 ft, just below Lp."""
    result = solve(13, "W14x132", uniform("9 kip/ft"), compression(f"{P} kip"), design=AISC | {"method": method})
    share, alpha = (0.9, 1.0) if method == "LRFD" else (1 / 1.67, 1.6)
    p = P / (share * 0.658 ** (50 * 38.8 * 156**2 / (pi**2 * 29000 * 548)) * 50 * 38.8)
    m = 9 * 13**2 / 8 / (1 - alpha * P * 156**2 / (pi**2 * 29000 * 1530)) / (share * 50 * 234 / 12)
    assert check(result, "beam_column").utilisation == approx(p + 8 / 9 * m if p >= 0.2 else p / 2 + m, rel=1e-4)


def test_h1_with_end_moments_and_with_tension():
    assert step(solve(13, "W14x132", moments(100, 50), compression(900)), "beam_column", "C_m") == approx(0.8)
    pulled = solve(5, "W18x50", SAGGING, compression("-300 kip"))
    assert check(pulled, "beam_column").utilisation == approx(300 / (0.9 * 50 * 14.7) + 8 / 9 * 100 / (0.9 * M_P))


def test_compression_above_the_critical_force_fails():
    assert solve(60, "W8x31", uniform(0.1), compression("200 kip")).verdict == "fail"


@pytest.mark.parametrize(
    ("section", "load", "more", "id", "words"),
    [
        (Plates(1200, 300, 8, 20).spec, uniform(1), {}, "flexure", "F4 or F5"),
        ("W18x35", compression(10), {}, "compression", "slender"),
        ("HSS8x4x1/4", uniform(1), {}, "flexure", "channels and I-shapes"),
        ("WT7x41", uniform(1), {}, "flexure", "channels and I-shapes"),
        (Plates(400, 200, 10, 16).spec | {"b_bottom": 150}, uniform(1), {}, "flexure", "equal flanges"),
        ("W18x50", uniform(1), {"buckling": False}, "critical_moment", "off"),
        ("W18x50", uniform(1), {"supports": [*forks(0), {"at": "12 ft", "type": "pin"}]}, "flexure", "hold the twist"),
        (None, uniform(1), {"segments": [{"section": "W18x50", "end_section": "W21x50"}]}, "flexure", "tapered"),
    ],
)
def test_what_a_section_does_not_cover_never_passes(section, load, more, id, words):
    result = solve(12, section, load, **more)
    assert result.verdict == "unchecked"
    assert words in unchecked(result)[id]
