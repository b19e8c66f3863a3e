"""A curved girder's inputs, as the engineer gave them."""

from collections.abc import Mapping
from math import degrees, inf

from reports import marks
from reports.beam.sketch import height_text
from reports.charts import Figure
from reports.curved.layout import Layout, amount
from reports.curved.sketch import sketch
from reports.document import Document
from reports.drawing import BLUE, CHAIN, DASHED, GREY, INK, SHADE, Drawing, arc
from reports.sections import material_name, section_name, write_materials, write_sections
from reports.style import EXACT, Style
from reports.tables import Cell, Column
from traglast.case import curved as schema
from traglast.curved.build import build, load_height
from traglast.curved.model import Girder, LineLoad
from traglast.curved.result import CurvedResult
from traglast.curved.stability import can_buckle

# In the order of a support's fields. The last two act in the buckling check only.
_FREEDOMS = (
    ("Vertical", "kN/m"),
    ("Rotation", "kNm/rad"),
    ("Twist", "kNm/rad"),
    ("Warping", "kNm3/rad"),
    ("Lateral", "kN/m"),
    ("Lateral rotation", "kNm/rad"),
)
NUMBER, AT = Column("No."), Column("At", "m")
_Vertical = schema.CurvedPointLoad | schema.CurvedDistributedLoad | schema.CurvedWheels


def describe(case: schema.CurvedCase, style: Style) -> str:
    girder = build(case)
    length, first = style.quantity(girder.length, "m"), girder.arcs[0]
    if girder.closed:
        form = style.t("Ring, {} round", length)
    elif not any(part.curvature for part in girder.arcs):
        form = style.t("Straight girder with warping torsion, {} long", length)
    elif len(girder.arcs) == 1:
        angle = style.quantity(degrees(abs(first.curvature) * girder.length), "deg")
        form = style.t("Arc of {} and radius {}, {} long", angle, style.quantity(1 / abs(first.curvature), "m"), length)
    else:
        form = style.t("Girder curved in plan, {} long", length)
    names = list(dict.fromkeys(section_name(part.section, style) for part in girder.arcs))
    sections = style.join(names) if len(names) <= 3 else style.t("{} different sections", len(names))
    return style.join([form, sections, material_name(first.material, style)], " · ")


def write_inputs(doc: Document, case: schema.CurvedCase, result: CurvedResult) -> None:
    girder, style = build(case), doc.style
    doc.subheading("System")
    if doc.full:
        doc.figure(Figure("sketch", style.t("Plan with supports and loads; the axis is to scale"), sketch(case, style)))
        doc.figure(Figure("signs", style.t("Axes and positive directions"), _signs(style)))
    doc.facts(_facts(case, girder, style))
    _arcs(doc, girder, result)
    doc.subheading("Section and material")
    write_sections(doc, (part.section for part in girder.arcs))
    write_materials(doc, (part.material for part in girder.arcs))
    _supports(doc, case, girder)
    if case.loads:
        doc.subheading("Loads")
        write_loads(doc, case, girder)
        doc.remark(_about_loads(case, girder, style))


def _facts(case: schema.CurvedCase, girder: Girder, style: Style) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = [
        ("Length of the axis", style.quantity(girder.length, "m", 5)),
        ("Ends joined to a ring", style.t("yes") if girder.closed else ""),
        ("Hinges at", style.join((style.quantity(s, "m", 5) for s in girder.hinges), "; ")),
        ("Twist limit", style.quantity(degrees(case.twist_limit), "deg", 5) if case.twist_limit else ""),
    ]
    if case.inelastic:
        rows.append(("Inelastic reduction", style.word(case.inelastic.method)))
        rows.append(("Required safety", style.equation("nu", case.inelastic.required_safety, digits=EXACT)))
    return rows


def _arcs(doc: Document, girder: Girder, result: CurvedResult) -> None:
    columns = [NUMBER, Column("From", "m"), Column("To", "m"), Column("$R$", "m", exact=True), Column("Angle", "deg")]
    columns += [Column("Section"), Column("$l_w$", "m"), *map(Column, ("$kappa$", "$lambda$", "$d$"))]
    rows = [
        (
            *(str(number), a.start, a.end, a.radius, degrees(a.angle) or None, section_name(part.section, doc.style)),
            *(a.decay_length or None, a.kappa, a.lambda_, a.d),
        )
        for number, (a, part) in enumerate(zip(result.arcs, girder.arcs, strict=True), 1)
    ]
    doc.table(columns, rows)
    if any(a.decay_length for a in result.arcs):
        doc.remark(
            "Warping dies away over $l_w$ = √($E$·$I_w$ / ($G$·$I_t$)). Anheuser's numbers, with the width $b$: "
            "$kappa$ = $b$·√($I_y$/$I_w$), $lambda$ = $b$/$l_w$, $d$ = |$R$|/$l_w$."
        )


def _checks_buckling(case: schema.CurvedCase, girder: Girder) -> bool:
    return bool(case.design or case.inelastic) and can_buckle(girder)


