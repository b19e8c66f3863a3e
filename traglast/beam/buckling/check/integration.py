"""The lowest critical factor by direct integration: a grid that adapts, and successive approximation of the mode."""

from bisect import bisect_right
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from traglast.beam.buckling.check.equations import OWN, Equations, Grid
from traglast.beam.buckling.member import EIW, GIT, Member
from traglast.beam.polynomials import Array

_STEPS_PER_BAY = 6
# The share of the mode's energy that may lie in what a grid barely shows. The factor's error is far smaller.
_ROUGHNESS = 3e-4
_MOST_GRIDS = 24
_MOST_ADDED = 6000
_ROUNDS = 24
# Unless asked, no factor is looked for beyond this many times the nearest one of either sign.
_FAR = 1e4
# A factor that changes by less from one grid to the next has settled, even if many modes share it.
_SETTLED = 1e-5


class _Mode(NamedTuple):
    """Without a `shape`, the beam is stable up to `factor`, which is as far as the search goes."""

    factor: float
    shape: Array | None = None


def integrated(member: Member, reserve: float = 1.0, reach: float = 0.0) -> float | None:
    """None where nothing can buckle. Raises ArithmeticError if it cannot tell.

    `reserve` tightens the tolerances, and the search goes at least as far as `reach`.
    """
    grid, last = _first_grid(member), 0.0
    most = 4 * len(grid.piece) + _MOST_ADDED
    for _ in range(_MOST_GRIDS):
        equations = Equations(member, grid)
        factor, shape = _lowest(equations, reach)
        coarse = equations.wavy(factor * (1 - 5e-4))
        settled, last = abs(factor - last) < _SETTLED * reserve * factor, factor
        if shape is not None and not settled and (rough := equations.roughness(shape)).sum() > _ROUGHNESS * reserve:
            coarse |= rough > max(_ROUGHNESS * reserve / len(rough), 1e-3 * rough.max())
        if not coarse.any() or len(coarse) + 2 * coarse.sum() > most:
            break
        parts = 1 + 2 * coarse
        share = (grid.share / parts).repeat(parts)
        place = np.arange(len(share)) - (parts.cumsum() - parts).repeat(parts)
        grid = Grid(grid.piece.repeat(parts), grid.start.repeat(parts) + place * share, share)
    return None if shape is None else factor


def _first_grid(member: Member) -> Grid:
    """Even steps, and shorter ones where warping or a stiff bedding dies away from a break."""
    breaks = member.breaks.tolist()
    ends = sorted({0.0, breaks[-1], *(breaks[place] for place in member.supports)})
    GIt, EIw = member.table[:, GIT : EIW + 1, 0].T.tolist()
    steps = []
    for piece, (start, end) in enumerate(pairwise(breaks)):
        bay = bisect_right(ends, start)
        count = ceil(_STEPS_PER_BAY * (end - start) / max(ends[bay] - ends[bay - 1], 1e-4 * breaks[-1]) - 1e-9) or 1
        cuts = {i / count for i in range(count + 1)}
        depth = 3 * sqrt(EIw[piece] / GIt[piece]) / (end - start)
        if depth > 1e-5:
            cuts.update(t for d in (depth, 3 * depth) if d * count < 0.4 for t in (d, 1 - d))
        steps += [(piece, a, b - a) for a, b in pairwise(sorted(cuts))]
    pieces, starts, shares = np.array(steps).T
    return Grid(pieces.astype(np.intp), starts, shares)


def _lowest(equations: Equations, reach: float) -> _Mode:
    """Climbs from zero towards the factor, each time by less than the distance that Lanczos's iteration leaves."""
    size = float(abs(equations.load).max())
    if not size:
        return _Mode(0.0)
    base = limit = 0.0
    for _ in range(60):
        largest, spread, residual, shape = _approximated(equations, base, size)
        limit = limit or max(_FAR / (size * max(spread, 1e-3)), reach)
        if largest > 0.02 * spread and residual < 1e-4 * largest * (1 + base * size * largest):
            factor = base + 1 / (size * largest)
            return _Mode(factor, shape / sqrt(1 + base * size * largest)) if factor < limit else _Mode(limit)
        base += 0.9 / (size * (max(largest, 0.0) + 0.1 * spread + 1e-30))
        if base > limit:
            return _Mode(limit)
    raise ArithmeticError


def _approximated(equations: Equations, base: float, size: float) -> tuple[float, float, float, Array]:
    """Of the values 1 / (size·(factor − base)): the largest, the largest in size, the first's residual and shape."""
    solve, load = equations.solver(base), equations.load / size
    shapes, forces = np.empty((2, _ROUNDS, equations.unit.size))
    diagonal, beside = np.zeros((2, _ROUNDS + 1))
    force = np.random.default_rng(1).standard_normal(equations.unit.size) * (equations.unit.ravel() > 0)
    shape, force = solve(force)
    if not (energy := float(shape @ force)) > 0:
        raise ArithmeticError
    for count in range(1, _ROUNDS + 1):
        shapes[count - 1], forces[count - 1] = shape / sqrt(energy), force / sqrt(energy)
        force = (load @ shapes[count - 1].reshape(-1, OWN, 1)).ravel()
        shares = shapes[:count] @ force
        force -= shares @ forces[:count]
        shape, force = solve(force - (shapes[:count] @ force) @ forces[:count])
        energy, diagonal[count - 1] = float(shape @ force), shares[-1]
        noise = 1e-12 * max(beside[count - 1], abs(diagonal).max()) ** 2
        if not energy >= -1e6 * noise:
            raise ArithmeticError
        beside[count] = sqrt(energy) if energy > noise else 0.0
        if not beside[count] or (count >= 12 and count % 4 == 0):
            values, mixes, _ = lapack.dstev(diagonal[:count], beside[1 : max(count, 2)])
            residual = beside[count] * abs(mixes[-1, -1])
            if not beside[count] or residual < 1e-5 * values[-1]:
                break
    return float(values[-1]), float(abs(values).max()), float(residual), mixes[:, -1] @ shapes[:count]
