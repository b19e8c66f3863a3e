"""Diagrams along a member, and plots of one quantity against another."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from reports.drawing import (
    BLUE,
    CHAIN,
    DASHED,
    DOTTED,
    GREY,
    INK,
    LEFT,
    RIGHT,
    RULE,
    SHADE,
    WHITE,
    Box,
    Drawing,
    Point,
)
from reports.lettering import plain, shortened, width_of
from reports.style import Said, Style

# Curves differ by their dashes, so that they read in black and white.
_PENS = ((BLUE, 1.1, ()), (INK, 0.8, DASHED), (INK, 0.9, DOTTED), (GREY, 0.8, CHAIN), (GREY, 0.6, ()))
_MOST_LABELS = 40


class Curve(NamedTuple):
    name: str
    x: Sequence[float]
    y: Sequence[float]


class Axis(NamedTuple):
    """Without `most`, the axis reaches the largest value; with it, curves are cut off there."""

    title: str
    unit: str = ""
    most: float | None = None


class Mark(NamedTuple):
    """A labelled point of a plot."""

    x: float
    y: float
    text: str


class Series(NamedTuple):
    """The point (x[i], y[i]), in the units shown, lies at (left[i], top[i]) of the SVG's view box."""

    name: str
    x_unit: str
    unit: str
    x: list[float]
    y: list[float]
    left: list[float]
    top: list[float]


@dataclass(frozen=True)
class Figure:
    """`caption` is in its final form, from `Style.t`."""

    id: str
    caption: str
    drawing: Drawing
    series: tuple[Series, ...] = ()

    @property
    def title(self) -> str:
        return plain(self.caption)


def diagram(
    style: Style,
    id: str,
    title: str,
    curves: Sequence[Curve],
    unit: str,
    *,
    downward: bool = False,
    peaks: Sequence[Point] = (),
    supports: Sequence[float] = (),
    shaded: int = 1,
    position: str = "$x$",
) -> Figure:
    """Values against the position in m. The first `shaded` curves are filled and have their peaks labelled.

    `peaks` are the exact extremes, where the curves' points may miss them. `downward` draws positive values below.
    """
    start, end = min(curve.x[0] for curve in curves), max(curve.x[-1] for curve in curves)
    values = [0.0, *(y for curve in curves for y in curve.y), *(y for _, y in peaks)]
    low, high = min(values), max(values)
    level = all(_is_level(curve) for curve in curves)
    scale = (-1 if downward else 1) * ((24 if level else 62) / (high - low) if high - low > 1e-9 else 0.0)

    def place(x: float, y: float) -> Point:
        return LEFT + (RIGHT - LEFT) * (x - start) / (end - start), scale * y

    drawing = Drawing()
    lines = [list(map(place, curve.x, curve.y)) for curve in curves]
    for points in lines[:shaded]:
        drawing.polygon([(points[0][0], 0), *points, (points[-1][0], 0)], SHADE, RULE, 0.4)
    drawing.line([(LEFT, 0), (RIGHT, 0)], INK, 0.7)
    _draw_curves(drawing, lines)
    for x in supports if len(supports) <= 60 else ():
        at = place(x, 0)[0]
        drawing.polygon([(at, 0), (at - 2.6, -4.5), (at + 2.6, -4.5)], WHITE, INK, 0.5)
    if scale:
        for y, sign in ((9.0, "−" if downward else "+"), (-14.0, "+" if downward else "−")):
            drawing.text(10, y, sign, "middle", colour=GREY)
        drawing.line([(5, 0), (15, 0)], GREY, 0.4)
        _label_peaks(
            drawing, style, curves[:shaded], peaks if shaded else _extremes(curves, peaks), unit, place, position
        )
    else:
        drawing.label(((LEFT + RIGHT) / 2, 0), style.t("zero throughout"), colour=GREY)
    _ruler(drawing, style, start, end, position)
    _legend(drawing, style, curves)
    caption = style.join([style.t(title), unit and f"[{style.unit(unit)}]"], " ")
    return Figure(id, caption, drawing, _series(drawing, style, curves, lines, "m", unit))


def _is_level(curve: Curve) -> bool:
    return max(curve.y) - min(curve.y) <= 1e-9 * abs(curve.y[0])


