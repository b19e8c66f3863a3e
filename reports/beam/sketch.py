"""The beam in elevation, with its supports, restraints and loads. Only its length is to scale."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reports import marks
from reports.drawing import BLUE, DASHED, GREY, INK, LEFT, RED, RIGHT, SHADE, WHITE, Box, Drawing, Point
from reports.lettering import clean, shortened, width_of
from reports.style import Said, Style
from traglast.beam.build import FREEDOMS, HELD_BY
from traglast.case import beam as schema
from traglast.case.fields import FIXED
from traglast.errors import CaseError
from traglast.sections import Section, resolve_section

_SQUARE = ((-1, -1), (1, -1), (1, 1), (-1, 1))
_DEPTH, _LANE, _MOST_LANES, _MOST_LABELS = 13.0, 25.0, 4, 60


def freedoms(support: schema.BeamSupport) -> dict[str, float]:
    """Each freedom's stiffness."""
    own = {name: getattr(support, name) for name in FREEDOMS}
    return {n: (FIXED if n in HELD_BY[support.type] else 0.0) if k is None else k for n, k in own.items()}


def stretch(item: schema.Stretch, length: float) -> tuple[float, float]:
    return item.start or 0.0, length if item.end is None else item.end


def height_text(height: float | str | None, style: Style) -> Said:
    if isinstance(height, str):
        return style.word(height)
    return style.quantity(1e3 * height, "mm") if height else style.word("shear_centre")


def sketch(case: schema.BeamCase, style: Style) -> Drawing:
    return _Sketch(case, style).drawn()


