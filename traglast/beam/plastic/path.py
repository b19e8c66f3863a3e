"""Follows the beam from state to state as a load grows.

Each step takes the tangent, finds on it the next section to reach its limit, and restores compatibility by Newton's
method. Under the hinge law, while no hinge travels, the tangent is exact and a step runs from hinge to hinge.
"""

from math import hypot, inf
from typing import NamedTuple

import numpy as np

from traglast import progress
from traglast.beam.plastic import flow
from traglast.beam.plastic.hinges import HingeLog, Watch
from traglast.beam.plastic.layout import inverse_root
from traglast.beam.plastic.margins import AT_LIMIT, Cubics, Margins, Site, value
from traglast.beam.plastic.spread import History, Spread
from traglast.beam.statics import Array
from traglast.errors import CaseError

# Steps are measured by the largest change of a moment, as a share of its hinge moment.
_SPREAD_STEP, _WHOLE_STEP, _LEAST_TRAVEL_STEP, _LEAST_STEP = 0.025, 2.5, 1e-5, 1e-8
_NEWTON_ROUNDS = 30
_KEPT_STATES = 200


class State(NamedTuple):
    """`turns` holds the hinges' rotations by (piece, t), `spread` the plastic rotation at each Gauss point."""

    held: float
    load: float
    X: Array
    moments: Array
    turns: dict[tuple[int, float], float]
    spread: Array | None = None


class Loading(NamedTuple):
    """A way of changing the loads: the elastic moments, and the two factors' change, per unit of it."""

    moments: Array
    held: float
    load: float


class _Step(NamedTuple):
    """`sites` are where the hinges end, `theta` how far they turn, and `marks` where they leave that turning."""

    size: float
    X: Array
    moments: Array
    g: Cubics
    sites: list[Site]
    theta: list[float]
    marks: list[tuple[Site, float]]
    history: History | None = None


