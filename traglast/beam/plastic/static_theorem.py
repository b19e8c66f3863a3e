"""The collapse factor as a linear program: the largest load that moments within their limits can carry.

The program knows nothing of stiffness or of the order of the hinges. It limits the moment at chosen sections only,
so its optimum bounds the collapse factor from above, and its dual is the mechanism. A state that keeps within the
limits everywhere bounds the factor from below.
"""

from typing import NamedTuple

import numpy as np

from traglast.beam.plastic.layout import POWERS
from traglast.beam.plastic.margins import Cubics, Margins, Site, crest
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
    layout, rate = margins.layout, margins.change(growth)
    sites, rows = [], []
    for row, (a, b, c, d) in enumerate(g):
        piece, top = row % layout.count, crest(b, c, d)
        (start, reach), scale = layout.shares[piece], margins.sign((row, 0)) / margins.units[row]
        beside = [top + offset / reach for offset in _BESIDE] if top is not None else []
        for t in (0.0, 0.5, 1.0, *(t for t in beside if 0 < t < 1)):
            if (margin := a + t * (b + t * (c + t * d))) > -1:
                s = start + reach * t
                sites.append((row, t))
                rows.append((2 * layout.spans[piece], scale * (1 - s), scale * s, t, -margin, row))
    table = np.array(rows)
    ends, Z = table[:, 0].astype(np.intp), layout.self_stresses * margins.units[0]
    load = (np.array(rate)[table[:, 5].astype(np.intp)] * table[:, 3:4] ** POWERS).sum(1)
    size = abs(load).max()
    matrix = np.column_stack([table[:, 1:2] * Z[ends] + table[:, 2:3] * Z[ends + 1], load / size])
    duals = maximise_last(matrix, np.maximum(table[:, 4], 0.0))
    if duals is None:
        return None
    largest = max(duals.values())
    turning = sorted(
        (i for i, dual in duals.items() if dual > 1e-7 * largest), key=lambda i: margins.position(sites[i])
    )
    return Optimum(
        reserve=float(sum(dual * table[i, 4] for i, dual in duals.items()) / size),
        sites=[sites[i] for i in turning],
        rotations=[margins.rotation(sites[i], duals[i]) for i in turning],
    )


def maximise_last(matrix: Array, slack: Array) -> dict[int, float] | None:
    """The dual values, by row, of the largest last entry of a free x with matrix·x ≤ slack ≥ 0.

    This is the simplex method on a condensed tableau; None means that there is no maximum.
    """
    count, width = matrix.shape
    tableau = np.zeros((count + 1, width + 1))
    tableau[:count, :width], tableau[:count, width], tableau[count, width - 1] = matrix, slack, 1.0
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
        nearness = rising / (np.maximum(tableau[:count, width], 0.0) + 1e-11) * (rising > _TINY)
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
