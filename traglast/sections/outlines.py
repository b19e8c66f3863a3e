"""The outline of each shape, in m."""

from math import cos, dist, pi, sin

from traglast.sections.polygons import Ring, quarter_turned, rounded, shifted
from traglast.sections.section import Plate, Section, Taper

Corner = tuple[float, float, float]


def outline(section: Section) -> list[Ring]:
    """Rings of (y, z) from the centroid: material anticlockwise, holes clockwise. Empty if there is no shape."""
    if section.shape is None:
        return []
    if section.shape == "plates":
        rings = [plate_ring(plate) for plate in section.plates]
    else:
        zc = section.y_left if section.turned else section.z_bottom
        yc = (section.z_top if section.turned else section.y_left) if section.shape == "channel" else 0.0
        rings = shifted(rings_of(section), yc or 0.0, zc or 0.0)
    return quarter_turned(rings) if section.turned else rings


def rings_of(s: Section) -> list[Ring]:
    """From the underside, and from the axis of symmetry or the back of a channel."""
    h, b, tw, tf = s.h or 0.0, s.b or 0.0, s.tw or 0.0, s.tf or 0.0
    if s.shape == "rectangle":
        return [_box(b, 0.0, h, 0.0)]
    if s.shape == "rhs":
        inner = s.r / 1.5 if s.fabrication == "hot_finished" else max(s.r - max(tw, tf), 0.0)
        return [_box(b, 0.0, h, s.r), _box(b - 2 * tw, tf, h - tf, inner)[::-1]]
    if s.shape == "chs":
        return [_circle(h / 2, h / 2), _circle(h / 2 - tw, h / 2)[::-1]]
    if s.shape == "channel":
        flange = _flange(b, tw, tf, s.r, s.taper)
        return [rounded([(0.0, 0.0, 0.0), *flange, *_hung(flange, h), (0.0, h, 0.0)])]
    top = _hung(_flange(b / 2, tw / 2, tf, s.r, s.taper), h)
    if s.shape == "tee":
        right = [(tw / 2, 0.0, 0.0), *top]
    else:
        right = _flange((s.b_bottom or b) / 2, tw / 2, s.tf_bottom or tf, s.r, s.taper) + top
    return [rounded(right + [(-y, z, r) for y, z, r in reversed(right)])]


def plate_ring(plate: Plate) -> Ring:
    (y1, z1), (y2, z2), t = plate
    share = t / 2 / dist(plate.start, plate.end)
    dy, dz = (z2 - z1) * share, (y1 - y2) * share
    return [(y1 + dy, z1 + dz), (y2 + dy, z2 + dz), (y2 - dy, z2 - dz), (y1 - dy, z1 - dz)]


def _flange(tip: float, root: float, tf: float, r: float, taper: Taper | None) -> list[Corner]:
    """A bottom flange's right side, from the tip's underside to the root."""
    slope, tf_at, r_toe = taper or (0.0, 0.0, 0.0)
    toe = tf - slope * tf_at
    return [(tip, 0.0, 0.0), (tip, toe, r_toe), (root, toe + slope * (tip - root), r)]


def _hung(flange: list[Corner], h: float) -> list[Corner]:
    return [(y, h - z, r) for y, z, r in reversed(flange)]


def _box(b: float, bottom: float, top: float, r: float) -> Ring:
    return rounded([(-b / 2, bottom, r), (b / 2, bottom, r), (b / 2, top, r), (-b / 2, top, r)])


def _circle(radius: float, centre: float) -> Ring:
    return [(radius * cos(k * pi / 48), centre + radius * sin(k * pi / 48)) for k in range(96)]
