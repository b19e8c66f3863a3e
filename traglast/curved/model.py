"""A curved girder as the solver sees it: positions are arc lengths, and everything is in kN, m and rad."""

import cmath
import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import Literal, NamedTuple

from traglast.sections import Material, Section

# Upward from the shear centre, or a word whose height follows the section. Only buckling depends on it.
Height = float | str

FREEDOMS = ("vertical", "rotation", "twist", "warping")
# The loads that work on these freedoms, in the same order.
ACTIONS = ("point", "moment", "torque", "bimoment")


def advanced(origin: complex, tangent: complex, curvature: float, run: float) -> tuple[complex, complex]:
    """The point and the tangent after a run along a circle or a straight."""
    half = curvature * run / 2
    turn = cmath.exp(1j * half)
    chord = run * math.sin(half) / half if half else run
    return origin + chord * tangent * turn, tangent * turn * turn


class Arc(NamedTuple):
    """`origin` and the unit `tangent` are those of its start in plan, as x + iy. A straight has no curvature."""

    start: float
    end: float
    curvature: float
    origin: complex
    tangent: complex
    section: Section
    material: Material
    EIy: float
    GIt: float
    EIw: float
    pointer: str = "/section"

    def locate(self, s: float) -> tuple[complex, complex]:
        """The point of the axis and its tangent."""
        return advanced(self.origin, self.tangent, self.curvature, s - self.start)


class Support(NamedTuple):
    """Each freedom's stiffness: 0 is free and infinity fixed. The lateral ones act in the buckling check only."""

    at: float
    vertical: float = 0.0
    rotation: float = 0.0
    twist: float = 0.0
    warping: float = 0.0
    lateral: float = 0.0
    lateral_rotation: float = 0.0


class PointLoad(NamedTuple):
    type: Literal["point", "moment", "torque", "bimoment"]
    at: float
    value: float
    offset: float = 0.0
    height: Height = 0.0
    case: str | None = None
    held: bool = False


class LineLoad(NamedTuple):
    """A parabola through the values at its start, its middle and its end."""

    type: Literal["distributed", "distributed_torque", "self_weight"]
    start: float
    end: float
    values: tuple[float, float, float]
    offset: float = 0.0
    height: Height = 0.0
    case: str | None = None
    held: bool = False

    def value_at(self, s: float) -> float:
        (first, middle, last), share = self.values, (s - self.start) / (self.end - self.start)
        return first + share * (last - first) + (4 * middle - 2 * (first + last)) * share * (1 - share)


class Wheels(NamedTuple):
    """The group's position is that of its first wheel, from `first` to `last`; `distances` are measured from there."""

    first: float
    last: float
    values: tuple[float, ...]
    distances: tuple[float, ...]
    offset: float = 0.0
    height: Height = 0.0
    case: str | None = None
    held: bool = False


Load = PointLoad | LineLoad


@dataclass(frozen=True, slots=True)
class Girder:
    """Positions that are meant to coincide are equal floats. On a ring nothing stands at `length`: that is 0."""

    arcs: tuple[Arc, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()
    wheels: Wheels | None = None
    closed: bool = False
    hinges: tuple[float, ...] = ()
    probes: tuple[float, ...] = ()
    influence_lines: tuple[tuple[str, float], ...] = ()

    @property
    def length(self) -> float:
        return self.arcs[-1].end

    def arc_at(self, s: float) -> Arc:
        """At a joint, the arc that ends there."""
        return self.arcs[min(bisect_left(self.arcs, s, key=lambda arc: arc.end), len(self.arcs) - 1)]

    def locate(self, s: float) -> tuple[complex, complex]:
        return self.arc_at(s).locate(s)

    def joints(self) -> set[float]:
        """Where the unloaded girder changes."""
        return {0.0, *self.hinges, *(arc.end for arc in self.arcs), *(support.at for support in self.supports)}

    def load_places(self) -> set[float]:
        return {s for load in self.loads for s in ((load.at,) if isinstance(load, PointLoad) else load[1:3])}


def scaled(load: Load, factor: float) -> Load:
    if factor == 1:
        return load
    if isinstance(load, PointLoad):
        return load._replace(value=factor * load.value)
    start, middle, end = load.values
    return load._replace(values=(factor * start, factor * middle, factor * end))
