"""The collapse factor as a linear program: the largest load that moments within their limits can carry.

The program knows nothing of stiffness or of the order of the hinges. It limits the moment at chosen sections only,
so its optimum bounds the collapse factor from above, and its dual is the mechanism. A state that keeps within the
limits everywhere bounds the factor from below.
"""

from typing import NamedTuple

import numpy as np

from traglast.beam.plastic.margins import Cubics, Margins, Site, crest, value
from traglast.beam.statics import Array

METHOD = "static theorem as a linear program"
# Beside a peak, for the mechanism that works only with its hinges in one exact place.
_BESIDE = (-1e-2, -1e-3, 0.0, 1e-3, 1e-2)
_TINY = 1e-9


class Optimum(NamedTuple):
    """The load that can still be added, and the mechanism's hinges with their rotations at some scale."""

    reserve: float
    sites: list[Site]
    rotations: list[float]


def optimum(margins: Margins, g: Cubics, growth: Array) -> Optimum | None:
    """From a state with the margins g, for a load with the moments `growth`; None if that load has no limit."""
    layout, rate, Z = margins.layout, margins.change(growth), margins.layout.self_stresses.tolist()
    sites = [site for row in range(len(g)) for site in _sections(margins, g, row) if value(g, site) > -1]
    slack, load = [-value(g, site) for site in sites], [value(rate, site) for site in sites]
    size, rows = max(map(abs, load)), []
    for (row, t), rise, room in zip(sites, load, slack, strict=True):
        piece = row % layout.count
        (start, reach), k = layout.shares[piece], 2 * layout.spans[piece]
        s, scale = start + reach * t, margins.sign((row, t)) * margins.units[0] / margins.units[row]
        rows.append([*[scale * (a + s * (b - a)) for a, b in zip(Z[k], Z[k + 1], strict=True)], rise / size, room])
    duals = maximise_last(rows)
    if duals is None:
        return None
    largest = max(duals.values())
    turning = sorted(
        (i for i, dual in duals.items() if dual > 1e-7 * largest), key=lambda i: margins.position(sites[i])
    )
    return Optimum(
        reserve=sum(dual * slack[i] for i, dual in duals.items()) / size,
        sites=[sites[i] for i in turning],
        rotations=[margins.rotation(sites[i], duals[i]) for i in turning],
    )


def _sections(margins: Margins, g: Cubics, row: int) -> list[Site]:
    sites = [(row, 0.0), (row, 0.5), (row, 1.0)]
    if (top := crest(*g[row][1:])) is not None:
        reach = margins.layout.shares[row % margins.layout.count][1]
        sites += [(row, t) for offset in _BESIDE if 0 < (t := top + offset / reach) < 1]
    return sites


def maximise_last(limits: list[list[float]]) -> dict[int, float] | None:
    """The dual values, by row, of the largest last entry of a free x with A·x ≤ b, for rows [A, b] with b ≥ 0.

    This is the simplex method on a condensed tableau; None means that there is no maximum.
    """
    count, width = len(limits), len(limits[0]) - 1
    tableau = np.array([*limits, [0.0] * (width - 1) + [1.0, 0.0]])
    # The row whose slack each column stands for; None while it stands for an entry of x.
    columns: list[int | None] = [None] * width
    rows = list(range(count))
    for _ in range(50 * (count + width)):
        costs = tableau[count, :width].tolist()
        gain, j = max((cost if columns[j] is not None else abs(cost), j) for j, cost in enumerate(costs))
        if gain <= _TINY:
            return {row: -cost for row, cost in zip(columns, costs, strict=True) if row is not None}
        column = tableau[:, j].copy()
        rising = column[:count] if costs[j] > 0 else -column[:count]
        # The allowance prefers a large pivot among rows that tie.
        nearness = (rising - _TINY) / (abs(tableau[:count, width]) + 1e-11)
        i = int(nearness.argmax())
        if nearness[i] <= 0:
            break
        tableau[:, j] = 0.0
        tableau[i, j] = 1.0
        pivot = tableau[i] / column[i]
        tableau -= column[:, None] * pivot
        leaving, columns[j] = columns[j], rows[i]
        # A free unknown limits nothing, so its row is not needed again.
        tableau[i], rows[i] = (0.0, -1) if leaving is None else (pivot, leaving)
    return None
