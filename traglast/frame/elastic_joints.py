"""Palotás's method of elastic joints, as a cross-check.

The axial forces act on rigid chords between joints. The frame's flexibility is the real one, with the compressed
members softened by π²/12, which makes up for the chords' straightness in Euler's cases.
"""

from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np
from pydantic import Field

from traglast.frame.eigen import Factors, Matrix, lowest
from traglast.frame.elements import Mesh, whole_members
from traglast.frame.model import Floats, Frame, Mask
from traglast.frame.pieces import on_grid
from traglast.frame.statics import Statics
from traglast.result import Findings, Record

CORRECTION = np.pi**2 / 12
COMPRESSED_ABOVE = 0.05
FROM_THE_PIN = on_grid(np.sqrt(2) - 1)
# The correction can be wholly superfluous, or be needed twice over: that is how far off the method can be.
EXPECTED = (CORRECTION - 1 - 0.005, 1 / CORRECTION - 1 + 0.005)
_CEILING = 1e3  # times the exact factor


class ElasticJoints(Record):
    """The joints lie at `x`, `y` and move by `ux`, `uy`, at most 1; each chord joins two of them."""

    method: Literal["elastic_joints"] = "elastic_joints"
    load_factor: float | None
    difference: float | None = Field(None, description="Relative to the exact factor")
    expected: tuple[float, float] = Field(EXPECTED, description="The range of differences that the method can give")
    sway: bool | None = None
    x: list[float] = []
    y: list[float] = []
    ux: list[float] = []
    uy: list[float] = []
    chords: list[tuple[int, int]] = []


class _Figure(NamedTuple):
    mesh: Mesh
    K: Matrix
    G: Matrix


def cross_check(frame: Frame, statics: Statics, exact: float, findings: Findings) -> ElasticJoints:
    N, pieces = statics.N(exact), statics.state.pieces
    compressed = pieces.largest(-N) > COMPRESSED_ABOVE * np.abs(N).max()
    EI = np.where(compressed, CORRECTION, 1.0) * frame.EI
    held = replace(frame, supports=np.c_[np.full((len(frame.nodes), 2), np.inf), frame.supports[:, 2]])
    factor, best = _CEILING * exact, None
    for model, joints in ((frame, np.zeros(0)), (held, _inner_joints(frame, compressed))):
        mesh, K, G = _figure(model, joints, statics, EI)
        if best and Factors(K - factor * G).definite:
            continue
        stiffness = Factors(K)
        if statics.N_held.any() and not stiffness.definite:
            return ElasticJoints(load_factor=0.0, difference=-1.0)
        spectrum = lowest(stiffness, G, 1, factor, tolerance=1e-4)
        if len(spectrum.values):
            factor, best = float(spectrum.values[0]), (mesh, spectrum.vectors[0])
    if best is None:
        return ElasticJoints(load_factor=None)
    difference = factor / exact - 1
    if not EXPECTED[0] <= difference <= EXPECTED[1]:
        message = (
            f"Palotás's elastic joints give a factor of {factor:.4g}, which is {100 * difference:+.0f} % from the "
            "exact one and further than the method usually errs. Look at the mode and at the axial forces."
        )
        findings.warn("cross_check", message)
    return ElasticJoints(load_factor=factor, difference=difference, sway=best[0].frame is frame, **_shape(*best))


def _inner_joints(frame: Frame, compressed: Mask) -> Floats:
    """At mid-length, or nearer to a pin that lies opposite a clamped end."""
    pinned = frame.pinned
    share = np.where(pinned[:, 0] == pinned[:, 1], 0.5, np.where(pinned[:, 0], FROM_THE_PIN, 1 - FROM_THE_PIN))
    return share[compressed] + np.flatnonzero(compressed).astype(float)


def _figure(frame: Frame, joints: Floats, statics: Statics, EI: Floats) -> _Figure:
    loaded = statics.state.pieces
    mesh = Mesh(frame, whole_members(frame).divided(joints), loaded, bubbles=0)
    only_chords = np.diag([1.0, 0.0, 0.0])
    held, scaled = (
        mesh.geometric(loaded.carried_to(mesh.cells, N)) * only_chords for N in (statics.N_held, statics.N_scaled)
    )
    return _Figure(mesh, mesh.stiffness(mesh.bending(EI) + held), mesh.assemble(-scaled))


def _shape(mesh: Mesh, mode: Floats) -> dict[str, Any]:
    frame, elements = mesh.frame, mesh.elements
    split = np.flatnonzero(elements.last > elements.first)
    first = elements.first[split]
    places = frame.xy[frame.ends[split, 0]] + frame.direction[split] * elements.h[first, None]
    across = mesh.strains(mode)[first, 0] * elements.h[first]
    moves = np.r_[mesh.at_nodes(mode)[:, :2], np.transpose(frame.to_global(0 * across, across, split))]
    chords = frame.ends[elements.member]
    chords[first, 1] = chords[first + 1, 0] = len(frame.nodes) + np.arange(len(split))
    x, y = np.r_[frame.xy, places].T.tolist()
    ux, uy = ((moves / moves.flat[np.abs(moves).argmax()]).round(6) + 0.0).T.tolist()
    return {"x": x, "y": y, "ux": ux, "uy": uy, "chords": chords.tolist()}
