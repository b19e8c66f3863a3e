"""An independent solution in 150 digits: the paper's own functions, with reactions as unknowns.

A function is a sum of c·uⁿ·exp(r·u), kept as {(r, n): c}. No series is used and nothing is rearranged for accuracy.
"""

from itertools import pairwise
from math import inf

import mpmath as mp

from traglast.curved.model import ACTIONS, PointLoad

DIGITS = 150


def combine(*parts):
    total = {}
    for factor, function in parts:
        for key, c in function.items():
            if factor and c:
                total[key] = total.get(key, 0) + factor * c
    return total


def integral(f, rate, constant=0):
    """A solution of y' = rate·y + f."""
    parts = [(constant, {(mp.mpc(rate), 0): 1})]
    for (r, n), c in f.items():
        if r == rate:
            parts.append((c / (n + 1), {(r, n + 1): 1}))
        else:
            parts += [(c * (-1) ** j * mp.ff(n, j) / (r - rate) ** (j + 1), {(r, n - j): 1}) for j in range(n + 1)]
    return combine(*parts)


def split(f):
    mirrored = {(mp.conj(r), n): mp.conj(c) for (r, n), c in f.items()}
    return combine((0.5, f), (0.5, mirrored)), combine((-0.5j, f), (0.5j, mirrored))


def value(f, u):
    return mp.re(sum(c * u**n * mp.exp(r * u) for (r, n), c in f.items()))


def states(arc, h, c, q, m):
    """w, φ, θ, τ and the forces that work on them: V, −M, T, −B."""
    k, EI, GI, EW = (mp.mpf(x) for x in (arc.curvature, arc.EIy, arc.GIt, arc.EIw))
    V = integral(combine((-1, q)), 0, c[0])
    M, T = split(integral(combine((1, V), (-1j, m)), -1j * k, c[1] + 1j * c[2]))
    tau, B = combine((1 / GI, T)), {}
    if EW:
        mu = mp.sqrt(GI / EW)
        inner = integral(combine((-1 / EW, T)), mu, c[6] * mp.exp(-mu * h))
        tau = integral(inner, -mu, c[7])
        B = combine((-EW, inner), (EW * mu, tau))
    phi, theta = split(integral(combine((-1 / EI, M), (1j, tau)), 1j * k, c[3] + 1j * c[4]))
    return integral(phi, 0, c[5]), phi, theta, tau, V, combine((-1, M)), T, combine((-1, B))


def line_loads(girder, start, end):
    q, m = {}, {}
    for load in girder.loads:
        if not isinstance(load, PointLoad) and load.start <= start and end <= load.end:
            (a, b, c), span = map(mp.mpf, load.values), mp.mpf(load.end) - load.start
            c1, c2, u = (4 * b - 3 * a - c) / span, 2 * (a - 2 * b + c) / span**2, mp.mpf(start) - load.start
            f = {(mp.mpc(0), n): x for n, x in enumerate((a + c1 * u + c2 * u**2, c1 + 2 * c2 * u, c2))}
            torque = load.type == "distributed_torque"
            q, m = combine((1, q), (int(not torque), f)), combine((1, m), (1 if torque else load.offset, f))
    return q, m


def eliminate(rows, count):
    """Gauss with the largest pivot. A row is {unknown: factor}, with its constant term under None."""
    done = []
    for j in range(count):
        pivot = rows.pop(max(range(len(rows)), key=lambda i: abs(rows[i].get(j, 0))))
        rows = [combine((1, row), (-row[j] / pivot[j], pivot)) if j in row else row for row in rows]
        for row in rows:
            row.pop(j, None)
        done.append(pivot)
    x = {None: 1}
    for j in reversed(range(count)):
        x[j] = -sum(c * x[key] for key, c in done[j].items() if key != j) / done[j][j]
    return x


class Reference:
    @mp.workdps(DIGITS)
    def __init__(self, girder):
        self.girder, self.nodes = girder, sorted(girder.joints() | girder.load_places())
        self.pieces, self.count, rows = [], 0, []
        for start, end in pairwise(self.nodes):
            arc, h = girder.arc_at(end), mp.mpf(end) - start
            parts = {None: states(arc, h, [0] * 8, *line_loads(girder, start, end))}
            for j in range(8 if arc.EIw else 6):
                parts[self.unknown()] = states(arc, h, [int(i == j) for i in range(8)], {}, {})
            self.pieces.append((start, h, arc, parts))
        for index, s in enumerate(self.nodes[: -1 if girder.closed else None]):
            before = [(index - 1, 1)] if index or girder.closed else []
            after = [(index, 0)] if s < girder.length else []
            for f in range(4):
                sides = [(p, end) for p, end in before + after if f < 3 or self.pieces[p][2].EIw]
                for group in [[side] for side in sides] if s in girder.hinges and f % 2 else [sides]:
                    rows += self.conditions(s, f, group) if group else []
        self.x = eliminate(rows, self.count)

    def unknown(self):
        self.count += 1
        return self.count - 1

    def at_end(self, p, end, state):
        _, h, _, parts = self.pieces[p]
        return {key: value(functions[state], end * h) for key, functions in parts.items()}

    def conditions(self, s, f, sides):
        here = [load for load in self.girder.loads if isinstance(load, PointLoad) and load.at == s]
        applied = sum(mp.mpf(x.value) * ((x.type == ACTIONS[f]) + (f == 2) * x.offset) for x in here)
        stiffness = sum(support[1 + f] for support in self.girder.supports if support.at == s)
        u = [self.at_end(p, end, f) for p, end in sides]
        reaction = {self.unknown(): mp.mpf(1)}
        forces = [(2 * end - 1, self.at_end(p, end, 4 + f)) for p, end in sides]
        return [
            combine(*forces, (1, reaction), (-applied, {None: 1})),
            u[0] if stiffness == inf else combine((stiffness, u[0]), (-1, reaction)),
            *(combine((1, u[0]), (-1, other)) for other in u[1:]),
        ]

    @mp.workdps(DIGITS)
    def __call__(self, s):
        """The solver's QUANTITIES just before s."""
        start, _, arc, parts = self.pieces[max(sum(node < s for node in self.nodes) - 1, 0)]
        w, _, theta, tau, V, M, T, B = (
            value(combine(*((self.x[key], functions[i]) for key, functions in parts.items())), mp.mpf(s) - start)
            for i in range(8)
        )
        return [float(x) for x in (w, theta, V, -M, T, arc.GIt * tau, T - arc.GIt * tau, -B)]
