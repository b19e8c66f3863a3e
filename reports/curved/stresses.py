"""Stresses along a curved girder, and over its critical section with the share of warping."""

from collections.abc import Sequence

from reports.charts import Curve, Figure, diagram
from reports.curved.inputs import AT
from reports.curved.statics import POSITION, acts, supports_of, wheels_stand
from reports.document import Document
from reports.drawing import BLUE, GREY, INK, RED, SHADE, TINT, WHITE, WIDTH, Drawing, Path
from reports.style import Style
from reports.tables import Column
from traglast.curved.model import Girder
from traglast.curved.result import CurvedResult, PointStress, SectionStresses
from traglast.sections import Section, outline

_CURVES = {
    "von_mises": "Von Mises stress $sigma_v$",
    "normal": "Normal stress $sigma$",
    "warping": "Warping stress $sigma_w$",
    "shear": "Shear stress $tau$",
}
_PANELS = {"bending": "bending, $sigma_M$", "warping": "warping, $sigma_w$", "normal": "sum, $sigma$"}
_SYMBOLS = {
    "bending": "$sigma_M$",
    "warping": "$sigma_w$",
    "normal": "$sigma$",
    "shear_from_force": "$tau_V$",
    "shear_from_warping": "$tau_w$",
    "shear_from_st_venant": "$tau_t$",
    "shear": "$tau$",
    "von_mises": "$sigma_v$",
}
# In points: the largest ordinate, and how far its base line stays off the face.
_ORDINATE, _CLEAR = 15.0, 20.0


def _governing(found: SectionStresses) -> PointStress:
    return max(found.points, key=lambda point: round(point.von_mises, 6))


def largest_stress(result: CurvedResult, style: Style) -> list[tuple[str, str]]:
    if not result.stresses or not (point := _governing(result.stresses.critical)).von_mises:
        return []
    where = style.t("at {}", style.quantity(result.stresses.critical.at, "m"))
    total = style.join([style.equation("sigma_v", point.von_mises, "N/mm2"), where], " ")
    share = style.t("of which warping {}", style.equation("sigma_w", abs(point.warping), "N/mm2"))
    return [("Governing stress", style.join([total, share if point.warping else ""]))]


def _faces(points: Sequence[PointStress]) -> list[list[PointStress]]:
    """The points of the top face and of the bottom face, from left to right."""
    levels = (pick(point.z for point in points) for pick in (max, min))
    return [sorted((p for p in points if abs(p.z - level) < 1e-6), key=lambda p: p.y) for level in levels]


def _listed(found: SectionStresses) -> list[PointStress]:
    """The governing point, the corners, and where each kind of stress is largest."""
    points = [_governing(found), *(face[end] for face in _faces(found.points) for end in (0, -1))]
    for name in _SYMBOLS:
        most = max(found.points, key=lambda point: abs(getattr(point, name)))
        if abs(getattr(most, name)) > 1.0001 * max(abs(getattr(point, name)) for point in points):
            points.append(most)
    return list(dict.fromkeys(points))


def _over_the_section(section: Section, found: SectionStresses, style: Style) -> Figure:
    rings = [[(1e3 * y, 1e3 * z) for y, z in ring] for ring in outline(section)]
    extent = Path([point for ring in rings for point in ring]).box
    scale = min(80 / extent.height, 64 / extent.width)
    names = list(_PANELS) if acts([point.warping for point in found.points]) else ["normal"]
    largest = max(abs(getattr(point, name)) for point in found.points for name in names) or 1.0
    drawing, titles = Drawing(), [*(_PANELS[name] if len(names) > 1 else _CURVES[name] for name in names)]
    middles = [WIDTH / 2 + WIDTH / 4 * (i - len(names) / 2) for i in range(len(names) + 1)]
    origins = [middle - scale * (extent.left + extent.right) / 2 for middle in middles]
    for x in origins:
        for index, ring in enumerate(rings):
            hole = index and section.shape in ("rhs", "chs")
            drawing.polygon([(x + scale * y, scale * z) for y, z in ring], WHITE if hole else SHADE, INK, 0.5)
    for name, x in zip(names, origins, strict=False):
        for face, side in zip(_faces(found.points), (1, -1), strict=True):
            values = [(x + scale * point.y, getattr(point, name)) for point in face]
            _ordinates(drawing, values, scale * face[0].z + side * _CLEAR, side * _ORDINATE / largest, style)
    places = [(origins[-1] + scale * point.y, scale * point.z) for point in _listed(found)]
    for index, at in enumerate(places):
        drawing.circle(at, 1.4 if index else 2.2, INK if index else RED, None)
    for index, at in enumerate(places):
        sides = (("sw s w", "nw n w"), ("se s e sw", "ne n e nw"))[at[0] >= middles[-1]][at[1] > 0]
        drawing.label(at, str(index + 1), sides, needed=True, bold=not index, colour=INK if index else RED)
    y = drawing.box.bottom - 9
    for middle, title in zip(middles, [*titles, "points of the table"], strict=True):
        drawing.text(middle, y, style.t(title), "middle", colour=GREY)
    caption = "Normal stress on the top and bottom faces at {}, seen along the girder; tension is drawn outward [{}]"
    return Figure("section_stresses", style.t(caption, style.quantity(found.at, "m"), style.unit("N/mm2")), drawing)


