"""Loads as arrays: at the nodes, and summed along each member from its start."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from traglast.frame.model import Floats, Frame, LineLoad, Load, NodalLoad, PointLoad
from traglast.frame.pieces import POINTS, Pieces


class Loading(NamedTuple):
    """`along` and `across` are the member's loads from its start up to each point; `couples` act where pieces start."""

    pieces: Pieces
    nodal: Floats
    along: Floats
    across: Floats
    couples: Floats

    def on(self, finer: Pieces) -> "Loading":
        couples = np.zeros(len(finer))
        couples[np.searchsorted(finer.breaks, self.pieces.breaks[:-1])] = self.couples
        along, across = (self.pieces.carried_to(finer, f) for f in (self.along, self.across))
        return Loading(finer, self.nodal, along, across, couples)


def pieces_of(frame: Frame) -> Pieces:
    """The members, divided wherever a load acts, starts or ends."""
    places = [load.member + load.at for load in frame.loads if isinstance(load, PointLoad)]
    places += [load.member + s for load in frame.loads if isinstance(load, LineLoad) for s in (load.start, load.end)]
    return Pieces(np.union1d(np.arange(len(frame.members) + 1.0), places), frame.length)


def loading_of(frame: Frame, pieces: Pieces, loads: Sequence[Load]) -> Loading:
    nodal, jumps = np.zeros((len(frame.nodes), 3)), np.zeros((len(pieces), 3))
    table = _table((load[:4] for load in loads if isinstance(load, NodalLoad)), 4)
    np.add.at(nodal, table[:, 0].astype(int), table[:, 1:])
    table = _table((load[:5] for load in loads if isinstance(load, PointLoad)), 5)
    np.add.at(jumps, np.searchsorted(pieces.breaks, table[:, 0] + table[:, 1]), table[:, 2:])
    q = _line_loads(pieces, _table((load[:7] for load in loads if isinstance(load, LineLoad)), 7))
    q_along, q_across = frame.to_local(q[:, 0], q[:, 1], pieces.member)
    f_along, f_across = frame.to_local(jumps[:, 0], jumps[:, 1], pieces.member)
    return Loading(pieces, nodal, pieces.integral(q_along, f_along), pieces.integral(q_across, f_across), jumps[:, 2])


def _table(rows: Iterable[tuple[object, ...]], columns: int) -> Floats:
    return np.array(list(rows), dtype=float).reshape(-1, columns)


def _line_loads(pieces: Pieces, table: Floats) -> Floats:
    """qx and qy at the points of each piece."""
    member, start, end = table.T[:3]
    first, stop = np.searchsorted(pieces.breaks, [member + start, member + end])
    value, slope = table[:, 3:5, None], (table[:, 5:7] - table[:, 3:5])[:, :, None] / (end - start)[:, None, None]
    q = np.zeros((len(pieces), 2, POINTS))
    np.add.at(q, first, value + slope * (pieces.share[first] - start[:, None])[:, None])
    for i in np.flatnonzero(stop - first > 1):
        rest = slice(first[i] + 1, stop[i])
        q[rest] += value[i] + slope[i] * (pieces.share[rest] - start[i])[:, None]
    return q
