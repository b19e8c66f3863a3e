"""A beam as the solvers see it: positions checked, profiles resolved, everything in kN and m."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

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

    def segment_at(self, x: float) -> Segment:
        """At a step, the segment that ends there."""
        return self.segments[min(bisect_left(self.segments, x, key=lambda s: s.end), len(self.segments) - 1)]

    def section_at(self, x: float) -> Section:
        return self.segment_at(x).section_at(x)

    def breaks(self) -> list[float]:
        """Every position at which something starts, ends or acts, in order."""
        places = {0.0, self.length, *self.hinges}
        for item in (*self.segments, *self.supports, *self.restraints, *self.loads):
            places.update((item.at,) if isinstance(item, Support | PointLoad | Couple) else (item.start, item.end))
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
