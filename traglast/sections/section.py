"""A cross-section and its constants, in m. y is the major axis and z points up."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from traglast.errors import CaseError

Shape = Literal["i", "channel", "tee", "rectangle", "rhs", "chs", "plates"]
Fabrication = Literal["rolled", "welded", "hot_finished", "cold_formed", "solid"]


class Bar(NamedTuple):
    area: float
    z: float


@dataclass(frozen=True, slots=True)
class Section:
    """What is not known is None, and `need` refuses the case for it.

    `b` and `tf` belong to the top flange; an `i` always has `b_bottom` and `tf_bottom` too. A hollow section's
    wall is `tw` and `tf`, and a tube's diameter is `h` and `b`.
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
    Av_z: float | None = None  # shear area for loads along the web
    zs: float = 0.0  # shear centre above the centroid
    zj: float = 0.0  # positive when the top flange is the larger
    z_top: float | None = None  # from the centroid up to the top face
    z_bottom: float | None = None  # from the centroid down to the bottom face
    omega: float | None = None  # largest absolute sectorial coordinate
    mass: float | None = None  # kg/m, in steel
    bars: tuple[Bar, ...] = ()

    def need(self, constant: str, purpose: str, pointer: str = "/section") -> float:
        value: float | None = getattr(self, constant)
        if value is None:
            key = "h" if constant in ("z_top", "z_bottom") else constant
            raise CaseError(f"{purpose} needs the section's {key}, which is not given", pointer)
        return value

    @property
    def thickness(self) -> float:
        """The thickest plate, which sets the yield strength; 0 if unknown."""
        if self.shape == "rectangle":
            return min(self.h or 0.0, self.b or 0.0)
        return max(self.tw or 0.0, self.tf or 0.0, self.tf_bottom or 0.0)
