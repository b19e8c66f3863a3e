"""Open sections made of plates, by the theory of thin walls on the plates' centre lines."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import dist
from typing import NamedTuple

from traglast.sections.outlines import plate_ring
from traglast.sections.section import Plate, Point, Section
from traglast.sections.shapes import area_constants

# Ends closer than this are one joint, which forgives coordinates rounded to 0.1 mm.
_JOINT = 1e-4


class Wall(NamedTuple):
    """A stretch of plate from node `inner` to node `outer`, pointing away from node 0."""

    inner: int
    outer: int
    t: float
    area: float


class Skeleton(NamedTuple):
    """A tree of walls; each wall starts at node 0 or at the end of an earlier wall."""

    nodes: list[Point]
    walls: list[Wall]

    def integral(self, f: Sequence[float], g: Sequence[float]) -> float:
        """∫ f·g dA of two functions given at the nodes."""
        return sum(dA * (f[i] * (2 * g[i] + g[j]) + f[j] * (g[i] + 2 * g[j])) for i, j, _, dA in self.walls) / 6

    def centred(self, f: Sequence[float]) -> list[float]:
        mean = self.integral(f, [1.0] * len(f)) / sum(wall.area for wall in self.walls)
        return [value - mean for value in f]

    def sectorial(self, pole: Point) -> list[float]:
        """ω at the nodes, with dω = y·dz − z·dy from the pole and a mean of zero."""
        omega = [0.0] * len(self.nodes)
        for i, j, _, _ in self.walls:
            (y1, z1), (y2, z2) = self.nodes[i], self.nodes[j]
            omega[j] = omega[i] + (y1 - pole[0]) * (z2 - z1) - (z1 - pole[1]) * (y2 - y1)
        return self.centred(omega)

    def shear_centre(self) -> Point:
        y, z = (self.centred(values) for values in zip(*self.nodes, strict=True))
        Iy, Iz, Iyz = self.integral(z, z), self.integral(y, y), self.integral(y, z)
        determinant = Iy * Iz - Iyz**2
        if determinant < 1e-12 * (Iy + Iz) ** 2:  # a flat plate
            return self.nodes[0][0] - y[0], self.nodes[0][1] - z[0]
        omega = self.sectorial((0.0, 0.0))
        Iwy, Iwz = self.integral(omega, y), self.integral(omega, z)
        return (Iz * Iwz - Iyz * Iwy) / determinant, (Iyz * Iwz - Iy * Iwy) / determinant


def plated(plates: Sequence[Plate]) -> Section:
    """Raises ValueError unless the plates form one open section."""
    skeleton(plates)
    m, constants = area_constants([plate_ring(plate) for plate in plates])
    plates = tuple(Plate((y1 - m.yc, z1 - m.zc), (y2 - m.yc, z2 - m.zc), t) for (y1, z1), (y2, z2), t in plates)
    tree = skeleton(plates)
    ys, zs = tree.shear_centre()
    omega = tree.sectorial((ys, zs))
    h = constants["z_top"] + constants["z_bottom"]
    b = constants["y_left"] + max(y for plate in plates for y, _ in plate_ring(plate))
    size = max(h, b)
    largest = _or_zero(max(map(abs, omega)), size**2)
    return Section(
        shape="plates", fabrication="welded", plates=plates, h=h, b=b, **constants, Iyz=_or_zero(m.Iyz, m.Iy),
        It=sum(wall.area * wall.t**2 for wall in tree.walls) / 3, Iw=tree.integral(omega, omega) if largest else 0.0,
        Av_z=sum(abs(p.end[1] - p.start[1]) * p.t for p in plates) or m.A, omega=largest,
        ys=_or_zero(ys, size), zs=_or_zero(zs, size), zj=_or_zero(zs - m.wagner / (2 * m.Iy), size),
    )  # fmt: skip


def _or_zero(value: float, scale: float) -> float:
    """Zero where symmetry leaves only rounding errors."""
    return value if abs(value) > 1e-9 * scale else 0.0


def skeleton(plates: Sequence[Plate]) -> Skeleton:
    """Joins plates wherever their centre lines meet or cross."""
    nodes: list[Point] = []
    crossings = (point for pair in combinations(plates, 2) if (point := _crossing(*pair)))
    for point in (*(end for plate in plates for end in plate[:2]), *crossings):
        if all(dist(point, node) > _JOINT for node in nodes):
            nodes.append(point)
        if len(nodes) > 4 * len(plates):
            raise ValueError(_CLOSED)
    pieces = [
        (i, j, number) for number, plate in enumerate(plates) for i, j in pairwise(_nodes_on(plate, nodes, number))
    ]
    walls, reached = [], {0}
    while pieces:
        piece = next((piece for piece in pieces if piece[0] in reached or piece[1] in reached), None)
        if piece is None:
            raise ValueError(
                f"plate {pieces[0][2] + 1} is not joined to plate 1: plates join where their centre lines meet, "
                "so run a web to the middle of its flange"
            )
        pieces.remove(piece)
        inner, outer = piece[:2] if piece[0] in reached else (piece[1], piece[0])
        if outer in reached:
            raise ValueError(_CLOSED)
        reached.add(outer)
        t = plates[piece[2]].t
        walls.append(Wall(inner, outer, t, t * dist(nodes[inner], nodes[outer])))
    return Skeleton(nodes, walls)


_CLOSED = "the plates overlap or close a cell, and only open sections can be given as plates; for a box use 'rhs'"


def _nodes_on(plate: Plate, nodes: list[Point], number: int) -> list[int]:
    (y1, z1), (y2, z2), t = plate
    length = dist(plate.start, plate.end)
    if length < max(t / 2, 3 * _JOINT):
        raise ValueError(f"plate {number + 1} is too short for its thickness to count as a thin wall")
    cos, sin = (y2 - y1) / length, (z2 - z1) / length
    places = ((cos * (y - y1) + sin * (z - z1), sin * (y - y1) - cos * (z - z1)) for y, z in nodes)
    on = [(s, k) for k, (s, off) in enumerate(places) if abs(off) <= _JOINT and -_JOINT <= s <= length + _JOINT]
    return [k for _, k in sorted(on)]


def _crossing(first: Plate, second: Plate) -> Point | None:
    (y1, z1), (y2, z2), _ = first
    (y3, z3), (y4, z4), _ = second
    cross = (y2 - y1) * (z4 - z3) - (z2 - z1) * (y4 - y3)
    if abs(cross) < _JOINT**2:
        return None
    s = ((y3 - y1) * (z4 - z3) - (z3 - z1) * (y4 - y3)) / cross
    u = ((y3 - y1) * (z2 - z1) - (z3 - z1) * (y2 - y1)) / cross
    return (y1 + s * (y2 - y1), z1 + s * (z2 - z1)) if 0 < s < 1 and 0 < u < 1 else None
