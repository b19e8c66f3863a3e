"""Constants from dimensions, against finite elements (sectionproperties) and closed forms."""

from math import pi

import pytest
from pytest import approx
from sectionproperties.analysis import Section as Mesh
from sectionproperties.pre import library

from traglast.case.model import validated
from traglast.case.sections import SectionInput
from traglast.errors import CaseError
from traglast.sections import between, resolve_section


def section(**spec):
    return resolve_section(validated(SectionInput, spec), {}, "/section")


def plates(*rows):
    return section(plates=[{"from": start, "to": end, "t": t} for start, end, t in rows])


# The section, its outline in mm, and the tolerances of It and Iw, whose formulas take the walls as thin.
SHAPES = {
    "rolled i": (
        {"shape": "i", "h": 200, "b": 100, "tw": 5.6, "tf": 8.5, "r": 12},
        lambda: library.i_section(200, 100, 8.5, 5.6, 12, 8),
        (0.015, 0.025),
    ),
    "unequal flanges": (
        {"shape": "i", "h": 600, "b": 300, "tw": 8, "tf": 20, "b_bottom": 150, "tf_bottom": 12},
        lambda: library.mono_i_section(600, 300, 150, 20, 12, 8, 0, 1),
        (0.035, 0.005),
    ),
    "channel": (
        {"shape": "channel", "h": 200, "b": 90, "tw": 7, "tf": 14, "r": 12},
        lambda: library.channel_section(200, 90, 14, 7, 12, 16),
        (0.02, 0.04),
    ),
    "tee": (
        {"shape": "tee", "h": 150, "b": 150, "tw": 7.1, "tf": 10.7, "r": 15},
        lambda: library.tee_section(150, 150, 10.7, 7.1, 15, 16),
        (0.02, None),
    ),
    "rectangle": ({"shape": "rectangle", "h": 60, "b": 20}, lambda: library.rectangular_section(60, 20), (0.005, None)),
    "rhs": (
        {"shape": "rhs", "h": 200, "b": 100, "t": 6, "r": 12},
        lambda: library.rectangular_hollow_section(200, 100, 6, 12, 16),
        (0.01, None),
    ),
    "chs": ({"shape": "chs", "d": 100, "t": 6}, lambda: library.circular_hollow_section(100, 6, 128), (0.002, None)),
}


@pytest.mark.parametrize("name", SHAPES)
def test_a_shape_matches_finite_elements(name):
    spec, outline, (torsion, warping) = SHAPES[name]
    ours = section(**spec)
    mesh = Mesh(outline().create_mesh(((ours.tw or 0.005) * 1e3) ** 2))
    mesh.calculate_geometric_properties()
    mesh.calculate_warping_properties()
    mesh.calculate_plastic_properties()
    moduli = (min(mesh.get_z()[:2]), min(mesh.get_z()[2:]), *mesh.get_s())
    assert mesh.get_area() == approx(ours.A * 1e6, rel=0.002)
    assert mesh.get_ic()[:2] == approx((ours.Iy * 1e12, ours.Iz * 1e12), rel=0.002)
    assert moduli == approx([w * 1e9 for w in (ours.Wel_y, ours.Wel_z, ours.Wpl_y, ours.Wpl_z)], rel=0.002)
    assert mesh.get_j() == approx(ours.It * 1e12, rel=torsion)
    assert warping is None or mesh.get_gamma() == approx(ours.Iw * 1e18, rel=warping)
    shear_centre = [s - c for s, c in zip(mesh.get_sc(), mesh.get_c(), strict=True)]
    assert shear_centre == approx([ours.ys * 1e3, ours.zs * 1e3], abs=0.01 * ours.h * 1e3)
    assert abs(mesh.get_beta()[0]) / 2 == approx(ours.zj * 1e3, abs=0.01 * ours.h * 1e3)


