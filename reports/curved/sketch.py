"""The girder in plan, to scale, with its supports and loads. Points and directions are complex numbers here."""

import cmath
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from math import ceil, degrees, inf, pi

from reports import marks
from reports.curved.layout import Layout, Leg, Spread, amount
from reports.drawing import BLUE, DASHED, GREY, INK, LEFT, RED, RIGHT, SHADE, TINT, WHITE, WIDTH, Drawing, Path, Point
from reports.lettering import clean, shortened, symbol, width_of
from reports.style import Style
from traglast.case import curved as schema
from traglast.curved.build import ordinates, support_of
from traglast.curved.model import LineLoad

_WIDEST, _TALLEST, _HALF_WIDTH = 350.0, 150.0, 2.6
_FIRST_LANE, _LANE, _MOST_LANES, _MOST_LABELS = 11.0, 8.5, 6, 40
_COMPASS = ("e", "ne", "n", "nw", "w", "sw", "s", "se")
# Draws a sign at a point, for the direction of the axis there.
Sign = Callable[[Drawing, complex, complex], None]


def _point(z: complex) -> Point:
    return z.real, z.imag


def _xy(*points: complex) -> list[Point]:
    return [_point(z) for z in points]


def _block(along: float, across: float, fill: str, stroke: str) -> Sign:
    corners = [complex(along * x, across * y) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return lambda drawing, at, tangent: drawing.polygon(_xy(*(at + tangent * z for z in corners)), fill, stroke)


def _bearing(fill: str) -> Sign:
    return lambda drawing, at, _: drawing.polygon(_xy(at + 4.4j, at - 3.8 - 2.4j, at + 3.8 - 2.4j), fill, INK)


def _force(downward: bool) -> Sign:
    def draw(drawing: Drawing, at: complex, tangent: complex) -> None:
        drawing.circle(_point(at), 3.6, WHITE, BLUE)
        for arm in (2.5 + 2.5j, 2.5 - 2.5j) if downward else ():
            drawing.line(_xy(at - arm, at + arm), BLUE, 0.9)
        if not downward:
            drawing.circle(_point(at), 1.1, BLUE, BLUE)

    return draw


def _vector(drawing: Drawing, at: complex, direction: complex) -> None:
    """A moment, as an arrow with two heads."""
    marks.arrow(drawing, _point(at), _point(at + direction), BLUE, 0.7)
    marks.arrow_head(drawing, _point(at), _point(at + direction * (1 - 3.6 / abs(direction))), BLUE)


def _bimoment(drawing: Drawing, at: complex, tangent: complex) -> None:
    drawing.polygon(_xy(*(at + 4.2 * 1j**i for i in range(4))), WHITE, BLUE, 0.9)


# In the order of the key.
_SIGNS: dict[str, Sign] = {
    "held vertically": _bearing(INK),
    "sprung vertically": _bearing(WHITE),
    "twist held": _block(1.1, 7.5, RED, RED),
    "twist sprung": _block(1.1, 7.5, WHITE, RED),
    "rotation held": _block(7.5, 1.1, INK, INK),
    "rotation sprung": _block(7.5, 1.1, WHITE, INK),
    "warping restrained": _block(5.0, 5.0, WHITE, INK),
    "built in": lambda drawing, at, tangent: marks.ground(drawing, _point(at), degrees(cmath.phase(tangent)) - 90, 7.5),
    "hinge": lambda drawing, at, _: marks.hinge(drawing, _point(at), 3.4),
    "downward": _force(True),
    "upward": _force(False),
    "moment vector": lambda drawing, at, tangent: _vector(drawing, at - 8 * tangent, 15 * tangent),
    "bimoment": _bimoment,
    "line load, drawn beside the axis": _block(6.0, 3.0, TINT, BLUE),
    "travel of the wheels": lambda drawing, at, _: drawing.line(_xy(at - 8, at + 7), BLUE, 1.0, DASHED),
}
_NOTES = ("self-weight acts too", "not every load is labelled")


def sketch(case: schema.CurvedCase, style: Style) -> Drawing:
    return _Sketch(case, style).drawn()


class _Sketch:
    """The chord runs from left to right. `outside` is +1 where loads are drawn to the left of the axis, else −1."""

    def __init__(self, case: schema.CurvedCase, style: Style) -> None:
        self.case, self.style, self.drawing, self.layout = case, style, Drawing(), Layout(case)
        self.labels: list[tuple[complex, complex, str]] = []
        self.legend: set[str] = set()
        layout = self.layout
        chord = layout.locate(layout.length)[0]
        self.turn = abs(chord) / chord if abs(chord) > 0.02 * layout.length else 1 + 0j
        box = Path(_xy(*(self.turn * layout.locate(s)[0] for s in self._stations(0.0, layout.length)))).box
        self.scale = 1 / max(box.width / _WIDEST, box.height / _TALLEST)
        self.shift = WIDTH / 2 - self.scale * (box.left + box.right) / 2
        self.outside = -1 if sum(leg.curvature * (leg.end - leg.start) for leg in layout.legs) > 1e-3 else 1
        self.size = max(0.35, min(1.0, self.scale * layout.length / (22 * max(len(case.supports), 1))))

    def drawn(self) -> Drawing:
        left_out = self._line_loads()
        stations = self._stations(0.0, self.layout.length)
        self.drawing.polygon(
            self._beside(stations, _HALF_WIDTH) + self._beside(stations[::-1], -_HALF_WIDTH), SHADE, INK
        )
        for leg in self.layout.legs[1:] if len(self.layout.legs) <= 60 else ():
            self.drawing.line(_xy(*(self.place(leg.start, side * _HALF_WIDTH)[0] for side in (-1, 1))), INK, 0.5)
        for support in self.case.supports:
            self._support(support)
        for at in self.case.hinges:
            self._sign("hinge", *self.place(self.layout.at(at)))
        for load in self.case.loads:
            self._other_load(load)
        self._lettering()
        marks.scale_bar(self.drawing, self.style, (LEFT, self.drawing.box.bottom - 8), self.scale)
        self._key(left_out)
        return self.drawing

    def place(self, s: float, outward: float = 0.0) -> tuple[complex, complex]:
        """The point on the sheet, so many points outside the axis, and the direction of the axis."""
        point, tangent = (self.turn * z for z in self.layout.locate(s))
        return self.shift + self.scale * point + 1j * self.outside * outward * tangent, tangent

    def _stations(self, start: float, end: float) -> list[float]:
        found = {start + (end - start) * i / 12 for i in range(13)}
        for leg in self.layout.legs:
            count = ceil(abs(leg.curvature) * (leg.end - leg.start) / 0.04) or 1
            along = (leg.start + (leg.end - leg.start) * i / count for i in range(count))
            found.update(s for s in along if start < s < end)
        return sorted(found)

    def _beside(self, stations: Iterable[float], outward: float) -> list[Point]:
        return _xy(*(self.place(s, outward)[0] for s in stations))

    def _sign(self, name: str, at: complex, tangent: complex) -> None:
        own = Drawing(0)
        _SIGNS[name](own, 0j, tangent)
        self.drawing.add(own.shapes, at.real, at.imag, self.size)
        self.legend.add(name)

    def _support(self, given: schema.CurvedSupport) -> None:
        held = support_of(given, self.layout.at(given.at))
        at, tangent = self.place(held.at)
        from_end = min(held.at, self.layout.length - held.at)
        if min(held[1:5]) == inf and from_end < 1e-3 * self.layout.length and not self.case.closed:
            self._sign("built in", at, tangent if held.at < self.layout.length / 2 else -tangent)
            return
        names = {
            "warping restrained": held.warping,
            "twist held" if held.twist == inf else "twist sprung": held.twist,
            "rotation held" if held.rotation == inf else "rotation sprung": held.rotation,
            "held vertically" if held.vertical == inf else "sprung vertically": held.vertical,
        }
        for name in (name for name, stiffness in names.items() if stiffness):
            self._sign(name, at, tangent)

    def _line_loads(self) -> int:
        """Returns how many found no room."""
        lanes: list[list[tuple[float, float]]] = [[] for _ in range(_MOST_LANES)]
        placed, loads = [], [load for load in self.case.loads if isinstance(load, Spread)]
        for load in loads:
            start, end = self.layout.stretch(load)
            free = (i for i, lane in enumerate(lanes) if all(end <= a or b <= start for a, b in lane))
            if start < end and (lane := next(free, None)) is not None:
                lanes[lane].append((start, end))
                placed.append((load, LineLoad(load.type, start, end, ordinates(load)), lane))
        used = sum(map(bool, lanes))
        for load, line, lane in placed:
            base = _FIRST_LANE + _LANE * lane
            self._band(line, base)
            # Staggered, so that the leaders of loads on the same stretch do not meet.
            s = line.start + (line.end - line.start) * (lane + 0.8) / (used + 1)
            self._label(load, s, _FIRST_LANE + _LANE * used)
            self.drawing.line(_xy(self.place(s, base + 1)[0], self.labels[-1][0]), GREY, 0.3)
            self.drawing.circle(_point(self.place(s, base + 1)[0]), 0.9, BLUE, None)
        return len(loads) - len(placed)

    def _band(self, load: LineLoad, base: float) -> None:
        stations = self._stations(load.start, load.end)
        sizes = [abs(load.value_at(s)) for s in stations]
        scale = 0.72 * _LANE / (max(sizes) or 1.0)
        edge = _xy(*(self.place(s, base + scale * size)[0] for s, size in zip(stations, sizes, strict=True)))
        dash = DASHED if load.type == "distributed_torque" else ()
        self.drawing.polygon(edge + self._beside(stations[::-1], base), TINT, BLUE, 0.5, dash)
        self.legend.add("line load, drawn beside the axis")

    def _outward(self, offset: float) -> float:
        """An offset to scale, as far as there is room."""
        return -self.outside * min(max(self.scale * offset, -45.0), 45.0)

    def _other_load(self, load: schema.AnyCurvedLoad) -> None:
        if isinstance(load, schema.CurvedSelfWeight):
            self.legend.add("self-weight acts too")
        elif isinstance(load, schema.CurvedWheels):
            self._wheels(load)
        elif not isinstance(load, Spread):
            s, outward = self.layout.at(load.at), self._outward(getattr(load, "offset", 0.0))
            (on_axis, tangent), at = self.place(s), self.place(s, outward)[0]
            if load.type == "point":
                self.drawing.line(_xy(on_axis, at), BLUE, 0.7)
                self._sign("downward" if load.value >= 0 else "upward", at, tangent)
            elif load.type == "bimoment":
                self._sign("bimoment", at, tangent)
            else:
                direction = tangent * (1 if load.type == "torque" else 1j) * (1 if load.value >= 0 else -1)
                _vector(self.drawing, at, 22 * self.size * direction)
                self.legend.add("moment vector")
            self._label(load, s, outward + 3 if outward >= 0 else outward - 3)

    def _wheels(self, load: schema.CurvedWheels) -> None:
        """Drawn a quarter of the way along their travel."""
        (start, end), distances = self.layout.stretch(load), list(accumulate(load.spacings, initial=0.0))
        self.drawing.line(self._beside(self._stations(start, end), 8.5), BLUE, 1.0, DASHED)
        first = start + (end - start - distances[-1]) / 4
        for value, distance in zip(load.values, distances, strict=False):
            at, tangent = self.place(first + distance, self._outward(load.offset))
            self._sign("downward" if value >= 0 else "upward", at, tangent)
        self._label(load, first + distances[-1] / 2, 9.0)
        self.legend.add("travel of the wheels")

    def _label(self, load: schema.AnyCurvedLoad, s: float, outward: float) -> None:
        style, offset = self.style, getattr(load, "offset", 0.0)
        name = shortened(clean(load.case), 60, 7.5)[0] + ": " if load.case else ""
        beside = style.equation("e", 1e3 * offset, "mm") if offset else ""
        text = style.join([name + amount(load, style, digits=4), beside])
        at, tangent = self.place(s, outward)
        self.labels.append((at, 1j * tangent * self.outside * (1 if outward >= 0 else -1), text))

    def _write(self, at: complex, direction: complex, text: str, needed: bool, colour: str, bold: bool = False) -> bool:
        """On the side that `direction` points to, or next to it."""
        nearest = round(cmath.phase(direction) / (pi / 4))
        sides = " ".join(_COMPASS[(nearest + step) % 8] for step in (0, 1, -1))
        return self.drawing.label(_point(at), text, sides, needed=needed, gap=2.0, bold=bold, colour=colour)

    def _inside(self, s: float, distance: float, text: str, needed: bool, colour: str, bold: bool = False) -> None:
        at, tangent = self.place(s, -distance)
        self._write(at, -1j * self.outside * tangent, text, needed, colour, bold)

    def _lettering(self) -> None:
        style, legs, supports = self.style, self.layout.legs, self.case.supports
        run = min(42 / self.scale, self.layout.length / 4)
        arrow = self._beside([run * (0.4 + 0.1 * i) for i in range(7)], -8.0)
        self.drawing.line(arrow, GREY, 0.5)
        marks.arrow_head(self.drawing, arrow[-3], arrow[-1], GREY)
        for number, support in enumerate(supports if len(supports) <= _MOST_LABELS else (), 1):
            self._inside(self.layout.at(support.at), 8 * self.size + 1, str(number), len(supports) <= 12, INK, True)
        self._inside(0.7 * run, 9.0, symbol("s"), True, GREY)
        for index, (at, direction, text) in enumerate(self.labels):
            if index >= _MOST_LABELS or not self._write(at, direction, text, len(self.labels) <= 12, BLUE):
                self.legend.add("not every load is labelled")
        for leg in legs if len(legs) <= 12 else ():
            length = leg.end - leg.start
            text = style.quantity(length, "m")
            if leg.curvature:
                angle = style.quantity(degrees(abs(leg.curvature) * length), "deg")
                text = style.join([style.equation("R", 1 / leg.curvature, "m"), angle])
            self._inside(self._between_supports(leg), 5.0, text, len(legs) <= 6, GREY)

    def _between_supports(self, leg: Leg) -> float:
        """The middle of the longest free stretch; of equal ones, the most central."""
        held = (self.layout.at(support.at) for support in self.case.supports)
        gaps = pairwise(sorted({leg.start, leg.end, *(s for s in held if leg.start < s < leg.end)}))
        return sum(max(gaps, key=lambda gap: gap[1] - gap[0] - 1e-3 * abs(sum(gap) - leg.start - leg.end))) / 2

    def _key(self, left_out: int) -> None:
        drawing, x, y = self.drawing, LEFT, self.drawing.box.bottom - 12
        entries = [(name, self.style.t(name)) for name in (*_SIGNS, *_NOTES) if name in self.legend]
        if left_out:
            entries.append(("", self.style.t("{} more line loads are not drawn", left_out)))
        for name, text in entries:
            if x + width_of(text, 7) > RIGHT + 10:
                x, y = LEFT, y - 13
            if name in _SIGNS:
                own = Drawing(0)
                _SIGNS[name](own, 0j, 1 + 0j)
                drawing.add(own.shapes, x + 4, y + 2.4, 0.75)
                x += 13
            drawing.text(x, y, text, size=7, colour=GREY)
            x += width_of(text, 7) + 14
