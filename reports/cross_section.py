"""A cross-section drawn to scale."""

import math
from itertools import pairwise

from reports.drawing import CHAIN, GREY, INK, RED, SHADE, WHITE, Box, Drawing, Path, Point
from reports.lettering import symbol
from reports.marks import arrow, dimensions, scale_bar
from reports.options import DEFAULTS, Options
from reports.style import Style
from traglast.sections import Section, outline


def section_drawing(section: Section, options: Options = DEFAULTS) -> Drawing | None:
    """With its dimensions, its axes through the centroid S, and the shear centre M. None without a shape."""
    rings = outline(section)
    if not rings:
        return None
    style, drawing = Style(options), Drawing(0)
    extent = Path([point for ring in rings for point in ring]).box
    scale = min(118 / extent.height, 120 / extent.width)
    box = Box(*(scale * edge for edge in extent))
    _material(drawing, [[(scale * y, scale * z) for y, z in ring] for ring in rings])
    for bar in section.bars:
        for share in (0.2, 0.5, 0.8):
            drawing.circle((box.left + share * box.width, scale * bar.z), 1.8, INK)
    centre = (scale * section.ys, scale * section.zs)
    _axes(drawing, box)
    _overall(drawing, section, style, box, scale, left=min(box.left, centre[0] - 4) - 12)
    if math.hypot(*centre) > 0.5:
        drawing.circle(centre, 1.8, RED, RED)
        drawing.label(centre, "M", "sw se nw ne", needed=True, gap=5, colour=RED)
    drawing.label((0, 0), "S", "nw ne sw se", needed=True, gap=5, colour=GREY)
    for name, value, at in () if section.turned else _walls(section, extent):
        text = _named(name, value, style)
        drawing.label((scale * at[0], scale * at[1]), text, "e se ne", needed=True, gap=4, size=7)
    scale_bar(drawing, style, (box.left, drawing.box.bottom - 8), scale / 1e3, "mm")
    return drawing


def _material(drawing: Drawing, rings: list[list[Point]]) -> None:
    """Material runs anticlockwise, and a hole clockwise."""
    for ring in rings:
        area = sum(y0 * z1 - y1 * z0 for (y0, z0), (y1, z1) in pairwise([*ring, ring[0]]))
        drawing.polygon(ring, SHADE if area > 0 else WHITE, INK, 0.6)


def _axes(drawing: Drawing, box: Box) -> None:
    drawing.line([(box.left - 5, 0), (box.right + 10, 0)], GREY, 0.3, CHAIN)
    drawing.line([(0, box.bottom - 5), (0, box.top + 8)], GREY, 0.3, CHAIN)
    arrow(drawing, (box.right + 10, 0), (box.right + 18, 0), GREY, 0.4)
    arrow(drawing, (0, box.top + 8), (0, box.top + 16), GREY, 0.4)
    drawing.text(box.right + 21, -2, symbol("y"), colour=GREY)
    drawing.text(4, box.top + 11, symbol("z"), colour=GREY)
    drawing.circle((0, 0), 1.5, INK)


def _named(name: str, value: float, style: Style) -> str:
    return f"{symbol(name)} = {style.value(1e3 * value, 'mm')}"


def _overall(drawing: Drawing, section: Section, style: Style, box: Box, scale: float, left: float) -> None:
    depth, width = ("b", "h") if section.turned else ("d" if section.shape == "chs" else "h", "b")
    drawing.line([(left, box.bottom - 3), (left, box.top + 3)], GREY, 0.35)
    for z in (box.bottom, box.top):
        drawing.line([(left - 3, z), (left + 8, z)], GREY, 0.35)
        drawing.line([(left - 1.8, z - 1.8), (left + 1.8, z + 1.8)], INK, 0.6)
    drawing.text(left - 4, (box.bottom + box.top) / 2 - 2, _named(depth, box.height / scale, style), "end", 7)
    widths = [(width, box.width / scale, box.bottom - 12)]
    if section.b and section.b_bottom and section.b != section.b_bottom and not section.turned:
        widths = [("b", section.b, box.top + 24), ("b_2", section.b_bottom, box.bottom - 12)]
    middle = (box.left + box.right) / 2
    for name, value, z in widths if section.shape != "chs" else ():
        dimensions(drawing, [middle - scale * value / 2, middle + scale * value / 2], z, [""])
        drawing.text(middle, z + (6 if z > 0 else -11), _named(name, value, style), "middle", 7)


def _walls(section: Section, extent: Box) -> list[tuple[str, float, Point]]:
    """Each thickness and radius, with the point that its label stands beside."""
    tw, tf, r = section.tw or 0.0, section.tf or 0.0, section.r
    if section.shape == "chs":
        return [("t", tw, (extent.right / math.sqrt(2), extent.top / math.sqrt(2)))]
    if section.shape == "rhs":
        found = [("t" if tw == tf else "t_w", tw, (extent.right, extent.bottom / 2))]
        found += [("t_f", 0.0 if tw == tf else tf, (extent.right, extent.top))]
        found += [("r", r, (extent.right, extent.bottom))]
    else:
        web = extent.left + tw if section.shape == "channel" else tw / 2
        tip = extent.right if section.shape == "channel" else (section.b or 0.0) / 2
        found = [("t_f", tf, (tip, extent.top - tf / 2)), ("t_w", tw, (web, extent.bottom / 2))]
        found += [("r", r, (web + 0.3 * r, extent.top - tf - max(r, 0.06 * extent.height)))]
    if section.tf_bottom and section.tf_bottom != tf:
        found.append(("t_f2", section.tf_bottom, ((section.b_bottom or 0.0) / 2, extent.bottom)))
    return [entry for entry in found if entry[1]]