class Tracer:
    def __init__(
        self,
        full: Margins,
        elastic: Margins,
        spread: Spread | None,
        start: tuple[State, History | None] | None = None,
    ) -> None:
        self.full, self.elastic, self.spread, self.layout = full, elastic, spread, full.layout
        unloaded = State(0.0, 0.0, np.zeros(self.layout.redundants.shape[1]), np.zeros(full.limit.shape), {})
        self.state, self.history = start or (unloaded, spread.untouched() if spread else None)
        self.states, self.log = [self.state], HingeLog(full)
        self.elastic_limit: float | None = None
        self._redundants: list[list[float]] = self.layout.redundants.tolist()
        self._travelled = 0.0
        self._arrive(full.of(self.state.moments))

    def follow(self, loading: Loading, amount: float) -> bool:
        """Adds `amount` of the loading, which may be infinite. False if a mechanism forms first."""
        elastic_rate = self.full.change(loading.moments)
        if not (size := _largest(elastic_rate)):
            if amount < inf:
                self._accept(loading, _Step(amount, self.state.X, self.state.moments, self.g, [], [], [], self.history))
            return True
        # In this measure the steps do not depend on the size of the reference load.
        loading = Loading(loading.moments / size, loading.held / size, loading.load / size)
        left, self._rate = amount * size, [[c / size for c in row] for row in elastic_rate]
        for _ in range(5000 + 50 * self.layout.count):
            tangent = self._tangent(loading)
            if tangent is None:
                return False
            step = self._step(loading, *tangent, left)
            if step is None:
                return False
            if step.size == inf:
                return True
            self._accept(loading, step)
            left -= step.size
            if left <= 0:
                return True
        raise CaseError("the plastic analysis found no end to the load path", "/plastic")

    def _arrive(self, g: Cubics) -> None:
        self.g, self.sites = g, self.full.summits(g, AT_LIMIT)
        self._hinges = self.log.at(self.sites, self.state.load, self._travelled)
        if self.elastic_limit is None and (
            self.sites or (self.spread and self.elastic.summits(self.elastic.of(self.state.moments), AT_LIMIT))
        ):
            self.elastic_limit = self.state.load

    def _tangent(self, loading: Loading) -> tuple[Array, list[float]] | None:
        """The rates of the redundants and of the hinges' turning; None for a mechanism."""
        gaps, softness = np.zeros(len(self.state.X)), None
        if self.spread and self.history and self.elastic_limit is not None:
            softness = self.spread.respond(self.state.moments, self.history)[1]
            gaps = self.spread.gaps(softness * self.spread.at_points(loading.moments))
        elif not self.sites:
            return gaps, []
        guess = [i for i, hinge in enumerate(self._hinges) if hinge.turning]
        return self._close(
            gaps, softness, self._normals(self.sites), [-value(self._rate, s) for s in self.sites], guess
        )

    def _close(
        self, gaps: Array, softness: Array | None, normals: Array, room: list[float], guess: list[int]
    ) -> tuple[Array, list[float]] | None:
        """The change of the redundants, and the turning, that close the gaps with no margin rising beyond `room`."""
        root = None
        if self.spread and softness is not None and len(gaps):
            root = inverse_root(self.spread.flexibility(softness))
            gaps, normals = gaps @ root, normals @ root
        theta = flow.turns(normals, normals.dot(gaps) + room, guess) if room else np.zeros(0)
        if theta is None:
            return None
        change = -gaps - theta.dot(normals)
        return change if root is None else root @ change, theta.tolist()

    def _normals(self, sites: list[Site]) -> Array:
        """How the margin at each site changes with the redundants."""
        layout, normals = self.layout, []
        for site in sites:
            piece, t = self.full.place(site)
            k, (start, reach) = 2 * layout.spans[piece], layout.shares[piece]
            s, scale = start + reach * t, self.full.sign(site) / self.full.units[piece]
            left, right = self._redundants[k : k + 2]
            normal = [scale * (a + s * (b - a)) for a, b in zip(left, right, strict=True)]
            # Where no redundant has a moment, rounding must not give it one.
            normals.append(normal if hypot(*normal) > 1e-9 * abs(scale) * hypot(*left, *right) else [0.0] * len(left))
        return np.array(normals) if sites else np.zeros((0, len(self.state.X)))

    def _step(self, loading: Loading, dX: Array, dtheta: list[float], left: float) -> _Step | None:
        """The next step; None if none is compatible, as where a travelling hinge closes a mechanism."""
        state, full = self.state, self.full
        rate, change = loading.moments, self._rate
        if self.elastic_limit is not None:
            rate = rate + self.layout.residual(dX)
            change = full.change(rate)
        speed = _largest(change)
        if speed < 1e-9:
            # Springs carry all further load.
            endless = _Step(inf, state.X, state.moments, self.g, [], [], [])
            return endless if left == inf else self._corrected(loading, left, dX, dtheta)
        size = min(left, (_SPREAD_STEP if self.spread and self.elastic_limit is not None else _WHOLE_STEP) / speed)
        if self.spread and self.elastic_limit is None:
            before = self.elastic.of(state.moments)
            size = self.elastic.reach(before, self.elastic.change(rate), size, [], [], 0.0).step
        size, g, sites = full.reach(self.g, change, size, self.sites, dtheta, _LEAST_TRAVEL_STEP)
        if not self.spread and sites == self.sites:
            theta = [size * d for d in dtheta]
            marks = list(zip(sites, theta, strict=True))
            return _Step(size, state.X + size * dX, state.moments + size * rate, g, sites, theta, marks)
        while True:
            step = self._corrected(loading, size, dX, dtheta)
            if step is None:
                if size < _LEAST_STEP:
                    return None
                size /= 3
                continue
            share = full.overshoot(self.g, step.g, step.sites)
            if share == 1 and size > _LEAST_TRAVEL_STEP:
                share = full.overrun(step.g, self.sites, step.sites, step.theta, tangent=False)
            if share == 1:
                return step
            size *= share

    def _corrected(self, loading: Loading, size: float, dX: Array, dtheta: list[float]) -> _Step | None:
        """The compatible state after a step of this size, by Newton's method from the tangent."""
        state, full, spread = self.state, self.full, self.spread
        X, elastic = size * dX, state.moments + size * loading.moments
        watch = Watch(full, self.g, self.sites, [size * d for d in dtheta])
        history, softness, settled = self.history, None, False
        for _ in range(_NEWTON_ROUNDS):
            moments = elastic + self.layout.residual(X)
            g, gaps = full.of(moments), X
            if spread and self.history:
                history, softness = spread.respond(moments, self.history)
                gaps = gaps + spread.gaps(history.net - self.history.net)
            watch.look(g)
            if settled:
                return _Step(size, state.X + X, moments, g, watch.ends, watch.totals(), watch.marks(), history)
            normals = self._normals(watch.sites)
            if watch.origins != watch.sites:
                gaps = gaps + watch.theta @ (self._normals(watch.origins) - normals) / 2
            guess = [i for i, turn in enumerate(watch.theta) if turn > 0]
            if (closed := self._close(gaps, softness, normals, watch.room(g), guess)) is None:
                return None
            X, watch.theta = X + closed[0], closed[1]
            settled = abs(self.layout.residual(closed[0]) * full.scale[0]).max() < 1e-9
        return None

    def _accept(self, loading: Loading, step: _Step) -> None:
        state, full = self.state, self.full
        turns = state.turns
        if step.sites:
            turns = turns.copy()
            for site, theta in step.marks:
                if theta:
                    turns[full.place(site)] = turns.get(full.place(site), 0.0) + full.rotation(site, theta)
            self.log.move(self._hinges, step.sites, list(map(full.rotation, step.sites, step.theta)), step.g)
        self.history, self._travelled = step.history, self._travelled + step.size
        held, load = state.held + step.size * loading.held, state.load + step.size * loading.load
        self.state = State(held, load, step.X, step.moments, turns, step.history.net if step.history else None)
        if len(self.states) == _KEPT_STATES:
            del self.states[1:-1:2]
        self.states.append(self.state)
        self._arrive(step.g)
        progress.report(min(len(self.log.hinges) / (len(step.X) + 2), 1.0), "plastic bending")


def _largest(change: Cubics) -> float:
    """Close to the largest absolute value: the cubics are sampled at the quarter points."""
    return max(
        max(abs(a), abs(a + b / 4 + c / 16 + d / 64), abs(a + b * 0.75 + c * 0.5625 + d * 0.421875), abs(a + b + c + d))
        for a, b, c, d in change[: len(change) // 2]
    )
