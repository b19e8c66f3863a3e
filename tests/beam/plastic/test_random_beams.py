"""Seeded beams with springs, hinges, steps, tapers and held loads, against the methods of `reference`."""

import numpy as np
import pytest
from pytest import approx

import traglast
from tests.beam.plastic.cases import M_PL, bent
from tests.beam.plastic.reference import FineBeam, random_beam, scaled

LAWS = ["hinge", "fritsche", "fibre", "fritsche_steep"]
UNSUPPORTED = {12, 31, 32, 37}
# In these, a hinge closes again while all loads grow.
CLOSING = [87, 108, 124, 330, 494, 536, 685, 720]


def case_of(seed):
    return random_beam(seed, LAWS[seed % 4])


@pytest.mark.parametrize("seed", sorted(set(range(40)) - UNSUPPORTED) + CLOSING)
def test_the_collapse_factor_is_that_of_a_fine_linear_program(seed):
    """The reference limits the moment at its nodes only, so it errs upward, by the square of their spacing."""
    case = case_of(seed)
    block, fine = bent(case), FineBeam(case, 16).collapse_factor()
    assert fine * (1 - 1e-3) <= block.collapse_factor <= fine * (1 + 1e-5)
    if fine:
        mechanism = block.mechanism
        assert (mechanism.internal_work - mechanism.held_work) / mechanism.load_work == approx(fine, rel=1e-3)


@pytest.mark.parametrize("seed", [1, 2, 6, 15, 19, 108, 124, 720])
def test_the_states_near_collapse_and_after_unloading_are_those_of_small_steps(seed):
    """The reference errs by the square of its spacing, which two spacings take out.

    It loses what a hinge turns in the step in which it closes, so a step ends just before.
    """
    whole = bent(case_of(seed))
    closed = sorted(hinge.closing_factor for hinge in whole.hinges if hinge.closing_factor)
    assert closed or seed not in CLOSING
    load = (closed[-1] + whole.collapse_factor) / 2 if closed else 0.97 * whole.collapse_factor
    case, corners = (
        scaled(case_of(seed), load),
        [(1, 0), *((1, 0.9999 * factor / load) for factor in closed), (1, 1), (0, 0)],
    )
    coarse, fine = (np.array(FineBeam(case, n).follow(corners, n)[-2:]) for n in (16, 32))
    (M, w), (residual, permanent) = fine + (fine - coarse) / 3
    block = bent(case)
    moments, deflections = 2e-3 * M_PL, 3e-3 * max(map(abs, block.given.deflection))
    assert [probe.moment for probe in block.probes] == approx(M, abs=moments)
    assert [probe.residual_moment for probe in block.probes] == approx(residual, abs=moments)
    assert [probe.deflection for probe in block.probes] == approx(w, abs=deflections)
    assert [probe.permanent_deflection for probe in block.probes] == approx(permanent, abs=deflections)


@pytest.mark.parametrize("seed", range(12))
def test_the_size_of_the_reference_load_changes_no_hinge(seed):
    small, large = (bent(scaled(case_of(seed), size)) for size in (1e-3, 1e3))
    assert 1e-6 * small.collapse_factor == approx(large.collapse_factor, rel=1e-6)
    assert [hinge.at for hinge in small.hinges] == approx([hinge.at for hinge in large.hinges], abs=1e-4)


@pytest.mark.parametrize("seed", sorted(UNSUPPORTED))
def test_a_beam_that_is_a_mechanism_from_the_start_is_refused(seed):
    with pytest.raises(traglast.CaseError, match="is a mechanism"):
        bent(case_of(seed))
