"""The buckled shape: an oblique view, the section where it moves most, and the paths of both flanges."""

import math
from typing import NamedTuple

import numpy as np

from reports import marks
from reports.charts import Curve, Figure, diagram
from reports.drawing import BLUE, DASHED, GREY, INK, LEFT, SHADE, TINT, WHITE, Drawing, Point
from reports.style import Style
from traglast.beam.buckling import BeamBuckling
from traglast.beam.model import Beam
from traglast.sections import Section

_VIEW_LENGTH, _SECTION_AT = 330.0, 448.0
# How far to the right and up a step away from the viewer is drawn.
_AWAY = (0.5, 0.5)


class _Outline(NamedTuple):
    """The faces' heights above the shear centre and their widths, in m."""

    top: float
    bottom: float
    top_width: float
    bottom_width: float


def _outline(section: Section) -> _Outline:
    # A section of constants alone is drawn as an I of the depth that its radius of gyration suggests.
    h = section.h or (2.4 * math.sqrt(section.Iy / section.A) if section.Iy and section.A else 0.3)
    top = (section.z_top or h / 2) - section.zs
    b = section.b or 0.45 * h
    return _Outline(top, top - h, b, (section.tw or 0.0) if section.shape == "tee" else section.b_bottom or b)


def mode_figures(beam: Beam, buckling: BeamBuckling, style: Style) -> list[Figure]:
    if not buckling.modes:
        return []
    mode = buckling.modes[0]
    x, v, phi = np.array(mode.x), np.array(mode.lateral) / 1e3, np.array(mode.twist)
    places = sorted({at for s in beam.segments for at in (s.start + 1e-9 * (s.end - s.start), s.end)})
    outlines = np.array([_outline(beam.section_at(at)) for at in places])
    faces = np.array([np.interp(x, places, column) for column in outlines.T])
    top, bottom = v + faces[0] * phi, v + faces[1] * phi
    peak = max(top[np.abs(top).argmax()], bottom[np.abs(bottom).argmax()], key=abs) or 1.0
    flanges = [Curve("top face", mode.x, (top / peak).tolist()), Curve("bottom face", mode.x, (bottom / peak).tolist())]
    held = [support.at for support in beam.supports if support.lateral]
    title = style.t("Buckled shape at {}, exaggerated", style.equation("alpha_cr", mode.load_factor))
    plan = "Sideways movement of the top and bottom faces in plan, scaled to 1"
    return [
        Figure("buckled_shape", title, _View(beam, x, v / peak, phi / peak, faces).drawn(style)),
        diagram(style, "mode", plan, flanges, "", supports=held, shaded=0),
    ]


class _View:
    """An oblique view. The section is enlarged against the length, and positive movement is away from the viewer."""

    def __init__(self, beam: Beam, x: np.ndarray, v: np.ndarray, phi: np.ndarray, faces: np.ndarray) -> None:
        self.beam, self.x, self.faces = beam, x, faces
        depth = float((faces[0] - faces[1]).max())
        spans = max(1, len({support.at for support in beam.supports}) - 1)
        self.scale = max(10.0, 38 / spans**0.35) / max(depth, float(faces[2:].max()))
        amplitude = min(0.95 * depth, 0.5 / max(float(np.abs(phi).max()), 1e-12))
        self.v, self.phi = amplitude * v, amplitude * phi

    def across(self, i: int, face: int, side: float, moved: float = 1.0) -> Point:
        """A point of the top (0) or bottom (1) face in the plane of the section; `side` runs from -1 to 1."""
        y, z, turn = side * self.faces[2 + face, i] / 2, self.faces[face, i], moved * self.phi[i]
        c, s = math.cos(turn), math.sin(turn)
        return float(self.scale * (moved * self.v[i] + y * c + z * s)), float(self.scale * (z * c - y * s))

    def seen(self, i: int, face: int, side: float, moved: float = 1.0) -> Point:
        y, z = self.across(i, face, side, moved)
        return LEFT - 14 + _VIEW_LENGTH * float(self.x[i]) / self.beam.length + _AWAY[0] * y, z + _AWAY[1] * y

    def drawn(self, style: Style) -> Drawing:
        drawing = Drawing()
        stations = np.unique(np.linspace(0, len(self.x) - 1, 400).round().astype(int)).tolist()
        ribs = np.unique(np.searchsorted(self.x, np.linspace(0, self.x[-1], 17)).clip(0, len(self.x) - 1)).tolist()
        # From the back to the front: the bottom flange, the web, the top flange.
        for one, other, fill in (((1, 1), (1, -1), SHADE), ((1, 0), (0, 0), TINT), ((0, 1), (0, -1), SHADE)):
            edges = [self.seen(i, *one) for i in stations] + [self.seen(i, *other) for i in reversed(stations)]
            drawing.polygon(edges, fill, INK, 0.6)
            for i in ribs:
                drawing.line([self.seen(i, *one), self.seen(i, *other)], GREY, 0.25)
        drawing.line([self.seen(i, 0, 0, 0) for i in stations], INK, 0.5, DASHED)
        for support in self.beam.supports if len(self.beam.supports) <= 20 else ():
            i = int(np.abs(self.x - support.at).argmin())
            if support.twist:
                drawing.line([self.seen(i, 0, -1), self.seen(i, 1, -1)], INK, 1.4)
            if support.vertical:
                marks.pin(drawing, self.seen(i, 1, -1), size=6)
        self._section(drawing, style)
        drawing.text(LEFT - 14, drawing.box.bottom - 8, style.t("dashed: before buckling"), size=7, colour=GREY)
        return drawing

    def _section(self, drawing: Drawing, style: Style) -> None:
        i = int(np.abs(self.v + self.faces[:2] * self.phi).max(0).argmax())
        corners = ((0, -1), (0, 1), (0, 0), (1, 0), (1, -1), (1, 1))
        shift = _SECTION_AT - 0.5 * self.across(i, 0, 0)[0] - 8
        for moved, colour, width, dash in ((0.0, GREY, 0.6, DASHED), (1.0, BLUE, 1.6, ())):
            points = [self.across(i, face, side, moved) for face, side in corners]
            for part in (points[:2], points[2:4], points[4:]):
                drawing.line([(shift + y, z) for y, z in part], colour, width, dash)
        drawing.circle((shift + float(self.scale * self.v[i]), 0), 1.5, WHITE, BLUE)
        where = style.t("section at {}", style.quantity(float(self.x[i]), "m", 3))
        below = self.scale * float(self.faces[1, i]) - 8
        drawing.label((_SECTION_AT - 4, below), where, "s", needed=True, size=7, colour=GREY)