def test_turning_unequal_flanges_over_changes_the_signs():
    """Finite elements give zj = 225.8 mm, and the shear centre 549.1 mm above the underside."""
    top = section(**SHAPES["unequal flanges"][0])
    bottom = section(shape="i", h=600, b=150, tw=8, tf=12, b_bottom=300, tf_bottom=20)
    assert (top.zj, top.z_bottom + top.zs) == approx((0.2258, 0.5491), rel=0.004)
    assert (bottom.zj, bottom.zs) == approx((-top.zj, -top.zs))


def test_shear_area_mass_and_sectorial_coordinate():
    """The makers' tables give Av,z = 25.68 cm² and 42.2 kg/m; ω = b·(h − tf)/4."""
    ipe = resolve_section("IPE 300", {}, "")
    assert (ipe.Av_z, ipe.mass, ipe.omega) == approx((25.68e-4, 42.2, 0.15 * 0.2893 / 4), rel=0.002)
    assert section(shape="chs", d=100, t=5).Av_z == approx(2 / pi * pi * 0.005 * 0.095)


def test_plates_give_a_channels_closed_forms():
    """Timoshenko and Gere, Theory of Elastic Stability, table A-3."""
    h, b, t = 0.2, 0.08, 0.002
    channel = plates(([0, -100], [0, 100], 2), ([0, 100], [80, 100], 2), ([0, -100], [80, -100], 2))
    assert channel.Iw == approx(t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h))
    assert channel.It == approx((h + 2 * b) * t**3 / 3)
    assert -channel.ys == approx(3 * b**2 / (6 * b + h) + b**2 / (2 * b + h))


def test_plates_give_a_hats_shear_centre():
    """Roark's formula for a channel with outward lips: e = b·(3a²b + 6a²c − 8c³)/(a³ + 6a²b + 6a²c + 8c³ + 12ac²)."""
    a, b, c = 0.2, 0.15, 0.05
    hat = plates(
        ([-100, 150], [100, 150], 1),
        *(([side * 100, 150], [side * 100, 0], 1) for side in (-1, 1)),
        *(([side * 100, 0], [side * 150, 0], 1) for side in (-1, 1)),
    )
    e = b * (3 * a**2 * b + 6 * a**2 * c - 8 * c**3) / (a**3 + 6 * a**2 * b + 6 * a**2 * c + 8 * c**3 + 12 * a * c**2)
    assert (hat.ys, hat.zs - (hat.z_top - 0.0005)) == approx((0, e))


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([([0, 0], [0, 100], 8), ([0, 0], [100, 0], 8)], "principal axes are inclined"),
        ([([0, 0], [0, 100], 8), ([-50, 110], [50, 110], 8)], "not joined"),
        ([([0, 0], [0, 90], 8), ([0, 90], [90, 0], 8), ([90, 0], [0, 0], 8)], "close a cell"),
    ],
)
def test_plates_outside_the_theory_are_refused(rows, cause):
    with pytest.raises(CaseError, match=cause):
        plates(*rows)


@pytest.mark.parametrize(
    ("change", "key"),
    [({"tf": 160}, "tf"), ({"tw": 150}, "tw"), ({"r": 80}, "r"), ({"Iy": 83_560_000}, "Iy"), ({"d": 300}, "d")],
)
def test_dimensions_that_cannot_belong_together_name_their_field(change, key):
    with pytest.raises(CaseError) as refused:
        section(**{"shape": "i", "h": 300, "b": 150, "tw": 7.1, "tf": 10.7} | change)
    assert refused.value.problems[0].pointer == f"/section/{key}"


def test_a_section_of_constants_knows_only_what_it_is_given():
    given = section(A=53.8, Iy=8360, h=300)
    assert (given.Iy, given.z_top, given.z_bottom, given.mass) == approx((8360e-8, 0.15, 0.15, 53.8 * 0.785))
    with pytest.raises(CaseError, match="needs the section's It"):
        given.need("It", "buckling")


def test_a_taper_varies_the_dimensions_and_not_the_constants():
    start, end = (section(shape="rectangle", h=h, b=10) for h in (100, 300))
    assert between(start, end, 0.5).Iy == approx(0.01 * 0.2**3 / 12)
