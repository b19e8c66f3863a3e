"""From what a case says of a section to the section."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from traglast.case.sections import SectionInput
from traglast.errors import CaseError, nearest, pointer_to, quoted
from traglast.sections import catalog, shapes
from traglast.sections.described import described
from traglast.sections.names import name_key
from traglast.sections.section import CONSTANTS, DIMENSIONS, Plate, Section
from traglast.sections.thin_walled import plated

Named = Mapping[str, str | SectionInput]


def resolve_section(spec: str | SectionInput, named: Named, pointer: str) -> Section:
    """The section for a solver. `named` holds the case's own `sections`, which come ahead of the catalog."""
    name, seen = "", set[str]()
    while isinstance(spec, str) and (own := own_name(spec, named)) is not None and own not in seen:
        seen.add(own)
        name, spec, pointer = own, named[own], pointer_to("sections", own)
    section = described(spec, pointer, name) if isinstance(spec, SectionInput) else catalog.find(spec)
    if section is None:
        close = [*nearest(str(spec), named.keys() - seen, cutoff=0.6), *catalog.similar(str(spec))]
        hint = f"; the nearest are {', '.join(dict.fromkeys(close))}" if close else ""
        raise CaseError(f"no profile is named {quoted(spec)}{hint}", pointer)
    section.require_principal_axes(pointer)
    return section


def own_name(name: str, named: Iterable[str]) -> str | None:
    """The spelling under which a case's `sections` holds this name."""
    if name in named:
        return name
    key = name_key(name)
    return next((own for own in named if name_key(own) == key), None)


def between(start: Section, end: Section, share: float) -> Section:
    """The section of a tapered member, `share` of the way from `start` to `end`: dimensions vary linearly.

    Where an end's constant is not the computed one, its ratio to the computed one varies linearly too.
    """
    section = _blend(start, end, share)
    scaled = {}
    if keys := [key for key, _ in start.sources + end.sources]:
        first, last = _blend(start, end, 0.0), _blend(start, end, 1.0)
        for key in CONSTANTS.keys() & keys:
            a, b, a0, b0, own = (getattr(s, key) for s in (start, end, first, last, section))
            scaled[key] = own * _mix(a / a0, b / b0, share) if a0 and b0 else own + _mix(a - a0, b - b0, share)
    fabrication = start.fabrication if start.fabrication == end.fabrication else "welded"
    if scaled or fabrication != section.fabrication:
        return replace(section, fabrication=fabrication, **scaled)
    return section


def _mix(a: float, b: float, share: float) -> float:
    return a + share * (b - a)


def _blend(start: Section, end: Section, share: float) -> Section:
    h, b, tw, tf, r, b_bottom, tf_bottom = (
        _mix(getattr(start, key) or 0.0, getattr(end, key) or 0.0, share) for key in DIMENSIONS
    )
    if start.shape != end.shape or start.shape is None or start.bars or end.bars or start.taper or end.taper:
        raise CaseError("a tapered segment needs one shape at both ends, without sloping flanges or bars", "/segments")
    match start.shape:
        case "i":
            return shapes.i_section(h, b, tw, tf, r, b_bottom, tf_bottom)
        case "channel":
            return shapes.channel(h, b, tw, tf, r)
        case "tee":
            return shapes.tee(h, b, tw, tf, r)
        case "rectangle":
            return shapes.rectangle(h, b)
        case "rhs":
            return shapes.rhs(h, b, tw, tf, r, start.fabrication or "welded")
        case "chs":
            return shapes.chs(h, tw, start.fabrication or "welded")
    return _blend_plates(start, end, share)


def _blend_plates(start: Section, end: Section, share: float) -> Section:
    try:
        plates = []
        for p, q in zip(start.plates, end.plates, strict=True):
            y1, z1, y2, z2 = (_mix(a, b, share) for a, b in zip(p.start + p.end, q.start + q.end, strict=True))
            plates.append(Plate((y1, z1), (y2, z2), _mix(p.t, q.t, share)))
        section = plated(plates)
    except ValueError:
        raise CaseError("a tapered segment needs the same plates in the same order at both ends", "/segments") from None
    section.require_principal_axes("/segments")
    return section
