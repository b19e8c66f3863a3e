"""Functions along all members at once, as polynomials on pieces.

A place is a member's index plus the share of its length, so one sorted array of breaks divides the whole frame.
A function is an array of its values at nine Lobatto points of each piece. That makes products pointwise,
integrals one matrix product, and both exact for what linearly varying loads produce.
"""

import numpy as np
from numpy.polynomial import legendre, polynomial

from traglast.frame.model import Floats, Indices

POINTS = 9
# Shares on this grid can be added to a member's index without rounding.
GRID = 2.0**-36

_LAST = legendre.Legendre.basis(POINTS - 1)
XI = np.r_[-1.0, _LAST.deriv().roots(), 1.0]
XI = (XI - XI[::-1]) / 2
SHARES = (XI + 1) / 2
WEIGHTS = 1 / (POINTS * (POINTS - 1) * _LAST(XI) ** 2)

_TO_POWERS = np.linalg.inv(polynomial.polyvander(XI, POINTS - 1)).T
_INTEGRAL = _TO_POWERS @ polynomial.polyval(XI, polynomial.polyint(np.eye(POINTS), lbnd=-1)) / 2
_FINE = np.linspace(-1, 1, 33)
_TO_FINE = _TO_POWERS @ polynomial.polyvander(_FINE, POINTS - 1).T


def on_grid(share: float) -> float:
    return round(share / GRID) * GRID


class Pieces:
    """`breaks` holds every whole number from 0 to the number of members, and any places between."""

    def __init__(self, breaks: Floats, length: Floats) -> None:
        self.breaks, self.length = breaks, length
        self.member: Indices = breaks[:-1].astype(np.intp)
        self.width = np.diff(breaks)
        self.h = self.width * length[self.member]
        bounds = np.searchsorted(breaks, np.arange(len(length) + 1))
        self.first, self.last = bounds[:-1], bounds[1:] - 1
        self.share = (breaks[:-1] - self.member)[:, None] + self.width[:, None] * SHARES

    def __len__(self) -> int:
        return len(self.member)

    def divided(self, breaks: Floats) -> "Pieces":
        union = np.union1d(self.breaks, breaks)
        return self if len(union) == len(self.breaks) else Pieces(union, self.length)

    def spread(self, by_member: Floats) -> Floats:
        """A column that broadcasts a value of each member over its points."""
        return by_member[self.member, None]

    def integral(self, f: Floats, jumps: Floats | float = 0.0) -> Floats:
        """From each member's start, with `jumps` added at the start of each piece."""
        within = (f @ _INTEGRAL) * self.h[:, None] + np.reshape(jumps, (-1, 1))
        if len(self) == len(self.length):
            return within
        # Taking each member's total off again keeps the running sum, and its round-off, from growing.
        steps = within[:, -1].copy()
        steps[self.last] -= np.add.reduceat(steps, self.first)
        before = np.r_[0.0, np.cumsum(steps[:-1])]
        return within + (before - before[self.first][self.member])[:, None]

    def mean(self, f: Floats) -> Floats:
        return np.add.reduceat(f @ WEIGHTS * self.width, self.first)

    def largest(self, f: Floats) -> Floats:
        """By member, among the points."""
        return np.maximum.reduceat(f.ravel(), POINTS * self.first)

    def peak(self, f: Floats) -> tuple[Floats, Floats]:
        """By member, the maximum, also between the points, and its distance from the start."""
        fine, rows = f @ _TO_FINE, np.arange(len(self))
        best = fine.argmax(1)
        middle = best.clip(1, len(_FINE) - 2)
        left, centre, right = (fine[rows, middle + offset] for offset in (-1, 0, 1))
        bend = 2 * centre - left - right
        shift = np.divide(right - left, 2 * bend, out=np.zeros(len(self)), where=bend > 1e-12 * np.abs(centre))
        xi = (_FINE[middle] + shift * (_FINE[1] - _FINE[0])).clip(-1, 1)
        vertex = _evaluate(f, xi[:, None])[:, 0]
        xi, value = np.where(vertex > fine[rows, best], xi, _FINE[best]), np.maximum(vertex, fine[rows, best])
        piece = np.lexsort((-value, self.member))[self.first]
        return value[piece], (self.share[:, 0] + self.width * (xi + 1) / 2)[piece] * self.length

    def carried_to(self, finer: "Pieces", f: Floats) -> Floats:
        """The same function on pieces that subdivide these."""
        if len(finer) == len(self):
            return f
        parent, xi = self.locate(finer)
        return _evaluate(f[parent], xi)

    def locate(self, finer: "Pieces") -> tuple[Indices, Floats]:
        """For each of the finer pieces, the piece it lies in and its points there, between -1 and 1."""
        parent = np.searchsorted(self.breaks, finer.breaks[:-1], "right") - 1
        offset = (finer.breaks[:-1] - self.breaks[parent])[:, None] + finer.width[:, None] * SHARES
        return parent, 2 * offset / self.width[parent, None] - 1

    def sample(self, f: Floats, shares: Floats) -> Floats:
        """By member, the values at the same shares of each."""
        if len(self) == len(self.length):
            return f @ (_TO_POWERS @ polynomial.polyvander(2 * shares - 1, POINTS - 1).T)
        places = np.arange(len(self.length))[:, None] + shares
        piece = np.minimum(np.searchsorted(self.breaks, places, "right") - 1, self.last[:, None]).ravel()
        xi = 2 * (places.ravel() - self.breaks[piece]) / self.width[piece] - 1
        return _evaluate(f[piece], xi[:, None]).reshape(places.shape)


def _evaluate(f: Floats, xi: Floats) -> Floats:
    return polynomial.polyval(xi, (f @ _TO_POWERS).T[:, :, None], tensor=False)
