"""Finds the tables in a sheet: their titles, header rows and rows of profiles."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, zip_longest

from traglast.errors import quoted
from traglast.sections.importer.cells import is_blank, is_number, text_of, unit_in
from traglast.sections.importer.files import HEADER_ROWS, MOST_COLUMNS, Row, Sheet
from traglast.sections.importer.headers import Header, read_header, split_unit

_SIZE = re.compile(r"\D{0,8}?([\d.,]+) ?[x×X] ?([\d.,]+)(?: ?[x×X] ?([\d.,]+))?(?: ?[x×X] ?([\d.,]+))?\D{0,8}")


@dataclass
class Block:
    """One table. `rows` also holds the subheadings and footnotes among its profiles."""

    sheet: str
    title: str
    headers: list[Header]
    rows: list[Row] = field(default_factory=list)

    def label(self, index: int) -> str:
        text = self.headers[index].text
        return f"column {index + 1}" + (f" ({quoted(text)})" if text else "")

    @cached_property
    def headings(self) -> dict[int, str]:
        """The last subheading above each row, by the row's number."""
        found, heading = {}, ""
        for row in self.rows:
            heading = found[row.number] = text_of(cells[0]) if len(cells := _filled(row)) == 1 else heading
        return found

    def place(self, row: Row) -> str:
        return (f"sheet {quoted(self.sheet)}, " if self.sheet else "") + f"row {row.number}"


def blocks_of(sheet: Sheet, is_header: Callable[[list[Header]], bool]) -> list[Block]:
    """Rows of figures belong to the header above them. A header that is repeated continues its table."""
    blocks: list[Block] = []
    pending: list[Row] = []
    for row in sheet.rows:
        if _counts_columns(row):
            continue
        if not has_figures(row):
            pending.append(row)
            continue
        start = not blocks or any(len(_filled(each)) > 2 for each in pending)
        if start and (block := _headed(sheet, pending, row, bool(blocks))) and is_header(block.headers):
            if blocks:
                blocks[-1].rows += [each for each in pending if len(_filled(each)) == 1 and each.cells[0]]
            if not blocks or not _repeats(block, blocks[-1]):
                blocks.append(block)
            pending = []
        if blocks:
            blocks[-1].rows += [*pending, row]
            pending = []
        elif row.number > sheet.rows[0].number + 10 * HEADER_ROWS:
            break
    if blocks:
        blocks[-1].rows += pending
    return blocks


def has_figures(row: Row) -> bool:
    filled = _filled(row)
    figures = sum(map(is_number, filled))
    return figures >= 2 and 4 * figures > len(filled) and not _multiplies(row)


def transposed(sheet: Sheet) -> Sheet:
    """For tables with a column for each profile."""
    rows = [row.cells for row in sheet.rows[:MOST_COLUMNS] if len(_filled(row)) > 1]
    columns = zip_longest(*rows, fillvalue="")
    return Sheet(sheet.name, [Row(number, list(cells)) for number, cells in enumerate(columns, 1)])


def _filled(row: Row) -> list[str | float]:
    return [cell for cell in row.cells if not is_blank(cell)]


def _counts_columns(row: Row) -> bool:
    texts = [text_of(cell) for cell in _filled(row)]
    if len(texts) < 4 or texts[0] not in ("0", "1") or not all(text.isdecimal() and len(text) < 4 for text in texts):
        return False
    return all(int(b) == int(a) + 1 for a, b in pairwise(texts))


def _multiplies(row: Row) -> bool:
    """A header row such as '103 mm3', '106 mm4', whose superscripts were lost."""
    figures = [text_of(cell) for cell in row.cells if is_number(cell)]
    return all(re.fullmatch(r"(?:10[2-9]|1[eE]\+?\d+)(?: ?[a-z].*)?", text) for text in figures)


def _repeats(block: Block, last: Block) -> bool:
    return block.headers == last.headers and block.title in ("", last.title)


def _headed(sheet: Sheet, above: list[Row], first: Row, follows_table: bool) -> Block:
    above = above[-HEADER_ROWS:]
    widest = max((len(_filled(row)) for row in above), default=0)
    # A title starts in the table's first column and is short of cells; so is a line such as "Date; 1 May".
    left = min((next(i for i, cell in enumerate(row.cells) if cell != "") for row in [*above, first]), default=0)
    titles = [row for row in above if row.at(left) != "" and len(row.cells) - left <= min(2, widest - 1)]
    lines = [[text_of(cell) if not is_blank(cell) else "" for cell in row.cells] for row in above if row not in titles]
    title = " ".join(text_of(cell) for row in titles[-1 if follows_table else 0 :] for cell in row.cells)
    width = max(map(len, lines), default=len(first.cells))
    lines = [line + [""] * (width - len(line)) for line in lines]
    headers = []
    for index in range(width):
        cells = [line[index] for line in lines if line[index]]
        top = next((n for n, line in enumerate(lines) if line[index]), 0)
        # Only the nearest heading can span this column: a merged cell keeps its text at its left end.
        groups = [text for line in lines[:top] if (text := next(filter(None, reversed(line[:index])), ""))][-1:]
        if unit := unit_in(first.at(index)):
            cells += [] if any(split_unit(cell)[1] for cell in cells) else [f"[{unit}]"]
        headers.append(read_header(cells, groups))
    return Block(sheet.name, title.strip(), headers)


def spread_sizes(block: Block, hollow: bool) -> None:
    """Adds columns for dimensions that a table gives only as a size, such as '100 x 50'.

    For an open section the header must spell them, as 'H x B' does: '457 x 191' is only a serial size.
    """
    rows = [row for row in block.rows if has_figures(row)]
    for index, header in enumerate(block.headers):
        first = _SIZE.fullmatch(text_of(rows[0].at(index)))
        if first and (hollow or (re.search(r"[HhDd] ?[x×] ?[Bb]", header.text) and first.lastindex != 3)):
            break
    else:
        return
    keys = ("h", "b", "tw", "tf") if first.lastindex == 4 else ("h", "b", "tnom")[: first.lastindex]
    width, size = len(block.headers), None
    block.headers += [Header(f"{key} of the size", key, "", header.unit) for key in keys]
    for row in rows:
        if not is_blank(row.at(index)):
            size = _SIZE.fullmatch(text_of(row.at(index)))
        if size and len(row.cells) <= width:
            row.cells.extend([""] * (width - len(row.cells)) + list(size.groups(""))[: len(keys)])
