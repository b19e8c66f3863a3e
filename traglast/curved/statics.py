"""Displacements, section forces and reactions under given loads, and their true extremes."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from traglast.curved.model import ACTIONS, Girder, LineLoad, Load, PointLoad
from traglast.curved.pieces import Index, Pieces
from traglast.curved.solutions import Array, basis
from traglast.curved.system import SIGNS, System

# Takes the QUANTITIES as [piece, place, 8] and a position in each piece; gives [piece, place, any].
Measure = Callable[[Array, Array], Array]

_ZOOM = np.linspace(0.0, 1.0, 33)
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(10)


class Peaks(NamedTuple):
    """For each column of a measure: its largest value, and there the place, the arc and the QUANTITIES."""

    value: Array
    at: Array
    arc: Index
    quantities: Array


def both_signs(quantities: Array, s: Array) -> Array:
    """The measure whose peaks are the largest of the QUANTITIES and then, negated, the least."""
    return np.concatenate((quantities, -quantities), axis=-1)


def column_of(quantity: int, sign: int = 0) -> Measure:
    """The measure of one quantity times `sign`; without a sign, of its magnitude."""
    return lambda quantities, s: sign * quantities[..., [quantity]] if sign else np.abs(quantities[..., [quantity]])


class Curves:
    """The QUANTITIES along the girder."""

    def __init__(self, pieces: Pieces, constants: Array) -> None:
        self.pieces, self.coefficients = pieces, pieces.coefficients(constants)

    def __call__(self, s: Array) -> Array:
        """As [position, quantity]; at a jump, the value just before it."""
        piece, functions = self.pieces.functions(s)
        return (functions[:, None] @ self.coefficients[piece])[:, 0]

    @cached_property
    def sampled(self) -> Array:
        return self.pieces.samples[1] @ self.coefficients

    @cached_property
    def extremes(self) -> Peaks:
        return self.peaks(both_signs)

    def diagrams(self, peaks: Peaks | None = None, measure: Measure | None = None) -> tuple[Array, Array]:
        """Positions, which repeat at each node so that jumps are drawn, and there the QUANTITIES or a measure."""
        piece, sample = self.pieces.drawn
        x, values = self.pieces.position(piece, self.pieces.samples[0][piece, sample]), self.sampled[piece, sample]
        inside = self.pieces.middle[piece]
        known = set(x.tolist())
        if peaks and (new := list({s: i for i, s in enumerate(peaks.at.tolist()) if s not in known}.values())):
            order = np.concatenate((x, peaks.at[new])).argsort(kind="stable")
            x, inside = (np.concatenate((old, peaks.at[new]))[order] for old in (x, inside))
            values = np.concatenate((values, peaks.quantities[new]))[order]
        return x, values if measure is None else measure(values[:, None], inside)[:, 0]

    def peaks(self, measure: Measure, within: Index | None = None) -> Peaks:
        """Searches the pieces `within`, by default all: every hump that the samples show is climbed to its top."""
        pieces = self.pieces
        chosen = np.arange(pieces.count) if within is None else within
        t, quantities = pieces.samples[0][chosen], self.sampled[chosen]
        values = measure(quantities, pieces.middle[chosen])
        flat = values.reshape(t.size, -1)
        best, top, bottom = flat.argmax(0), flat.max(0), flat.min(0)
        piece, where, found = chosen[best // t.shape[1]], t.ravel()[best], quantities.reshape(-1, 8)[best]
        inner, before, after = values[:, 1:-1], values[:, :-2], values[:, 2:]
        rises = inner - np.minimum(before, after) > 1e-11 * np.maximum(top, -bottom)
        p, i, column = (rises & (inner >= before) & (inner >= after) & (inner > 0.8 * top + 0.2 * bottom)).nonzero()
        if len(p):
            heights, places, states = self._climb(measure, chosen[p], t[p, i], t[p, i + 2], column)
            for hump, (c, height) in enumerate(zip(column.tolist(), heights.tolist(), strict=True)):
                if height > top[c]:
                    top[c], piece[c], where[c], found[c] = height, chosen[p[hump]], places[hump], states[hump]
        return Peaks(top, pieces.position(piece, where), pieces.arc[piece], found)

    def _climb(self, measure: Measure, piece: Index, low: Array, high: Array, column: Index) -> tuple[Array, ...]:
        """Each pass narrows a bracket 16 times. A top is flat, so after three its value is right to nine digits."""
        each, decay = np.arange(len(piece)), self.pieces.decay[piece, None]
        coefficients, middle = self.coefficients[piece], self.pieces.middle[piece]
        for _ in range(3):
            t = low[:, None] + (high - low)[:, None] * _ZOOM
            quantities = basis(t, decay) @ coefficients
            values = measure(quantities, middle)[each, :, column]
            best = values[:, 1:-1].argmax(1)
            low, high = t[each, best], t[each, best + 2]
        return values[each, best + 1], t[each, best + 1], quantities[each, best + 1]


class Statics(Curves):
    """The girder under `loads`, whose places are nodes of the system."""

    def __init__(self, system: System, loads: Sequence[Load]) -> None:
        self.girder, self.loads, pieces = system.girder, loads, system.pieces
        self._spread = np.zeros((pieces.count, 6))
        jumps = np.zeros((2 * pieces.count, 8))
        for load in loads:
            if isinstance(load, PointLoad):
                _add_point_load(jumps, system, load)
            else:
                _add_line_load(self._spread, system, load)
        known = jumps[..., None] + (pieces.ends[..., 8:] @ self._spread[:, None, :, None]).reshape(-1, 8, 1)
        constants, met = system.solve(known)
        super().__init__(pieces, np.concatenate((constants[..., 0], self._spread), axis=1))
        forces = np.zeros((2 * pieces.count + 2, 4))
        forces[1:-1] = SIGNS * met[:, 4:, 0]
        if self.girder.closed:
            forces[0] = forces[-2]
        supports = self.girder.supports
        held = np.array([support[1:5] for support in supports]) > 0
        # As [support, freedom], each against the positive sense of the load that works on that freedom.
        self.reactions = (forces[1::2] - forces[::2])[[system.node_of[support.at] for support in supports]] * held

    @cached_property
    def equilibrium_residual(self) -> float:
        """What loads and reactions leave of the vertical force and of the moment in plan, over the sum of their sizes.

        It is found from the geometry alone, so it does not share the solution's errors.
        """
        girder = self.girder
        actions = [(s.at, -P, -M, -T) for s, (P, M, T, _) in zip(girder.supports, self.reactions.tolist(), strict=True)]
        size = 0.0
        for load in self.loads:
            if isinstance(load, PointLoad):
                P, M, T, B = _actions(load)
                actions.append((load.at, P, M, T))
                size += abs(B) / girder.length
        force, moment, spread_size = self._spread_resultant() if self._spread.any() else (0.0, 0j, 0.0)
        for s, P, M, T in actions:
            point, tangent = girder.locate(s)
            force, moment = force + P, moment + P * point + (M - 1j * T) * tangent
            size += abs(P) * girder.length + abs(M) + abs(T)
        return max(abs(force) * girder.length, abs(moment)) / (size + spread_size or 1.0)

    def _spread_resultant(self) -> tuple[float, complex, float]:
        pieces, arcs = self.pieces, self.girder.arcs
        start, k = np.array([(arc.start, arc.curvature) for arc in arcs]).T[:, pieces.arc, None]
        origin, tangent = np.array([(arc.origin, arc.tangent) for arc in arcs]).T[:, pieces.arc, None]
        u, ds = pieces.half[:, None] * _GAUSS_POINTS, pieces.half[:, None] * _GAUSS_WEIGHTS
        q, m = (ds * (c[0] + u * (c[1] + u * c[2] / 2)) for c in self._spread.T.reshape(2, 3, -1, 1))
        run = pieces.middle[:, None] + u - start
        turn = np.exp(0.5j * k * run)
        point = origin + tangent * turn * run * np.sinc(k * run / (2 * np.pi))
        moment = (q * point - 1j * m * tangent * turn * turn).sum()
        return float(q.sum()), complex(moment), float(np.abs(q).sum() * self.girder.length + np.abs(m).sum())


def analyse(girder: Girder) -> Statics:
    """Under the girder's own loads, without its wheels."""
    return Statics(System(girder, girder.load_places()), girder.loads)


def _actions(load: PointLoad) -> list[float]:
    actions = [0.0, 0.0, load.value * load.offset, 0.0]
    actions[ACTIONS.index(load.type)] = load.value
    return actions


def _add_point_load(jumps: Array, system: System, load: PointLoad) -> None:
    end = system.end_before(load.at)
    jumps[end, 4:] += (-SIGNS if end else SIGNS) * _actions(load)


def _add_line_load(spread: Array, system: System, load: LineLoad) -> None:
    """Adds the load's value and two derivatives at the middle of each piece that it covers."""
    covered = slice(system.node_of[load.start], system.node_of[load.end])
    (first, middle, last), half = load.values, (load.end - load.start) / 2
    shares = ((3, 1.0),) if load.type == "distributed_torque" else ((0, 1.0), (3, load.offset))
    for column, share in shares:
        if first == middle == last:
            spread[covered, column] += share * first
        elif share:
            slope, bend = share * (last - first) / (2 * half), share * (first - 2 * middle + last) / half**2
            u = system.pieces.nodes[covered] - load.start + system.pieces.half[covered] - half
            spread[covered, column] += share * middle + u * (slope + u * bend / 2)
            spread[covered, column + 1] += slope + u * bend
            spread[covered, column + 2] += bend
