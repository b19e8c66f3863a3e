"""From what a case says of a section to the section."""

from collections.abc import Mapping
from dataclasses import replace

from traglast.case.sections import SectionInput
from traglast.errors import CaseError, pointer_to, quoted
from traglast.sections import catalog, shapes
from traglast.sections.section import Bar, Section

_CONSTANTS = ("A", "Iy", "Iz", "It", "Iw", "Wel_y", "Wpl_y", "zj", "zs")
_DIMENSIONS = ("h", "b", "tw", "tf", "r", "b_bottom", "tf_bottom")


def resolve_section(spec: str | SectionInput, named: Mapping[str, str | SectionInput], pointer: str) -> Section:
    """`named` holds the case's own `sections`, which come ahead of the catalog."""
    if isinstance(spec, SectionInput):
        return _described(spec, pointer)
    for name, own in named.items():
        if catalog.name_key(name) == catalog.name_key(spec):
            return replace(resolve_section(own, {}, pointer_to("sections", name)), name=name)
    if section := catalog.find(spec):
        return section
    raise CaseError(f"no profile is named {quoted(spec)}; the nearest are {', '.join(catalog.similar(spec))}", pointer)


def _described(spec: SectionInput, pointer: str) -> Section:
    given = {key: value for key in _CONSTANTS if (value := getattr(spec, key)) is not None}
    bars = tuple(Bar(bar.area, bar.z) for bar in spec.bars)
    if spec.shape is None:
        half = spec.h / 2 if spec.h else None
        return Section(h=spec.h, z_top=half, z_bottom=half, **given)
    size = {key: value for key in _DIMENSIONS if (value := getattr(spec, key)) is not None}
    return replace(_shaped(spec.shape, size, pointer), bars=bars, **given)


def _shaped(shape: str | None, size: dict[str, float], pointer: str) -> Section:
    try:
        if shape == "rectangle":
            return shapes.rectangle(size["h"], size["b"])
        if shape == "i":
            return shapes.i_section(**{"r": 0.0, "b_bottom": size["b"], "tf_bottom": size["tf"]} | size)
    except (KeyError, TypeError):
        raise CaseError(f"a dimension of the shape '{shape}' is missing", pointer) from None
    raise CaseError(f"the shape '{shape}' is not available", pointer)


def between(start: Section, end: Section, share: float) -> Section:
    """The section of a tapered member, `share` of the way from `start` to `end`: dimensions vary linearly."""
    pairs = {key: (getattr(start, key), getattr(end, key)) for key in _DIMENSIONS}
    return _shaped(start.shape, {key: a + share * (b - a) for key, (a, b) in pairs.items() if a is not None}, "")
