"""Writes tables as CSV and XLSX. Text stays text: no cell can start a formula in a spreadsheet."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, date, datetime
from itertools import chain
from typing import Any

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Rows = Iterable[Sequence[object]]

_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after each, quoted or not.
_FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[ "\u00a0]{0,255}[=+\-@＝＋－＠])|^(?=\s+[=+\-@])""")
_GUARD = re.compile(r"""(^|[;\t\r\n])'(?=[\s"]{0,255}[=+\-@＝＋－＠])""")
_LONGEST_CELL = 32_767


def csv_lines(header: Sequence[str], rows: Rows) -> Iterator[bytes]:
    """UTF-8 with a byte-order mark, which Excel needs, line by line for streaming."""
    buffer = io.StringIO()
    buffer.write("\ufeff")
    writer = csv.writer(buffer)
    for row in chain([header], rows):
        writer.writerow([_csv_cell(_cell(value)) for value in row])
        yield buffer.getvalue().encode()
        buffer.seek(0)
        buffer.truncate()


def to_csv(header: Sequence[str], rows: Rows) -> bytes:
    """Text that a spreadsheet would take for a formula gets an apostrophe in front. None is an empty cell."""
    return b"".join(csv_lines(header, rows))


def unguarded(text: str) -> str:
    """The text as it was before `to_csv` wrote it."""
    return _GUARD.sub(r"\1", text)


def to_xlsx(header: Sequence[str], rows: Rows, title: str = "Table") -> bytes:
    """One sheet with a frozen, bold header. Text is stored as it is, in cells of the type text; times are in UTC."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title)[:31].strip() or "Table")
    sheet.freeze_panes = "A2"
    for column, heading in enumerate(header, 1):
        sheet.column_dimensions[get_column_letter(column)].width = max(18, len(heading) + 2)
    for number, row in enumerate(chain([header], rows)):
        cells = [WriteOnlyCell(sheet, _xlsx_cell(_cell(value))) for value in row]
        for cell in cells:
            if isinstance(cell.value, str):
                cell.data_type, cell.number_format = "s", "@"
            if number == 0:
                cell.font = Font(bold=True)
        sheet.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


Cell = str | float | date | None


def _cell(value: object) -> Cell:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, int | date):
        return value
    return _UNWRITABLE.sub("\ufffd", str(value))


def _csv_cell(value: Cell) -> Cell:
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return _FORMULA_START.sub(r"\1'", value) if isinstance(value, str) else value


def _xlsx_cell(value: Cell) -> Any:
    if isinstance(value, datetime) and value.tzinfo:
        return value.astimezone(UTC).replace(tzinfo=None)
    return value[:_LONGEST_CELL] if isinstance(value, str) else value
