"""Exact first-order statics in the plane of the loads.

The unknowns are deflection, slope, moment and shear at the start of each piece between two breaks. They form
a banded system in which a very short piece does no harm, as it would in a stiffness matrix.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import inf

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_banded

from traglast.beam.model import Beam, Compression, Couple, LineLoad, PointLoad

Array = NDArray[np.float64]
HELD, SCALED = 0, 1

# Along a taper, 1/EI is a polynomial through these points of each piece, over which EI changes by little.
_FIT = (1 - np.cos(np.linspace(0, np.pi, 9))) / 2
_FIT_INVERSE = np.linalg.inv(np.vander(_FIT, increasing=True))
_LARGEST_CHANGE = 1.5


@dataclass(frozen=True, slots=True)
class Diagram:
    """A piecewise polynomial: on piece i it is Σ coefficients[i, k]·t^k, with t from 0 to 1."""

    breaks: Array
    coefficients: Array

    def __call__(self, x: Array | float, after: bool = False) -> Array:
        """At a jump, the value just before it (or `after`); at the ends, the one on the beam."""
        piece = np.searchsorted(self.breaks[1:-1], x, "right" if after else "left")
        return self.on(piece, (x - self.breaks[piece]) / (self.breaks[piece + 1] - self.breaks[piece]))

    def on(self, piece: NDArray[np.intp] | np.intp, t: Array) -> Array:
        powers = np.asarray(t)[..., None] ** np.arange(self.coefficients.shape[1])
        values: Array = (self.coefficients[piece] * powers).sum(-1)
        return values

    def peaks(self) -> tuple[Array, Array]:
        """Positions and values among which every extreme lies: both ends of each piece, and where it is level."""
        pieces, places = [], []
        for i, row in enumerate(self.coefficients):
            slope = row[1:] * np.arange(1, len(row))
            slope = np.where(abs(slope) > 1e-13 * abs(slope).max(initial=0), slope, 0.0)
            roots = np.roots(slope[::-1]).real if slope[1:].any() else []
            found = [0.0, *sorted(t for t in roots if 0 < t < 1), 1.0]
            pieces += [i] * len(found)
            places += found
        piece, t = np.array(pieces), np.array(places)
        return (1 - t) * self.breaks[piece] + t * self.breaks[piece + 1], self.on(piece, t)


@dataclass(frozen=True, slots=True)
class Statics:
    """Polynomial coefficients as in `Diagram`, indexed [HELD or SCALED, piece, power]."""

    breaks: Array
    deflections: Array
    moments: Array
    shears: Array
    compressions: Array
    reactions: Array  # [HELD or SCALED, break, (force upward, couple anticlockwise)]

    def deflection(self, factor: float = 1.0, held: float = 1.0) -> Diagram:
        return self._sum(self.deflections, factor, held)

    def moment(self, factor: float = 1.0, held: float = 1.0) -> Diagram:
        return self._sum(self.moments, factor, held)

    def shear(self, factor: float = 1.0, held: float = 1.0) -> Diagram:
        return self._sum(self.shears, factor, held)

    def compression(self, factor: float = 1.0, held: float = 1.0) -> Diagram:
        return self._sum(self.compressions, factor, held)

    def _sum(self, parts: Array, factor: float, held: float) -> Diagram:
        return Diagram(self.breaks, held * parts[HELD] + factor * parts[SCALED])


def analyse(beam: Beam) -> Statics:
    places, flexibility = _pieces(beam)
    breaks, index = np.array(places), {x: i for i, x in enumerate(places)}
    h = np.diff(breaks)
    line, point, axial = _loads(beam, breaks, index)
    # The moment that the line load alone makes, from a free start.
    moments = np.zeros((2, len(h), 4))
    moments[..., 2:] = -line * (h**2)[:, None] / [2, 6]
    # bend[i, m, k]: the coefficient of t^k in the deflection under the moment t^m.
    bend = np.zeros((len(h), 4, flexibility.shape[1] + 5))
    for m in range(4):
        k = np.arange(flexibility.shape[1]) + m + 2
        bend[:, m, k] = -flexibility * (h**2)[:, None] / (k * (k - 1))
    start = _start_states(beam, index, h, bend, moments, point, float(flexibility[:, 0].mean()))
    moments[..., 0], moments[..., 1] = start[..., 2], start[..., 3] * h
    deflections = np.einsum("cim,imk->cik", moments, bend)
    deflections[..., 0], deflections[..., 1] = start[..., 0], start[..., 1] * h
    shears = moments[..., 1:] * [1, 2, 3] / h[:, None]
    reactions = point.copy()
    reactions[:, :-1] += np.stack([shears[..., 0], -moments[..., 0]], -1)
    reactions[:, 1:] -= np.stack([shears.sum(-1), -moments.sum(-1)], -1)
    return Statics(breaks, deflections, moments, shears, axial[..., None], reactions)


def _pieces(beam: Beam) -> tuple[list[float], Array]:
    """The breaks, and 1/EI on each piece as a polynomial."""
    places, rows = [0.0], []
    waiting = list(pairwise(beam.breaks()))[::-1]
    while waiting:
        start, end = waiting.pop()
        segment = beam.segment_at(end)
        along = start + (end - start) * _FIT if segment.end_section else [start]
        EI = [segment.material.E * segment.section_at(x).need("Iy", "bending", segment.pointer) for x in along]
        if max(EI) > _LARGEST_CHANGE * min(EI):
            waiting += [((start + end) / 2, end), (start, (start + end) / 2)]
            continue
        places.append(end)
        rows.append(list(_FIT_INVERSE @ np.reciprocal(EI)) if segment.end_section else [1 / EI[0]])
    width = max(map(len, rows))
    return places, np.array([row + [0.0] * (width - len(row)) for row in rows])


def _loads(beam: Beam, breaks: Array, index: dict[float, int]) -> tuple[Array, Array, Array]:
    """The line load on each piece (start, rise), force and couple at each break, compression on each piece."""
    count = len(breaks) - 1
    line, point, axial = np.zeros((2, count, 2)), np.zeros((2, count + 1, 2)), np.zeros((2, count))
    for load in beam.loads:
        part = HELD if load.held else SCALED
        if isinstance(load, PointLoad | Couple):
            point[part, index[load.at], int(isinstance(load, Couple))] += load.value
        elif isinstance(load, Compression):
            axial[part, index[load.start] : index[load.end]] += load.value
        elif isinstance(load, LineLoad):
            first, last = index[load.start], index[load.end]
            values = np.interp(breaks[first : last + 1], (load.start, load.end), (load.value, load.end_value))
            line[part, first:last, 0] += values[:-1]
            line[part, first:last, 1] += values[1:] - values[:-1]
    return line, point, axial


def _start_states(
    beam: Beam, index: dict[float, int], h: Array, bend: Array, moments: Array, point: Array, flexibility: float
) -> Array:
    """(w, w', M, V) at the start of each piece, for the held and the scaled loads."""
    count, span = len(h), beam.length / max(len(beam.supports) - 1, 1)
    unit = np.array([span**2 * flexibility, span * flexibility, 1.0, 1 / span])
    # ends[i, state, m]: the state at the end of a piece under the moment t^m.
    turn = bend @ np.arange(bend.shape[2]) / h[:, None]
    ends = np.stack([bend.sum(-1), turn, np.ones((count, 4)), np.arange(4) / h[:, None]], 1)
    transfer = np.zeros((count, 4, 4))
    transfer[:, 0, 0] = transfer[:, 1, 1] = 1.0
    transfer[:, 0, 1], transfer[:, :, 2], transfer[:, :, 3] = h, ends[:, :, 0], ends[:, :, 1] * h[:, None]
    before, after, applied = _joints(beam, index, unit)
    right = np.einsum("jrs,cjs->cjr", applied, point / unit[[3, 2]])
    right[:, 1:] -= np.einsum("jrs,jsm,cjm->cjr", before[1:], ends / unit[:, None], moments)
    blocks = np.zeros((count + 1, 4, 8))
    blocks[1:, :, :4], blocks[:-1, :, 4:] = before[1:] @ (transfer * unit / unit[:, None]), after[:-1]
    # The ends have only the two rows of equilibrium.
    blocks[-1, :2], right[:, -1, :2] = blocks[-1, 2:], right[:, -1, 2:]
    joint, row, column = np.indices(blocks.shape)
    row, column = 4 * joint + row - 2, 4 * joint + column - 4
    inside = (row >= 0) & (row < 4 * count) & (column >= 0) & (column < 4 * count)
    band = np.zeros((11, 4 * count))
    band[(5 + row - column)[inside], column[inside]] = blocks[inside]
    states: Array = solve_banded((5, 5), band, right.reshape(2, -1)[:, 2:-2].T, check_finite=False)
    return states.T.reshape(2, count, 4) * unit


def _joints(beam: Beam, index: dict[float, int], unit: Array) -> tuple[Array, Array, Array]:
    """At each break, before·state⁻ + after·state⁺ = applied·(force, couple), in the scaled states."""
    after = np.tile(np.eye(4), (len(index), 1, 1))
    before, applied = -after, np.tile([[0.0, 0], [0, 0], [0, 1], [-1, 0]], (len(index), 1, 1))
    springs: dict[tuple[int, int], float] = {}
    for support in beam.supports:
        for state, stiffness in enumerate((support.vertical, support.rotation)):
            springs[index[support.at], state] = springs.get((index[support.at], state), 0.0) + stiffness
    for (joint, state), stiffness in springs.items():
        row, side = 3 - state, after if joint == 0 else before
        k = stiffness * unit[state] / unit[row]
        for matrix in (before, after, applied):
            matrix[joint, row] /= 1 + k
        side[joint, row, state] = (1.0 if k == inf else k / (1 + k)) * (1 if state else -1)
    for x in beam.hinges:
        before[index[x], 1], after[index[x], 1] = (0, 0, 1, 0), 0
    return before, after, applied
