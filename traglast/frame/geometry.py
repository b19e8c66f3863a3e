"""Slips in a frame's geometry, and the straight runs that its members form."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components

from traglast.errors import CaseError, Problem, pointer_to, quoted
from traglast.frame.model import Floats, Frame, Indices, Mask
from traglast.result import Findings

_MOST_NAMED = 20
_LONGEST = 300.0  # m; a longer member was probably typed in mm
_SAME = 1e-6  # of a member's length, or rad
_STRAIGHT = 0.02  # rad; a kink below this holds a node no better than no kink


def refuse_zero_lengths(members: tuple[str, ...], length: Floats) -> None:
    if len(short := np.flatnonzero(length <= 1e-9 * length.max())[:_MOST_NAMED]):
        message = "member {} has no length: its two nodes are at the same place"
        raise CaseError(Problem(message.format(quoted(members[i])), f"/members/{i}/to") for i in short)


def refuse_loose_nodes(nodes: tuple[str, ...], ends: Indices) -> None:
    loose = [nodes[i] for i in np.flatnonzero(np.bincount(ends.ravel(), minlength=len(nodes)) == 0)[:_MOST_NAMED]]
    if loose:
        message = "node {} is loose: no member starts or ends there"
        raise CaseError(Problem(message.format(quoted(name)), pointer_to("nodes", name)) for name in loose)


def check_geometry(frame: Frame, findings: Findings) -> None:
    _refuse_doubled_members(frame)
    _warn_of_unjoined_nodes(frame, findings)
    if frame.length[longest := int(frame.length.argmax())] > _LONGEST:
        name, length = frame.members[longest], frame.length[longest]
        message = f"Member '{name}' is {length:g} m long. Bare coordinates are in metres: were millimetres meant?"
        findings.warn("unit_suspect", message, f"/members/{longest}")


def _refuse_doubled_members(frame: Frame) -> None:
    """Two members that leave one place in one direction overlap."""
    outward = np.stack([frame.direction, -frame.direction], 1).reshape(-1, 2)
    x, y = frame.xy[frame.ends.ravel()].T
    angle = (np.arctan2(outward[:, 1], outward[:, 0]) + 1) % (2 * np.pi)
    order = np.lexsort((angle, y, x))
    same = (np.diff(x[order]) == 0) & (np.diff(y[order]) == 0) & (np.diff(angle[order]) < _SAME)
    pairs = np.unique(np.sort(np.c_[order[:-1], order[1:]][same] // 2, axis=1), axis=0)[:_MOST_NAMED].tolist()
    if pairs:
        message = "member {} doubles member {}: they lie on top of each other"
        names = frame.members
        raise CaseError(Problem(message.format(quoted(names[b]), quoted(names[a])), f"/members/{b}") for a, b in pairs)


def _warn_of_unjoined_nodes(frame: Frame, findings: Findings) -> None:
    """A node that lies on a member looks joined to it in a drawing, and is not."""
    warned: set[int] = set()
    for member, node in _nodes_near_members(frame):
        offset = (frame.xy[node] - frame.xy[frame.ends[member, 0]]) / frame.length[member, None]
        along, across = frame.to_local(offset[:, 0], offset[:, 1], member)
        on = (np.abs(across) < 100 * _SAME) & (np.abs(along - 0.5) < 0.5 + _SAME)
        on &= (node != frame.ends[member, 0]) & (node != frame.ends[member, 1])
        for m, n in zip(member[on].tolist(), node[on].tolist(), strict=True):
            if n not in warned and len(warned) < _MOST_NAMED:
                warned.add(n)
                message = f"Node '{frame.nodes[n]}' lies on member '{frame.members[m]}' but is not joined to it."
                findings.warn("node_not_joined", message, pointer_to("nodes", frame.nodes[n]))


def _nodes_near_members(frame: Frame, batch: int = 500) -> Iterator[tuple[Indices, Indices]]:
    """Pairs of a member and a node within its extent in x or in y, whichever holds fewer nodes."""
    order = np.argsort(frame.xy, axis=0)
    corners, slack = np.sort(frame.xy[frame.ends], axis=1), 100 * _SAME * frame.length[:, None] * [-1, 1]
    windows = np.array([np.searchsorted(frame.xy[order[:, a], a], corners[:, :, a] + slack) for a in (0, 1)])
    axis = np.diff(windows)[:, :, 0].argmin(0)
    first, stop = windows[axis, np.arange(len(axis))].T
    for start in range(0, len(axis), batch):
        counts = (stop - first)[start : start + batch]
        member = start + np.repeat(np.arange(len(counts)), counts)
        rank = first[member] + np.arange(len(member)) - np.repeat(np.cumsum(counts) - counts, counts)
        yield member, order[rank, axis[member]]


def columns_of(frame: Frame) -> Mask:
    """The members within 30° of the vertical."""
    return np.abs(frame.direction[:, 0]) < 0.5


class Runs(NamedTuple):
    """Members that continue one another, with nothing to hold the nodes between, act as one. All is by member."""

    number: Indices
    ends: Indices  # the nodes at which the run starts and ends, in the member's own direction
    length: Floats
    offset: Floats  # of the member's start from the run's
    sense: Floats  # 1 or -1: the same for members of one run that point the same way

    def largest(self, values: Floats) -> Floats:
        """For each member, the largest value in its run."""
        by_run = np.full(len(values), -np.inf)
        np.maximum.at(by_run, self.number, values)
        return by_run[self.number]

    def euler_load(self, frame: Frame) -> Floats:
        """Between pins, with the run's least stiffness."""
        return np.pi**2 * -self.largest(-frame.EI) / self.length**2

    def across(self, frame: Frame, nodes: Floats) -> Floats:
        """How far the run's two ends move to the member's left."""
        return frame.to_local(nodes[self.ends, 0], nodes[self.ends, 1])[1]


