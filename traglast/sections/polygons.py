"""Areas and their moments. A ring is a list of corners (y, z): anticlockwise for material, clockwise for a hole."""

from collections.abc import Iterator, Sequence
from math import atan2, cos, pi, sin, tan
from typing import NamedTuple

from traglast.sections.section import Point

Ring = list[Point]

_CHORDS = 8


class Moments(NamedTuple):
    """The area, its centroid, and its moments about the centroid; `wagner` is ∫ z·(y² + z²) dA."""

    A: float
    yc: float
    zc: float
    Iy: float
    Iz: float
    Iyz: float
    wagner: float


def rounded(corners: Sequence[tuple[float, float, float]]) -> Ring:
    """The ring through corners (y, z, radius), each rounded by chords that enclose the same area as its arc."""
    ring: Ring = []
    for index, (y, z, radius) in enumerate(corners):
        if not radius:
            ring.append((y, z))
            continue
        before, after = corners[index - 1], corners[(index + 1) % len(corners)]
        heading = atan2(z - before[1], y - before[0])
        turn = (atan2(after[1] - z, after[0] - y) - heading + pi) % (2 * pi) - pi
        back, arm = radius * tan(abs(turn) / 2), radius if turn > 0 else -radius
        yo, zo = y - back * cos(heading) - arm * sin(heading), z - back * sin(heading) + arm * cos(heading)
        bulge = 1 + (turn / _CHORDS) ** 2 / 12 * _CHORDS / (_CHORDS - 1)
        for step in range(_CHORDS + 1):
            angle, reach = heading + turn * step / _CHORDS, arm * bulge if 0 < step < _CHORDS else arm
            ring.append((yo + reach * sin(angle), zo - reach * cos(angle)))
    return ring


def shifted(rings: Sequence[Ring], y0: float, z0: float) -> list[Ring]:
    """The rings as seen from the origin (y0, z0)."""
    return [[(y - y0, z - z0) for y, z in ring] for ring in rings]


def quarter_turned(rings: Sequence[Ring]) -> list[Ring]:
    """Turned clockwise, so that the left edge becomes the top."""
    return [[(z, -y) for y, z in ring] for ring in rings]


def _edges(rings: Sequence[Ring]) -> Iterator[tuple[Point, Point]]:
    for ring in rings:
        yield from zip(ring, ring[1:] + ring[:1], strict=True)


def moments(rings: Sequence[Ring]) -> Moments:
    """By Green's theorem."""
    A = Sy = Sz = 0.0
    for (y1, z1), (y2, z2) in _edges(rings):
        cross = y1 * z2 - y2 * z1
        A, Sy, Sz = A + cross / 2, Sy + cross * (z1 + z2) / 6, Sz + cross * (y1 + y2) / 6
    Iy = Iz = Iyz = wagner = 0.0
    for (y1, z1), (y2, z2) in _edges(shifted(rings, Sz / A, Sy / A)):
        cross = y1 * z2 - y2 * z1
        Iy += cross * (z1 * z1 + z1 * z2 + z2 * z2) / 12
        Iz += cross * (y1 * y1 + y1 * y2 + y2 * y2) / 12
        Iyz += cross * (y1 * (2 * z1 + z2) + y2 * (z1 + 2 * z2)) / 24
        wagner += cross * (z1 + z2) * (z1 * z1 + z2 * z2) / 20
        wagner += cross * (y1 * y1 * (3 * z1 + z2) + 2 * y1 * y2 * (z1 + z2) + y2 * y2 * (z1 + 3 * z2)) / 60
    return Moments(A, Sz / A, Sy / A, Iy, Iz, Iyz, wagner)


def above(rings: Sequence[Ring], level: float) -> tuple[float, float, float]:
    """The area above a level, its statical moment about that level, and the width of the cut."""
    area = moment = width = 0.0
    for (y1, z1), (y2, z2) in _edges(rings):
        z1, z2 = z1 - level, z2 - level
        if z1 <= 0 and z2 <= 0:
            continue
        if z1 <= 0:
            y1, z1 = y1 - z1 * (y2 - y1) / (z2 - z1), 0.0
            width += y1
        elif z2 <= 0:
            y2, z2 = y1 - z1 * (y2 - y1) / (z2 - z1), 0.0
            width -= y2
        area += (y1 + y2) * (z2 - z1) / 2
        moment += (z2 - z1) * (y1 * (2 * z1 + z2) + y2 * (z1 + 2 * z2)) / 6
    return area, moment, width


def plastic_modulus(rings: Sequence[Ring], A: float) -> float:
    """About the level that halves the area; the rings are given from their centroid."""
    heights = [z for ring in rings for _, z in ring]
    low, high, level = min(heights), max(heights), 0.0
    for _ in range(60):
        area, moment, width = above(rings, level)
        excess = area - A / 2
        if abs(excess) < 1e-9 * A:
            break
        low, high = (level, high) if excess > 0 else (low, level)
        newton = level + excess / width if width > 0 else high
        level = newton if low < newton < high else (low + high) / 2
    return 2 * moment + A * level
