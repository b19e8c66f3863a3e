"""The frame itself in a drawing: members, joints, supports, names and dimensions."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise

from reports import marks
from reports.drawing import BLUE, DASHED, GREY, INK, RED, WHITE, WIDTH, Box, Drawing, Path, Point, Text
from reports.frame.view import View, shifted, sides_towards
from reports.lettering import clean, shortened, width_of
from reports.style import Style
from traglast.case.beam import Stretch
from traglast.case.fields import FIXED
from traglast.frame.build import support_stiffnesses


def short(name: str) -> str:
    return shortened(clean(name), 70, 7.5)[0]


def shares_of(item: Stretch, length: float) -> tuple[float, float]:
    """What lies off the member is drawn at its end."""
    start, end = item.start or 0.0, length if item.end is None else item.end
    return share_of(start, length), share_of(end, length)


def share_of(at: float, length: float) -> float:
    return min(max(at / length, 0.0), 1.0)


def draw_frame(drawing: Drawing, view: View, pen: float = 1.0, colour: str = INK, dash: tuple[float, ...] = ()) -> None:
    """Members, supports and joints."""
    for bar in view.bars.values():
        drawing.line([bar.start, bar.end], colour, pen * view.detail, dash)
    for support in view.case.supports:
        if support.node in view.nodes:
            at = view.nodes[support.node]
            sign = _support(support_stiffnesses(support), _free_side(view.leaving[support.node]), at[0] <= WIDTH / 2)
            drawing.add(sign.shapes, *at, max(view.detail, 0.5))
    _draw_joints(drawing, view)


def _free_side(leaving: Sequence[Point]) -> Point:
    return -sum(c for c, _ in leaving), -sum(s for _, s in leaving)


def _support(k: Mapping[str, float], free: Point, on_the_left: bool) -> Drawing:
    sign, origin = Drawing(0), (0.0, 0.0)
    below = 180.0 if free[1] > 0.7 else 0.0
    beside = -90.0 if free[0] < -0.1 or (free[0] <= 0.1 and on_the_left) else 90.0
    if k["x"] == k["y"] == k["rotation"] == FIXED:
        marks.ground(sign, origin, beside if abs(free[0]) > 2 * abs(free[1]) else below)
        return sign
    if k["x"] == k["y"] == FIXED:
        marks.pin(sign, origin, below)
    else:
        for stiffness, angle in ((k["y"], below), (k["x"], beside)):
            if stiffness == FIXED:
                marks.pin(sign, origin, angle, roller=True)
            elif stiffness:
                marks.spring(sign, origin, angle)
    if k["rotation"] == FIXED:
        sign.rectangle(Box(-3, -3, 3, 3), INK)
    elif k["rotation"]:
        marks.spiral(sign, origin)
    return sign


def _draw_joints(drawing: Drawing, view: View) -> None:
    """A hinge lies on its member, or on the node where no two members stay joined."""
    radius, hinged = 2.4 * view.detail, defaultdict(list)
    for bar in view.bars.values():
        given = bar.given
        for side, node, spring, sense in (
            ("start", given.start, given.start_spring, 1),
            ("end", given.end, given.end_spring, -1),
        ):
            if side in given.hinges or spring == 0:
                hinged[node].append(shifted(view.nodes[node], bar.along, 1.8 * sense * radius))
            elif spring not in (None, FIXED):
                marks.spiral(drawing, shifted(view.nodes[node], bar.along, 3 * sense * radius), 2 * radius)
    clamped = {support.node for support in view.case.supports if support_stiffnesses(support)["rotation"]}
    for node, places in hinged.items():
        whole = len(view.leaving[node]) - len(places) + (node in clamped) <= 1
        for at in [view.nodes[node]] if whole else places:
            marks.hinge(drawing, at, radius)
    for node, at in view.nodes.items():
        if not view.leaving[node]:
            drawing.circle(at, 1.5, RED, None)


def tag(drawing: Drawing, at: Point, text: str, size: float, bold: bool = False, colour: str = INK) -> bool:
    """Writes over the lines at a point, on a white ground. False where other text is in the way."""
    # A line that ran up to a number would read as its minus sign.
    half = width_of(text, size, bold) / 2 + (2.5 if text.strip("−0123456789.,") == "" else 0.8)
    box = Box(at[0] - half, at[1] - 0.55 * size, at[0] + half, at[1] + 0.55 * size)
    near = (s.box for s in drawing.shapes if isinstance(s, Text) and abs(s.y - at[1]) < 2 * size)
    if any(b.left < box.right and box.left < b.right and b.bottom < box.top and box.bottom < b.top for b in near):
        return False
    drawing.rectangle(box, WHITE, None)
    drawing.text(at[0], at[1] - 0.35 * size, text, "middle", size, bold, colour)
    return True


def draw_names(drawing: Drawing, view: View, sections: Mapping[str, str] | None = None) -> None:
    """Beside their members and nodes; what finds no room is left out."""
    few = len(view.bars) <= 12
    for id, bar in view.bars.items():
        text = f"{short(id)}: {short(sections[id])}" if sections else short(id)
        sides = "e w" if abs(bar.along[0]) < 0.3 else "s n" if abs(bar.along[0]) > 0.9 else "se nw sw ne"
        if not any(drawing.label(bar.at(share), text, sides, gap=2.5) for share in (0.5, 0.35, 0.65)) and few:
            drawing.label(bar.at(0.5), text, needed=True)
    for name, at in view.nodes.items():
        sides = f"{sides_towards(_free_side(view.leaving[name]))} ne nw se sw"
        for gap in (3.0, 7.0):
            if drawing.label(at, short(name), sides, needed=few and gap > 3, gap=gap, bold=True, colour=GREY):
                break


def _tag_names(drawing: Drawing, view: View) -> None:
    for id, bar in view.bars.items():
        any(tag(drawing, bar.at(share), short(id), 6) for share in (0.5, 0.3, 0.7))
    for name, at in view.nodes.items():
        tag(drawing, at, short(name), 6, bold=True, colour=BLUE)


def key_plan(view: View, style: Style, sections: Mapping[str, str] | None) -> Drawing:
    """Names, the side that a positive moment stretches, and what holds the members out of the plane."""
    drawing, key = Drawing(), {"tension under a positive moment"}
    for bar in view.bars.values():
        drawing.line([bar.at(0.12, -2.2), bar.at(0.88, -2.2)], GREY, 0.4, (2.0, 1.5))
    draw_frame(drawing, view, 1.3)
    for bar in view.bars.values():
        for restraint in bar.given.continuous_restraints:
            drawing.line([bar.at(share, 2.5) for share in shares_of(restraint, bar.length)], RED, 1.6, DASHED)
            key.add("continuous restraint")
        for point in bar.given.restraints:
            _cross(drawing, bar.at(share_of(point.at, bar.length)))
            key.add("restraint out of the plane")
    if view.tight:
        _tag_names(drawing, view)
    else:
        draw_names(drawing, view, sections)
    draw_key(drawing, style, sorted(key, reverse=True))
    return drawing


def _cross(drawing: Drawing, at: Point) -> None:
    for angle in (45, -45):
        drawing.line(marks.turned([(-3.5, 0), (3.5, 0)], at, angle), RED, 0.9)


_SIGNS: dict[str, Callable[[Drawing, float, float], None]] = {
    "tension under a positive moment": lambda d, x, y: d.line([(x - 6, y), (x + 6, y)], GREY, 0.4, (2.0, 1.5)),
    "continuous restraint": lambda d, x, y: d.line([(x - 6, y), (x + 6, y)], RED, 1.6, DASHED),
    "restraint out of the plane": lambda d, x, y: _cross(d, (x + 2, y)),
}


def draw_key(drawing: Drawing, style: Style, entries: Iterable[str]) -> None:
    """One line below the drawing."""
    texts = {entry: style.t(entry) for entry in entries}
    x, y = (WIDTH - sum(width_of(text, 7) + 24 for text in texts.values())) / 2 + 18, drawing.box.bottom - 10
    for entry, text in texts.items():
        if entry in _SIGNS:
            _SIGNS[entry](drawing, x - 9, y + 2.4)
        drawing.text(x, y, text, size=7, colour=GREY)
        x += width_of(text, 7) + 24


def draw_dimensions(drawing: Drawing, view: View, style: Style) -> None:
    """A chain below the drawing and one to its right."""
    right, bottom = max((shape.box.right for shape in drawing.shapes), default=0.0) + 12, drawing.box.bottom - 12
    xs, widths = _chain([x for x, _ in view.case.nodes.values()], view.scale, 30, style)
    if widths:
        marks.dimensions(drawing, [view.place(x, 0)[0] for x in xs], bottom, widths)
    ys, heights = _chain([y for _, y in view.case.nodes.values()], view.scale, 9, style)
    if heights:
        places, upright = [view.place(0, y)[1] for y in ys], Drawing(0)
        marks.dimensions(upright, places, 0, [""] * len(heights))
        for line in upright.shapes:
            assert isinstance(line, Path)
            drawing.shapes.append(line._replace(points=[(right - y, x) for x, y in line.points]))
        for (low, high), text in zip(pairwise(places), heights, strict=True):
            drawing.text(right + 4, (low + high) / 2 - 2.4, text, size=7)


def _chain(positions: Sequence[float], scale: float, least: float, style: Style) -> tuple[list[float], list[str]]:
    """Every step where each has `least` points of room; otherwise the whole."""
    places = sorted({round(position, 6) for position in positions})
    steps = [b - a for a, b in pairwise(places)]
    texts: list[str] = [style.quantity(step, "m") for step in steps]
    if len(steps) < 2 or (scale * min(steps) >= least and (len(steps) <= 8 or len(set(texts)) > 1)):
        return places, texts
    whole = f"{len(texts)} × {texts[0]}" if len(set(texts)) == 1 else style.quantity(math.fsum(steps), "m")
    return [places[0], places[-1]], [whole]
