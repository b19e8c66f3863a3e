"""Influence lines and envelopes, against closed forms and against loads set down one position at a time."""

import numpy as np
import pytest
from pytest import approx

from tests.curved.girders import OPEN, case, girder_of, point, solved, uniform
from traglast.curved.blocks import SHOWN
from traglast.curved.solutions import QUANTITIES
from traglast.curved.statics import analyse

ARCS = [{"radius": 5, "length": 6}, {"length": 2, "section": OPEN | {"Iw": 0}}, {"radius": -6, "length": 4}]
SUPPORTS = {0: "fixed", 4: {"type": "fork", "vertical": 5000}, 8: "fork", 11: "fork"}
RING = [{"radius": 3, "angle": "360 deg"}]
SPAN = [{"length": 8}], {0: "fork", 8: "fork"}


def wheels(values, spacings, **more):
    return {"type": "wheels", "values": values, "spacings": spacings, **more}


@pytest.mark.parametrize(("quantity", "at"), [*((name, 2.5) for name in QUANTITIES), ("reaction", 4), ("torque", 7)])
def test_an_ordinate_is_the_effect_of_a_unit_load(quantity, at):
    (line,) = solved(ARCS, SUPPORTS, [], hinges=[9], influence_lines=[{"quantity": quantity, "at": at}]).influence_lines
    for index in (i for i in range(3, len(line.x), 23) if line.x[i] != at):
        for kind, ordinates in (("point", line.load), ("torque", line.torque)):
            loads = [{"type": kind, "at": line.x[index], "value": 1}]
            statics = solved(ARCS, SUPPORTS, loads, hinges=[9], probes=[at]).statics
            effect = statics.reactions[1].force if quantity == "reaction" else getattr(statics.probes[0], quantity)
            assert ordinates[index] == approx(effect, rel=1e-7, abs=1e-9 * max(map(abs, ordinates)))


def test_the_line_of_a_simple_span_is_a_triangle():
    (line,) = solved(*SPAN, [], influence_lines=[{"quantity": "moment", "at": 2}]).influence_lines
    assert line.load == approx(np.interp(line.x, [0, 2, 8], [0, 1.5, 0]))


def test_two_wheels_on_a_simple_span():
    """The largest moment is under a wheel that stands a quarter of the spacing off the middle."""
    found = solved(*SPAN, [wheels([10, 10], [1.3])]).wheels
    moment = found.extremes["moment"]
    assert moment.max == approx(20 / 8 * (4 - 1.3 / 4) ** 2, rel=1e-6)
    assert abs(moment.max_at - 4) == approx(1.3 / 4, abs=0.01)
    assert found.extremes["shear"].max == approx(10 * (2 - 1.3 / 8), rel=1e-5)
    assert (found.reactions[0].min["force"], found.reactions[0].max["force"]) == approx((13 / 8, 20 - 13 / 8))


@pytest.mark.parametrize(
    ("arcs", "supports", "closed"), [(ARCS, SUPPORTS, False), (RING, {1: "fork", 6: "fork", 13: "pin"}, True)]
)
def test_the_envelope_is_that_of_the_wheels_set_down_step_by_step(arcs, supports, closed):
    """The steps miss a peak by up to 2 %, and may never exceed it."""
    loads, more = [uniform(1), wheels([20, 8], [0.7], offset="0.1 m")], {"closed": closed, "probes": [2.5]}
    found, length = solved(arcs, supports, loads, **more).wheels, girder_of(case(arcs, supports, loads, **more)).length
    peaks, at_probe, reactions = [], [], []
    for x in [*np.linspace(0, length - 0.7 * (not closed), 240).tolist(), 2.5 - 1e-6, 2.5, 1.8 - 1e-6, 1.8 + 1e-6]:
        second = (x + 0.7) % length if closed else x + 0.7
        placed = [uniform(1), point(x, 20, offset="0.1 m"), point(second, 8, offset="0.1 m")]
        statics = analyse(girder_of(case(arcs, supports, placed, **more)))
        peaks.append(statics.extremes.value)
        at_probe.append(statics(np.array([2.5]))[0] * SHOWN)
        reactions.append([reaction[0] for reaction in statics.reactions])

    def encloses(low, high, values):
        size = np.abs(values).max(0)
        beyond = np.array([np.min(values, 0) - low, high - np.max(values, 0)]) / size
        return beyond.min() > -1e-5 and beyond.max() < 0.02

    extremes = np.array([(found.extremes[name].min, found.extremes[name].max) for name in QUANTITIES]).T
    stepped = np.array(peaks).reshape(-1, 2, 8) * [[1], [-1]] * SHOWN
    assert encloses(*extremes, stepped.reshape(-1, 8))
    assert encloses(*(np.array(list(bound.values())) for bound in (found.probes[0].min, found.probes[0].max)), at_probe)
    assert encloses(*np.array([(r.min["force"], r.max["force"]) for r in found.reactions]).T, reactions)
