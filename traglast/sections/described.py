"""A section from its dimensions or constants, refused where they cannot belong together."""

from dataclasses import replace
from math import inf
from typing import Any

from traglast.case.sections import SectionInput
from traglast.case.units import size_of
from traglast.errors import CaseError
from traglast.sections import shapes
from traglast.sections.section import CONSTANTS, DIMENSIONS, Bar, Plate, Section, Taper
from traglast.sections.thin_walled import plated

_TAPER = ("slope", "tf_at", "r_toe")
_FLANGED = ("h", "b", "tw", "tf", "r")
_KEYS = {
    "i": (*DIMENSIONS, *_TAPER),
    "channel": (*_FLANGED, *_TAPER),
    "tee": _FLANGED,
    "rectangle": ("h", "b", "bars"),
    "rhs": (*_FLANGED, "t"),
    "chs": (*_FLANGED, "d", "t"),
    "plates": ("plates",),
    None: (*DIMENSIONS, "z_top"),
}
_GEOMETRY = tuple(dict.fromkeys(key for keys in _KEYS.values() for key in keys))
# A constant this many times off its shape's is a slip of unit. It and Iw are often altered on purpose.
_SLIP = 8.0
_BOUND_BY_SHAPE = ("A", "Iy", "Iz", "Wel_y", "Wel_z", "Wpl_y", "Wpl_z", "Av_z", "mass")


def described(spec: SectionInput, pointer: str, name: str = "") -> Section:
    shape = spec.shape or ("plates" if spec.plates else None)
    for key in _GEOMETRY:
        if getattr(spec, key) and key not in _KEYS[shape]:
            cause = f"does not belong to the shape '{shape}'" if shape else "needs a 'shape'"
            raise CaseError(f"'{key}' {cause}", f"{pointer}/{key}")
    given = {key: value for key in CONSTANTS if (value := getattr(spec, key)) is not None}
    base = _shaped(spec, pointer) if shape else None
    for key in _BOUND_BY_SHAPE if base else ():
        if key in given and (own := getattr(base, key)) and not 1 / _SLIP < given[key] / own < _SLIP:
            raise CaseError(
                f"{key} is {_shown(given[key], key)}, but the dimensions give {_shown(own, key)}: check its unit",
                f"{pointer}/{key}",
            )
    sources = tuple((key, source) for key in given if (source := spec.sources.get(key, "given")) != "computed")
    if "A" in given:
        given.setdefault("mass", shapes.STEEL_DENSITY * given["A"])
    fields: dict[str, Any] = {
        "name": name or spec.name, "family": spec.family, "sources": sources, "reference": spec.reference, **given,
        "fabrication": spec.fabrication or (base and base.fabrication),
    }  # fmt: skip
    return replace(base, **fields) if base else Section(**_shapeless(spec, pointer), **fields)


def in_case_units(value: float, key: str) -> float:
    return value if key == "mass" else value / size_of(CONSTANTS.get(key, "mm"))


def _shown(value: float, key: str) -> str:
    return f"{in_case_units(value, key):.4g} {CONSTANTS.get(key, 'mm')}"


def _shapeless(spec: SectionInput, pointer: str) -> dict[str, Any]:
    """The dimensions of a section that is given by its constants."""
    if not any(getattr(spec, key) for key in CONSTANTS):
        raise CaseError("a section needs a 'shape' with its dimensions, or constants such as A and Iy", pointer)
    h, Iy = spec.h, spec.Iy
    # No section can exceed these, whatever its shape; the margin forgives rounding.
    most = {
        "Iy": (spec.A * h**2 / (3.9 if not (spec.zs or spec.zj) else 3) if spec.A and h else inf, "A and h"),
        "Wel_y": (_SLIP * Iy / h if Iy and h else inf, "Iy and h"),
        "Wpl_y": (1.05 * (spec.A * Iy) ** 0.5 if spec.A and Iy else inf, "A and Iy"),
        "z_top": (h or 0.0, "h"),
    }
    for key, (limit, others) in most.items():
        if (value := getattr(spec, key)) and value > limit:
            cause = f"{key} of {_shown(value, key)} is more than the section's {others} allow: check the units"
            raise CaseError(cause, f"{pointer}/{key}")
    if spec.Wpl_y and spec.Wel_y and spec.Wpl_y < 0.999 * spec.Wel_y:
        raise CaseError("Wpl_y cannot be less than Wel_y", f"{pointer}/Wpl_y")
    z_top = spec.z_top or _top_face(spec)
    size = {key: value for key in DIMENSIONS if (value := getattr(spec, key))}
    return size | {"z_top": z_top, "z_bottom": h - z_top if h and z_top else None}


def _top_face(spec: SectionInput) -> float | None:
    """With unequal flanges the centroid is off the middle, and only Wel_y tells how far: the smaller flange's face."""
    if not (spec.zj or spec.zs):
        return spec.h and spec.h / 2
    if spec.h and spec.Iy and spec.Wel_y and 0.499 * spec.h < (far := spec.Iy / spec.Wel_y) < spec.h:
        return spec.h - far if (spec.zj or spec.zs or 0.0) > 0 else far
    return None


