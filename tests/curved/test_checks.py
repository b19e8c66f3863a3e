"""Stresses and each check, against closed forms."""

from math import cos, cosh, pi, sqrt, tanh

import pytest
from pytest import approx

from tests.curved.girders import OPEN, E, G, point, solved, torque, uniform

H, B, TW, TF, FY = 0.4, 0.2, 0.01, 0.015, 235e3
IY, IZ = (B * H**3 - (B - TW) * (H - 2 * TF) ** 3) / 12, (2 * TF * B**3 + (H - 2 * TF) * TW**3) / 12
IT, IW, OMEGA = 57e-8, TF * B**3 * (H - TF) ** 2 / 24, B * (H - TF) / 4
WELDED = {"shape": "i", "h": 400, "b": 200, "tw": 10, "tf": 15, "It": 57, "Iw": 1e12 * IW}
DECAY = sqrt(E * IW / (G * IT))
EUROCODE = {"design": {"code": "EN 1993-1-1:2005"}}
SAFETY = {"inelastic": {"method": "ideal_plastic", "required_safety": 1.5}}
FORKS = {0: "fork", 6: "fork"}
LTB = "lateral_torsional_buckling"


def steel(arcs, supports, loads, **more):
    return solved(arcs, supports, loads, **{"section": WELDED, "material": {"E": 210000, "G": 81000, "fy": 235}} | more)


def checks(result):
    return {check.id: check for check in result.checks}


def steps(check):
    return {step.symbol: step.value for step in check.steps}


def end_moments(M, length=6):
    return [{"type": "moment", "at": 0, "value": M}, {"type": "moment", "at": length, "value": -M}]


def critical_moment(length):
    return pi / length * sqrt(E * IZ * (G * IT + pi**2 * E * IW / length**2))


def bent_and_twisted(**more):
    """Uniform moment and torque on forks: the result, and the bimoment and the twist at the middle."""
    result = steel([{"length": 6}], FORKS, [*end_moments(80), {"type": "distributed_torque", "value": 0.5}], **more)
    bimoment = 0.5 * DECAY**2 * (1 - 1 / cosh(3 / DECAY))
    return result, bimoment, (0.5 * 36 / 8 - bimoment) / (G * IT)


def test_stresses_at_the_root_of_a_cantilever():
    """A load to the right of the web pushes the top flange to the right, which stretches its left tip."""
    stresses = steel([{"length": 2}], {0: "fixed"}, [point(2, 20, offset="0.05 m")], probes=[0]).stresses
    bending, warping = 40 * H / 2 / IY / 1e3, DECAY * tanh(2 / DECAY) * OMEGA / IW / 1e3
    points = stresses.probes[0].points
    (tip,) = {p for p in points if (p.y, p.z) == approx((-100, 200))}
    assert (tip.bending, tip.warping, tip.normal) == approx((bending, warping, bending + warping), rel=1e-6)
    assert stresses.largest["von_mises"].value == approx(bending + warping, rel=1e-6)
    statical = B * TF * (H - TF) / 2 + TW * (H - TF) ** 2 / 8
    assert max(p.shear_from_force for p in points) == approx(20 * statical / (IY * TW) / 1e3, rel=1e-6)
    assert max(p.shear_from_warping for p in points) == approx(1.5 / (H - TF) / (B * TF) / 1e3, rel=1e-6)


def test_st_venant_shear_of_an_open_section_and_of_a_tube():
    twisted = [{"length": 6}], {0: "fork", 6: "pin"}, [torque(6, 1)]
    assert steel(*twisted).stresses.largest["shear"].value == approx(TF / IT / 1e3, rel=1e-6)
    tube = steel(*twisted, section={"shape": "chs", "d": 200, "t": 10}).stresses.largest
    shear = 0.1 / (pi / 2 * (0.1**4 - 0.09**4)) / 1e3
    assert (tube["shear"].value, tube["von_mises"].value) == approx((shear, sqrt(3) * shear), rel=1e-6)


def test_elastic_stress_with_warping():
    result, bimoment, _ = bent_and_twisted(design=EUROCODE["design"] | {"gamma_M0": 1.1})
    check = checks(result)["stress"]
    assert (check.utilisation, check.at) == approx(((80 * H / 2 / IY + bimoment * OMEGA / IW) * 1.1 / FY, 3), rel=1e-4)


def test_the_weaker_of_two_sections_governs():
    arcs = [{"length": 1, "section": WELDED | {"b": 400, "Iw": 8e12 * IW}}, {"length": 3}]
    check = checks(steel(arcs, {0: "fixed"}, [point(4, 10)], **SAFETY))["yield_safety"]
    sigma, tau = 30 * H / 2 / IY, 10 * B / 2 * (H - TF) / 2 / IY
    assert (check.utilisation, check.at) == approx((1.5 * sqrt(sigma**2 + 3 * tau**2) / FY, 1), rel=1e-5)


