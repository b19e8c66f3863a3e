"""Members of frames against closed forms, with the constants of a welded section with curves b and c."""

from math import cos, pi, sqrt, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

import traglast
from tests.frame.cases import along, at, column, frame, solve, ultimate
from tests.frame.test_imperfections import AREA, EI, EUROCODE, SECTION, STEEL, cantilever, steel

EI_Z, SQUASH = 210e6 * (2 * 0.02 * 0.3**3 + 0.26 * 0.012**3) / 12, AREA * 355e3
M_PL = (0.3 * 0.02 * 0.28 + 0.012 * 0.26**2 / 4) * 355e3
GI_T, EI_W = 81e6 * (2 * 0.3 * 0.02**3 + 0.26 * 0.012**3) / 3, EI_Z * 0.28**2 / 4
L, N, Q = 6, 1500, 20


def chi(resistance, critical, alpha):
    slenderness = sqrt(resistance / critical)
    Phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return min(1, 1 / (Phi + sqrt(Phi**2 - slenderness**2)))


def euler(stiffness, length=L):
    return pi**2 * stiffness / length**2


def critical_moment(height=0.0):
    """SN003's C1 and C2 for a uniform load between forks; good to about 1 %."""
    return 1.127 * euler(EI_Z) * (sqrt(EI_W / EI_Z + GI_T / euler(EI_Z) + (0.454 * height) ** 2) - 0.454 * height)


def midspan_moment(stiffness):
    return Q * stiffness / N * (1 / cos(L / 2 * sqrt(N / stiffness)) - 1)


def strut(loads=(), design=EUROCODE, **own):
    return solve(column([at("B", fy=-N), *loads], L, own={"section": SECTION} | own, material=STEEL, design=design))


def used(result, member="AB"):
    return {check["id"]: check["utilisation"] for check in result["checks"] if check.get("member") == member}


def test_beam_column_to_annex_b():
    result = strut([along("AB", qx=Q, height="shear_centre")])
    n_y, n_z = (N / SQUASH / chi(SQUASH, euler(k), alpha) for k, alpha in ((EI, 0.34), (EI_Z, 0.49)))
    m_y = midspan_moment(EI) / M_PL / chi(M_PL, critical_moment(), 0.49)
    k_yy, k_zy = 0.95 * (1 + (sqrt(SQUASH / euler(EI)) - 0.2) * n_y), 1 - 0.1 * n_z / (0.95 - 0.25)
    found = used(result)
    assert found["bending"] == approx(midspan_moment(EI) / M_PL, rel=1e-6)
    assert (found["buckling_in_plane"], found["buckling_out_of_plane"]) == approx((n_y, n_z), rel=1e-5)
    assert found["lateral_torsional_buckling"] == approx(m_y, rel=5e-3)
    assert (found["beam_column_y"], found["beam_column_z"]) == approx((n_y + k_yy * m_y, n_z + k_zy * m_y), rel=2e-3)
    assert (result["verdict"], result["design"]["check"]) == ("pass", "beam_column_z")


def test_beam_column_to_aisc_h1():
    """With Cb = 1.14 the section reaches its plastic moment."""
    result = strut([along("AB", qx=Q, height="shear_centre")], {"code": "AISC 360-22"})
    p = N / (0.9 * 0.658 ** (SQUASH / euler(EI_Z)) * SQUASH)
    assert result["utilisation"] == approx(p + 8 / 9 * midspan_moment(0.8 * EI) / (0.9 * M_PL), rel=1e-5)


def test_minor_axis_in_the_plane_exchanges_the_two_buckling_checks():
    found = used(strut(axis="minor"))
    assert found["buckling_in_plane"] == approx(N / SQUASH / chi(SQUASH, euler(EI_Z), 0.49), rel=1e-5)
    assert found["buckling_out_of_plane"] < found["buckling_in_plane"]


