"""Plastic curvature spread along the beam, kept at Gauss points that remember their largest moment."""

from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from traglast.beam.plastic.fibres import FibreCurve, fibre_curve
from traglast.beam.plastic.laws import fritsche_curve
from traglast.beam.plastic.layout import Layout
from traglast.beam.polynomials import Indices
from traglast.beam.statics import Array
from traglast.case.plastic import LawName

_POINTS, _WEIGHTS = 0.5 + 0.15**0.5 * np.array([-1.0, 0.0, 1.0]), np.array([5, 8, 5]) / 18
_SIGNS = np.array([[1.0], [-1.0]])
# Panels in a span, and the share of it down to which they are graded at a break. Fibre curvature peaks sharply.
_FRITSCHE_MESH, _FIBRE_MESH = (32, 2e-3), (96, 2e-5)
_TAPER_SHAPES = 16


class History(NamedTuple):
    """The largest ν so far and the plastic rotation it left, indexed [sagging or hogging, point]."""

    nu: Array
    rotation: Array

    @property
    def net(self) -> Array:
        net: Array = self.rotation[0] - self.rotation[1]
        return net


class Spread:
    def __init__(self, layout: Layout, law: LawName, constants: Array) -> None:
        """`constants` holds the cubics of the law's `Constants`."""
        self.layout, self._law = layout, law
        panels = [_panels(reach, *(_FIBRE_MESH if law == "fibre" else _FRITSCHE_MESH)) for _, reach in layout.shares]
        self.piece = np.repeat(np.arange(layout.count), [3 * (len(edges) - 1) for edges in panels])
        start, end = np.array([panel for edges in panels for panel in pairwise(edges)]).T[..., None]
        self.t = (start + (end - start) * _POINTS).ravel()
        self._powers = self.t[:, None] ** np.arange(4)
        length = np.diff(layout.breaks)[self.piece]
        self.x = np.take(layout.breaks, self.piece) + length * self.t
        self._M_P, M_F, scale, self._growth = self.at_points(constants)
        # Without a range between the two moments there is nothing to spread.
        spreads = M_F - self._M_P > 1e-6 * M_F
        self._range = np.where(spreads, M_F - self._M_P, M_F)
        self._full = ((end - start) * _WEIGHTS).ravel() * length * scale * spreads
        first, reach = np.array(layout.shares)[self.piece].T
        self._s, self._span = first + reach * self.t, np.take(layout.spans, self.piece)
        self._redundants = layout.redundants.reshape(len(layout.lengths), 2, -1)
        if law == "fibre":
            self._curves, self._curve_of = self._fibre_curves()

    def untouched(self) -> History:
        return History(np.tile(-self._M_P / self._range, (2, 1)), np.zeros((2, len(self.t))))

    def at_points(self, cubics: Array) -> Array:
        values: Array = np.vecdot(cubics.take(self.piece, -2), self._powers)
        return values

    def respond(self, moments: Array, before: History) -> tuple[History, Array]:
        """The history after these moments, and each point's further rotation per unit of moment."""
        nu = (_SIGNS * self.at_points(moments) - self._M_P) / self._range
        side, point = (nu > np.maximum(before.nu - 1e-9, 0.0)).nonzero()
        reached = nu[side, point]
        within = np.minimum(reached, 1.0)
        share, slope = self._curve(within, point)
        rotation, softness = before.rotation.copy(), np.zeros(len(self.t))
        # Beyond ν = 1, where only trial states go, the curve follows its tangent.
        rotation[side, point] = self._full[point] * (share + slope * (reached - within))
        softness[point] = self._full[point] * slope / self._range[point]
        return History(np.maximum(nu, before.nu), rotation), softness

    def gaps(self, rotations: Array) -> Array:
        """The work that each redundant does on these rotations."""
        ends = np.stack([self._per_span(rotations * (1 - self._s)), self._per_span(rotations * self._s)], 1)
        gaps: Array = ends.ravel() @ self.layout.redundants
        return gaps

    def flexibility(self, softness: Array) -> Array:
        """The redundants' tangent flexibility."""
        s, Z = self._s, self.layout.redundants
        left, mixed, right = (self._per_span(softness * shape) for shape in ((1 - s) ** 2, s * (1 - s), s * s))
        blocks = np.stack([left, mixed, mixed, right], 1).reshape(-1, 2, 2)
        flexibility: Array = np.eye(Z.shape[1]) + Z.T @ (blocks @ self._redundants).reshape(Z.shape)
        return flexibility

    def yielded(self, history: History) -> list[tuple[float, float]]:
        """The lengths on which the moment has passed M_P."""
        nu, x, ends = history.nu.max(0), self.x, []
        for i in np.flatnonzero(np.diff(nu > 0)).tolist():
            joint = self.layout.breaks[self.piece[i + 1]]
            crossing = x[i] + (x[i + 1] - x[i]) * nu[i] / (nu[i] - nu[i + 1])
            ends.append(joint if self.piece[i] != self.piece[i + 1] else float(crossing))
        ends = [0.0] * bool(nu[0] > 0) + ends + [self.layout.beam.length] * bool(nu[-1] > 0)
        return list(zip(ends[::2], ends[1::2], strict=True))

    def _per_span(self, values: Array) -> Array:
        return np.bincount(self._span, values, len(self.layout.lengths)).astype(float, copy=False)

    def _curve(self, nu: Array, point: Indices) -> tuple[Array, Array]:
        if self._law != "fibre":
            return fritsche_curve(nu, self._growth[point], self._law == "fritsche_steep")
        if len(self._curves) == 1:
            return self._curves[0](nu)
        share, slope, curve_of = np.empty_like(nu), np.empty_like(nu), self._curve_of[point]
        for index in np.unique(curve_of).tolist():
            own = curve_of == index
            share[own], slope[own] = self._curves[index](nu[own])
        return share, slope

    def _fibre_curves(self) -> tuple[list[FibreCurve], Indices]:
        """One curve for each section, and a few along a taper, whose shape changes slowly."""
        starts, curves = [], []
        for segment in self.layout.beam.segments:
            count = _TAPER_SHAPES if segment.end_section else 1
            for start, end in pairwise(np.linspace(segment.start, segment.end, count + 1).tolist()):
                starts.append(start)
                curves.append(fibre_curve(segment.section_at((start + end) / 2)))
        return curves, np.searchsorted(starts, self.x, "right") - 1


def _panels(reach: float, per_span: int, finest: float) -> list[float]:
    """Edges in t on a piece that covers `reach` of its span."""
    count = ceil(reach * per_span)
    edges, size = {i / count for i in range(count + 1)}, 1 / count
    while size * reach > finest:
        size /= 3
        edges |= {size, 1 - size}
    return sorted(edges)
