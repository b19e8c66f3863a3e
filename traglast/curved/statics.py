"""Displacements, section forces and reactions under given loads, and their true extremes."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np

from traglast.curved.model import ACTIONS, Girder, LineLoad, Load, PointLoad, Support
from traglast.curved.pieces import Pieces
from traglast.curved.solutions import Array, basis
from traglast.curved.system import SIGNS, System

# Takes the QUANTITIES as [piece, place, 8] and a position in each piece; gives [piece, place, any].
Measure = Callable[[Array, Array], Array]

# With so many steps across a hump, the parabola gives its height to seven digits.
_STEPS = 64
_ZOOM = np.linspace((1.0, 0.0), (0.0, 1.0), _STEPS + 1).T
_BOTH_SIGNS = np.c_[np.eye(8), -np.eye(8)]
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(10)


class Peaks(NamedTuple):
    """For each column of a measure: its largest value, and there the place, the arc and the QUANTITIES."""

    value: list[float]
    at: list[float]
    arc: list[int]
    quantities: Array


def both_signs(quantities: Array, s: Array) -> Array:
    """The measure whose peaks are the largest of the QUANTITIES and then, negated, the least."""
    return quantities @ _BOTH_SIGNS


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

    def diagrams(self, peaks: Peaks | None = None, measure: Measure | None = None) -> tuple[list[float], Array]:
        """Positions, which repeat at each node so that jumps are drawn, and there the QUANTITIES or a measure."""
        samples, x = self.pieces.drawn()
        count, values = self.sampled.shape[1], self.sampled.reshape(-1, 8)
        inside = [self.pieces.position(sample // count, 0.0) for sample in samples] if measure else []
        known = set(x)
        for s, i in {s: i for i, s in enumerate(peaks.at) if s not in known}.items() if peaks else ():
            index = min(max(bisect_left(x, s), 1), len(x) - 1)
            if min(x[index] - s, s - x[index - 1]) > 1e-12 * x[-1]:
                x.insert(index, s)
                inside.insert(index, s)
                samples.insert(index, len(values) + i)
        values = (np.concatenate((values, peaks.quantities)) if peaks else values).take(samples, 0)
        return x, measure(values[:, None], np.array(inside))[:, 0] if measure else values

    def peaks(self, measure: Measure, within: list[int] | None = None) -> Peaks:
        """Searches the pieces `within`, by default all: every hump that the samples show is climbed to its top."""
        pieces, chosen = self.pieces, slice(None) if within is None else within
        numbers, t, quantities = within or range(pieces.count), pieces.samples[0][chosen], self.sampled[chosen]
        values = measure(quantities, pieces.middle[chosen])
        flat, count = values.reshape(t.size, -1), t.shape[1]
        best, low = flat.argmax(0), flat.argmin(0).tolist()
        found, x = quantities.reshape(-1, 8).take(best, 0), pieces.sampled_at
        top, at, arc, least = [], [], [], []
        for c, i in enumerate(best.tolist()):
            a, b, p = flat.item(i, c), flat.item(low[c], c), numbers[i // count]
            top.append(a)
            at.append(x[p][i % count])
            arc.append(pieces.arc[p])
            # A hump counts in the top fifth of its curve, unless the curve is level but for rounding.
            least.append(0.8 * a + 0.2 * b if a - b > 1e-11 * abs(a) else inf)
        inner = values[:, 1:-1]
        tops = (inner >= values[:, :-2]) & (inner > np.maximum(values[:, 2:], least))
        if humps := list(zip(*(axis.tolist() for axis in tops.nonzero()), strict=True)):
            brackets = [(numbers[p], t.item(p, i), t.item(p, i + 2), c) for p, i, c in humps]
            for (piece, _, _, c), (height, place, state) in zip(brackets, self._climb(measure, brackets), strict=True):
                if height > top[c]:
                    top[c], at[c], arc[c], found[c] = height, pieces.position(piece, place), pieces.arc[piece], state
        return Peaks(top, at, arc, found)

    def _climb(
        self, measure: Measure, brackets: list[tuple[int, float, float, int]]
    ) -> list[tuple[float, float, Array]]:
        """The height, t and QUANTITIES of each top, from the parabola through the best of many close samples."""
        rows = np.array(brackets)
        piece, t = rows[:, 0].astype(int), rows[:, 1:3].dot(_ZOOM)
        quantities = basis(t, self.pieces.decay[piece, None]) @ self.coefficients[piece]
        values, tops = measure(quantities, self.pieces.middle[piece]), []
        for hump, (_, low, high, column) in enumerate(brackets):
            i = int(values[hump, 1:-1, column].argmax())
            a, b, c = values[hump, i : i + 3, column].tolist()
            u = min(max((c - a) / (2 * (2 * b - a - c)), -1.0), 1.0) if 2 * b > a + c else 0.0
            wa, wb, wc = u * (u - 1) / 2, 1 - u * u, u * (u + 1) / 2
            state = np.array((wa, wb, wc)).dot(quantities[hump, i : i + 3])
            tops.append((wa * a + wb * b + wc * c, low + (high - low) * (i + 1 + u) / _STEPS, state))
        return tops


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
        # As [support][freedom], each against the positive sense of the load that works on that freedom.
        self.reactions = [_reaction(support, system, met) for support in self.girder.supports]

    @cached_property
    def equilibrium_residual(self) -> float:
        """What loads and reactions leave of the vertical force and of the moment in plan, over the sum of their sizes.

        It is found from the geometry alone, so it does not share the solution's errors.
        """
        girder = self.girder
        actions = [(s.at, -P, -M, -T) for s, (P, M, T, _) in zip(girder.supports, self.reactions, strict=True)]
        size = 0.0
        for load in self.loads:
            if isinstance(load, PointLoad):
                P, M, T, B = _actions(load)
                actions.append((load.at, P, M, T))
                size += abs(B) / girder.length
        spread = any(isinstance(load, LineLoad) for load in self.loads)
        force, moment, spread_size = self._spread_resultant() if spread else (0.0, 0j, 0.0)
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


def _reaction(support: Support, system: System, met: Array) -> list[float]:
    node, ends = system.node_of[support.at], 2 * system.pieces.count
    before = met[2 * node - 1, 4:, 0].tolist() if node or system.girder.closed else [0.0] * 4
    after = met[2 * node, 4:, 0].tolist() if 2 * node < ends else [0.0] * 4
    return [sign * (a - b) if k else 0.0 for k, sign, a, b in zip(support[1:5], SIGNS, after, before, strict=True)]


def _actions(load: PointLoad) -> list[float]:
    actions = [0.0, 0.0, load.value * load.offset, 0.0]
    actions[ACTIONS.index(load.type)] = load.value
    return actions


def _add_point_load(jumps: Array, system: System, load: PointLoad) -> None:
    end = system.end_before(load.at)
    for force, (sign, action) in enumerate(zip(SIGNS, _actions(load), strict=True), 4):
        if action:
            jumps[end, force] += -sign * action if end else sign * action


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
            u = system.pieces.start[covered] - load.start + system.pieces.half[covered] - half
            spread[covered, column] += share * middle + u * (slope + u * bend / 2)
            spread[covered, column + 1] += slope + u * bend
            spread[covered, column + 2] += bend
