"""Section constants from dimensions, in m."""

from dataclasses import replace
from math import pi, sqrt
from typing import Any

from traglast.case.sections import Fabrication
from traglast.sections import polygons
from traglast.sections.outlines import rings_of
from traglast.sections.polygons import Ring
from traglast.sections.section import Section, Taper

STEEL_DENSITY = 7850.0

# A fillet of radius 1: its area, its centre's distance from each face, and its own second moment.
_FILLET_AREA = 1 - pi / 4
_FILLET_ARM = (10 - 3 * pi) / (12 - 3 * pi)
_FILLET_INERTIA = 1 - 5 * pi / 16 - _FILLET_AREA * _FILLET_ARM**2


def rectangle(h: float, b: float) -> Section:
    long, thin = max(h, b), min(h, b)
    It = long * thin**3 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12))
    return Section(
        shape="rectangle", fabrication="solid", h=h, b=b, A=b * h, Iy=b * h**3 / 12, Iz=h * b**3 / 12, It=It, Iw=0.0,
        Wel_y=b * h**2 / 6, Wel_z=h * b**2 / 6, Wpl_y=b * h**2 / 4, Wpl_z=h * b**2 / 4, Av_z=b * h,
        z_top=h / 2, z_bottom=h / 2, y_left=b / 2, omega=0.0, mass=STEEL_DENSITY * b * h,
    )  # fmt: skip


def i_section(
    h: float, b: float, tw: float, tf: float, r: float, b_bottom: float, tf_bottom: float, taper: Taper | None = None
) -> Section:
    """Three plates and four root fillets, in closed form because a tapered member asks for hundreds of these."""
    hw, hs = h - tf - tf_bottom, h - (tf + tf_bottom) / 2
    fillets, arm, own = 2 * _FILLET_AREA * r**2, _FILLET_ARM * r, 2 * _FILLET_INERTIA * r**4
    # Area, height of its centre above the underside, and its own Iy and Iz.
    parts = [
        (b * tf, h - tf / 2, b * tf**3 / 12, tf * b**3 / 12),
        (b_bottom * tf_bottom, tf_bottom / 2, b_bottom * tf_bottom**3 / 12, tf_bottom * b_bottom**3 / 12),
        (tw * hw, tf_bottom + hw / 2, tw * hw**3 / 12, hw * tw**3 / 12),
        *((fillets, z, own, own + fillets * (tw / 2 + arm) ** 2) for z in (h - tf - arm, tf_bottom + arm)),
    ]
    equal = (b, tf) == (b_bottom, tf_bottom)
    A = sum(part[0] for part in parts)
    zc = h / 2 if equal else sum(area * z for area, z, _, _ in parts) / A
    Iy, Iz = sum(iy + area * (z - zc) ** 2 for area, z, iy, _ in parts), sum(part[3] for part in parts)
    top, bottom, width = parts[0][3], parts[1][3], max(b, b_bottom)
    zs = 0.0 if equal else tf_bottom / 2 + hs * top / (top + bottom) - zc
    wagner = sum((z - zc) * (iz + 3 * iy + area * (z - zc) ** 2) for area, z, iy, iz in parts)
    It = (b * tf**3 + b_bottom * tf_bottom**3 + hw * tw**3) / 3 + _t_joint(tw, tf, r) + _t_joint(tw, tf_bottom, r)
    section = Section(
        shape="i", fabrication="rolled" if r else "welded", h=h, b=b, tw=tw, tf=tf, r=r, b_bottom=b_bottom,
        tf_bottom=tf_bottom, taper=taper, A=A, Iy=Iy, Iz=Iz, It=It, Iw=top * bottom * hs**2 / (top + bottom),
        Wel_y=Iy / max(zc, h - zc), Wel_z=2 * Iz / width, Wpl_y=b * tf * hs + tw * hw**2 / 4 + fillets * (hw - 2 * arm),
        Wpl_z=(tf * b**2 + tf_bottom * b_bottom**2 + hw * tw**2) / 4 + 2 * fillets * (tw / 2 + arm),
        Av_z=hw * tw + (2 * fillets + (tw + 2 * r) * (tf + tf_bottom) / 2 if r else 0.0),
        zs=zs, zj=0.0 if equal else zs - wagner / (2 * Iy), z_top=h - zc, z_bottom=zc, y_left=width / 2,
        omega=hs * max(b * bottom, b_bottom * top) / (top + bottom) / 2, mass=STEEL_DENSITY * A,
    )  # fmt: skip
    if taper:
        exact = area_constants(rings_of(section))[1]
        return replace(section, **exact, Av_z=(section.Av_z or 0.0) + exact["A"] - A)
    if equal:
        return section
    return replace(section, Wpl_y=polygons.plastic_modulus(polygons.shifted(rings_of(section), 0.0, zc), A))


def channel(h: float, b: float, tw: float, tf: float, r: float, taper: Taper | None = None) -> Section:
    plain = Section(shape="channel", fabrication="rolled" if r else "welded", h=h, b=b, tw=tw, tf=tf, r=r, taper=taper)
    m, constants = area_constants(rings_of(plain))
    hs, c = h - tf, m.yc - tw / 2
    # From the web's centre line to the shear centre.
    e = c * hs**2 * m.A / (4 * m.Iy)
    return replace(
        plain, **constants, It=(2 * b * tf**3 + (h - 2 * tf) * tw**3) / 3 + 2 * _l_joint(tw, tf, r),
        Iw=hs**2 / 4 * (m.Iz - m.A * c * (e - c)), ys=-(c + e), omega=hs / 2 * max(e, b - tw / 2 - e),
        Av_z=m.A - 2 * b * tf + (tw + r) * tf if r else (h - 2 * tf) * tw,
    )  # fmt: skip


