"""Stüssi's successive approximation (1935, §2-3), for a prismatic span between forks or a cantilever."""

from math import inf, sqrt

import numpy as np
from scipy.linalg import lapack

from traglast.beam.buckling.member import MOMENT, RAISED, Member, Plain
from traglast.beam.polynomials import Array
from traglast.beam.statics import SCALED

_STEPS = 120
# The factor gains about two digits a round, so its error is far below its last change.
_SIMILAR = 5e-4
_MOST_ROUNDS = 30
_GRID = np.arange(_STEPS + 1) / _STEPS
_WEIGHTS = np.array([1.0, 10.0, 1.0]) / 12
# The first guesses at the twist, from the clamp of a cantilever and between forks.
_GUESS = np.sin(np.pi / 2 * _GRID[1:]), np.sin(np.pi * _GRID[1:])
_ONES = np.ones(_STEPS)


class Span:
    """At each grid point after the first, a twist φ causes the torque (factor²·bending + factor·raised)·φ·G·It/h."""

    def __init__(self, member: Member, plain: Plain) -> None:
        length, EIz, GIt, EIw = plain[:4]
        h = length / _STEPS
        moment, raised = _on_grid(member, length)
        for x, value in zip(member.breaks.tolist(), member.raised[SCALED].tolist(), strict=True):
            if value:
                point = min(int(x / h), _STEPS - 1)
                raised[point] += value / h * (point + 1 - x / h)
                raised[point + 1] += value / h * (x / h - point)
        onward = slice(-2, None, -1) if plain.clamp else slice(1, None)
        bending = moment[onward] * moment[onward] * (h * h / (EIz * GIt))
        bending[-1] /= 2
        # t − (E·Iw / G·It)·t'' = T, at the middle of each step. Free warping mirrors t, and fixed warping negates it.
        beside = 1 / 12 - EIw / (GIt * h * h)
        diagonal = (1 - 2 * beside) * _ONES
        diagonal[0] += -beside if plain.warping == inf else beside
        diagonal[-1] += beside
        self.causes, self.plain = np.array((bending, raised[onward] * (h * h / GIt))), plain
        self.three_term = lapack.dpttrf(diagonal, beside * _ONES[1:])[:2]
        torques = bending * _GUESS[plain.clamp is None]
        self.first_round = torques, self._twist(torques)

    def factor(self, heights: bool = True) -> float | None:
        """None if the curves do not become similar. Without `heights`, the loads act at the shear centre."""
        (torques, twist), factor = self.first_round, 0.0
        for _ in range(_MOST_ROUNDS):
            parts = self.causes * twist
            # The work of the torques that caused this twist equals that of the torques which it causes.
            (a, b), work = parts.dot(twist).tolist(), float(torques.dot(twist))
            b *= heights
            if not (a > 0 and work > 0 and (root := b + sqrt(b * b + 4 * a * work)) > 0):
                return None
            last, factor = factor, 2 * work / root
            if abs(factor - last) < _SIMILAR * factor:
                return factor
            size = factor / sqrt(work)
            torques = np.array((size * factor, size * heights)).dot(parts)
            twist = self._twist(torques)
        return None

    def _twist(self, torques: Array) -> Array:
        T = np.empty(_STEPS + 2)
        np.add.accumulate(torques[::-1], out=T[-2:0:-1])
        T[0], T[-1] = -T[1] if self.plain.warping == inf else T[1], T[-2]
        twist: Array = np.add.accumulate(lapack.dpttrs(*self.three_term, np.correlate(T, _WEIGHTS))[0])
        if self.plain.clamp is None:
            twist -= twist[-1] * _GRID[1:]  # the redundant: the torque in the second fork
        return twist


def _on_grid(member: Member, length: float) -> tuple[Array, Array]:
    """The moment, and the line load times its height, of which an end point has half a step's."""
    x, breaks = _GRID * length, member.breaks
    piece = breaks[1:-1].searchsorted(x)
    rows, start = member.table[:, MOMENT + SCALED :: RAISED - MOMENT].T.take(piece, 2), breaks[piece]
    t = (x - start) / (breaks[1:][piece] - start)
    values = rows[0] + t * (rows[1] + t * (rows[2] + t * rows[3]))
    moment, raised = values[0], values[1]
    raised[::_STEPS] /= 2
    return moment, raised
