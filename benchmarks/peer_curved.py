"""The tip deflection in mm of a quarter circle, clamped at one end, under 1 kN. `mesh` counts straight pieces."""

from math import cos, pi, sin

import traglast

RADIUS, EI, GIT = 3.0, 21_000.0, 8_100.0
EXACT = 1e3 * RADIUS**3 * (pi / 4 / EI + (3 * pi / 4 - 2) / GIT)


def ours() -> float:
    case = {
        "kind": "curved_girder",
        "arcs": [{"radius": RADIUS, "angle": "90 deg"}],
        "section": {"A": 70, "Iy": EI / 2.1, "It": GIT / 0.81, "Iw": 0},
        "material": {"E": 210_000, "G": 81_000},
        "supports": [{"at": 0, "type": "fixed"}],
        "loads": [{"type": "point", "at": "90 deg", "value": 1}],
        "probes": ["90 deg"],
    }
    return traglast.solve(case).to_dict()["statics"]["probes"][0]["deflection"]


def opensees(mesh: int) -> float:
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
    for n in range(mesh + 1):
        ops.node(n, RADIUS * cos(pi / 2 * n / mesh), RADIUS * sin(pi / 2 * n / mesh), 0.0)
    for n in range(mesh):
        ops.element("elasticBeamColumn", n, n, n + 1, 100.0, EI, GIT, 1.0, 1.0, 1.0, 1)
    ops.fix(0, *[1] * 6)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(mesh, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    return -1e3 * ops.nodeDisp(mesh, 3)
