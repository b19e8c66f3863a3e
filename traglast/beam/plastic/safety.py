"""The collapse factor against the required one, and everything that must hold for the factor to be reached."""

from math import sqrt

from traglast.beam.buckling import BeamBuckling
from traglast.beam.model import Compression, Segment
from traglast.beam.plastic import interaction, laws, rotation
from traglast.beam.plastic.block import plastic_block
from traglast.beam.plastic.collapse import Collapse, with_hinges
from traglast.beam.plastic.interaction import Weakest
from traglast.beam.plastic.records import PlasticMechanism
from traglast.beam.plastic.rotation import decided
from traglast.beam.statics import Statics
from traglast.case.plastic import PlasticInput
from traglast.result import Check, Findings
from traglast.sections import Section
from traglast.working import Working

_SAFETY = ("plastic_safety", "Safety against plastic collapse", "")
_FORCES = ("plastic_interaction", "Shear and axial force at collapse", "EN 1993-1-1:2005, 6.2.8")
_BUCKLING = ("plastic_buckling", "No buckling before collapse", "")
_IMPERFECT = ("plastic_imperfect_buckling", "Buckling of the imperfect beam", "EN 1993-1-1:2005, 6.3.2.3")
_FIRST_ORDER = ("plastic_first_order", "First-order plastic analysis", "EN 1993-1-1:2005, 5.2.1(3)")
_OUT_OF_SCOPE = (
    "Plastic collapse: the stable length beside a hinge, the strength of its restraints, web stiffeners at hinges, "
    "the steel's ductility, and repeated or moving loads (shakedown)."
)
_BUCKLES_FIRST = "The beam buckles before it reaches its plastic collapse load."
_LISTED_HINGES = 6


def warn(result: Collapse, statics: Statics, buckling: BeamBuckling | None, findings: Findings) -> None:
    """Where no check is asked for: what would keep the beam from reaching its collapse factor."""
    if not (factor := result.factor):
        return
    if buckling and buckling.lowest_factor is not None and buckling.lowest_factor < factor:
        findings.warn("buckles_before_collapse", _BUCKLES_FIRST, "/plastic")
    segments = result.tracer.layout.beam.segments
    if all(map(_forces_known, segments)):
        if interaction.weakest(result, statics).share < 0.995:
            message = "Shear or axial force lowers the collapse load. Only a check with required_safety counts that."
            findings.warn("plastic_interaction", message, "/plastic")
    elif any(isinstance(load, Compression) for load in result.tracer.layout.beam.loads):
        message = "The axial force lowers the hinge moments, which the plastic factors leave out."
        findings.warn("plastic_interaction", message, "/plastic")
    if any(segment.section.shape for segment in segments):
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
) -> None:
    findings.out_of_scope.append(_OUT_OF_SCOPE)
    if result.factor is None:
        findings.unchecked(*_SAFETY, "The loads that the factor scales cause no collapse in bending.")
        return
    beam, work = result.tracer.layout.beam, Working()
    credited = _credited(result, statics, spec, work, findings)
    mechanism = plastic_block(spec, statics, credited).mechanism
    if mechanism is None or not credited.factor:
        findings.checks.append(decided(_SAFETY, False, "The held loads alone bring the beam to collapse."))
        return
    safety = _safety(work, mechanism, required)
    if safety.status == "pass" and not all(section.Wpl_y for s in beam.segments for section in laws.end_sections(s)):
        findings.unchecked(*_SAFETY, "The section's Wpl_y is not given, and no section may count for more than Wpl·fy.")
    else:
        findings.checks.append(safety)
    demands = [
        demand
        for each in ([result] if credited is result else [result, credited])
        for demand in (*rotation.at_hinges(each, statics), *rotation.elsewhere(each, statics))
    ]
    rotation.check_classes(demands, findings)
    rotation.check_restraints(beam, demands, findings)
    _check_buckling(buckling, credited.factor, required, findings)


def _forces_known(segment: Segment) -> bool:
    return all(map(interaction.is_known, laws.end_sections(segment)))


