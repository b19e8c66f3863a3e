"""Buckling modes at positions along the beam, and the two parts of the torque."""

from typing import Any

import numpy as np

from traglast.beam.buckling.member import EIW, GIT, LEVEL, SLOPE, TAPER, Member
from traglast.beam.buckling.mesh import Mesh, shapes
from traglast.beam.buckling.records import BeamMode, BeamModeProbe, ModeKind, ModeTorque
from traglast.beam.buckling.refine import Solution
from traglast.beam.statics import Array

_POINTS = 40
_POINTS_PER_ELEMENT = 6
_MOST_POINTS = 4000
_PURE = 1e-10


def mode_blocks(member: Member, solution: Solution, probes: tuple[float, ...], bent: bool) -> dict[str, Any]:
    """The fields `modes`, `torque` and `probes`. The largest twist is 1 rad; without twist, the largest sway 1 mm."""
    mesh, coefficients, twisting = solution.mesh, solution.modes, solution.twisting
    assert mesh is not None and coefficients is not None and twisting is not None
    edges = member.breaks[mesh.piece] + mesh.start * mesh.h / mesh.share
    grid = _grid(member, mesh, edges)
    lateral, twist, st_venant, warping = _sampled(member, mesh, coefficients, edges, np.append(grid, probes))
    x, drawn, modes, scales = grid.tolist(), len(grid), [], []
    for factor, share, v, phi in zip(solution.factors, twisting.tolist(), lateral, twist, strict=False):
        peak = (phi if share > _PURE else v)[:drawn]
        scales.append(scale := 1 / (float(peak[abs(peak).argmax()]) or 1.0))
        kind = _kind(share, not bent and abs(v).max() > 1e-3 * abs(phi).max(), bent)
        curves = {"lateral": (scale * v[:drawn]).tolist(), "twist": (scale * phi[:drawn]).tolist()}
        modes.append(BeamMode(load_factor=factor or solution.held or 0.0, kind=kind, x=x, **curves))
    v, phi, primary, secondary = (scales[0] * np.array([lateral[0], twist[0], st_venant, warping])).tolist()
    return {
        "modes": modes,
        "torque": ModeTorque(x=x, st_venant=primary[:drawn], warping=secondary[:drawn]),
        "probes": [
            BeamModeProbe(at=at, lateral=v[i], twist=phi[i], st_venant_torque=primary[i], warping_torque=secondary[i])
            for i, at in enumerate(probes, drawn)
        ],
    }


def _kind(twisting: float, sways: bool, bent: bool) -> ModeKind:
    if twisting <= _PURE:
        return "flexural"
    if bent:
        return "lateral_torsional"
    return "flexural_torsional" if sways else "torsional"


def _grid(member: Member, mesh: Mesh, edges: Array) -> Array:
    """Even steps and, unless they are very many, the nodes."""
    length = member.breaks[-1]
    long = int((mesh.h > mesh.h.max() / 4).sum())
    count = min(max(_POINTS, _POINTS_PER_ELEMENT * long), _MOST_POINTS)
    even = np.arange(count + 1) / count * length
    return np.unique(np.concatenate([even, edges])) if len(edges) < count else even


def _sampled(member: Member, mesh: Mesh, coefficients: Array, edges: Array, x: Array) -> tuple[Array, ...]:
    """v in mm and φ of each mode, and the torques of the first. At a jump, the value just before it."""
    element = edges[1:].searchsorted(x)
    h, piece = mesh.h[element], mesh.piece[element]
    t = (x - edges[element]) / h
    basis = np.vander(2 * t - 1, mesh.degree + 1, increasing=True) @ shapes(mesh.degree).powers
    own = coefficients[:, element]
    w, phi = np.einsum("mpfs,ps->fmp", own, basis[0])
    first, second, third = np.einsum("dps,ps->dp", basis[1:], own[0, :, 1]) / h ** np.arange(1, 4)[:, None]
    on_piece = mesh.start[element] + t * mesh.share[element]
    if member.lines.size:
        line = member.lines[piece, 0]
        w = w - (line[:, LEVEL] + line[:, SLOPE] * (x - member.breaks[piece])) * phi
    values = member.at(piece, on_piece[:, None])[..., 0]
    if member.table[:, EIW, 1].any():
        # Each flange bends by (hs·φ)'', and the flanges' shear forces make the torque −(B' − taper·B).
        taper, rows = values[TAPER], member.table[piece, EIW, 1:]
        powers = np.arange(rows.shape[1])
        rise = (rows * (powers + 1) * on_piece[:, None] ** powers).sum(1) * mesh.share[element] / h
        bending = second + taper * first
        warping = (taper * values[EIW] - rise) * bending - values[EIW] * (third + taper * (second - taper * first / 2))
    else:
        warping = -values[EIW] * third
    return 1e3 * w, phi, values[GIT] * first, warping
