"""Critical factors alone, for those who need many: sizing, load combinations and the code checks.

Each is None where nothing can buckle, and 0 where the held loads already buckle the beam.
"""

from dataclasses import replace
from math import inf
from typing import NamedTuple

import numpy as np

from traglast.beam.buckling.member import (
    BED,
    COMPRESSION,
    LEVEL,
    MOMENT,
    RAISED,
    Member,
    eccentric,
    in_plane,
    out_of_plane,
)
from traglast.beam.buckling.refine import TOLERANCE, Solution, critical
from traglast.beam.model import Beam
from traglast.beam.polynomials import nonzero
from traglast.beam.statics import Statics
from traglast.errors import CaseError

# A factor that may be further off than this is not handed out.
USABLE = 1e-3


class AxialFactors(NamedTuple):
    """Under the axial forces alone."""

    flexural: float | None  # sideways, with the twist held
    torsional: float | None  # with the shear centre held
    flexural_torsional: float | None  # with both free, never above the other two
    in_plane: float | None


def critical_factor(
    beam: Beam, statics: Statics, prebuckling: bool = False, tolerance: float = TOLERANCE
) -> float | None:
    """Out of plane, under all loads."""
    return _factor(out_of_plane(beam, statics, prebuckling), tolerance)


def moment_factor(beam: Beam, statics: Statics, prebuckling: bool = False) -> float | None:
    """Out of plane, under the transverse loads and couples alone."""
    return _factor(out_of_plane(beam, statics, prebuckling).without(COMPRESSION))


def in_plane_factor(beam: Beam, statics: Statics, tolerance: float = TOLERANCE) -> float | None:
    return _factor(in_plane(beam, statics), tolerance) if compressed(statics) else None


def axial_factors(beam: Beam, statics: Statics) -> AxialFactors:
    if not compressed(statics):
        return AxialFactors(None, None, None, None)
    member = out_of_plane(beam, statics).without(MOMENT, RAISED)
    count = len(member.bedding)
    axis = np.tile([inf, 0.0, 0.0, 0.0], (count, 1, 1))
    # Restraints that are rigid away from the shear centre then hold the twist too.
    rigid = (member.lines[..., BED] == inf) & member.lines[..., LEVEL:].any(2)
    others = np.where(member.lines[..., BED, None] == inf, 0.0, member.lines)
    bedding = np.where(rigid.any(1), inf, member.bedding)
    upright = in_plane(beam, statics)
    coupled = [_factor(member), _factor(upright) if eccentric(beam) else None]
    return AxialFactors(
        flexural=_factor(replace(member, bedding=np.full(count, inf))),
        torsional=_factor(replace(member, lines=np.concatenate([axis, others], 1), bedding=bedding)),
        flexural_torsional=min((factor for factor in coupled if factor is not None), default=None),
        in_plane=_factor(replace(upright, bedding=np.full(count, inf))),
    )


def compressed(statics: Statics) -> bool:
    return nonzero(statics.compressions > 0)


def lowest_solution(beam: Beam, statics: Statics, prebuckling: bool, tolerance: float) -> Solution:
    """Out of plane or in plane, whichever comes first."""
    members = [out_of_plane(beam, statics, prebuckling)] + ([in_plane(beam, statics)] if compressed(statics) else [])
    solutions = [usable(critical(member, tolerance=tolerance)) for member in members]
    return min(solutions, key=lambda found: (inf if found.factor is None else found.factor, found.held or inf))


def _factor(member: Member, tolerance: float = TOLERANCE) -> float | None:
    return usable(critical(member, tolerance=tolerance)).factor


def usable(solution: Solution) -> Solution:
    if solution.error > USABLE:
        raise CaseError(
            "the beam buckles in waves too short to resolve: write 'fixed' for a restraint that is meant to be rigid",
            "/continuous_restraints",
        )
    return solution
