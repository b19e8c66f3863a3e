"""The time of a whole `solve` for each kind, and a beam's against a plain eigenvalue by cubic elements."""

from collections.abc import Iterator

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy.linalg import eigh

import traglast
from benchmarks import peer_curved, peer_frame, peer_plastic
from benchmarks.bench_frame import SMALL
from benchmarks.frame_cases import storeys
from benchmarks.timing import Figure, median_seconds, time_ratio

SPAN, LOAD, HEIGHT = 8.0, 10.0, 0.2
EIZ, GIT, EIW = 2730.0, 40.5, 102.9
BEAM = {
    "kind": "beam",
    "length": SPAN,
    "section": {"A": 85, "Iy": 23_000, "Iz": 1300, "It": 50, "Iw": 490_000},
    "material": {"E": 210_000, "G": 81_000},
    "supports": [{"at": 0, "type": "fork"}, {"at": SPAN, "type": "fork"}],
    "loads": [{"type": "distributed", "value": LOAD, "height": f"{HEIGHT} m"}],
}
# [power of x/h, shape]
HERMITE = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], float)
POINTS, WEIGHTS = (legendre.leggauss(4) + np.array([[1], [0]])) / 2


def whole_solve() -> float:
    return traglast.solve(BEAM).to_dict()["buckling"]["load_factor"]


def cubic_elements(count: int) -> float:
    """Dense matrices, one number, no check. The unknowns are [v or φ, node, value or slope times h]."""
    h, size = SPAN / count, 2 * (count + 1)
    value, slope, curvature = (polynomial.polyval(POINTS, polynomial.polyder(HERMITE, n)) / h**n for n in range(3))
    bending, twisting, tilting = ((shape * WEIGHTS * h) @ shape.T for shape in (curvature, slope, value))
    stiffness, load = np.zeros((2, 2, size, 2, size))
    for element in range(count):
        own, x = slice(2 * element, 2 * element + 4), (element + POINTS) * h
        coupling = (curvature * WEIGHTS * h * LOAD * x * (SPAN - x) / 2) @ value.T
        stiffness[0, own, 0, own] += EIZ * bending
        stiffness[1, own, 1, own] += EIW * bending + GIT * twisting
        load[0, own, 1, own] += coupling
        load[1, own, 0, own] += coupling.T
        load[1, own, 1, own] += LOAD * HEIGHT * tilting
    free = np.tile(~np.isin(np.arange(size), (0, size - 2)), 2)
    G, K = (matrix.reshape(2 * size, -1)[free][:, free] for matrix in (load, stiffness))
    return 1 / eigh(G, K)[0][-1]


def figures() -> Iterator[Figure]:
    exact = cubic_elements(200)
    assert abs(whole_solve() / exact - 1) < 1e-6
    count = next(n for n in range(2, 200) if abs(cubic_elements(n) / exact - 1) < 1e-6)
    ratio = time_ratio(whole_solve, lambda: cubic_elements(count), rounds=101)
    yield Figure(f"a beam against the eigenvalue alone from {count} cubic elements, both to 1e-6", ratio)
    tower = storeys(*SMALL)
    for name, work in {
        "buckling of a beam": whole_solve,
        "collapse of two spans": peer_plastic.ours,
        "a quarter circle": peer_curved.ours,
        "buckling of a frame of 54 members": peer_frame.ours,
        "buckling of a frame of 840 members": lambda: traglast.solve(tower).to_dict(),
    }.items():
        yield Figure(name, 1e3 * median_seconds(work, 21), unit="ms")