def test_fork_at_mid_height_halves_the_length_out_of_the_plane():
    found = used(strut(restraints=[{"at": L / 2, "type": "fork"}]))
    assert found["buckling_out_of_plane"] == approx(N / SQUASH / chi(SQUASH, euler(EI_Z, L / 2), 0.49), rel=1e-5)


@pytest.mark.parametrize("name", ["AB", "BA"])
@pytest.mark.parametrize(
    ("q", "height", "above"), [(-Q, "top", 0.15), (-Q, "bottom", -0.15), (-Q, None, 0.15), (Q, "top", -0.15)]
)
def test_height_of_a_load_whichever_way_the_member_runs(name, q, height, above):
    load = along(name, qy=q) | ({"height": height} if height else {})
    case = frame({"A": [0, 0], "B": [L, 0]}, [steel(name)], {"A": "pinned", "B": "roller"}, [load])
    design = solve(case | {"material": STEEL, "design": EUROCODE})["design"]
    assert design["M_cr"] == approx(critical_moment(above), rel=0.015)


def test_dividing_a_strut_does_not_shorten_its_buckling_length():
    nodes, supports = {"A": [0, 0], "B": [0, 2], "C": [0, L]}, {"A": "pinned", "C": {"x": "fixed"}}
    result = solve(
        frame(nodes, [steel("AB"), steel("BC")], supports, [at("C", fy=-N)], material=STEEL, design=EUROCODE)
    )
    assert used(result)["buckling_in_plane"] == approx(N / SQUASH / chi(SQUASH, euler(EI), 0.34), rel=1e-5)
    assert [warning["code"] for warning in result["warnings"]] == ["fork_assumed"]


def test_sway_is_in_the_forces_and_so_not_in_the_buckling_length():
    result = solve(cantilever(L, [at("B", fy=-500)], EUROCODE))
    assert result["buckling"]["members"]["AB"]["buckling_length"] == approx(2 * L, rel=1e-5)
    assert result["design"]["in_plane_length"] == approx(L)


def test_mode_that_leaning_does_not_excite_sets_the_buckling_length():
    """A level strut on a spring K at its end turns as a rigid bar under N = K·L."""
    supports = {"A": "pinned", "B": {"y": 400.0}}
    case = frame({"A": [0, 0], "B": [L, 0]}, [steel("AB")], supports, [at("B", fx=-N)], material=STEEL, design=EUROCODE)
    assert used(solve(case))["buckling_in_plane"] == approx(N / SQUASH / chi(SQUASH, 400 * L, 0.34), rel=1e-5)


def test_each_member_is_checked_in_its_own_worst_combination():
    nodes = {"A": [0, 0], "B": [L, 0], "C": [2 * L, 0]}
    members = [steel("AB", hinges="end"), steel("BC")]
    loads = [along("AB", qy=-Q, case="P"), along("BC", qy=-Q, case="R")]
    combinations = ultimate(one={"P": 1.5, "R": 1}, two={"P": 1, "R": 2})
    case = frame(nodes, members, {"A": "pinned", "B": "roller", "C": "roller"}, loads, material=STEEL)
    design = solve(case | {"design": EUROCODE} | combinations)["design"]
    found = {id: (member["combination"], member["moment"]) for id, member in design["members"].items()}
    assert found == {"AB": ("one", approx(1.5 * 90, rel=1e-4)), "BC": ("two", approx(2 * 90, rel=1e-4))}


def test_deflection_of_a_cantilever_is_its_drift():
    result = solve(cantilever(L, [at("B", fx=10)], EUROCODE) | {"deflection_limit": "L/150"})
    assert used(result)["deflection"] == approx(10 * L**3 / (3 * EI) / (L / 150))


def test_concrete_beside_steel_bars_a_pass():
    concrete = steel("BC", section={"shape": "rectangle", "b": 300, "h": 500}, material="C30/37")
    nodes, supports = {"A": [0, 0], "B": [0, 4], "C": [5, 4]}, {"A": "pinned", "C": "pinned"}
    result = solve(frame(nodes, [steel("AB"), concrete], supports, [at("B", fy=-100)], material=STEEL, design=EUROCODE))
    assert (result["verdict"], used(result, "BC")) == ("unchecked", {"member_strength": None})
    assert list(result["design"]["members"]) == ["AB"]


