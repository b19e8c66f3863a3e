"""An independent model: many cubic elements a member, global freedoms, dense matrices. It reads bare numbers only."""

import numpy as np
import scipy.linalg as la

GAUSS, WEIGHTS = (np.polynomial.legendre.leggauss(4) + np.array([[1], [0]])) / 2
HELD = {"fixed": ("x", "y", "rotation"), "pinned": ("x", "y"), "roller": ("y",), "custom": ()}


def hermite(h, t=GAUSS):
    """The deflection, slope and curvature for each of an element's six local freedoms."""
    o = 0 * t
    value = [o, 1 - 3 * t**2 + 2 * t**3, h * (t - 2 * t**2 + t**3), o, 3 * t**2 - 2 * t**3, h * (t**3 - t**2)]
    slope = [o, 6 * (t**2 - t) / h, 1 - 4 * t + 3 * t**2, o, 6 * (t - t**2) / h, 3 * t**2 - 2 * t]
    curvature = [o, (12 * t - 6) / h**2, (6 * t - 4) / h, o, (6 - 12 * t) / h**2, (6 * t - 2) / h]
    return np.array(value), np.array(slope), np.array(curvature)


class Element:
    def __init__(self, member, start, h, c, s, freedoms):
        self.id, self.start, self.h, self.freedoms = member["id"], start, h, freedoms
        self.A, self.I = member["section"]["A"] * 1e-4, member["section"]["Iy"] * 1e-8
        self.T = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        self.value, self.slope, self.curvature = hermite(h)
        self.q = {held: np.zeros((2, 2)) for held in (False, True)}  # local, at both ends

    def load(self, held):
        along, across = (np.outer(1 - GAUSS, self.q[held][0]) + np.outer(GAUSS, self.q[held][1])).T
        stretch = np.array([1 - GAUSS, 0 * GAUSS, 0 * GAUSS, GAUSS, 0 * GAUSS, 0 * GAUSS])
        return self.h * (stretch @ (WEIGHTS * along) + self.value @ (WEIGHTS * across))

    def matrix(self, N=0.0, E=210e6):
        axial = np.array([1.0, 0, 0, -1, 0, 0])
        bent = (self.curvature * WEIGHTS * E * self.I) @ self.curvature.T + (self.slope * WEIGHTS * N) @ self.slope.T
        return self.h * bent + 210e6 * self.A / self.h * np.outer(axial, axial)

    def axial(self, u, kinds, t=GAUSS):
        local = self.T @ u[self.freedoms]
        p0, p1 = sum(self.q[held][:, 0] for held in kinds)
        start = 210e6 * self.A / self.h * (local[3] - local[0]) + self.h * (p0 / 3 + p1 / 6)
        return start - self.h * (p0 * t + (p1 - p0) * t**2 / 2)


