"""The numbers in a table's cells."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from traglast.case import quantities as q
from traglast.tables import unguarded

Cell = str | float

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b-\u200f\u2060\ufeff\ud800-\udfff]")
_BLANK = re.compile(r"[-–—−‐_.…/*?]*|#?n[./]? ?[ad]\.?|nan|none|null|nil|\\n|k\. ?a\.", re.I)
_NUMBER = re.compile(
    r"""'?(?P<sign>[+−-]?)(?:(?P<digits>[.,]?\d[\d.,'’ ]{0,30}?)(?P<power>[eE][+-]?\d{1,2})?"""
    r"""|(?P<fraction>(?:\d{1,3}[ -])?\d{1,2}/\d{1,2}|\d{0,3} ?[¼-¾⅛-⅞]))"""
    r"""(?: ?(?P<unit>(?:[mcd]?m|in)(?:\^?[2-6²³⁴⁶])?|"|kg/m|lb/ft))? ?\*{0,3}"""
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Figure(NamedTuple):
    """A value, and half a unit of its last digit."""

    value: float
    rounding: float


def cleaned(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < q.LARGEST:
        return float(value)
    text = "" if value is None else " ".join(_INVISIBLE.sub("", unguarded(str(value)[:500])).split())
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_FULL_WIDTH)
    # Some exports write ="300" to keep a spreadsheet from altering a value.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_BLANK.fullmatch(cell))


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_NUMBER.fullmatch(cell))


def unit_in(cell: Cell) -> str:
    """The unit that follows the number, as in '300 mm'."""
    match = isinstance(cell, str) and _NUMBER.fullmatch(cell)
    return (match["unit"] or "") if match else ""


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells show beyond doubt: '1,234' shows none."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell) and (match := _NUMBER.fullmatch(cell)):
            digits = match["digits"]
            if match["power"] or not _EITHER_WAY.fullmatch(digits):
                last = max(".,", key=digits.rfind)
                marks.add(last if digits.count(last) == 1 else ".,".replace(last, ""))
    return marks


def figure(cell: Cell, mark: str) -> Figure | None:
    """None for a blank. `mark` is the decimal mark for a cell such as '1,234'. Raises ValueError for other text."""
    if isinstance(cell, float):
        cell, mark = text_of(cell), "."
    match = _NUMBER.fullmatch(cell)
    if match is None:
        if is_blank(cell):
            return None
        raise ValueError(cell)
    sign = -1.0 if match["sign"] in ("-", "−") else 1.0
    if match["fraction"]:
        return Figure(sign * q.quantity(match["fraction"], q.NUMBER), 1 / 64)
    digits = match["digits"].strip().replace("’", "'")
    if _EITHER_WAY.fullmatch(digits):
        digits = digits.replace(",", ".") if mark in digits or match["power"] else re.sub("[.,]", "", digits)
    value = q.quantity(digits + (match["power"] or ""), q.NUMBER)
    decimals = re.search(r"[.,](\d*)$", digits)
    places = len(decimals[1]) if decimals and digits.count(decimals[0][0]) == 1 else 0
    return Figure(sign * value, 0.5 * 10.0 ** (int((match["power"] or "e0")[1:]) - places))
