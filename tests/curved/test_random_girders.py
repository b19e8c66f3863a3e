"""Seeded girders with every sort of arc, support and load, against the solution in 150 digits."""

from math import pi
from random import Random

import numpy as np
import pytest

from tests.curved.girders import OPEN, case, girder_of
from tests.curved.reference import Reference
from traglast.curved.model import FREEDOMS
from traglast.curved.statics import analyse


def random_arcs(rng, closed):
    def section():
        return OPEN | {"It": 51 * 10 ** rng.uniform(-1, 2), "Iw": rng.choice([0, 1, 1, 1]) * 10 ** rng.uniform(0, 7)}

    if closed:
        turn = rng.choice([-1, 1]) * rng.uniform(2, 6)
        arcs = [{"radius": turn, "length": pi * abs(turn)}, {"length": rng.uniform(1, 4)}] * 2
    else:
        radii = (rng.choice([None, -1, 1, 1]) for _ in range(rng.randint(1, 3)))
        arcs = [{"length": rng.uniform(1, 8), "radius": r and r * 2 * 10 ** rng.expovariate(1.5)} for r in radii]
    return [arc | {"section": section()} for arc in arcs]


def random_case(seed):
    rng, closed = Random(seed), seed % 4 == 3
    arcs = random_arcs(rng, closed)
    length = sum(arc["length"] for arc in arcs)

    def place():
        return rng.uniform(0.02, 0.98) * length

    def springs():
        return {"type": "custom"} | {name: 10 ** rng.uniform(1, 4) for name in rng.sample(FREEDOMS, 2)}

    def line(kind):
        values = {name: rng.uniform(-3, 5) for name in ("value", "mid_value", "end_value")}
        return {"type": kind, **dict(zip(("from", "to"), sorted((place(), place())), strict=True)), **values}

    supports = {0: "fixed", place(): rng.choice(["fork", "pin", "sleeve"]), place(): springs()}
    supports[place() if closed else length] = rng.choice(["fork", "fixed"])
    kinds = ["torque", "moment"] + ["bimoment"] * all(arc["section"]["Iw"] for arc in arcs)
    loads = [{"type": rng.choice(kinds), "at": place(), "value": rng.uniform(-2, 2)}]
    loads += [{"type": "point", "at": place(), "value": 10, "offset": f"{rng.randint(-300, 300)} mm"}]
    loads += [line("distributed") | {"offset": f"{rng.randint(-300, 300)} mm"}, line("distributed_torque")]
    return case(arcs, supports, loads, closed=closed, hinges=[place()] * (seed % 3 == 1))


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_the_reference(seed):
    girder = girder_of(random_case(seed))
    statics, reference = analyse(girder), Reference(girder)
    s = np.r_[np.linspace(0, girder.length, 9), reference.nodes]
    exact = np.array([reference(place) for place in s.tolist()])
    assert (np.abs(statics(s) - exact) <= 1e-9 * np.abs(exact).max(0) + 1e-13).all()
    assert statics.equilibrium_residual < 1e-11


@pytest.mark.parametrize("seed", range(100, 130))
def test_no_value_lies_beyond_the_extremes(seed):
    statics = analyse(girder_of(random_case(seed)))
    values = statics(np.linspace(0, statics.girder.length, 5001))
    peaks = np.array(statics.extremes.value)
    size = np.tile(np.abs(values).max(0), 2)
    assert (np.r_[values.max(0), -values.min(0)] <= peaks + 1e-6 * size + 1e-13).all()
