"""The critical factor of six storeys and four bays with 100 kN on each joint. `mesh` counts elements in a member."""

from collections.abc import Iterator
from itertools import pairwise

import traglast

Point = tuple[float, float]

EA, EI, LOAD = 2_100_000.0, 50_400.0, 100.0
JOINTS = [(6.0 * bay, 3.0 * storey) for storey in range(7) for bay in range(5)]
FEET, LOADED = JOINTS[:5], JOINTS[5:]
MEMBERS = [((x, y - 3), (x, y)) for x, y in LOADED] + [((x - 6, y), (x, y)) for x, y in LOADED if x]


def elements(mesh: int) -> Iterator[tuple[Point, Point]]:
    for (x0, y0), (x1, y1) in MEMBERS:
        yield from pairwise((x0 + (x1 - x0) * n / mesh, y0 + (y1 - y0) * n / mesh) for n in range(mesh + 1))


def ours() -> float:
    section = {"A": EA / 21_000, "Iy": EI / 2.1}
    case = {
        "kind": "frame",
        "material": {"E": 210_000},
        "nodes": {str(joint): joint for joint in JOINTS},
        "members": [{"id": n, "from": str(a), "to": str(b), "section": section} for n, (a, b) in enumerate(MEMBERS)],
        "supports": [{"node": str(joint), "type": "fixed"} for joint in FEET],
        "loads": [{"type": "nodal", "node": str(joint), "fy": -LOAD} for joint in LOADED],
    }
    return traglast.solve(case).to_dict()["buckling"]["load_factor"]


def anastruct(mesh: int) -> float:
    from anastruct import SystemElements
    from anastruct.fem.system_components.solver import det_linear_buckling

    frame = SystemElements(EA=EA, EI=EI)
    for ends in elements(mesh):
        frame.add_element(list(map(list, ends)))
    frame.add_support_fixed([frame.find_node_id(list(joint)) for joint in FEET])
    for joint in LOADED:
        frame.point_load(frame.find_node_id(list(joint)), Fy=-LOAD)
    return det_linear_buckling(frame)


def fem2d(mesh: int) -> float:
    from fem2d import SimpleFrame, buckling_analysis

    frame, pieces = SimpleFrame(), list(elements(mesh))
    nodes = {point: n for n, point in enumerate(dict.fromkeys(point for ends in pieces for point in ends), 1)}
    for point, n in nodes.items():
        frame.add_node(n, *point)
    for n, (start, end) in enumerate(pieces, 1):
        frame.add_frame(n, nodes[start], nodes[end], 1.0, EA, EI)
    for joint in FEET:
        frame.add_support(nodes[joint], [1, 1, 1])
    for joint in LOADED:
        frame.add_node_load(nodes[joint], [0, -LOAD, 0])
    return abs(buckling_analysis(frame.structure)[0][0])
