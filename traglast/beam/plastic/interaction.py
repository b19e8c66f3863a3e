"""What shear and axial force take from the moment that a section can carry: EN 1993-1-1, 6.2.8 and 6.2.1(7)."""

from dataclasses import replace
from math import sqrt
from typing import NamedTuple

import numpy as np

from traglast.beam.model import Beam, Segment
from traglast.beam.plastic.collapse import Collapse, with_hinges
from traglast.beam.plastic.grid import Grid
from traglast.beam.plastic.laws import end_sections
from traglast.beam.plastic.layout import Layout
from traglast.beam.plastic.outcome import decided, undecided
from traglast.beam.statics import Array, Statics
from traglast.codes.member import equal_flanges
from traglast.result import Check, Findings
from traglast.sections import Section
from traglast.working import Working

_FORCES = ("plastic_interaction", "Shear and axial force at collapse", "EN 1993-1-1:2005, 6.2.8")
_WEB = ("plastic_shear_buckling", "Shear buckling of the web", "EN 1993-1-1:2005, 6.2.6(6)")
_ROUNDS = 12


class Resistances(NamedTuple):
    """`M_web` and `N_web` are the parts of `M_pl` and `N_pl` that the shear area carries."""

    M_pl: float
    V_pl: float
    N_pl: float
    M_web: float
    N_web: float


class Weakest(NamedTuple):
    """The section at which the forces must shrink most, to `share` of their size, before it can carry them.

    A held axial force does not shrink. M, V and N are the shrunk forces.
    """

    share: float
    at: float
    M: float
    V: float
    N: float
    resistances: Resistances


def is_known(beam: Beam) -> bool:
    sections = (section for segment in beam.segments for section in end_sections(segment))
    return all(None not in (section.Wpl_y, section.Av_z, section.A) for section in sections)


def resistances(segment: Segment, section: Section) -> Resistances:
    fy = segment.material.need("fy", "plastic bending")
    W, Av, A = (section.need(name, "the shear at a hinge", segment.pointer) for name in ("Wpl_y", "Av_z", "A"))
    web = W
    if section.shape == "i" and equal_flanges(section):
        h, tw, tf = (section.need(name, "the shear at a hinge", segment.pointer) for name in ("h", "tw", "tf"))
        web = (h - 2 * tf) ** 2 * tw / 4
    return Resistances(W * fy, Av * fy / sqrt(3), A * fy, web * fy, Av * fy)


def forces(result: Collapse, statics: Statics) -> tuple[Grid, Array, Array, Array]:
    """M, V and the compression along the beam in the last state of the path, with the peaks of M."""
    tracer, layout, state = result.tracer, result.tracer.layout, result.tracer.state
    grid = Grid(layout, 48, map(tracer.full.place, tracer.full.summits(tracer.g, -1.0)))
    shears = np.zeros_like(state.moments)
    shears[:, :3] = state.moments[:, 1:] * [1, 2, 3] / np.diff(statics.breaks)[:, None]
    compression = statics.compression(state.load, result.held).on(grid.piece, grid.t)
    return grid, grid.values(state.moments), grid.values(shears), compression


def weakest(result: Collapse, statics: Statics) -> Weakest:
    grid, M, V, N = forces(result, statics)
    M, V, N_held = np.abs(M), np.abs(V), statics.compression(0.0, result.held).on(grid.piece, grid.t)

    def axial_force(share: Array) -> Array:
        return np.abs(N_held + share * (N - N_held))

    limits = grid.values(result.tracer.layout.cubics(resistances))
    M_pl, V_pl, N_pl, M_web, N_web = limits

    def fits(share: Array) -> Array:
        rho = np.clip(2 * share * V / V_pl - 1, 0, 1) ** 2
        moment, axial = (
            np.maximum(left, 1e-12 * whole) for left, whole in ((M_pl - rho * M_web, M_pl), (N_pl - rho * N_web, N_pl))
        )
        return np.where(share * M / moment + axial_force(share) / axial <= 1 + 1e-7, share * V <= V_pl, False)

    share, step = fits(np.ones_like(M)) * 1.0, 0.5
    while step > 1e-9 and share.min() < 1:
        share += step * (share < 1) * fits(share + step)
        step /= 2
    # Where every section carries its forces, the hinge with the most shear and axial force tells most.
    i = int(share.argmin() if share.min() < 1 else (10 * M / M_pl + V / V_pl + abs(N) / N_pl).argmax())
    there = np.array([share, grid.x, share * M, share * V, axial_force(share)])[:, i].tolist()
    return Weakest._make((*there, Resistances(*limits[:, i].tolist())))


