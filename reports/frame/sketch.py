"""The frame in elevation, to scale, with its supports and loads."""

import math
from collections import Counter
from typing import NamedTuple

from reports import marks
from reports.drawing import BLUE, Drawing, Point
from reports.frame.structure import draw_dimensions, draw_frame, draw_key, draw_names, share_of, shares_of, short
from reports.frame.view import Bar, View, shifted, sides_towards
from reports.style import Style
from traglast.case import frame as schema

_FIRST_SHEET = 165.0
_AXES = ((1.0, 0.0), (0.0, 1.0))
_MOST_LANES, _FEW_LABELS, _MOST_LABELS = 4, 14, 60


class _Label(NamedTuple):
    places: tuple[Point, ...]
    text: str
    sides: str


def sketch(case: schema.FrameCase, style: Style) -> Drawing:
    return loaded(View(case, _FIRST_SHEET), style)


def loaded(view: View, style: Style) -> Drawing:
    drawing = Drawing()
    draw_frame(drawing, view, 1.6)
    loads = _Loads(drawing, view, style)
    for load in view.case.loads:
        loads.draw(load)
    loads.label()
    if not view.tight:
        draw_names(drawing, view)
    draw_dimensions(drawing, view, style)
    draw_key(drawing, style, sorted(loads.key, reverse=True))
    return drawing


class _Loads:
    """Each component is drawn by itself, in the axes in which it was typed. Its arrow gives its sign."""

    def __init__(self, drawing: Drawing, view: View, style: Style) -> None:
        self.drawing, self.view, self.style = drawing, view, style
        self.labels: list[_Label] = []
        self.key: set[str] = set()
        self.lanes: Counter[tuple[str, bool]] = Counter()
        self.arrows: Counter[tuple[Point, Point]] = Counter()
        self.band = min(11.0, 0.25 * view.room)
        self.lane = self.band + (15 if len(view.bars) <= 12 else 1)

    def draw(self, load: schema.AnyFrameLoad) -> None:
        if isinstance(load, schema.FrameSelfWeight):
            self.key.add("self-weight acts too")
        elif isinstance(load, schema.FrameNodalLoad):
            if load.node in self.view.nodes:
                self._concentrated(load, self.view.nodes[load.node], _AXES)
        elif bar := self.view.bars.get(load.member):
            axes = (bar.along, bar.left) if load.axes == "local" else _AXES
            if isinstance(load, schema.FramePointLoad):
                self._concentrated(load, bar.at(share_of(load.at, bar.length)), axes)
                return
            for axis, first, last in zip(axes, (load.qx, load.qy), (load.end_qx, load.end_qy), strict=True):
                if first or last:
                    self._distributed(load, bar, axis, first, first if last is None else last)

    def _text(self, load: schema.AnyFrameLoad, amount: str) -> str:
        notes = (
            self.style.t(note)
            for note in ("projected", "held")
            if note == getattr(load, "axes", "") or getattr(load, note, False)
        )
        return self.style.join([f"{short(load.case)}: {amount}" if load.case else amount, *notes])

    def _concentrated(
        self, load: schema.FrameNodalLoad | schema.FramePointLoad, at: Point, axes: tuple[Point, Point]
    ) -> None:
        reach, pen = min(30.0, 0.55 * self.view.room), 1.1 * self.view.detail
        for (c, s), value in zip(axes, (load.fx, load.fy), strict=True):
            if value:
                back = (-c, -s) if value > 0 else (c, s)
                # A force that would hide within a member is drawn pulling, on the other side of its point.
                pulls = self._meets_member(load, back) and not self._meets_member(load, (-back[0], -back[1]))
                out = (-back[0], -back[1]) if pulls else back
                stacked = min(self.arrows[at, out], _MOST_LANES - 1)
                self.arrows[at, out] += 1
                near, far = (shifted(at, out, 1.5 * pen + reach * step) for step in (stacked, stacked + 0.95))
                marks.arrow(self.drawing, *((near, far) if pulls else (far, near)), BLUE, pen)
                text = self._text(load, self.style.quantity(abs(value), "kN"))
                self.labels.append(_Label((far, shifted(far, out, -0.4 * reach)), text, sides_towards(out)))
        if load.moment:
            radius = 11 * self.view.detail
            marks.couple(self.drawing, at, load.moment < 0, BLUE, radius)
            text = self._text(load, self.style.quantity(abs(load.moment), "kNm"))
            self.labels.append(_Label(((at[0], at[1] + radius),), text, "n ne nw"))

    def _meets_member(self, load: schema.FrameNodalLoad | schema.FramePointLoad, direction: Point) -> bool:
        leaving = self.view.leaving[load.node] if isinstance(load, schema.FrameNodalLoad) else ()
        return any(math.dist(direction, other) < 0.2 for other in leaving)

    def _distributed(self, load: schema.FrameDistributedLoad, bar: Bar, axis: Point, q0: float, q1: float) -> None:
        largest = max(q0, q1, key=abs)
        back = shifted((0, 0), axis, -math.copysign(1, largest))
        across = back[0] * bar.left[0] + back[1] * bar.left[1]
        lengthwise = abs(across) < 0.25
        out = bar.left if lengthwise else back
        lane = self.lanes[load.member, lengthwise or across > 0]
        self.lanes[load.member, lengthwise or across > 0] += 1
        if lane >= _MOST_LANES:
            self.key.add("not every load is drawn")
            return
        start, end = shares_of(load, bar.length)
        count, tails = max(1, round(abs(end - start) * bar.length * self.view.scale / 13)), []
        for i in range(count + 1):
            share = (q0 + (q1 - q0) * i / count) / largest
            near = shifted(
                bar.at(start + (end - start) * i / count),
                out,
                (4 if lengthwise else 1.5) * self.view.detail + lane * self.lane,
            )
            far = shifted(near, back, abs(share) * self.band)
            marks.arrow(self.drawing, *((far, near) if share > 0 else (near, far)), BLUE, 0.4 * self.view.detail)
            tails.append(near if lengthwise else far)
        if not lengthwise:
            self.drawing.line(tails, BLUE, 0.6 * self.view.detail)
        places = tuple(tails[round(share * count)] for share in (0.5, 0.25, 0.75))
        self.labels.append(_Label(places, self._text(load, self._amount(q0, q1)), sides_towards(out)))

    def _amount(self, q0: float, q1: float) -> str:
        q0, q1 = (q0, q1) if q0 * q1 < 0 else (abs(q0), abs(q1))
        return self.style.join(
            [self.style.value(q0, "kN/m") if q0 != q1 else "", self.style.quantity(q1, "kN/m")], " … "
        )

    def label(self) -> None:
        """Among many loads, each different value is labelled before any is repeated."""
        few, done = len(self.labels) <= _FEW_LABELS, set[str]()
        for places, text, sides in self.labels if few else sorted(self.labels, key=lambda label: -label.places[0][1]):
            placed = False
            if len(done) < _MOST_LABELS and not (self.view.crowded and text in done):
                placed = any(self.drawing.label(at, text, sides, gap=2, colour=BLUE) for at in places)
                if not placed and (few or (text not in done and len(done) < 6)):
                    placed = self.drawing.label(places[0], text, sides, needed=True, colour=BLUE)
            if placed:
                done.add(text)
            else:
                self.key.add("not every load is labelled")