def _supports(doc: Document, case: schema.CurvedCase, girder: Girder) -> None:
    style, shown = doc.style, _FREEDOMS[: None if _checks_buckling(case, girder) else 4]
    doc.subheading("Supports and restraints")
    rows: list[tuple[Cell, ...]] = []
    for number, (given, support) in enumerate(zip(case.supports, girder.supports, strict=True), 1):
        cells: list[str] = [
            style.t("fixed" if k else "free") if k in (0, inf) else style.quantity(k, unit, EXACT)
            for k, (_, unit) in zip(support[1:], shown, strict=False)
        ]
        assumed = (given.lateral is None, given.lateral_rotation is None)
        cells[4:] = [cell + "*" * default for cell, default in zip(cells[4:], assumed, strict=False)]
        rows.append((str(number), support.at, style.word(given.type), *cells))
    doc.table([NUMBER, AT, Column("Type"), *(Column(title) for title, _ in shown)], rows)
    if _checks_buckling(case, girder):
        doc.remark("The lateral restraints act in the buckling check only. * marks a default.")


def write_loads(
    doc: Document, case: schema.CurvedCase, girder: Girder, factors: Mapping[str, float] | None = None
) -> None:
    """As typed, or those of a combination with their factors."""
    style, layout, heights = doc.style, Layout(case), _checks_buckling(case, girder)
    columns = [NUMBER, Column("Load"), Column("Load case"), Column("Factor", exact=True), Column("At or from", "m")]
    columns += [Column("To", "m"), Column("Value", right=True), Column("$e$", "mm", exact=True), Column("Height")]
    rows: list[tuple[Cell, ...]] = []
    for number, load in enumerate(case.loads, 1):
        if not (factor := 1.0 if factors is None else factors.get(load.case or "", 0.0)):
            continue
        place: tuple[float, float | None] = (0.0, girder.length)
        value: str = amount(load, style, factor)
        height: str | None = None
        offset = getattr(load, "offset", 0.0)
        if isinstance(load, schema.CurvedSelfWeight):
            value, height = _self_weight(girder, factor, style), style.word("centroid")
        else:
            place = layout.stretch(load) if isinstance(load, schema.CurvedStretch) else (layout.at(load.at), None)
        if isinstance(load, _Vertical):
            height = height_text(load_height(load), style) + "*" * (load.height is None)
        head = (str(number), style.word(load.type), load.case, factor if factors else None)
        rows.append((*head, *place, value, 1e3 * offset or None, height if heights else None))
    doc.table(columns, rows)


def _self_weight(girder: Girder, factor: float, style: Style) -> str:
    own = [factor * w.values[0] for w in girder.loads if isinstance(w, LineLoad) and w.type == "self_weight"]
    least = style.value(min(own), "kN/m") if min(own) < max(own) else ""
    return style.join([least, style.quantity(max(own), "kN/m")], " … ")


def _about_loads(case: schema.CurvedCase, girder: Girder, style: Style) -> str:
    notes = []
    if any(getattr(load, "offset", 0.0) for load in case.loads):
        notes.append(style.t("The offset $e$ is positive to the right."))
    if any(isinstance(load, schema.CurvedDistributedLoad | schema.CurvedDistributedTorque) for load in case.loads):
        notes.append(style.t("Line loads are per length of the axis."))
    if any(getattr(load, "mid_value", None) is not None for load in case.loads):
        notes.append(style.t("Three values give a parabola through start, middle and end."))
    for load in case.loads:
        if isinstance(load, schema.CurvedWheels) and load.spacings:
            spacings = style.join((style.quantity(spacing, "m", EXACT) for spacing in load.spacings), "; ")
            notes.append(style.t("Spacing of the wheels: {}.", spacings))
    if _checks_buckling(case, girder):
        notes += [style.t("Heights act in the buckling check only."), style.t("* marks a default.")]
    return style.join(notes, " ")


def _signs(style: Style) -> Drawing:
    """A piece of the girder in plan, and a section seen along the girder."""
    drawing, centre = Drawing(), (110.0, 150.0)
    drawing.polygon([*arc(centre, 153, -116, -64), *arc(centre, 147, -64, -116)], SHADE, INK)
    along = arc(centre, 140, -112, -98)
    drawing.line(along, GREY, 0.5)
    marks.arrow_head(drawing, along[-2], along[-1], GREY)
    marks.arrow(drawing, (122, 38), (126, 4), GREY, 0.5)
    marks.arrow(drawing, (150, 5), (155, -15), BLUE)
    shape = [(-11, 17), (11, 17), (0, 17), (0, -17), (-11, -17), (11, -17)]
    drawing.line(marks.turned(shape, (340, 14), 0), GREY, 0.6, DASHED)
    drawing.line(marks.turned(shape, (340, 0), -14), INK, 1.2)
    drawing.line([(340, 34), (340, 44)], GREY, 0.3, CHAIN)
    marks.dimensions(drawing, [340, 378], 40, [""])
    marks.arrow(drawing, (378, 40), (378, 14), BLUE, 0.9)
    marks.arrow(drawing, (312, 14), (312, -8), GREY)
    marks.couple(drawing, (425, 8), True, BLUE, 13)
    texts = {"$s$": (72, 19), "$R$ > 0": (128, 28), "$e$": (159, -15), "$w$": (300, 0), "$F$, $q$": (382, 28)}
    for text, (x, y) in (texts | {"$theta$, $T$": (416, 3)}).items():
        drawing.text(x, y, style.t(text), size=8)
    drawing.text(359, 43, style.t("$e$"), "middle", 8)
    drawing.text(110, -32, style.t("in plan: a positive radius curves to the left"), "middle", 7, colour=GREY)
    drawing.text(364, -32, style.t("seen along the girder; sagging moments are positive"), "middle", 7, colour=GREY)
    return drawing