def _credited(result: Collapse, statics: Statics, spec: PlasticInput, work: Working, findings: Findings) -> Collapse:
    """The collapse with no hinge moment above Wpl·fy, nor above what shear and axial force leave of it."""

    def capped(segment: Segment, section: Section) -> tuple[float]:
        M_F = laws.constants(spec, segment, section).M_F
        return (min(M_F, section.Wpl_y * segment.material.need("fy", "plastic bending")) if section.Wpl_y else M_F,)

    layout = result.tracer.layout
    limit = layout.cubics(capped)[0]
    if abs((limit - result.tracer.full.limit) / limit[:, :1]).max() > 1e-10:
        result = with_hinges(layout, limit, statics.moments)
    if not all(map(_forces_known, layout.beam.segments)):
        findings.unchecked(*_FORCES, "The section's shear area is not known. Give a profile, or a shape.")
    elif (reduction := interaction.reduced(result, statics)) is None:
        reason = "No state of collapse was found in which every section carries its shear and axial force."
        findings.unchecked(*_FORCES, reason)
    elif reduction[0] < 1:
        _show_reduction(work, reduction[0], reduction[2])
        return reduction[1]
    return result


def _show_reduction(work: Working, factor: float, weakest: Weakest) -> None:
    share, limits = weakest.share, weakest.resistances
    work.state("k", factor, note="Factor on all hinge moments, so that each section carries M, V and N at collapse")
    work.state("x", weakest.at, "m", note="The section that sets it")
    work.let("kNm", M=share * weakest.M, M_pl=limits.M_pl, M_w=limits.M_web)
    work.let("kN", V=share * weakest.V, V_pl=limits.V_pl, N=share * weakest.N, N_pl=limits.N_pl, N_w=limits.N_web)
    if work.derive("rho", "max(2 * V / V_pl - 1, 0)**2", clause="EN 1993-1-1:2005, 6.2.8") < 1 - 1e-6:
        formula = "M / (M_pl - rho * M_w)" + (" + N / (N_pl - rho * N_w)" if weakest.N else "")
        work.derive("eta_MVN", formula, clause="EN 1993-1-1:2005, 6.2.1(7)")


def _safety(work: Working, mechanism: PlasticMechanism, required: float) -> Check:
    """By the work equation, which a checker can repeat from the mechanism."""
    count = len(mechanism.hinges)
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
        work.derive("W_i", formula, "kNm", note="Work of the hinges, none of which counts for more than Wpl·fy")
    work.state("W_e", mechanism.load_work, "kNm", note="Work of the loads that the factor scales")
    if mechanism.held_work:
        work.state("W_h", mechanism.held_work, "kNm", note="Work of the held loads")
    formula = "(W_i - W_h) / W_e" if mechanism.held_work else "W_i / W_e"
    work.derive("alpha_pl", formula, note="Collapse factor credited")
    work.let(nu_req=required)
    return work.check(*_SAFETY, work.derive("u", "nu_req / alpha_pl"), at=mechanism.hinges[0])


def _check_buckling(buckling: BeamBuckling | None, collapse: float, required: float, findings: Findings) -> None:
    if buckling is None:
        findings.unchecked(*_BUCKLING, "The buckling analysis is switched off.")
        return
    if (critical := buckling.lowest_factor) is None:
        findings.checks.append(decided(_BUCKLING, True, "Nothing can buckle."))
        return
    work = Working()
    work.state("alpha_cr", critical, note="Lowest elastic critical factor")
    work.state("alpha_pl", collapse, note="Collapse factor credited")
    holds = critical >= collapse
    findings.checks.append(decided(_BUCKLING, holds, "" if holds else _BUCKLES_FIRST, steps=work.steps()))
    if not holds:
        return
    if collapse * _reduction(collapse / critical) < required <= collapse:
        reason = (
            "The critical factor is so near the collapse factor that an imperfect beam may buckle below the required "
            "load. Add restraints, or make a code check."
        )
        findings.unchecked(*_IMPERFECT, reason)
    if buckling.in_plane_load_factor is not None and buckling.in_plane_load_factor < 15 * required:
        reason = "The critical load in the plane of bending is less than 15 times the required load."
        findings.unchecked(*_FIRST_ORDER, reason)


def _reduction(slenderness_squared: float) -> float:
    """χ of EN 1993-1-1 (6.57) on curve d, the lowest."""
    phi = (1 + 0.76 * (sqrt(slenderness_squared) - 0.4) + 0.75 * slenderness_squared) / 2
    return min(1.0, 1 / (phi + sqrt(phi**2 - 0.75 * slenderness_squared)))
