"""The places of a section at which stresses can be largest, with what is needed to find them."""

from collections.abc import Iterator
from math import cos, dist, pi, sin
from typing import NamedTuple

from traglast.sections.section import Plate, Section
from traglast.sections.thin_walled import skeleton


class StressPoint(NamedTuple):
    """A point on a face of a wall, from the centroid: y to the right, z up.

    `omega` grows anticlockwise about the shear centre in that view (dω = y·dz − z·dy). `Sy` = ∫ z dA and
    `Sw` = ∫ ω dA belong to the same part, the one that a cut across the wall takes off. The shear stresses are
    V·Sy/(Iy·t) and Tw·Sw/(Iw·t) through the wall, and Tt/Wt at its faces.
    """

    y: float
    z: float
    omega: float
    Sy: float
    Sw: float
    t: float
    Wt: float


def stress_points(section: Section) -> tuple[StressPoint, ...]:
    """Empty where the section has no shape, or is turned."""
    if section.shape is None or section.turned:
        return ()
    points = {"rectangle": _solid, "rhs": _box, "chs": _tube}.get(section.shape, _open)
    return tuple(dict.fromkeys(points(section)))


def _open(s: Section) -> Iterator[StressPoint]:
    tree = skeleton(s.plates or _centre_lines(s))
    omega = tree.sectorial((s.ys, s.zs)) if s.omega else [0.0] * len(tree.nodes)
    # The fillets, which the centre lines leave out, would otherwise leave a statical moment at a free edge.
    z = tree.centred([node[1] for node in tree.nodes])
    beyond = [(0.0, 0.0)] * len(tree.nodes)
    for i, j, t, area in reversed(tree.walls):
        (y1, z1), (y2, z2), (Sy, Sw) = tree.nodes[j], tree.nodes[i], beyond[j]
        half = t / 2 / dist(tree.nodes[i], tree.nodes[j])
        peaks = (f[j] / (f[j] - f[i]) for f in (z, omega) if f[i] * f[j] < 0)
        for share in sorted({0.0, 0.5, 1.0, *(round(peak, 9) for peak in peaks)}):
            z_here, omega_here = z[j] + share * (z[i] - z[j]), omega[j] + share * (omega[i] - omega[j])
            cut = Sy + area * share * (z[j] + z_here) / 2, Sw + area * share * (omega[j] + omega_here) / 2
            for side in (half, -half):
                place = y1 + share * (y2 - y1) + side * (z2 - z1), z1 + share * (z2 - z1) - side * (y2 - y1)
                yield StressPoint(*place, omega_here, *cut, t, (s.It or 0.0) / t)
        beyond[i] = beyond[i][0] + cut[0], beyond[i][1] + cut[1]


def _centre_lines(s: Section) -> list[Plate]:
    b, tw, tf = s.b or 0.0, s.tw or 0.0, s.tf or 0.0
    tf_bottom = 0.0 if s.shape == "tee" else s.tf_bottom or tf
    top, bottom = (s.z_top or 0.0) - tf / 2, tf_bottom / 2 - (s.z_bottom or 0.0)
    if s.shape == "channel":
        web, tip = tw / 2 - (s.y_left or 0.0), b - (s.y_left or 0.0)
        return [Plate((web, bottom), (web, top), tw), *(Plate((web, z), (tip, z), tf) for z in (top, bottom))]
    plates = [Plate((0.0, bottom), (0.0, top), tw), Plate((-b / 2, top), (b / 2, top), tf)]
    if s.b_bottom:
        plates.append(Plate((-s.b_bottom / 2, bottom), (s.b_bottom / 2, bottom), tf_bottom))
    return plates


def _solid(s: Section) -> Iterator[StressPoint]:
    h, b = s.h or 0.0, s.b or 0.0
    # The stress at the middle of the long sides, taken for every face.
    Wt = (h * b) ** 2 / (3 * max(h, b) + 1.8 * min(h, b))
    for y in (-b / 2, b / 2):
        for z in (-h / 2, -h / 4, 0.0, h / 4, h / 2):
            yield StressPoint(y, z, 0.0, b * (h**2 / 4 - z**2) / 2, 0.0, b, Wt)


def _box(s: Section) -> Iterator[StressPoint]:
    h, b, tw, tf = s.h or 0.0, s.b or 0.0, s.tw or 0.0, s.tf or 0.0
    hs, bs = h - tf, b - tw
    corner = bs * tf * hs / 4
    for y in (-b / 2, b / 2):
        for z in (-h / 2, h / 2):
            yield StressPoint(y, z, 0.0, corner, 0.0, min(tw, tf), 2 * hs * bs * min(tw, tf))
        yield StressPoint(y, 0.0, 0.0, corner + tw * hs**2 / 8, 0.0, tw, 2 * hs * bs * tw)


def _tube(s: Section) -> Iterator[StressPoint]:
    radius, t = (s.h or 0.0) / 2, s.tw or 0.0
    for angle in (k * pi / 8 for k in range(16)):
        Sy = (radius**3 - (radius - t) ** 3) / 3 * abs(cos(angle))
        yield StressPoint(radius * cos(angle), radius * sin(angle), 0.0, Sy, 0.0, t, (s.It or 0.0) / radius)
