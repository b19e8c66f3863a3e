"""A section as a catalog keeps it: as in a case, with every constant written out."""

from collections.abc import Mapping
from typing import Any

from traglast.case.model import validated
from traglast.case.sections import SectionInput
from traglast.sections.described import described, in_case_units
from traglast.sections.section import CONSTANTS, DIMENSIONS

_LENGTHS = (*DIMENSIONS, "tf_at", "r_toe", "z_top")


def completed(typed: Mapping[str, Any]) -> dict[str, Any]:
    """Bare numbers in the units of a case. Constants whose source is `computed` are computed anew, to six figures.

    Raises `CaseError` with pointers into `typed`.
    """
    given = validated(SectionInput, typed)
    stale = [key for key, source in given.sources.items() if source == "computed" and key in CONSTANTS]
    given = given.model_copy(update=dict.fromkeys(stale))
    section = described(given, "")
    spec: dict[str, Any] = {
        key: value for key in ("family", "shape", "fabrication") if (value := getattr(section, key))
    }
    if section.plates:
        spec["plates"] = [{"from": _in_mm(p.start), "to": _in_mm(p.end), "t": _in_mm([p.t])[0]} for p in given.plates]
    else:
        # The shape's own dimensions, whichever keys named them.
        sizes = {key: getattr(section if key in ("h", "b", "tw", "tf", "r") else given, key) for key in _LENGTHS}
        spec |= {key: _rounded(v, key, 10) for key, v in sizes.items() if v or (key == "r" and given.r is not None)}
    spec |= {"slope": given.slope} if given.slope else {}
    if section.bars:
        spec["bars"] = [{"area": _rounded(bar.area, "A", 10), "z": _rounded(bar.z, "h", 10)} for bar in section.bars]
    sources = {}
    for key in CONSTANTS:
        value, own = getattr(section, key), getattr(given, key) is not None
        if value or own or (key == "Iw" and value is not None):
            spec[key], sources[key] = _rounded(value, key, 10 if own else 6), section.source_of(key)
    return spec | {"sources": sources} | ({"reference": given.reference} if given.reference else {})


def _rounded(value: float, key: str, figures: int) -> float:
    return float(f"{in_case_units(value, key):.{figures}g}")


def _in_mm(lengths: tuple[float, ...] | list[float]) -> list[float]:
    return [_rounded(length, "h", 10) for length in lengths]
