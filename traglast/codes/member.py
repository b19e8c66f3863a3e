"""A steel member as the design codes see it: its forces, sections, restraints and critical loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from traglast.sections import Material, Section
from traglast.working import Working

Array = NDArray[np.float64]
Axis = Literal["y", "z"]

_SYMBOLS = {
    "mm": {"h": "h", "b": "b", "t_w": "tw", "t_f": "tf", "r": "r", "b_2": "b_bottom", "t_f2": "tf_bottom"}
    | {"z_top": "z_top", "z_bottom": "z_bottom"},
    "cm2": {"A": "A"},
    "cm3": {"W_el_y": "Wel_y", "W_pl_y": "Wpl_y", "W_el_z": "Wel_z", "W_pl_z": "Wpl_z"},
}


class Forces(NamedTuple):
    """Compression and sagging are positive. `x` repeats at a jump and holds the place of each extreme."""

    x: Array
    compression: Array
    shear: Array
    moment: Array


class InPlane(NamedTuple):
    """What a frame knows of its member: the critical force in its plane, and how the forces were found."""

    N_cr: float
    sway: bool = False
    second_order: bool = True


class Station(NamedTuple):
    x: float
    N: float
    V: float
    M: float


class Part(NamedTuple):
    """The stations that share one section. Along a taper, each station is a part."""

    section: Section
    material: Material
    stations: Sequence[Station]


class Span(NamedTuple):
    """Between supports in the plane of the loads. With `sway`, an end can move across the member."""

    start: float
    end: float
    sway: bool = False


class Brace(NamedTuple):
    """Restraints out of the plane at a point (`start` equals `end`) or per length; `z` is above mid-depth."""

    start: float
    end: float
    lateral: float
    twist: float
    z: float
    shear: float = 0.0


class Critical(Protocol):
    """Elastic critical factors on the member's forces; None where nothing buckles."""

    @property
    def bending(self) -> float | None:
        """Out of the plane, without the axial force."""

    @property
    def compression(self) -> float | None:
        """Out of the plane, under the axial force alone: flexural, torsional or both."""

    @property
    def combined(self) -> float | None:
        """Out of the plane, under all forces."""

    @property
    def in_plane(self) -> float | None: ...


@dataclass(frozen=True, slots=True)
class Member:
    """`critical` is None where the case switches buckling off. `second_order` moments need no amplifying."""

    parts: Sequence[Part]
    stations: Sequence[Station]
    moment_at: Callable[[Array], Array]
    spans: Sequence[Span]
    braces: Sequence[Brace]
    critical: Critical | None
    axis: Axis = "y"
    second_order: bool = False

    @property
    def uniform(self) -> bool:
        return len(self.parts) == 1


def equal_flanges(section: Section) -> bool:
    if section.shape == "i":
        return (section.b, section.tf) == (section.b_bottom, section.tf_bottom)
    return section.shape == "channel"


def doubly_symmetric(section: Section) -> bool:
    return section.shape in ("rhs", "chs", "rectangle") or (section.shape == "i" and equal_flanges(section))


def symbols_of(section: Section, fy: float) -> Working:
    """A working that knows the section's dimensions and constants by the Eurocode's symbols."""
    work = Working()
    for unit, names in _SYMBOLS.items():
        work.let(unit, **{symbol: v for symbol, name in names.items() if (v := getattr(section, name)) is not None})
    work.let("N/mm2", f_y=fy)
    return work


def outermost(stations: Sequence[Station]) -> list[Station]:
    """Those that no other station exceeds in both moment and axial force, of the same signs; largest moment first."""
    reached: dict[tuple[bool, bool], float] = {}
    found = []
    for station in sorted(stations, key=lambda s: -abs(s.M)):
        signs = (station.M < 0, station.N < 0)
        if abs(station.N) > reached.get(signs, -1.0):
            reached[signs] = abs(station.N)
            found.append(station)
    return found
