"""Checks a frame's steel members to a design code, with second-order forces from the imperfect frame."""

import numpy as np
from pydantic import Field

from traglast import progress
from traglast.beam.design import member_in_frame, refuse_missing_data
from traglast.beam.mechanism import refuse_out_of_plane_mechanism
from traglast.case.design import EUROCODE, DesignInput
from traglast.case.frame import FrameCase, FrameDistributedLoad, FrameNodalLoad, FramePointLoad
from traglast.codes.assessment import Assessment, Design
from traglast.codes.member import Axis, Forces, InPlane
from traglast.codes.steel import assessor, record
from traglast.errors import CaseError, Problem
from traglast.frame import checks
from traglast.frame.buckling import Critical, critical
from traglast.frame.geometry import Runs, runs_of
from traglast.frame.imperfections import Imperfections, Leaning, leaning
from traglast.frame.in_plane import FEWEST_MODES, in_plane
from traglast.frame.members import FreeBodies, beam_of, twisting_ends
from traglast.frame.model import Frame
from traglast.frame.statics import Statics
from traglast.result import Findings
from traglast.working import Working

_LOADED_FACE = "A load without a height acts on the face that it presses on."


class MemberDesign(Design):
    """In the combination, and the direction of sway, that use the member most."""

    utilisation: float | None = None
    check: str | None = Field(None, description="The id of the check that governs")
    in_plane_length: float | None = Field(None, description="The buckling length that the checks use in the plane")
    min_axial: float | None = None
    max_axial: float | None = None
    shear: float | None = Field(None, description="The largest in magnitude")
    moment: float | None = Field(None, description="The largest in magnitude")


class FrameDesign(MemberDesign):
    """The figures of the governing `member`, and the imperfections under which it governs."""

    member: str
    imperfections: Imperfections
    members: dict[str, MemberDesign]


def steel_members(frame: Frame) -> list[int]:
    return np.flatnonzero(np.array([p.material.kind == "steel" for p in frame.profiles])[frame.profile]).tolist()


def refuse_undesignable(frame: Frame) -> None:
    steel = set(steel_members(frame))
    for member in steel.intersection(np.unique(frame.profile, return_index=True)[1].tolist()):
        refuse_missing_data(beam_of(frame, member))
    for member in sorted(steel.intersection(frame.bracing)):
        try:
            refuse_out_of_plane_mechanism(beam_of(frame, member))
        except CaseError as error:
            raise CaseError(Problem(p.message, f"/members/{member}/restraints") for p in error.problems) from None


