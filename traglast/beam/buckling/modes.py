"""Buckling modes at positions along the beam, and the two parts of the torque."""

from bisect import bisect_left
from functools import partial
from typing import Any

import numpy as np

from traglast.beam.buckling.member import EIW, GIT, TAPER, Member
from traglast.beam.buckling.mesh import Mesh, shapes
from traglast.beam.buckling.records import BeamMode, BeamModeProbe, ModeKind, ModeTorque
from traglast.beam.buckling.refine import Solution
from traglast.beam.polynomials import Array, Indices, powers_of

_POINTS = 32
_POINTS_PER_ELEMENT = 6
_MOST_POINTS = 4000
_PURE = 1e-10


def mode_blocks(member: Member, solution: Solution, probes: tuple[float, ...], bent: bool) -> dict[str, Any]:
    """The fields `modes`, `torque` and `probes`. The largest twist is 1 rad; without twist, the largest sway 1 mm."""
    mesh, coefficients, twisting = solution.mesh, solution.modes, solution.twisting
    assert mesh is not None and coefficients is not None and twisting is not None
    edges = member.breaks[mesh.piece] + mesh.start * mesh.h / mesh.share
    x, element = _grid(member, mesh, edges.tolist(), probes)
    fields, torques = _sampled(member, mesh, coefficients, edges, np.array(x), np.array(element))
    drawn, shares = len(x) - len(probes), twisting.tolist()
    x, peaks = x[:drawn], abs(fields[..., :drawn]).argmax(2).tolist()
    sizes = [(fields.item(m, 0, sway), fields.item(m, 1, twist)) for m, (sway, twist) in enumerate(peaks)]
    scales = [1 / (size[share > _PURE] or 1.0) for size, share in zip(sizes, shares, strict=True)]
    curves = (fields * np.array(scales)[:, None, None]).tolist()
    modes = [
        BeamMode(
            load_factor=factor or solution.held or 0.0,
            kind=_kind(share, abs(sway) > 1e-3 * abs(twist), bent),
            x=x,
            lateral=v[:drawn],
            twist=phi[:drawn],
        )
        for factor, share, (sway, twist), (v, phi) in zip(solution.factors, shares, sizes, curves, strict=False)
    ]
    (v, phi), (primary, secondary) = curves[0], ((scales[0] * part).tolist() for part in torques)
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


def _grid(member: Member, mesh: Mesh, edges: list[float], probes: tuple[float, ...]) -> tuple[list[float], list[int]]:
    """Positions with their elements: even steps, the nodes unless they are very many, and then the probes.

    A probe takes the value just before a jump. Where the torque can jump, a position is drawn on both sides.
    """
    breaks, h = member.breaks.tolist(), mesh.h.tolist()
    quarter = max(h) / 4
    count = min(max(_POINTS, _POINTS_PER_ELEMENT * sum(own > quarter for own in h)), _MOST_POINTS)
    x = [i / count * breaks[-1] for i in range(count + 1)]
    jumps = []
    if len(edges) < count:
        raised = member.raised.tolist()
        jumps = [breaks[i] for i in range(1, len(breaks) - 1) if i in member.supports or raised[0][i] or raised[1][i]]
        x = sorted([*{*x, *edges}, *jumps])
    inner = edges[1:]
    element = list(map(partial(bisect_left, inner), (*x, *probes)))
    for at in jumps:
        element[bisect_left(x, at) + 1] += 1
    return [*x, *probes], element


def _sampled(
    member: Member, mesh: Mesh, coefficients: Array, edges: Array, x: Array, element: Indices
) -> tuple[Array, tuple[Array, Array]]:
    """[mode, (v in mm, φ), position], and the two torques of the first mode."""
    h, piece = mesh.h[element], mesh.piece[element]
    t = (x - edges[element]) / h
    powers = powers_of(2 * t - 1, mesh.degree + 1)[..., None]
    # [element, (derivative, mode, field), power]
    series = coefficients.swapaxes(0, 1).reshape(len(edges), 1, -1, mesh.degree + 1) @ shapes(mesh.degree).powers
    found = series.reshape(len(edges), -1, mesh.degree + 1).take(element, 0) @ powers
    derivatives = found.T.reshape(4, -1, 2, len(x))
    fields, twist = derivatives[0], derivatives[:, 0, 1]
    first, third = twist[1] / h, twist[3] / (h * h * h)
    if member.lines.size:
        level, slope = mesh.axes(member)[element].T
        fields[:, 0] -= (level + slope * (x - member.breaks[piece])) * fields[:, 1]
    fields[:, 0] *= 1e3
    if member.tapered:
        on_piece = mesh.start[element] + t * mesh.share[element]
        values = member.at(piece, on_piece[:, None])[..., 0]
        # Each flange bends by (hs·φ)'', and the flanges' shear forces make the torque −(B' − taper·B).
        taper, rows = values[TAPER], member.table[piece, EIW, 1:]
        orders = np.arange(rows.shape[1])
        rise = (rows * (orders + 1) * on_piece[:, None] ** orders).sum(1) * mesh.share[element] / h
        second = twist[2] / (h * h)
        bending = second + taper * first
        warping = (taper * values[EIW] - rise) * bending - values[EIW] * (third + taper * (second - taper * first / 2))
    else:
        values = member.table[..., 0].take(piece, 0).T
        warping = -values[EIW] * third
    return fields, (values[GIT] * first, warping)
