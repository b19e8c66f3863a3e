"""Points along the beam, and the exact moments and deflections of any state there."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from math import ceil

import numpy as np

from traglast.beam.plastic.layout import POWERS, Layout, evaluate
from traglast.beam.plastic.path import State
from traglast.beam.plastic.spread import Spread
from traglast.beam.statics import Array, Diagram, Statics

Place = tuple[int, float]  # a piece, and t along it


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
        pieces, shares = zip(*self.places, strict=True)
        self.piece, self.t = np.array(pieces), np.array(shares)
        breaks = np.array(layout.breaks)
        self.x: Array = (1 - self.t) * breaks[self.piece] + self.t * breaks[self.piece + 1]
        self._powers = self.t[:, None] ** POWERS

    def values(self, cubics: Array) -> Array:
        values: Array = np.einsum("...pk,pk->...p", cubics.take(self.piece, -2), self._powers)
        return values

    def states(self, statics: Statics, states: Sequence[State], spread: Spread | None) -> tuple[Array, Array, Array]:
        """Moments, the elastic part of them, and deflections, indexed [state, point]."""
        factors = np.array([(state.held, state.load) for state in states])
        moments = self.values(np.array([state.moments for state in states]))
        elastic = factors @ self.values(statics.moments)
        parts = [Diagram(statics.breaks, part).on(self.piece, self.t) for part in statics.deflections]
        angle, lever = self._elastic_rotations(moments - elastic)
        for row, state in enumerate(states):
            self._add_turns(angle[row], lever[row], state.turns)
        if spread is not None:
            after = np.searchsorted(2 * self.piece + self.t, 2 * spread.piece + spread.t)
            for row, state in enumerate(states):
                if state.spread is not None:
                    angle[row] += np.bincount(after, state.spread, len(self.x))
                    lever[row] += np.bincount(after, state.spread * spread.x, len(self.x))
        return moments, elastic, factors @ parts + self._deflections(angle, lever, [state.X for state in states])

    def _add_turns(self, angle: Array, lever: Array, turns: dict[Place, float]) -> None:
        for place, rotation in turns.items():
            i = bisect_left(self.places, place)
            angle[i] += rotation
            lever[i] += rotation * self.layout.position(*place)

    def _elastic_rotations(self, residual: Array) -> tuple[Array, Array]:
        """∫ curvature dx and ∫ curvature·x dx over the interval before each point, by Simpson's rule."""
        x, stiffness = self.x, self.layout.stiffness
        sixth, curvature = (x[1:] - x[:-1]) / 6, residual / self.values(stiffness)
        middle = (residual[:, 1:] + residual[:, :-1]) / evaluate(
            stiffness, self.piece[1:], (self.t[1:] + self.t[:-1]) / 2
        )
        left, right = (curvature[:, :-1] + middle) * sixth, (curvature[:, 1:] + middle) * sixth
        angle, lever = np.zeros((2, *residual.shape))
        angle[:, 1:], lever[:, 1:] = left + right, left * x[:-1] + right * x[1:]
        return angle, lever

    def _deflections(self, angle: Array, lever: Array, redundants: list[Array]) -> Array:
        """Integrates the rotations twice, and lays each span's chord through its nodes."""
        layout, x = self.layout, self.x
        line = lever.cumsum(1) - x * angle.cumsum(1)
        span = np.array(layout.spans)[self.piece]
        first = np.searchsorted(span, np.arange(len(layout.lengths)))
        starts, lengths = np.array(layout.nodes[:-1]), np.array(layout.lengths)
        shift = -line[:, [*first.tolist(), -1]]
        if layout.nodes_move:
            whole = np.add.reduceat(angle, first, 1)
            right = (np.add.reduceat(lever, first, 1) - starts * whole) / lengths
            rotations = np.stack([whole - right, right], -1).reshape(len(angle), -1)
            shift += layout.node_deflections(np.array(redundants) @ layout.redundants.T, rotations)
        s = (x - starts[span]) / lengths[span]
        deflections: Array = line + shift[:, span] * (1 - s) + shift[:, span + 1] * s
        return deflections