def tee(h: float, b: float, tw: float, tf: float, r: float) -> Section:
    plain = Section(shape="tee", fabrication="rolled" if r else "welded", h=h, b=b, tw=tw, tf=tf, r=r)
    m, constants = area_constants(rings_of(plain))
    zs = h - tf / 2 - m.zc
    It = (b * tf**3 + (h - tf) * tw**3) / 3 + (_t_joint(tw, tf, r) - 0.105 * tw**4 if r else 0.0)
    return replace(
        plain, **constants, It=It, Iw=(b * tf) ** 3 / 144 + ((h - tf / 2) * tw) ** 3 / 36, omega=0.0,
        zs=zs, zj=zs - m.wagner / (2 * m.Iy), Av_z=m.A - b * tf + (tw + 2 * r) * tf / 2 if r else tw * (h - tf / 2),
    )  # fmt: skip


def rhs(h: float, b: float, tw: float, tf: float, r: float, fabrication: Fabrication) -> Section:
    """It is Bredt's plus the walls' own, as in EN 10210-2 and EN 10219-2; warping is neglected."""
    plain = Section(shape="rhs", fabrication=fabrication, h=h, b=b, tw=tw, tf=tf, r=r)
    m, constants = area_constants(rings_of(plain))
    middle = r / 1.2 if fabrication == "hot_finished" else (r + max(r - max(tw, tf), 0.0)) / 2
    webs, flanges = 2 * (h - tf) - (4 - pi) * middle, 2 * (b - tw) - (4 - pi) * middle
    enclosed = (h - tf) * (b - tw) - (4 - pi) * middle**2
    It = 4 * enclosed**2 / (webs / tw + flanges / tf) + (webs * tw**3 + flanges * tf**3) / 3
    Av_z = 2 * (h - 2 * tf) * tw if fabrication == "welded" else m.A * h * tw / (h * tw + b * tf)
    return replace(plain, **constants, It=It, Iw=0.0, omega=0.0, Av_z=Av_z)


def corner_radius(t: float, fabrication: Fabrication) -> float:
    """The outer radius with which EN 10210-2 and EN 10219-2 calculate."""
    if fabrication == "cold_formed":
        return t * (2.0 if t < 0.00601 else 2.5 if t < 0.01001 else 3.0)
    return 1.5 * t if fabrication == "hot_finished" else 0.0


def chs(d: float, t: float, fabrication: Fabrication) -> Section:
    bore = d - 2 * t
    A, I, Wpl = pi * t * (d - t), pi * (d**4 - bore**4) / 64, (d**3 - bore**3) / 6
    return Section(
        shape="chs", fabrication=fabrication, h=d, b=d, tw=t, tf=t, A=A, Iy=I, Iz=I, It=2 * I, Iw=0.0,
        Wel_y=2 * I / d, Wel_z=2 * I / d, Wpl_y=Wpl, Wpl_z=Wpl, Av_z=2 * A / pi,
        z_top=d / 2, z_bottom=d / 2, y_left=d / 2, omega=0.0, mass=STEEL_DENSITY * A,
    )  # fmt: skip


def area_constants(rings: list[Ring]) -> tuple[polygons.Moments, dict[str, Any]]:
    """The moments of an outline, and the fields of a `Section` that follow from the outline alone."""
    m = polygons.moments(rings)
    centred = polygons.shifted(rings, m.yc, m.zc)
    y, z = zip(*(point for ring in centred for point in ring), strict=True)
    return m, {
        "A": m.A, "Iy": m.Iy, "Iz": m.Iz, "Wel_y": m.Iy / max(map(abs, z)), "Wel_z": m.Iz / max(map(abs, y)),
        "Wpl_y": polygons.plastic_modulus(centred, m.A),
        "Wpl_z": polygons.plastic_modulus(polygons.quarter_turned(centred), m.A),
        "z_top": max(z), "z_bottom": -min(z), "y_left": -min(y), "mass": STEEL_DENSITY * m.A,
    }  # fmt: skip


def _t_joint(tw: float, tf: float, r: float) -> float:
    """What the filleted joint of a web and a flange adds to It, less the loss at the flange's two tips."""
    if not r:
        return 0.0
    tw, r = _fitted(tw, tf, r)
    D = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    a = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * r * tw / tf**2 - 0.0725 * (tw / tf) ** 2
    return a * D**4 - 0.21 * tf**4


def _l_joint(tw: float, tf: float, r: float) -> float:
    """As `_t_joint`, for the corner of a channel."""
    if not r:
        return 0.0
    tw, r = _fitted(tw, tf, r)
    D = 2 * (3 * r + tw + tf - sqrt(2 * (2 * r + tw) * (2 * r + tf)))
    a = -0.0908 + 0.2621 * tw / tf + 0.1231 * r / tf - 0.0752 * r * tw / tf**2 - 0.0945 * (tw / tf) ** 2
    return a * D**4 - 0.21 * tf**4


def _fitted(tw: float, tf: float, r: float) -> tuple[float, float]:
    """The joint formulas are curve fits; a joint beyond their range counts as the largest one within it."""
    return min(tw, 1.1 * tf), min(r, 3.0 * tf)
