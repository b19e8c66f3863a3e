"""A beam's inputs, as the engineer gave them."""

from collections.abc import Iterable

from pydantic import BaseModel

from reports import marks
from reports.beam.sketch import freedoms, height_text, sketch, stretch
from reports.charts import Figure
from reports.document import Document
from reports.drawing import BLUE, DASHED, GREY, INK, SHADE, Box, Drawing
from reports.sections import material_name, section_name, write_materials, write_sections
from reports.style import EXACT, Said, Style
from reports.tables import Cell, Column
from traglast.beam.build import build, self_weight
from traglast.beam.model import Beam
from traglast.beam.result import BeamResult
from traglast.case import beam as schema
from traglast.case.fields import FIXED

_FREEDOMS = {
    "vertical": ("Vertical", "kN/m"),
    "rotation": ("Rotation", "kNm/rad"),
    "lateral": ("Lateral", "kN/m"),
    "lateral_rotation": ("Lateral rotation", "kNm/rad"),
    "twist": ("Twist", "kNm/rad"),
    "warping": ("Warping", "kNm3/rad"),
}
_NUMBER, _FROM, _TO = Column("No."), Column("From", "m", exact=True), Column("To", "m", exact=True)


def describe(case: schema.BeamCase, style: Style) -> str:
    beam = build(case)
    held = sorted({support.at for support in beam.supports if support.vertical})
    length = style.quantity(beam.length, "m", EXACT)
    overhangs = not {0.0, beam.length} <= set(held)
    if len(held) > 2:
        text = "Beam over {} spans with overhang, {} long" if overhangs else "Beam over {} spans, {} long"
        form = style.t(text, len(held) - 1, length)
    elif len(held) == 2:
        form = style.t("Single-span beam with overhang, {} long" if overhangs else "Single-span beam, {} long", length)
    else:
        alone = len(held) == 1 and not any(s.rotation for s in beam.supports if s.at != held[0])
        form = style.t("Cantilever, {} long" if alone else "Beam, {} long", length)
    names = list(dict.fromkeys(_segment_names(beam, style)))
    sections = style.join(names) if len(names) <= 3 else style.t("{} different sections", len(names))
    return style.join([form, sections, material_name(beam.segments[0].material, style)], " · ")


def _segment_names(beam: Beam, style: Style) -> list[str]:
    return [
        style.t("{} tapering to {}", section_name(s.section, style), section_name(s.end_section, style))
        if s.end_section
        else section_name(s.section, style)
        for s in beam.segments
    ]


def write_inputs(doc: Document, case: schema.BeamCase, result: BeamResult) -> None:
    beam, style = build(case), doc.style
    doc.subheading("System")
    if doc.full:
        doc.figure(Figure("sketch", style.t("System and loads; only the length is to scale"), sketch(case, style)))
        doc.figure(Figure("signs", style.t("Axes and positive directions"), _signs(style)))
    hinges = style.join((style.quantity(at, "m", EXACT) for at in beam.hinges), "; ")
    doc.facts([("Length", style.quantity(beam.length, "m", EXACT)), ("Hinges at", hinges), *_analyses(case, style)])
    doc.subheading("Section and material")
    if len(beam.segments) > 1 or beam.segments[0].end_section:
        names = _segment_names(beam, style)
        rows = [
            (s.start, s.end, n, (s.material.fy or 0) / 1e3 or None) for s, n in zip(beam.segments, names, strict=True)
        ]
        doc.table([_FROM, _TO, Column("Section"), Column("$f_y$", "N/mm2")], rows)
    write_sections(doc, (section for s in beam.segments for section in (s.section, s.end_section) if section))
    write_materials(doc, (segment.material for segment in beam.segments))
    _supports(doc, case)
    doc.subheading("Loads")
    write_loads(doc, case, beam)
    heights = (load for load in case.loads if "height" in type(load).model_fields)
    _remark(doc, "Heights are measured upward from the shear centre.", heights)


def _remark(doc: Document, text: str, items: Iterable[BaseModel]) -> None:
    """Explains the star if one of the items has it at its height."""
    starred = any("height" not in item.model_fields_set for item in items)
    doc.remark(doc.style.join(map(doc.style.t, [text, "* marks a default."][: 1 + starred]), " "))


def write_loads(doc: Document, case: schema.BeamCase, beam: Beam, digits: int = EXACT) -> None:
    columns = [_NUMBER, Column("Load"), Column("Load case"), Column("At or from", "m", exact=True), _TO]
    columns += [Column("Value", right=True), Column("Height"), Column("Held")]
    doc.table(columns, (_load(str(i + 1), load, beam, doc.style, digits) for i, load in enumerate(case.loads)))


def _analyses(case: schema.BeamCase, style: Style) -> list[tuple[str, str]]:
    buckling = "elastic, with pre-buckling curvature" if case.buckling.prebuckling else "elastic"
    rows = [("Buckling analysis", style.t(buckling if case.buckling.enabled else "switched off"))]
    if case.inelastic:
        rows.append(("Inelastic reduction", style.word(case.inelastic.method)))
        if case.inelastic.required_safety:
            rows.append(("Required safety", style.equation("nu", case.inelastic.required_safety, digits=EXACT)))
    if case.pattern_loading is not None:
        rows.append(("Pattern loading", style.t("yes" if case.pattern_loading else "no")))
    return list(rows)