class Designer:
    """Checks one combination after another, and keeps for each member the one that uses it most."""

    def __init__(self, case: FrameCase, design: DesignInput, frame: Frame, findings: Findings) -> None:
        self.design, self.runs, self.steel = design, runs_of(frame), steel_members(frame)
        self._worst: dict[str, tuple[MemberDesign, Imperfections]] = {}
        self._severest: dict[tuple[int, str, bool], tuple[bool, float]] = {}
        _state_assumptions(case, frame, self.runs, self.steel, findings)
        for member in sorted(set(range(len(frame.members))).difference(self.steel)):
            checks.leave_strength_unchecked(frame, member, "", findings)

    def check(
        self, frame: Frame, statics: Statics, elastic: Critical, name: str | None, findings: Findings
    ) -> Leaning | None:
        """Returns the side that governs, or None where the frame has no stable state."""
        if statics.N_held.any() or (elastic.spectrum and len(elastic.spectrum.values) < FEWEST_MODES):
            statics = Statics(statics.state, np.zeros_like(statics.N_held), statics.state.N)
            with progress.listening(None):
                elastic = critical(frame, statics, FEWEST_MODES)
        if self.design.code == EUROCODE and not elastic.reached:
            checks.check_alpha_cr(frame, elastic.factor, True, findings)
        with progress.listening(None):
            sides = [] if elastic.reached else leaning(frame, self.runs, statics.state, self.design)
        if not sides or not all(side.state for side in sides):
            for member in self.steel:
                checks.leave_strength_unchecked(frame, member, "Its second-order forces do not exist.", findings)
            return None
        used = self._check_members(sides, in_plane(frame, self.runs, statics, elastic), name, findings)
        return sides[used[1] > used[0] * (1 + 1e-9)]

    def _check_members(
        self, sides: list[Leaning], planes: list[InPlane], name: str | None, findings: Findings
    ) -> list[float]:
        """Returns each side's highest utilisation; without steel members, its largest moment."""
        states = [side.state for side in sides if side.state]
        bodies = [FreeBodies(side.frame, state) for side, state in zip(sides, states, strict=True)]
        frame, highest = sides[0].frame, [0.0] * len(sides)
        for done, member in enumerate(self.steel):
            progress.report(0.2 + 0.6 * done / len(self.steel), "member checks")
            axis: Axis = "y" if frame.profile_of(member).axis == "major" else "z"
            assess, both = assessor(self.design, findings), Assessment()
            length = float(np.pi * np.sqrt(frame.EI[member] / planes[member].N_cr))
            for i, (side, free) in enumerate(zip(sides, bodies, strict=True)):
                forces = free.forces(member)
                out = assess(member_in_frame(free.as_beam(member), forces, planes[member], axis))
                highest[i] = max(highest[i], out.utilisation)
                both.merge(out)
                known = self._worst.get(id := frame.members[member])
                if known is None or out.utilisation > _use(known[0]) * (1 + 1e-9):
                    self._worst[id] = _summary(self.design, name, out, forces, length), side.imperfections
            self._record(frame, member, both, findings)
        return [used or float(np.abs(state.M).max()) for used, state in zip(highest, states, strict=True)]

    def _record(self, frame: Frame, member: int, out: Assessment, findings: Findings) -> None:
        """A check that an earlier combination outdoes never reaches the result, so it goes without its steps."""
        for key, draft in out.drafts.items():
            known = self._severest.get((member, *key))
            if known is None or draft.severity > known:
                self._severest[member, *key] = draft.severity
            else:
                out.drafts[key] = draft._replace(work=Working())
        record(out, self.design, (frame.profile_of(member).material,), findings, frame.members[member])

    def block(self) -> FrameDesign | None:
        if not self._worst:
            return None
        members = {id: summary for id, (summary, _) in self._worst.items()}
        id = max(members, key=lambda id: _use(members[id]))
        return FrameDesign(**dict(members[id]), member=id, imperfections=self._worst[id][1], members=members)


def _summary(design: DesignInput, name: str | None, out: Assessment, forces: Forces, length: float) -> MemberDesign:
    governing = max(out.drafts.values(), key=lambda draft: draft.severity)
    return MemberDesign(
        **out.figures,
        code=design.code,
        combination=name,
        utilisation=governing.utilisation,
        check=governing.topic.id,
        in_plane_length=length,
        min_axial=0.0 - forces.compression.max(),
        max_axial=0.0 - forces.compression.min(),
        shear=np.abs(forces.shear).max(),
        moment=np.abs(forces.moment).max(),
    )


def _use(summary: MemberDesign) -> float:
    return summary.utilisation or 0.0


def _state_assumptions(case: FrameCase, frame: Frame, runs: Runs, steel: list[int], findings: Findings) -> None:
    findings.assumptions += [
        "The code checks take second-order forces, with the frame leaning to either side and every load scaled.",
        "Out of the frame's plane, a fork holds each end of a steel member unless the case gives a restraint there.",
    ]
    names = {frame.members[member] for member in steel}
    twisting = {frame.nodes[node] for node in twisting_ends(frame)}
    for i, load in enumerate(case.loads):
        if isinstance(load, FrameNodalLoad) and load.node in twisting:
            findings.assumptions.append(_LOADED_FACE)
        if isinstance(load, FramePointLoad | FrameDistributedLoad) and load.height is None and load.member in names:
            findings.default("height", "loaded_face", pointer=f"/loads/{i}/height")
            findings.assumptions.append(_LOADED_FACE)
    joined = np.bincount(frame.ends.ravel())
    tip = (joined == 1) & ~frame.supports.any(1)
    bare = tip[frame.ends] | ((frame.ends != runs.ends) & (joined[frame.ends] == 2))
    warned = set()
    for member in steel:
        given = {support.at for support in frame.bracing[member].supports} if member in frame.bracing else set()
        for side in np.flatnonzero(bare[member]).tolist():
            node = frame.nodes[frame.ends[member, side]]
            if side * frame.length[member] not in given and node not in warned:
                warned.add(node)
                message = f"A fork is assumed at node '{node}', where the frame has no other member or support."
                findings.warn("fork_assumed", message, f"/members/{member}/restraints")
