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
from traglast.beam.model import Beam
from traglast.sections import Section

# On the paper: where the beam starts, the way from there to its far end, and a unit step sideways.
_START, _ALONG, _SIDEWAYS = (70.0, 0.0), (255.0, 78.0), (0.86, -0.42)
_SECTION_AT = (424.0, 36.0)
# From the back to the front: the bottom flange, the web and the top flange, each by its two edges.
_PLATES = (((1, -1), (1, 1), SHADE), ((1, 0), (0, 0), WHITE), ((0, -1), (0, 1), SHADE))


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
    title = style.t(
        "Buckled shape at {}, exaggerated. Dashed: before buckling", style.equation("alpha_cr", mode.load_factor)
    )
    plan = "Sideways movement of the top and bottom faces in plan, scaled to 1"
    figures = [
        Figure("buckled_shape", title, _View(beam, x, v / peak, phi / peak, faces).drawn(style)),
        diagram(style, "mode", plan, flanges, "", downward=True, supports=held, shaded=0),
    ]
    if mode.kind != "flexural":
        twist = Curve("Twist", mode.x, (phi * np.sign(peak) / np.abs(phi).max()).tolist())
        forks = [support.at for support in beam.supports if support.twist]
        figures.append(diagram(style, "mode_twist", "Twist $phi$, scaled to 1", [twist], "", supports=forks, shaded=0))
    return figures


class _View:
    """A view along the beam from above. The section is enlarged against the length."""

    def __init__(self, beam: Beam, x: np.ndarray, v: np.ndarray, phi: np.ndarray, faces: np.ndarray) -> None:
        self.beam, self.x, self.faces = beam, x, faces
        depth = float((faces[0] - faces[1]).max())
        spans = max(1, len({support.at for support in beam.supports if support.vertical}) - 1)
        self.scale = max(14.0, 50 / spans**0.25) / max(depth, float(faces[2:].max()))
        amplitude = min(0.8 * depth, 0.5 / max(float(np.abs(phi).max()), 1e-12))
        self.v, self.phi = amplitude * v, amplitude * phi

    def across(self, i: int, face: int, side: float, moved: float = 1.0) -> Point:
        """A point of the top (0) or bottom (1) face in the plane of the section; `side` runs from -1 to 1."""
        y, z, turn = side * self.faces[2 + face, i] / 2, self.faces[face, i], moved * self.phi[i]
        c, s = math.cos(turn), math.sin(turn)
        return float(self.scale * (moved * self.v[i] + y * c + z * s)), float(self.scale * (z * c - y * s))

    def seen(self, i: int, face: int, side: float, moved: float = 1.0) -> Point:
        (y, z), share = self.across(i, face, side, moved), float(self.x[i]) / self.beam.length
        return _START[0] + share * _ALONG[0] + y * _SIDEWAYS[0], _START[1] + share * _ALONG[1] + y * _SIDEWAYS[1] + z

    def drawn(self, style: Style) -> Drawing:
        drawing, last = Drawing(), len(self.x) - 1
        supports = self.beam.supports if len(self.beam.supports) <= 20 else ()
        held = [(support, int(np.abs(self.x - support.at).argmin())) for support in supports]
        for support, i in held:
            if support.vertical:
                marks.pin(drawing, self.seen(i, 1, 0.4), size=9)
        cuts = np.searchsorted(self.x, np.linspace(0, self.x[-1], 17 if len(self.x) < 150 else 49)).clip(0, last)
        for near, far in reversed(list(pairwise(np.unique([0, *cuts, last]).tolist()))):
            stations = [*range(near, far, max(1, (far - near) // 6)), far]
            for one, other, fill in _PLATES:
                edges = [self.seen(i, *one) for i in stations], [self.seen(i, *other) for i in reversed(stations)]
                drawing.polygon(edges[0] + edges[1], fill, GREY, 0.25)
                for edge in edges:
                    drawing.line(edge, INK, 0.6)
        for one, other, _ in _PLATES:
            drawing.line([self.seen(0, *one), self.seen(0, *other)], INK, 1.4)
        drawing.line([self.seen(i, 0, 0, 0) for i in (*np.unique(cuts).tolist(), last)], INK, 0.5, DASHED)
        self._section(drawing, style)
        return drawing

    def _section(self, drawing: Drawing, style: Style) -> None:
        i = int(np.abs(self.v + self.faces[:2] * self.phi).max(0).argmax())
        larger = 50 / (self.scale * float(max(self.faces[0, i] - self.faces[1, i], *self.faces[2:, i])))
        left, up = _SECTION_AT[0] - 0.5 * larger * self.across(i, 0, 0)[0], _SECTION_AT[1]
        for moved, colour, width, dash in ((0.0, GREY, 0.6, DASHED), (1.0, BLUE, 1.6, ())):
            for plate in _PLATES:
                ends = [self.across(i, *edge, moved) for edge in plate[:2]]
                drawing.line([(left + larger * y, up + larger * z) for y, z in ends], colour, width, dash)
        drawing.circle((left + larger * float(self.scale * self.v[i]), up), 1.5, WHITE, BLUE)
        below = (_SECTION_AT[0], up + larger * self.scale * float(self.faces[1, i]) - 10)
        where = style.t("section at {}", style.quantity(float(self.x[i]), "m", 3))
        drawing.label(below, where, "s", needed=True, size=7, colour=GREY)