def _extremes(curves: Sequence[Curve], exact: Sequence[Point]) -> list[Point]:
    points = [*exact, *(point for curve in curves for point in zip(curve.x, curve.y, strict=True))]
    return [pick(points, key=lambda point: point[1]) for pick in (max, min)]


def _draw_curves(drawing: Drawing, lines: Sequence[Sequence[Point]]) -> None:
    for index, points in enumerate(lines):
        if len(points) > 1:
            drawing.line(_thinned(points), *_PENS[index % len(_PENS)])


def _thinned(points: Sequence[Point]) -> list[Point]:
    """Without the points that the pen's width would hide."""
    kept = [points[0]]
    for point in points[1:-1]:
        if abs(point[0] - kept[-1][0]) + abs(point[1] - kept[-1][1]) > 0.25:
            kept.append(point)
    return [*kept, points[-1]]


def _label_peaks(
    drawing: Drawing,
    style: Style,
    curves: Sequence[Curve],
    exact: Sequence[Point],
    unit: str,
    place: Callable[[float, float], Point],
    position: str,
) -> None:
    local = [peak for curve in curves for peak in _local_peaks(curve)]
    candidates = [*exact, *local]
    largest = max((abs(y) for _, y in candidates), default=0.0)
    if not largest:
        return
    # Rounding lets the first of equal peaks win, and so an exact one before a sampled one.
    extremes = [pick(candidates, key=lambda peak: round(peak[1] / largest, 9)) for pick in (max, min)]
    level = bool(curves) and all(map(_is_level, curves))
    if level and not math.isclose(extremes[0][1], extremes[1][1]):
        # The bounds of a constant force are labelled at opposite ends.
        extremes[1] = (curves[0].x[-1], extremes[1][1])
        local = []
    done: list[Point] = []
    for rank, (x, y) in enumerate([*extremes, *sorted(local, key=lambda peak: -abs(peak[1]))[:_MOST_LABELS]]):
        at = place(x, y)
        if abs(y) <= (1e-4 if rank < 2 else 0.02) * largest or any(math.dist(at, other) < 14 for other in done):
            continue
        sides = "n ne nw e w" if at[1] > 0 else "s se sw e w"
        text = style.value(y, unit)
        if level:
            text = style.t("{} throughout", style.quantity(y, unit))
        elif rank < 2:
            text = style.t("{} at {} = {}", style.quantity(y, unit), style.t(position), style.quantity(x, "m"))
        if drawing.label(at, text, sides, needed=rank < 2, bold=rank < 2):
            drawing.circle(at, 1.2, BLUE, None)
            done.append(at)


def _local_peaks(curve: Curve) -> list[Point]:
    """The points that are further from zero than their neighbours; of a level stretch, its first."""
    tiny = 1e-9 * max(map(abs, curve.y))
    points = list(zip(curve.x, curve.y, strict=True))
    points = [points[0], *(after for before, after in pairwise(points) if abs(after[1] - before[1]) > tiny)]
    y = [0.0, *(point[1] for point in points), 0.0]
    return [p for i, p in enumerate(points) if p[1] * (p[1] - y[i]) > 0 and p[1] * (p[1] - y[i + 2]) > 0]


