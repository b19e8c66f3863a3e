"""The `inelastic` block, and the check against a global safety factor."""

import numpy as np

from traglast import progress
from traglast.beam.buckling import BeamBuckling
from traglast.beam.inelastic.family import Critical, Family
from traglast.beam.inelastic.records import BeamInelastic, StressCurve
from traglast.beam.inelastic.reduction import CLAUSES, Reduced, critical_stresses, reduced
from traglast.beam.model import Beam
from traglast.beam.statics import Statics
from traglast.case.beam import BeamInelasticInput
from traglast.errors import CaseError
from traglast.result import Check, Findings
from traglast.working import Working

MPA = 1e3
_NOTHING_SCALED = "No scaled load stresses the beam, so there is no factor."
_HELD_TOO_HIGH = "The held loads alone already buckle the beam or reach its critical stress."
_NO_BUCKLING = "The case says 'buckling: false', so there is no critical factor to reduce."
_NO_LENGTH = (
    "As the length grows, the critical stress levels off above the proportional limit, so Stüssi's method reduces it "
    "only to the yield strength."
)
_SAFETY = ("buckling_safety", "Safety against buckling")
_CURVE_TOLERANCE = 1e-3


def reduce(
    beam: Beam,
    statics: Statics,
    buckling: BeamBuckling,
    options: BeamInelasticInput,
    findings: Findings,
    family: Family | None = None,
    idle_allowed: bool = False,
) -> BeamInelastic:
    """The block without its curve, which `with_curve` adds. With `idle_allowed`, held loads alone need no factor."""
    family, held = family or Family(beam, False), min(buckling.held_load_factor or 1.0, 1.0)
    found = reduced(Critical(beam, statics, buckling.lowest_factor, held), options.method, family)
    if found.governed_by != "elastic_buckling":
        title = "First yield" if found.governed_by == "first_yield" else "Inelastic buckling"
        findings.critical_factor("inelastic_buckling", title, found.factor)
    if found.work.get("sigma_P") and found.work.get("l_P") is None and found.work["sigma"] > found.work["sigma_P"]:
        findings.warn("no_proportional_length", _NO_LENGTH, "/inelastic/method")
    if options.required_safety and not (idle_allowed and found.factor is None):
        findings.checks.append(_safety(found, options.required_safety, CLAUSES[options.method]))
    return BeamInelastic(
        method=options.method,
        load_factor=found.factor,
        stress=found.stress / MPA,
        elastic_stress=found.elastic_stress and found.elastic_stress / MPA,
        at=found.at,
        yield_factor=found.yield_factor,
        governed_by=found.governed_by,
        reason=_NOTHING_SCALED if found.factor is None else "" if found.factor else _HELD_TOO_HIGH,
        steps=found.work.steps(),
    )


def note_no_buckling(options: BeamInelasticInput, findings: Findings) -> None:
    if options.required_safety:
        findings.unchecked(*_SAFETY, CLAUSES[options.method], _NO_BUCKLING)


def _safety(found: Reduced, required: float, clause: str) -> Check:
    name, title = _SAFETY
    if found.factor is None:
        return Check(id=name, title=title, clause=clause, status="unchecked", reason=_NOTHING_SCALED)
    if not found.factor:
        return Check(id=name, title=title, clause=clause, status="fail", reason=_HELD_TOO_HIGH, at=found.at)
    work = Working(found.work)
    work.let(nu=required)
    utilisation = work.derive("u", "nu / alpha_k", note="Required safety over the inelastic critical factor")
    return work.check(name, title, clause, utilisation, at=found.at)


def with_curve(block: BeamInelastic, family: Family) -> BeamInelastic:
    """Adds the critical stress against length, from the yield plateau to the elastic range, and past this beam."""
    if not block.elastic_stress or block.elastic_stress < 0 or block.stress is None:
        return block
    beam = family.beam
    fy = min(s.material.need("fy", "the curve") for s in beam.segments) / MPA
    # The critical stress falls about as length^-1.5.
    knee = min(max((block.elastic_stress / fy) ** (2 / 3), 0.02), 50.0)
    count = 10 if len(beam.supports) + len(beam.loads) <= 60 else 7
    scales = np.geomspace(min(0.55 * knee, 0.8), max(2.4 * knee, 1.25), count).tolist()
    scales.remove(min(scales[1:-1], key=lambda scale: abs(scale - 1)))  # This beam stands in for the nearest.
    points = [(beam.length, block.elastic_stress, block.stress)]
    for done, scale in enumerate(scales):
        progress.report(0.5 + 0.5 * done / count, "critical stress against length")
        try:
            found = critical_stresses(family.critical(scale, _CURVE_TOLERANCE), block.method, family)
        except CaseError:
            continue  # A length that cannot be solved is no fault of this beam.
        if found and found[0] > 0:
            points.append((scale * beam.length, found[0] / MPA, found[1] / MPA))
    length, elastic, stress = map(list, zip(*sorted(points), strict=True))
    curve = StressCurve(
        length=length, elastic_stress=elastic, stress=stress, this_beam=length.index(beam.length), yield_strength=fy
    )
    return block.model_copy(update={"curve": curve})
