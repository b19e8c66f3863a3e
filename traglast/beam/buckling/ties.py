"""The linear conditions that join the elements to each other and to the supports."""

from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from traglast.beam.buckling.member import EIW, SAME_LEVEL, Member
from traglast.beam.buckling.mesh import Mesh, shapes
from traglast.beam.polynomials import Array, Indices, nonzero

# The state at an element's end is (v, v', φ, φ'). A node has up to four ties for continuity and four for a support.
_V, _DV, _PHI, _DPHI = range(4)
_CONTINUITY = np.hstack([np.eye(4), -np.eye(4)])
_IS_SLOPE = np.array([0.0, -1.0, 0.0, -1.0])[:, None]


class Ties(NamedTuple):
    """row·(unknowns of the element before the node, and of the one after) = compliance·force. Rows have length 1."""

    node: Indices
    rows: Array
    compliance: Array


def ties(member: Member, mesh: Mesh, unit: Array, rigid: NDArray[np.bool_]) -> Ties:
    count = len(mesh.h)
    rows, stiffness = _conditions(member, mesh)
    if member.lines.size:
        rows = rows @ _from_restraint_line(member, mesh)
    if nonzero(rigid):
        drop_repeats(rows, stiffness, rigid)
    size, ends = unit.shape[1], shapes(mesh.degree).ends
    states, scales = np.zeros((count + 1, 8, 2 * size)), mesh.h[:, None, None] ** _IS_SLOPE * unit[:, None]
    states[1:, :4, :size], states[:-1, 4:, size:] = ends[1] * scales, ends[0] * scales
    used = stiffness.ravel().nonzero()[0]
    whole = (rows @ states).reshape(-1, 2 * size).take(used, 0)
    squares = (whole * whole).sum(1)
    return Ties(used // 8, whole / np.sqrt(squares)[:, None], 1 / (stiffness.take(used) * squares))


def _conditions(member: Member, mesh: Mesh) -> tuple[Array, Array]:
    """[node, tie, state before and after], and the stiffness of each: 0 where there is no such tie."""
    count = len(mesh.h)
    rows, stiffness = np.zeros((count + 1, 8, 8)), np.zeros((count + 1, 8))
    rows[:, :4], stiffness[1:-1, :4] = _CONTINUITY, inf
    warps = member.table[mesh.piece, EIW, 0] > 0
    if nonzero(~warps):
        stiffness[1:-1, _DPHI][~(warps[:-1] & warps[1:])] = 0.0
    nodes = [*(mesh.start == 0).nonzero()[0].tolist(), count]
    for place in member.hinges:
        stiffness[nodes[place], _DV] = 0.0
    for place, support in member.supports.items():
        node = nodes[place]
        # Where the section changes, the support takes hold of the side that can warp.
        after = node == 0 or (node < count and warps[node])
        own = rows[node, 4:, 4:] if after else rows[node, 4:, :4]
        own[:] = _CONTINUITY[:, :4]
        own[_V, _PHI] = support.height
        warping = support.warping if warps[node if after else node - 1] else 0.0
        stiffness[node, 4:] = support.lateral, support.lateral_rotation, support.twist, warping
    return rows, stiffness


def _from_restraint_line(member: Member, mesh: Mesh) -> Array:
    """At each node, the matrix that gives the states in v from those in w."""
    first, slope = mesh.axes(member).T
    level = first + slope * mesh.start * mesh.h / mesh.share
    change = np.tile(np.eye(8), (len(level) + 1, 1, 1))
    for side, z in ((change[1:, :4, :4], level + slope * mesh.h), (change[:-1, 4:, 4:], level)):
        side[:, _V, _PHI] = side[:, _DV, _DPHI] = -z
        side[:, _DV, _PHI] = -slope
    return change


def drop_repeats(rows: Array, stiffness: Array, rigid: NDArray[np.bool_]) -> None:
    """Beside a rigid continuous restraint, some ties follow from the others."""
    gone = np.repeat(rigid, 2, 1)
    rows[1:, :, :4] *= ~gone[:, None]
    rows[:-1, :, 4:] *= ~gone[:, None]
    known = np.zeros_like(rows)
    for slot in range(8):
        rest = rows[:, slot, None]
        for _ in range(2):
            rest = rest - rest @ known.swapaxes(1, 2) @ known
        size = np.linalg.norm(rest[:, 0], axis=1)
        stiffness[size <= SAME_LEVEL, slot] = 0.0
        new = stiffness[:, slot] == inf
        known[new, slot] = rest[new, 0] / size[new, None]
