"""The hinge law against the closed forms of simple plastic theory."""

from math import sqrt

import pytest
from pytest import approx

import traglast
from tests.beam.plastic.cases import CLAMPED, EI, M_PL, beam, bent, point, uniform

L = 6.0
PROPPED, BOTH_CLAMPED = [(0, CLAMPED), L], [(0, CLAMPED), (L, CLAMPED)]
END_SPAN = (6 + 4 * sqrt(2)) * M_PL / L**2
LAWS = ["hinge", "fibre", "fritsche", "fritsche_steep"]


@pytest.mark.parametrize("law", LAWS)
def test_the_hinge_under_a_uniform_load_lies_where_the_shear_vanishes(law):
    block = bent(beam(PROPPED, uniform(1), law=law))
    assert block.collapse_factor == approx(END_SPAN, rel=1e-7)
    assert block.cross_check.load_factor == approx(END_SPAN, rel=1e-6)
    assert block.mechanism.hinges == approx([0, (2 - sqrt(2)) * L], abs=1e-6)


def test_the_hinge_under_a_triangular_load_is_located():
    block = bent(beam([0, L], uniform(0, end_value=1)))
    assert block.collapse_factor == approx(9 * sqrt(3) * M_PL / L**2, rel=1e-8)
    assert [hinge.at for hinge in block.hinges] == approx([L / sqrt(3)], abs=1e-7)


def test_a_clamped_beam_forms_its_end_hinges_together_and_then_redistributes():
    block = bent(beam(BOTH_CLAMPED, uniform(1)))
    assert [(hinge.order, hinge.at) for hinge in block.hinges] == [(1, 0), (1, L), (2, approx(L / 2))]
    assert [hinge.rotation for hinge in block.hinges] == approx([-M_PL * L / (6 * EI)] * 2 + [0], abs=1e-9)
    assert block.elastic_limit_factor == block.first_hinge_factor == approx(12 * M_PL / L**2)
    assert block.path.load_factor == approx([0, 12 * M_PL / L**2, 16 * M_PL / L**2])
    assert block.path.deflection == approx([1e3 * M_PL * L**2 / EI * share for share in (0, 1 / 32, 1 / 12)])
    support, span, _ = block.path.moments
    assert (support.place, span.place) == ("support", "span")
    assert support.moment == approx([0, -M_PL, -M_PL])
    assert support.elastic_moment == approx([0, -M_PL, -4 / 3 * M_PL])
    assert span.moment == approx([0, M_PL / 2, M_PL])


def test_three_hinges_at_once_need_no_rotation():
    block = bent(beam(BOTH_CLAMPED, point(L / 2, 1)))
    assert block.first_hinge_factor == block.collapse_factor == approx(8 * M_PL / L)
    assert [(hinge.order, hinge.rotation, hinge.in_mechanism) for hinge in block.hinges] == [(1, 0, True)] * 3


def test_unloading_leaves_the_residual_moment_and_its_deflection():
    """At 14·M_pl/L² the elastic end moment exceeds M_pl by a sixth, which stays as a constant sagging moment."""
    block = bent(beam(BOTH_CLAMPED, uniform(14 * M_PL / L**2), probes=[L / 2]))
    (middle,) = block.probes
    assert middle.moment == approx(0.75 * M_PL)
    assert block.residual.moment == approx([M_PL / 6] * len(block.x))
    assert middle.permanent_deflection == approx(1e3 * M_PL / 6 * L**2 / (8 * EI))
    assert middle.deflection - middle.permanent_deflection == approx(1e3 * 14 * M_PL * L**2 / (384 * EI))


def test_one_span_of_many_collapses_alone():
    block = bent(beam([L * i for i in range(6)], uniform(1, **{"from": 2 * L, "to": 3 * L})))
    mechanism = block.mechanism
    assert block.collapse_factor == approx(16 * M_PL / L**2)
    assert mechanism.partial
    assert mechanism.hinges == approx([2 * L, 2.5 * L, 3 * L])
    assert mechanism.displacement == approx([float(x == approx(2.5 * L)) for x in mechanism.x], abs=1e-9)
    assert (mechanism.internal_work, mechanism.load_work) == approx((8 * M_PL / L, L / 2))


