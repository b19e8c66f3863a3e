"""Solves a frame case: runs the analyses it asks for, for each combination, and gathers their findings."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from traglast import progress
from traglast.case.frame import FrameCase
from traglast.codes.combinations import Combination, combinations_of
from traglast.codes.driver import Outcome, Samples, run
from traglast.frame import checks
from traglast.frame.buckling import Critical, critical
from traglast.frame.buckling_block import buckling_block, warn_of_inaccuracy
from traglast.frame.build import build
from traglast.frame.design import Designer, refuse_undesignable
from traglast.frame.elastic_joints import cross_check
from traglast.frame.inelastic import Inelastic, Laws
from traglast.frame.model import Frame, scaled
from traglast.frame.result import FrameResult
from traglast.frame.second_order import equilibrium
from traglast.frame.statics import State, Statics, analyse
from traglast.frame.statics_block import statics_fields, warn_of_large_displacements
from traglast.frame.tangent import concrete_values
from traglast.kinds import Kind
from traglast.result import Findings

# By name, what builds a block: only the combination that is shown needs its blocks.
Blocks = dict[str, Callable[[], Any]]


def prepare(case: FrameCase, findings: Findings | None = None) -> tuple[Frame, tuple[Combination, ...]]:
    """The frame with all its loads unfactored, and the combinations."""
    findings = findings or Findings()
    frame = build(case, findings)
    if case.design:
        refuse_undesignable(frame)
    return frame, combinations_of(case, case.loads, findings)


def combined(frame: Frame, combination: Combination) -> Frame:
    if combination.factors is None:
        return frame
    factored = ((load, combination.factor(load.case)) for load in frame.loads)
    return replace(frame, loads=tuple(scaled(load, factor) for load, factor in factored if factor))


def solve(case: FrameCase) -> FrameResult:
    findings = Findings()
    frame, combinations = prepare(case, findings)
    _state_assumptions(case, frame, findings)
    safety = bool(case.inelastic and case.inelastic.required_safety)
    laws = None
    if case.inelastic:
        checked = safety or case.design is not None
        laws = Laws(frame, concrete_values(case.inelastic, checked, findings) if frame.has_concrete else None)
    if (safety or case.deflection_limit) and case.design is None:
        for member in range(len(frame.members)):
            checks.leave_strength_unchecked(frame, member, "The case has no design block.", findings)
    designer = Designer(case, case.design, frame, findings) if case.design else None
    blocks, common = run(case, combinations, partial(_solve_one, case, frame, laws, designer), findings, safety)
    if designer:
        blocks["design"] = designer.block
    return FrameResult(**{name: block() for name, block in blocks.items()}, **common)


def _state_assumptions(case: FrameCase, frame: Frame, findings: Findings) -> None:
    findings.assumptions.append("The frame is analysed in its plane, on its centre lines, without shear deformation.")
    if case.design is None:
        findings.out_of_scope.append("Buckling out of the frame's plane.")
    if frame.has_concrete:
        findings.assumptions.append("Elastic analyses take the concrete's mean modulus, without creep.")
        if (frame.stiffness_factor == 1).all():
            findings.assumptions.append("All concrete members are taken as uncracked.")
    if (frame.stiffness_factor != 1).any():
        findings.assumptions.append("Bending stiffnesses are multiplied by the factors in the table of members.")


def _solve_one(
    case: FrameCase,
    unfactored: Frame,
    laws: Laws | None,
    designer: Designer | None,
    combination: Combination,
    findings: Findings,
) -> Outcome[Blocks]:
    frame = combined(unfactored, combination)
    progress.report(0.05, "statics")
    statics = analyse(frame)
    blocks: Blocks = {"statics": partial(statics_fields, frame, statics.state)}
    designer = designer if combination.ultimate else None
    elastic = Critical(None)
    limit = case.deflection_limit if combination.service else None
    if case.buckling.enabled or case.inelastic or case.second_order or designer or limit:
        elastic = _buckle(case, frame, statics, blocks, findings)
    state: State | None = statics.state
    if amplified := limit is not None and (elastic.factor or np.inf) < checks.ELASTIC_LIMIT:
        findings.assumptions.append("Where the critical factor is below 10, deflections are found to second order.")
    if amplified or (case.second_order and (combination.service or not designer)):
        state = None if elastic.reached else equilibrium(frame, statics.state)
    if limit and state:
        checks.check_deflections(frame, state, limit, findings)
    loaded, imperfections = frame, None
    if designer:
        loaded, state, imperfections = designer.check(frame, statics, elastic, combination.name, findings) or (
            frame,
            None,
            None,
        )
    if state is None:
        checks.fail_second_order(findings)
    elif state is not statics.state:
        blocks["second_order"] = partial(statics_fields, loaded, state, imperfections)
    elif combination.ultimate:
        checks.warn_of_second_order(elastic.factor, findings)
    warn_of_large_displacements(frame, state or statics.state, findings)
    if laws and case.inelastic:
        inelastic = Inelastic(frame, statics, elastic, laws)
        _check_inelastic(case, inelastic, combination.options(case.inelastic).required_safety, findings)
        blocks["inelastic"] = inelastic.block
    return Outcome(blocks, elastic.factor, partial(_samples, frame, state or statics.state))


def _check_inelastic(case: FrameCase, inelastic: Inelastic, required: float | None, findings: Findings) -> None:
    inelastic.warn_of_yielding_ties(findings)
    findings.critical_factor("inelastic_buckling", "Inelastic buckling of the frame", inelastic.factor)
    if required:
        checks.check_safety(
            inelastic.factor, required, bool(case.loads) and all(load.held for load in case.loads), findings
        )
        if case.design is None and not inelastic.elastic.reached:
            checks.check_alpha_cr(inelastic.frame, inelastic.elastic.factor, case.second_order, findings)


def _buckle(case: FrameCase, frame: Frame, statics: Statics, blocks: Blocks, findings: Findings) -> Critical:
    progress.report(0.1, "buckling")
    elastic = critical(frame, statics, case.buckling.modes if case.buckling.enabled else 1)
    findings.critical_factor("buckling", "Elastic buckling of the frame", elastic.factor)
    warn_of_inaccuracy(statics, elastic, findings)
    if case.buckling.enabled:
        progress.report(0.18, "cross-check")
        joints = cross_check(frame, statics, elastic.factor, findings) if elastic.factor else None
        blocks["buckling"] = partial(buckling_block, frame, statics, elastic, joints)
    return elastic


def _samples(frame: Frame, state: State) -> Samples:
    shares = np.linspace(0, 1, 21 if len(frame.members) <= 200 else 5)
    forces = {"moment": state.M, "shear": state.V, "axial": state.N}
    return Samples(
        x=np.outer(frame.length, shares).ravel(),
        curves={name: state.pieces.sample(f, shares).ravel() for name, f in forces.items()},
        member=[id for id in frame.members for _ in shares],
    )


KIND = Kind(FrameCase, FrameResult, prepare, solve)
