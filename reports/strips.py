"""A document is a column of strips, each as wide as the text and never split. This deals them onto sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reports.drawing import INK, WIDTH, Drawing
from reports.lettering import wrap

BODY, SMALL, LEADING = 8.8, 7.6, 1.36


class Strip(Drawing):
    """Drawn downward from y = 0. `space` is left above it, except at the top of a sheet."""

    def __init__(self, height: float, space: float = 0.0, keep: bool = False) -> None:
        super().__init__(WIDTH)
        self.height, self.space = height, space
        self.keep = keep  # on one sheet with the next strip
        self.new_sheet = False
        self.repeat: Strip | None = None  # a table's heading, shown again if this row starts a sheet
        self.bookmark: tuple[int, str] | None = None  # level and title
        self.link: int | None = None  # the index of the sheet that a click leads to

    def lines(
        self, x: float, top: float, lines: Sequence[str], size: float = BODY, bold: bool = False, colour: str = INK
    ) -> float:
        """Writes lines downward from `top`, and returns where they end."""
        for index, line in enumerate(lines):
            self.text(x, top - size * (1 + LEADING * index), line, "start", size, bold, colour)
        return top - size * LEADING * len(lines)


def text_strips(
    text: str, space: float, size: float = BODY, bold: bool = False, colour: str = INK, indent: float = 0.0
) -> list[Strip]:
    """A strip for each line. Neither the first line nor the last is left alone on a sheet."""
    lines = wrap(text, WIDTH - indent, size, bold)
    strips = []
    for index, line in enumerate(lines):
        strip = Strip(size * LEADING, 0 if index else space, keep=len(lines) > 1 and index in (0, len(lines) - 2))
        strip.lines(indent, 0, [line], size, bold, colour)
        strips.append(strip)
    return strips


def height_of(strips: Sequence[Strip]) -> float:
    return sum(strip.space + strip.height for strip in strips)


@dataclass
class Placed:
    """`top` is measured down from the top of the sheet's text."""

    strip: Strip
    top: float


def paginate(strips: Sequence[Strip], height: float) -> list[list[Placed]]:
    sheets: list[list[Placed]] = [[]]
    used = 0.0
    for group in _kept_together(strips, height):
        first = group[0]
        if sheets[-1] and (first.new_sheet or used + height_of(group) > height):
            sheets.append([Placed(first.repeat, 0.0)] if first.repeat else [])
            used = first.repeat.height if first.repeat else 0.0
        for strip in group:
            used += strip.space if sheets[-1] else 0.0
            sheets[-1].append(Placed(strip, used))
            used += strip.height
    return sheets


def _kept_together(strips: Sequence[Strip], height: float) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        if group and (strip.new_sheet or not group[-1].keep or height_of([*group, strip]) > 0.85 * height):
            yield group
            group = []
        group.append(strip)
    if group:
        yield group
