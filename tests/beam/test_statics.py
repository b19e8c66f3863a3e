"""Reactions and diagrams against the textbook formulas."""

import pytest
from pytest import approx

import traglast
from tests.beam.beams import IY, E, awkward, point, span, uniform

EI = E * IY


def statics(case):
    return traglast.solve(case | {"buckling": False}).statics


def test_a_propped_cantilever():
    found = statics(span(8, uniform(3), supports=[{"at": 0, "type": "fixed"}, {"at": 8, "type": "fork"}], probes=[4]))
    assert [(r.force, r.moment) for r in found.reactions] == [approx((15, 24)), approx((9, 0))]
    assert (found.extremes["moment"].max, found.extremes["moment"].max_at) == approx((9 * 3 * 64 / 128, 5))
    assert found.probes[0].deflection == approx(1e3 * 3 * 8**4 / (192 * EI))


def test_a_hinge_passes_on_shear_alone():
    supports = [{"at": 0, "type": "fixed"}, {"at": 6, "type": "fork"}]
    found = statics(span(6, point(4, 10), supports=supports, hinges=[2], probes=[2]))
    hinge = found.probes[0]
    assert (hinge.moment, hinge.shear, hinge.deflection) == approx((0, 5, 1e3 * 5 * 2**3 / (3 * EI)), abs=1e-9)


def test_a_spring_takes_its_share():
    supports = [*span(6)["supports"], {"at": 3, "type": "custom", "vertical": 48 * EI / 6**3}]
    assert statics(span(6, point(3, 10), supports=supports)).reactions[1].force == approx(5)


@pytest.mark.parametrize("seed", range(20))
def test_an_awkward_beam_is_in_equilibrium(seed):
    sums = statics(awkward(seed)).equilibrium
    assert (sums.reaction, sums.reaction_moment) == approx((sums.load, sums.load_moment), abs=1e-6)