class Dense:
    def __init__(self, case, parts=16):
        self.node = {name: [3 * i, 3 * i + 1, 3 * i + 2] for i, name in enumerate(case["nodes"])}
        self.size, self.elements, self.links = 3 * len(self.node), [], []
        for member in case["members"]:
            self._divide(member, case["nodes"], parts)
        self.springs, fixed = np.zeros((self.size, self.size)), []
        for a, b, k in self.links:
            self.springs[np.ix_([a, b], [a, b])] += k * np.array([[1, -1], [-1, 1]])
        for support in case["supports"]:
            for i, name in zip(self.node[support["node"]], HELD["fixed"], strict=True):
                k = support.get(name, "fixed" if name in HELD[support["type"]] else 0.0)
                fixed += [i] * (k == "fixed")
                self.springs[i, i] += 0.0 if k == "fixed" else k
        self.K = self.stiffness()
        self.free = np.setdiff1d(np.flatnonzero(self.K.diagonal()), fixed)
        self.F = {held: np.zeros(self.size) for held in (False, True)}
        for load in case["loads"]:
            self._apply(load, load.get("held", False))
        for element in self.elements:
            for held in (False, True):
                self.F[held][element.freedoms] += element.T.T @ element.load(held)

    def _divide(self, member, nodes, parts):
        chord = np.subtract(nodes[member["to"]], nodes[member["from"]])
        length = np.hypot(*chord)
        inner = np.arange(self.size, self.size + 3 * (parts - 1)).reshape(-1, 3).tolist()
        chain, self.size = (
            [self.node[member["from"]][:], *inner, self.node[member["to"]][:]],
            self.size + 3 * len(inner),
        )
        for end, freedoms in (("start", chain[0]), ("end", chain[-1])):
            if end in member.get("hinges", ()) or f"{end}_spring" in member:
                self.links.append((freedoms[2], self.size, member.get(f"{end}_spring", 0.0)))
                freedoms[2], self.size = self.size, self.size + 1
        h = length / parts
        self.elements += [Element(member, i * h, h, *chord / length, chain[i] + chain[i + 1]) for i in range(parts)]

    def _apply(self, load, held):
        forces = [load.get(key, 0.0) for key in ("fx", "fy", "moment")]
        if load["type"] == "nodal":
            self.F[held][self.node[load["node"]]] += forces
        for e in (e for e in self.elements if e.id == load.get("member")):
            if load["type"] == "point" and np.isclose(e.start, load["at"]):
                self.F[held][e.freedoms[:3]] += forces
            if load["type"] == "distributed" and load["from"] < e.start + e.h / 2 < load["to"]:
                ends, places = [load["from"], load["to"]], [e.start, e.start + e.h]
                q = [np.interp(places, ends, [load[key], load[f"end_{key}"]]) for key in ("qx", "qy")]
                e.q[held] += (e.T[:2, :2] @ q).T

    def stiffness(self, N=None, E=None):
        K = self.springs.copy()
        for i, e in enumerate(self.elements):
            k = e.matrix(0.0 if N is None else N[i], 210e6 if E is None else E[i])
            K[np.ix_(e.freedoms, e.freedoms)] += e.T.T @ k @ e.T
        return K

    def reduced(self, K):
        return K[np.ix_(self.free, self.free)]

    def is_mechanism(self):
        values = la.eigvalsh(self.reduced(self.K))
        return len(values) and values[0] < 1e-14 * values[-1]

    def displacements(self, kinds=(False, True), N=None):
        u = np.zeros(self.size)
        u[self.free] = np.linalg.solve(self.reduced(self.stiffness(N)), sum(self.F[held] for held in kinds)[self.free])
        return u

    def axial(self, u, kinds=(False, True), t=GAUSS):
        N = np.array([e.axial(u, kinds, t) for e in self.elements])
        return np.where(np.abs(N) > 1e-4, N, 0.0)

    def split_axial(self, t=GAUSS):
        return (self.axial(self.displacements([held]), [held], t) for held in (True, False))

    def factors(self):
        held, scaled = self.split_axial()
        mu = la.eigvalsh(self.reduced(self.K - self.stiffness(scaled)), self.reduced(self.stiffness(held)))
        return 1 / mu[mu > 1e-7][::-1]

    def second_order(self):
        u = self.displacements()
        for _ in range(60):
            before, u = u, self.displacements(N=self.axial(u))
            if np.abs(u - before).max() <= 1e-7 * np.abs(u).max():
                break
        return u

    def moments(self, u, name, second_order=False):
        """At the start of each element of a member, sagging."""
        forces = (
            e.matrix(e.axial(u, (False, True)) * second_order) @ e.T @ u[e.freedoms] - e.load(False) - e.load(True)
            for e in self.elements
            if e.id == name
        )
        return np.array([-f[2] for f in forces])

    def stable_with_tangent_moduli(self, factor, fy=235e3, limit=188e3):
        area = np.array([[e.A] for e in self.elements])
        (held, scaled), (held_ends, scaled_ends) = self.split_axial(), self.split_axial(np.linspace(0, 1, 5))
        N = held + factor * scaled
        E = 210e6 * (1 - ((-N / area - limit).clip(0) / (fy - limit)) ** 2)
        squashed = (-(held_ends + factor * scaled_ends) / area).max() >= fy
        return not squashed and la.eigvalsh(self.reduced(self.stiffness(N, E)), subset_by_index=[0, 0])[0] > 0