class _Sketch:
    """The beam's top face is at y = 0."""

    def __init__(self, case: schema.BeamCase, style: Style) -> None:
        self.case, self.style, self.drawing = case, style, Drawing()
        self.labels: list[tuple[Point, str, str]] = []
        self.axial: dict[float, int] = {}  # by position, the last row of the axial forces' labels
        self.legend: set[str] = set()
        self.pieces = self._pieces()
        spans = sum(freedoms(support)["vertical"] > 0 for support in case.supports)
        # One support holds the beam along its axis: a clamp, or else the first pin.
        bearings = [support for support in case.supports if freedoms(support)["vertical"] == FIXED]
        self.anchor = min(bearings, key=lambda s: (freedoms(s)["rotation"] < FIXED, s.at), default=None)
        self.size = max(3.0, min(9.0, 170 / max(spans, 1)))
        self.pen = 1.2 if len(case.loads) <= 25 else 0.5

    def drawn(self) -> Drawing:
        for start, end, first, last in self.pieces:
            left, right = self.x(start), self.x(end)
            self.drawing.polygon([(left, 0), (right, 0), (right, -last), (left, -first)], SHADE, INK, 0.8)
        for restraint in self.case.continuous_restraints:
            self._restraint(restraint)
        for support in self.case.supports:
            self._support(support)
        for at in self.case.hinges:
            marks.hinge(self.drawing, (self.x(at), -self.depth(at) / 2), 3.4)
            self.legend.add("hinge")
        left_out = self._loads()
        for index, (point, text, sides) in enumerate(self.labels):
            needed = len(self.labels) <= 12 or index < 2
            if index >= _MOST_LABELS or not self.drawing.label(point, text, sides, needed=needed, colour=BLUE):
                self.legend.add("not every load is labelled")
        self._dimensions()
        self._key(left_out)
        return self.drawing

    def x(self, at: float) -> float:
        """What lies off the beam is drawn just beyond its end."""
        return LEFT + (RIGHT - LEFT) * min(max(at / self.case.length, -0.07), 1.07)

    def depth(self, at: float) -> float:
        for start, end, first, last in self.pieces:
            if start <= at <= end and start < end:
                return first + (last - first) * (at - start) / (end - start)
        return _DEPTH

    def level(self, at: float, height: float | str) -> float:
        if isinstance(height, str):
            return -self.depth(at) * {"top": 0.0, "bottom": 1.0}.get(height, 0.5)
        return -self.depth(at) * (0.5 - min(max(height / self.deepest, -0.8), 0.8))

    def _section(self, spec: schema.SectionSpec | None) -> Section:
        try:
            return resolve_section(spec, self.case.sections, "") if spec else Section()
        except CaseError:
            return Section()

    def _pieces(self) -> list[tuple[float, float, float, float]]:
        """Start, end and the drawn depth at both."""
        case = self.case
        given = [(*stretch(s, case.length), s.section, s.end_section or s.section) for s in case.segments]
        whole = [(0.0, case.length, case.section, case.section)]
        found = [
            (start, end, self._section(first).h, self._section(last).h) for start, end, first, last in given or whole
        ]
        depths = {h for piece in found for h in piece[2:] if h}
        self.deepest = max(depths, default=0.4)
        scale = (_DEPTH if len(depths) < 2 else 1.8 * _DEPTH) / self.deepest
        return [
            (a, b, max(scale * (h or self.deepest), 3), max(scale * (k or self.deepest), 3)) for a, b, h, k in found
        ]

    def _restraint(self, restraint: schema.ContinuousRestraint) -> None:
        ends = [(self.x(at), self.level(at, restraint.height)) for at in stretch(restraint, self.case.length)]
        self.drawing.line(ends, RED, 2.2, DASHED)
        self.legend.add("continuous restraint")

    def _support(self, support: schema.BeamSupport) -> None:
        drawing, k, x, depth = self.drawing, freedoms(support), self.x(support.at), self.depth(support.at)
        below, middle = (x, -depth), (x, -depth / 2)
        if k["rotation"] == FIXED:
            self._clamp(support.at, sliding=k["vertical"] < FIXED)
        elif k["vertical"] == FIXED:
            marks.pin(drawing, below, roller=support is not self.anchor, size=self.size)
        if 0 < k["vertical"] < FIXED:
            marks.spring(drawing, below, size=1.6 * self.size)
        if 0 < k["rotation"] < FIXED:
            marks.spiral(drawing, middle, 10)
        if k["twist"]:
            self._twist_mark(middle, depth, k["twist"] == FIXED)
            self.legend.add("twist held" if k["twist"] == FIXED else "twist sprung")
        if k["lateral"]:
            self._lateral_mark((x, self.level(support.at, support.height)), k["lateral"] == FIXED)
            self.legend.add("held sideways" if k["lateral"] == FIXED else "sprung sideways")

    def _clamp(self, at: float, sliding: bool) -> None:
        x, depth = self.x(at), self.depth(at)
        if 0 < at < self.case.length:
            for y, angle in ((0.0, 180), (-depth, 0)):
                marks.ground(self.drawing, (x, y + (2.5 if angle else -2.5) * sliding), angle, self.size)
            return
        side = -1 if at <= 0 else 1
        marks.ground(self.drawing, (x + side * (2 + 3 * sliding), -depth / 2), 90 * side, depth / 2 + 8)
        for y in (-0.15 * depth, -0.85 * depth) if sliding else ():
            self.drawing.circle((x + side * 3, y), 1.6)

    def _twist_mark(self, middle: Point, depth: float, rigid: bool) -> None:
        x, y, half = *middle, self.size / 6
        box = Box(x - half, y - depth / 2, x + half, y + depth / 2)
        self.drawing.rectangle(box, RED if rigid else WHITE, RED)

    def _lateral_mark(self, at: Point, rigid: bool) -> None:
        radius = max(self.size / 3, 1.5)
        if not rigid:
            self.drawing.polygon(marks.turned([(x * radius, y * radius) for x, y in _SQUARE], at, 45), WHITE, RED)
            return
        self.drawing.circle(at, radius, WHITE, RED)
        for angle in (45, 135):
            self.drawing.line(marks.turned([(-radius, 0), (radius, 0)], at, angle), RED, 0.7)

    def _loads(self) -> int:
        """Returns how many line loads found no room."""
        lanes: list[list[tuple[float, float]]] = [[] for _ in range(_MOST_LANES)]
        lines = [load for load in self.case.loads if isinstance(load, schema.BeamDistributedLoad)]
        largest = max((abs(q) for load in lines for q in (load.value, load.end_value or 0.0)), default=0.0) or 1.0
        left_out = 0
        for load in lines:
            start, end = stretch(load, self.case.length)
            free = (i for i, lane in enumerate(lanes) if all(end <= a or b <= start for a, b in lane))
            if (lane := next(free, None)) is None:
                left_out += 1
                continue
            lanes[lane].append((start, end))
            self._line_load(load, 1.5 + _LANE * lane, largest)
        top = _LANE * sum(map(bool, lanes))
        for other in self.case.loads:
            self._other_load(other, top)
        return left_out

    def _label(self, at: Point, load: schema.AnyBeamLoad, amount: str, sides: str = "n ne nw") -> None:
        style, height = self.style, getattr(load, "height", None)
        name = shortened(clean(load.case), 60, 7.5)[0] + ": " if load.case else ""
        parts = [name + amount, height_text(height, style) if height else "", style.t("held") if load.held else ""]
        self.labels.append((at, style.join(parts), sides))

    def _line_load(self, load: schema.BeamDistributedLoad, base: float, largest: float) -> None:
        left, right = map(self.x, stretch(load, self.case.length))
        q0, q1 = load.value, load.value if load.end_value is None else load.end_value
        scale = 12.5 / max(abs(q0), abs(q1), 1e-30) * max(0.6, max(abs(q0), abs(q1)) / largest)
        count = max(1, round((right - left) / 16))
        tops = []
        for i in range(count + 1):
            x, q = left + (right - left) * i / count, q0 + (q1 - q0) * i / count
            tops.append((x, base + scale * abs(q)))
            marks.arrow(self.drawing, *((tops[-1], (x, base)) if q > 0 else ((x, base), tops[-1])), BLUE, 0.45)
        self.drawing.line(tops if q0 * q1 < 0 else [tops[0], tops[-1]], BLUE, 0.7)
        # The arrows give the direction, unless it changes along the load.
        q0, q1 = (q0, q1) if q0 * q1 < 0 else (abs(q0), abs(q1))
        amount: str = self.style.quantity(q1, "kN/m")
        if q0 != q1:
            amount = f"{self.style.value(q0, 'kN/m')} … {amount}"
        self._label(((left + right) / 2, max(tops[0][1], tops[-1][1]) - 1), load, amount)

    def _other_load(self, load: schema.AnyBeamLoad, top: float) -> None:
        style, length = self.style, self.case.length
        if isinstance(load, schema.BeamPointLoad):
            above, on = (self.x(load.at), max(top + 8, 28)), (self.x(load.at), 1.0)
            marks.arrow(self.drawing, *((above, on) if load.value >= 0 else (on, above)), BLUE, self.pen)
            self._label(above, load, style.quantity(abs(load.value), "kN"))
        elif isinstance(load, schema.BeamMoment):
            self._couple(load, load.at, load.value)
        elif isinstance(load, schema.BeamEndMoments):
            self._couple(load, 0.0, load.left)
            self._couple(load, length, -load.right)
        elif isinstance(load, schema.BeamCompression):
            for at, side in zip(stretch(load, length), (-1, 1), strict=True):
                y = -self.depth(at) / 2
                far, near = (self.x(at) + 34 * side, y), (self.x(at) + 6 * side, y)
                marks.arrow(self.drawing, *((far, near) if load.value >= 0 else (near, far)), BLUE, 1.2)
            row = self.axial[at] = self.axial.get(at, -1) + 1
            self._label((far[0] - 20, y + 4 + 10 * row), load, style.quantity(abs(load.value), "kN"), "ne n se s")
        elif isinstance(load, schema.BeamSelfWeight):
            self.legend.add("self-weight acts too")

    def _couple(self, load: schema.AnyBeamLoad, at: float, clockwise: float) -> None:
        if clockwise:
            x, y = self.x(at), -self.depth(at) / 2
            marks.couple(self.drawing, (x, y), clockwise > 0, BLUE, 15)
            self._label((x, y + 15), load, self.style.quantity(abs(clockwise), "kNm"), "n nw ne")

    def _dimensions(self) -> None:
        case = self.case
        spans = {s.at for s in case.supports if (k := freedoms(s))["vertical"] or k["rotation"]}
        others = {*case.hinges, *(s.at for s in case.supports), *(x for piece in self.pieces for x in piece[:2])}
        for item in (*case.loads, *case.continuous_restraints):
            if isinstance(item, schema.Stretch):
                others.update(stretch(item, case.length))
            elif isinstance(item, schema.BeamPointLoad | schema.BeamMoment):
                others.add(item.at)
        chains = [self._chain(places) for places in (spans | others, spans, set())]
        y = self.drawing.box.bottom - 13
        for index, chain in enumerate(chains):
            if chain not in chains[index + 1 :] and len(chain) <= (60 if index else 16):
                unit = " " + self.style.unit("m") if len(chain) <= 9 else ""
                texts = [self.style.value(b - a, "m") + unit for a, b in pairwise(chain)]
                if len(texts) > 9 and len(set(texts)) == 1:
                    chain, texts = chains[-1], [f"{len(texts)} × {texts[0]} {self.style.unit('m')}"]
                marks.dimensions(self.drawing, [self.x(at) for at in chain], y, texts)
                y -= 19

    def _chain(self, places: set[float]) -> Sequence[float]:
        length = self.case.length
        inner = sorted(at for at in places if 1e-6 < at / length < 1 - 1e-6)
        return [0.0, *(b for a, b in pairwise([0.0, *inner]) if not math.isclose(a, b)), length]

    def _key(self, left_out: int) -> None:
        drawing, x, y = self.drawing, LEFT, self.drawing.box.bottom - 9
        self.size = 8.0
        entries = [
            (name, self.style.t(name)) for name in sorted(self.legend, key=lambda n: (n.startswith(("self", "not")), n))
        ]
        if left_out:
            entries.append(("", self.style.t("{} more line loads are not drawn", left_out)))
        for name, text in entries:
            if x + width_of(text, 7) > RIGHT + 20:
                x, y = LEFT, y - 11
            if name.startswith("twist"):
                self._twist_mark((x + 3, y + 2.4), 8, name.endswith("held"))
            elif name.endswith("sideways"):
                self._lateral_mark((x + 3, y + 2.4), name.startswith("held"))
            elif name == "hinge":
                marks.hinge(drawing, (x + 3, y + 2.4))
            elif name.startswith("continuous"):
                drawing.line([(x - 3, y + 2.4), (x + 7, y + 2.4)], RED, 2.2, DASHED)
            drawing.text(x + 10, y, text, size=7, colour=GREY)
            x += width_of(text, 7) + 26
