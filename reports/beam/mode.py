"""The buckled shape: an oblique view, the section where it moves most, and the paths of both flanges."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reports import marks
from reports.charts import Curve, Figure, diagram
from reports.drawing import BLUE, DASHED, GREY, INK, SHADE, WHITE, Drawing, Point
from reports.style import Style
from traglast.beam.buckling import BeamBuckling
from traglast.beam.combining import span_ends
from traglast.beam.model import Beam
from traglast.beam.statics import Array
from traglast.case.fields import FIXED
from traglast.sections import Section

# On the paper: where the beam starts, the way from there to its far end, and a unit step sideways.
_START, _ALONG, _SIDEWAYS = (70.0, 0.0), (255.0, 78.0), (0.86, -0.42)
_SECTION_AT = (424.0, 36.0)
_MOST_SPANS = 3

# A plate runs between two edges, each on the top (0) or bottom (1) face and from -1 to 1 across it.
_BOTTOM, _TOP = ((1, -1), (1, 1), SHADE), ((0, -1), (0, 1), SHADE)
_WEBS = {side: ((1, side), (0, side), WHITE) for side in (-1, 0, 1)}
# From the back to the front.
_OPEN, _BOX = (_BOTTOM, _WEBS[0], _TOP), (_WEBS[-1], _BOTTOM, _WEBS[1], _TOP)
_PLATES = {"channel": (_WEBS[-1], _BOTTOM, _TOP), "rhs": _BOX, "chs": _BOX, "rectangle": _BOX}


class _Outline(NamedTuple):
    """The faces' heights above the shear centre, their widths, and how far their middle is beside it, in m."""

    top: float
    bottom: float
    top_width: float
    bottom_width: float
    beside: float


def _outline(section: Section) -> _Outline:
    # A section of constants alone is drawn as an I of the depth that its radius of gyration suggests.
    h = section.h or (2.4 * math.sqrt(section.Iy / section.A) if section.Iy and section.A else 0.3)
    top, b = (section.z_top or h / 2) - section.zs, section.b or 0.45 * h
    below = (section.tw or 0.0) if section.shape == "tee" else section.b_bottom or b
    beside = b / 2 - (section.y_left or 0.0) - section.ys if section.shape == "channel" else 0.0
    return _Outline(top, top - h, b, below, beside)


def mode_figures(beam: Beam, buckling: BeamBuckling, style: Style) -> list[Figure]:
    if not buckling.modes:
        return []
    mode = buckling.modes[0]
    x, v, phi = np.array(mode.x), np.array(mode.lateral) / 1e3, np.array(mode.twist)
    places = sorted({at for s in beam.segments for at in (s.start + 1e-9 * (s.end - s.start), s.end)})
    outlines = np.array([_outline(beam.section_at(at)) for at in places])
    faces = np.array([np.interp(x, places, column) for column in outlines.T])
    moved = v + faces[:2] * phi
    peak = float(moved.flat[np.abs(moved).argmax()]) or 1.0
    top, bottom = (moved / peak).tolist()
    flanges = [Curve("top face", mode.x, top), Curve("bottom face", mode.x, bottom)]
    held = [support.at for support in beam.supports if support.lateral]
    plan = "Sideways movement of the top and bottom faces in plan, scaled to 1"
    figures = [
        _View(beam, x, v / peak, phi / peak, faces).figure(mode.load_factor, style),
        diagram(style, "mode", plan, flanges, "", downward=True, supports=held, shaded=0),
    ]
    if mode.kind != "flexural" and phi.any():
        twist = Curve("Twist", mode.x, (phi * np.sign(peak) / np.abs(phi).max()).tolist())
        forks = [support.at for support in beam.supports if support.twist]
        figures.append(diagram(style, "mode_twist", "Twist $phi$, scaled to 1", [twist], "", supports=forks, shaded=0))
    return figures


