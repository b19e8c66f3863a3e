"""The girder cut wherever something changes, with the exact solutions of each piece. This is no mesh."""

from collections.abc import Iterable
from functools import cached_property
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from traglast.curved.model import Girder
from traglast.curved.solutions import REACH, TERMS, Array, basis, decay_length, reading, series

Index = NDArray[np.intp]

_POWERS = np.r_[np.arange(TERMS), 0, 0]
_BOTH_ENDS = np.array([[-1.0, 1.0]])
# Samples inside the first and last interval of a piece: in decay lengths, but at most these shares of the interval.
# The one closest to the end tells whether a curve still rises there.
_LAYER = np.array([1e-3, 0.25, 0.5, 1, 2, 4, 8, 16])
_SHARES = np.array([1e-4, *np.arange(1, 8) / 8])


class _Family(NamedTuple):
    """The pieces of one arc that share a series."""

    members: Index
    terms: Array
    reading: Array
    scales: Array


class Pieces:
    """Piece p runs from `nodes[p]` to `nodes[p + 1]`; its ends are numbered 2p and 2p + 1."""

    def __init__(self, girder: Girder, places: Iterable[float]) -> None:
        self.girder = girder
        cuts = {*girder.joints(), *places}
        for arc in girder.arcs:
            count = ceil(abs(arc.curvature) * (arc.end - arc.start) / (2 * REACH))
            cuts.update(arc.start + (arc.end - arc.start) * i / count for i in range(1, count))
        self.nodes = nodes = np.array(sorted(cuts))
        self.count = len(nodes) - 1
        self.half = (nodes[1:] - nodes[:-1]) / 2
        self.middle = nodes[:-1] + self.half
        self.arc = np.empty(self.count, np.intp)
        self.decay = np.zeros(self.count)
        self.warps = np.empty(self.count, bool)
        self._families: list[_Family] = []
        for index in range(len(girder.arcs)):
            self._add_arc(index)
        # The state at both ends of each piece, as [piece, end, state, constant].
        self.ends = np.empty((self.count, 2, 8, 14))
        at_ends = basis(_BOTH_ENDS.repeat(self.count, 0), self.decay[:, None])
        for members, terms, _, scales in self._families:
            self.ends[members] = (at_ends[members] * scales[:, None] @ terms.reshape(-1, 112)).reshape(-1, 2, 8, 14)

    def _add_arc(self, index: int) -> None:
        arc = self.girder.arcs[index]
        first, last = self.nodes.searchsorted((arc.start, arc.end)).tolist()
        half, length = self.half[first:last], decay_length(arc)
        self.arc[first:last], self.warps[first:last] = index, length > 0
        if length:
            self.decay[first:last] = half / length
        long = half > REACH * length
        for layered, chosen in ((True, long), (False, ~long)):
            if len(members := chosen.nonzero()[0] + first):
                sizes = self.half[members]
                unit = float(sizes.max())
                scales = (sizes[:, None] / unit) ** _POWERS
                self._families.append(_Family(members, series(arc, unit, layered), reading(arc), scales))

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
        piece = self.nodes[1:-1].searchsorted(s)
        return piece, basis((s - self.nodes[piece]) / self.half[piece] - 1, self.decay[piece])

    def position(self, piece: Index, t: Array) -> Array:
        """Exact at the nodes."""
        share = (1 + t) / 2
        return (1 - share) * self.nodes[piece] + share * self.nodes[piece + 1]

    @cached_property
    def samples(self) -> tuple[Array, Array]:
        """t as [piece, sample], close enough to show every hump of a curve, and `basis` there."""
        intervals = 32 if self.count <= 3 else 16
        step = 2 / intervals
        extra = len(_LAYER) if self.decay.max() * step > 1 else 1
        near = np.minimum(_LAYER[:extra] / np.maximum(self.decay, 1.0)[:, None], step * _SHARES[:extra])
        t = np.empty((self.count, intervals + 1 + 2 * extra))
        t[:, 0], t[:, -1] = -1.0, 1.0
        t[:, 1 : extra + 1], t[:, -2 : -extra - 2 : -1] = near - 1, 1 - near
        t[:, extra + 1 : -extra - 1] = step * np.arange(1, intervals) - 1
        return t, basis(t, self.decay[:, None])

    @cached_property
    def drawn(self) -> tuple[Index, ...]:
        """The piece and the number of each sample that a diagram needs: a very short piece has only its ends."""
        needed = np.ones(self.samples[0].shape, bool)
        needed[:, 1] = needed[:, -2] = False
        needed[self.half < self.girder.length / max(400, 20 * len(self.girder.supports)), 1:-1] = False
        return needed.nonzero()
