"""The conventional signs of a structural sketch. An `angle` is in degrees, anticlockwise."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reports.charts import ticks
from reports.drawing import GREY, INK, WHITE, Box, Drawing, Point, arc
from reports.style import Style


def turned(points: Sequence[Point], at: Point, angle: float) -> list[Point]:
    """Points given about the origin, turned and moved to `at`."""
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return [(at[0] + c * x - s * y, at[1] + s * x + c * y) for x, y in points]


def arrow_head(drawing: Drawing, tail: Point, tip: Point, colour: str = INK, size: float = 4.5) -> None:
    angle = math.degrees(math.atan2(tip[1] - tail[1], tip[0] - tail[0]))
    drawing.polygon(turned([(0, 0), (-size, 0.3 * size), (-size, -0.3 * size)], tip, angle), colour, colour, 0.3)


def arrow(drawing: Drawing, tail: Point, tip: Point, colour: str = INK, width: float = 0.6) -> None:
    length = math.dist(tail, tip)
    if length < 1:
        return
    size = min(2.2 + 3.4 * width, length)
    share = 1 - 0.8 * size / length
    drawing.line([tail, (tail[0] + share * (tip[0] - tail[0]), tail[1] + share * (tip[1] - tail[1]))], colour, width)
    arrow_head(drawing, tail, tip, colour, size)


def couple(drawing: Drawing, at: Point, clockwise: bool, colour: str = INK, radius: float = 11.0) -> None:
    """A curved arrow over a point."""
    points = arc(at, radius, 200, -20) if clockwise else arc(at, radius, -20, 200)
    drawing.line(points[:-1], colour, 1.0)
    arrow_head(drawing, points[-3], points[-1], colour, 5.0)


def ground(drawing: Drawing, at: Point, angle: float = 0.0, half: float = 8.0) -> None:
    """A hatched line. At angle 0 the ground lies below it, at -90 to its left."""
    drawing.line(turned([(-half, 0), (half, 0)], at, angle), INK, 0.8)
    count = max(2, round(half / 1.6))
    for i in range(count):
        x = -half + 2 * half * (i + 1) / count
        drawing.line(turned([(x, 0), (x - 3, -3)], at, angle), INK, 0.35)


def pin(drawing: Drawing, at: Point, angle: float = 0.0, roller: bool = False, size: float = 9.0) -> None:
    """A triangle with its tip at the point."""
    drawing.polygon(turned([(0, 0), (-0.6 * size, -size), (0.6 * size, -size)], at, angle), WHITE, INK, 0.8)
    ground(drawing, turned([(0, -size - (2 if roller else 0))], at, angle)[0], angle, 0.9 * size)


def spring(drawing: Drawing, at: Point, angle: float = 0.0, size: float = 14.0) -> None:
    """A zigzag from the point to the ground."""
    coils = [(3.0 * (-1) ** i, -size * (0.2 + 0.12 * i)) for i in range(6)]
    drawing.line(turned([(0, 0), (0, -0.14 * size), *coils, (0, -0.86 * size), (0, -size)], at, angle), INK, 0.7)
    ground(drawing, turned([(0, -size)], at, angle)[0], angle, 0.45 * size)


def spiral(drawing: Drawing, at: Point, radius: float = 7.0) -> None:
    """A rotational spring."""
    turns = [(radius * i / 36, math.radians(20 * i)) for i in range(37)]
    drawing.line([(at[0] + r * math.cos(angle), at[1] + r * math.sin(angle)) for r, angle in turns], INK, 0.6)


def hinge(drawing: Drawing, at: Point, radius: float = 2.6) -> None:
    drawing.circle(at, radius, WHITE, INK)


def dimensions(drawing: Drawing, places: Sequence[float], y: float, texts: Sequence[str]) -> None:
    """A horizontal chain of dimensions, with a text between each two places where there is room."""
    drawing.line([(places[0] - 3, y), (places[-1] + 3, y)], GREY, 0.35)
    for x in places:
        drawing.line([(x, y - 3), (x, y + 3)], GREY, 0.35)
        drawing.line([(x - 1.8, y - 1.8), (x + 1.8, y + 1.8)], INK, 0.6)
    for (left, right), text in zip(pairwise(places), texts, strict=True):
        drawing.label(((left + right) / 2, y), text, "n s", gap=2.2, size=7)


def scale_bar(drawing: Drawing, style: Style, at: Point, points_per_unit: float, unit: str = "m") -> None:
    """A bar of a round length, at most 70 points long, that starts at the point."""
    per_shown = points_per_unit / style.convert(1, unit)
    length = ticks(0, 70 / per_shown, 3)[1]
    x, y, half = *at, length * per_shown / 2
    drawing.rectangle(Box(x, y, x + half, y + 2.2), INK, INK, 0.4)
    drawing.rectangle(Box(x + half, y, x + 2 * half, y + 2.2), WHITE, INK, 0.4)
    drawing.text(x + 2 * half + 4, y - 1, f"{style.number(length)} {style.unit(unit)}", size=7, colour=GREY)