def test_a_span_hinge_that_forms_first_travels():
    """One of two spans loaded: the elastic peak lies at 7/16 of the span, the hinge of the mechanism at √2 − 1."""
    block = bent(beam([0, L, 2 * L], uniform(1, to=L)))
    first = block.hinges[0]
    assert first.load_factor == approx(512 / 49 * M_PL / L**2)
    assert (first.formed_at, first.at) == approx((7 / 16 * L, (sqrt(2) - 1) * L), abs=1e-6)
    assert block.collapse_factor == approx(END_SPAN, rel=1e-7)
    assert block.collapse.yielded[0] == approx((first.at, first.formed_at))


def test_a_hinge_that_closes_keeps_its_rotation():
    """The held load turns the clamped end. An upward force, 3·P·L/16 at that end, then relieves it elastically."""
    held = uniform(10 * M_PL / L**2, held=True)
    block = bent(beam(PROPPED, held, point(L / 2, -10), probes=[0]))
    first = block.hinges[0]
    assert (first.at, first.load_factor, first.closing_factor, first.in_mechanism) == (0, 0, 0, False)
    assert first.rotation == approx(-2 * M_PL * L / (24 * EI))
    assert block.probes[0].moment == approx(-M_PL + 3 * 10 * L / 16)
    assert block.collapse_factor * 10 == approx(6 * M_PL / L + held["value"] * L / 2)


def test_the_hinge_forms_on_the_weak_side_of_a_step():
    segments = [
        {"from": start, "to": end, "section": {"shape": "rectangle", "b": b, "h": 200}}
        for start, end, b in ((0, 2, 200), (2, L, 50))
    ]
    block = bent(beam([(0, CLAMPED)], point(L, 1), length=L, segments=segments))
    assert block.collapse_factor == approx(M_PL / 4)
    assert (block.mechanism.hinges, block.mechanism.moments) == (approx([2]), approx([-M_PL]))


def test_a_spring_changes_the_order_of_the_hinges_and_not_the_collapse_load():
    block = bent(beam([(0, {"rotation": 500}), L], uniform(1)))
    assert [hinge.moment for hinge in block.hinges] == approx([M_PL, -M_PL])
    assert block.collapse_factor == approx(END_SPAN, rel=1e-7)


def test_a_built_in_hinge_carries_no_moment():
    """The cantilever of 2 m takes half of the load on the suspended 4 m."""
    block = bent(beam(PROPPED, uniform(1), hinges=[2]))
    assert block.collapse_factor == approx(M_PL / (2 * 2 + 2**2 / 2))


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("size", [1e-6, 1, 38, 1e5])
def test_the_collapse_load_does_not_depend_on_the_reference_load(law, size):
    block = bent(beam([0, L, 2 * L], uniform(size), law=law))
    assert block.collapse_factor * size == approx(END_SPAN, rel=1e-7)


def test_a_load_above_collapse_is_a_failed_check_with_its_mechanism():
    result = traglast.solve(beam(PROPPED, uniform(2 * END_SPAN), probes=[3]))
    (check,) = result.checks
    assert (result.verdict, check.id, check.utilisation) == ("fail", "plastic_collapse", approx(2))
    assert len(result.plastic.mechanism.hinges) == 2
    assert result.plastic.given is result.plastic.residual is result.plastic.probes[0].moment is None


def test_held_loads_above_collapse_fail_whatever_the_others_do():
    result = traglast.solve(beam(PROPPED, uniform(1.1 * END_SPAN, held=True), uniform(-20)))
    assert (result.verdict, result.plastic.collapse_factor) == ("fail", 0)
    assert result.plastic.mechanism.hinges == approx([0, (2 - sqrt(2)) * L], abs=1e-6)


def test_a_load_that_bends_nothing_has_no_collapse_factor():
    result = traglast.solve(beam([0, L, 2 * L], point(L, 100)))
    assert (result.verdict, result.plastic.collapse_factor, result.plastic.mechanism) == ("unchecked", None, None)
    assert "No multiple" in result.plastic.reason
