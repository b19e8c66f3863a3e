"""The second-order analysis that each design code prescribes: EN 1993-1-1 5.3.2, and the direct analysis of AISC C2.

Both lean the frame by horizontal forces in proportion to the vertical loads, to the right and to the left in turn.
"""

from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np
from pydantic import Field

from traglast.case.design import EUROCODE, DesignInput
from traglast.codes.eurocode.buckling import flexural_curve
from traglast.frame.geometry import Runs, columns_of
from traglast.frame.model import Floats, Frame, LineLoad, Load, Mask, scaled
from traglast.frame.pieces import Pieces
from traglast.frame.second_order import equilibrium
from traglast.frame.statics import State, analyse
from traglast.result import Record, Step
from traglast.working import Working

# Length over bow for elastic analysis: EN 1993-1-1, table 5.1.
BOWS = {"a0": 350, "a": 300, "b": 250, "c": 200, "d": 150}
NOTIONAL, REDUCED, ASD_LEVEL = 0.002, 0.8, 1.6
_MOST_LEVELS = 400


class Imperfections(Record):
    sway: float = Field(description="The horizontal force added for each unit of vertical load")
    towards: Literal["right", "left"]
    steps: tuple[Step, ...]
    bows: dict[str, float] = Field({}, description="In mm, for the members that need one")
    tau_b: dict[str, float] = Field({}, description="For the members where it is below 1")


class Leaning(NamedTuple):
    """The frame with its design loads, and its state; None where it has no stable one."""

    frame: Frame
    state: State | None
    imperfections: Imperfections


def leaning(frame: Frame, runs: Runs, perfect: State, design: DesignInput) -> list[Leaning]:
    work = Working()
    if design.code == EUROCODE:
        sway = _sway(frame, perfect, work)
    else:
        sway = work.state("phi", NOTIONAL, clause="(C2-1)", note="Notional load over vertical load")
        work.state("alpha", ASD_LEVEL if design.method == "ASD" else 1.0, clause="C2.1", note="Level of the loads")
        work.state("k_E", REDUCED, clause="C2.3", note="Factor on all members' stiffnesses")
    found = []
    for towards, sign in (("right", 1), ("left", -1)):
        leant = replace(frame, loads=tuple(_leant(load, sign * sway) for load in frame.loads))
        state, more = _bowed(leant, runs) if design.code == EUROCODE else _direct(leant, work["alpha"])
        found.append(Leaning(leant, state, Imperfections(sway=sway, towards=towards, steps=work.steps(), **more)))
    return found


def _leant(load: Load, sway: float) -> Load:
    if isinstance(load, LineLoad):
        return load._replace(qx=load.qx - sway * load.qy, end_qx=load.end_qx - sway * load.end_qy, held=False)
    return load._replace(fx=load.fx - sway * load.fy, held=False)


def _sway(frame: Frame, state: State, work: Working) -> float:
    height = work.state("h", float(np.ptp(frame.xy[:, 1])), "m", note="Height of the frame")
    work.let("m", h_0=1.0)
    if height > 0:
        work.derive("alpha_h", "min(max(2 / sqrt(h / h_0), 2 / 3), 1)", clause="5.3.2(3)")
    else:
        work.state("alpha_h", 1.0, clause="5.3.2(3)")
    work.state("m", _columns_in_a_row(frame, state), note="Columns with at least half the average load")
    work.derive("alpha_m", "sqrt(0.5 * (1 + 1 / m))", clause="5.3.2(3)")
    return work.derive("phi", "alpha_h * alpha_m / 200", clause="(5.5)", note="Sway imperfection")


def _columns_in_a_row(frame: Frame, state: State) -> int:
    """In the storey that has fewest, which gives the largest sway."""
    compression = state.pieces.mean(-state.N)
    columns = columns_of(frame) & (compression > 0)
    (foot, head), compression = np.sort(frame.xy[frame.ends[columns], 1]).T, compression[columns]
    levels = np.unique((foot + head) / 2)
    rows = (compression[(foot < y) & (y <= head)] for y in levels[:: 1 + len(levels) // _MOST_LEVELS])
    return min((int(np.count_nonzero(row >= 0.5 * row.mean())) for row in rows), default=1)


def _bowed(frame: Frame, runs: Runs) -> tuple[State | None, dict[str, dict[str, float]]]:
    """Each bow that 5.3.2(6) asks for lies on the side to which the loads bend the member."""
    first = analyse(frame).state
    needed = runs.largest(first.pieces.largest(-first.N)) > 0.25 * runs.euler_load(frame)
    needed &= _has_moment_joint(frame, runs)
    share: Floats = np.zeros(len(frame.members))
    for member in np.flatnonzero(needed).tolist():
        profile = frame.profile_of(member)
        curve = flexural_curve(profile.section, profile.material, "y" if profile.axis == "major" else "z")
        share[member] = 1 / BOWS[curve]
    share = runs.largest(share)
    start, end = runs.across(frame, first.nodes).T
    chord = start + (end - start) * (runs.offset + frame.length / 2) / runs.length
    bulge = np.bincount(runs.number, runs.sense * (first.pieces.mean(first.across) - chord) * frame.length)
    steepest = 4 * share * runs.sense * np.where(bulge[runs.number] < 0, -1, 1)

    def slope(pieces: Pieces) -> Floats:
        position = pieces.spread(runs.offset) + pieces.share * pieces.spread(frame.length)
        return pieces.spread(steepest) * (1 - 2 * position / pieces.spread(runs.length))

    bows = {frame.members[i]: 1e3 * share[i] * runs.length[i] for i in np.flatnonzero(needed)}
    return equilibrium(frame, first, crookedness=slope), {"bows": bows}


def _has_moment_joint(frame: Frame, runs: Runs) -> Mask:
    clamped = ~frame.pinned & (frame.ends == runs.ends)
    return runs.largest(clamped.any(1).astype(float)) > 0


def _direct(frame: Frame, level: float) -> tuple[State | None, dict[str, dict[str, float]]]:
    """For ASD the analysis runs at 1.6 times the loads, and its results are divided by that again."""
    squash = frame.yield_force

    def tau_b(compression: Floats) -> Floats:
        p = (compression / squash).clip(0.5, 0.9999)
        return 4 * p * (1 - p)

    loads = tuple(scaled(load, level) for load in frame.loads)
    reduced = replace(frame, EA=REDUCED * frame.EA, EI=REDUCED * frame.EI, loads=loads)
    state = equilibrium(reduced, analyse(reduced).state, softening=tau_b)
    if state is None:
        return None, {}
    tau = tau_b(state.pieces.largest(-state.N))
    divided = {name: getattr(state, name) / level for name in ("N", "V", "M", "along", "across", "nodes", "reactions")}
    return replace(state, **divided), {"tau_b": {frame.members[i]: tau[i] for i in np.flatnonzero(tau < 1)}}
