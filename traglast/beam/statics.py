"""Exact first-order statics in the plane of the loads.

The unknowns are deflection, slope, moment and shear at the start of each piece between two breaks. They form
a banded system in which a very short piece does no harm, as it would in a stiffness matrix.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import inf

import numpy as np
from scipy.linalg import lapack

from traglast.beam.model import Beam, Compression, Couple, LineLoad, PointLoad
from traglast.beam.polynomials import FIT, Array, Indices, fitted, level_points, stationary, value_and_slope
from traglast.errors import CaseError

HELD, SCALED = 0, 1
_W, _SLOPE, _M, _V = range(4)

# A taper is cut into pieces over which EI changes by no more than this factor.
_LARGEST_CHANGE = 1.5
# Moments below this share of the loads' size are rounding.
_ROUNDING = 1e-14

# _BEND[f, m, k]: the coefficient of t^k in the deflection under the moment t^m, where 1/EI is t^f and h is 1.
_BEND = np.zeros((len(FIT), 4, len(FIT) + 5))
for _f, _m in np.ndindex(_BEND.shape[:2]):
    _BEND[_f, _m, _f + _m + 2] = -1 / ((_f + _m + 1) * (_f + _m + 2))
_IDENTITY = np.eye(4)
_OWN_STATE = np.eye(2, 10, 4)
_POWERS, _TWICE_INTEGRATED = np.arange(4.0), np.array([-1 / 2, -1 / 6])
# A piece's end state, from −(w, w', M, V) at its start and from the moments t² and t³ of its line load, is
# (_RIGID + Σ f·_FLEXIBLE[f]) · h^_LENGTHS, where f are the coefficients of 1/EI.
_RIGID = np.array([[-1, -1, 0, 0, 0, 0], [0, -1, 0, 0, 0, 0], [0, 0, -1, -1, 1, 1], [0, 0, 0, -1, 2, 3.0]])
_FLEXIBLE = np.zeros((len(FIT), 4, 6))
_FLEXIBLE[:, :2, 2:] = np.stack([_BEND.sum(2), _BEND @ np.arange(_BEND.shape[2])], 1) * (-1, -1, 1, 1)
_LENGTHS = np.array([0, 1, 2, 3, 2, 2]) - _POWERS[:, None]
# From a piece's moment to the force (times its length) and the couple on its start, and those on its end.
_END_FORCES = np.array([_IDENTITY[1], -_IDENTITY[0], -_POWERS, np.ones(4)]).T


@dataclass(frozen=True, slots=True)
class Diagram:
    """A piecewise polynomial: on piece i it is Σ coefficients[i, k]·t^k, with t from 0 to 1."""

    breaks: Array
    coefficients: Array

    def __call__(self, x: Array | float, after: bool = False) -> Array:
        """At a jump, the value just before it (or `after`); at the ends, the one on the beam."""
        piece = np.searchsorted(self.breaks[1:-1], x, "right" if after else "left")
        return self.on(piece, (x - self.breaks[piece]) / (self.breaks[piece + 1] - self.breaks[piece]))

    def on(self, piece: Indices | np.intp | int, t: Array | float) -> Array:
        powers = np.asarray(t)[..., None] ** np.arange(self.coefficients.shape[1])
        values: Array = (self.coefficients[piece] * powers).sum(-1)
        return values

    def peaks(self) -> tuple[Array, Array]:
        """Positions and values among which every extreme lies: both ends of each piece, and where it is level."""
        piece, t = stationary(self.coefficients)
        return (1 - t) * self.breaks[piece] + t * self.breaks[piece + 1], self.on(piece, t)

    def largest(self) -> tuple[float, float]:
        """The largest absolute value, and the first place where it arises."""
        best, at = 0.0, 0.0
        for (start, end), row in zip(pairwise(self.breaks.tolist()), self.coefficients.tolist(), strict=True):
            for t in (0.0, *level_points(row), 1.0):
                if (value := abs(value_and_slope(row, t)[0])) > best * (1 + 1e-12):
                    best, at = value, (1 - t) * start + t * end
        return best, at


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
    h, width = breaks[1:] - breaks[:-1], flexibility.shape[1]
    square = (h * h)[:, None]
    line, point, axial, size = _loads(beam, breaks, index)
    # The moment that the line load alone makes, from a free start.
    moments = np.zeros((2, len(h), 4))
    moments[..., 2:] = line * square * _TWICE_INTEGRATED
    start = _start_states(beam, index, h, flexibility, moments, point)
    moments[..., 0], moments[..., 1] = start[..., _M], start[..., _V] * h
    for part in (HELD, SCALED):
        if size[part] and max(map(abs, moments[part].ravel().tolist())) < _ROUNDING * size[part]:
            moments[part] = 0.0
    bend = (flexibility * square).dot(_BEND[:width, :, : width + 5].reshape(width, -1))
    deflections = (moments[:, :, None] @ bend.reshape(len(h), 4, -1))[:, :, 0]
    deflections[..., 0], deflections[..., 1] = start[..., _W], start[..., _SLOPE] * h
    shears = moments[..., 1:] * _POWERS[1:] / h[:, None]
    reactions = point
    ends = moments @ _END_FORCES
    ends[..., ::2] /= h[:, None]
    reactions[:, :-1] += ends[..., :2]
    reactions[:, 1:] += ends[..., 2:]
    return Statics(breaks, deflections, moments, shears, axial[..., None], reactions)


def _pieces(beam: Beam) -> tuple[list[float], Array]:
    """The breaks, and 1/EI on each piece as a polynomial."""
    places, rows = [0.0], []
    padding = [0.0] * (len(FIT) - 1) if beam.tapered else []
    waiting = list(pairwise(beam.breaks()))[::-1]
    while waiting:
        start, end = waiting.pop()
        segment = beam.segment_at(end)
        if segment.end_section is None:
            rows.append([1 / (segment.material.E * segment.section.need("Iy", "bending", segment.pointer)), *padding])
        else:
            EI = [segment.material.E * s.need("Iy", "bending", segment.pointer) for s in segment.along(start, end)]
            if max(EI) > _LARGEST_CHANGE * min(EI):
                waiting += [((start + end) / 2, end), (start, (start + end) / 2)]
                continue
            rows.append(fitted(np.reciprocal(EI)).tolist())
        places.append(end)
    return places, np.array(rows)


def _loads(beam: Beam, breaks: Array, index: dict[float, int]) -> tuple[Array, Array, Array, list[float]]:
    """The line load on each piece (start, rise), force and couple at each break, compression on each piece.

    Last comes the size of the moments that such loads could cause.
    """
    count, size = len(breaks) - 1, [0.0, 0.0]
    line, point, axial = np.zeros((2, count, 2)), np.zeros((2, count + 1, 2)), np.zeros((2, count))
    for load in beam.loads:
        part = HELD if load.held else SCALED
        if isinstance(load, PointLoad):
            point[part, index[load.at], 0] += load.value
            size[part] = max(size[part], abs(load.value) * beam.length)
        elif isinstance(load, Couple):
            point[part, index[load.at], 1] += load.value
            size[part] = max(size[part], abs(load.value))
        elif isinstance(load, Compression):
            axial[part, index[load.start] : index[load.end]] += load.value
        elif isinstance(load, LineLoad):
            first, last, length = index[load.start], index[load.end], load.end - load.start
            line[part, first:last, 0] += load.value
            if rate := (load.end_value - load.value) / length:
                line[part, first:last, 0] += rate * (breaks[first:last] - load.start)
                line[part, first:last, 1] += rate * (breaks[first + 1 : last + 1] - breaks[first:last])
            size[part] = max(size[part], abs(load.value) * length**2)
    return line, point, axial, size


def _start_states(
    beam: Beam, index: dict[float, int], h: Array, flexibility: Array, moments: Array, point: Array
) -> Array:
    """(w, w', M, V) at the start of each piece, for the held and the scaled loads."""
    count, span, typical = len(h), beam.length / max(len(beam.supports) - 1, 1), float(flexibility[0, 0])
    unit = (span**2 * typical, span * typical, 1.0, 1 / span)
    # rows[joint, equation]: the factors of the scaled states at the starts of the pieces before and after the
    # joint, and the two right-hand sides. Each state runs on through the joint, unless a load makes it jump.
    rows = np.zeros((count + 1, 4, 10))
    bent = (flexibility / typical).dot(_FLEXIBLE[: flexibility.shape[1]].reshape(-1, 24)).reshape(count, 4, 6)
    ends = (_RIGID + bent) * (h / span)[:, None, None] ** _LENGTHS
    rows[1:, :, :4], rows[1:, :, 8:] = ends[..., :4], ends[..., 4:] @ moments.transpose(1, 2, 0)[:, 2:]
    for x in beam.hinges:
        rows[index[x], _SLOPE] = rows[index[x], _M]
    rows[:-1, :, 4:8] = _IDENTITY
    for x in beam.hinges:
        rows[index[x], _SLOPE, 4:8] = 0.0
    rows[:, _M, 8:] += point[..., 1].T
    rows[:, _V, 8:] -= span * point[..., 0].T
    _support(rows, beam, index, unit)
    return _solved(rows) * unit


def _support(rows: Array, beam: Beam, index: dict[float, int], unit: tuple[float, ...]) -> None:
    """A spring joins the equation of equilibrium; a rigid support takes its place."""
    springs: dict[tuple[int, int], float] = {}
    for support in beam.supports:
        for state, stiffness in ((_W, support.vertical), (_SLOPE, support.rotation)):
            if stiffness:
                springs[index[support.at], state] = springs.get((index[support.at], state), 0.0) + stiffness
    for (joint, state), stiffness in springs.items():
        row = _V if state == _W else _M
        movement = -rows[joint, state] if joint == len(rows) - 1 else _OWN_STATE[state]
        k = stiffness * unit[state] / unit[row]
        rows[joint, row] = movement if k == inf else (rows[joint, row] + (k if state else -k) * movement) / (1 + k)


def _solved(rows: Array) -> Array:
    """The ends of the beam have only the two equations of equilibrium."""
    count = len(rows) - 1
    rows[-1, :2] = rows[-1, 2:]
    rows[-1, 2:] = rows[0, :2] = 0.0
    band = np.zeros((count, 4, 16))
    # Each column of the matrix holds the rows of two joints, one place higher than the column before.
    skewed = band.reshape(count, 64)[:, 4:].reshape(count, 4, 15)
    skewed[..., 4:8], skewed[..., 8:12] = rows[:-1, :, 4:8].swapaxes(1, 2), rows[1:, :, :4].swapaxes(1, 2)
    right = rows[..., 8:].reshape(-1, 2)[2:-2]
    _, _, states, singular = lapack.dgbsv(5, 5, band.reshape(-1, 16).T, right, overwrite_ab=True)
    if singular:
        raise CaseError("the beam is too near a mechanism to be solved: a support is far too soft", "/supports")
    solved: Array = states.T.reshape(2, count, 4)
    return solved
