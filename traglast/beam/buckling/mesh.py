"""Where the elements lie, and their hierarchical shape functions."""

from functools import cache
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from traglast.beam.buckling.member import BED, EIW, EIZ, GIT, LEVEL, SHEAR, Member
from traglast.beam.polynomials import Array, Indices

# An element longer than this many warping lengths √(E·Iw / G·It) cannot follow the layers at its ends.
_LAYERED = 25.0
_LAYER = 6.0


class Mesh(NamedTuple):
    """Each element lies on a piece of the member, from `start` over `share` of the piece's length."""

    piece: Indices
    start: Array
    share: Array
    h: Array
    degree: int

    def split(self, marked: NDArray[np.bool_], cuts: tuple[float, ...]) -> "Mesh":
        """The marked elements, cut at these shares of their length."""
        counts = np.where(marked, len(cuts) + 1, 1)
        parent = np.repeat(np.arange(len(counts)), counts)
        child = np.arange(len(parent)) - (np.cumsum(counts) - counts)[parent]
        edges = np.array([0.0, *cuts, 1.0])
        part = np.where(marked[parent], edges[child + 1] - edges[child], 1.0)
        start, share = self.start[parent] + edges[child] * self.share[parent], part * self.share[parent]
        return Mesh(self.piece[parent], start, share, part * self.h[parent], self.degree)

    def axes(self, member: Member) -> Array:
        """[element, (level at the piece's start, slope)] of the line whose lateral movement is the element's field.

        It is the stiffest continuous restraint if that is stiffer than the element, and else the shear centre.
        """
        line = member.lines[self.piece, 0]
        stiff = (line[:, BED] * self.h**2 + line[:, SHEAR]) * self.h**2 > member.table[self.piece, EIZ, 0]
        axes: Array = line[:, LEVEL:] * stiff[:, None]
        return axes


def first_mesh(member: Member, rough: bool = False) -> Mesh:
    """Two elements to a bay at least, a node at every break, and short elements in thin layers."""
    breaks = member.breaks.tolist()
    lengths = [end - start for start, end in pairwise(breaks)]
    stiffness = member.table[:, GIT : EIW + 1, 0].tolist()
    ends = sorted({0, len(lengths), *member.supports})
    bays = [breaks[b] - breaks[a] for a, b in pairwise(ends) for _ in range(a, b)]
    rows = []
    for piece, (length, bay, (GIt, EIw)) in enumerate(zip(lengths, bays, stiffness, strict=True)):
        count = ceil(1.5 * length / bay)
        cuts = [i / count for i in range(count + 1)]
        reach = sqrt(EIw / GIt) / length
        for depth in (_LAYER * reach, 4 * _LAYER * reach):
            if 0 < depth * count < _LAYER / _LAYERED:
                cuts += [depth, 1 - depth]
        cuts.sort()
        rows += [(piece, a, b - a, (b - a) * length) for a, b in pairwise(cuts)]
    pieces, start, share, h = map(np.array, zip(*rows, strict=True))
    crowding = len(lengths) / (len(ends) - 1)
    return Mesh(pieces, start, share, h, 6 if crowding > 24 else 7 if rough else 9 if crowding <= 4 else 8)


class Shapes(NamedTuple):
    """On 0 ≤ t ≤ 1: 1, t, and the functions whose second derivatives are the Legendre polynomials.

    A rigid movement bends none but the first two, so a very short element costs no digits. All but the first
    four vanish at both ends with their slopes, so dropping the last ones leaves an admissible shape.
    """

    t: Array  # Gauss points
    weights: Array
    strains: Array  # [point, (w, w', w'', φ, φ', φ''), unknown]
    ends: Array  # [start or end, (w, w', φ, φ'), unknown]
    powers: Array  # [derivative, shape, power of 2t − 1]


@cache
def shapes(degree: int) -> Shapes:
    count = degree + 1
    series = np.zeros((count, count))
    series[0, 0], series[:2, 1] = 1.0, 0.5
    series[:, 2:] = legendre.legint(np.eye(count - 2), 2, lbnd=-1, scl=0.5)
    monomials = np.zeros((count, count))
    for n in range(count):
        monomials[: n + 1, n] = legendre.leg2poly(np.eye(count)[n])
    derive = 2.0 * np.diag(np.arange(1, count), 1)
    powers = np.array([np.linalg.matrix_power(derive, n) @ monomials @ series for n in range(4)])
    points, weights = legendre.leggauss(degree + 2)
    inside = (np.vander(points, count, increasing=True) @ powers[:3]).transpose(1, 0, 2)
    ends = np.zeros((2, 2, count))
    ends[0, :, :2], ends[1, :, :4] = np.eye(2), np.array([[1, 1, 1 / 2, -1 / 6], [0, 1, 1, 0]])
    strains, states = (np.kron(np.eye(2), part).astype(np.float64) for part in (inside, ends))
    return Shapes((points + 1) / 2, weights / 2, strains, states, powers.swapaxes(1, 2).copy())
