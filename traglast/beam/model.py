"""A beam as the solvers see it: positions checked, profiles resolved, everything in kN and m."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from traglast.beam.polynomials import FIT
from traglast.sections import Material, Section, between

# Upward from the shear centre, or a word whose height follows the section: top, bottom, centroid, shear_centre.
Height = float | str


class Segment(NamedTuple):
    start: float
    end: float
    section: Section
    material: Material
    end_section: Section | None = None
    pointer: str = "/section"

    def section_at(self, x: float) -> Section:
        if self.end_section is None:
            return self.section
        return between(self.section, self.end_section, (x - self.start) / (self.end - self.start))

    def along(self, start: float, end: float) -> tuple[Section, ...]:
        """The sections of a taper at the points FIT of a stretch."""
        shares = (round((x - self.start) / (self.end - self.start), 12) for x in (start, end))
        return _along(self.section, self.end_section or self.section, *shares)


# Statics, buckling and stresses all ask for the same sections, for each combination and at each length that is tried.
@lru_cache(maxsize=2048)
def _along(first: Section, last: Section, start: float, end: float) -> tuple[Section, ...]:
    return tuple(between(first, last, share) for share in (start + (end - start) * FIT).tolist())


class Support(NamedTuple):
    """Each freedom's stiffness: 0 is free and infinity fixed. `lateral` acts at `height`."""

    at: float
    vertical: float = 0.0
    rotation: float = 0.0
    lateral: float = 0.0
    lateral_rotation: float = 0.0
    twist: float = 0.0
    warping: float = 0.0
    height: Height = 0.0


class Restraint(NamedTuple):
    """A continuous restraint. `lateral` and `shear` act at `height`."""

    start: float
    end: float
    lateral: float = 0.0
    shear: float = 0.0
    twist: float = 0.0
    height: Height = 0.0


class PointLoad(NamedTuple):
    at: float
    value: float
    height: Height = 0.0
    held: bool = False
    case: str | None = None


class LineLoad(NamedTuple):
    start: float
    end: float
    value: float
    end_value: float
    height: Height = 0.0
    held: bool = False
    case: str | None = None


class Couple(NamedTuple):
    """Clockwise."""

    at: float
    value: float
    held: bool = False
    case: str | None = None


class Compression(NamedTuple):
    start: float
    end: float
    value: float
    held: bool = False
    case: str | None = None


Load = PointLoad | LineLoad | Couple | Compression
_AT_A_POINT = (Support, PointLoad, Couple)
Placed = TypeVar("Placed", bound=Segment | Support | Restraint | Load)


@dataclass(frozen=True, slots=True)
class Beam:
    """Segments are in order and cover the length. Positions that are meant to coincide are equal floats."""

    length: float
    segments: tuple[Segment, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    restraints: tuple[Restraint, ...] = ()
    hinges: tuple[float, ...] = ()
    probes: tuple[float, ...] = ()

    @property
    def tapered(self) -> bool:
        return any(segment.end_section for segment in self.segments)

    def segment_at(self, x: float) -> Segment:
        """At a step, the segment that ends there."""
        if len(self.segments) == 1:
            return self.segments[0]
        return self.segments[min(bisect_left(self.segments, x, key=lambda s: s.end), len(self.segments) - 1)]

    def section_at(self, x: float) -> Section:
        return self.segment_at(x).section_at(x)

    def sections_at(self, x: float) -> list[Section]:
        """At a step, those on both sides."""
        segment = self.segment_at(x)
        beyond = self.segments_over(x, self.length)[:1] if x == segment.end else ()
        return [side.section_at(x) for side in (segment, *beyond)]

    def segments_over(self, start: float, end: float) -> tuple[Segment, ...]:
        first = bisect_right(self.segments, start, key=lambda s: s.end)
        return self.segments[first : bisect_left(self.segments, end, key=lambda s: s.start)]

    def breaks(self) -> list[float]:
        """Every position at which something starts, ends or acts, in order."""
        places = {0.0, self.length, *self.hinges}
        for item in (*self.segments, *self.supports, *self.restraints, *self.loads):
            places.update((item.at,) if isinstance(item, _AT_A_POINT) else (item.start, item.end))
        return sorted(places)


def above_shear_centre(height: Height, section: Section) -> float:
    if not isinstance(height, str):
        return height
    if height == "top":
        return section.need("z_top", "the height 'top'") - section.zs
    if height == "bottom":
        return -section.need("z_bottom", "the height 'bottom'") - section.zs
    return -section.zs if height == "centroid" else 0.0


def scaled(load: Load, factor: float) -> Load:
    if isinstance(load, LineLoad):
        return load._replace(value=factor * load.value, end_value=factor * load.end_value)
    return load._replace(value=factor * load.value)


def stretched(beam: Beam, scale: float) -> Beam:
    """Every position times `scale`. Sections, springs and the loads' values stay."""

    def moved(items: tuple[Placed, ...]) -> tuple[Placed, ...]:
        return tuple(
            item._replace(**{key: scale * getattr(item, key) for key in ("at", "start", "end") if key in item._fields})  # type: ignore[misc]
            for item in items
        )

    parts = moved(beam.segments), moved(beam.supports), moved(beam.loads), moved(beam.restraints)
    return Beam(scale * beam.length, *parts, tuple(scale * x for x in beam.hinges))


def loads_for_moments(x: Sequence[float], moments: Sequence[float]) -> list[Load]:
    """Loads at the shear centre that give a simple span from x[0] = 0 to x[-1] these moments, straight between."""
    slopes = [(m1 - m0) / (x1 - x0) for (x0, m0), (x1, m1) in pairwise(zip(x, moments, strict=True))]
    kinks = (PointLoad(at, before - after) for at, (before, after) in zip(x[1:-1], pairwise(slopes), strict=True))
    return [Couple(x[0], moments[0]), *kinks, Couple(x[-1], -moments[-1])]