def _reduced(result: Collapse, statics: Statics) -> tuple[float, Collapse, Weakest] | None:
    """A factor on all hinge moments with which every section carries its forces at collapse; None if none is found.

    With it come the collapse under those hinge moments, and the section that set the factor.
    """
    layout, limit, factor = result.tracer.layout, result.tracer.full.limit, 1.0
    governing = weakest(result, statics)
    for attempt in range(_ROUNDS):
        if governing.share > 1 - 1e-6 or result.by_held_loads:
            return factor, result, governing
        if governing.share < 1e-3:
            break
        # Held loads do not shrink with the hinge moments, so later attempts go a little further than they need.
        factor *= governing.share * (1 - 1e-3 * attempt**2)
        result = with_hinges(layout, factor * limit, statics.moments)
        if (worst := weakest(result, statics)).share > 1 - 1e-6:
            return factor, result, governing
        governing = worst
    return None


def carries_held_loads(layout: Layout, limit: Array, statics: Statics) -> bool:
    """Before the other loads come, which may relieve the very section that the held ones strain most."""
    only = np.array([1.0, 0.0])[:, None, None]
    alone = replace(statics, moments=only * statics.moments, compressions=only * statics.compressions)
    result = with_hinges(layout, limit, alone.moments)
    if result.by_held_loads or not is_known(layout.beam):
        return not result.by_held_loads
    reduction = _reduced(result, alone)
    return reduction is not None and not reduction[1].by_held_loads


def check(result: Collapse, statics: Statics) -> tuple[Collapse, Check]:
    """The collapse with no hinge moment above what shear and axial force leave of it, and the record of that."""
    if not is_known(result.tracer.layout.beam):
        return result, undecided(_FORCES, "The section's shear area is not known. Give a profile, or a shape.")
    if (reduction := _reduced(result, statics)) is None:
        reason = "No state of collapse was found in which every section carries its shear and axial force."
        return result, undecided(_FORCES, reason)
    factor, credited, (_, at, M, V, N, limits) = reduction
    work = Working()
    work.let("kNm", M=M, M_pl=limits.M_pl, M_w=limits.M_web)
    work.let("kN", V=round(V, 9), V_pl=limits.V_pl, N=N, N_pl=limits.N_pl, N_w=limits.N_web)
    note = "Loss of strength in the shear area, which carries M_w and N_w"
    if work.derive("rho", "max(2 * V / V_pl - 1, 0)**2", clause="(6.29)", note=note) < 1 - 1e-6:
        formula = "M / (M_pl - rho * M_w)" + (" + N / (N_pl - rho * N_w)" if N else "")
        work.derive("eta", formula, clause="6.2.1(7)", note="Share of the section that is used at collapse")
    work.state("k", factor, note="Factor on all hinge moments, so that each section carries its forces")
    reason = "They do not lower the hinge moments."
    if factor < 1:
        reason = "They lower the hinge moments, and the safety check counts that."
    return credited, decided(_FORCES, True, reason, at=at, steps=work.steps())


def check_webs(beam: Beam, findings: Findings) -> None:
    for segment in beam.segments:
        for x, section in zip((segment.start, segment.end), end_sections(segment), strict=False):
            if not (section.h and section.tw and section.tf):
                continue
            flanges = section.tf + (0.0 if section.shape == "tee" else section.tf_bottom or section.tf)
            work = Working()
            work.let("mm", h_w=section.h - flanges, t_w=section.tw)
            work.let("N/mm2", f_235=235e3, f_y=segment.material.need("fy", "plastic bending"))
            slenderness = work.derive("lambda_v", "h_w / t_w")
            if slenderness > work.derive("lambda_v_lim", "72 * sqrt(f_235 / f_y)", note="Limit without shear buckling"):
                reason = "The web is slender in shear: its resistance needs EN 1993-1-5, section 5."
                findings.unchecked(*_WEB, reason, at=x, steps=work.steps())
                return
