"""Tries one beam with many profiles, without doing again what does not depend on the profile.

On rigid supports the forces of a prismatic beam do not depend on its stiffness. Each combination is therefore
analysed for the loads and for a unit self-weight, and a profile only adds the two up.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import NamedTuple

from traglast.beam.buckling import BeamBuckling, critical_factor, in_plane_factor
from traglast.beam.build import build, segment_of
from traglast.beam.combining import combined
from traglast.beam.deflection import deflection_checks
from traglast.beam.design import CriticalLoads, all_scaled, member_of
from traglast.beam.inelastic import Family, check_scope, reduce
from traglast.beam.model import Beam, LineLoad, Segment, scaled
from traglast.beam.plastic import BeamPlastic, bend, may_be_idle
from traglast.beam.solver import meets_service_loads, prepare
from traglast.beam.statics import Statics, analyse
from traglast.case.beam import BeamCase, BeamSelfWeight
from traglast.codes import steel
from traglast.codes.combinations import Combination
from traglast.codes.driver import note_missing
from traglast.result import Check, Findings, Status

# Coarser elements only raise a critical load, so no profile that passes is lost. The one chosen is solved in full.
SCREENING = 1e-3


class Rating(NamedTuple):
    """One check of one profile, without its working."""

    status: Status
    utilisation: float | None
    title: str
    reason: str = ""
    combination: str | None = None

    @classmethod
    def of(cls, check: Check) -> "Rating":
        return cls(check.status, check.utilisation, check.title, check.reason, check.combination)


class _Loading:
    """One combination. `weights` are the loads of a unit self-weight, and `rated` holds the profiles tried."""

    def __init__(self, bare: Beam, weights: tuple[LineLoad, ...], combination: Combination) -> None:
        self.combination, self.bare = combination, combined(bare, combination)
        self.weights = combined(replace(bare, loads=weights), combination).loads
        self.reusable = all(k in (0.0, inf) for s in bare.supports for k in (s.vertical, s.rotation))
        self.rated: dict[str, list[Rating]] = {}
        self.EI = _stiffness(bare.segments[0])
        self.without = analyse(self.beam(bare.segments[0], 0.0))
        self.weighted = analyse(self.beam(bare.segments[0], 1.0)) if self.weights else self.without
        self.moment = float(abs(self.without.moment().peaks()[1]).max())
        unit = replace(self.without, moments=self.weighted.moments - self.without.moments)
        self.unit_moment = float(abs(unit.moment().peaks()[1]).max()) if self.weights else 0.0

    def beam(self, segment: Segment, weight: float) -> Beam:
        loads = self.bare.loads + tuple(scaled(load, weight) for load in self.weights)
        return replace(self.bare, segments=(segment,), loads=loads)

    def statics(self, beam: Beam, weight: float) -> Statics:
        if not self.reusable:
            return analyse(beam)
        a, b = self.without, self.weighted
        softness = self.EI / _stiffness(beam.segments[0])
        if a is b:
            return replace(a, deflections=softness * a.deflections)
        deflections, moments, shears, reactions = (
            (1 - weight) * getattr(a, key) + weight * getattr(b, key)
            for key in ("deflections", "moments", "shears", "reactions")
        )
        return Statics(a.breaks, softness * deflections, moments, shears, a.compressions, reactions)


def _stiffness(segment: Segment) -> float:
    return segment.material.E * segment.section.need("Iy", "bending", segment.pointer)


class Trials:
    """`case` holds any one of the profiles."""

    def __init__(self, case: BeamCase) -> None:
        self.case, findings = case, Findings()
        beam, combinations = prepare(case, findings)
        weights = [load for load in case.loads if isinstance(load, BeamSelfWeight)]
        if weights:
            others = tuple(load for load in case.loads if not isinstance(load, BeamSelfWeight))
            beam = build(case.model_copy(update={"loads": others}))
        units = tuple(LineLoad(0.0, beam.length, 1.0, 1.0, "centroid", load.held, load.case) for load in weights)
        self.weighs = bool(weights)
        self.loadings = [_Loading(beam, units, combination) for combination in combinations]
        self.assess = steel.assessor(case.design, findings) if case.design else None
        note_missing(combinations, case.design is not None, meets_service_loads(case), findings)
        self.missing = [Rating.of(check) for check in findings.checks]

    def ratings(self, profile: str, thorough: bool) -> list[Rating]:
        """Unless `thorough`, stops at the first combination that does not pass, and tries that one first next time."""
        segment = segment_of(self.case, 0.0, self.case.length, profile, None, "")
        section, material = segment.section, segment.material
        weight = material.unit_weight * section.need("A", "self-weight") if self.weighs else 0.0
        if self.assess:
            steel.refuse_missing_data(section, material)
            if not thorough and self._beyond_plastic(segment, weight):
                return [Rating("fail", None, "Bending")]
        found = list(self.missing)
        for index, loading in enumerate(self.loadings):
            if profile not in loading.rated:
                name, ratings = loading.combination.name, self._rate(loading, segment, weight)
                loading.rated[profile] = [rating._replace(combination=name) for rating in ratings]
            found += loading.rated[profile]
            if not thorough and any(rating.status != "pass" for rating in found):
                self.loadings.insert(0, self.loadings.pop(index))
                break
        return found

    def _beyond_plastic(self, segment: Segment, weight: float) -> bool:
        M_pl = (segment.section.Wpl_y or inf) * (segment.material.fy or inf)
        ultimate = (loading for loading in self.loadings if loading.combination.ultimate and loading.reusable)
        return any(loading.moment - weight * loading.unit_moment > M_pl for loading in ultimate)

    def _rate(self, loading: _Loading, segment: Segment, weight: float) -> Iterator[Rating]:
        case, combination, findings = self.case, loading.combination, Findings()
        beam = loading.beam(segment, weight)
        statics = loading.statics(beam, weight)
        if self.assess and combination.ultimate:
            whole = all_scaled(beam)
            forces = statics if whole is beam else analyse(whole)
            options = case.buckling
            critical = CriticalLoads(whole, forces, options.prebuckling, SCREENING) if options.enabled else None
            for draft in self.assess(member_of(whole, forces, critical)).drafts.values():
                yield Rating(draft.status, draft.utilisation, draft.topic.title, draft.reason)
        plastic = None
        # The code checks already hold a beam below its critical load.
        if case.inelastic or case.plastic or not self.assess:
            plastic = self._analyse(beam, statics, combination, findings)
        if combination.service:
            findings.checks += deflection_checks(case, beam, statics, plastic)
        yield from map(Rating.of, findings.checks)

    def _analyse(
        self, beam: Beam, statics: Statics, combination: Combination, findings: Findings
    ) -> BeamPlastic | None:
        case, buckling = self.case, None
        if case.buckling.enabled:
            buckling = BeamBuckling(
                load_factor=critical_factor(beam, statics, case.buckling.prebuckling),
                in_plane_load_factor=in_plane_factor(beam, statics),
            )
            findings.critical_factor("buckling", "Elastic buckling", buckling.lowest_factor)
            if buckling.lowest_factor == 0:
                return None
        if case.inelastic and buckling:
            options = combination.options(case.inelastic)
            family = Family(beam, case.buckling.prebuckling)
            reduce(beam, statics, buckling, options, findings, family, may_be_idle(case))
            if options.required_safety and not case.design:
                check_scope(beam, statics, options.required_safety, findings)
        if not case.plastic:
            return None
        return bend(beam, statics, buckling, combination.options(case.plastic), findings, may_be_idle(case))
