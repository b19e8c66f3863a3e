"""Closed forms, the limits of the theory, and properties that hold for every girder."""

from itertools import product
from math import cos, cosh, pi, sin, sqrt, tan, tanh

import numpy as np
import pytest
from pytest import approx

from tests.curved.girders import EIW, EIY, GIT, OPEN, E, G, case, girder_of, point, solved, torque, uniform
from tests.curved.reference import Reference
from traglast.curved.solutions import QUANTITIES
from traglast.curved.statics import analyse

DECAY = sqrt(EIW / GIT)
SOLID = OPEN | {"Iw": 0}
CHAIN = [{"radius": 7, "length": 5}, {"length": 2, "section": SOLID}, {"radius": -4, "length": 5}]
HELD = {0: "fixed", 4: {"type": "pin", "vertical": 900, "twist": 40}, 8: "fork", 12: {"type": "fork", "warping": 60}}


def with_decay_length(length):
    return OPEN | {"Iw": GIT * length**2 / E * 1e12}


def test_straight_cantilever_under_a_torque():
    root, tip = solved([{"length": 3}], {0: "fixed"}, [torque(3, 2)], probes=[0, 3]).statics.probes
    assert root.bimoment == approx(-2 * DECAY * tanh(3 / DECAY), rel=1e-12)
    assert (root.warping_torque, root.st_venant_torque) == approx((2, 0))
    assert tip.twist == approx(2 / GIT * (3 - DECAY * tanh(3 / DECAY)), rel=1e-12)


def test_straight_span_under_a_uniform_torque():
    loads = [{"type": "distributed_torque", "value": 1.5}]
    (middle,) = solved([{"length": 6}], {0: "fork", 6: "fork"}, loads, probes=[3]).statics.probes
    bimoment = 1.5 * DECAY**2 * (1 - 1 / cosh(3 / DECAY))
    assert (middle.bimoment, middle.twist) == approx((bimoment, (1.5 * 36 / 8 - bimoment) / GIT), rel=1e-12)


@pytest.mark.parametrize("decay_number", [None, 1e3, 1e4, 1e7])
def test_quarter_circle_tends_to_the_girder_without_warping(decay_number):
    """Castigliano's deflection. The restraint of warping shortens the girder by about one decay length."""
    section = with_decay_length(4 / decay_number) if decay_number else SOLID
    arcs, loads = [{"radius": 4, "angle": "90 deg"}], [point("90 deg", 1)]
    result = solved(arcs, {0: "fixed"}, loads, section=section, probes=[0, "90 deg"])
    root, tip = result.statics.probes
    exact = 1e3 * 4**3 * (pi / 4 / EIY + (3 * pi / 4 - 2) / GIT)
    assert tip.deflection == approx(exact, rel=3 / (decay_number or 1e12))
    assert root.bimoment == approx(-root.torque * 4 / decay_number if decay_number else 0, rel=2e-3)
    assert result.arcs[0].d == approx(decay_number)
    assert result.statics.equilibrium_residual < 1e-12


@pytest.mark.parametrize("radius", [1e4, -1e5, 1e6, None])
def test_a_nearly_straight_girder_keeps_the_digits_of_its_small_torque(radius):
    """To first order in 1/R, the beam's moment twists the straight girder with M/R per length."""
    arcs = [{"length": 6} | ({"radius": radius} if radius else {})]
    end, middle = solved(arcs, {0: "fork", 6: "fork"}, [uniform(10)], probes=[0, 3]).statics.probes
    assert middle.deflection == approx(1e3 * 5 * 10 * 6**4 / 384 / EIY, rel=1e-4)
    assert end.torque == approx(10 * 6**3 / 24 / radius if radius else 0, rel=1e-6, abs=1e-15)


def test_a_huge_warping_stiffness_carries_all_of_the_torque():
    section = with_decay_length(3e3)
    (tip,) = solved([{"length": 3}], {0: "fixed"}, [torque(3, 2)], section=section, probes=[3]).statics.probes
    assert tip.twist == approx(2 * 3**3 / (3 * GIT * 3e3**2), rel=1e-6)


@pytest.mark.parametrize(("count", "first"), [(3, 0), (4, 20), (12, 0)])
def test_ring_on_equal_supports(count, first):
    """By symmetry it is statically determinate."""
    half, supports = pi / count, {f"{first + 360 * i / count} deg": "pin" for i in range(count)}
    statics = solved([{"radius": 5, "angle": "360 deg"}], supports, [uniform(2)], closed=True).statics
    moment = statics.extremes["moment"]
    assert (moment.min, moment.max) == approx((50 * (half / tan(half) - 1), 50 * (half / sin(half) - 1)), rel=1e-7)
    assert [reaction.force for reaction in statics.reactions] == approx([20 * half] * count)


