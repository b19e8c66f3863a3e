"""Fonts, symbols within text, and the measuring and wrapping of lines.

Text is never markup. A symbol is fenced by two control characters, which `clean` removes from what users wrote.
"""

import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD, ITALIC = "DejaVuSansCondensed", "DejaVuSansCondensed-Bold", "DejaVuSansCondensed-Oblique"
# ReportLab keeps one reader for each font, with one position in its file, for all threads.
FONT_LOCK = threading.Lock()
# Shares of the font size.
ASCENT, DESCENT, SUBSCRIPT = 0.76, 0.24, 0.74

_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
GREEK = dict(zip(f"{_NAMES} phi chi psi omega".split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()} | {"eps": "ε"}

_OPEN, _CLOSE = "\x02", "\x03"
_SYMBOL = re.compile(f"{_OPEN}([^{_CLOSE}]*){_CLOSE}")
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_INVISIBLE = re.compile("[\r\xad\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]")
_PIECE = re.compile(f"{_OPEN}[^{_CLOSE}]*{_CLOSE}|.")


class Run(NamedTuple):
    """Letters in one font. `scale`, `drop` and `width` are shares of the size of the line."""

    text: str
    font: str
    width: float
    scale: float = 1.0
    drop: float = 0.0
    overbar: bool = False


@cache
def font(name: str) -> TTFont:
    with FONT_LOCK:
        if name not in pdfmetrics.getRegisteredFontNames():
            pdfmetrics.registerFont(TTFont(name, Path(__file__).with_name("fonts") / f"{name}.ttf"))
        return pdfmetrics.getFont(name)


def symbol(name: str) -> str:
    """Text that is set as a symbol: `symbol("lambda_bar_LT")`."""
    return f"{_OPEN}{name}{_CLOSE}"


def symbol_parts(name: str) -> tuple[str, bool, str]:
    """The letter, whether it has an overbar, and the subscript."""
    base, *parts = name.split("_")
    subscript = ",".join(GREEK.get(part, part) for part in parts if part not in ("", "bar"))
    return GREEK.get(base, base), "bar" in parts, subscript


def plain(text: str) -> str:
    """The text with its symbols on the line, for bookmarks and titles."""
    return _SYMBOL.sub(lambda found: "".join(symbol_parts(found[1])[::2]), text)


def clean(text: str) -> str:
    """A user's text with accents composed and nothing invisible in it."""
    return _CONTROL.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text)))


@lru_cache(maxsize=8192)
def runs(text: str, bold: bool = False) -> tuple[Run, ...]:
    upright = BOLD if bold else REGULAR
    found = []
    for index, part in enumerate(_SYMBOL.split(text)):
        if index % 2:
            base, overbar, subscript = symbol_parts(part)
            found.append(_run(base, BOLD if bold else ITALIC, overbar=overbar))
            found.append(_run(subscript, upright, SUBSCRIPT, 0.2))
        else:
            found.append(_run(part if part.isascii() and part.isprintable() else clean(part), upright))
    return tuple(run for run in found if run.text)


def _run(text: str, name: str, scale: float = 1.0, drop: float = 0.0, overbar: bool = False) -> Run:
    widths = font(name).face.charWidths
    text = text.replace("\n", " ")
    if not text.isascii():
        # A letter that the font lacks is named, so that no name turns into a row of boxes.
        text = "".join(c if ord(c) in widths and ord(c) <= 0xFFFF else f"[U+{ord(c):04X}]" for c in text)
    return Run(text, name, scale * sum([widths[ord(c)] for c in text]) / 1000, scale, drop, overbar)


def width_of(text: str, size: float, bold: bool = False) -> float:
    return size * sum([run.width for run in runs(text, bold)])


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width`. Line breaks are kept, and a word longer than a line is cut."""
    if len(text) < 200 and "\n" not in text and width_of(text, size, bold) <= width:
        return [text]
    space, lines = width_of(" ", size, bold), []
    for paragraph in text.split("\n"):
        line: list[str] = []
        used = 0.0
        for word, length in _words(paragraph, width, size, bold):
            if line and used + length > width:
                lines.append(" ".join(line))
                line, used = [], 0.0
            line.append(word)
            used += length + space
        lines.append(" ".join(line))
    return lines


def _words(paragraph: str, width: float, size: float, bold: bool) -> Iterator[tuple[str, float]]:
    for word in filter(None, paragraph.replace("\t", " ").split(" ")):
        if len(word) < 200 and (length := width_of(word, size, bold)) <= width:
            yield word, length
            continue
        part, used = "", 0.0
        for piece in _PIECE.findall(word):
            length = width_of(piece, size, bold)
            if part and used + length > width:
                yield part, width
                part, used = "", 0.0
            part, used = part + piece, used + length
        yield part, used


def shortened(text: str, width: float, size: float, bold: bool = False, lines: int = 1) -> list[str]:
    """At most so many lines; an ellipsis shows that more was cut off."""
    found = wrap(text[: 400 * lines].replace("\n", " "), width, size, bold)
    if len(found) <= lines:
        return found
    last = _PIECE.findall(f"{found[lines - 1]} {found[lines]}")
    while last and width_of("".join(last) + "…", size, bold) > width:
        last.pop()
    return [*found[: lines - 1], "".join(last) + "…"]
