"""The collapse factor against the required one, and everything that must hold for the factor to be reached."""

from functools import partial
from math import isclose

from traglast.beam.buckling import BeamBuckling
from traglast.beam.model import Compression, Segment
from traglast.beam.plastic import interaction, laws, rotation, stability
from traglast.beam.plastic.block import plastic_block
from traglast.beam.plastic.collapse import Collapse, with_hinges
from traglast.beam.plastic.layout import Layout
from traglast.beam.plastic.outcome import decided
from traglast.beam.plastic.records import PlasticMechanism
from traglast.beam.statics import SCALED, Array, Statics
from traglast.case.plastic import PlasticInput
from traglast.result import Check, Findings
from traglast.sections import Section
from traglast.working import Working

_SAFETY = ("plastic_safety", "Safety against plastic collapse", "")
_OUT_OF_SCOPE = (
    "Plastic collapse: the stable length beside a hinge, the strength of its restraints, web stiffeners at hinges, "
    "the steel's ductility, and repeated or moving loads (shakedown)."
)
_HELD_COLLAPSE = "The held loads alone bring the beam to collapse."
_LISTED_HINGES = 6


def warn(result: Collapse, statics: Statics, buckling: BeamBuckling | None, findings: Findings) -> None:
    """Where no check is asked for: what would keep the beam from reaching its collapse factor."""
    if not (factor := result.factor):
        return
    if buckling and buckling.lowest_factor is not None and buckling.lowest_factor < factor:
        findings.warn("buckles_before_collapse", stability.BUCKLES_FIRST, "/plastic")
    beam = result.tracer.layout.beam
    if interaction.is_known(beam):
        weakest = interaction.weakest(result, statics)
        # A hinge moment above the plastic moment has a warning of its own.
        if weakest.share < 0.995 and 0.995 * weakest.resistances.M_pl > weakest.M:
            message = "Shear or axial force lowers the collapse load. Only a check with required_safety counts that."
            findings.warn("plastic_interaction", message, "/plastic")
    elif any(isinstance(load, Compression) for load in beam.loads):
        message = "The axial force lowers the hinge moments, which the plastic factors leave out."
        findings.warn("plastic_interaction", message, "/plastic")
    if any(segment.section.shape for segment in beam.segments):
        demands = rotation.at_hinges(result, statics)
        if any((demand.section_class() or 0) > demand.allowed_class for demand in demands):
            message = "A hinge's section is too slender for it: it buckles locally before the collapse load is reached."
            findings.warn("plastic_rotation_capacity", message, "/plastic")


def check(
    result: Collapse,
    statics: Statics,
    buckling: BeamBuckling | None,
    spec: PlasticInput,
    required: float,
    findings: Findings,
    idle_allowed: bool,
) -> None:
    findings.out_of_scope.append(_OUT_OF_SCOPE)
    layout, beam = result.tracer.layout, result.tracer.layout.beam
    limit = layout.cubics(partial(_credited_moment, spec))[0]
    collapse_under = partial(_collapse, layout, limit)
    if any(load.held for load in beam.loads) and not interaction.carries_held_loads(layout, limit, statics):
        findings.checks.append(decided(_SAFETY, False, _HELD_COLLAPSE))
        return
    if result.factor is None:
        if idle_allowed and not (statics.moments[SCALED].any() or statics.compressions[SCALED].any()):
            findings.checks.append(decided(_SAFETY, True, "No scaled load stresses the beam in this combination."))
            if buckling:
                stability.check_reserves(beam, [stability.reserves_under(beam, 0.0, collapse_under)], findings)
        else:
            findings.unchecked(*_SAFETY, "The loads that the factor scales cause no collapse in bending.")
        return
    same = abs((limit - result.tracer.full.limit) / limit[:, :1]).max() <= 1e-10
    credited, forces = interaction.check(result if same else with_hinges(layout, limit, statics.moments), statics)
    mechanism = _mechanism(spec, statics, result, credited)
    if mechanism is None or not (collapse := credited.factor):
        findings.checks.append(decided(_SAFETY, False, _HELD_COLLAPSE))
        return
    if collapse < 1 <= result.factor:
        findings.critical_factor("plastic_collapse", "Plastic collapse", collapse)
    safety = _safety(mechanism, required)
    if safety.status == "pass" and not all(section.Wpl_y for s in beam.segments for section in laws.end_sections(s)):
        findings.unchecked(
            *_SAFETY, "The section's Wpl_y is not given, and no section may count for more than W_pl·f_y."
        )
    else:
        findings.checks.append(safety)
    findings.checks.append(forces)
    interaction.check_webs(beam, findings)
    rotation.check([result] if credited is result else [result, credited], statics, findings)
    if stability.check_buckling(buckling, collapse, findings) and buckling and required <= collapse:
        loadings = stability.reserves(statics, buckling, credited, required, collapse_under)
        stability.check_reserves(beam, loadings, findings)


def _credited_moment(spec: PlasticInput, segment: Segment, section: Section) -> tuple[float]:
    M_F = laws.constants(spec, segment, section).M_F
    return (min(M_F, section.Wpl_y * segment.material.need("fy", "plastic bending")) if section.Wpl_y else M_F,)


def _mechanism(spec: PlasticInput, statics: Statics, drawn: Collapse, credited: Collapse) -> PlasticMechanism | None:
    """Of mechanisms that tie, the one on the certificate, so that the work equation matches the drawing."""
    if credited is not drawn and credited.factor:
        same = plastic_block(spec, statics, credited._replace(proof=drawn.proof)).mechanism
        if same and isclose(same.internal_work - same.held_work, credited.factor * same.load_work, rel_tol=1e-6):
            return same
    return plastic_block(spec, statics, credited).mechanism


def _collapse(layout: Layout, limit: Array, statics: Statics) -> Collapse:
    return interaction.check(with_hinges(layout, limit, statics.moments), statics)[0]


def _safety(mechanism: PlasticMechanism, required: float) -> Check:
    """By the work equation, which a checker can repeat from the mechanism."""
    work, count = Working(), len(mechanism.hinges)
    if count > _LISTED_HINGES:
        work.state("W_i", mechanism.internal_work, "kNm", note="Work of the hinges in the mechanism")
    else:
        for i, (x, moment, angle) in enumerate(
            zip(mechanism.hinges, mechanism.moments, mechanism.rotations, strict=True), 1
        ):
            work.state(f"x_{i}", x, "m", note="Place of a hinge in the mechanism")
            work.let("kNm", **{f"M_{i}": abs(moment)})
            work.let(**{f"theta_{i}": abs(angle)})
        formula = " + ".join(f"M_{i} * theta_{i}" for i in range(1, count + 1))
        work.derive("W_i", formula, "kNm", note="Work of the hinges, none of which counts for more than W_pl·f_y")
    work.state("W_e", mechanism.load_work, "kNm", note="Work of the loads that the factor scales")
    if mechanism.held_work:
        work.state("W_h", mechanism.held_work, "kNm", note="Work of the held loads")
    formula = "(W_i - W_h) / W_e" if mechanism.held_work else "W_i / W_e"
    work.derive("alpha_pl", formula, note="Collapse factor credited")
    work.let(nu_req=required)
    return work.check(*_SAFETY, work.derive("u", "nu_req / alpha_pl"), at=mechanism.hinges[0])
