"""Vector drawings, in points with y upward. The same drawing goes into the PDF and, as SVG, into the pages."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from reports.lettering import ASCENT, DESCENT, width_of

# The width of a sheet's text. A member's axis runs from LEFT to RIGHT, so that its diagrams line up.
WIDTH, LEFT, RIGHT = 492.0, 44.0, 448.0
LABEL = 7.5

INK, GREY, RULE, SHADE, TINT, WHITE = "#16191d", "#59616b", "#c2c8d0", "#d9e2ee", "#f1f4f8", "#ffffff"
BLUE, GREEN, RED, AMBER = "#17406d", "#17643a", "#a81f1a", "#875400"
DASHED, DOTTED, CHAIN = (4.0, 2.0), (1.0, 1.6), (7.0, 2.0, 1.0, 2.0)

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

_CELL = 2.0
_FAINT = (None, RULE, SHADE, TINT, WHITE)
_SIDES = {"n": (0, 1), "s": (0, -1), "e": (1, 0), "w": (-1, 0), "ne": (1, 1), "nw": (-1, 1), "se": (1, -1)}
_SIDES["sw"] = (-1, -1)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


class Path(NamedTuple):
    points: Sequence[Point]
    stroke: str | None = INK
    fill: str | None = None
    width: float = 0.6
    dash: tuple[float, ...] = ()
    closed: bool = False

    @property
    def box(self) -> Box:
        xs, ys = zip(*self.points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def moved(self, dx: float, dy: float, scale: float = 1.0) -> "Path":
        return self._replace(points=[(dx + scale * x, dy + scale * y) for x, y in self.points])


class Text(NamedTuple):
    """One line, which starts at (x, y) on its baseline."""

    x: float
    y: float
    text: str
    size: float = LABEL
    bold: bool = False
    colour: str = INK

    @property
    def box(self) -> Box:
        right = self.x + width_of(self.text, self.size, self.bold)
        return Box(self.x, self.y - DESCENT * self.size, right, self.y + ASCENT * self.size)

    def moved(self, dx: float, dy: float, scale: float = 1.0) -> "Text":
        return Text(dx + scale * self.x, dy + scale * self.y, self.text, scale * self.size, self.bold, self.colour)


Shape = Path | Text


def arc(centre: Point, radius: float, start: float = 0.0, end: float = 360.0) -> list[Point]:
    """Points on a circle; the angles are degrees, anticlockwise from the x axis."""
    count = max(2, math.ceil(abs(end - start) / (24 if radius < 4 else 10 if radius < 20 else 3)))
    angles = (math.radians(start + (end - start) * i / count) for i in range(count + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


class Drawing:
    """Grows to hold whatever is drawn, so nothing is clipped. With a `width`, it spans at least 0 to that."""

    def __init__(self, width: float = WIDTH) -> None:
        self.width = width
        self.shapes: list[Shape] = []
        self._inked: set[tuple[int, int]] = set()
        self._lettered: set[tuple[int, int]] = set()
        self._surveyed = 0

    @property
    def box(self) -> Box:
        """The extent, with a small margin."""
        left, bottom, right, top = zip(*[shape.box for shape in self.shapes] or [Box(0, 0, 0, 0)], strict=True)
        box = Box(min(left) - 1, min(bottom) - 2, max(right) + 1, max(top) + 2)
        return box._replace(left=min(box.left, 0), right=max(box.right, self.width)) if self.width else box

    def line(
        self, points: Sequence[Point], stroke: str = INK, width: float = 0.6, dash: tuple[float, ...] = ()
    ) -> None:
        self.shapes.append(Path(points, stroke, None, width, dash))

    def polygon(
        self,
        points: Sequence[Point],
        fill: str | None = None,
        stroke: str | None = INK,
        width: float = 0.6,
        dash: tuple[float, ...] = (),
    ) -> None:
        self.shapes.append(Path(points, stroke, fill, width, dash, closed=True))

    def rectangle(self, box: Box, fill: str | None = None, stroke: str | None = INK, width: float = 0.6) -> None:
        left, bottom, right, top = box
        self.polygon([(left, bottom), (right, bottom), (right, top), (left, top)], fill, stroke, width)

    def circle(self, centre: Point, radius: float, fill: str | None = WHITE, stroke: str | None = INK) -> None:
        self.polygon(arc(centre, radius)[:-1], fill, stroke)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Anchor = "start",
        size: float = LABEL,
        bold: bool = False,
        colour: str = INK,
    ) -> None:
        """Text in a fixed place. Where it might meet other text, use `label`."""
        if anchor != "start":
            x -= width_of(text, size, bold) / (2 if anchor == "middle" else 1)
        if text:
            self.shapes.append(Text(x, y, text, size, bold, colour))

    def add(self, shapes: Iterable[Shape], dx: float = 0.0, dy: float = 0.0, scale: float = 1.0) -> None:
        self.shapes += [shape.moved(dx, dy, scale) for shape in shapes]

    def label(
        self,
        at: Point,
        text: str,
        sides: str = "n ne nw e w s se sw",
        *,
        needed: bool = False,
        gap: float = 3.0,
        size: float = LABEL,
        bold: bool = False,
        colour: str = INK,
    ) -> bool:
        """Puts text beside a point, on the first of `sides` that is clear of lines and other text. Draw lines first.

        Where there is no room the label is left out and False returned; a `needed` one moves away on a leader.
        """
        self._survey()
        width = width_of(text, size, bold)
        for box, distance in self._places(at, width, size, sides.split(), gap, needed):
            cells = _cells(box)
            if self._lettered.isdisjoint(cells) and (distance > 90 or self._inked.isdisjoint(cells)):
                if distance > gap + 5:
                    near = (min(max(at[0], box.left), box.right), min(max(at[1], box.bottom - 1), box.top + 1))
                    self.line([at, near], GREY, 0.3)
                self.text(box.left, box.bottom + DESCENT * size, text, "start", size, bold, colour)
                return True
        return False

    def _places(
        self, at: Point, width: float, height: float, sides: list[str], gap: float, far: bool
    ) -> Iterator[tuple[Box, float]]:
        for distance in (gap, gap + 2, *(gap + 7 * step for step in range(1, 40 if far else 1))):
            for side in sides:
                dx, dy = _SIDES[side]
                reach = distance * (0.75 if dx and dy else 1)
                left = at[0] + dx * (reach + width / 2) - width / 2
                bottom = at[1] + dy * (reach + height / 2) - height / 2
                if self.width:
                    left = max(1, min(left, self.width - width - 1))
                yield Box(left, bottom, left + width, bottom + height), distance

    def _survey(self) -> None:
        for shape in self.shapes[self._surveyed :]:
            if isinstance(shape, Text):
                box = shape.box
                self._lettered.update(_cells(box._replace(left=box.left - 2, right=box.right + 2)))
            elif shape.stroke not in _FAINT:
                self._inked.update(_cells_along([*shape.points, shape.points[0]] if shape.closed else shape.points))
        self._surveyed = len(self.shapes)


def _cells(box: Box) -> list[tuple[int, int]]:
    left, bottom, right, top = (math.floor(edge / _CELL) for edge in box)
    return [(i, j) for i in range(left, right + 1) for j in range(bottom, top + 1)]


def _cells_along(points: Sequence[Point]) -> Iterator[tuple[int, int]]:
    for (x0, y0), (x1, y1) in pairwise(points):
        steps = int(max(abs(x1 - x0), abs(y1 - y0)) / (2 * _CELL)) + 1
        x, y, dx, dy = x0 / _CELL, y0 / _CELL, (x1 - x0) / steps / _CELL, (y1 - y0) / steps / _CELL
        for i in range(steps + 1):
            yield math.floor(x + i * dx), math.floor(y + i * dy)
