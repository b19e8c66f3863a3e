"""Equilibrium of a frame. Forces along a member follow from those at its start, so first-order values are exact."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from traglast.errors import CaseError
from traglast.frame.eigen import ILL_CONDITIONED, Factors
from traglast.frame.elements import Mesh, whole_members
from traglast.frame.loading import Loading, loading_of, pieces_of
from traglast.frame.model import Floats, Frame
from traglast.frame.pieces import Pieces


@dataclass(frozen=True, eq=False)
class State:
    """N is positive in tension, and M where it stretches the right-hand side, looking from start to end; V = M'."""

    pieces: Pieces
    N: Floats
    V: Floats
    M: Floats
    along: Floats
    across: Floats
    nodes: Floats  # displacements x, y and rotation
    reactions: Floats
    imbalance: float  # the largest force that a node leaves over, as a share of the largest force


class Statics(NamedTuple):
    """The first-order state under all loads, and its axial force split by what the load factor scales."""

    state: State
    N_held: Floats
    N_scaled: Floats

    def N(self, factor: float) -> Floats:
        return self.N_held + factor * self.N_scaled

    def compression(self, factor: float) -> Floats:
        """By member, the largest; negative in a member that is stretched throughout."""
        pieces, N = self.state.pieces, self.N(factor)
        at_points = pieces.largest(-N) + 0.0
        return np.where(at_points > 0, pieces.peak(-N)[0], at_points)


def analyse(frame: Frame) -> Statics:
    pieces = pieces_of(frame)
    mesh = Mesh(frame, whole_members(frame), pieces, bubbles=0)
    blocks = mesh.bending(frame.EI)
    K = Factors(mesh.stiffness(blocks))

    def under(*held: bool) -> State:
        loading = loading_of(frame, pieces, [load for load in frame.loads if load.held in held])
        vector, on_strains = mesh.load(loading, loading.across)
        u = displacements(mesh, K, blocks, vector)
        return state_of(mesh, loading, u, mesh.stresses(blocks, u) - on_strains, frame.EI)

    state = under(True, False)
    if any(load.held for load in frame.loads):
        return Statics(state, under(True).N, under(False).N)
    return Statics(state, np.zeros_like(state.N), state.N)


def displacements(mesh: Mesh, K: Factors, blocks: Floats, vector: Floats) -> Floats:
    """Corrected by the residual, whose size tells whether the digits suffice."""
    u = K.solve(vector)
    for _ in range(4):
        residual = vector - mesh.resistance(blocks, u)
        correction = K.solve(residual)
        u = u + correction
        if abs(correction @ residual) <= 1e-12 * (u @ vector):
            return u
    raise CaseError(ILL_CONDITIONED, "/members")


def axial_force(mesh: Mesh, loading: Loading, u: Floats) -> Floats:
    frame, cells = mesh.frame, mesh.cells
    return cells.spread(frame.EA / frame.length * (mesh.stretch @ u) + cells.mean(loading.along)) - loading.along


def axial_round_off(frame: Frame, nodes: Floats) -> float:
    """An axial force is a large stiffness times a small difference. What is only its round-off must not buckle."""
    return 1e-14 * float((frame.EA / frame.length * np.abs(nodes[frame.ends, :2]).max((1, 2))).max())


def state_of(
    mesh: Mesh, loading: Loading, u: Floats, stresses: Floats, EI: Floats, tilted: Floats | float = 0.0
) -> State:
    """`tilted` is the axial force times the slope, in second-order theory."""
    frame, cells = mesh.frame, mesh.cells
    nodes = mesh.at_nodes(u)
    force, moment = mesh.start_forces(stresses)
    N, across_axis = axial_force(mesh, loading, u), cells.spread(force) + loading.across
    V = across_axis + tilted
    M = cells.integral(V, -loading.couples) - cells.spread(moment)
    along, across = frame.to_local(nodes[frame.ends, 0], nodes[frame.ends, 1])
    bent = cells.integral(cells.integral(M / cells.spread(EI)))
    left_over = _left_over(frame, cells, N, across_axis, M) - loading.nodal
    scale = max(np.abs(N).max(), np.abs(V).max(), np.abs(M).max() / frame.size, np.abs(loading.nodal[:, :2]).max())
    imbalance = np.abs((left_over + np.where(mesh.free, frame.supports, 0) * nodes) / [1, 1, frame.size])[mesh.free]
    noise = 1e-11 * scale + axial_round_off(frame, nodes)
    if noise > 0.1 * scale > 0:
        raise CaseError(ILL_CONDITIONED, "/members")
    return State(
        pieces=cells,
        N=_without_noise(N, noise),
        V=_without_noise(V, 1e-11 * scale),
        M=_without_noise(M, 1e-11 * scale * frame.size),
        along=cells.spread(along[:, 0]) + cells.integral(N / cells.spread(frame.EA)),
        across=cells.spread(across[:, 0])
        + bent
        + cells.share * cells.spread(np.diff(across)[:, 0] - bent[cells.last, -1]),
        nodes=nodes,
        reactions=np.where(frame.supports > 0, left_over, 0.0),
        imbalance=float(imbalance.max(initial=0.0) / scale) if scale else 0.0,
    )


def _without_noise(f: Floats, noise: float) -> Floats:
    """Zero on whole pieces and at their ends, so that what remains is still one polynomial."""
    small = np.abs(f) <= noise
    small[:, 1:-1] &= small.all(1, keepdims=True)
    return np.where(small, 0.0, f)


def _left_over(frame: Frame, cells: Pieces, N: Floats, across: Floats, M: Floats) -> Floats:
    """By node, the forces and the moment that it puts on its members."""
    total = np.zeros((len(frame.nodes), 3))
    for end, sign, point in ((0, -1, (cells.first, 0)), (1, 1, (cells.last, -1))):
        forces = np.c_[*frame.to_global(N[point], -across[point]), M[point]]
        np.add.at(total, frame.ends[:, end], sign * forces)
    return total
