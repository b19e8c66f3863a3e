"""Figures of plastic bending: the law, the redistribution, the load-deflection curve and the mechanism."""

from collections.abc import Sequence
from math import inf

import numpy as np

from reports import marks
from reports.charts import Axis, Curve, Figure, Mark, diagram, plot
from reports.drawing import BLUE, DASHED, GREY, INK, LEFT, RIGHT, Drawing, Point
from reports.style import Style
from traglast.beam.model import Beam
from traglast.beam.plastic.records import BeamPlastic, PlasticMechanism, PlasticMomentCurve

_DROP = 30.0
_MOST_CURVES, _MOST_SUPPORTS = 4, 60


def plastic_figures(beam: Beam, block: BeamPlastic, style: Style) -> list[Figure]:
    law = [] if block.law == "hinge" else [law_figure(block, style)]
    return (
        law + path_figures(block, style) + collapse_figures(beam, block, style) + residual_figures(beam, block, style)
    )


def law_figure(block: BeamPlastic, style: Style) -> Figure:
    sections = list({section.hinge_moment: section for section in reversed(block.sections)}.values())[::-1]
    curves = [
        Curve(style.t("at {}", style.quantity(section.start, "m")), section.curvature, section.moment)
        for section in sections[:_MOST_CURVES]
    ]
    first = sections[0]
    points = [Mark(first.curvature[1], first.moment[1], style.equation("M_P", first.elastic_moment, "kNm"))]
    points.append(Mark(first.curvature[-1], first.moment[-1], style.equation("M_F", first.hinge_moment, "kNm")))
    axes = Axis("Curvature", "1/m"), Axis("Moment", "kNm", 1.2 * max(max(curve.y) for curve in curves))
    return plot(style, "plastic_law", "The law: moment against curvature", curves, *axes, points)


def path_figures(block: BeamPlastic, style: Style) -> list[Figure]:
    """Against the load factor, from the held loads on; against the share of those if nothing else acts."""
    path = block.path
    if any(path.load_factor):
        factors, axis = path.load_factor, "Load factor $alpha$"
        first = max(i for i, factor in enumerate(factors) if not factor)
    elif any(path.held_factor) and any(path.deflection):
        factors, axis, first = path.held_factor, "Share of the held loads", 0
    else:
        return []
    factors, deflections = factors[first:], [abs(value) for value in path.deflection[first:]]
    if min(path.deflection[first:]) < 0 < max(path.deflection[first:]):
        deflections = path.deflection[first:]
    figures = [_redistribution(block, style, factors, first, axis)] if path.moments else []
    points = [Mark(float(np.interp(f, factors, deflections)), f, text) for f, text in _events(block, style)]
    title = style.t("Load against the deflection at {}", style.quantity(path.deflection_at, "m"))
    axes = Axis("Deflection", "mm"), Axis(axis, most=1.2 * factors[-1])
    return [*figures, plot(style, "load_deflection", title, [Curve("Load", deflections, factors)], *axes, points)]


def _events(block: BeamPlastic, style: Style) -> list[tuple[float, str]]:
    """Of events at one factor, the last in the list is named."""
    named = [(block.elastic_limit_factor, "elastic limit: {}"), (block.first_hinge_factor, "first hinge: {}")]
    named.append((block.collapse_factor, "collapse: {}"))
    events = {f"{factor:.6g}": (factor, style.t(text, style.number(factor))) for factor, text in named if factor}
    given = [(1.0, style.t("given load"))] if block.given and block.path.load_factor[-1] > 1 else []
    return [*reversed(events.values()), *given]


def _telling_curves(block: BeamPlastic) -> list[PlasticMomentCurve]:
    """The mechanism's moments first, then the largest; of curves that coincide, one."""
    turning = {hinge.at for hinge in block.hinges if hinge.in_mechanism}
    chosen: list[PlasticMomentCurve] = []
    for curve in sorted(
        block.path.moments, key=lambda curve: (curve.at not in turning, -round(abs(curve.moment[-1]), 3))
    ):
        if len(chosen) < _MOST_CURVES and not any(np.allclose(curve.moment, c.moment, 1e-4, 1e-6) for c in chosen):
            chosen.append(curve)
    return chosen


