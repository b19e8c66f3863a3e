"""Solves a beam case: runs the analyses it asks for, for each combination, and gathers their findings."""

from collections.abc import Callable
from functools import partial
from typing import Any

from traglast.beam.buckling import buckle
from traglast.beam.build import build
from traglast.beam.combining import beam_combinations, combined, envelope_points, samples
from traglast.beam.inelastic import critical_dimension, reduce, with_curve
from traglast.beam.model import Beam
from traglast.beam.plastic import bend, refuse_unfit
from traglast.beam.result import BeamResult
from traglast.beam.statics import Array, analyse
from traglast.beam.statics_block import statics_block
from traglast.case.beam import BeamCase
from traglast.codes.combinations import Combination
from traglast.codes.driver import Outcome, run
from traglast.errors import CaseError
from traglast.kinds import Kind
from traglast.result import Findings


def prepare(case: BeamCase, findings: Findings | None = None) -> tuple[Beam, tuple[Combination, ...]]:
    """The beam with all its loads unfactored, and the combinations."""
    findings = findings or Findings()
    for key in ("design", "deflection_limit"):
        if getattr(case, key):
            raise CaseError("this analysis is not available", f"/{key}")
    beam = build(case, findings)
    if case.plastic:
        refuse_unfit(beam, case.plastic)
    return beam, beam_combinations(case, beam, findings)


def solve(case: BeamCase) -> BeamResult:
    findings = Findings()
    beam, combinations = prepare(case, findings)
    points = envelope_points(beam) if case.combinations else None
    safety = any(block and block.required_safety for block in (case.inelastic, case.plastic))
    blocks, common = run(case, combinations, partial(_solve_one, case, beam, points), findings, safety)
    if case.critical_dimension.enabled:
        loadings = ((c.name, combined(beam, c)) for c in combinations if c.service)
        common["critical_dimension"] = critical_dimension(case, loadings)
    return BeamResult(**blocks(), **common)


def _solve_one(
    case: BeamCase, unfactored: Beam, points: Array | None, combination: Combination, findings: Findings
) -> Outcome[Callable[[], dict[str, Any]]]:
    beam = combined(unfactored, combination)
    statics = analyse(beam)
    buckling = buckle(beam, statics, findings, case.buckling.prebuckling) if case.buckling.enabled else None
    blocks: dict[str, Any] = {"buckling": buckling}
    inelastic = None
    if case.inelastic and buckling:
        options = combination.options(case.inelastic)
        inelastic = reduce(beam, statics, buckling, options, findings, case.buckling.prebuckling)
    if case.plastic:
        blocks["plastic"] = bend(beam, statics, buckling, combination.options(case.plastic), findings)
    return Outcome(
        lambda: (
            blocks
            | {
                "statics": statics_block(beam, statics),
                "inelastic": inelastic and with_curve(inelastic, beam, case.buckling.prebuckling),
            }
        ),
        buckling.load_factor if buckling else None,
        None if points is None else partial(samples, statics, points),
    )


KIND = Kind(BeamCase, BeamResult, prepare, solve)
