"""Solves a beam case: runs the analyses it asks for, for each combination, and gathers their findings."""

from collections.abc import Callable
from functools import partial
from typing import Any

from traglast.beam.buckling import Buckling
from traglast.beam.buckling.member import eccentric
from traglast.beam.build import build
from traglast.beam.combining import beam_combinations, combined, envelope_points, samples
from traglast.beam.deflection import deflection_checks, variable_cases
from traglast.beam.design import check_beam, refuse_missing_data
from traglast.beam.inelastic import Family, check_scope, critical_dimension, note_no_buckling, reduce, with_curve
from traglast.beam.model import Beam
from traglast.beam.plastic import bend, may_be_idle, refuse_unfit
from traglast.beam.result import BeamResult
from traglast.beam.statics import SCALED, Array, analyse
from traglast.beam.statics_block import statics_block
from traglast.case.beam import BeamCase
from traglast.codes.assessment import Design
from traglast.codes.combinations import Combination
from traglast.codes.driver import Outcome, run
from traglast.errors import CaseError
from traglast.kinds import Kind
from traglast.result import Findings


def prepare(case: BeamCase, findings: Findings | None = None) -> tuple[Beam, tuple[Combination, ...]]:
    """The beam with all its loads unfactored, and the combinations."""
    findings = findings or Findings()
    beam = build(case, findings)
    if case.plastic:
        refuse_unfit(beam, case.plastic)
    if case.design:
        refuse_missing_data(beam)
    if case.live_deflection_limit and not variable_cases(case):
        raise CaseError("this limit needs 'load_cases' with a variable load among them", "/live_deflection_limit")
    return beam, beam_combinations(case, beam, findings)


def solve(case: BeamCase) -> BeamResult:
    findings = Findings()
    beam, combinations = prepare(case, findings)
    _state_assumptions(case, beam, findings)
    _note_unmade_checks(case, beam, combinations, findings)
    points = envelope_points(beam) if case.combinations else None
    designs: list[tuple[float, Design]] = []
    families: list[tuple[str | None, Family]] = []
    solve_one = partial(_solve_one, case, beam, points, designs, families)
    blocks, common = run(case, combinations, solve_one, findings, meets_service_loads(case))
    if case.critical_dimension.enabled:
        common["critical_dimension"] = critical_dimension(case, families)
    # A service combination has no code checks; beside its blocks stand the figures of the ultimate one that governs.
    design = max(designs, key=lambda found: found[0])[1] if designs else None
    return BeamResult(**{"design": design} | blocks(), **common)


def _state_assumptions(case: BeamCase, beam: Beam, findings: Findings) -> None:
    findings.assumptions.append("The cross-section keeps its shape, and shear deformation is neglected.")
    if all(load.type != "self_weight" for load in case.loads):
        findings.assumptions.append("Self-weight is not added to the given loads.")
    if eccentric(beam):
        findings.assumptions.append("Transverse loads act through the shear centre, so they do not twist the beam.")


def _note_unmade_checks(case: BeamCase, beam: Beam, combinations: tuple[Combination, ...], findings: Findings) -> None:
    """A required safety that no combination will reach must not hide behind the checks that are made."""
    if case.inelastic and not case.buckling.enabled:
        note_no_buckling(case.inelastic, findings)
    service = [combination for combination in combinations if combination.service]
    if service and may_be_idle(case) and _asks_for_safety(case):
        solved = (analyse(combined(beam, combination)) for combination in service)
        if not any(statics.moments[SCALED].any() or statics.compressions[SCALED].any() for statics in solved):
            reason = "In no service combination does a scaled load stress the beam, so there is no factor."
            findings.unchecked("service_combinations", "Checks under service loads", "", reason)


def _asks_for_safety(case: BeamCase) -> bool:
    return any(block and block.required_safety for block in (case.inelastic, case.plastic))


def meets_service_loads(case: BeamCase) -> bool:
    return bool(_asks_for_safety(case) or case.deflection_limit or case.live_deflection_limit)


def _solve_one(
    case: BeamCase,
    unfactored: Beam,
    points: Array | None,
    designs: list[tuple[float, Design]],
    families: list[tuple[str | None, Family]],
    combination: Combination,
    findings: Findings,
) -> Outcome[Callable[[], dict[str, Any]]]:
    beam = combined(unfactored, combination)
    statics = analyse(beam)
    blocks: dict[str, Any] = {}
    buckled = Buckling(beam, statics, findings, case.buckling.prebuckling) if case.buckling.enabled else None
    buckling = buckled.summary() if buckled and (case.design or case.inelastic or case.plastic) else None
    if case.design and combination.ultimate:
        utilisation, design = check_beam(beam, statics, buckling, case, findings)
        blocks["design"] = design.model_copy(update={"combination": combination.name})
        designs.append((utilisation, blocks["design"]))
    inelastic, family = None, Family(beam, case.buckling.prebuckling)
    if case.critical_dimension.enabled and combination.service:
        families.append((combination.name, family))
    if case.inelastic and buckling:
        options = combination.options(case.inelastic)
        inelastic = reduce(beam, statics, buckling, options, findings, family, may_be_idle(case))
        if options.required_safety and not case.design:
            check_scope(beam, statics, options.required_safety, findings)
    if case.plastic:
        blocks["plastic"] = bend(
            beam, statics, buckling, combination.options(case.plastic), findings, may_be_idle(case)
        )
    if combination.service:
        findings.checks += deflection_checks(case, beam, statics, blocks.get("plastic"))

    def all_blocks() -> dict[str, Any]:
        reduced = inelastic and with_curve(inelastic, family)
        shown = buckled and buckled.in_full()
        return blocks | {"statics": statics_block(beam, statics), "buckling": shown, "inelastic": reduced}

    return Outcome(
        all_blocks,
        buckled.solution.factor if buckled else None,
        None if points is None else partial(samples, statics, points),
    )


KIND = Kind(BeamCase, BeamResult, prepare, solve)
