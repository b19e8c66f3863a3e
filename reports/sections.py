"""The sections and materials among the inputs: drawings, constants, and where each comes from."""

from collections.abc import Iterable, Sequence

from reports.cross_section import section_drawing
from reports.document import Document
from reports.drawing import GREY, WIDTH
from reports.lettering import clean, symbol
from reports.strips import Strip
from reports.style import Said, Style
from reports.tables import Column
from traglast.case.units import size_of
from traglast.sections import Material, Section

# Field, symbol, unit and meaning.
CONSTANTS = (
    ("A", "A", "cm2", "Area"),
    ("Iy", "I_y", "cm4", "Second moment of area"),
    ("Iz", "I_z", "cm4", "Second moment of area"),
    ("It", "I_t", "cm4", "Torsion constant"),
    ("Iw", "I_w", "cm6", "Warping constant"),
    ("Wel_y", "W_el_y", "cm3", "Elastic modulus"),
    ("Wpl_y", "W_pl_y", "cm3", "Plastic modulus"),
    ("Av_z", "A_v", "cm2", "Shear area"),
    ("ys", "y_s", "mm", "Shear centre to the right"),
    ("zs", "z_s", "mm", "Shear centre above"),
    ("zj", "z_j", "mm", "Monosymmetry constant"),
)
_DIMENSIONS = {"h": "h", "b": "b", "tw": "t_w", "tf": "t_f", "b_bottom": "b_2", "tf_bottom": "t_f2", "r": "r"}
_SHAPES = {
    "i": "I-section",
    "channel": "channel",
    "tee": "tee",
    "rectangle": "rectangle",
    "rhs": "rectangular hollow section",
    "chs": "circular hollow section",
    "plates": "section of plates",
}
_SOURCES = {"computed": "computed", "published": "published", "finite_elements": "by elements", "given": "given"}
_PROPERTIES = (
    ("E", "$E$", "N/mm2"),
    ("G", "$G$", "N/mm2"),
    ("fy", "$f_y$", "N/mm2"),
    ("proportional_limit", "$sigma_P$", "N/mm2"),
    ("fck", "$f_ck$", "N/mm2"),
    ("fcm", "$f_cm$", "N/mm2"),
    ("strain_at_peak", "$epsilon_c1$", ""),
    ("bar_E", "$E_s$", "N/mm2"),
    ("bar_fy", "$f_ys$", "N/mm2"),
    ("unit_weight", "Unit weight", "kN/m3"),
)
# With more sections than this, they are tabulated and not drawn.
MOST_DRAWN = 4


def section_name(section: Section, style: Style) -> Said:
    if section.name:
        return Said(clean(section.name))
    if not section.shape:
        return style.t("section given by its constants")
    sizes = (section.h,) if section.shape == "chs" else (section.h, section.b)
    size = " × ".join(style.value(1e3 * value, "mm") for value in sizes if value)
    return style.join([style.t(_SHAPES[section.shape]), size], " ")


def write_sections(doc: Document, sections: Iterable[Section]) -> None:
    """Each different section once: a few are drawn beside their constants, and many make a table."""
    distinct = list(dict.fromkeys(sections))
    if len(distinct) > (MOST_DRAWN if doc.full else 1):
        _section_tables(doc, distinct)
        return
    for section in distinct:
        made = doc.style.word(section.fabrication) if section.fabrication else ""
        name = doc.style.join([section_name(section, doc.style), made])
        doc.label(Said(name if section.name else name[:1].upper() + name[1:]))
        doc.strips.append(_drawn_with_constants(section, doc.style))
        plates = [[1e3 * value for value in (*plate.start, *plate.end, plate.t)] for plate in section.plates]
        doc.table([Column(title, "mm") for title in ("Plate from $y$", "$z$", "to $y$", "$z$", "$t$")], plates)
    _bars(doc, distinct)
    if any(section.shape for section in distinct):
        text = "Drawn to scale, dimensions in {}. S is the centroid, and M the shear centre where the two differ."
        doc.remark(doc.style.t(text, doc.style.t("inches") if doc.style.options.units == "US" else "mm"))
    _references(doc, distinct)


