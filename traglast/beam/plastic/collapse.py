"""Loads the beam to collapse, and proves the factor by the static theorem."""

from math import inf
from typing import NamedTuple

import numpy as np

from traglast.beam.plastic.layout import Layout
from traglast.beam.plastic.margins import Margins
from traglast.beam.plastic.path import Loading, State, Tracer
from traglast.beam.plastic.spread import History
from traglast.beam.plastic.static_theorem import Optimum, optimum
from traglast.beam.statics import HELD, SCALED, Array
from traglast.errors import CaseError

_AGREEMENT = 2e-5


class Snapshot(NamedTuple):
    state: State
    history: History | None
    hinges: list[tuple[float, float]]


class Collapse(NamedTuple):
    """`given` is None if the beam cannot carry the given load, `proof` if no load brings it down."""

    tracer: Tracer
    given: Snapshot | None
    proof: Optimum | None
    by_held_loads: bool = False

    @property
    def factor(self) -> float | None:
        return self.tracer.state.load if self.proof else None

    @property
    def held(self) -> float:
        """The share of the held loads that acts. The path leaves out those that bend nothing, such as axial ones."""
        return self.tracer.state.held if self.by_held_loads else 1.0


def snapshot(tracer: Tracer) -> Snapshot:
    return Snapshot(tracer.state, tracer.history, tracer.log.yielded())


def load_to_collapse(tracer: Tracer, moments: Array) -> Collapse:
    if np.count_nonzero(moments[HELD]) and not tracer.follow(Loading(moments[HELD], 1.0, 0.0), 1.0):
        return Collapse(tracer, None, _proof(tracer, moments[HELD], tracer.state.held), by_held_loads=True)
    loading, given = Loading(moments[SCALED], 0.0, 1.0), _still_elastic(tracer, moments)
    if given is None and tracer.follow(loading, 1.0):
        given = snapshot(tracer)
    if given and tracer.follow(loading, inf):
        return Collapse(tracer, given, None)
    return Collapse(tracer, given, _proof(tracer, moments[SCALED], tracer.state.load))


def _still_elastic(tracer: Tracer, moments: Array) -> Snapshot | None:
    """The state under the given load, if that needs no step of its own."""
    given = moments[HELD] + moments[SCALED]
    if tracer.elastic_limit is not None or tracer.elastic.summits(tracer.elastic.of(given), -1e-3):
        return None
    return Snapshot(State(1.0, 1.0, tracer.state.X, given, {}), tracer.history, [])


def with_hinges(layout: Layout, hinge_moments: Array, moments: Array) -> Collapse:
    """Under the hinge law, with these cubics as the moments at which hinges form."""
    full = Margins(layout, hinge_moments)
    return load_to_collapse(Tracer(full, full, None), moments)


def _proof(tracer: Tracer, growth: Array, factor: float) -> Optimum:
    full = tracer.full
    best = optimum(full, tracer.g, growth)
    if best is not None and not full.summits(tracer.g, _AGREEMENT):
        error = abs(best.reserve)
        if error <= _AGREEMENT * factor or error * abs(growth * full.scale[0]).max() <= 1e-6:
            return best
    raise CaseError("the load path and the static theorem disagree on the collapse load, so none is given", "/plastic")


def unloaded(result: Collapse, given: Snapshot, moments: Array) -> Snapshot:
    """The state after all loads are taken off together, which can make the beam yield the other way."""
    tracer, state = result.tracer, given.state
    residual = tracer.layout.residual(state.X)
    if not (np.count_nonzero(state.X) and tracer.elastic.summits(tracer.elastic.of(residual), 0.0)):
        return Snapshot(State(0.0, 0.0, state.X, residual, state.turns, state.spread), given.history, given.hinges)
    back = Tracer(tracer.full, tracer.elastic, tracer.spread, (state, given.history))
    if not back.follow(Loading(-np.sum(moments, 0), -1.0, -1.0), 1.0):
        raise CaseError("the plastic analysis found no state after unloading", "/plastic")
    return Snapshot(back.state._replace(held=0.0, load=0.0), back.history, given.hinges + back.log.yielded())
