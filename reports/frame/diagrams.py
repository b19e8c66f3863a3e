"""Internal forces drawn along the members."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reports.charts import Figure, Series
from reports.drawing import BLUE, DASHED, GREY, INK, SHADE, Drawing, Point
from reports.frame.structure import draw_frame, draw_key, short, tag
from reports.frame.view import Bar, View, sides_towards
from reports.style import Style
from traglast.frame.statics_block import FrameStatics
from traglast.result import Envelope

# Title, unit, and the side of a member on which positive values lie: 1 for its left.
FORCES = {
    "moment": ("Bending moment $M$", "kNm", -1),
    "shear": ("Shear force $V$", "kN", 1),
    "axial": ("Axial force $N$, tension positive", "kN", 1),
}
_MOST_POINTED_AT = 150

# By member, pairs of a distance from its start and a value.
Curves = Mapping[str, Sequence[Point]]


class _Peak(NamedTuple):
    bar: Bar
    x: float
    value: float
    level: bool = False


def curves_of(statics: FrameStatics, name: str) -> Curves:
    """The moment's exact extremes are among its points."""
    found = {}
    for id, member in statics.members.items():
        points = list(zip(member.x, getattr(member, name), strict=True))
        if name == "moment":
            extremes = {(member.min_moment_at, member.min_moment), (member.max_moment_at, member.max_moment)}
            between = [peak for peak in extremes if all(abs(peak[0] - x) > 1e-6 * member.x[-1] for x in member.x)]
            points = sorted(points + between, key=lambda point: point[0])
        found[id] = points
    return found


def bounds_of(envelope: Envelope, name: str) -> list[Curves]:
    found: list[dict[str, list[Point]]] = [{}, {}]
    for curves, values in zip(found, (envelope.curves[name].max, envelope.curves[name].min), strict=True):
        for id, x, value in zip(envelope.member, envelope.x, values, strict=True):
            curves.setdefault(id, []).append((x, value))
    return list(found)


def force_figure(view: View, style: Style, id: str, name: str, caption: str, curves: Sequence[Curves]) -> Figure:
    """Of two sets of curves, the second is dashed."""
    drawing, (_, unit, side) = Drawing(), FORCES[name]
    largest = max(abs(value) for each in curves for id in view.bars for _, value in each[id])
    height = max(3.0, min(30.0, (0.3 if name == "moment" else 0.2) * view.room))
    scale = side * height / largest if largest > 1e-9 else 0.0
    outlines = [
        (
            [bar.start, *(bar.at(x / bar.length, scale * value) for x, value in _corners(each[id], largest)), bar.end],
            dash,
        )
        for each, dash in zip(curves, ((), DASHED), strict=False)
        for id, bar in view.bars.items()
        if any(abs(scale * value) > 0.05 for _, value in each[id])
    ]
    for points, _ in outlines:
        drawing.polygon(points, SHADE, None)
    for points, dash in outlines:
        drawing.line(points, BLUE, 0.7 * view.detail, dash)
    draw_frame(drawing, view)
    peaks = [peak for each in curves for id, bar in view.bars.items() for peak in _peaks(bar, each[id], largest)]
    if not scale:
        draw_key(drawing, style, ["zero throughout"])
    elif view.tight and not view.crowded:
        _tag_largest(drawing, style, peaks, unit)
    else:
        _label(drawing, view, style, peaks, unit, scale)
    return Figure(
        id,
        style.join([caption, f"[{style.unit(unit)}]"], " "),
        drawing,
        _series(drawing, view, style, curves, unit, scale),
    )


def _series(
    drawing: Drawing, view: View, style: Style, curves: Sequence[Curves], unit: str, scale: float
) -> tuple[Series, ...]:
    """One for each member, for the values under the pointer; none where the members are too small to point at."""
    if len(view.bars) > _MOST_POINTED_AT:
        return ()
    box, found = drawing.box, []
    for each in curves:
        for id, bar in view.bars.items():
            places = [bar.at(x / bar.length, scale * value) for x, value in each[id]]
            x, y = [style.convert(x, "m") for x, _ in each[id]], [style.convert(y, unit) for _, y in each[id]]
            left, top = [round(x - box.left, 2) for x, _ in places], [round(box.top - y, 2) for _, y in places]
            found.append(Series(id, style.unit("m"), style.unit(unit), x, y, left, top))
    return tuple(found)


def _corners(points: Sequence[Point], largest: float) -> Sequence[Point]:
    """A straight line needs only its ends."""
    (x0, y0), (x1, y1) = points[0], points[-1]
    straight = all(abs(y0 + (y1 - y0) * (x - x0) / (x1 - x0) - y) < 2e-3 * largest for x, y in points)
    return [points[0], points[-1]] if straight else points


def _peaks(bar: Bar, points: Sequence[Point], largest: float) -> list[_Peak]:
    """The ends and the extremes; of a level curve, its middle."""
    low, high = (pick(points, key=lambda point: point[1]) for pick in (min, max))
    found = [_Peak(bar, *point) for point in dict.fromkeys([low, high, points[0], points[-1]])]
    if high[1] - low[1] < 5e-4 * abs(high[1]):
        found = [_Peak(bar, bar.length / 2, max(low[1], high[1], key=abs), level=True)]
    return [peak for peak in found if abs(peak.value) > 2e-3 * largest]


def _tag_largest(drawing: Drawing, style: Style, peaks: list[_Peak], unit: str) -> None:
    done: set[str] = set()
    for peak in sorted(peaks, key=lambda peak: -abs(peak.value)):
        if peak.bar.given.id not in done:
            text = style.value(peak.value, unit, 3 if done else 4)
            any(tag(drawing, peak.bar.at(share), text, 6, bold=not done) for share in (0.5, 0.3, 0.7))
            done.add(peak.bar.given.id)
    draw_key(drawing, style, ["each member bears its largest value"])


def _label(drawing: Drawing, view: View, style: Style, peaks: list[_Peak], unit: str, scale: float) -> None:
    """The greatest and the least always, and the others by size where they find room."""
    low, high = (pick(peaks, key=lambda peak: peak.value) for pick in (min, max))
    extremes = [peak for peak, sign in ((high, 1), (low, -1)) if sign * peak.value > 0]
    others = [] if view.crowded else sorted((p for p in peaks if p not in extremes), key=lambda p: -abs(p.value))
    done: dict[str, list[Point]] = {}
    for peak in (*extremes, *others):
        bar, extreme, left = peak.bar, peak in extremes, scale * peak.value
        on, at = bar.at(peak.x / bar.length), bar.at(peak.x / bar.length, left)
        text, colour = style.value(peak.value, unit), INK if extreme else GREY
        if any(math.dist(on, other) < 4 for other in done.get(text, ())):
            continue
        if peak.level and len(view.bars) > 6 and not view.crowded and tag(drawing, on, text, 7, extreme):
            continue
        shown = style.t("{} in member {}", text, short(bar.given.id)) if view.crowded else text
        sides = sides_towards((bar.left[0] * left, bar.left[1] * left)) + (" e w n s" if extreme else "")
        if drawing.label(at, shown, sides, needed=extreme, gap=2.2, bold=extreme, colour=colour):
            drawing.circle(at, 1.2 if extreme else 0.8, BLUE, None)
            done.setdefault(text, []).append(on)