def _references(doc: Document, sections: Sequence[Section]) -> None:
    for reference in dict.fromkeys(section.reference for section in sections if section.reference):
        doc.remark(doc.style.t("Section data – {}", doc.style.clause(clean(reference))))


def _bars(doc: Document, sections: Sequence[Section]) -> None:
    bars = [(section_name(s, doc.style), 1e3 * bar.z, 1e4 * bar.area) for s in sections for bar in s.bars]
    doc.table([Column("Section"), Column("Bars at $z$", "mm", exact=True), Column("Area", "cm2", exact=True)], bars)


def _in_unit(section: Section, field: str, unit: str) -> float | None:
    value: float | None = getattr(section, field)
    return None if value is None or (field in ("ys", "zs", "zj") and abs(value) < 1e-9) else value / size_of(unit)


def _drawn_with_constants(section: Section, style: Style) -> Strip:
    drawing = section_drawing(section, style.options)
    known = [*CONSTANTS] if drawing else [("h", "h", "mm", "Depth"), *CONSTANTS]
    rows = [(*entry, value) for entry in known if (value := _in_unit(section, entry[0], entry[2])) is not None]
    box = drawing.box if drawing else None
    shrink = min(1.0, 205 / box.width) if box else 1.0
    strip = Strip(max(13.0 * len(rows), shrink * box.height if box else 0), 3)
    if drawing and box:
        strip.add(drawing.shapes, (205 - shrink * box.width) / 2 - shrink * box.left, -shrink * box.top, shrink)
    for index, (field, name, unit, meaning, value) in enumerate(rows):
        y = (13.0 * len(rows) - strip.height) / 2 - 13 * index - 9
        strip.text(214 if drawing else 0, y, style.t(meaning), size=8, colour=GREY)
        strip.text(342, y, symbol(name), size=8.4)
        strip.text(418, y, style.value(value, unit), "end", 8.4)
        strip.text(421, y, style.unit(unit), size=8.4)
        source = section.source_of(field) if drawing else "given"
        strip.text(WIDTH, y, style.t(_SOURCES[source]), "end", 7, colour=GREY)
    return strip


def _section_tables(doc: Document, sections: Sequence[Section]) -> None:
    names = [section_name(section, doc.style) for section in sections]
    sizes = [(field, name, "mm") for field, name in _DIMENSIONS.items()]
    if all((s.b_bottom or s.b, s.tf_bottom or s.tf) == (s.b, s.tf) for s in sections):
        sizes = [entry for entry in sizes if "bottom" not in entry[0]]
    for fields in (sizes, [entry[:3] for entry in CONSTANTS if entry[0] != "Av_z"]):
        rows = [[_in_unit(section, field, unit) for field, _, unit in fields] for section in sections]
        if any(value is not None for row in rows for value in row):
            columns = [Column("Section"), *(Column(f"${name}$", unit) for _, name, unit in fields)]
            doc.table(columns, ([name, *row] for name, row in zip(names, rows, strict=True)))
    _bars(doc, sections)
    _references(doc, sections)


def material_name(material: Material, style: Style) -> str:
    return clean(material.name) or style.word(material.kind)


def write_materials(doc: Document, materials: Iterable[Material]) -> None:
    style, distinct = doc.style, list(dict.fromkeys(materials))

    def cell(material: Material, field: str, unit: str) -> str | None:
        value = getattr(material, field)
        if value is None or (field.startswith("bar_") and material.kind != "concrete"):
            return None
        return style.value(value / size_of(unit), unit, 5) + ("*" if field in material.assumed else "")

    columns = [Column("Material"), *(Column(title, unit, right=True) for _, title, unit in _PROPERTIES)]
    rows = [[material_name(m, style), *(cell(m, field, unit) for field, _, unit in _PROPERTIES)] for m in distinct]
    doc.table(columns, rows)
    sources = dict.fromkeys(m.fy_source for m in distinct if m.fy and m.fy_source not in ("", "given"))
    notes = [style.t("$f_y$ from {}.", style.join(map(style.clause, sources), "; ")) if sources else ""]
    if any("*" in (text or "") for row in rows for text in row[1:]):
        notes.append(style.t("* marks a default."))
    if any(notes):
        doc.remark(style.join(notes, " "))
