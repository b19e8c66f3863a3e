"""What shear and axial force take from the moment that a section can carry: EN 1993-1-1, 6.2.8 and 6.2.1(7)."""

from math import sqrt
from typing import NamedTuple

import numpy as np

from traglast.beam.model import Segment
from traglast.beam.plastic.collapse import Collapse, with_hinges
from traglast.beam.plastic.grid import Grid
from traglast.beam.statics import Array, Statics
from traglast.sections import Section

_ROUNDS = 12


class Resistances(NamedTuple):
    """`M_web` and `N_web` are the parts of `M_pl` and `N_pl` that the shear area carries."""

    M_pl: float
    V_pl: float
    N_pl: float
    M_web: float
    N_web: float


class Weakest(NamedTuple):
    """The section at which the forces must shrink most, to `share` of their size, before it can carry them."""

    share: float
    at: float
    M: float
    V: float
    N: float
    resistances: Resistances


def is_known(section: Section) -> bool:
    return None not in (section.Wpl_y, section.Av_z, section.A)


def resistances(segment: Segment, section: Section) -> Resistances:
    fy = segment.material.need("fy", "plastic bending")
    W, Av, A = (section.need(name, "the shear at a hinge", segment.pointer) for name in ("Wpl_y", "Av_z", "A"))
    web = W
    if section.shape == "i" and (section.b, section.tf) == (section.b_bottom, section.tf_bottom):
        h, tw, tf = (section.need(name, "the shear at a hinge", segment.pointer) for name in ("h", "tw", "tf"))
        web = (h - 2 * tf) ** 2 * tw / 4
    return Resistances(W * fy, Av * fy / sqrt(3), A * fy, web * fy, Av * fy)


def forces(result: Collapse, statics: Statics) -> tuple[Grid, Array, Array, Array]:
    """M, V and the compression along the beam in the last state of the path, with the peaks of M."""
    tracer, layout, state = result.tracer, result.tracer.layout, result.tracer.state
    grid = Grid(layout, 48, map(tracer.full.place, tracer.full.summits(tracer.g, -1.0)))
    shears = np.zeros_like(state.moments)
    shears[:, :3] = state.moments[:, 1:] * [1, 2, 3] / np.diff(statics.breaks)[:, None]
    compression = statics.compression(state.load, state.held).on(grid.piece, grid.t)
    return grid, grid.values(state.moments), grid.values(shears), compression


def weakest(result: Collapse, statics: Statics) -> Weakest:
    grid, *signed = forces(result, statics)
    M, V, N = np.abs(signed)
    limits = grid.values(result.tracer.layout.cubics(resistances))
    M_pl, V_pl, N_pl, M_web, N_web = limits

    def fits(share: Array) -> Array:
        rho = np.clip(2 * share * V / V_pl - 1, 0, 1) ** 2
        moment, axial = (
            np.maximum(left, 1e-12 * whole) for left, whole in ((M_pl - rho * M_web, M_pl), (N_pl - rho * N_web, N_pl))
        )
        return np.where(share * (M / moment + N / axial) <= 1 + 1e-7, share * V <= V_pl, False)

    share, step = fits(np.ones_like(M)) * 1.0, 0.5
    while step > 1e-9 and share.min() < 1:
        share += step * (share < 1) * fits(share + step)
        step /= 2
    i = int(share.argmin())
    return Weakest(*map(float, (share[i], grid.x[i], M[i], V[i], N[i])), Resistances(*limits[:, i].tolist()))


def reduced(result: Collapse, statics: Statics) -> tuple[float, Collapse, Weakest] | None:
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
