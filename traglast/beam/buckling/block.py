"""The whole buckling analysis of a beam, with what vouches for it."""

from dataclasses import replace
from math import inf, pi, sqrt
from typing import Any

import numpy as np

from traglast.beam.buckling.check import Span, cross_check
from traglast.beam.buckling.factors import compressed, usable
from traglast.beam.buckling.hand import hand_formula
from traglast.beam.buckling.member import (
    MOMENT,
    RAISED,
    SAME_LEVEL,
    ZJ,
    in_plane,
    out_of_plane,
    plain_span,
    restraint_line,
)
from traglast.beam.buckling.modes import mode_blocks
from traglast.beam.buckling.records import BeamBuckling, BeamCrossCheck
from traglast.beam.buckling.refine import TOLERANCE, critical
from traglast.beam.model import Beam
from traglast.beam.polynomials import nonzero
from traglast.beam.statics import HELD, SCALED, Statics
from traglast.result import Findings

_HELD_BUCKLE = "The held loads alone already buckle the beam."
_UNLOADED = "Nothing can buckle: no scaled load bends or compresses the beam."
_STABLE = "Nothing can buckle: the restraints, or tension, keep the beam stable however far the loads grow."
_TAPER = (
    "Along a taper with unequal flanges the line of shear centres is taken as straight and level, so the critical "
    "factor is approximate."
)
_STEP = (
    "The shear centre lies at different heights in neighbouring segments. Its line is taken as straight and level, "
    "so the critical factor is approximate."
)
_NO_GAIN = "The gain from the curvature before buckling holds for bending alone, and is left out under compression."
_REACTION = (
    "A support that lets the beam twist takes its reaction at the shear centre. A beam that rests on a lower "
    "bearing buckles sooner."
)
_DISAGREES = "The independent cross-check does not confirm the critical factor to 0.5 %. Do not rely on this result."


class Buckling:
    """Solves and cross-checks at once. What only a reader needs waits for `in_full`, as one combination is shown."""

    def __init__(self, beam: Beam, statics: Statics, findings: Findings, prebuckling: bool = False) -> None:
        self.beam, self.statics = beam, statics
        self.member = member = out_of_plane(beam, statics, prebuckling)
        self.solution = solution = usable(critical(member, 3, reverse=True))
        self.plain = plain_span(beam, member)
        self.span = self.plain and Span(member, self.plain)
        self.fields: dict[str, Any] = {
            "load_factor": solution.factor,
            "held_load_factor": solution.held,
            "cross_check": cross_check(member, solution.factor, self.span),
        }
        findings.critical_factor("buckling", "Elastic buckling", solution.factor)
        self.compressed = compressed(statics)
        if self.compressed:
            if prebuckling:
                findings.warn("prebuckling_left_out", _NO_GAIN, "/buckling/prebuckling")
            upright = in_plane(beam, statics)
            factor = usable(critical(upright)).factor
            self.fields |= {"in_plane_load_factor": factor, "in_plane_cross_check": cross_check(upright, factor)}
            findings.critical_factor("in_plane_buckling", "Elastic buckling in the plane of the loads", factor)
        _note_doubts(
            beam, solution.error, [self.fields["cross_check"], self.fields.get("in_plane_cross_check")], findings
        )

    def summary(self) -> BeamBuckling:
        """The factors and their cross-checks."""
        return BeamBuckling(**self.fields)

    def in_full(self) -> BeamBuckling:
        solution, statics, factor = self.solution, self.statics, self.solution.factor
        fields = self.fields | {"reversed_load_factor": solution.reversed if factor != 0 else None}
        if factor is None or solution.mesh is None:
            return BeamBuckling(**fields, reason=_STABLE if self.member.loaded(SCALED) else _UNLOADED)
        held = 1.0 if factor else solution.held or 1.0
        moment, at = statics.moment(factor, held).largest()
        compression = float(statics.compression(factor, held).coefficients.max()) if self.compressed else 0.0
        return BeamBuckling(
            **fields,
            reason="" if factor else _HELD_BUCKLE,
            load_factors=solution.factors,
            critical_moment=moment,
            critical_moment_at=at,
            critical_compression=compression if compression > 0 else None,
            C1=self._moment_factor(factor, moment) if factor and moment else None,
            error_estimate=solution.error,
            elements=len(solution.mesh.h),
            degree=solution.mesh.degree,
            hand_formula=hand_formula(self.beam, self.plain, factor) if self.plain and factor else None,
            **mode_blocks(self.member, solution, self.beam.probes, moment > 0),
        )

    def _moment_factor(self, factor: float, moment: float) -> float | None:
        """C1, for a prismatic span with equal flanges that is held sideways and against twist at its ends alone."""
        member, beam, plain = self.member, self.beam, self.plain
        if self.span and plain and plain.clamp is None and self.fields["cross_check"].method == "stussi":
            length, EIz, GIt, EIw = plain[:4]
            central = self.span.factor(heights=False) if nonzero(self.span.causes[1]) else factor
            uniform = pi / length * sqrt(EIz * (GIt + EIw * (pi / length) ** 2))
            return central and central * moment / factor / uniform
        ends = [s.at for s in member.supports.values() if s.lateral == s.twist == inf]
        if ends != [0.0, beam.length] or len(member.supports) > 2 or beam.restraints or len(beam.segments) > 1:
            return None
        if beam.tapered or abs(member.table[0, ZJ, 0]) > SAME_LEVEL or self.statics.compressions.any():
            return None
        if member.loaded(HELD):
            return None
        table = member.without(MOMENT, RAISED).table[:1]
        table[0, MOMENT + SCALED, 0] = 1.0
        supports = dict(enumerate(member.supports.values()))
        bent = replace(member, breaks=np.array(ends), table=table, raised=np.zeros((2, 2)), supports=supports)
        central, uniform_factor = (critical(m, tolerance=1e-3).factor for m in (member.without(RAISED), bent))
        return central and uniform_factor and central * moment / factor / uniform_factor


def buckle(beam: Beam, statics: Statics, findings: Findings, prebuckling: bool = False) -> BeamBuckling:
    """The critical factors with their cross-checks."""
    return Buckling(beam, statics, findings, prebuckling).summary()


def _note_doubts(beam: Beam, error: float, checks: list[BeamCrossCheck | None], findings: Findings) -> None:
    if not all(check.agrees for check in checks if check):
        findings.warn("cross_check_disagrees", _DISAGREES, "/buckling")
        findings.unchecked("cross_check", "Independent cross-check", "", _DISAGREES)
    if error > TOLERANCE:
        message = f"The critical factor is known only to {100 * error:.1g} %."
        findings.warn("low_accuracy", message, "/buckling")
    for i, s in enumerate(beam.supports):
        if s.vertical and s.twist < inf and restraint_line(s.height, beam.segment_at(s.at), s.at)[0] < -SAME_LEVEL:
            findings.warn("reaction_at_shear_centre", _REACTION, f"/supports/{i}/height")
            break
    if len(beam.segments) > 1 or beam.tapered:
        for segment in beam.segments:
            last = segment.end_section
            if last and max(abs(segment.section.zj), abs(last.zj)) > SAME_LEVEL:
                findings.warn("taper_approximate", _TAPER, segment.pointer)
                return
        if any(abs(segment.section.zs - beam.segments[0].section.zs) > SAME_LEVEL for segment in beam.segments):
            findings.warn("step_approximate", _STEP, "/segments")
