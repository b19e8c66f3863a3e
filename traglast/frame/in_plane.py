"""The critical force that the code checks give each member in the frame's plane.

After an analysis with sway imperfections, a member buckles over its own length. Leaning the frame does not excite
every mode, though: not that of an arch, of a chord on springs, or of a column with a soft splice. The members that
take part in such a mode are given its critical force instead.
"""

import numpy as np

from traglast import progress
from traglast.case.frame import MOST_MODES
from traglast.codes.member import InPlane
from traglast.frame.buckling import Critical, chord_turn, critical, mode_work, sways
from traglast.frame.geometry import Runs, columns_of
from traglast.frame.model import Floats, Frame, Mask
from traglast.frame.statics import Statics

FEWEST_MODES = 3
_TAKES_PART = 0.05
# Above this critical factor buckling may be ignored: EN 1993-1-1 6.3.1.2(4).
_REMOTE = 25.0


def in_plane(frame: Frame, runs: Runs, statics: Statics, elastic: Critical) -> list[InPlane]:
    """`elastic` scales every load."""
    N_cr, sway = _unexcited(frame, runs, statics, elastic)
    factors = elastic.spectrum.values if elastic.spectrum else np.empty(0)
    # Where one part of the frame has such a mode, its neighbours are likely to have the next ones.
    if np.isfinite(N_cr).any() and len(factors) < MOST_MODES and factors[-1] < _REMOTE:
        with progress.listening(None):
            N_cr, sway = _unexcited(frame, runs, statics, critical(frame, statics, MOST_MODES))
    sway |= runs.length > frame.length * (1 + 1e-9)
    return list(map(InPlane, np.minimum(N_cr, runs.euler_load(frame)).tolist(), sway.tolist()))


def _unexcited(frame: Frame, runs: Runs, statics: Statics, elastic: Critical) -> tuple[Floats, Mask]:
    """By member, its least force in such a mode, or infinity; and whether any mode moves its ends."""
    N_cr: Floats = np.full(len(frame.members), np.inf)
    sway, leans = np.zeros(len(frame.members), bool), False
    mesh, spectrum, columns = elastic.mesh, elastic.spectrum, columns_of(frame)
    if mesh is None or spectrum is None:
        return N_cr, sway
    for rank, (factor, mode) in enumerate(zip(spectrum.values, spectrum.vectors, strict=True)):
        if rank >= FEWEST_MODES and factor > _REMOTE:
            break
        N = statics.state.pieces.carried_to(mesh.cells, statics.N(factor))
        work, force = mode_work(mesh, N, mode) / frame.length, mesh.cells.largest(-N)
        taking_part = runs.largest(work) > _TAKES_PART * work.max()
        if sways(mesh, runs, N, mode):
            turn = chord_turn(mesh, runs, mode)
            drive = mesh.cells.mean((-N).clip(0)) * frame.length * turn
            of_storeys = (drive * turn)[columns].sum() > 0.5 * (drive * turn).sum()
            one_sided = of_storeys and abs(drive[columns].sum()) > 0.5 * np.abs(drive[columns]).sum()
            leans |= bool(one_sided)
            # The higher modes of storeys go with the first one that leans to one side.
            if one_sided or (of_storeys and leans and _turn_together(frame, runs, columns, turn, drive * turn)):
                sway |= columns
                continue
        elif (force > 0.99 * runs.euler_load(frame))[taking_part].any():
            # Between nodes that are really held, no mode comes before some member's Euler load.
            continue
        N_cr = np.where(taking_part & (force > 0), np.minimum(N_cr, force), N_cr)
        sway |= taking_part
    return N_cr, sway


def _turn_together(frame: Frame, runs: Runs, columns: Mask, turn: Floats, work: Floats) -> bool:
    """Whether the column that does most work takes along all others at its height, as a floor makes it do."""
    first = int(np.where(columns, work, 0.0).argmax())
    heights = frame.xy[runs.ends, 1]
    middle = heights[first].mean()
    beside = columns & (heights.min(1) < middle) & (middle < heights.max(1))
    slope = turn[beside] / turn[first]
    return bool((slope > 0.25).all())
