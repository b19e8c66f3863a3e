"""Cross-sections drawn to scale, and the tables of their constants and materials."""

import math
from collections.abc import Iterable, Sequence

from reports.charts import Figure
from reports.document import Document
from reports.drawing import CHAIN, GREY, INK, RED, SHADE, WHITE, WIDTH, Drawing, Point, arc
from reports.lettering import clean, symbol
from reports.marks import arrow, dimensions, scale_bar
from reports.options import DEFAULTS, Options
from reports.strips import Strip
from reports.style import EXACT, Said, Style
from reports.tables import Column
from traglast.case.units import size_of
from traglast.sections import Material, Section

# Field, symbol, unit and meaning.
CONSTANTS = (
    ("A", "A", "cm2", "Area"),
    ("Iy", "I_y", "cm4", "Second moment, major axis"),
    ("Iz", "I_z", "cm4", "Second moment, minor axis"),
    ("It", "I_t", "cm4", "Torsion constant"),
    ("Iw", "I_w", "cm6", "Warping constant"),
    ("Wel_y", "W_el_y", "cm3", "Elastic modulus"),
    ("Wpl_y", "W_pl_y", "cm3", "Plastic modulus"),
    ("Av_z", "A_v", "cm2", "Shear area"),
    ("zs", "z_s", "mm", "Shear centre above centroid"),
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


def outline(section: Section) -> list[list[Point]]:
    """The outer contour and any hole, in m from the middle of the underside. Empty without a shape."""
    h, b, tw, tf, r = section.h or 0.0, section.b or 0.0, section.tw or 0.0, section.tf or 0.0, section.r
    if section.shape == "rectangle":
        return [_rounded(b, 0, h, 0)]
    if section.shape == "rhs":
        return [_rounded(b, 0, h, r), _rounded(b - 2 * tw, tf, h - tf, max(r - tw, 0))]
    if section.shape == "chs":
        return [_arc((0, h / 2), radius, 0, 360) for radius in (h / 2, h / 2 - tw)]
    if section.shape not in ("i", "tee", "channel"):
        return []
    web = tw - b / 2 if section.shape == "channel" else tw / 2
    b2, tf2 = section.b_bottom or b, section.tf_bottom or tf
    top = [(b / 2, h), (b / 2, h - tf), *_arc((web + r, h - tf - r), r, 90, 180)]
    bottom = [*_arc((web + r, tf2 + r), r, 180, 270), (b2 / 2, tf2), (b2 / 2, 0.0)]
    right = top + ([(web, 0.0)] if section.shape == "tee" else bottom)
    left = [(-b / 2, 0.0), (-b / 2, h)] if section.shape == "channel" else [(-y, z) for y, z in reversed(right)]
    return [right + left]


def _arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    return [(centre[0] + radius * y / 20, centre[1] + radius * z / 20) for y, z in arc((0, 0), 20, start, end)]


def _rounded(width: float, bottom: float, top: float, r: float) -> list[Point]:
    y = width / 2 - r
    centres = [(y, top - r), (-y, top - r), (-y, bottom + r), (y, bottom + r)]
    return [point for i, centre in enumerate(centres) for point in _arc(centre, r, 90 * i, 90 * i + 90)]


def section_drawing(section: Section, options: Options = DEFAULTS) -> Drawing | None:
    """To scale, with its dimensions, axes and shear centre. None for a section that has only constants."""
    contours = outline(section)
    if not contours:
        return None
    style, drawing = Style(options), Drawing(0)
    h, half = max(z for _, z in contours[0]), max(y for y, _ in contours[0])
    scale = min(118 / h, 60 / half)
    for index, contour in enumerate(contours):
        drawing.polygon([(scale * y, scale * z) for y, z in contour], WHITE if index else SHADE, INK, 0.7)
    centroid = (scale * _centroid_across(contours[0]), scale * (section.z_bottom or h / 2))
    for bar in section.bars:
        for share in (-0.6, 0.0, 0.6):
            drawing.circle((share * half * scale, centroid[1] + scale * bar.z), 1.8, INK)
    _axes(drawing, centroid, scale * half, scale * h)
    _dimensions(drawing, section, style, scale)
    if abs(section.zs) > 1e-3 * h:
        centre = (centroid[0], centroid[1] + scale * section.zs)
        drawing.circle(centre, 1.8, RED, RED)
        drawing.label(centre, "M", "se sw ne nw", needed=True, gap=5, colour=RED)
    drawing.label(centroid, "S", "nw sw ne se", needed=True, gap=5, colour=GREY)
    scale_bar(drawing, style, (-scale * half, drawing.box.bottom - 8), scale / 1e3, "mm")
    return drawing


def _centroid_across(contour: Sequence[Point]) -> float:
    edges = list(zip(contour, [*contour[1:], contour[0]], strict=True))
    areas = [y0 * z1 - y1 * z0 for (y0, z0), (y1, z1) in edges]
    return sum((a[0] + b[0]) * area for (a, b), area in zip(edges, areas, strict=True)) / (3 * sum(areas))


def _axes(drawing: Drawing, centroid: Point, half: float, height: float) -> None:
    y, z = centroid
    drawing.line([(-half - 5, z), (half + 10, z)], GREY, 0.35, CHAIN)
    drawing.line([(y, -5), (y, height + 8)], GREY, 0.35, CHAIN)
    arrow(drawing, (half + 10, z), (half + 18, z), GREY, 0.4)
    arrow(drawing, (y, height + 8), (y, height + 16), GREY, 0.4)
    drawing.text(half + 21, z - 2, symbol("y"), colour=GREY)
    drawing.text(y + 4, height + 11, symbol("z"), colour=GREY)
    drawing.circle(centroid, 1.5, INK)


def _dimensions(drawing: Drawing, section: Section, style: Style, scale: float) -> None:
    def named(name: str, value: float) -> str:
        return f"{symbol(name)} = {style.value(1e3 * value, 'mm')}"

    h, b, b2 = section.h or 0.0, section.b or 0.0, section.b_bottom or section.b or 0.0
    top, left = scale * h, -scale * max(b, b2) / 2 - 12
    drawing.line([(left, -3), (left, top + 3)], GREY, 0.35)
    for z in (0, top):
        drawing.line([(left - 3, z), (left + 8, z)], GREY, 0.35)
        drawing.line([(left - 1.8, z - 1.8), (left + 1.8, z + 1.8)], INK, 0.6)
    drawing.text(left - 4, top / 2 - 2, named("h", h), "end", 7)
    widths = [("b", b, top + 24), ("b_2", b2, -16)] if b2 != b else [("b", b, -16)]
    for name, width, z in widths if section.shape != "chs" else ():
        dimensions(drawing, [-scale * width / 2, scale * width / 2], z, [""])
        drawing.label((0, z), named(name, width), "s" if z < 0 else "n", needed=True, gap=5, size=7)
    for name, value, at in _plates(section):
        drawing.label((scale * at[0], scale * at[1]), named(name, value), "e se ne", needed=True, gap=4, size=7)


def _plates(section: Section) -> list[tuple[str, float, Point]]:
    """Each thickness and radius, with the point that its label stands beside."""
    h, b, tw, tf = section.h or 0.0, section.b or 0.0, section.tw or 0.0, section.tf or 0.0
    if section.shape in ("rhs", "chs"):
        edge = (b / 2, 0.8 * h) if section.shape == "rhs" else (h / math.sqrt(8), h / 2 + h / math.sqrt(8))
        return [("t", tw, edge)]
    web = tw - b / 2 if section.shape == "channel" else tw / 2
    found = [("t_f", tf, (b / 2, h - tf / 2)), ("t_w", tw, (web, 0.3 * h))]
    found += [("r", section.r, (web + 0.3 * section.r, h - tf - section.r))]
    if section.tf_bottom and section.tf_bottom != tf:
        found.append(("t_f2", section.tf_bottom, ((section.b_bottom or b) / 2, section.tf_bottom / 2)))
    return [entry for entry in found if entry[1]]


def section_figure(section: Section, style: Style) -> Figure | None:
    drawing = section_drawing(section, style.options)
    caption = style.t("Section: {} [{}]", section_name(section, style), style.unit("mm"))
    return Figure("section", caption, drawing) if drawing else None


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
        bars = [(bar.z * 1e3, bar.area * 1e4) for bar in section.bars]
        doc.table([Column("Bars at $z$", "mm", exact=True), Column("Area", "cm2", exact=True)], bars)
    if any(outline(section) for section in distinct):
        text = (
            "Drawn to scale, dimensions in {}. S is the centroid, and M the shear centre where it lies above or below."
        )
        doc.remark(doc.style.t(text, doc.style.unit("mm")))


def _in_unit(section: Section, field: str, unit: str) -> float | None:
    value: float | None = getattr(section, field)
    return None if value is None or (field in ("zs", "zj") and abs(value) < 1e-9) else value / size_of(unit)


def _drawn_with_constants(section: Section, style: Style) -> Strip:
    drawing = section_drawing(section, style.options)
    known = [*CONSTANTS] if drawing else [("h", "h", "mm", "Depth"), *CONSTANTS]
    rows = [(*entry, value) for entry in known if (value := _in_unit(section, entry[0], entry[2])) is not None]
    box = drawing.box if drawing else None
    shrink = min(1.0, 225 / box.width) if box else 1.0
    strip = Strip(max(13.0 * len(rows), shrink * box.height if box else 0), 3)
    if drawing and box:
        strip.add(drawing.shapes, (225 - shrink * box.width) / 2 - shrink * box.left, -shrink * box.top, shrink)
    for index, (_, name, unit, meaning, value) in enumerate(rows):
        y = (13.0 * len(rows) - strip.height) / 2 - 13 * index - 9
        strip.text(238 if drawing else 0, y, style.t(meaning), size=8, colour=GREY)
        strip.text(388, y, symbol(name), size=8.4)
        strip.text(WIDTH - 22, y, style.value(value, unit), "end", 8.4)
        strip.text(WIDTH - 19, y, style.unit(unit), size=8.4)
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
    bars = [(n, bar.z * 1e3, bar.area * 1e4) for n, s in zip(names, sections, strict=True) for bar in s.bars]
    doc.table([Column("Section"), Column("Bars at $z$", "mm", exact=True), Column("Area", "cm2", exact=True)], bars)


def material_name(material: Material, style: Style) -> str:
    return clean(material.name) or style.word(material.kind)


def write_materials(doc: Document, materials: Iterable[Material]) -> None:
    stresses = {"E": "E", "G": "G", "fy": "f_y", "proportional_limit": "sigma_P", "fck": "f_ck", "fcm": "f_cm"}
    columns = [Column("Material"), *(Column(f"${name}$", "N/mm2") for name in stresses.values())]
    columns += [Column("Strain at peak", right=True), Column("Unit weight", "kN/m3")]
    rows = [
        (
            material_name(material, doc.style),
            *((value := getattr(material, field)) and value / 1e3 for field in stresses),
            material.strain_at_peak and doc.style.number(material.strain_at_peak, EXACT),
            material.unit_weight,
        )
        for material in dict.fromkeys(materials)
    ]
    doc.table(columns, rows)