def _ordinates(drawing: Drawing, values: list[tuple[float, float]], base: float, scale: float, style: Style) -> None:
    """The stress along one face. A face of one point gets a single stroke."""
    tips = [(x, base + scale * value) for x, value in values]
    drawing.polygon([(tips[0][0], base), *tips, (tips[-1][0], base)], TINT, BLUE, 0.7)
    drawing.line([(tips[0][0] - 2, base), (tips[-1][0] + 2, base)], INK, 0.5)
    for end, side in ((-1, "e"), (0, "w"))[: 1 + (abs(values[0][1] - values[-1][1]) > 1e-6)]:
        drawing.label(tips[end], style.value(values[end][1], "N/mm2", 3), side, needed=True, size=7)


def stress_figures(girder: Girder, result: CurvedResult, style: Style) -> list[Figure]:
    stresses = result.stresses
    if not stresses or not stresses.largest["von_mises"].value:
        return []
    curves = [Curve(title, stresses.x, y) for name, title in _CURVES.items() if acts(y := stresses.diagrams[name])]
    title, supports = "Largest stresses of each section", supports_of(result.statics)
    return [
        diagram(style, "stresses", title, curves, "N/mm2", supports=supports, position=POSITION),
        _over_the_section(girder.arcs[stresses.critical.arc].section, stresses.critical, style),
    ]


def write_stresses(doc: Document, girder: Girder, result: CurvedResult) -> None:
    style, stresses = doc.style, result.stresses
    if not stresses or not (figures := stress_figures(girder, result, style)):
        return
    doc.heading("Stresses")
    if result.statics.wheels_at:
        doc.paragraph(wheels_stand(result.statics, style), keep=True)
    if doc.full:
        doc.figure(figures[0])
        rows = [(style.t(_CURVES[name]), found.value, found.at) for name, found in stresses.largest.items()]
        doc.table([Column("Quantity"), Column("Greatest", "N/mm2"), AT], (row for row in rows if row[1] > 1e-9))
        doc.subheading("The critical section")
    doc.figure(figures[1])
    _write_points(doc, Column("Point"), [(str(i), p) for i, p in enumerate(_listed(stresses.critical), 1)], {0})
    text = "Stresses in {}. Point 1 governs. The shear stress $tau$ comes from $V$, $T_w$ and $T_t$."
    doc.remark(style.t(text, style.unit("N/mm2")))
    if stresses.probes and doc.full:
        doc.label("The governing point at each chosen position")
        _write_points(doc, AT, [(found.at, _governing(found)) for found in stresses.probes], set())


def _write_points(
    doc: Document, first: Column, points: Sequence[tuple[str | float, PointStress]], bold: set[int]
) -> None:
    """The stresses go without their unit, for which the headings have no room."""
    style = doc.style
    names = [name for name in _SYMBOLS if acts([getattr(point, name) for _, point in points])]
    decimals = 1 if style.options.units != "US" else 2
    doc.table(
        [first, Column("$y$", "mm"), Column("$z$", "mm"), *(Column(_SYMBOLS[name], right=True) for name in names)],
        (
            (head, p.y, p.z, *(style.fixed(style.convert(getattr(p, name), "N/mm2"), decimals) for name in names))
            for head, p in points
        ),
        bold,
    )
