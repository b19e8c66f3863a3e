"""What would be misread without a trace, because the table has no constant that could expose it."""

import re
from itertools import filterfalse
from statistics import median
from typing import Any

from traglast.errors import CaseError, quoted
from traglast.sections import plausible
from traglast.sections.importer.cells import is_blank, text_of
from traglast.sections.importer.constants import Match
from traglast.sections.importer.headers import Header, split_unit
from traglast.sections.importer.layout import has_figures
from traglast.sections.importer.rows import Draft, Table, Way
from traglast.sections.section import CONSTANTS, DIMENSIONS

_SECOND_FLANGE = re.compile(r"(?:bf?|tf?|w)(?:[2-4]|[ubi]|bot\w*|inf|low\w*|unten)?", re.I)
# The same length in another unit.
_CONVERSIONS = (1.0, 2.54, 10.0, 25.4, 100.0, 1000.0)
# No edition of a standard changes a profile this many times over.
_TYPO = 2.5


def check_columns(table: Table, drafts: list[Draft], matches: list[Match], way: Way) -> None:
    """Refuses a table that has a second one beside it, or a second flange in columns that were not understood."""
    block, sizes = table.block, table.plan.sizes
    used = {*(i for found in sizes.values() for i in found), *table.plan.constants, *table.plan.texts.values()}
    rest = {i: header for i, header in enumerate(block.headers) if i not in used and header.text}

    def differs(index: int, key: str) -> bool:
        ratios = _ratios(table, drafts, index, sizes[key][0], way)
        return bool(ratios) and not any(0.85 < median(ratios) / n < 1.15 for n in _CONVERSIONS[1:]) and max(ratios) > 1

    twice = {
        key: [i for i, header in rest.items() if header == block.headers[found[0]]] for key, found in sizes.items()
    }
    if all(twice.values()) and differs(twice["h"][0], "h"):
        cause = f"{block.label(twice['h'][0])} seems to belong to a second table: put it below the first"
        raise CaseError(cause, "/file")
    settled = {"b_bottom", "tf_bottom"} <= sizes.keys() or {"b_bottom", "tf_bottom"} & table.plan.mapped
    if settled or any(match.key in ("Iy", "Iz") for match in matches) or not {"b", "tf"} <= sizes.keys():
        return
    drafts = [d for d in drafts if d.spec["shape"] == "i" and not plausible.twin_of(d.name, d.spec)]
    for index, header in rest.items():
        if _names_a_flange(header) and all(_ratios(table, drafts, index, sizes[key][0], way, 1) for key in ("b", "tf")):
            raise CaseError(
                f"{block.label(index)} may describe a second flange. If so, map 'b_bottom' and 'tf_bottom' to their "
                "columns; if not, map 'b_bottom=-'",
                "/mapping/b_bottom",
            )


def _names_a_flange(header: Header) -> bool:
    symbol = re.sub(r"[\s_.,]", "", split_unit(header.text)[0])
    return header.meaning in ("b", "tf", "t") or bool(_SECOND_FLANGE.fullmatch(header.symbol or symbol))


def _ratios(table: Table, drafts: list[Draft], one: int, other: int, way: Way, above: float = 0.0) -> list[float]:
    """Of the larger to the smaller figure, in the rows that have both."""
    ratios = []
    for draft in drafts:
        try:
            pair = [read.value for i in (one, other) if (read := table.figure(draft.row, i, way)) and read.value > 0]
        except ValueError:
            continue
        ratios += [max(pair) / min(pair)] if len(pair) == 2 else []
    return [ratio for ratio in ratios if ratio > above]


def check_units_hold(table: Table) -> None:
    """Refuses a row of other units in the middle of a table."""
    for row in filterfalse(has_figures, table.block.rows):
        cells = {i: split_unit(text_of(cell)) for i, cell in enumerate(row.cells) if not is_blank(cell)}
        units = {i: unit for i, (rest, unit, _) in cells.items() if unit and not rest and i < len(table.block.headers)}
        if len(units) > 1 and any(unit != table.block.headers[i].unit for i, unit in units.items()):
            cause = f"{table.block.place(row)} changes the units: repeat the whole header above it"
            raise CaseError(cause, f"/rows/{row.number}")


def check_profile(table: Table, draft: Draft, spec: dict[str, Any]) -> None:
    """Raises ValueError. `spec` holds what the row states."""
    if "shape" in spec and (spec["sources"] or plausible.twin_of(draft.name, spec)):
        return
    if draft.row.width < table.width:
        raise ValueError("the row has fewer cells than the others, so its figures may have slipped: add the empty ones")
    if draft.shape_assumed and (stated := table.text(draft.row, "shape")):
        raise ValueError(f"the shape {quoted(stated)} is none of i, channel, tee, rhs and chs")
    if draft.shape_assumed and spec["shape"] in ("rhs", "chs"):
        raise ValueError("one thickness fits a hollow section, an angle or a folded sheet: give the shape")
    if spec.get("shape") in ("i", "channel", "tee") and (spec["h"] < 20 or spec["tw"] < 0.7):
        raise ValueError(f"h is {spec['h']:g} mm and tw {spec['tw']:g} mm: is the row in another unit?")
    if spec.get("Iz", 0.0) > spec.get("Iy", float("inf")) and not {"Iy", "Iz"} <= table.plan.mapped:
        raise ValueError("Iz is larger than Iy, the strong axis: map both to their columns")
    if other := plausible.namesake(draft.name):
        _check_against(spec, other)


def _check_against(spec: dict[str, Any], other: dict[str, Any]) -> None:
    for a, b in (("h", "b"), ("tw", "tf")):
        if other[a] != other[b] and (spec.get(a), spec.get(b)) == (other[b], other[a]):
            raise ValueError(f"{a} and {b} are those of the built-in profile of this name, swapped")
    for key, unit in (DIMENSIONS | CONSTANTS).items():
        if key != "r" and spec.get(key) and other.get(key) and not 1 / _TYPO < spec[key] / other[key] < _TYPO:
            raise ValueError(
                f"{key} is {spec[key]:g} {unit}, but the built-in profile of this name has {other[key]:g}: "
                "correct it, or choose another name"
            )