def _brackets(frame: Frame) -> Mask:
    """By member and end: whether it only hangs from that node, as a corbel or a canopy does."""
    hangs, joined = np.zeros(frame.ends.shape, bool), np.bincount(frame.ends.ravel())
    free, left = ~frame.supports.any(1), np.ones(len(frame.members), bool)
    while (tips := ((joined == 1) & free)[frame.ends] & left[:, None]).any():
        hangs |= tips[:, ::-1]
        left &= ~tips.any(1)
        joined = np.bincount(frame.ends[left].ravel(), minlength=len(joined))
    return hangs


def _passing(frame: Frame) -> Mask:
    """By member and end: the two ends at each node where nothing else meets them, brackets aside."""
    hangs, count = _brackets(frame), len(frame.nodes)
    # Where one member carries all the others, the one that continues it is no bracket.
    carried = np.bincount(frame.ends[~hangs], minlength=count) == 1
    outward, behind = np.stack([frame.direction, -frame.direction], 1), np.zeros((count, 2))
    behind[frame.ends[~hangs]] = outward[~hangs]
    counted = ~hangs | (carried[frame.ends] & ((outward * behind[frame.ends]).sum(2) < -np.cos(_STRAIGHT)))
    passing = (np.bincount(frame.ends[counted], minlength=count) == 2) & ~frame.supports[:, :2].any(1)
    passing[frame.ends[frame.joints == 0]] = False
    return counted & passing[frame.ends]


def runs_of(frame: Frame) -> Runs:
    count, node = len(frame.members), frame.ends.ravel()
    sides = np.flatnonzero(_passing(frame))
    a, b = sides[np.argsort(node[sides], kind="stable")].reshape(-1, 2).T // 2
    straight = np.abs((frame.direction[a] * frame.direction[b]).sum(1)) > np.cos(_STRAIGHT)
    if not straight.any():
        return Runs(np.arange(count), frame.ends, frame.length, np.zeros(count), np.ones(count))
    links = sp.coo_array((np.ones(straight.sum()), (a[straight], b[straight])), shape=(count, count))
    index = connected_components(links, directed=False)[1]
    leader = np.unique(index, return_index=True)[1][index]
    position = np.einsum("mei,mi->me", frame.xy[frame.ends], frame.direction[leader]).ravel()
    order, sizes = np.lexsort((position, np.repeat(index, 2))), 2 * np.bincount(index)
    ends = node[order[np.c_[np.cumsum(sizes) - sizes, np.cumsum(sizes) - 1]]][index]
    sense = np.where((frame.direction * frame.direction[leader]).sum(1) > 0, 1.0, -1.0)
    ends = np.where(sense[:, None] > 0, ends, ends[:, ::-1])
    offset = np.hypot(*(frame.xy[frame.ends[:, 0]] - frame.xy[ends[:, 0]]).T)
    return Runs(index, ends, np.bincount(index, frame.length)[index], offset, sense)
