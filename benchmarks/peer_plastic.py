"""The collapse factor of two equal spans under 1 kN/m. `mesh` is the number of elements in a span."""

from math import sqrt

import traglast

SPAN, EI, MP = 6.0, 84_000.0, 300.0
EXACT = (6 + 4 * sqrt(2)) * MP / SPAN**2


def ours() -> float:
    case = {
        "kind": "beam",
        "length": 2 * SPAN,
        "section": {"A": 70, "Iy": EI / 2.1, "Wel_y": 3.5 * MP, "Wpl_y": 4 * MP},
        "material": {"E": 210_000, "G": 81_000, "fy": 250},
        "supports": [{"at": SPAN * n, "type": "fork"} for n in range(3)],
        "loads": [{"type": "distributed", "value": 1}],
        "buckling": False,
        "plastic": {"law": "hinge"},
    }
    return traglast.solve(case).to_dict()["plastic"]["collapse_factor"]


def pycba(mesh: int) -> float:
    from pycba.nonlinear import NonlinearBeamAnalysis

    beam = NonlinearBeamAnalysis([SPAN, SPAN], EI, [-1, 0] * 3, MP, My=MP / 1.15, mesh_size=SPAN / mesh)
    # It steps the load factor, so it gets a reference load near the collapse load.
    reference = 80.0
    return reference * beam.analyze([[1, 1, reference], [2, 1, reference]], lambda_max=3).collapse_lambda


def opensees(mesh: int) -> float:
    """Elastic elements joined by yielding springs, pushed to the plateau."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.uniaxialMaterial("Steel01", 1, MP, 1e3 * EI, 1e-10)
    count = 2 * mesh
    for n in range(count):
        start, end = 2 * n, 2 * n + 1
        ops.node(start, SPAN * n / mesh, 0.0)
        ops.node(end, SPAN * (n + 1) / mesh, 0.0)
        ops.element("elasticBeamColumn", n, start, end, 1e3, EI, 1.0, 1)
        if n:
            ops.element("zeroLength", count + n, start - 1, start, "-mat", 1, "-dir", 6)
            ops.equalDOF(start - 1, start, 1, 2)
    for node in (0, count - 1, 2 * count - 1):
        ops.fix(node, int(node == 0), 1, 0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-ele", *range(count), "-type", "-beamUniform", -1.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2 * (mesh // 2) - 1, 2, -0.002)
    ops.analysis("Static")
    return 0.0 if ops.analyze(10) else ops.getLoadFactor(1)
