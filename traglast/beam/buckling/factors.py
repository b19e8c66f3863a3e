"""Critical factors alone, for those who need many: sizing, load combinations and the code checks.

Each is None where nothing can buckle, and 0 where the held loads already buckle the beam.
"""

from math import inf

from traglast.beam.buckling.member import (
    COMPRESSION,
    Member,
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


def critical_factor(
    beam: Beam, statics: Statics, prebuckling: bool = False, tolerance: float = TOLERANCE
) -> float | None:
    """Out of plane, under all loads."""
    return _factor(out_of_plane(beam, statics, prebuckling), tolerance)


def moment_factor(beam: Beam, statics: Statics, prebuckling: bool, tolerance: float) -> float | None:
    """Out of plane, under the transverse loads and couples alone."""
    return _factor(out_of_plane(beam, statics, prebuckling).without(COMPRESSION), tolerance)


def in_plane_factor(beam: Beam, statics: Statics, tolerance: float = TOLERANCE) -> float | None:
    return _factor(in_plane(beam, statics), tolerance) if compressed(statics) else None


def compressed(statics: Statics) -> bool:
    return nonzero(statics.compressions > 0)


def lowest_solution(beam: Beam, statics: Statics, prebuckling: bool, tolerance: float) -> Solution:
    """Out of plane or in plane, whichever comes first."""
    members = [out_of_plane(beam, statics, prebuckling)] + ([in_plane(beam, statics)] if compressed(statics) else [])
    solutions = [usable(critical(member, tolerance=tolerance)) for member in members]
    return min(solutions, key=lambda found: (inf if found.factor is None else found.factor, found.held or inf))


def _factor(member: Member, tolerance: float) -> float | None:
    return usable(critical(member, tolerance=tolerance)).factor


def usable(solution: Solution) -> Solution:
    if solution.error > USABLE:
        raise CaseError(
            "the beam buckles in waves too short to resolve: write 'fixed' for a restraint that is meant to be rigid",
            "/continuous_restraints",
        )
    return solution
