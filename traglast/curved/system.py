"""The conditions at supports, hinges and joints (Anheuser §6.2 and §6.3), as one banded system.

The unknowns are the 8 constants of each piece, not displacements of nodes: a stiffness matrix would lose its digits
to a very short piece. Each end of a piece brings four conditions, one for each freedom.
"""

from collections.abc import Iterable, Sequence
from math import inf
from typing import Any

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs

from traglast.curved.model import Girder
from traglast.curved.pieces import Pieces
from traglast.curved.solutions import TAU, Array, B
from traglast.errors import CaseError

# V, −M, T and −B do work on w, φ, θ and τ.
SIGNS = (1.0, -1.0, 1.0, -1.0)
_FREE = (0.0, 0.0, 0.0, 0.0)
# Of an end's own displacement and force and of its mate's, the factors in one condition.
_Condition = tuple[float, float, float, float]
_NONE: _Condition = (0.0, 0.0, 0.0, 0.0)
_CONTINUOUS: _Condition = (1.0, 0.0, -1.0, 0.0)
_BLOCK = {band: np.arange(4)[:, None] + 3 * band * np.arange(8) for band in (11, 23)}


class System:
    """Factorised once; every load, dislocation or settlement is then one substitution."""

    def __init__(self, girder: Girder, places: Iterable[float]) -> None:
        self.pieces = pieces = Pieces(girder, places)
        self.girder, n = girder, pieces.count
        self.node_of = {s: index for index, s in enumerate(pieces.places)}
        # The end across the node. The outer ends of an open girder are joined to nothing, so theirs does not count.
        self.mate = [(end + 1 if end % 2 else end - 1) % (2 * n) for end in range(2 * n)]
        self._pairs = np.array(list(enumerate(self.mate)))
        self._factors = np.array(self._conditions()).swapaxes(1, 2)[..., None]
        # A ring is numbered down both sides at once, which keeps the band narrow.
        slots = [min(2 * p, 2 * (n - p) - 1) for p in range(n)] if girder.closed else range(n)
        self._slots = np.array(slots) if girder.closed else slice(None)
        self._band = 23 if girder.closed else 11
        self._factorise(slots)

    def end_before(self, s: float) -> int:
        """The end of the piece just before a node; at the start, of the one just after."""
        return max(2 * self.node_of[s] - 1, 0)

    def _conditions(self) -> list[tuple[_Condition, ...]]:
        """For each end, a condition for each freedom."""
        girder, warps = self.girder, self.pieces.warps
        held, hinges = {support.at: support[1:5] for support in girder.supports}, set(girder.hinges)
        known: dict[Any, list[tuple[_Condition, ...]]] = {}
        ends = []
        for node, s in enumerate(self.pieces.places):
            outer = node in (0, len(warps))
            place = 0.0 if outer and girder.closed else s
            joined = girder.closed or not outer
            key = (held.get(place, _FREE), joined, place in hinges, warps[node - 1], warps[node % len(warps)])
            ends += known.get(key) or known.setdefault(key, _at_node(*key))
        return ends[1:-1]

    def _factorise(self, slots: Sequence[int]) -> None:
        pieces, n, band = self.pieces, self.pieces.count, self._band
        self._states = pieces.ends[..., :8].reshape(n, 16, 8)
        # As [end, own or mate's constants, freedom, constant].
        terms = (self._factors * self._states.reshape(-1, 8, 8)[self._pairs].reshape(-1, 4, 4, 8)).reshape(
            -1, 2, 2, 4, 8
        )
        blocks = terms[:, :, 0] + terms[:, :, 1]
        # A piece that does not warp has no exponentials: their amplitudes are set to zero.
        for p, warps in enumerate(pieces.warps):
            if not warps:
                blocks[2 * p, 0, 3, TAU] = blocks[2 * p + 1, 0, 3, B] = 1.0
        # Rows are weighed with each constant at its natural size, so that pivots do not depend on the units.
        length, EI = self.girder.length / len(self.girder.supports), self.girder.arcs[0].EIy
        sizes = np.abs(blocks) @ np.array([length, 1, 1, 1 / length, EI / length**2, EI / length, EI / length, EI])
        self._sizes = (sizes[:, 0] + sizes[:, 1])[..., None]
        # LAPACK keeps row i and column j at 2·band + i + 3·band·j. The two empty blocks of open ends go past the end.
        corners = [
            2 * band + 8 * slots[end // 2] + 4 * (end % 2) + 24 * band * slots[other // 2]
            for end, mate in enumerate(self.mate)
            for other in (end, mate)
        ]
        size = 8 * n * (3 * band + 1)
        if not self.girder.closed:
            corners[1] = corners[-1] = size
        matrix = np.zeros(size + 24 * band)
        matrix[np.array(corners).reshape(-1, 2, 1, 1) + _BLOCK[band]] = blocks / self._sizes[:, None]
        self._lu, self._pivots, singular = dgbtrf(matrix[:size].reshape(8 * n, -1).T, band, band, overwrite_ab=True)
        if singular:
            raise CaseError("the girder is a mechanism: its supports do not hold it", "/supports")

    def solve(self, known: Array) -> tuple[Array, Array]:
        """The constants as [piece, 8, column] and the state that the nodes meet as [end, 8, column].

        `known` is the part of that state that does not come from the constants: particular solutions and jumps.
        A second pass on the residual gives small quantities their digits beside large ones.
        """
        n = self.pieces.count
        constants, ordered, met = np.zeros((n, *known.shape[1:])), np.empty((n, *known.shape[1:])), known
        for _ in range(2):
            misfit = np.add.reduce(self._factors * met[self._pairs].reshape(2 * n, 4, 4, -1), axis=1)
            ordered[self._slots] = (misfit / self._sizes).reshape(n, 8, -1)
            step, _ = dgbtrs(self._lu, self._band, self._band, ordered.reshape(8 * n, -1), self._pivots)
            constants -= step.reshape(n, 8, -1)[self._slots]
            met = known + (self._states @ constants).reshape(2 * n, 8, -1)
        return constants, met


def _at_node(
    stiffness: tuple[float, ...], joined: bool, hinge: bool, warps_before: bool, warps_after: bool
) -> list[tuple[_Condition, ...]]:
    """The conditions of the end before a node, and of the end after it.

    The first carries equilibrium with the support's spring. The second carries continuity, or its own equilibrium
    where the freedom is released. A hinge releases the slope and the warping.
    """
    bends = joined and not hinge
    continuous = (joined, bends, joined, bends and warps_before and warps_after)
    before, after = [], []
    for k, sign, through in zip(stiffness, SIGNS, continuous, strict=True):
        spring, force = (1.0, 0.0) if k == inf else (k, sign)
        before.append((spring, force, 0.0, -force * through))
        after.append(_CONTINUOUS if through else (spring, -force, 0.0, 0.0))
    return [(*before[:3], before[3] if warps_before else _NONE), (*after[:3], after[3] if warps_after else _NONE)]
