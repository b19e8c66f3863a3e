"""Tables: units in the headings, numbers aligned on the decimal mark, and the heading repeated on every sheet."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from reports.drawing import GREY, RULE, TINT, WIDTH, Box
from reports.lettering import width_of, wrap
from reports.strips import LEADING, Strip
from reports.style import EXACT, NOTHING, Style, decimals_of

Cell = str | float | None

_SIZE, _PAD, _MOST_LINES = 8.0, 4.0, 12


class Column(NamedTuple):
    """Numbers come in `unit`. Those of an `exact` column are inputs, and keep their digits.

    A column of numbers is set flush right, and so is one of text that asks for it.
    """

    title: str
    unit: str = ""
    exact: bool = False
    right: bool = False


class _Layout(NamedTuple):
    widths: list[float]
    right: list[bool]
    size: float
    inset: float = 0.0  # keeps numbers off the text of the next column


def table_strips(
    style: Style, columns: Sequence[Column], rows: Sequence[Sequence[Cell]], bold: Collection[int] = ()
) -> list[Strip]:
    titles, texts, right = written_columns(style, columns, rows)
    if not titles:
        return []
    layout = _layout(titles, texts, right, bold)
    heading = _row(titles, layout, bold=True, heading=True)[0]
    heading.space, heading.keep = 6, True
    strips = [s for i, row in enumerate(zip(*texts, strict=True)) for s in _row(row, layout, bold=i in bold)]
    for index, strip in enumerate(strips):
        strip.repeat = heading
        strip.keep = index < len(strips) - 1 and (len(strips) <= 6 or index in (0, len(strips) - 2))
    return [heading, *strips]


def written_columns(
    style: Style, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]
) -> tuple[Sequence[str], list[list[str]], list[bool]]:
    """For each column that is not empty: its title, its cells as text, and whether it is set flush right."""
    used = [(c, cells) for c, *cells in zip(columns, *rows, strict=True) if any(v not in (None, "") for v in cells)]
    titles = [style.join([style.t(c.title), c.unit and f"[{style.unit(c.unit)}]"], " ") for c, _ in used]
    texts = [_written(style, column, cells) for column, cells in used]
    right = [column.right or any(isinstance(cell, int | float) for cell in cells) for column, cells in used]
    return titles, texts, right


def _written(style: Style, column: Column, cells: Sequence[Cell]) -> list[str]:
    values = [style.convert(cell, column.unit) if isinstance(cell, int | float) else cell for cell in cells]
    numbers = {abs(value) for value in values if isinstance(value, int | float) and value}
    largest, digits = max(numbers, default=1.0), EXACT if column.exact else 4
    decimals = max((decimals_of(number, digits) for number in numbers), default=0)
    if not column.exact:
        decimals = min(decimals, max(0, 4 - math.floor(math.log10(largest))))
    aligned = decimals <= 7 and largest < 1e7

    def text(value: Cell) -> str:
        if value is None or isinstance(value, str):
            return NOTHING if value is None else value
        return style.fixed(value, decimals) if aligned else style.number(value, digits)

    return [text(value) for value in values]


def _layout(titles: Sequence[str], texts: list[list[str]], right: list[bool], bold: Collection[int]) -> _Layout:
    """Each column gets what its longest word needs, and the rest goes where it saves lines."""
    least, most = [], []
    for title, cells, number in zip(titles, texts, right, strict=True):
        entries = {(cell[:300], index in bold) for index, cell in enumerate(cells)}
        longest = max(width_of(text, _SIZE, heavy) for text, heavy in entries)
        words = {(word, heavy) for text, heavy in {*entries, (title, True)} for word in text.split(" ")}
        word = min(max(width_of(word, _SIZE, heavy) for word, heavy in words), 110)
        least.append(max(word, longest if number or longest < 60 else 60) + 2 * _PAD + 0.1)
        most.append(max(min(longest, WIDTH), width_of(title, _SIZE, True), word) + 2 * _PAD + 0.1)
    most = [max(pair) for pair in zip(least, most, strict=True)]
    if sum(most) <= WIDTH:
        spare = (WIDTH - sum(most)) / len(most)
        # A table of a few short columns stays narrow, so that the eye can follow a row.
        spare = spare if spare < 60 else 36
        return _Layout([width + spare for width in most], right, _SIZE, spare / 2)
    if sum(least) >= WIDTH:
        shrink = WIDTH / sum(least)
        return _Layout([width * shrink for width in least], right, _SIZE * shrink)
    share = (WIDTH - sum(least)) / (sum(most) - sum(least))
    return _Layout([low + share * (high - low) for low, high in zip(least, most, strict=True)], right, _SIZE)


def _row(cells: Sequence[str], layout: _Layout, bold: bool, heading: bool = False) -> list[Strip]:
    """A tall row is cut into several strips, so that it can run over the end of a sheet."""
    widths, right, size, inset = layout
    pad = _PAD * size / _SIZE
    wrapped = [wrap(cell, width - 2 * pad, size, bold) for cell, width in zip(cells, widths, strict=True)]
    count, strips = max(map(len, wrapped)), []
    for start in range(0, count, _MOST_LINES):
        strip = Strip(min(count - start, _MOST_LINES) * size * LEADING + 3.6)
        if heading:
            strip.rectangle(Box(0, -strip.height, sum(widths), 0), TINT, None)
        left = 0.0
        for lines, width, flush in zip(wrapped, widths, right, strict=True):
            x = left + width - pad - inset if flush else left + pad
            for index, line in enumerate(lines[start : start + _MOST_LINES]):
                strip.text(x, -1.8 - size * (1 + LEADING * index), line, "end" if flush else "start", size, bold)
            left += width
        strips.append(strip)
    bottom = -strips[-1].height
    strips[-1].line([(0, bottom), (sum(widths), bottom)], GREY if heading else RULE, 0.5 if heading else 0.3)
    return strips
