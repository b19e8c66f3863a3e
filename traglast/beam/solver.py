"""Solves a beam case: runs the analyses it asks for and gathers their findings."""

from traglast.beam.buckling import buckle
from traglast.beam.build import build
from traglast.beam.inelastic import reduce
from traglast.beam.result import BeamResult
from traglast.beam.statics import analyse
from traglast.beam.statics_block import statics_block
from traglast.case.beam import BeamCase
from traglast.errors import CaseError
from traglast.kinds import Kind
from traglast.result import Findings


def solve(case: BeamCase) -> BeamResult:
    for key in ("design", "plastic", "combinations"):
        if getattr(case, key):
            raise CaseError("this analysis is not available", f"/{key}")
    findings = Findings()
    beam = build(case, findings)
    statics = analyse(beam)
    buckling = buckle(beam, statics, findings, case.buckling.prebuckling) if case.buckling.enabled else None
    inelastic = reduce(beam, statics, buckling, case.inelastic, findings) if case.inelastic and buckling else None
    return BeamResult(
        statics=statics_block(beam, statics),
        buckling=buckling,
        inelastic=inelastic,
        **findings.conclusion(requested=bool(case.inelastic and case.inelastic.required_safety)),
    )


KIND = Kind(BeamCase, BeamResult, build, solve)
