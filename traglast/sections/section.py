"""A cross-section and its constants, in m. y is the major axis and points right; z points up."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from traglast.case.sections import Fabrication, Shape, Source
from traglast.errors import CaseError

# Keys and units as in a case.
DIMENSIONS = dict.fromkeys(("h", "b", "tw", "tf", "r", "b_bottom", "tf_bottom"), "mm")
CONSTANTS = {
    "A": "cm2", "Iy": "cm4", "Iz": "cm4", "It": "cm4", "Iw": "cm6", "Wel_y": "cm3", "Wel_z": "cm3", "Wpl_y": "cm3",
    "Wpl_z": "cm3", "Av_z": "cm2", "ys": "mm", "zs": "mm", "zj": "mm", "omega": "cm2", "mass": "kg/m",
}  # fmt: skip

# The principal axes count as inclined from about this angle, in rad.
_INCLINED = 1e-3

Point = tuple[float, float]


class Bar(NamedTuple):
    area: float
    z: float


class Plate(NamedTuple):
    """The ends (y, z) of a plate's centre line, and its thickness."""

    start: Point
    end: Point
    t: float


class Taper(NamedTuple):
    """The slope of a flange's inner face; `tf` is measured `tf_at` from the tip."""

    slope: float
    tf_at: float
    r_toe: float


@dataclass(frozen=True, slots=True)
class Section:
    """What is not known is None, and `need` refuses the case for it.

    `b` and `tf` belong to the top flange; an `i` always has `b_bottom` and `tf_bottom` too. A hollow section's
    walls are `tw` and `tf`, its outer corner radius is `r`, and a tube's diameter is `h` and `b`. A channel's web is
    on the left, and a tee's flange on top.
    """

    name: str = ""
    family: str = ""
    shape: Shape | None = None
    fabrication: Fabrication | None = None
    h: float | None = None
    b: float | None = None
    tw: float | None = None
    tf: float | None = None
    r: float = 0.0
    b_bottom: float | None = None
    tf_bottom: float | None = None
    taper: Taper | None = None
    plates: tuple[Plate, ...] = ()  # from the centroid
    bars: tuple[Bar, ...] = ()
    A: float | None = None
    Iy: float | None = None
    Iz: float | None = None
    Iyz: float = 0.0
    It: float | None = None
    Iw: float | None = None
    Wel_y: float | None = None  # the smaller of the two faces'
    Wel_z: float | None = None
    Wpl_y: float | None = None
    Wpl_z: float | None = None
    Av_z: float | None = None  # shear area for vertical loads: EN 1993-1-1, 6.2.6(3), with η = 1
    ys: float = 0.0  # shear centre to the right of the centroid
    zs: float = 0.0  # shear centre above the centroid
    zj: float = 0.0  # positive when the top flange is the larger
    z_top: float | None = None  # from the centroid up to the top face
    z_bottom: float | None = None  # from the centroid down to the bottom face
    y_left: float | None = None  # from the centroid to the left edge
    omega: float | None = None  # largest absolute sectorial coordinate
    mass: float | None = None  # kg/m, in steel
    turned: bool = False  # an open section on its side: the constants are swapped, the dimensions are not
    sources: tuple[tuple[str, Source], ...] = ()  # of the constants that are not computed from the dimensions
    reference: str = ""  # where the dimensions and the published constants come from

    def need(self, constant: str, purpose: str, pointer: str = "/section") -> float:
        value: float | None = getattr(self, constant)
        if value is None:
            key = constant
            if constant in ("z_top", "z_bottom"):
                key = "b" if self.turned else "z_top (from the centroid to the top face)" if self.h else "h"
            elif self.turned:
                key = _SWAPPED.get(constant, constant)
            raise CaseError(f"{purpose} needs the section's {key}, which is not given", pointer)
        return value

    def source_of(self, constant: str) -> Source:
        return dict(self.sources).get(constant, "computed")

    def require_principal_axes(self, pointer: str = "/section") -> None:
        """Refuses an angle, a Z or any section that a vertical load would also bend sideways."""
        if abs(self.Iyz) > _INCLINED * ((self.Iy or 0.0) * (self.Iz or 0.0)) ** 0.5:
            raise CaseError(
                "the section's principal axes are inclined (Iyz is not zero, as in an angle or a Z), "
                "and the theory needs them in and across the plane of loading",
                pointer,
            )

    @property
    def thickness(self) -> float:
        """The thickest plate, which sets the yield strength; 0 if unknown."""
        if self.shape == "rectangle":
            return min(self.h or 0.0, self.b or 0.0)
        return max(self.tw or 0.0, self.tf or 0.0, self.tf_bottom or 0.0, *(plate.t for plate in self.plates))

    def about(self, axis: Literal["major", "minor"], pointer: str = "/section") -> "Section":
        """The section as it bends about this axis. For `minor`, its left edge becomes the top."""
        if axis == "major" or self.shape == "chs":
            return self
        if self.bars:
            raise CaseError("bars have only a height z: swap h and b, and give the bars for that direction", pointer)
        width = max(self.b or 0.0, self.b_bottom or 0.0)
        left = self.y_left if self.shape else width / 2 or None
        swapped = replace(
            self, z_top=left, z_bottom=left and width - left, y_left=self.z_bottom, ys=self.zs, zs=-self.ys + 0.0,
            zj=0.0, Iyz=-self.Iyz + 0.0, sources=tuple((_SWAPPED.get(key, key), s) for key, s in self.sources),
            **{key: getattr(self, other) for key, other in _SWAPPED.items()},
        )  # fmt: skip
        if self.shape in ("rectangle", "rhs"):
            rest = self.Av_z if self.shape == "rectangle" else (self.A or 0.0) - (self.Av_z or 0.0)
            return replace(swapped, h=self.b, b=self.h, tw=self.tf, tf=self.tw, Av_z=rest)
        return replace(swapped, turned=True, Av_z=self._flange_area())

    def _flange_area(self) -> float | None:
        if self.shape == "plates":
            return sum(abs(p.end[0] - p.start[0]) * p.t for p in self.plates) or None
        if self.shape is None or not (self.b and self.tf):
            return None
        flanges = 2 if self.shape == "channel" else 1
        return flanges * self.b * self.tf + (self.b_bottom or 0.0) * (self.tf_bottom or 0.0)


_SWAPPED = {"Iy": "Iz", "Iz": "Iy", "Wel_y": "Wel_z", "Wel_z": "Wel_y", "Wpl_y": "Wpl_z", "Wpl_z": "Wpl_y"}
