"""Changes to a case through its form. Only what the engineer touched is written; all else stays as it was typed."""

import csv
import io
import json
import re
from collections.abc import Collection, Mapping
from itertools import chain, count
from typing import Any

from analyses.editor.cells import Cell
from analyses.editor.paths import Path, put, value_at
from analyses.editor.sheets import Column, Grid, Sheet
from analyses.editor.slots import Slot, slots_of
from traglast.case import limits
from traglast.case.model import folded
from traglast.errors import CaseError, pointer_to, quoted

Data = dict[str, Any]

_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.DOTALL)
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,\s]+(?:[eE][-+]?\d+)?")


def _copy(value: Any) -> Any:
    """Through JSON, which also parts what a YAML alias has joined."""
    return json.loads(json.dumps(value))


def filled(data: Data, typed: Mapping[str, Any]) -> Data:
    """The case with what was typed into its form. A field that is not in `typed` is unchanged."""
    sheet, data = Sheet(data), _copy(data)
    changed = {cell.name: cell for cell in sheet.cells if cell.name in typed and not cell.shows(typed[cell.name])}
    rows = [(grid, row) for grid in sheet.grids for row in grid.rows]
    names = {row.name for _, row in rows}
    for cell in changed.values():
        if cell.name not in names:
            _set(data, cell, typed[cell.name])
    for cell in changed.values():
        if cell.reshapes and len(cell.path) == 2 and not typed[cell.name]:
            put(data, cell.path[:1], None)
    for grid, row in rows:
        if f"{row.name}/type" in changed:
            _drop_foreign_keys(data, grid, row.path, grid.slots_of(sheet.data, row.path))
    for grid in sheet.grids:
        _rename(data, grid, {i: typed[row.name] for i, row in enumerate(grid.rows) if row.name in changed})
    return data


def _set(data: Data, cell: Cell, text: str) -> None:
    put(data, cell.path, cell.read(text))


def _drop_foreign_keys(data: Data, grid: Grid, row: Path, earlier: Collection[str]) -> None:
    """After a change of type, the keys that only the earlier type has."""
    for key in set(earlier) - set(grid.slots_of(data, row)):
        put(data, (*row, key), None)


def _rename(data: Data, grid: Grid, names: dict[int, str]) -> None:
    if not names:
        return
    renamed: Data = {}
    rows = value_at(data, grid.path)
    for index, (name, row) in enumerate(rows.items()):
        if (new := names.get(index, name).strip()) in renamed:
            at = name if index in names else list(rows)[list(renamed).index(new)]
            raise CaseError(f"two {grid.table.noun}s are named {quoted(new)}", pointer_to(*grid.path, at))
        renamed[new] = row
    put(data, grid.path, renamed)


def _append(data: Data, grid: Grid) -> str | int:
    """Adds a blank row, and returns its key."""
    rows = value_at(data, grid.path)
    if not isinstance(rows, dict if grid.slot.named else list):
        put(data, grid.path, rows := {} if grid.slot.named else [])
    blank = _copy(grid.table.blank)
    if isinstance(rows, list):
        rows.append(blank)
        return len(rows) - 1
    letters = grid.table.names
    name = next(name for name in chain(letters, (f"{letters[0]}{n}" for n in count(len(rows)))) if name not in rows)
    put(data, grid.path, rows | {name: blank})
    return name


def with_row(data: Data, table: str) -> tuple[Data, str]:
    """The case with a new row in this table, and the row's name in the form."""
    data = _copy(data)
    for grid in Sheet(data).grids:
        if grid.name == table and not grid.obstacle:
            _append(data, grid)
            return data, f"{table}/{len(grid.rows)}"
    return data, ""


def without_row(data: Data, name: str) -> Data:
    data = _copy(data)
    for grid in Sheet(data).grids:
        for row in grid.rows:
            if row.name == name:
                del (rows := value_at(data, grid.path))[row.path[-1]]
                if not rows and not grid.slot.required:
                    put(data, grid.path, None)
    return data


def with_profile(data: Data, name: str) -> Data:
    """The profile takes the place that sizing gave it: the case's section, or that of every member."""
    data = _copy(data)
    if "section" in Sheet(data).slots:
        put(data, ("section",), name)
    elif isinstance(members := value_at(data, ("members",)), list):
        for index in range(len(members)):
            put(data, ("members", index, "section"), name)
    return data


def pasted(data: Data, wide: Collection[str], target: str, text: str) -> Data:
    """Cells from a spreadsheet go right and down from the `target` field, or under the headings of their first line.

    Where the target is a table, they become its last rows.
    """
    sheet, data = Sheet(data, wide), _copy(data)
    for grid in sheet.grids:
        corners = {
            cell.name: (top, left) for top, row in enumerate(grid.rows) for left, cell in enumerate(row.cells) if cell
        } | {grid.name: (len(grid.rows), 0)}
        if target in corners and not grid.obstacle:
            try:
                _paste(data, grid, corners[target], _lines(text))
            except (CaseError, csv.Error) as error:
                cause = error.problems[0].message if isinstance(error, CaseError) else "this is not a table"
                raise CaseError(f"nothing was pasted: {cause}", pointer_to(*grid.path)) from None
    return data


def _lines(text: str) -> list[list[str]]:
    lines = [[cell.strip() for cell in line] for line in csv.reader(io.StringIO(text, newline=""), delimiter="\t")]
    if len(lines) > limits.LOADS:
        raise CaseError(f"{len(lines):,} rows exceed the limit of {limits.LOADS:,} rows at once")
    return [line for line in lines if any(line)]


def _paste(data: Data, grid: Grid, corner: tuple[int, int], lines: list[list[str]]) -> None:
    top, left = corner
    headed = _headings(grid, lines[0]) if len(lines) > 1 else None
    columns = headed or [(column, "") for column in grid.columns[left:]]
    keys = [row.path[-1] for row in grid.rows]
    names = {}
    for index, line in enumerate(lines[bool(headed) :], top):
        if any(line[len(columns) :]):
            raise CaseError(f"the rows have {len(line)} columns, and from this cell the table has {len(columns)}")
        key = keys[index] if index < len(keys) else _append(data, grid)
        # The type first, as it decides what the other columns hold.
        cells = sorted(zip(columns, line, strict=False), key=lambda pair: pair[0][0].keys != ("type",))
        for (column, unit), text in cells:
            if not column.keys:
                names[index] = text
            else:
                _paste_cell(
                    data, grid, key, column, f"{text} {unit}" if unit and _BARE_NUMBER.fullmatch(text) else text
                )
    _rename(data, grid, names)


def _paste_cell(data: Data, grid: Grid, key: str | int, column: Column, text: str) -> None:
    row = (*grid.path, key)
    earlier = grid.slots_of(data, row)
    stray = Cell("", (*row, column.keys[0]), "", Slot(), None)
    _set(data, grid.cell(data, row, column) or stray, text)
    _drop_foreign_keys(data, grid, row, earlier)


def _headings(grid: Grid, line: list[str]) -> list[tuple[Column, str]] | None:
    """The columns that the line names, each with the unit in its brackets, if it is a line of headings."""
    known = {key: Column(key, (key,)) for model in grid.slot.models for key in slots_of(model)}
    known |= {folded(name): column for column in grid.columns for name in (*column.keys, column.heading)}
    known |= {folded(grid.table.noun): grid.columns[0]}
    found = [_HEADING.fullmatch(text) for text in line]
    if not all(match and folded(match[1]) in known for match in found):
        return None
    return [(known[folded(match[1])], match[2] or "") for match in found if match]