def test_restraints_that_leave_a_member_free_are_refused():
    with pytest.raises(traglast.CaseError) as refusal:
        strut(restraints=[{"at": 0, "type": "custom"}, {"at": L, "type": "custom"}])
    assert refusal.value.problems[0].pointer == "/members/0/restraints"


def designed(nodes, members, supports, loads, **more):
    return solve(frame(nodes, members, supports, loads, material=STEEL, design=EUROCODE, **more))


@pytest.mark.parametrize("height", [0.5 * L, 0.85 * L])
def test_corbel_does_not_hold_a_column(height):
    nodes = {"A": [0, 0], "B": [0, height], "C": [0, L], "D": [0.4, height], "E": [0.4, height + 0.3]}
    members = [steel(name) for name in ("AB", "CB", "BD", "DE")]
    result = designed(nodes, members, {"A": "pinned", "C": {"x": "fixed"}}, [at("C", fy=-N)])
    assert used(result)["buckling_in_plane"] == approx(N / SQUASH / chi(SQUASH, euler(EI), 0.34), rel=1e-5)


def test_mast_with_a_cross_arm_buckles_over_its_whole_height():
    nodes = {"A": [0, 0], "B": [0, 4], "C": [0, L], "D": [1, 4], "E": [-1, 4]}
    result = designed(nodes, [steel(name) for name in ("AB", "BC", "BD", "EB")], {"A": "fixed"}, [at("C", fy=-100)])
    lengths = {id: member["in_plane_length"] for id, member in result["design"]["members"].items()}
    assert lengths == approx({"AB": L, "BC": L, "BD": 1, "EB": 1})


def test_soft_splice_lowers_the_critical_force():
    """With a spring K at mid-length, a strut buckles where k·tan(k·L/2) = 2·K/EI."""
    K, nodes = 4000.0, {"A": [0, 0], "B": [0, L / 2], "C": [0, L]}
    k = brentq(lambda k: k * tan(k * L / 2) - 2 * K / EI, 1e-6, 0.999 * pi / L)
    members = [steel("AB", end_spring=K), steel("BC")]
    result = designed(nodes, members, {"A": "pinned", "C": {"x": "fixed"}}, [at("C", fy=-N)])
    assert used(result)["buckling_in_plane"] == approx(N / SQUASH / chi(SQUASH, k**2 * EI, 0.34), rel=1e-5)


def test_column_on_a_spring_is_not_taken_for_a_higher_mode_of_sway():
    """A mast sways first. Beside it, two bars with a spring K at the hinge between them fold under K·L/4."""
    K, nodes = 2000.0, {"A": [0, 0], "B": [0, L / 2], "C": [0, L], "D": [3, 0], "E": [3, L]}
    members = [steel("AB", hinges=["end"]), steel("BC"), steel("DE")]
    supports = {"A": "pinned", "B": {"x": K}, "C": {"x": "fixed"}, "D": "fixed"}
    result = designed(nodes, members, supports, [at("C", fy=-N / 2), at("E", fy=-N)])
    assert result["buckling"]["load_factors"][:2] == approx([euler(EI, 2 * L) / N, K * L / 4 / (N / 2)], rel=1e-5)
    assert used(result)["buckling_in_plane"] == approx(N / 2 / SQUASH / chi(SQUASH, K * L / 4, 0.34), rel=1e-5)