def _stiffness(value: float, unit: str, style: Style) -> Said:
    return style.t("fixed" if value else "free") if value in (0, FIXED) else style.quantity(value, unit, EXACT)


def _height(item: schema.BeamSupport | schema.ContinuousRestraint | schema.AnyBeamLoad, style: Style) -> str:
    return height_text(getattr(item, "height", None), style) + ("" if "height" in item.model_fields_set else "*")


def _supports(doc: Document, case: schema.BeamCase) -> None:
    style = doc.style
    doc.subheading("Supports and restraints")
    columns = [_NUMBER, Column("At", "m", exact=True), Column("Type")]
    columns += [*(Column(title) for title, _ in _FREEDOMS.values()), Column("Height")]
    rows = []
    for index, support in enumerate(case.supports):
        k = freedoms(support)
        held = [_stiffness(k[name], unit, style) for name, (_, unit) in _FREEDOMS.items()]
        rows.append(
            (
                str(index + 1),
                support.at,
                style.word(support.type),
                *held,
                _height(support, style) if k["lateral"] else None,
            )
        )
    doc.table(columns, rows)
    if case.continuous_restraints:
        doc.label("Continuous restraints")
    doc.table(
        [_FROM, _TO, Column("Lateral bedding"), Column("Shear stiffness"), Column("Twist bedding"), Column("Height")],
        (
            (
                *stretch(restraint, case.length),
                _stiffness(restraint.lateral, "kN/m2", style),
                _stiffness(restraint.shear, "kN", style),
                _stiffness(restraint.twist, "kNm/rad/m", style),
                _height(restraint, style),
            )
            for restraint in case.continuous_restraints
        ),
    )
    lateral = [support for support in case.supports if freedoms(support)["lateral"]]
    _remark(doc, "The height is that of the lateral restraint.", (*lateral, *case.continuous_restraints))


def _load(number: str, load: schema.AnyBeamLoad, beam: Beam, style: Style, digits: int) -> tuple[Cell, ...]:
    def amount(unit: str, *values: float) -> str:
        *first, last = dict.fromkeys(values)
        return style.join(
            [*(style.value(value, unit, digits) for value in first), style.quantity(last, unit, digits)], " … "
        )

    place: tuple[Cell, Cell] = (0.0, beam.length)
    height = _height(load, style) if "height" in type(load).model_fields else None
    if isinstance(load, schema.BeamPointLoad | schema.BeamMoment):
        place, value = (load.at, None), amount("kN" if load.type == "point" else "kNm", load.value)
    elif isinstance(load, schema.BeamDistributedLoad):
        last = load.value if load.end_value is None else load.end_value
        place, value = stretch(load, beam.length), amount("kN/m", load.value, last)
    elif isinstance(load, schema.BeamCompression):
        place, value, height = stretch(load, beam.length), amount("kN", load.value), style.word("centroid")
    elif isinstance(load, schema.BeamEndMoments):
        value = style.t("left {}, right {}", amount("kNm", load.left), amount("kNm", load.right))
    else:
        digits = 4
        weights = [q for w in self_weight(beam.segments, False, None) for q in (w.value, w.end_value)]
        value, height = amount("kN/m", min(weights), max(weights)), style.word("centroid")
    return number, style.word(load.type), load.case, *place, value, height, style.t("yes") if load.held else None


def _signs(style: Style) -> Drawing:
    """A piece of the beam with its stress resultants, and a section with its buckling displacements."""
    drawing = Drawing()
    drawing.rectangle(Box(110, -9, 190, 9), SHADE)
    marks.arrow(drawing, (20, 0), (52, 0), GREY)
    marks.arrow(drawing, (20, 0), (20, -24), GREY)
    marks.arrow(drawing, (150, 30), (150, 10), BLUE, 0.9)
    for x, side in ((110, -1), (190, 1)):
        marks.arrow(drawing, (x + 5 * side, 12 * side), (x + 5 * side, -12 * side), INK, 0.7)
        marks.arrow(drawing, (x + 46 * side, 0), (x + 26 * side, 0), INK, 0.7)
        bow = [(x + side * (21 - 8 * (i / 5) ** 2), 3.0 * i) for i in range(-5, 6)]
        drawing.line(bow[:-1], INK, 0.7)
        marks.arrow_head(drawing, bow[-3], bow[-1])
    shape = [(-11, 17), (11, 17), (0, 17), (0, -17), (-11, -17), (11, -17)]
    drawing.line(marks.turned(shape, (340, 0), 0), GREY, 0.6, DASHED)
    drawing.line(marks.turned(shape, (384, 0), -18), INK, 1.2)
    marks.arrow(drawing, (340, 0), (382, 0), BLUE)
    marks.couple(drawing, (390, 18), True, BLUE, 15)
    texts = {"$x$": (55, -2), "$w$": (25, -24), "$F$, $q$": (155, 24), "$V$": (193, -22), "$M$": (206, 19)}
    for text, (across, up) in (texts | {"$N$": (239, -3), "$v$": (358, 4), "$phi$": (410, 24)}).items():
        drawing.text(across, up, style.t(text), size=8)
    drawing.text(150, -36, style.t("sagging and compression are positive"), "middle", 7, colour=GREY)
    drawing.text(
        364, -36, style.t("a point $z$ above the shear centre moves $v$ + $z$·$phi$"), "middle", 7, colour=GREY
    )
    return drawing