def test_a_uniform_torque_bends_a_ring_and_turns_it_inside_out():
    loads, supports = [{"type": "distributed_torque", "value": 3}], {f"{120 * i} deg": "pin" for i in range(3)}
    (probe,) = solved([{"radius": 5, "angle": "360 deg"}], supports, loads, closed=True, probes=[7]).statics.probes
    assert (probe.moment, probe.twist) == approx((-3 * 5, 3 * 25 / EIY))


def test_a_hinge_passes_on_shear_and_torque_only():
    """Beyond the hinge, a straight girder is a simple span."""
    loads = [point(6, 12, offset="0.1 m")]
    hinge, root = solved([{"length": 8}], {0: "fixed", 8: "pin"}, loads, hinges=[4], probes=[4, 0]).statics.probes
    assert (hinge.moment, hinge.bimoment, hinge.shear, hinge.torque) == approx((0, 0, 6, 1.2), abs=1e-10)
    assert (root.moment, hinge.deflection) == approx((-24, 1e3 * 6 * 4**3 / 3 / EIY))


def test_springs_add_their_own_movement():
    springs = {"type": "custom", "vertical": 500, "rotation": 2000, "twist": 30}
    loads = [point(3, 5, offset="0.2 m")]
    (tip,) = solved([{"length": 3}], {0: springs}, loads, probes=[3]).statics.probes
    assert tip.deflection == approx(1e3 * (5 / 500 + 5 * 9 / 2000 + 5 * 9 / EIY))
    assert tip.twist == approx(1 / 30 + 3 / GIT)


@pytest.mark.parametrize("hinges", [[], [9.5]])
def test_reciprocity(hinges):
    def moved(kind, by, at):
        loads = [{"type": kind, "at": by, "value": 1}]
        return analyse(girder_of(case(CHAIN, HELD, loads, hinges=hinges)))(np.array([at]))[0, :2]

    kinds = ("point", "torque")
    for (i, first), (j, second) in product(enumerate(kinds), repeat=2):
        assert moved(first, 2.2, 10.7)[j] == approx(moved(second, 10.7, 2.2)[i], rel=1e-10)


def test_cutting_an_arc_in_many_changes_nothing():
    whole, cut = (
        solved([{"radius": 6, "length": 8 / n}] * n, {0: "fixed", 8: "fork"}, [uniform(3, mid_value=5)], probes=[3.3])
        for n in (1, 256)
    )
    assert cut.statics.probes[0].model_dump() == approx(whole.statics.probes[0].model_dump(), rel=1e-10)


def test_two_loads_a_micrometre_apart_act_as_one():
    one, two = (
        solved(CHAIN, HELD, loads, probes=[3]).statics.probes[0].model_dump()
        for loads in ([point(2, 10)], [point(2 - 5e-7, 5), point(2 + 5e-7, 5)])
    )
    assert two == approx(one, rel=1e-9)


def test_the_extreme_between_samples_is_found():
    """A triangular load on a simple span."""
    moment = solved([{"length": 6}], {0: "fork", 6: "fork"}, [uniform(0, end_value=9)]).statics.extremes["moment"]
    assert (moment.max, moment.max_at) == approx((36 / sqrt(3), 6 / sqrt(3)), rel=1e-6)


def test_the_extreme_of_an_arc_on_forks():
    statics = solved([{"radius": 5, "length": 8}], {0: "fork", 8: "fork"}, [uniform(2)]).statics
    assert statics.extremes["moment"].max == approx(50 * (1 / cos(0.8) - 1), rel=1e-8)
    assert statics.extremes["torque"].max == approx(50 * (tan(0.8) - 0.8), rel=1e-8)


def test_an_extreme_inside_a_thin_boundary_layer_is_found():
    """St Venant's torque rises from zero at the clamp and peaks within a hundredth of the length."""
    given = case([{"length": 6}], {0: "fixed"}, [uniform(1, offset="1 m")], section=with_decay_length(0.004))
    girder, column = girder_of(given), QUANTITIES.index("st_venant_torque")
    peaks, reference = analyse(girder).extremes, Reference(girder)
    assert peaks.value[column] == approx(max(reference(s)[column] for s in np.linspace(0.02, 0.04, 81)), rel=1e-6)


def test_anheusers_numbers():
    section = {"shape": "i", "h": 400, "b": 200, "tw": 10, "tf": 15} | OPEN
    (arc,) = solved([{"radius": -8, "length": 4}], {0: "fixed"}, [point(4, 1)], section=section).arcs
    assert arc.decay_length == approx(sqrt(E * 490000e-12 / (G * 51.08e-8)))
    assert (arc.kappa, arc.lambda_, arc.d) == approx((0.2 * sqrt(EIY / EIW), 0.2 / DECAY, 8 / DECAY))


def test_self_weight_follows_the_section_of_each_arc():
    arcs = [{"length": 2, "section": OPEN | {"A": 100}}, {"radius": 5, "length": 3, "section": OPEN | {"A": 40}}]
    (root,) = solved(arcs, {0: "fixed"}, [{"type": "self_weight"}], material="S235").statics.reactions
    assert root.force == approx(78.5 * (2 * 0.01 + 3 * 0.004))