class _View:
    """A view along the beam from above; of many spans, those that move most. The section is enlarged."""

    def __init__(self, beam: Beam, x: Array, v: Array, phi: Array, faces: Array) -> None:
        ends, at = span_ends(beam), x[np.abs(v + faces[:2] * phi).max(0).argmax()]
        first = max(0, min(int(np.searchsorted(ends, at)) - 2, len(ends) - 1 - _MOST_SPANS))
        ends = ends[first : first + _MOST_SPANS + 1]
        shown = slice(max(0, int(np.searchsorted(x, ends[0], "right")) - 1), int(np.searchsorted(x, ends[-1])) + 1)
        self.beam, self.x, self.faces = beam, x[shown], faces[:, shown]
        self.plates = _PLATES.get(beam.section_at(float(at)).shape or "", _OPEN)
        size = float(max((self.faces[0] - self.faces[1]).max(), self.faces[2:4].max()))
        self.scale = 50 / (len(ends) - 1) ** 0.25 / size
        amplitude = min(0.8 * size, 0.5 / max(float(np.abs(phi).max()), 1e-12))
        self.v, self.phi = amplitude * v[shown], amplitude * phi[shown]

    def across(self, i: int, face: int, side: float, moved: float = 1.0) -> Point:
        """A point of a face in the plane of the section."""
        y, z = self.faces[4, i] + side * self.faces[2 + face, i] / 2, self.faces[face, i]
        c, s = math.cos(moved * self.phi[i]), math.sin(moved * self.phi[i])
        return float(self.scale * (moved * self.v[i] + y * c + z * s)), float(self.scale * (z * c - y * s))

    def seen(self, i: int, face: int, side: float, moved: float = 1.0) -> Point:
        (y, z), share = self.across(i, face, side, moved), float((self.x[i] - self.x[0]) / (self.x[-1] - self.x[0]))
        return _START[0] + share * _ALONG[0] + y * _SIDEWAYS[0], _START[1] + share * _ALONG[1] + y * _SIDEWAYS[1] + z

    def figure(self, factor: float, style: Style) -> Figure:
        drawing = Drawing()
        self._supports(drawing)
        self._plates(drawing)
        self._section(drawing, style)
        title = style.t("Buckled shape at {}, exaggerated. Dashed: before buckling", style.equation("alpha_cr", factor))
        if self.x[-1] - self.x[0] < 0.999 * self.beam.length:
            part = style.t("Shown from {} to {}", *(style.quantity(float(at), "m") for at in self.x[[0, -1]]))
            title = style.join([title, part], ". ")
        return Figure("buckled_shape", title, drawing)

    def _supports(self, drawing: Drawing) -> None:
        for support in self.beam.supports:
            if support.vertical and self.x[0] <= support.at <= self.x[-1]:
                i = int(np.abs(self.x - support.at).argmin())
                if support.rotation == FIXED:
                    marks.ground(drawing, self.seen(i, 1, 0), math.degrees(math.atan2(*_SIDEWAYS[::-1])), 18)
                else:
                    marks.pin(drawing, self.seen(i, 1, 0.4), size=9)

    def _plates(self, drawing: Drawing) -> None:
        last = len(self.x) - 1
        wanted = np.linspace(self.x[0], self.x[-1], 17 if last < 100 else 37)
        cuts = np.unique([0, *np.searchsorted(self.x, wanted).clip(0, last), last]).tolist()
        for near, far in reversed(list(pairwise(cuts))):
            stations = [*range(near, far, max(1, (far - near) // 6)), far]
            for one, other, fill in self.plates:
                edges = [self.seen(i, *one) for i in stations], [self.seen(i, *other) for i in reversed(stations)]
                drawing.polygon(edges[0] + edges[1], fill, GREY, 0.25)
                for edge in edges:
                    drawing.line(edge, INK, 0.6)
        for one, other, _ in self.plates:
            drawing.line([self.seen(0, *one), self.seen(0, *other)], INK, 1.4)
        drawing.line([self.seen(i, 0, 0, 0) for i in cuts], INK, 0.5, DASHED)

    def _section(self, drawing: Drawing, style: Style) -> None:
        i = int(np.abs(self.v + self.faces[:2] * self.phi).max(0).argmax())
        larger = 50 / (self.scale * float(max(self.faces[0, i] - self.faces[1, i], *self.faces[2:4, i])))
        left, up = _SECTION_AT[0] - 0.5 * larger * self.across(i, 0, 0)[0], _SECTION_AT[1]
        for moved, colour, width, dash in ((0.0, GREY, 0.6, DASHED), (1.0, BLUE, 1.6, ())):
            for plate in self.plates:
                ends = [self.across(i, *edge, moved) for edge in plate[:2]]
                drawing.line([(left + larger * y, up + larger * z) for y, z in ends], colour, width, dash)
        drawing.circle((left + larger * float(self.scale * self.v[i]), up), 1.5, WHITE, BLUE)
        below = (_SECTION_AT[0], up + larger * self.scale * float(self.faces[1, i]) - 10)
        where = style.t("section at {}, simplified", style.quantity(float(self.x[i]), "m"))
        drawing.label(below, where, "s", needed=True, size=7, colour=GREY)
