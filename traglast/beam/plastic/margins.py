"""Finds exactly where the moment comes nearest to a limit.

The margin g = (±M − limit)/limit is a cubic on each piece: a row for each piece in sagging, then one for each in
hogging. A section has reached the limit where g is zero.
"""

from itertools import accumulate, pairwise
from math import sqrt
from typing import NamedTuple

import numpy as np

from traglast.beam.plastic.layout import Layout
from traglast.beam.statics import Array

Cubics = list[list[float]]
Site = tuple[int, float]  # a row, and t along it

AT_LIMIT = -1e-8
BEYOND = 1e-9
# A turning hinge moves by at most this share of its span in one step.
TRAVEL = 0.004
_FLAT = 0.25
_LEVEL = 1e-7
_STRAIGHT = 1e-10
_SIGNS = np.array([1.0, -1.0])[:, None, None]


def value(g: Cubics, site: Site) -> float:
    (a, b, c, d), t = g[site[0]], site[1]
    return a + t * (b + t * (c + t * d))


def crest(b: float, c: float, d: float) -> float | None:
    """Where b·t + c·t² + d·t³ has its local maximum."""
    square = c * c - 3 * b * d
    if square < _STRAIGHT**2:
        return None
    if c <= 0:
        return b / (sqrt(square) - c)
    return -(c + sqrt(square)) / (3 * d) if d else None


class Reach(NamedTuple):
    """A step along a straight path, the margins at its end, and where the followed sites then lie."""

    step: float
    g: Cubics
    sites: list[Site]


class Margins:
    def __init__(self, layout: Layout, limit: Array) -> None:
        self.layout, self.limit = layout, limit
        self._limits: Cubics = limit.tolist()
        self.units = [row[0] for row in self._limits] * 2
        self.scale = _SIGNS / limit[:, :1]
        self._one = limit * self.scale[0]
        ends = [(row[0], sum(row)) for row in self._limits]
        joints = zip(layout.breaks[1:-1], pairwise(ends), strict=True)
        # Whether a row's margin runs on into the next row's without a jump.
        self._joined = [*(x not in layout.jumps and abs(a[1] / b[0] - 1) < 1e-10 for x, (a, b) in joints), False] * 2
        self.stretch = [0, *accumulate(not joined for joined in self._joined)]

    def of(self, moments: Array) -> Cubics:
        g: Cubics = (self.scale * moments - self._one).reshape(-1, 4).tolist()
        return g

    def change(self, moments: Array) -> Cubics:
        g: Cubics = (self.scale * moments).reshape(-1, 4).tolist()
        return g

    def sign(self, site: Site) -> int:
        return 1 if site[0] < self.layout.count else -1

    def place(self, site: Site) -> tuple[int, float]:
        return site[0] % self.layout.count, site[1]

    def position(self, site: Site) -> float:
        return self.layout.position(site[0] % self.layout.count, site[1])

    def span(self, site: Site) -> float:
        return self.layout.lengths[self.layout.spans[site[0] % self.layout.count]]

    def moment(self, site: Site) -> float:
        """The limit there, with its sign."""
        return self.sign(site) * value(self._limits, self.place(site))

    def rotation(self, site: Site, theta: float) -> float:
        """The angle of a hinge whose turning, the multiplier of its margin, is θ."""
        return self.sign(site) * theta / self.units[site[0]]

    def summits(self, g: Cubics, floor: float) -> list[Site]:
        """The local maxima above `floor`. Both ends of a level stretch count."""
        found, joined = [], self._joined
        for row, (a, b, c, d) in enumerate(g):
            if a + abs(b) + (c > 0) * c + (d > 0) * d <= floor:
                continue
            if a > floor and b <= _LEVEL and not joined[row - 1]:
                found.append((row, 0.0))
            if (c or d) and (t := crest(b, c, d)) and 0 < t < 1 and a + t * (b + t * (c + t * d)) > floor:
                found.append((row, t))
            if a + b + c + d > floor and b + 2 * c + 3 * d >= -_LEVEL and not (joined[row] and g[row + 1][1] > _LEVEL):
                found.append((row, 1.0))
        return found

    def climb(self, g: Cubics, site: Site) -> Site:
        """Where a hinge goes as the margins become g. It travels only along a stretch that bulges."""
        row, t = site
        heading = 0
        while True:
            _, b, c, d = g[row]
            if c + 3 * d * t < -_STRAIGHT:
                top = crest(b, c, d)
                t = float(b + t * (2 * c + 3 * d * t) > 0) if top is None else min(max(top, 0.0), 1.0)
            if t == 1 and heading >= 0 and self._joined[row] and g[row + 1][1] > 0 and g[row + 1][2] < -_STRAIGHT:
                row, t, heading = row + 1, 0.0, 1
            elif t == 0 and self._joined[row - 1]:
                _, b, c, d = g[row - 1]
                if heading > 0 or b + 2 * c + 3 * d >= 0 or c + 3 * d >= -_STRAIGHT:
                    return row - 1, 1.0
                row, t, heading = row - 1, 1.0, -1
            else:
                return row, t

    def overshoot(self, before: Cubics, after: Cubics, followed: list[Site]) -> float:
        """The share of a step after which a site that is not followed reaches the limit; 1 if none does."""
        share = 1.0
        for site in self.summits(after, BEYOND):
            if site not in followed and not any(self.same(site, other) for other in followed):
                start = value(before, site)
                share = min(share, start / (start - value(after, site)) if start < AT_LIMIT else 0.5)
        return share

    def same(self, one: Site, other: Site, within: float = 1e-7) -> bool:
        if self.stretch[one[0]] != self.stretch[other[0]]:
            return False
        return abs(self.position(one) - self.position(other)) <= within * self.span(one)

    def is_flat(self, g: Cubics, start: Site, end: Site) -> bool:
        """Whether the margin between two sites bulges so little that the slightest tilt moves a hinge far."""
        piece, t = self.layout.locate((self.position(start) + self.position(end)) / 2)
        _, _, c, d = g[piece + start[0] - self.place(start)[0]]
        return abs(c + 3 * d * t) < _FLAT * self.layout.shares[piece][1] ** 2

    def overrun(self, g: Cubics, before: list[Site], after: list[Site], turns: list[float], tangent: bool) -> float:
        """The share of a step in which no turning hinge travels too far. A `tangent` says nothing where g is flat."""
        share = 1.0
        for start, end, turn in zip(before, after, turns, strict=True):
            if turn <= 0 or start == end or value(g, end) - value(g, start) < -AT_LIMIT:
                continue
            if (flat := self.is_flat(g, start, end)) and tangent:
                continue
            # A hinge that leaves or reaches a point load may rest there for most of the step.
            allowed = TRAVEL * self.span(start) * (0.1 if {start[1], end[1]} & {0, 1} else 0.4 if flat else 1)
            if (travel := abs(self.position(end) - self.position(start))) > allowed:
                share = min(share, 0.8 * allowed / travel)
        return share

    def reach(self, g: Cubics, rate: Cubics, step: float, sites: list[Site], turns: list[float], least: float) -> Reach:
        """Shortens `step` until nothing new passes the limit; travel alone shortens it to no less than `least`."""
        while True:
            trial = [
                [a + step * e, b + step * f, c + step * h, d + step * k]
                for (a, b, c, d), (e, f, h, k) in zip(g, rate, strict=True)
            ]
            moved = [self.climb(trial, site) for site in sites]
            share = self.overshoot(g, trial, moved)
            if share == 1 and step > least:
                share = self.overrun(trial, sites, moved, turns, tangent=True)
            if share == 1:
                return Reach(step, trial, moved)
            step *= share
