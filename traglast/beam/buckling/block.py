"""The whole buckling analysis of a beam, with what vouches for it."""

from traglast.beam.buckling.factors import compressed
from traglast.beam.buckling.member import in_plane, out_of_plane
from traglast.beam.buckling.modes import mode_blocks
from traglast.beam.buckling.records import BeamBuckling
from traglast.beam.buckling.refine import critical
from traglast.beam.model import Beam
from traglast.beam.statics import Statics
from traglast.result import Findings


def buckle(beam: Beam, statics: Statics, findings: Findings, prebuckling: bool = False) -> BeamBuckling:
    member = out_of_plane(beam, statics, prebuckling)
    solution = critical(member, 3, reverse=True)
    upright = critical(in_plane(beam, statics)).factor if compressed(statics) else None
    findings.critical_factor("buckling", "Elastic buckling", solution.factor)
    findings.critical_factor("in_plane_buckling", "Elastic buckling in the plane of the loads", upright)
    if solution.factor is None or solution.mesh is None:
        return BeamBuckling(load_factor=None, reason="Nothing can buckle.", in_plane_load_factor=upright)
    x, moment = statics.moment(solution.factor).peaks()
    peak = abs(moment).argmax()
    return BeamBuckling(
        load_factor=solution.factor,
        load_factors=solution.factors,
        critical_moment=abs(moment[peak]),
        critical_moment_at=x[peak],
        reversed_load_factor=solution.reversed,
        held_load_factor=solution.held,
        error_estimate=solution.error,
        elements=len(solution.mesh.h),
        degree=solution.mesh.degree,
        in_plane_load_factor=upright,
        **mode_blocks(member, solution, beam.probes, bool(statics.moments.any())),
    )
