"""The form of a case: its layout filled with its values."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from analyses.editor.cells import Cell, word_for
from analyses.editor.layouts import HEADINGS, LAYOUTS, Field, Group, Table
from analyses.editor.paths import Path, spelling, value_at
from analyses.editor.slots import Slot, slots_of
from traglast.case.model import folded
from traglast.errors import pointer_to
from traglast.kinds import kind
from traglast.sections.materials import CONCRETES, STEELS

MOST_ROWS = 200
_NAME = Slot(required=True)


class Column(NamedTuple):
    heading: str
    keys: tuple[str, ...]


@dataclass
class Row:
    """A cell is None where the row's type has no such key. In a table of named rows, the first cell is the name."""

    name: str
    path: Path
    label: str
    cells: list[Cell | None]
    inner: list["Grid"]


@dataclass
class Fields:
    name: str
    title: str
    cells: list[Cell]
    wide: bool
    has_more: bool


@dataclass
class Grid:
    """A table. One that is too long for the form, or is not a table in the case, has an `obstacle` and no rows."""

    name: str
    path: Path
    title: str
    table: Table
    slot: Slot
    wide: bool
    label: str = ""
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    has_more: bool = False
    obstacle: str = ""

    def row(self, data: dict[str, Any], index: int, key: str | int) -> Row:
        name, path = f"{self.name}/{index}", (*self.path, key)
        label = f"{self.label} {self.table.noun} {index + 1}".strip().capitalize()
        cells = [
            self.cell(data, path, column, name, label) if column.keys else Cell(name, path, f"{label} name", _NAME, key)
            for column in self.columns
        ]
        return Row(name, path, label, cells, [])

    def cell(self, data: dict[str, Any], row: Path, column: Column, name: str = "", label: str = "") -> Cell | None:
        slots = self.slots_of(data, row)
        key = next((key for key in column.keys if key in slots), None)
        key = key or next((key for key in column.keys if value_at(data, (*row, key)) is not None), None)
        if key is None:
            return None
        path = (*row, int(key) if key.isdigit() else key)
        label = f"{label} {column.heading[0].lower()}{column.heading[1:]}"
        reshapes = key == "type" and len(self.slot.models) > 1
        return Cell(f"{name}/{key}", path, label, slots.get(key, Slot()), value_at(data, path), reshapes=reshapes)

    def slots_of(self, data: dict[str, Any], row: Path) -> dict[str, Slot]:
        if self.slot.models:
            return self.slot.of_row(value_at(data, (*row, "type")))
        return dict.fromkeys(self.table.columns.values(), replace(self.slot, many=False, named=False))


class Place(NamedTuple):
    """Where in the form a message belongs."""

    name: str
    label: str


