"""The `statics` block of a frame's result; `second_order` has the same form."""

from typing import Any

import numpy as np
from pydantic import Field

from traglast.frame.imperfections import Imperfections
from traglast.frame.model import Floats, Frame, LineLoad
from traglast.frame.pieces import POINTS, Pieces
from traglast.frame.statics import State
from traglast.result import Findings, Record

# Beyond this slope, its square is no longer small against 1.
_LARGE_SLOPE = 0.1


class FrameNode(Record):
    ux: float
    uy: float
    rotation: float | None = Field(description="Null where every member at the node is hinged")


class FrameReaction(Record):
    fx: float
    fy: float
    moment: float


class FrameTotal(Record):
    fx: float
    fy: float


class MemberForces(Record):
    """Values at the distances `x` from the start, which repeat at each load so that jumps are drawn."""

    x: list[float]
    axial: list[float] = Field(description="Positive in tension")
    shear: list[float]
    moment: list[float] = Field(description="Positive where it stretches the right side, seen from start to end")
    ux: list[float]
    uy: list[float]
    min_moment: float
    min_moment_at: float
    max_moment: float
    max_moment_at: float


class FrameStatics(Record):
    nodes: dict[str, FrameNode]
    reactions: dict[str, FrameReaction]
    members: dict[str, MemberForces]
    total_load: FrameTotal = Field(description="With the forces that stand for a sway imperfection")
    total_reaction: FrameTotal
    equilibrium_error: float = Field(description="The largest force left over at a node, over the largest force")
    imperfections: Imperfections | None = Field(None, description="Null for the perfect frame")


def statics_fields(frame: Frame, state: State, imperfections: Imperfections | None = None) -> dict[str, Any]:
    pieces, idle = state.pieces, ~frame.turning & (frame.supports[:, 2] == 0)
    ux, uy = frame.to_global(1e3 * state.along, 1e3 * state.across, pieces.member)
    curves = (pieces.share * pieces.spread(frame.length), state.N, state.V, state.M, ux, uy)
    (low, low_at), (high, high_at) = pieces.peak(-state.M), pieces.peak(state.M)
    columns = [_by_member(pieces, f) for f in curves] + np.array([0.0 - low, low_at, high, high_at]).tolist()
    nodes = zip(frame.nodes, (state.nodes * [1e3, 1e3, 1]).tolist(), idle.tolist(), strict=True)
    keys = tuple(MemberForces.model_fields)
    return {
        "nodes": {name: {"ux": x, "uy": y, "rotation": None if loose else r} for name, (x, y, r), loose in nodes},
        "reactions": {
            frame.nodes[node]: dict(zip(FrameReaction.model_fields, state.reactions[node].tolist(), strict=True))
            for node in np.flatnonzero(frame.supports.any(1))
        },
        "members": {id: dict(zip(keys, row, strict=True)) for id, *row in zip(frame.members, *columns, strict=True)},
        "total_load": _total_load(frame),
        "total_reaction": dict(zip(FrameTotal.model_fields, state.reactions[:, :2].sum(0).tolist(), strict=True)),
        "equilibrium_error": state.imbalance,
        "imperfections": imperfections,
    }


def _total_load(frame: Frame) -> FrameTotal:
    """Summed from the loads as given, so that it checks what the solver made of them."""
    fx, fy, length = 0.0, 0.0, frame.length.tolist()
    for load in frame.loads:
        if isinstance(load, LineLoad):
            half = (load.end - load.start) * length[load.member] / 2
            fx, fy = fx + half * (load.qx + load.end_qx), fy + half * (load.qy + load.end_qy)
        else:
            fx, fy = fx + load.fx, fy + load.fy
    return FrameTotal(fx=fx, fy=fy)


def _by_member(pieces: Pieces, f: Floats) -> list[list[float]]:
    if len(pieces) == len(pieces.length):
        return f.tolist()
    values, bounds = f.ravel().tolist(), (POINTS * np.c_[pieces.first, pieces.last + 1]).tolist()
    return [values[start:stop] for start, stop in bounds]


def warn_of_large_displacements(frame: Frame, state: State, findings: Findings) -> None:
    pieces = state.pieces
    slope = (pieces.largest(state.across) + pieces.largest(-state.across)) / frame.length
    if slope[worst := int(slope.argmax())] > _LARGE_SLOPE:
        message = (
            f"Member '{frame.members[worst]}' moves by {slope[worst]:.2g} times its length, beyond the theory of "
            "small displacements. Check the units of loads and sections, and whether the frame is nearly a mechanism."
        )
        findings.warn("large_displacements", message, f"/members/{worst}")