def test_annex_a_by_hand():
    """Class 1, welded with h/b = 2: curve c."""
    result, bimoment, twist = bent_and_twisted(**EUROCODE)
    Mpl, Mcr = FY * (B * TF * (H - TF) + TW * (H - 2 * TF) ** 2 / 4), critical_moment(6)
    phi = 0.5 * (1 + 0.49 * (sqrt(Mpl / Mcr) - 0.2) + Mpl / Mcr)
    buckling = 80 / Mpl * (phi + sqrt(phi**2 - Mpl / Mcr))
    lateral = 80 * twist / (FY * (TF * B**2 / 2 + (H - 2 * TF) * TW**2 / 4))
    warping = bimoment / (H - TF) / (FY * TF * B**2 / 4)
    expected = buckling + lateral + (0.7 - 0.2 * warping) * (1 - lateral) / (1 - 80 / Mcr) * warping
    assert checks(result)[LTB].utilisation == approx(expected, rel=1e-5)
    assert result.buckling.critical_moment == approx(Mcr, rel=1e-5)


def test_global_safety_by_hand():
    """The elastic critical stress is above fy, so ideal plasticity limits the moment to that of first yield."""
    result, bimoment, twist = bent_and_twisted(**SAFETY)
    share, magnified = 1.5 * 80 * H / 2 / IY / FY, 1 / (1 - 1.5 * 80 / critical_moment(6))
    lateral = 1.5**2 * 80 * twist / (IZ / 0.1) + 1.5 * bimoment * OMEGA / IW
    assert critical_moment(6) * H / 2 / IY > FY
    assert checks(result)["buckling_safety"].utilisation == approx(share + magnified * lateral / FY, rel=1e-5)


def test_curvature_raises_the_moment_but_not_the_critical_moment():
    result = steel([{"radius": 10, "length": 6}], FORKS, end_moments(20), **EUROCODE)
    assert steps(checks(result)[LTB])["M_y_Ed"] == approx(20 / cos(0.3))
    assert (result.buckling.critical_moment, result.buckling.angle) == approx((critical_moment(6), 0.6), rel=1e-5)
    assert any("approximation" in assumption for assumption in result.assumptions)


@pytest.mark.parametrize("asked", [EUROCODE, SAFETY, EUROCODE | SAFETY])
def test_beyond_the_critical_moment_it_fails(asked):
    result = steel([{"length": 12}], {0: "fork", 12: "fork"}, end_moments(1.02 * critical_moment(12), 12), **asked)
    assert {check.status for check in result.checks if "buckling" in check.id} == {"fail"}
    assert len(checks(result)) == len(result.checks)


@pytest.mark.parametrize(
    ("change", "id", "reason"),
    [
        ({"arcs": [{"radius": 7, "length": 6}]}, LTB, "Beyond 45°"),
        ({"supports": {0: "fixed"}}, LTB, "68.75°"),
        ({"supports": {0: "fixed", 6: "fixed"}, "hinges": [2]}, LTB, "hinge"),
        ({"supports": {0: "pin", 3: "pin", 6: "pin"}}, LTB, "No support holds the twist"),
        ({"section": "UPN 300"}, LTB, "doubly symmetric"),
        ({"section": {"shape": "i", "h": 400, "b": 400, "tw": 10, "tf": 8}}, "local_buckling", "class 4"),
        ({"section": {"shape": "i", "h": 600, "b": 200, "tw": 6, "tf": 15}}, "shear_buckling", "slender"),
        ({"section": OPEN}, "stress", "Constants alone"),
        ({"section": OPEN, "design": None, **SAFETY}, "yield_safety", "Constants alone"),
        (
            {"section": {"shape": "rhs", "h": 400, "b": 400, "t": 3}, "design": None, **SAFETY},
            "local_buckling",
            "class 4",
        ),
        ({"supports": {0: "fork", 3: "pin", 6: "pin"}}, LTB, "Beyond 45°"),
        ({"arcs": [{"length": 6}], "supports": {0: "fork", 6: "pin"}}, LTB, "'lateral: fixed'"),
        ({"loads": [uniform(30)], "design": None, "deflection_limit": "1 m"}, "large_twist", "too far"),
        (
            {"arcs": [{"length": 6}], "loads": [uniform(80)], "design": None, "deflection_limit": "L/100"},
            "beyond_yield",
            "yield",
        ),
        ({"design": {"code": "AISC 360-22", "method": "LRFD"}}, "stress", "EN 1993-1-1 only"),
    ],
)
def test_a_check_that_cannot_be_made_bars_a_pass(change, id, reason):
    given = {"arcs": [{"radius": 10, "length": 6}], "supports": FORKS, "loads": [uniform(0.3)]} | EUROCODE
    result = steel(**given | change)
    assert (result.verdict, checks(result)[id].status) == ("unchecked", "unchecked")
    assert reason in checks(result)[id].reason


@pytest.mark.parametrize(("asked", "id"), [(EUROCODE, LTB), (SAFETY, "buckling_safety")])
@pytest.mark.parametrize(("h", "b", "status"), [(200, 200, "pass"), (100, 200, "pass"), (200, 100, "unchecked")])
def test_only_a_box_that_is_not_bent_about_its_stronger_axis_is_exempt_from_buckling(asked, id, h, b, status):
    section = {"shape": "rhs", "h": h, "b": b, "t": 8}
    result = steel([{"radius": 2.5, "length": 6}], {0: "fixed", 6: "fixed"}, [uniform(1)], section=section, **asked)
    assert result.verdict == checks(result)[id].status == status
    assert checks(result)[id].reason


