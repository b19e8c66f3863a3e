"""The `buckling` block of a frame's result."""

import numpy as np
from pydantic import Field

from traglast.frame.buckling import Critical, error_estimate, sways
from traglast.frame.elastic_joints import ElasticJoints
from traglast.frame.elements import Mesh
from traglast.frame.geometry import Runs, runs_of
from traglast.frame.model import Floats, Frame
from traglast.frame.statics import Statics
from traglast.result import Findings, Record

_ACCURATE = 1e-4


class FrameMode(Record):
    """By member, displacements at equal steps from its start to its end. The largest is 1."""

    load_factor: float
    sway: bool = Field(description="Whether the loads do most of their work by turning members as a whole")
    ux: dict[str, list[float]]
    uy: dict[str, list[float]]


class MemberBuckling(Record):
    """In the lowest mode; null where the member is not compressed."""

    critical_force: float | None = Field(description="Its largest compression when the frame buckles")
    buckling_length: float | None


class InertiaCount(Record):
    """The stiffness matrix at the factor `below` has `count` negative pivots, and as many factors were found there."""

    below: float
    count: int


class FrameBuckling(Record):
    load_factor: float | None
    reason: str = ""
    load_factors: tuple[float, ...] = ()
    sway: bool | None = None
    error_estimate: float | None = Field(None, description="Relative, of the lowest factor")
    elements: int | None = None
    inertia: InertiaCount | None = None
    modes: tuple[FrameMode, ...] = ()
    members: dict[str, MemberBuckling] = {}
    cross_check: ElasticJoints | None = None


def warn_of_inaccuracy(statics: Statics, found: Critical, findings: Findings) -> None:
    if found.mesh and found.spectrum and (error := error_estimate(found.mesh, found.spectrum, statics)) > _ACCURATE:
        message = f"The critical factor may be wrong by {100 * error:.2g} %, because stiffnesses differ very widely."
        findings.warn("low_accuracy", message, "/members")


def buckling_block(frame: Frame, statics: Statics, found: Critical, cross_check: ElasticJoints | None) -> FrameBuckling:
    mesh, spectrum, pieces = found.mesh, found.spectrum, statics.state.pieces
    if mesh is None or spectrum is None:
        unbuckled = MemberBuckling(critical_force=None, buckling_length=None)
        return FrameBuckling(
            load_factor=found.factor, reason=found.reason, members=dict.fromkeys(frame.members, unbuckled)
        )
    runs = runs_of(frame)
    modes = [
        _mode(mesh, runs, pieces.carried_to(mesh.cells, statics.N(factor)), factor, vector)
        for factor, vector in zip(spectrum.values.tolist(), spectrum.vectors, strict=True)
    ]
    force = statics.compression(spectrum.values[0])
    length = np.pi * np.sqrt(frame.EI / np.where(force > 0, force, 1.0))
    members = {
        id: {"critical_force": N if N > 0 else None, "buckling_length": L if N > 0 else None}
        for id, N, L in zip(frame.members, force.tolist(), length.tolist(), strict=True)
    }
    return FrameBuckling(
        load_factor=found.factor,
        load_factors=tuple(mode.load_factor for mode in modes),
        sway=modes[0].sway,
        error_estimate=error_estimate(mesh, spectrum, statics),
        elements=len(mesh.elements),
        inertia=InertiaCount(below=spectrum.counted_at, count=spectrum.negative_pivots),
        modes=tuple(modes),
        members=members,
        cross_check=cross_check,
    )


def _mode(mesh: Mesh, runs: Runs, N: Floats, factor: float, vector: Floats) -> FrameMode:
    frame, cells, nodes = mesh.frame, mesh.cells, mesh.at_nodes(vector)
    waves = min(int((mesh.elements.last - mesh.elements.first).max()) + 1, 16)
    shares = np.linspace(0, 1, 5 if len(frame.members) > 200 and waves == 1 else max(13, 4 * waves + 1))
    along, across = frame.to_local(nodes[frame.ends, 0], nodes[frame.ends, 1])
    bent = across[:, :1] + cells.sample(cells.integral(mesh.slope(vector)), shares)
    shape = np.array(frame.to_global(along[:, :1] + np.diff(along) * shares, bent))
    ux, uy = ((shape / shape.flat[np.abs(shape).argmax()]).round(6) + 0.0).tolist()
    return FrameMode(
        load_factor=factor,
        sway=sways(mesh, runs, N, vector),
        ux=dict(zip(frame.members, ux, strict=True)),
        uy=dict(zip(frame.members, uy, strict=True)),
    )
