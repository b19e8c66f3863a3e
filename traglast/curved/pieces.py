"""The girder cut wherever something changes, with the exact solutions of each piece. This is no mesh."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache, cached_property
from itertools import pairwise
from math import ceil, exp
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from traglast.curved.model import Girder
from traglast.curved.solutions import REACH, TERMS, Array, basis, decay_length, reading, series

Index = NDArray[np.intp]

_POWERS = np.r_[np.arange(TERMS), 0.0, 0.0]
_AT_ENDS = np.array([[-1.0], [1.0]]) ** _POWERS
# Samples inside the first and last interval of a piece: in decay lengths, but at most these shares of the interval.
# The one closest to the end tells whether a curve still rises there.
_LAYER = np.array([1e-3, 0.25, 0.5, 1, 2, 4, 8, 16])
_SHARES = np.array([1e-4, *np.arange(1, 8) / 8])


class _Family(NamedTuple):
    """The pieces of one arc that share a series."""

    members: Index | slice
    terms: Array
    reading: Array
    scales: Array


class Pieces:
    """Piece p runs from `places[p]` to `places[p + 1]`; its ends are numbered 2p and 2p + 1."""

    def __init__(self, girder: Girder, places: Iterable[float]) -> None:
        self.girder = girder
        cuts = {*girder.joints(), *places}
        for arc in girder.arcs:
            count = ceil(abs(arc.curvature) * (arc.end - arc.start) / (2 * REACH))
            cuts.update(arc.start + (arc.end - arc.start) * i / count for i in range(1, count))
        self.places = sorted(cuts)
        self.count = len(self.places) - 1
        self.arc: list[int] = []
        self.warps: list[bool] = []
        # The state at both ends of each piece, as [piece, end, state, constant].
        self.ends = np.empty((self.count, 2, 8, 14))
        self._families: list[_Family] = []
        sizes = [size for index in range(len(girder.arcs)) for size in self._add_arc(index)]
        self.start, self.middle, self.half, self.decay = np.array(sizes).T
        self._steepest = max(size[3] for size in sizes)

    def _add_arc(self, index: int) -> list[tuple[float, float, float, float]]:
        """Returns the start, the middle, the half length and the decay of each of its pieces."""
        arc, first = self.girder.arcs[index], len(self.arc)
        length, places = decay_length(arc), self.places[first : bisect_left(self.places, arc.end) + 1]
        sizes = [(a, (a + b) / 2, (b - a) / 2, (b - a) / 2 / length if length else 0.0) for a, b in pairwise(places)]
        self.arc += [index] * len(sizes)
        self.warps += [length > 0] * len(sizes)
        for layered in (True, False):
            if chosen := {p: size for p, size in enumerate(sizes, first) if (size[2] > REACH * length) == layered}:
                members = slice(first, len(self.arc)) if len(chosen) == len(sizes) else np.array(list(chosen))
                unit = max(size[2] for size in chosen.values())
                shares = np.array([(half / unit, exp(-2 * decay)) for _, _, half, decay in chosen.values()])
                terms, scales = series(arc, unit, layered), shares[:, :1] ** _POWERS
                at_ends = scales[:, None] * _AT_ENDS
                at_ends[:, 0, TERMS + 1] = at_ends[:, 1, TERMS] = shares[:, 1]
                self.ends[members] = (at_ends @ terms.reshape(-1, 112)).reshape(-1, 2, 8, 14)
                self._families.append(_Family(members, terms, reading(arc), scales))
        return sizes

    def coefficients(self, constants: Array) -> Array:
        """From each piece's 14 constants, the factors of `basis` as [piece, term, quantity]."""
        found = np.empty((self.count, TERMS + 2, 8))
        for members, terms, to_quantities, scales in self._families:
            states = (constants[members] @ terms.reshape(-1, 14).T).reshape(-1, TERMS + 2, 8)
            found[members] = scales[:, :, None] * (states @ to_quantities.T)
        return found

    def shapes(self, s: Array, weights: Array) -> tuple[Index, Array]:
        """The pieces at `s`, and there what each of their 8 free constants adds to a weighted sum of the state."""
        piece, functions = self.functions(s)
        factors = np.empty((self.count, TERMS + 2, 8))
        for members, terms, _, scales in self._families:
            factors[members] = scales[:, :, None] * (weights @ terms[:, :, :8])
        return piece, np.einsum("sn,snc->sc", functions, factors[piece])

    def functions(self, s: Array) -> tuple[Index, Array]:
        """The piece just before each position (at the start, the first), and `basis` there."""
        piece = self.start[1:].searchsorted(s)
        return piece, basis((s - self.start[piece]) / self.half[piece] - 1, self.decay[piece])

    def position(self, piece: int, t: float) -> float:
        return ((1 - t) * self.places[piece] + (1 + t) * self.places[piece + 1]) / 2

    @cached_property
    def samples(self) -> tuple[Array, Array]:
        """t as [piece, sample], close enough to show every hump of a curve, and `basis` there."""
        intervals = 24 if self.count <= 3 else 16
        even, powers, from_ends = _even_samples(intervals)
        if self._steepest <= intervals / 2:
            functions = powers.repeat(self.count, 0)
            functions[..., TERMS:] = np.exp(self.decay[:, None, None] * from_ends)
            return functions[..., 1], functions
        near = np.minimum(_LAYER / np.maximum(self.decay, 1.0)[:, None], 2 / intervals * _SHARES)
        ones = np.ones((self.count, 1))
        t = np.concatenate((-ones, near - 1, ones * even[2:-2], 1 - near[:, ::-1], ones), axis=1)
        return t, basis(t, self.decay[:, None])

    @cached_property
    def sampled_at(self) -> list[list[float]]:
        """The positions of the samples, exact at the nodes."""
        x = (self.middle[:, None] + self.half[:, None] * self.samples[0]).tolist()
        for row, (a, b) in zip(x, pairwise(self.places), strict=True):
            row[0], row[-1] = a, b
        return list(x)

    def drawn(self) -> tuple[list[int], list[float]]:
        """The samples that a diagram needs, counted through all pieces, and their positions."""
        short = self.girder.length / max(200, 10 * len(self.girder.supports))
        indices, x = [], []
        for p, row in enumerate(self.sampled_at):
            first, inner = p * len(row), row[2:-2] if row[-1] - row[0] > short else []
            indices += [first, *range(first + 2, first + 2 + len(inner)), first + len(row) - 1]
            x += [row[0], *inner, row[-1]]
        return indices, x


@cache
def _even_samples(intervals: int) -> tuple[Array, Array, Array]:
    """t at equal steps and just inside each end, the powers of t, and its distances from the ends, negated."""
    near = 1 - 2 / intervals * _SHARES[0]
    t = np.r_[-1.0, -near, np.linspace(-1, 1, intervals + 1)[1:-1], near, 1.0]
    return t, t[None, :, None] ** _POWERS, np.c_[-1 - t, t - 1]
