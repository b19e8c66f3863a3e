"""The frame displaced: under its loads, in its modes, and as Palotás's chain of elastic joints."""

import math
from collections.abc import Iterable, Mapping, Sequence

from reports import marks
from reports.charts import Figure
from reports.drawing import BLUE, DOTTED, GREY, RULE, Drawing, Point
from reports.frame.structure import draw_frame
from reports.frame.view import View, shifted
from reports.style import Style
from traglast.frame.buckling_block import FrameMode
from traglast.frame.elastic_joints import ElasticJoints
from traglast.frame.statics_block import FrameStatics

# By member, triples of a share of its length and the displacements there.
_Shape = Mapping[str, Iterable[tuple[float, float, float]]]


def _amplitude(view: View, sway: bool) -> float:
    """A sway moves whole storeys, and so may be drawn larger than a member's bow."""
    return 22.0 if sway and view.crowded else max(3.0, min(20.0, 0.25 * view.room))


def _at_rest(view: View) -> Drawing:
    drawing = Drawing()
    draw_frame(drawing, view, 0.6, *((RULE, ()) if view.crowded else (GREY, DOTTED)))
    return drawing


def _displaced(view: View, shape: _Shape, scale: float) -> Drawing:
    drawing = _at_rest(view)
    for id, bar in view.bars.items():
        drawing.line(
            [shifted(bar.at(s), (ux, uy), scale) for s, ux, uy in shape[id]], BLUE, max(0.5, 1.3 * view.detail)
        )
    return drawing


def deflection_figure(view: View, style: Style, statics: FrameStatics, order: str) -> Figure:
    shape = {
        id: [(x / m.x[-1], ux, uy) for x, ux, uy in zip(m.x, m.ux, m.uy, strict=True)]
        for id, m in statics.members.items()
    }
    id, (share, ux, uy) = max(((id, p) for id in shape for p in shape[id]), key=lambda found: math.hypot(*found[1][1:]))
    largest = math.hypot(ux, uy)
    scale = _amplitude(view, abs(ux) > abs(uy)) / largest if largest else 0.0
    drawing, at = _displaced(view, shape, scale), shifted(view.bars[id].at(share), (ux, uy), scale)
    drawing.circle(at, 1.4, BLUE, None)
    drawing.label(at, style.quantity(largest, "mm", 3), needed=True, bold=True)
    return Figure("deflection", style.join([style.t("Displacements, exaggerated"), order]), drawing)


def mode_figure(view: View, style: Style, rank: int, mode: FrameMode) -> Figure:
    shape = {
        id: [(i / (len(ux) - 1), *move) for i, move in enumerate(zip(ux, mode.uy[id], strict=True))]
        for id, ux in mode.ux.items()
    }
    factor = style.equation("alpha_cr", mode.load_factor)
    caption = style.t("Buckling mode {}: {}, {}", rank, factor, sway_text(mode.sway, style))
    id = "buckled_shape" if rank == 1 else f"buckled_shape_{rank}"
    return Figure(id, caption, _displaced(view, shape, _amplitude(view, mode.sway)))


def sway_text(sway: bool | None, style: Style) -> str:
    return style.t("with sway" if sway else "without sway")


def joints_figure(view: View, style: Style, joints: ElasticJoints) -> Figure:
    drawing, scale = _at_rest(view), _amplitude(view, bool(joints.sway))
    moves = zip(joints.x, joints.y, joints.ux, joints.uy, strict=True)
    places: Sequence[Point] = [shifted(view.place(x, y), (ux, uy), scale) for x, y, ux, uy in moves]
    for start, end in joints.chords:
        drawing.line([places[start], places[end]], BLUE, max(0.5, 1.3 * view.detail))
    for at in places if view.room > 6 else ():
        marks.hinge(drawing, at, min(3.2, view.room / 8))
        if not view.crowded:
            drawing.circle(at, 1.2, BLUE, None)
    caption = style.t("Palotás's elastic joints and the chords between them, {}", sway_text(joints.sway, style))
    return Figure("elastic_joints", caption, drawing)
