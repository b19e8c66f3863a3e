"""The girder laid out straight, whose critical moment stands in for the curved one's."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import inf, pi
from typing import NamedTuple

import numpy as np

from traglast.beam import model as beam
from traglast.beam import statics as beam_statics
from traglast.curved.model import Girder, LineLoad, PointLoad, Support
from traglast.curved.solutions import MOMENT
from traglast.curved.statics import Statics

# A spring counts as a twist restraint from this many times the torsional stiffness of a mean span.
STIFF_ENOUGH = 10
# A wheel closer than this share of the length to another break stands on it.
NEAR = 1e-5
# The straight beam's moments stand in for the girder's while they differ by no more than this share of the largest.
ALIKE = 0.15
_CHORDS = 8
_FIT = (1 - np.cos(np.arange(1, 8, 2) * pi / 8)) / 2
_POWERS = np.vander(_FIT, increasing=True).T
_TO_CUBIC = np.linalg.inv(_POWERS)


class Bay(NamedTuple):
    """From one twist restraint to the next, or to a free end. On a ring the last runs on past the start."""

    start: float
    end: float
    angle: float


def twist_restraints(girder: Girder) -> list[Support]:
    span = girder.length / max(len(girder.supports) - 1, 1)
    own = max(arc.GIt / span + pi**2 * arc.EIw / span**3 for arc in girder.arcs)
    return sorted(support for support in girder.supports if support.twist >= STIFF_ENOUGH * own)


def bays(girder: Girder) -> list[Bay]:
    """Turns to the left and to the right both add to the angle, and an overhang's counts twice."""
    length, held = girder.length, [support.at for support in twist_restraints(girder)]
    joints = [0.0, *(arc.end for arc in girder.arcs)]
    turned = np.cumsum([0.0, *(abs(arc.curvature) * (arc.end - arc.start) for arc in girder.arcs)])
    ends = [*held, held[0] + length] if girder.closed and held else sorted({0.0, *held, length})
    twice_round = [*joints, *(length + s for s in joints[1:])], [*turned, *(turned[-1] + turned[1:])]
    angles = np.diff(np.interp(ends, *twice_round))
    return [
        Bay(start, end, angle if girder.closed or {start, end} <= set(held) else 2 * angle)
        for (start, end), angle in zip(pairwise(ends), angles.tolist(), strict=True)
    ]


class _Unrolled:
    """Positions along the straight beam. A ring is cut open at `cut`."""

    def __init__(self, girder: Girder, cut: float) -> None:
        self.length, self.cut = girder.length, cut
        fixed = girder.joints() | girder.load_places()
        self.breaks = sorted({0.0, self.length, *(self._shifted(s) for s in fixed)})

    def _shifted(self, s: float) -> float:
        return (s % self.length - self.cut) % self.length if self.cut else s

    def at(self, s: float) -> float:
        x = self._shifted(s)
        index = bisect_left(self.breaks, x)
        near = min(self.breaks[max(index - 1, 0) : index + 1], key=lambda place: abs(place - x))
        return near if abs(near - x) <= NEAR * self.length else x

    def stretches(self, start: float, end: float, count: int = 1) -> Iterator[tuple[float, float, float, float]]:
        """In `count` parts or more: the ends of each on the girder, and on the beam."""
        cuts = {start, end, *(start + (end - start) * i / count for i in range(1, count))}
        for a, b in pairwise(sorted(cuts | {self.cut} if start < self.cut < end else cuts)):
            first, last = self.at(a), self.length if b == self.cut else self.at(b)
            if last > first:
                yield a, b, first, last


def straightened(statics: Statics) -> beam.Beam:
    """With the same supports, vertical loads and couples. The cut ends of a ring keep the ring's moment."""
    girder = statics.girder
    cut = twist_restraints(girder)[0] if girder.closed else None
    line = _Unrolled(girder, cut.at if cut else 0.0)
    segments = sorted(
        (
            beam.Segment(first, last, arc.section, arc.material, pointer=arc.pointer)
            for arc in girder.arcs
            for _, _, first, last in line.stretches(arc.start, arc.end)
        ),
        key=lambda segment: segment.start,
    )
    supports = [beam.Support(**s._asdict() | {"at": line.at(s.at)}) for s in girder.supports if s is not cut]
    loads: list[beam.Load] = []
    for load in statics.loads:
        if isinstance(load, PointLoad) and load.type == "point":
            loads.append(beam.PointLoad(line.at(load.at), load.value, load.height))
        elif isinstance(load, PointLoad) and load.type == "moment" and not (cut and load.at == cut.at):
            loads.append(beam.Couple(line.at(load.at), load.value))
        elif isinstance(load, PointLoad) and load.type == "torque":
            # It makes a break where the girder's moment has a kink.
            loads.append(beam.PointLoad(line.at(load.at), 0.0, 0.0))
        elif isinstance(load, LineLoad) and load.type != "distributed_torque":
            loads += _trapezoids(load, line)
    if cut:
        before, after = statics(np.array([cut.at or girder.length, np.nextafter(cut.at, inf)]))[:, MOMENT].tolist()
        loads += [beam.Couple(0.0, after), beam.Couple(girder.length, -before)]
        end = cut._replace(vertical=inf, rotation=0.0)
        supports += [beam.Support(**end._asdict() | {"at": x}) for x in (0.0, girder.length)]
    return beam.Beam(girder.length, tuple(segments), tuple(supports), tuple(loads))


def straight_statics(straight: beam.Beam, statics: Statics) -> beam_statics.Statics:
    """Of the straightened girder; with the curved one's moments where torques or curvature make them unlike."""
    girder, own = statics.girder, beam_statics.analyse(straight)
    s = own.breaks[:-1, None] + np.diff(own.breaks)[:, None] * _FIT
    if girder.closed:
        s = (s + twist_restraints(girder)[0].at) % girder.length
    curved = statics(s.ravel())[:, MOMENT].reshape(s.shape)
    if abs(own.moments.sum(0) @ _POWERS - curved).max() <= ALIKE * abs(curved).max():
        return own
    moments = np.zeros_like(own.moments)
    moments[beam_statics.SCALED] = curved @ _TO_CUBIC
    return replace(own, moments=moments)


def _trapezoids(load: LineLoad, line: _Unrolled) -> Iterator[beam.LineLoad]:
    first, middle, last = load.values
    curved = abs(middle - (first + last) / 2) > 1e-9 * abs(middle)
    for a, b, start, end in line.stretches(load.start, load.end, _CHORDS if curved else 1):
        yield beam.LineLoad(start, end, load.value_at(a), load.value_at(b), load.height)