def _redistribution(block: BeamPlastic, style: Style, factors: Sequence[float], first: int, axis: str) -> Figure:
    curves, elastic, formed = [], [], []
    for curve in _telling_curves(block):
        sign, at = -1 if curve.moment[-1] < 0 else 1, style.quantity(curve.at, "m")
        name = style.t("support at {}" if curve.place == "support" else "span at {}", at)
        moments = [sign * value for value in curve.moment[first:]]
        curves.append(Curve(style.join([name, style.t("hogging") if sign < 0 else ""]), factors, moments))
        straight = [sign * curve.elastic_moment[i] for i in (first, -1)]
        elastic.append(Curve(style.t("elastic, at {}", at), [factors[0], factors[-1]], straight))
        formed += [
            (hinge.load_factor, float(np.interp(hinge.load_factor, factors, moments)), hinge.order)
            for hinge in block.hinges
            if hinge.at == curve.at and hinge.load_factor and hinge.moment * sign > 0
        ]
    top = 1.25 * max(max(curve.y) for curve in curves)
    curves += [line for line in elastic if line.y[0] < top] if len(curves) <= 2 else []
    points = _hinge_marks(formed, factors[-1], top, style)
    title = "Redistribution: support and span moments against the load"
    return plot(style, "redistribution", title, curves, Axis(axis), Axis("Moment", "kNm", top or None), points)


def _hinge_marks(formed: list[tuple[float, float, int]], width: float, height: float, style: Style) -> list[Mark]:
    """Hinges too close together for a label each share one, which names them from left to right."""
    groups: list[list[tuple[float, float, int]]] = []
    for x, y, order in sorted(formed):
        near = (group for group in groups if x - group[-1][0] < 0.12 * width and abs(y - group[-1][1]) < 0.08 * height)
        if (group := next(near, None)) is None:
            groups.append(group := [])
        group.append((x, y, order))
    points = []
    for group in groups:
        orders = list(dict.fromkeys(str(order) for *_, order in group))
        text = style.t("hinges {}" if len(orders) > 1 else "hinge {}", ", ".join(orders))
        points += [Mark(*group[0][:2], text), *(Mark(x, y, "") for x, y, _ in group[1:])]
    return points


def _supports(beam: Beam) -> list[float]:
    return [support.at for support in beam.supports if support.vertical]


def collapse_figures(beam: Beam, block: BeamPlastic, style: Style) -> list[Figure]:
    if not (block.mechanism and block.collapse):
        return []
    curves, title = [Curve("Moment", block.x, block.collapse.moment)], "Bending moment at collapse"
    moments = diagram(style, "collapse_moment", title, curves, "kNm", downward=True, supports=_supports(beam))
    return [_mechanism(beam, block, block.mechanism, style), moments]


def _mechanism(beam: Beam, block: BeamPlastic, mechanism: PlasticMechanism, style: Style) -> Figure:
    def place(x: float) -> Point:
        return LEFT + (RIGHT - LEFT) * x / beam.length, -_DROP * float(
            np.interp(x, mechanism.x, mechanism.displacement)
        )

    drawing = Drawing()
    drawing.line([(LEFT, 0), (RIGHT, 0)], GREY, 0.5, DASHED)
    for support in beam.supports if len(beam.supports) <= _MOST_SUPPORTS else ():
        at = (place(support.at)[0], 0.0)
        if support.rotation == inf and support.at in (0, beam.length):
            marks.ground(drawing, at, 90 if support.at else -90)
        elif support.vertical:
            (marks.pin if support.vertical == inf else marks.spring)(drawing, at)
    drawing.line([place(x) for x in mechanism.x], BLUE, 1.6)
    for x in beam.hinges:
        marks.hinge(drawing, place(x))
    others = [hinge.at for hinge in block.hinges if not hinge.in_mechanism and hinge.closing_factor is None]
    for x in others:
        drawing.circle(place(x), 2.0, GREY, GREY)
    for x in mechanism.hinges:
        drawing.circle(place(x), 3.0, INK)
    for i, (x, rotation) in enumerate(zip(mechanism.hinges, mechanism.rotations, strict=True)):
        text = style.join([style.quantity(x, "m"), style.equation("theta", rotation, "", 3)])
        drawing.label(place(x), text, "s se sw n" if place(x)[1] < -1 else "n ne nw", needed=i < 8, gap=6)
    caption = style.t(
        "The mechanism, with its hinges' rotations for a largest displacement of {}", style.quantity(1, "m")
    )
    return Figure("mechanism", style.join([caption, style.t("Grey: other hinges") if others else ""], ". "), drawing)


def residual_figures(beam: Beam, block: BeamPlastic, style: Style) -> list[Figure]:
    given, residual = block.given, block.residual
    if not (given and residual and given.yielded):
        return []
    return [
        diagram(
            style,
            f"plastic_{name}",
            title,
            [
                Curve(label, block.x, getattr(state, name))
                for label, state in (("given load", given), ("unloaded", residual))
            ],
            unit,
            downward=True,
            supports=_supports(beam),
            shaded=2,
        )
        for name, title, unit in (
            ("moment", "Bending moment under the given load, and residual moment", "kNm"),
            ("deflection", "Deflection under the given load, and permanent deflection", "mm"),
        )
    ]