def ticks(low: float, high: float, most: int = 8) -> list[float]:
    """Round values from `low` to `high`."""
    rough = (high - low) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * m for m in (1, 2, 5, 10) if power * m >= rough * (1 - 1e-9))
    return [i * step for i in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _ruler(drawing: Drawing, style: Style, start: float, end: float, position: str) -> None:
    y, low, high = drawing.box.bottom - 2, style.convert(start, "m"), style.convert(end, "m")
    drawing.line([(LEFT, y), (RIGHT, y)], GREY, 0.3)
    for value in ticks(low, high, 12):
        x = LEFT + (RIGHT - LEFT) * (value - low) / (high - low)
        drawing.line([(x, y), (x, y - 2.5)], GREY, 0.3)
        drawing.text(x, y - 9.5, style.number(value), "middle", 6.5, colour=GREY)
    drawing.text(RIGHT + 16, y - 9.5, f"{style.t(position)} [{style.unit('m')}]", size=6.5, colour=GREY)


def _legend(drawing: Drawing, style: Style, curves: Sequence[Curve]) -> None:
    if len(curves) < 2:
        return
    x, y = LEFT, drawing.box.bottom - 9
    for index, curve in enumerate(curves):
        name = shortened(style.t(curve.name), RIGHT - LEFT - 40, 7.5)[0]
        width = width_of(name, 7.5) + 38
        if x + width > RIGHT + 14:
            x, y = LEFT, y - 11
        drawing.line([(x, y + 2.5), (x + 20, y + 2.5)], *_PENS[index % len(_PENS)])
        drawing.text(x + 24, y, name)
        x += width


def _series(
    drawing: Drawing, style: Style, curves: Sequence[Curve], lines: Sequence[Sequence[Point]], x_unit: str, unit: str
) -> tuple[Series, ...]:
    box, fx, fy = drawing.box, style.convert(1, x_unit), style.convert(1, unit)
    return tuple(
        Series(
            plain(style.t(curve.name)),
            style.unit(x_unit),
            style.unit(unit),
            [fx * x for x in curve.x],
            [fy * y for y in curve.y],
            [round(x - box.left, 2) for x, _ in points],
            [round(box.top - y, 2) for _, y in points],
        )
        for curve, points in zip(curves, lines, strict=True)
    )


def plot(
    style: Style, id: str, title: str, curves: Sequence[Curve], x: Axis, y: Axis, marks: Sequence[Mark] = ()
) -> Figure:
    """Curves on a grid, with labelled points."""
    frame = Box(LEFT + 14, 0, RIGHT, 150)
    x_low, x_high = _range([*(v for curve in curves for v in curve.x), *(mark.x for mark in marks)], x.most)
    y_low, y_high = _range([*(v for curve in curves for v in curve.y), *(mark.y for mark in marks)], y.most)
    curves = [_within(curve, x_high, y_high) for curve in curves]

    def place(a: float, b: float) -> Point:
        return frame.left + frame.width * (a - x_low) / (x_high - x_low), frame.height * (b - y_low) / (y_high - y_low)

    drawing = Drawing()
    fx, fy = style.convert(1, x.unit), style.convert(1, y.unit)
    for value in ticks(fx * x_low, fx * x_high, 10):
        at = place(value / fx, 0)[0]
        drawing.line([(at, 0), (at, frame.top)], RULE, 0.25)
        drawing.text(at, -10, style.number(value), "middle", 7, colour=GREY)
    for value in ticks(fy * y_low, fy * y_high):
        at = place(0, value / fy)[1]
        drawing.line([(frame.left, at), (frame.right, at)], RULE, 0.25)
        drawing.text(frame.left - 4, at - 2.4, style.number(value), "end", 7, colour=GREY)
    drawing.rectangle(frame, None, GREY, 0.5)
    drawing.text(frame.right, -21, _axis_title(style, x), "end")
    drawing.text(frame.left, frame.top + 6, _axis_title(style, y))
    lines = [list(map(place, curve.x, curve.y)) for curve in curves]
    _draw_curves(drawing, lines)
    for mark in marks:
        drawing.circle(place(mark.x, mark.y), 2.3, INK)
    for index, mark in enumerate([mark for mark in marks if mark.text][:_MOST_LABELS]):
        point = place(mark.x, mark.y)
        drawing.label(point, style.t(mark.text), "ne se nw sw e w n s", needed=index < 6, gap=6, bold=True)
    _legend(drawing, style, curves)
    return Figure(id, style.t(title), drawing, _series(drawing, style, curves, lines, x.unit, y.unit))


def _axis_title(style: Style, axis: Axis) -> Said:
    return style.join([style.t(axis.title), axis.unit and f"[{style.unit(axis.unit)}]"], " ")


def _range(values: Sequence[float], most: float | None) -> tuple[float, float]:
    low, high = min(0.0, *values), max(0.0, *values)
    margin = 0.06 * (high - low) or 1.0
    return low - margin if low < -1e-9 * margin else 0.0, most or high + margin


def _within(curve: Curve, x_most: float, y_most: float) -> Curve:
    """The part of the curve inside the axes, with the points where it crosses their top."""
    points = list(zip(curve.x, curve.y, strict=True))
    kept = points[:1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if (y0 > y_most) != (y1 > y_most):
            kept.append((x0 + (x1 - x0) * (y_most - y0) / (y1 - y0), y_most))
        kept.append((x1, y1))
    kept = [(x, y) for x, y in kept if x <= x_most and y <= y_most]
    return Curve(curve.name, [x for x, _ in kept], [y for _, y in kept])
