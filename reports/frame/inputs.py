"""A frame's inputs, as the engineer gave them."""

from collections.abc import Iterator

from reports.beam.sketch import height_text, stretch
from reports.charts import Figure
from reports.document import Document
from reports.frame.sketch import loaded
from reports.frame.structure import key_plan
from reports.frame.view import View
from reports.sections import material_name, section_name, write_materials, write_sections
from reports.style import EXACT, Style
from reports.tables import Cell, Column
from traglast.case import frame as schema
from traglast.case.fields import FIXED
from traglast.frame.build import build, support_stiffnesses
from traglast.frame.model import Frame
from traglast.frame.result import FrameResult

MEMBER, NODE = Column("Member"), Column("Node")
# A summary leaves out a table of inputs that is longer than this.
_MOST_IN_SUMMARY = 40
_FREEDOMS = (("Horizontal", "kN/m"), ("Vertical", "kN/m"), ("Rotation", "kNm/rad"))
_OUT_OF_PLANE = {
    "lateral": ("Lateral", "kN/m"),
    "lateral_rotation": ("Lateral rotation", "kNm/rad"),
    "twist": ("Twist", "kNm/rad"),
    "warping": ("Warping", "kNm3/rad"),
}


def describe(case: schema.FrameCase, style: Style) -> str:
    frame, extent = build(case), View(case).extent
    size = (style.quantity(side, "m") for side in (extent.width, extent.height))
    form = style.t("Plane frame, {} wide and {} high · members: {}", *size, len(frame.members))
    names = list(dict.fromkeys(section_name(profile.section, style) for profile in frame.profiles))
    sections = style.join(names) if len(names) <= 3 else style.t("{} different sections", len(names))
    materials = dict.fromkeys(material_name(profile.material, style) for profile in frame.profiles)
    return style.join([form, sections, style.join(materials)], " · ")


def write_inputs(doc: Document, case: schema.FrameCase, result: FrameResult) -> None:
    frame, style = build(case), doc.style
    names = [section_name(profile.section, style) for profile in frame.profiles]
    sections = {id: names[index] for id, index in zip(frame.members, frame.profile.tolist(), strict=True)}
    doc.subheading("System")
    if doc.full:
        _draw_system(doc, View(case), sections)
    doc.facts(_analyses(case, style))
    doc.subheading("Nodes and members")
    places = [(name, *point) for name, point in case.nodes.items()]
    _write_nodes(doc, places)
    _table(doc, *_members(case, frame, sections, style))
    doc.subheading("Section and material")
    write_sections(doc, (profile.section for profile in frame.profiles))
    write_materials(doc, (profile.material for profile in frame.profiles))
    doc.subheading("Supports and restraints")
    _table(doc, [NODE, Column("Type"), *(Column(title) for title, _ in _FREEDOMS)], list(_supports(case, style)))
    _write_restraints(doc, case, frame)
    if case.loads:
        doc.subheading("Loads")
        _write_loads(doc, case, frame)


def _table(doc: Document, columns: list[Column], rows: list[tuple[Cell, ...]]) -> None:
    if doc.full or len(rows) <= _MOST_IN_SUMMARY:
        doc.table(columns, rows)
    else:
        doc.paragraph(doc.style.t("A table of {} rows is left to the full certificate.", len(rows)))


def _draw_system(doc: Document, view: View, sections: dict[str, str]) -> None:
    style, parts = doc.style, view.parts()
    doc.figure(Figure("sketch", style.t("System and loads; the centre lines are to scale"), loaded(view, style)))
    if not view.crowded:
        drawing = key_plan(view, style, sections if len(sections) <= 8 else None)
        doc.figure(Figure("names", style.t("Members, and nodes in bold"), drawing))
    for index, part in enumerate(parts, 1):
        caption = style.join([style.t("Members, and nodes in bold"), style.t("part {} of {}", index, len(parts))])
        doc.figure(Figure(f"names_{index}", caption, key_plan(part, style, None)))
    doc.paragraph(
        "$x$ runs to the right and $y$ upward; couples and rotations are positive anticlockwise. Axial forces are "
        "positive in tension, and bending moments where they stretch a member's right side, seen from start to end."
    )


def _analyses(case: schema.FrameCase, style: Style) -> list[tuple[str, str]]:
    order = "with the code's imperfections" if case.design else "on the perfect frame" if case.second_order else "no"
    if order == "no" and case.deflection_limit:
        order = "where deflections need it"
    rows: list[tuple[str, str]] = [
        ("Buckling analysis", style.t("elastic" if case.buckling.enabled else "switched off")),
        ("Second-order analysis", style.t(order)),
    ]
    if case.inelastic:
        rows.append(("Inelastic buckling", style.word(case.inelastic.method)))
        if required := case.inelastic.required_safety:
            rows.append(("Required safety", style.equation("nu_req", required, digits=EXACT)))
    return rows


