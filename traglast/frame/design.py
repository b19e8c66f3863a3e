"""Checks a frame's steel members to a design code, with second-order forces from the imperfect frame."""

import numpy as np
from pydantic import Field

from traglast import progress
from traglast.beam.design import member_in_frame, refuse_missing_data
from traglast.beam.mechanism import refuse_out_of_plane_mechanism
from traglast.case.design import EUROCODE, DesignInput
from traglast.case.frame import FrameCase, FrameDistributedLoad, FramePointLoad
from traglast.codes.assessment import Assessment, Design
from traglast.codes.member import Axis, Forces, InPlane
from traglast.codes.steel import assessor, record
from traglast.errors import CaseError, Problem
from traglast.frame import checks
from traglast.frame.buckling import Critical, chord_work, critical, mode_work, sways
from traglast.frame.geometry import Runs, columns_of, runs_of
from traglast.frame.imperfections import Imperfections, Leaning, leaning
from traglast.frame.members import FreeBodies, beam_of
from traglast.frame.model import Floats, Frame
from traglast.frame.statics import Statics
from traglast.result import Findings
from traglast.working import Working

_MODES = 3
_TAKES_PART = 0.05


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
        if statics.N_held.any() or (elastic.spectrum and len(elastic.spectrum.values) < _MODES):
            statics = Statics(statics.state, np.zeros_like(statics.N_held), statics.state.N)
            with progress.listening(None):
                elastic = critical(frame, statics, _MODES)
        if self.design.code == EUROCODE and not elastic.reached:
            checks.check_alpha_cr(frame, elastic.factor, True, findings)
        with progress.listening(None):
            sides = [] if elastic.reached else leaning(frame, self.runs, statics.state, self.design)
        if not sides or not all(side.state for side in sides):
            for member in self.steel:
                checks.leave_strength_unchecked(frame, member, "Its second-order forces do not exist.", findings)
            return None
        used = self._check_members(sides, _in_plane(frame, self.runs, statics, elastic), name, findings)
        return sides[used[1] > used[0] * (1 + 1e-9)]

    def _check_members(
        self, sides: list[Leaning], in_plane: list[InPlane], name: str | None, findings: Findings
    ) -> list[float]:
        """Returns each side's highest utilisation; without steel members, its largest moment."""
        states = [side.state for side in sides if side.state]
        bodies = [FreeBodies(side.frame, state) for side, state in zip(sides, states, strict=True)]
        frame, highest = sides[0].frame, [0.0] * len(sides)
        for done, member in enumerate(self.steel):
            progress.report(0.2 + 0.6 * done / len(self.steel), "member checks")
            axis: Axis = "y" if frame.profile_of(member).axis == "major" else "z"
            assess, both = assessor(self.design, findings), Assessment()
            length = float(np.pi * np.sqrt(frame.EI[member] / in_plane[member].N_cr))
            for i, (side, free) in enumerate(zip(sides, bodies, strict=True)):
                forces = free.forces(member)
                out = assess(member_in_frame(free.as_beam(member), forces, in_plane[member], axis))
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


def _in_plane(frame: Frame, runs: Runs, statics: Statics, elastic: Critical) -> list[InPlane]:
    """After an analysis with sway imperfections, a member buckles over its own length.

    Leaning the frame does not excite every mode that moves nodes, though: not that of an arch, or of a chord on
    springs. The members that take part in such a mode are given its critical force instead.
    """
    N_cr: Floats = runs.euler_load(frame)
    sway = runs.length > frame.length * (1 + 1e-9)
    mesh, spectrum, columns = elastic.mesh, elastic.spectrum, columns_of(frame)
    for rank, (factor, mode) in enumerate(zip(spectrum.values, spectrum.vectors, strict=True) if spectrum else ()):
        assert mesh is not None
        N = statics.state.pieces.carried_to(mesh.cells, statics.N(factor))
        if not sways(mesh, runs, N, mode):
            continue
        work, chords = mode_work(mesh, N, mode), chord_work(mesh, runs, N, mode)
        # The higher modes of storeys go with the first; of that one, only what leans to one side is excited.
        excited = np.abs(chords[columns]).sum() if rank else abs(chords[columns].sum())
        if excited > 0.5 * np.abs(chords).sum():
            sway |= columns
        else:
            taking_part = runs.largest(work / frame.length) > _TAKES_PART * (work / frame.length).max()
            force = mesh.cells.largest(-N)
            N_cr = np.where(taking_part & (force > 0), np.minimum(N_cr, force), N_cr)
            sway |= taking_part
    return list(map(InPlane, N_cr.tolist(), sway.tolist()))


def _state_assumptions(case: FrameCase, frame: Frame, runs: Runs, steel: list[int], findings: Findings) -> None:
    findings.assumptions += [
        "The code checks take second-order forces, with the frame leaning to either side and every load scaled.",
        "Out of the frame's plane, a fork holds each end of a steel member unless the case gives a restraint there.",
    ]
    names = {frame.members[member] for member in steel}
    for i, load in enumerate(case.loads):
        if isinstance(load, FramePointLoad | FrameDistributedLoad) and load.height is None and load.member in names:
            findings.default("height", "loaded_face", pointer=f"/loads/{i}/height")
            findings.assumptions.append("A load without a height acts on the face that it presses on.")
    tip = (np.bincount(frame.ends.ravel()) == 1) & ~frame.supports.any(1)
    bare = tip[frame.ends] | (frame.ends != runs.ends)
    warned = set()
    for member in steel:
        given = {support.at for support in frame.bracing[member].supports} if member in frame.bracing else set()
        for side in np.flatnonzero(bare[member]).tolist():
            node = frame.nodes[frame.ends[member, side]]
            if side * frame.length[member] not in given and node not in warned:
                warned.add(node)
                message = f"A fork is assumed at node '{node}', where the frame has no other member or support."
                findings.warn("fork_assumed", message, f"/members/{member}/restraints")