def _shaped(spec: SectionInput, pointer: str) -> Section:
    if spec.shape in ("plates", None):
        return _plated(spec, pointer)
    if spec.shape == "chs":
        return _tube(spec, pointer)
    h, b = _required(spec, pointer, "h"), _required(spec, pointer, "b")
    if spec.shape == "rectangle":
        return _reinforced(shapes.rectangle(h, b), spec, pointer)
    if spec.shape == "rhs":
        return _box(h, b, spec, pointer)
    return _flanged(h, b, spec, pointer)


def _required(spec: SectionInput, pointer: str, *keys: str) -> float:
    """The dimension under any of these keys, which must agree."""
    values: set[float] = {value for key in keys if (value := getattr(spec, key))}
    if not values:
        raise CaseError(f"the shape '{spec.shape}' needs '{keys[0]}'", f"{pointer}/{keys[0]}")
    if max(values) > 1.000001 * min(values):
        raise CaseError(f"{' and '.join(keys)} name the same dimension here, but differ", f"{pointer}/{keys[0]}")
    return min(values)


def _fits(condition: bool, cause: str, pointer: str, key: str) -> None:
    if not condition:
        raise CaseError(cause, f"{pointer}/{key}")


def _flanged(h: float, b: float, spec: SectionInput, pointer: str) -> Section:
    tw, tf, r = _required(spec, pointer, "tw"), _required(spec, pointer, "tf"), spec.r or 0.0
    b_bottom, tf_bottom = spec.b_bottom or b, 0.0 if spec.shape == "tee" else spec.tf_bottom or tf
    outstand = (min(b, b_bottom) - tw) / (1 if spec.shape == "channel" else 2)
    clear = (h - tf - tf_bottom) / (1 if spec.shape == "tee" else 2)
    _fits(clear > 0, "the flanges are as thick as the section is deep, which leaves no web", pointer, "tf")
    _fits(outstand > 0, "the web is as thick as a flange is wide", pointer, "tw")
    _fits(tf < b and tf_bottom < b_bottom, "a flange is thicker than it is wide", pointer, "tf")
    _fits(r <= min(outstand, clear), "the root fillets do not fit between the web and the flanges", pointer, "r")
    taper = None
    if spec.slope:
        taper = Taper(spec.slope, spec.tf_at or outstand / 2, spec.r_toe or 0.0)
        _fits(bool(spec.It and spec.Iw), "no formula holds for sloping flanges: give It and Iw too", pointer, "slope")
        _fits((b, tf) == (b_bottom, tf_bottom), "sloping flanges must be equal", pointer, "slope")
        toe, root = tf - taper.slope * taper.tf_at, tf + taper.slope * (outstand - taper.tf_at)
        fits = taper.r_toe < 1.5 * toe and root < h / 2 and taper.tf_at < outstand
        _fits(fits, "the sloping flanges do not fit the other dimensions", pointer, "slope")
    if spec.shape == "i":
        return shapes.i_section(h, b, tw, tf, r, b_bottom, tf_bottom, taper)
    return shapes.tee(h, b, tw, tf, r) if spec.shape == "tee" else shapes.channel(h, b, tw, tf, r, taper)


def _box(h: float, b: float, spec: SectionInput, pointer: str) -> Section:
    if spec.tw and spec.tf and not spec.t:
        tw, tf = spec.tw, spec.tf
    else:
        tw = tf = _required(spec, pointer, "t", "tw", "tf")
    fabrication = spec.fabrication or ("cold_formed" if spec.r else "welded")
    r = min(shapes.corner_radius(max(tw, tf), fabrication), h / 2, b / 2) if spec.r is None else spec.r
    _fits(2 * tw < b and 2 * tf < h, "the walls leave no hollow", pointer, "t" if spec.t else "tw")
    _fits(2 * r <= min(h, b) * 1.000001, "the corner radius is more than half a side", pointer, "r")
    return shapes.rhs(h, b, tw, tf, r, fabrication)


def _tube(spec: SectionInput, pointer: str) -> Section:
    d, t = _required(spec, pointer, "h", "d", "b"), _required(spec, pointer, "t", "tw", "tf")
    _fits(2 * t <= d, "the wall is thicker than the tube's radius", pointer, "t" if spec.t else "tw")
    _fits(not spec.r, "a tube has no 'r': give its diameter as 'h'", pointer, "r")
    return shapes.chs(d, t, spec.fabrication or "cold_formed")


def _reinforced(section: Section, spec: SectionInput, pointer: str) -> Section:
    for index, bar in enumerate(spec.bars):
        cause = "the bar lies outside the section: z is measured from the centroid"
        _fits(abs(bar.z) < (section.z_top or 0.0), cause, pointer, f"bars/{index}/z")
    cause = "the bars fill a quarter of the section or more: a bare area is in cm2"
    _fits(sum(bar.area for bar in spec.bars) < (section.A or 0.0) / 4, cause, pointer, "bars")
    return replace(section, bars=tuple(Bar(bar.area, bar.z) for bar in spec.bars))


def _plated(spec: SectionInput, pointer: str) -> Section:
    _fits(bool(spec.plates), "the shape 'plates' needs 'plates'", pointer, "plates")
    try:
        return plated([Plate(plate.start, plate.end, plate.t) for plate in spec.plates])
    except ValueError as error:
        raise CaseError(str(error), f"{pointer}/plates") from None