def test_fifth_strut_on_a_spring_is_not_taken_as_held():
    """Each level strut turns as a rigid bar under K·L, in a mode of its own."""
    springs = dict(zip(("AB", "CD", "EF", "GH", "IJ"), (400.0, 410.0, 420.0, 430.0, 440.0), strict=True))
    nodes = {name[end]: [end * L, row] for row, name in enumerate(springs) for end in (0, 1)}
    supports = {a: "pinned" for a, _ in springs} | {name[1]: {"y": K} for name, K in springs.items()}
    result = designed(nodes, [steel(name) for name in springs], supports, [at(b, fx=-N) for _, b in springs])
    assert used(result, "IJ")["buckling_in_plane"] == approx(N / SQUASH / chi(SQUASH, 440 * L, 0.34), rel=1e-5)


@pytest.mark.parametrize(
    ("load", "height"),
    [
        (along("AB", at=L, fy=-20, height="top"), "top"),
        (along("AB", at=L, fy=-20, height="bottom"), "bottom"),
        (at("B", fy=-20), "top"),
    ],
)
def test_height_of_a_load_on_a_free_tip_counts_as_it_does_on_a_beam(load, height):
    free = steel("AB", restraints=[{"at": 0, "type": "fixed"}, {"at": L, "type": "custom"}])
    result = designed({"A": [0, 0], "B": [L, 0]}, [free], {"A": "fixed"}, [load])
    beam = {"kind": "beam", "length": L, "section": SECTION, "material": STEEL}
    beam |= {
        "supports": [{"at": 0, "type": "fixed"}],
        "loads": [{"type": "point", "at": L, "value": 20, "height": height}],
    }
    assert result["design"]["M_cr"] == approx(solve(beam)["buckling"]["critical_moment"], rel=1e-3)


@pytest.mark.parametrize("buckling", [True, False])
def test_drift_of_a_frame_that_is_sensitive_to_sway_is_of_second_order(buckling):
    k = sqrt(N / EI)
    case = cantilever(L, [at("B", fx=10, fy=-N)], EUROCODE) | {"deflection_limit": "L/150", "buckling": buckling}
    assert used(solve(case))["deflection"] == approx(10 / (N * k) * (tan(k * L) - k * L) / (L / 150), rel=1e-6)


@pytest.mark.parametrize(("force", "verdict"), [(100, "pass"), (600, "unchecked")])
def test_slight_compression_in_a_beam_with_a_slender_web_is_checked_to_aisc(force, verdict):
    """The web, with h/tw = 56, is fully effective up to E·(1.49/56)²."""
    girder = steel("AB", section={"shape": "i", "h": 600, "b": 300, "tw": 10, "tf": 20})
    loads = [along("AB", qy=-Q), at("B", fx=-force)]
    case = frame({"A": [0, 0], "B": [L, 0]}, [girder], {"A": "pinned", "B": "roller"}, loads, material=STEEL)
    result = solve(case | {"design": {"code": "AISC 360-22"}})
    expected = approx(force / (0.9 * 210e6 * (1.49 / 56) ** 2 * 0.0176), rel=0.01) if verdict == "pass" else None
    assert (result["verdict"], used(result)["compression"]) == (verdict, expected)


def test_every_check_keeps_its_steps_whichever_combination_governs():
    loads = [at("B", fy=-N, case="P"), along("AB", qx=Q, case="R")]
    combinations = ultimate(one={"P": 1, "R": 0.2}, two={"P": 0.2, "R": 1}, three={"P": 0.1, "R": 0.1})
    result = solve(column(loads, L, own={"section": SECTION}, material=STEEL, design=EUROCODE) | combinations)
    checks = {check["id"]: check for check in result["checks"] if check["member"]}
    assert (checks["compression"]["combination"], checks["bending"]["combination"]) == ("one", "two")
    assert all(check["steps"][-1]["value"] == check["utilisation"] for check in checks.values())


def test_required_safety_with_every_load_held_is_no_pass():
    case = cantilever(L, [at("B", fy=-500, held=True)], EUROCODE)
    result = solve(case | {"inelastic": {"method": "tangent_modulus", "required_safety": 100}})
    assert [check["id"] for check in result["checks"] if check["status"] != "pass"] == ["inelastic_safety"]
    assert result["verdict"] == "unchecked"
