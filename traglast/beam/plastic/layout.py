"""The beam as the force method sees it.

Yielding adds to the elastic moments a residual moment that is in equilibrium with no load. It is straight between
nodes (ends, supports and released hinges), so two end moments for each span describe it.
"""

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from math import inf

import numpy as np
from scipy.linalg.lapack import dgesdd, dpotrf, dtrtri

from traglast.beam.model import Beam, Couple, Segment
from traglast.beam.statics import Array
from traglast.errors import CaseError
from traglast.sections import Section

_SAMPLES = (0.0, 0.25, 0.75, 1.0)
_TO_CUBIC = np.linalg.inv(np.vander(_SAMPLES, increasing=True))
_GAUSS = ((0.0694318442029737, 0.1739274225687269), (0.3300094782075719, 0.3260725774312731))
_GAUSS_BOTH = (*_GAUSS, *((1 - t, weight) for t, weight in _GAUSS))


def inverse_root(matrix: Array) -> Array:
    """U⁻¹, where UᵀU is the matrix."""
    root, failed = dpotrf(matrix)
    if failed:
        raise CaseError("the stiffnesses of beam and springs differ too much for a plastic analysis", "/supports")
    inverse: Array = dtrtri(root)[0]
    return inverse


class Layout:
    """Pieces, spans and the redundants.

    The columns of `self_stresses` are orthonormal sets of end moments in equilibrium; those of `redundants` span
    the same space and have unit flexibility.
    """

    def __init__(self, beam: Beam, breaks: Array) -> None:
        self.beam = beam
        self.breaks: list[float] = breaks.tolist()
        self.count = len(self.breaks) - 1
        self.vertical: dict[float, float] = {}
        self.rotation: dict[float, float] = {}
        for support in beam.supports:
            for held, stiffness in ((self.vertical, support.vertical), (self.rotation, support.rotation)):
                if stiffness:
                    held[support.at] = held.get(support.at, 0.0) + stiffness
        self.nodes = sorted({0.0, beam.length, *beam.hinges, *self.vertical, *self.rotation})
        self.jumps = {*self.rotation, *(load.at for load in beam.loads if isinstance(load, Couple) and load.value)}
        self.lengths = [end - start for start, end in pairwise(self.nodes)]
        self.segments = [beam.segment_at(x) for x in self.breaks[1:]]
        self.spans = [bisect_left(self.nodes, x) - 1 for x in self.breaks[1:]]
        # Where each piece starts in its span and how far it reaches, as shares of the span.
        self.shares = [
            ((start - self.nodes[k]) / self.lengths[k], (end - start) / self.lengths[k])
            for k, (start, end) in zip(self.spans, pairwise(self.breaks), strict=True)
        ]
        self.tapered = any(segment.end_section for segment in beam.segments)
        self.stiffness = self.cubics(lambda s, section: (s.material.E * section.need("Iy", "bending", s.pointer),))[0]
        self._find_redundants()

    def cubics(self, constants: Callable[[Segment, Section], tuple[float, ...]]) -> Array:
        """Section constants along the beam, indexed [constant, piece, power]."""
        rows: list[object] = []
        last = None
        for segment, (start, end) in zip(self.segments, pairwise(self.breaks), strict=True):
            if segment.end_section is not None:
                samples = [constants(segment, segment.section_at(start + t * (end - start))) for t in _SAMPLES]
                rows.append((_TO_CUBIC @ samples).T)
            elif segment is last:
                rows.append(rows[-1])
            else:
                rows.append([(value, 0.0, 0.0, 0.0) for value in constants(segment, segment.section)])
            last = segment
        return np.array(rows).transpose(1, 0, 2)

    def position(self, piece: int, t: float) -> float:
        return (1 - t) * self.breaks[piece] + t * self.breaks[piece + 1]

    def locate(self, x: float) -> tuple[int, float]:
        """The piece that ends at or beyond `x`, and the share of it that lies before."""
        piece = max(bisect_left(self.breaks, x) - 1, 0)
        return piece, (x - self.breaks[piece]) / (self.breaks[piece + 1] - self.breaks[piece])

    def residual(self, X: Array) -> Array:
        """The moment cubics that the redundants X make."""
        ends, rows = self.redundants.dot(X).tolist(), []
        for k, (start, reach) in zip(self.spans, self.shares, strict=True):
            rise = ends[2 * k + 1] - ends[2 * k]
            rows.append((ends[2 * k] + rise * start, rise * reach, 0.0, 0.0))
        return np.array(rows)

    def _find_redundants(self) -> None:
        rigid = all(self.vertical.get(x) == inf and self.rotation.get(x, inf) == inf for x in self.nodes)
        self.nodes_move = not rigid
        self._springs: list[tuple[int | None, Array, float]] = []
        Z = self.self_stresses = self.redundants = self._support_moments() if rigid else self._null_space()
        if Z.size:
            self.redundants = Z.dot(inverse_root(Z.T.dot(self._flexibility()).dot(Z)))

    def _support_moments(self) -> Array:
        """On rigid supports the redundants are simply the moments over them."""
        size, columns = 2 * len(self.lengths), []
        for j, x in enumerate(self.nodes):
            ends = [end for end in (2 * j - 1, 2 * j) if 0 <= end < size]
            if x in self.rotation:
                columns += [[end] for end in ends]
            elif len(ends) == 2 and x not in self.beam.hinges:
                columns.append(ends)
        Z = np.zeros((size, len(columns)))
        for column, ends in enumerate(columns):
            Z[ends[0], column] = Z[ends[-1], column] = len(ends) ** -0.5
        return Z

    def _null_space(self) -> Array:
        conditions, self._loose, self._springs = self._node_conditions()
        if not (count := len(conditions)):
            return np.eye(2 * len(self.lengths))
        self._left, self._values, right, _ = dgesdd(conditions)
        self._right, basis = right[:count], right[count:].T
        # Rounding must not make a statically determinate part look redundant.
        return np.where(abs(basis) > 1e-12, basis, 0.0)

    def _node_conditions(self) -> tuple[Array, list[tuple[int, int]], list[tuple[int | None, Array, float]]]:
        """Rows that the end moments must satisfy, the (node, row) of each unsupported node, and the springs.

        A spring is its node if vertical, the row that gives the force on it, and its stiffness.
        """
        last = len(self.lengths)
        rows: list[list[float]] = []
        loose, springs = [], []
        for j, x in enumerate(self.nodes):
            force, couple = [0.0] * (2 * last), [0.0] * (2 * last)
            if j:
                force[2 * j - 2], force[2 * j - 1] = -1 / self.lengths[j - 1], 1 / self.lengths[j - 1]
                couple[2 * j - 1] = -1.0
            if x in self.beam.hinges:
                rows.append(couple.copy())
            if j < last:
                force[2 * j], force[2 * j + 1] = 1 / self.lengths[j], -1 / self.lengths[j]
                couple[2 * j] = 1.0
            if x not in self.vertical:
                loose.append((j, len(rows)))
            for node, row, stiffness in ((j, force, self.vertical.get(x)), (None, couple, self.rotation.get(x))):
                if stiffness is None:
                    rows.append(row)
                elif stiffness < inf:
                    springs.append((node, np.array(row), stiffness))
        return np.array(rows), loose, springs

    def _flexibility(self) -> Array:
        F = np.zeros((2 * len(self.lengths),) * 2)
        for k, (start, reach), (a, b, c, d) in zip(self.spans, self.shares, self.stiffness.tolist(), strict=True):
            left = mixed = right = 0.0
            for t, weight in _GAUSS_BOTH:
                s, part = start + reach * t, weight * reach * self.lengths[k] / (a + t * (b + t * (c + t * d)))
                left, mixed, right = left + part * (1 - s) ** 2, mixed + part * s * (1 - s), right + part * s * s
            F[2 * k, 2 * k] += left
            F[2 * k + 1, 2 * k + 1] += right
            F[2 * k, 2 * k + 1] = F[2 * k + 1, 2 * k] = F[2 * k, 2 * k + 1] + mixed
        for _, row, stiffness in self._springs:
            at = row.nonzero()[0]
            F[np.ix_(at, at)] += np.outer(row[at], row[at]) / stiffness
        return F

    def node_deflections(self, end_moments: Array, end_rotations: Array) -> Array:
        """By virtual work, from residual end moments and the spans' end rotations against their chords."""
        deflections = np.zeros((len(end_moments), len(self.nodes)))
        for node, row, stiffness in self._springs:
            given = end_moments @ row / stiffness
            end_rotations = end_rotations + given[:, None] * row
            if node is not None:
                deflections[:, node] = -given
        if self._loose:
            nodes, rows = map(list, zip(*self._loose, strict=True))
            deflections[:, nodes] = (end_rotations @ self._right.T / self._values) @ self._left[rows].T
        return deflections
