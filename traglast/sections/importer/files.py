"""From the bytes of a CSV, TSV or XLSX file to rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from traglast.case.reading import decode
from traglast.errors import CaseError, quoted
from traglast.sections.importer.cells import Cell, cleaned, is_number

MOST_BYTES = 20_000_000
MOST_ROWS = 50_000
MOST_COLUMNS = 500
HEADER_ROWS = 20

_WESTERN = set("äöüÄÖÜßéèêàâçôîñáíóúÉ²³×·–—°Øø\xa0")


class Row(NamedTuple):
    """`number` is the one that a spreadsheet or an editor shows. `width` counts a text file's empty cells too."""

    number: int
    cells: list[Cell]
    width: int = 0

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]
    hidden: bool = False


def refused(cause: str) -> CaseError:
    return CaseError(cause, "/file")


def too_many_rows() -> CaseError:
    return refused(f"the table has more than the limit of {MOST_ROWS:,} rows")


def read_sheets(content: bytes, encoding: str, notes: list[str]) -> list[Sheet]:
    if len(content) > MOST_BYTES:
        raise refused(f"the table is larger than the limit of {MOST_BYTES // 10**6} MB")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")):
        raise refused("this is an old or protected Excel file, a PDF or an archive: save the table as XLSX or CSV")
    text = _text(content, encoding, notes).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise refused("the file is neither text nor an XLSX workbook")
    return [Sheet("", _delimited(text))]


def _text(content: bytes, encoding: str, notes: list[str]) -> str:
    if encoding:
        try:
            return content.decode(encoding)
        except (LookupError, ValueError):
            raise CaseError(f"the file cannot be read as {quoted(encoding)}", "/encoding") from None
    if b"\0" in content[:4] or content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return decode(content)
    try:
        return content.decode()
    except UnicodeDecodeError as error:
        text = content.decode(errors="replace")
        if content.startswith(codecs.BOM_UTF8) or len(re.findall("[\x80-\ufffc]", text)) > 2 * text.count("\ufffd"):
            line = content.count(b"\n", 0, error.start) + 1
            cause = f"the file is UTF-8, except for a byte in line {line}: correct it, or give the encoding"
            raise CaseError(cause, "/encoding") from None
        encoding = _code_page(content[:50_000])
    notes.append(f"The file is not UTF-8 and was read as {encoding}. If names look wrong, give its encoding.")
    return content.decode(encoding, "replace")


def _code_page(sample: bytes) -> str:
    # Western words never have four accented letters in a row.
    if re.search(rb"[\x80-\xff]{4}", sample):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample))
        if best := from_bytes(words, cp_isolation=["cp1251", "cp1253", "cp932", "gb18030", "cp949", "cp950"]).best():
            return best.encoding
    pages = ("cp1252", "cp850", "mac_roman")
    return max(pages, key=lambda page: sum(c in _WESTERN for c in sample.decode(page, "replace")))


def _delimited(text: str) -> list[Row]:
    if stated := re.match(r'"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])', text, re.I):
        delimiter, text = stated[1], text[stated.end() :]
    else:
        delimiter = max("\t;,|", key=lambda candidate: _numbers_between(text[:50_000], candidate))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return _rows((reader.line_num, _closed(cells, delimiter, reader.line_num)) for cells in reader)
    except csv.Error:
        raise refused(f"line {reader.line_num} has a cell without end: is a quotation mark left open?") from None


def _closed(cells: list[str], delimiter: str, line: int) -> list[str]:
    """A stray quotation mark would swallow the rows after it without a trace."""
    for cell in cells:
        if ("\n" in cell or "\r" in cell) and sum(is_number(part.strip()) for part in cell.split(delimiter)) > 3:
            raise refused(f"a cell that ends in line {line} holds other rows: is a quotation mark left open?")
    return cells


def _numbers_between(sample: str, delimiter: str) -> tuple[int, int]:
    lines = islice(csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True), 200)
    return sum(is_number(cleaned(cell)) for cells in lines for cell in cells), sample.count(delimiter)


def _rows(lines: Iterable[tuple[int, Sequence[object]]]) -> list[Row]:
    rows = []
    for number, values in lines:
        if not any(values):
            continue
        cells = [cleaned(value) for value in values[: MOST_COLUMNS + 1]]
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise refused(f"row {number} has more than the limit of {MOST_COLUMNS} columns")
        if cells:
            rows.append(Row(number, cells, len(values)))
        if len(rows) > MOST_ROWS + HEADER_ROWS:
            raise too_many_rows()
    return rows


def _workbook(content: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
                raise refused(f"the workbook is larger than the limit of {MOST_BYTES // 10**6} MB unpacked")
            warnings.simplefilter("ignore")
            return _worksheets(content)
    except CaseError:
        raise
    except Exception:  # openpyxl has no exception of its own for a damaged file
        raise refused("the file is damaged or is no XLSX workbook: save the table as XLSX or CSV") from None


def _worksheets(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    sheets: list[Sheet] = []
    for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False).worksheets:
        # The size that a sheet declares is often wrong.
        sheet.reset_dimensions()
        lines = islice(enumerate(sheet.iter_rows(values_only=True), 1), 2**20)
        sheets.append(Sheet(sheet.title, _rows(lines), sheet.sheet_state != "visible"))
        if sum(len(each.rows) - HEADER_ROWS for each in sheets) > MOST_ROWS:
            raise too_many_rows()
    return sheets
