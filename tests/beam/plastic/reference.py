"""Two methods that share no code with the solver, on a fine grid, and random beams to try them on.

The unknowns are the moments at both ends of every short element; equilibrium is written node by node.
"""

import random
from itertools import pairwise

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import brentq, linprog
from scipy.sparse import csr_array, hstack

E, FY, SIGMA_P, STRAIN = 210e6, 235e3, 0.8 * 235e3, 0.008


def random_beam(seed, law="hinge"):
    """Rectangles 50 mm wide, so that the reference needs no section library. It may be a mechanism."""
    pick = random.Random(seed)
    nodes = [0.0]
    for _ in range(pick.randint(1, 4)):
        nodes.append(nodes[-1] + pick.choice([2.0, 3.0, 4.0, 6.0]))
    length = nodes[-1]

    def place():
        return pick.randrange(1, int(4 * length)) / 4

    def stretch():
        start, end = sorted(pick.sample(range(int(2 * length) + 1), 2))
        return {"from": start / 2, "to": end / 2}

    def rectangle():
        return {"shape": "rectangle", "b": 50, "h": pick.choice([160, 200, 200, 240])}

    kinds = [{}] * 5 + [{"rotation": "fixed"}, {"rotation": 5e3}, {"vertical": 2e3}, {"vertical": "free"}]
    kinds += [{"rotation": "fixed"}, {"vertical": "free", "rotation": "fixed"}]
    loads = []
    for _ in range(pick.randint(1, 4)):
        size = pick.choice([1, 1, 1, -0.6]) * pick.randint(5, 30)
        loads.append(
            pick.choice(
                [
                    {"type": "distributed", "value": size},
                    {"type": "distributed", "value": size, **stretch()},
                    {"type": "distributed", "value": size, "end_value": pick.randint(-10, 30), **stretch()},
                    {"type": "point", "at": place(), "value": 3 * size},
                    {"type": "point", "at": place(), "value": 3 * size},
                    {"type": "moment", "at": place() + 0.125, "value": 2 * size},
                ]
            )
            | {"held": bool(loads) and pick.random() < 0.35}
        )
    edges = sorted({0.0, length, *(place() for _ in range(pick.choice([0, 0, 1, 2])))})
    segments = [{"from": start, "to": end, "section": rectangle()} for start, end in pairwise(edges)]
    for segment in segments:
        if pick.random() < 0.2:
            segment["end_section"] = rectangle()
    return {
        "kind": "beam",
        "length": length,
        "segments": segments,
        "material": {"E": 210000, "fy": 235},
        "supports": [{"at": x, "type": "fork", **pick.choice(kinds)} for x in nodes],
        "hinges": [place()] if pick.random() < 0.25 else [],
        "loads": loads,
        "probes": sorted({place() for _ in range(5)}),
        "buckling": False,
        "plastic": {"law": law} | ({"plastic_strain": STRAIN} if law.startswith("fritsche") else {}),
    }


def scaled(case, factor):
    keys = ("value", "end_value")
    loads = [
        load if load.get("held") else load | {key: load[key] * factor for key in keys if key in load}
        for load in case["loads"]
    ]
    return case | {"loads": loads}