def test_a_tall_box_is_checked_round_a_quarter_circle_with_a_lower_critical_moment():
    box = {"shape": "rhs", "h": 200, "b": 100, "t": 8}
    curved, straight = (
        steel([arc], FORKS, [uniform(3, height="shear_centre")], section=box, **EUROCODE)
        for arc in ({"radius": 12 / pi, "length": 6}, {"length": 6})
    )
    assert curved.verdict == "pass"
    assert curved.buckling.critical_moment == approx(0.75 / sqrt(1.25) * straight.buckling.critical_moment, rel=5e-3)


def test_a_stocky_box_round_a_quarter_circle_is_limited_by_yield_not_by_buckling():
    box, arcs = {"shape": "rhs", "h": 200, "b": 100, "t": 8}, [{"radius": 4, "length": 6}]
    found = checks(steel(arcs, {0: "fixed", 6: "fixed"}, [uniform(3)], section=box, **SAFETY))
    assert found["buckling_safety"].utilisation == approx(found["yield_safety"].utilisation, rel=0.05)


def test_a_moment_from_torques_alone_has_a_critical_moment():
    """A uniform torque bends an arc on forks as a uniform load does, for which C1 is 1.13."""
    result = steel([{"radius": 10, "length": 6}], FORKS, [{"type": "distributed_torque", "value": 0.5}], **EUROCODE)
    assert result.verdict == "pass"
    assert result.buckling.critical_moment == approx(1.13 * critical_moment(6), rel=0.01)


def test_a_trifling_load_on_a_short_span_does_not_lend_its_critical_moment_to_a_long_one():
    arcs, twisting = [{"radius": 10, "length": 6}, {"length": 2}], {"type": "distributed_torque", "value": 0.5, "to": 6}
    without, beside = (
        steel(arcs, FORKS | {8: "fork"}, [twisting, point(7, value, height="top")], **EUROCODE).buckling
        for value in (0, 0.01)
    )
    assert beside.load_factor == approx(without.load_factor, rel=1e-2)


def test_a_wheel_may_pass_a_support_that_lets_the_girder_twist():
    wheel = {"type": "wheels", "values": [10], "offset": "20 mm", "height": "bottom"}
    assert steel([{"radius": 12, "length": 6}], FORKS | {3: "pin"}, [wheel], **EUROCODE).verdict == "pass"


@pytest.mark.parametrize(("held", "scaled", "governing"), [(4, 2, 4 + 3), (-4, 6, 9 - 4), (-9, 6, 9)])
def test_the_required_safety_does_not_scale_held_loads(held, scaled, governing):
    loads = [uniform(held, held=True, height="top"), uniform(scaled, height="top")]
    check = checks(steel([{"length": 6}], FORKS, loads, **SAFETY))["yield_safety"]
    assert check.utilisation == approx(governing * 4.5 * H / 2 / IY / FY, rel=1e-6)


def test_limits_of_deflection_and_twist():
    loads = [uniform(10, offset="0.05 m")]
    result = steel([{"length": 6}], FORKS, loads, deflection_limit="L/300", twist_limit="1 deg")
    twist = 0.5 * (36 / 8 - DECAY**2 * (1 - 1 / cosh(3 / DECAY))) / (G * IT)
    assert checks(result)["deflection"].utilisation == approx(5 * 10 * 6**4 / 384 / (E * IY) / 0.02, rel=1e-6)
    assert checks(result)["twist"].utilisation == approx(twist * 180 / pi, rel=1e-6)
    assert result.verdict == "fail"


def test_a_wheel_is_checked_where_it_is_worst():
    """At the middle of a simple span, where it acts as a standing load would."""
    asked = EUROCODE | {"deflection_limit": "L/500", "twist_limit": "2 deg"}
    where = {"offset": "0.02 m", "height": "bottom"}
    moving, standing = (
        {check.id: check.utilisation for check in steel([{"radius": 20, "length": 6}], FORKS, [load], **asked).checks}
        for load in ({"type": "wheels", "values": [30], "from": 0.37, **where}, point(3, 30, **where))
    )
    assert moving == approx(standing, rel=1e-4)
    assert len(moving) == 4


def test_each_combination_meets_the_checks_of_its_limit_state():
    loads = [uniform(4, case="G", height="top"), uniform(6, case="Q", height="top")]
    combined = {"load_cases": {"G": "permanent", "Q": "storage"}, "combinations": "EN 1990"}
    found = checks(steel([{"length": 6}], FORKS, loads, deflection_limit="20 mm", **combined, **EUROCODE))
    assert found["stress"].utilisation == approx((1.35 * 4 + 1.5 * 6) * 4.5 * H / 2 / IY / FY, rel=1e-6)
    assert found["deflection"].utilisation == approx(5 * 10 * 6**4 / 384 / (E * IY) / 0.02, rel=1e-6)