def _write_nodes(doc: Document, places: list[tuple[str, float, float]]) -> None:
    """In three columns, read downward."""
    count = -(-len(places) // 3)
    padded: list[tuple[Cell, ...]] = [*places, *[("", "", "")] * (3 * count - len(places))]
    columns = [NODE, Column("$x$", "m", exact=True), Column("$y$", "m", exact=True)] * 3
    _table(doc, columns, [tuple(cell for place in padded[row::count] for cell in place) for row in range(count)])


def _held(stiffness: float, unit: str, style: Style) -> str:
    return {0.0: style.t("free"), FIXED: style.t("fixed")}.get(stiffness) or style.quantity(stiffness, unit, EXACT)


def _members(
    case: schema.FrameCase, frame: Frame, sections: dict[str, str], style: Style
) -> tuple[list[Column], list[tuple[Cell, ...]]]:
    def joint(stiffness: float) -> str | None:
        return None if stiffness == FIXED else _held(stiffness, "kNm/rad", style) if stiffness else style.t("hinge")

    columns = [MEMBER, Column("From"), Column("To"), Column("Length", "m"), Column("Section"), Column("Material")]
    columns += [Column("Axis"), Column("Joint at start"), Column("Joint at end")]
    columns += [Column("Factor on $EI$", exact=True), Column("$EI$", "kNm2")]
    rows: list[tuple[Cell, ...]] = [
        (
            *(member.id, member.start, member.end, float(frame.length[i]), sections[member.id]),
            material_name(frame.profile_of(i).material, style),
            "y–y" if member.axis == "major" else "z–z",
            *map(joint, frame.joints[i].tolist()),
            None if member.stiffness_factor == 1 else member.stiffness_factor,
            float(frame.EI[i]),
        )
        for i, member in enumerate(case.members)
    ]
    return columns, rows


def _supports(case: schema.FrameCase, style: Style) -> Iterator[tuple[Cell, ...]]:
    for support in case.supports:
        held = zip(support_stiffnesses(support).values(), _FREEDOMS, strict=True)
        yield support.node, style.word(support.type), *(_held(k, unit, style) for k, (_, unit) in held)


def _write_restraints(doc: Document, case: schema.FrameCase, frame: Frame) -> None:
    style = doc.style
    points: list[tuple[Cell, ...]] = []
    stretches: list[tuple[Cell, ...]] = []
    for index, (supports, restraints) in frame.bracing.items():
        id = frame.members[index]
        for given, s in zip(case.members[index].restraints, supports, strict=True):
            held = (_held(getattr(s, name), unit, style) for name, (_, unit) in _OUT_OF_PLANE.items())
            points.append((id, given.at, style.word(given.type), *held, height_text(s.height, style)))
        for r in restraints:
            beds = ((r.lateral, "kN/m2"), (r.shear, "kN"), (r.twist, "kNm/rad/m"))
            stretches.append((id, r.start, r.end, *(_held(*bed, style) for bed in beds), height_text(r.height, style)))
    if frame.bracing:
        doc.label("Restraints out of the frame's plane")
    titles = ("Type", *(title for title, _ in _OUT_OF_PLANE.values()), "Height")
    _table(doc, [MEMBER, Column("At", "m", exact=True), *map(Column, titles)], points)
    titles = ("Lateral bedding", "Shear stiffness", "Twist bedding", "Height")
    _table(doc, [MEMBER, Column("From", "m"), Column("To", "m"), *map(Column, titles)], stretches)
    if case.design:
        doc.remark(
            "Out of the frame's plane, a fork holds each end of a steel member unless the case gives a restraint there."
        )


def _write_loads(doc: Document, case: schema.FrameCase, frame: Frame) -> None:
    lengths = dict(zip(frame.members, frame.length.tolist(), strict=True))
    columns = [Column("No."), Column("Load"), Column("Load case"), Column("Acts on"), Column("At or from", "m")]
    columns += [Column("To", "m"), Column("Value"), Column("Axes"), Column("Height"), Column("Held")]
    _table(doc, columns, [_load(str(i), load, lengths, doc.style) for i, load in enumerate(case.loads, 1)])
    if any(hasattr(load, "member") for load in case.loads):
        doc.remark(
            "Positions count from a member's start. Its top is its upper face, or its left one where it stands "
            "upright. Local axes run along it and to its left. A projected load is per length in plan, or per height."
        )


def _load(number: str, load: schema.AnyFrameLoad, lengths: dict[str, float], style: Style) -> tuple[Cell, ...]:
    where: tuple[Cell, Cell, Cell] = (None, None, None)
    values: list[str] = []
    if isinstance(load, schema.FrameDistributedLoad):
        where = (load.member, *stretch(load, lengths[load.member]))
        for name, first, last in (("q_x", load.qx, load.end_qx), ("q_y", load.qy, load.end_qy)):
            if first or last:
                rest = "" if last in (None, first) else style.quantity(last, "kN/m", EXACT)
                values.append(style.join([style.equation(name, first, "kN/m", EXACT), rest], " … "))
    elif not isinstance(load, schema.FrameSelfWeight):
        where = (load.node, None, None) if isinstance(load, schema.FrameNodalLoad) else (load.member, load.at, None)
        parts = (("F_x", load.fx, "kN"), ("F_y", load.fy, "kN"), ("M", load.moment, "kNm"))
        values = [style.equation(*part, EXACT) for part in parts if part[1]]
    axes, height = getattr(load, "axes", None), getattr(load, "height", None)
    return (
        *(number, style.word(load.type), load.case, *where, style.join(values, "; ") or None),
        axes and style.word(axes),
        None if height is None else height_text(height, style),
        style.t("yes") if load.held else None,
    )