class Sheet:
    """`wide` names the parts that show their rare fields too; None stands for all."""

    def __init__(self, data: dict[str, Any], wide: Collection[str] | None = None) -> None:
        self.data, self.wide = data, wide
        self.kind = folded(str(value_at(data, ("kind",))))
        self.layout = LAYOUTS.get(self.kind, ())
        self.slots = slots_of(kind(self.kind).case) if self.layout else {}
        self.parts = [
            self._fields(part) if isinstance(part, Group) else self._grid(part, self.slots[part.key])
            for part in self.layout
        ]

    def _is_wide(self, name: str) -> bool:
        return self.wide is None or name in self.wide

    def _fields(self, group: Group) -> Fields:
        name = folded(group.title)
        switched = {one.key.split("/")[0] for one in group.fields if one.switch}
        absent = {key for key in switched if value_at(self.data, (key,)) is None}
        pairs = [(one, self._cell(one)) for one in group.fields if one.switch or one.key.split("/")[0] not in absent]
        # A list under a key that also takes a word has a table of its own.
        pairs = [(one, cell) for one, cell in pairs if not (one.choices and isinstance(cell.value, list))]
        common = [cell for one, cell in pairs if not one.rare or cell.value is not None]
        rare = [cell for one, cell in pairs if one.rare and cell.value is None]
        return Fields(name, group.title, common + rare * self._is_wide(name), self._is_wide(name), bool(rare))

    def _cell(self, one: Field) -> Cell:
        path = tuple(one.key.split("/"))
        slot = self.slots[path[0]] if len(path) == 1 else self.slots[path[0]].of_row(None)[path[1]]
        slot = Slot("choice", choices=one.choices) if one.choices else slot
        value = value_at(self.data, path)
        unstated = one.switch and value is None and value_at(self.data, path[:1]) is not None
        hint = "Not stated" if unstated else one.hint
        return Cell(pointer_to(*path), path, one.label, slot, value, hint, one.switch, one.width)

    def _grid(self, table: Table, slot: Slot, within: Row | None = None) -> Grid:
        name, path = f"{within.name if within else ''}/{table.key}", (*(within.path if within else ()), table.key)
        title = f"{table.title} of {within.label.lower()}" if within else table.title
        grid = Grid(name, path, title, table, slot, self._is_wide(name), within.label if within else "")
        rows = value_at(self.data, path)
        if not rows or (isinstance(rows, str) and table.key == "combinations"):
            rows = {} if slot.named else []
        if obstacle := _obstacle(table, slot, rows):
            return replace(grid, obstacle=obstacle)
        keys = list(rows) if slot.named else list(range(len(rows)))
        self._add_columns(grid, [(*path, key) for key in keys])
        for index, key in enumerate(keys):
            grid.rows.append(row := grid.row(self.data, index, key))
            row.inner = [self._grid(inner, slot.of_row(None)[inner.key], row) for inner in table.inner]
        return grid

    def _add_columns(self, grid: Grid, rows: list[Path]) -> None:
        """The layout's own, then those of the schema's other keys that hold a value or are asked for."""
        grid.columns = [Column("Name", ())] * grid.slot.named
        grid.columns += [Column(heading, tuple(keys.split())) for heading, keys in grid.table.columns.items()]
        placed = {key for column in grid.columns for key in column.keys} | {inner.key for inner in grid.table.inner}
        others = dict.fromkeys(key for row in rows for key in grid.slots_of(self.data, row) if key not in placed)
        used = [key for key in others if any(value_at(self.data, (*row, key)) is not None for row in rows)]
        grid.columns += [Column(HEADINGS.get(key) or word_for(key), (key,)) for key in (others if grid.wide else used)]
        grid.has_more = len(used) < len(others) or bool(rows and grid.table.inner)

    @property
    def grids(self) -> list[Grid]:
        outer = [part for part in self.parts if isinstance(part, Grid)]
        return outer + [inner for grid in outer for row in grid.rows for inner in row.inner]

    @property
    def cells(self) -> Iterator[Cell]:
        yield from (cell for part in self.parts if isinstance(part, Fields) for cell in part.cells)
        yield from (cell for grid in self.grids for row in grid.rows for cell in row.cells if cell)

    @property
    def elsewhere(self) -> list[str]:
        """The keys that only the YAML shows."""
        paths = [cell.path for cell in self.cells] + [grid.path for grid in self.grids] + [("kind",), ("format",)]
        shown = {tuple(folded(str(step)) for step in path[:depth]) for path in paths for depth in (1, 2)}
        blocks = {path[0] for path in paths if len(path) == 2} - {grid.path[0] for grid in self.grids}
        keys = [key for key in self.data if (folded(key),) not in shown]
        for block in sorted(map(str, blocks)):
            if isinstance(inner := self.data.get(spelling(self.data, block)), dict):
                keys += [f"{block}.{key}" for key in inner if (block, folded(key)) not in shown]
        return keys

    @property
    def suggestions(self) -> dict[str, list[str]]:
        named = {grid.table.key: [row.cells[0] for row in grid.rows] for grid in self.grids}
        return {
            "grades": [*STEELS, *CONCRETES],
            "levels": ["top", "bottom", "centroid", "shear centre"],
            "holds": ["fixed", "free"],
            **{key: [cell.text for cell in named.get(key, ()) if cell] for key in ("load_cases", "nodes", "members")},
        }

    def places(self, pointers: list[str]) -> list[Place | None]:
        """For each JSON Pointer, its field; without one its row, table or block."""
        known = {pointer_to(*grid.path): Place(grid.name, grid.title) for grid in self.grids}
        known |= {pointer_to(*row.path): Place(row.name, row.label) for grid in self.grids for row in grid.rows}
        for cell in self.cells:
            known[pointer_to(*cell.path)] = Place(cell.name, cell.label)
            known.setdefault(pointer_to(*cell.path[:-1]), Place(cell.name, cell.label))
        places: list[Place | None] = []
        for pointer in pointers:
            while pointer and pointer not in known:
                pointer = pointer.rpartition("/")[0]
            places.append(known[pointer] if pointer else None)
        return places


def _obstacle(table: Table, slot: Slot, rows: Any) -> str:
    def fits(row: Any) -> bool:
        if isinstance(table.blank, list):
            return isinstance(row, list) and len(row) == len(table.blank)
        return slot.named or isinstance(row, dict)

    items = rows.values() if isinstance(rows, dict) else rows
    if not isinstance(rows, dict if slot.named else list) or not all(map(fits, items)):
        return "What the case has here is not a table. Mend it in the YAML."
    return f"{len(rows):,} rows are more than the form shows. Edit them in the YAML." if len(rows) > MOST_ROWS else ""
