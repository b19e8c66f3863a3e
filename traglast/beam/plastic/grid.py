"""Points along the beam, and the exact moments and deflections of any state there."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from math import ceil

import numpy as np

from traglast.beam.plastic.layout import Layout
from traglast.beam.plastic.path import State
from traglast.beam.plastic.spread import Spread
from traglast.beam.polynomials import FIT
from traglast.beam.statics import Array, Statics

Place = tuple[int, float]  # a piece, and t along it

# As many as a piece's deflection has, if prismatic and if tapered.
_POWERS, _TAPER_POWERS = np.arange(6.0), np.arange(5.0 + len(FIT))


class Grid:
    """Evenly spaced points and some chosen `places`. Each break comes twice, so that jumps are drawn."""

    def __init__(self, layout: Layout, per_span: int, places: Iterable[Place]) -> None:
        self.layout = layout
        points = set(places)
        for piece, (_, reach) in enumerate(layout.shares):
            count = ceil(reach * per_span) + 3 * (layout.segments[piece].end_section is not None)
            points.update([(piece, i / count) for i in range(count + 1)])
        self.places = sorted(points)
        self.index = {place: i for i, place in enumerate(self.places)}
        breaks = layout.breaks
        self.positions = [(1 - t) * breaks[piece] + t * breaks[piece + 1] for piece, t in self.places]
        pieces, shares = zip(*self.places, strict=True)
        self.piece, self.t, self.x = np.array(pieces), np.array(shares), np.array(self.positions)
        self._powers = self.t[:, None] ** (_TAPER_POWERS if layout.tapered else _POWERS)

    def values(self, polynomials: Array) -> Array:
        """Of polynomials indexed [..., piece, power]."""
        values: Array = np.vecdot(polynomials.take(self.piece, -2), self._powers[:, : polynomials.shape[-1]])
        return values

    def states(self, statics: Statics, states: Sequence[State], spread: Spread | None) -> tuple[Array, Array, Array]:
        """Moments, the elastic part of them, and deflections, indexed [state, point]."""
        factors = np.array([(state.held, state.load) for state in states])
        values = self.values(np.array([*(state.moments for state in states), *statics.moments, self.layout.stiffness]))
        moments, elastic = values[:-3], factors.dot(values[-3:-1])
        angle, lever = rotations = self._elastic_rotations(moments - elastic, values[-1])
        for row, state in enumerate(states):
            self._add_turns(angle[row], lever[row], state.turns)
        if spread is not None:
            after = np.searchsorted(2 * self.piece + self.t, 2 * spread.piece + spread.t)
            for row, state in enumerate(states):
                if state.spread is not None:
                    angle[row] += np.bincount(after, state.spread, len(self.x))
                    lever[row] += np.bincount(after, state.spread * spread.x, len(self.x))
        plastic = self._deflections(rotations, [state.X for state in states])
        return moments, elastic, factors.dot(self.values(statics.deflections)) + plastic

    def _add_turns(self, angle: Array, lever: Array, turns: dict[Place, float]) -> None:
        for place, rotation in turns.items():
            i = bisect_left(self.places, place)
            angle[i] += rotation
            lever[i] += rotation * self.layout.position(*place)

    def _elastic_rotations(self, residual: Array, stiffness: Array) -> Array:
        """∫ curvature dx and ∫ curvature·x dx over the interval before each point, by Simpson's rule."""
        before, after, curvature = self.x[:-1], self.x[1:], residual / stiffness
        between = stiffness[1:]
        if self.layout.tapered:
            powers = ((self.t[1:] + self.t[:-1]) / 2)[:, None] ** _POWERS[:4]
            between = np.vecdot(self.layout.stiffness[self.piece[1:]], powers)
        sixth, middle = (after - before) / 6, (residual[:, 1:] + residual[:, :-1]) / between
        left, right = (curvature[:, :-1] + middle) * sixth, (curvature[:, 1:] + middle) * sixth
        rotations = np.zeros((2, *residual.shape))
        rotations[0, :, 1:], rotations[1, :, 1:] = left + right, left * before + right * after
        return rotations

    def _deflections(self, rotations: Array, redundants: list[Array]) -> Array:
        """Integrates the rotations twice, and lays each span's chord through its nodes."""
        layout, sums = self.layout, np.add.accumulate(rotations, 2)
        line = sums[1] - self.x * sums[0]
        first = [self.index[bisect_left(layout.spans, k), 0.0] for k in range(len(layout.lengths))]
        shift = -line.take([*first, -1], 1)
        if layout.nodes_move:
            whole, lever = np.add.reduceat(rotations, first, 2)
            right = (lever - layout.nodes[:-1] * whole) / layout.lengths
            ends = np.stack([whole - right, right], -1).reshape(len(line), -1)
            shift += layout.node_deflections(np.array(redundants) @ layout.redundants.T, ends)
        span = np.array(layout.spans).take(self.piece)
        nodes, start = np.array(layout.nodes), shift.take(span, 1)
        s = (self.x - nodes.take(span)) / np.array(layout.lengths).take(span)
        deflections: Array = line + start + (shift.take(span + 1, 1) - start) * s
        return deflections