class FineBeam:
    def __init__(self, case, per_metre):
        self.case, self.step = case, 1 / per_metre
        self.count = round(case["length"] * per_metre)
        self.x = np.repeat(np.arange(self.count + 1), 2)[1:-1] * self.step
        self.middle = np.repeat(np.arange(self.count) + 0.5, 2) * self.step
        self.depth = np.zeros_like(self.x)
        for segment in case["segments"]:
            ends = [segment.get(key, segment["section"])["h"] / 1e3 for key in ("section", "end_section")]
            self.depth += self._along(segment["from"], segment["to"], *ends)
        self.M_el = 0.05 * self.depth**2 / 6 * FY
        self.M_pl, self.EI = 1.5 * self.M_el, E * 0.05 * self.depth**3 / 12
        self._equilibrium()

    def _along(self, start, end, first, last):
        return np.interp(self.x, (start, end), (first, last)) * (start < self.middle) * (self.middle < end)

    def _equilibrium(self):
        """Rows 2i and 2i + 1: the force down and the couple clockwise that node i needs from outside."""
        count, h = self.count, self.step
        self.nodal, self.loads = np.zeros((2 * count + 2, 2 * count)), np.zeros((2, 2 * count + 2))
        for e in range(count):
            self.nodal[2 * e : 2 * e + 4, 2 * e : 2 * e + 2] = [[1 / h, -1 / h], [1, 0], [-1 / h, 1 / h], [0, -1]]
        for load in self.case["loads"]:
            row = self.loads[0 if load.get("held") else 1]
            if load["type"] == "distributed":
                ends = load.get("from", 0), load.get("to", self.case["length"])
                q = self._along(*ends, load["value"], load.get("end_value", load["value"]))
                row[:-2:2] += h * (2 * q[::2] + q[1::2]) / 6
                row[2::2] += h * (q[::2] + 2 * q[1::2]) / 6
            else:
                row[2 * round(load["at"] / h) + (load["type"] == "moment")] += load["value"]
        self.stiffness = np.zeros(2 * count + 2)
        for support in self.case["supports"]:
            given = (support.get("vertical", "fixed"), support.get("rotation", "free"))
            i = 2 * round(support["at"] / h)
            self.stiffness[i : i + 2] = [{"fixed": np.inf, "free": 0}.get(k, k) for k in given]
        self.free = self.stiffness == 0
        released = np.eye(2 * count)[[2 * round(x / h) for x in self.case.get("hinges", [])]]
        self.rows = np.vstack([self.nodal[self.free], released])
        self.right = np.hstack([self.loads[:, self.free], np.zeros((2, len(released)))])

    def collapse_factor(self):
        """By the static theorem: 0 if the held loads are too much, None if no factor is."""

        def largest(base, growth, most):
            matrix = hstack([csr_array(self.rows), csr_array(-growth[:, None])])
            bounds = [*zip(-self.M_pl, self.M_pl, strict=True), (0, most)]
            return linprog(np.append(0 * self.x, -1), A_eq=matrix, b_eq=base, bounds=bounds).x[-1]

        if largest(0 * self.right[0], self.right[0], 2) < 1:
            return 0.0
        factor = largest(self.right[0], self.right[1], 1e6)
        return None if factor > 9e5 else factor

    def _plastic_curvature(self, M):
        law = self.case["plastic"]["law"]
        if law == "hinge":
            return 0 * M
        if law == "fibre":
            m = np.clip(M / self.M_el, 1, 1.4999)
            return self.M_el / self.EI * ((3 - 2 * m) ** -0.5 - m)
        nu = np.clip((M / self.M_pl * FY - SIGMA_P) / (FY - SIGMA_P), 0, 1)
        f1 = nu - nu * np.sqrt(1 - nu**2) / 2 - np.arcsin(nu) / 2
        return 2 / self.depth * STRAIN * f1 / (1 - np.pi / 4) * (nu**2 if law == "fritsche_steep" else 1)

    def follow(self, corners, steps):
        """Moments and deflections in mm at each (held, load) corner of a path, taken in many small steps.

        Beyond its plastic moment a section turns very easily, which stands in for a hinge.
        """
        Z, unit = null_space(self.rows), np.linalg.lstsq(self.rows, self.right.T)[0]
        springs = np.divide(1, self.stiffness, out=np.zeros(len(self.free)), where=~self.free)
        sprung, ease = self.nodal[springs > 0], 1e6 * self.step / self.EI
        X, turned, peaks, states = np.zeros(Z.shape[1]), 0 * self.x, np.zeros((2, len(self.x))), []

        def yielding(M):
            curvature = self._plastic_curvature(np.maximum(peaks, [M, -M]))
            return self.step / 2 * (curvature[0] - curvature[1]) + ease * (M - np.clip(M, -self.M_pl, self.M_pl))

        def rotations(M, factors):
            bending = self.step / 6 * (2 * M / self.EI + (M / self.EI).reshape(-1, 2)[:, ::-1].ravel())
            sinking = ((factors @ self.loads)[springs > 0] - sprung @ M) * springs[springs > 0]
            return bending + turned + yielding(M) - sinking @ sprung, sinking

        elastic = np.array([Z.T @ rotations(1e-3 * z, np.zeros(2))[0] * 1e3 for z in Z.T]).reshape(len(X), len(X))
        for start, end in pairwise([(0, 0), *corners]):
            for factors in np.linspace(start, end, steps + 1)[1:]:
                X = _balance(lambda M, f=factors: rotations(M, f)[0], yielding, unit @ factors, Z, elastic, X)
                M = unit @ factors + Z @ X
                rotation, sinking = rotations(M, factors)
                turned += ease * (M - np.clip(M, -self.M_pl, self.M_pl))
                peaks = np.maximum(peaks, [M, -M])
            moved = 0 * springs
            moved[self.free], moved[springs > 0] = np.linalg.lstsq(self.rows.T, rotation)[0][: self.free.sum()], sinking
            nodes = [round(x / self.step) for x in self.case["probes"]]
            states.append((M[[2 * i - 1 for i in nodes]], 1e3 * moved[::2][nodes]))
        return states


def _balance(rotations, yielding, base, Z, elastic, X):
    """The redundants at which the rotations fit together, by Newton's method with an exact line search."""
    for _ in range(200 * bool(len(X))):
        M = base + Z @ X
        softness = (yielding(M + 1e-8) - yielding(M - 1e-8)) / 2e-8
        way = -np.linalg.solve(elastic + Z.T * softness @ Z, Z.T @ rotations(M))
        if abs(Z @ way).max() < 1e-9:
            break

        def slope(share, M=M, way=Z @ way):
            return way @ rotations(M + share * way)

        X = X + way * (brentq(slope, 0, 1, xtol=1e-14) if slope(1) > 0 > slope(0) else 1)
    return X
