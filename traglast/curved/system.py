"""The conditions at supports, hinges and joints (Anheuser §6.2 and §6.3), as one banded system.

The unknowns are the 8 constants of each piece, not displacements of nodes: a stiffness matrix would lose its digits
to a very short piece. Each end of a piece brings four conditions, one for each freedom.
"""

from collections.abc import Iterable

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs

from traglast.curved.model import Girder
from traglast.curved.pieces import Pieces
from traglast.curved.solutions import TAU, Array, B
from traglast.errors import CaseError

# V, −M, T and −B do work on w, φ, θ and τ.
SIGNS = np.array([1.0, -1.0, 1.0, -1.0])
_ROWS = np.arange(4)[:, None]
_COLUMNS = np.arange(8)


class System:
    """Factorised once; every load, dislocation or settlement is then one substitution."""

    def __init__(self, girder: Girder, places: Iterable[float]) -> None:
        self.pieces = pieces = Pieces(girder, places)
        self.girder, n = girder, pieces.count
        self.node_of = {s: index for index, s in enumerate(pieces.nodes.tolist())}
        # The end across the node. The outer ends of an open girder are joined to nothing, so theirs does not count.
        self.mate = np.arange(-1, 2 * n - 1)
        self.mate[1::2] += 2
        self.mate[0], self.mate[-1] = 2 * n - 1, 0
        self._own, self._other = self._conditions()
        # A ring is numbered down both sides at once, which keeps the band narrow.
        order = np.arange(n)
        self._slot = np.minimum(2 * order, 2 * (n - order) - 1) if girder.closed else order
        self._band = 23 if girder.closed else 11
        self._factorise()

    def end_before(self, s: float) -> int:
        """The end of the piece just before a node; at the start, of the one just after."""
        return max(2 * self.node_of[s] - 1, 0)

    def _conditions(self) -> tuple[Array, Array]:
        """Factors on an end's own state and on its mate's, as [end, displacement or force, freedom].

        The end before a node carries equilibrium with the support's spring. The end after it carries continuity,
        or its own equilibrium where the freedom is released.
        """
        girder, n = self.girder, self.pieces.count
        stiffness, joined = np.zeros((n + 1, 4)), np.ones((n + 1, 4))
        for support in girder.supports:
            stiffness[self.node_of[support.at]] = support[1:5]
        for s in girder.hinges:
            joined[self.node_of[s], 1::2] = 0.0
        if girder.closed:
            stiffness[n], joined[n] = stiffness[0], joined[0]
        else:
            joined[0] = joined[n] = 0.0
        warps = self.pieces.warps.repeat(2)
        fixed = np.isinf(stiffness)
        spring, force = np.where(fixed, 1.0, stiffness), SIGNS * ~fixed
        joined = joined.repeat(2, 0)[1:-1]
        joined[:, 3] *= warps & warps[self.mate]
        own, other = np.zeros((2, 2 * n, 2, 4))
        own[1::2, 0], own[1::2, 1], other[1::2, 1] = spring[1:], force[1:], -force[1:] * joined[1::2]
        released = 1 - joined[::2]
        own[::2, 0], own[::2, 1] = joined[::2] + released * spring[:-1], -released * force[:-1]
        other[::2, 0] = -joined[::2]
        own[~warps, :, 3] = 0.0
        return own, other

    def _factorise(self) -> None:
        pieces, n, band = self.pieces, self.pieces.count, self._band
        states = pieces.ends[..., :8].reshape(2 * n, 2, 4, 8)
        own = (self._own[..., None] * states).sum(1)
        other = (self._other[..., None] * states[self.mate]).sum(1)
        # A piece that does not warp has no exponentials: their amplitudes are set to zero.
        plain = 2 * (~pieces.warps).nonzero()[0]
        own[plain, 3, TAU] = own[plain + 1, 3, B] = 1.0
        # Rows are weighed with each constant at its natural size, so that pivots do not depend on the units.
        length, EI = self.girder.length / max(len(self.girder.supports), 1), self.girder.arcs[0].EIy
        sizes = np.array([length, 1, 1, 1 / length, EI / length**2, EI / length, EI / length, EI])
        self._weights = 1 / ((np.abs(own) + np.abs(other)) @ sizes)
        first = 8 * self._slot.repeat(2)[:, None, None]
        rows = first + _ROWS
        rows[1::2] += 4
        matrix = np.zeros((3 * band + 1, 8 * n), order="F")
        inner = slice(None) if self.girder.closed else slice(1, -1)
        for part, block, columns in ((slice(None), own, first), (inner, other, first[self.mate])):
            columns = columns[part] + _COLUMNS
            matrix[2 * band + rows[part] - columns, columns] = (block * self._weights[..., None])[part]
        self._lu, self._pivots, singular = dgbtrf(matrix, band, band, overwrite_ab=True)
        if singular:
            raise CaseError("the girder is a mechanism: its supports do not hold it", "/supports")

    def solve(self, known: Array, refine: bool = True) -> tuple[Array, Array]:
        """The constants as [piece, 8, column] and the state that the nodes meet as [end, 8, column].

        `known` is the part of that state that does not come from the constants: particular solutions and jumps.
        A second pass on the residual gives small quantities their digits beside large ones.
        """
        n, states = self.pieces.count, self.pieces.ends[..., :8].reshape(-1, 16, 8)
        constants, met = np.zeros((n, 8, known.shape[-1])), known
        for _ in range(1 + refine):
            split = met.reshape(2 * n, 2, 4, -1)
            misfit = (self._own[..., None] * split + self._other[..., None] * split[self.mate]).sum(1)
            ordered = np.empty_like(constants)
            ordered[self._slot] = (misfit * self._weights[..., None]).reshape(n, 8, -1)
            step, _ = dgbtrs(self._lu, self._band, self._band, ordered.reshape(8 * n, -1), self._pivots)
            constants -= step.reshape(n, 8, -1)[self._slot]
            met = known + (states @ constants).reshape(2 * n, 8, -1)
        return constants, met
