"""Settles what each column of a table holds, and says so."""

import re

from traglast.errors import CaseError
from traglast.sections.importer import doubts
from traglast.sections.importer.cells import is_blank
from traglast.sections.importer.constants import Match, stated_factor
from traglast.sections.importer.layout import Block
from traglast.sections.importer.options import POWERS
from traglast.sections.importer.reading import ColumnUse, Reading, some
from traglast.sections.importer.rows import Table, Way
from traglast.sections.importer.ways import UNITS, Named, best_trial, measured

_SAMPLE = 120


def settled(table: Table, named: Named, marks: str, reading: Reading) -> tuple[Way, list[Match]]:
    """How the columns are read, which the reading is told."""
    if table.plan.sizes.keys() & {"t", "tw"}:
        way, drafts, matches, problems = best_trial(table, _sample(table, named), marks)
        reading.problems += problems
        if not drafts and any(not measured(table, *each, way).fault for each in named[:_SAMPLE]):
            raise CaseError("the dimensions fit no steel profile in mm, cm, m or inches: map 'h=2:mm'", "/mapping/h")
        doubts.check_columns(table, drafts, matches, way)
    else:
        way, matches = Way(marks[0]), _unchecked(table, marks, reading)
    _report(table, way, matches, reading)
    return way, matches


def _report(table: Table, way: Way, matches: list[Match], reading: Reading) -> None:
    headers = table.block.headers
    uses = {i: (key, "") for key, i in table.plan.texts.items()} | {m.column: (m.key, m.unit) for m in matches}
    unstated = UNITS.get(way.millimetres, "")
    if table.plan.units is not None:
        uses[table.plan.units], unstated = ("unit", ""), "each row's unit"
    for key, found in table.plan.sizes.items():
        uses |= {i: (key, unit.name if (unit := headers[i].unit) else unstated) for i in found}
    reading.columns += uses_of(table.block, uses)
    if guessed := [f"{key} in {unit}" for i, (key, unit) in sorted(uses.items()) if unit and not headers[i].unit]:
        reading.note(f"These columns state no unit and were read so: {', '.join(guessed)}.")
    for match in matches:
        symbol = headers[match.column].symbol.casefold()
        if symbol in ("iy", "iz") and symbol != match.key.casefold():
            axis = "strong" if match.key == "Iy" else "weak"
            reading.note(f"By its figures, {table.block.label(match.column)} is about the {axis} axis: {match.key}.")
    if unused := [table.block.label(i) for i, header in enumerate(headers) if header.text and i not in uses]:
        reading.note(f"Not used: {some(unused)}.")


def _sample(table: Table, named: Named) -> Named:
    """Rows from all over the table, and some for each column that few rows fill."""
    sample = dict(list(enumerate(named))[:: len(named) // _SAMPLE + 1])
    for index in table.plan.constants:
        if all(is_blank(row.at(index)) for row, _ in sample.values()):
            sample |= [(n, each) for n, each in enumerate(named) if not is_blank(each[0].at(index))][:5]
    return list(sample.values())


def _unchecked(table: Table, marks: str, reading: Reading) -> list[Match]:
    """Without thicknesses nothing can be checked, so the headers must leave no doubt."""
    block, plan = table.block, table.plan
    matches = []
    # Where x and y are the axes of the section, x is the strong one.
    symbols = {header.symbol.casefold()[:2] for header in block.headers}
    axes = str.maketrans("xy", "yz") if "ix" in symbols and "iz" not in symbols else {}
    for index in [*plan.certain, *(i for found in plan.sizes.values() for i in found)]:
        header, keys = block.headers[index], plan.constants.get(index, ())
        symbol = re.sub(r"([xyz])\1", r"\1", header.symbol.casefold())
        spelt = [key for key in keys if key.replace("_", "").casefold() == symbol.translate(axes)]
        sure = keys if len(keys) == 1 else spelt
        grouped = any(isinstance(c := row.at(index), str) and re.search(r"\d[.,]\d{3}$", c) for row in block.rows)
        unclear = header.multiplier or (grouped and index not in table.marks and len(marks) > 1)
        if unclear or not header.unit or (keys and (not sure or header.unit.power != POWERS[sure[0]])):
            raise CaseError(
                f"{block.label(index)} cannot be checked, because the table has no tw and tf, and its header or its "
                f"figures leave doubt. Map the thicknesses, or map it with its unit, such as 'Iy={index + 1}:cm4'",
                "/mapping",
            )
        matches += [Match(index, key, stated_factor(header, key), header.unit.name) for key in sure]
    reading.note("The table has no thicknesses, so its constants could not be checked against dimensions.")
    return matches


def uses_of(block: Block, uses: dict[int, tuple[str, str]]) -> list[ColumnUse]:
    return [
        ColumnUse(block.sheet, i + 1, header.text, *uses.get(i, ("", ""))) for i, header in enumerate(block.headers)
    ]
