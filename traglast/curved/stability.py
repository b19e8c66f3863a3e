"""Lateral-torsional buckling with bending and warping, from the critical moment of the straightened girder."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache
from math import degrees, pi
from typing import NamedTuple

import numpy as np

from traglast.beam.buckling import buckle, critical_factor
from traglast.beam.inelastic import reduce
from traglast.beam.mechanism import refuse_in_plane_mechanism
from traglast.case.beam import BeamInelasticInput
from traglast.codes.eurocode.annex import Rules
from traglast.codes.eurocode.buckling import lateral_torsional, unconfirmed_curve
from traglast.codes.eurocode.classification import classify
from traglast.codes.member import doubly_symmetric
from traglast.curved.loading import Loading
from traglast.curved.model import Arc, Girder
from traglast.curved.result import CurvedBuckling
from traglast.curved.solutions import BIMOMENT, MOMENT, TWIST, Array
from traglast.curved.statics import Statics
from traglast.curved.straightened import Bay, bays, straight_statics, straightened, twist_restraints
from traglast.errors import CaseError
from traglast.result import Check, Findings
from traglast.working import Working

# In degrees, between twist restraints.
LARGEST_ANGLE, LARGEST_HOLLOW_ANGLE = 45, 120
ANNEX_A = ("lateral_torsional_buckling", "Lateral-torsional buckling with torsion", "EN 1993-6 Annex A")
SAFETY = ("buckling_safety", "Safety against buckling with torsion", "")
APPROXIMATION = (
    "The buckling check is an approximation: its critical moment is that of the girder laid out straight, with the "
    "same supports and loads. The check is made up to 45° between twist restraints, for hollow sections up to 120°."
)
UNCONFIRMED = "Formula (A.1) of EN 1993-6 is applied to continuous and curved girders, with the plastic bimoment."
EXEMPT = (
    "A closed or solid section that is not bent about a stronger axis cannot buckle sideways, so the check of its "
    "stress covers it."
)
NOT_HELD = (
    "Laid out straight, the girder is not held. Where a support holds it in plan, say so with 'lateral: fixed' or "
    "'lateral_rotation: fixed'."
)
# A moment below this, in kNm, is rounding.
NO_MOMENT = 1e-9


class Part(NamedTuple):
    """What one section has to carry in one bay: the largest of |M|, |θ·M| and |B|, and the place of the first."""

    arc: Arc
    M: float
    Mz: float
    B: float
    at: float


class Verified(NamedTuple):
    utilisation: float
    work: Working
    part: Part


Verify = Callable[[Working, Part], float]


class NotCheckedError(Exception):
    """With the reason."""


def can_buckle(girder: Girder) -> bool:
    """A closed or solid section that is not bent about its stronger axis cannot."""
    return not all(
        arc.section.shape in ("rhs", "chs", "rectangle") and (arc.section.Iz or 0.0) >= 0.999 * (arc.section.Iy or 0.0)
        for arc in girder.arcs
    )


def _record_exemption(girder: Girder, id: str, clause: str, findings: Findings) -> None:
    """As a check, so that the certificate shows why there is no critical moment."""
    arc, work = min(girder.arcs, key=lambda arc: (arc.section.Iz or 0.0) / (arc.section.Iy or 1.0)), Working()
    work.state("I_y", arc.section.Iy or 0.0, "cm4", note="About the axis of bending")
    work.state("I_z", arc.section.Iz or 0.0, "cm4", note="About the vertical axis")
    title = "Lateral-torsional buckling: not susceptible"
    findings.checks.append(Check(id=id, title=title, clause=clause, status="pass", reason=EXEMPT, steps=work.steps()))


def check_annex_a(loading: Loading, rules: Rules, findings: Findings) -> CurvedBuckling | None:
    if not can_buckle(loading.girder):
        _record_exemption(loading.girder, ANNEX_A[0], "EN 1993-1-1 6.3.2.1(2)", findings)
        return None

    @cache
    def section_class(arc: Arc) -> int:
        return classify(arc.section, arc.material.need("fy", "a code check")) or 4

    def verify(work: Working, part: Part) -> float:
        if not doubly_symmetric(part.arc.section):
            raise NotCheckedError("Annex A covers doubly symmetric sections only.")
        if section_class(part.arc) == 4:
            raise NotCheckedError("The section is of class 4.")
        return _annex_a(work, part, rules, section_class(part.arc))

    def unconfirmed(part: Part) -> tuple[str, ...]:
        return (UNCONFIRMED,) * bool(part.arc.EIw) + unconfirmed_curve(part.arc.section, rules)

    return _check(ANNEX_A, loading, verify, None, unconfirmed, findings)


def check_safety(loading: Loading, options: BeamInelasticInput, findings: Findings) -> CurvedBuckling | None:
    if not can_buckle(loading.girder):
        _record_exemption(loading.girder, SAFETY[0], "", findings)
        return None

    def verify(work: Working, part: Part) -> float:
        return _safety(work, part, options.required_safety or 1.0)

    return _check(SAFETY, loading, verify, options, lambda part: (), findings)


def _check(
    topic: tuple[str, str, str],
    loading: Loading,
    verify: Verify,
    inelastic: BeamInelasticInput | None,
    unconfirmed: Callable[[Part], tuple[str, ...]],
    findings: Findings,
) -> CurvedBuckling | None:
    if loading.largest(MOMENT) < NO_MOMENT:
        return None
    free = bays(loading.girder)
    angle = max(bay.angle for bay in free)

    def worst_part(statics: Statics) -> Verified | None:
        parts = [part for part in _parts(statics, free) if part.M >= NO_MOMENT]
        known = _critical(statics, max(part.M for part in parts), angle, inelastic) if parts else None
        works = ((known(), part) for part in parts) if known else ()
        found = (Verified(verify(work, part), work, part) for work, part in works)
        return max(found, key=lambda verified: verified.utilisation, default=None)

    try:
        _refuse_out_of_scope(loading.girder, angle)
        wheels_at = loading.worst_position(lambda statics: (worst_part(statics) or (0.0,))[0])
        worst = worst_part(loading.statics(wheels_at))
    except NotCheckedError as reason:
        findings.unchecked(*topic, str(reason))
        return None
    if worst is None:
        return None
    utilisation, work, part = worst
    if wheels_at is not None:
        work.state("s_1", wheels_at, "m", note="Position of the first wheel")
    findings.assumptions.append(APPROXIMATION)
    if all(made.id != "buckling" for made in findings.checks):
        findings.critical_factor("buckling", "Elastic buckling", work["alpha_cr"])
    findings.checks.append(work.check(*topic, utilisation, at=part.at, unconfirmed=unconfirmed(part)))
    return CurvedBuckling(
        load_factor=work["alpha_cr"],
        critical_moment=work["alpha_cr"] * work["M_max"],
        angle=angle,
    )


def _beyond(angle: float, limit: float) -> bool:
    return degrees(angle) > limit * (1 + 1e-3)


def _refuse_out_of_scope(girder: Girder, angle: float) -> None:
    if not twist_restraints(girder):
        raise NotCheckedError("No support holds the twist firmly, so the straightened girder is no guide to buckling.")
    limit = LARGEST_HOLLOW_ANGLE if all(arc.section.shape in ("rhs", "chs") for arc in girder.arcs) else LARGEST_ANGLE
    if _beyond(angle, limit):
        raise NotCheckedError(
            f"The girder turns by {degrees(angle):.4g}° between twist restraints, an overhang counting twice. "
            f"Beyond {limit}° the straightened girder is no guide to buckling."
        )
    if girder.hinges:
        raise NotCheckedError("A hinge frees the warping, which the straightened girder's critical moment leaves out.")


def _actions(quantities: Array, s: Array) -> Array:
    M = quantities[..., MOMENT]
    return np.abs(np.stack((M, M * quantities[..., TWIST], quantities[..., BIMOMENT]), axis=-1))


def _parts(statics: Statics, free: list[Bay]) -> Iterator[Part]:
    pieces, arcs = statics.pieces, statics.girder.arcs
    starts = [bay.start for bay in free]
    groups: dict[tuple[int, int], list[int]] = {}
    for piece, (middle, arc) in enumerate(zip(pieces.middle.tolist(), pieces.arc, strict=True)):
        groups.setdefault(((bisect_left(starts, middle) - 1) % len(free), id(arcs[arc].section)), []).append(piece)
    for members in groups.values():
        peaks = statics.peaks(_actions, members)
        M, Mz, B = peaks.value
        yield Part(arcs[peaks.arc[0]], M, Mz, B, peaks.at[0])


def _critical(
    statics: Statics, moment: float, angle: float, inelastic: BeamInelasticInput | None
) -> Callable[[], Working]:
    """Starts a working with the critical factors. The straightened girder's critical moment is never exceeded."""
    beam = straightened(statics)
    try:
        refuse_in_plane_mechanism(beam)
        straight = straight_statics(beam, statics)
        factor = critical_factor(beam, straight)
        reduced = None
        if inelastic:
            buckling = buckle(beam, straight, Findings())
            if buckling.cross_check and not buckling.cross_check.agrees:
                raise NotCheckedError("The independent cross-check does not confirm the critical factor to 0.5 %.")
            reduced = reduce(beam, straight, buckling, inelastic, Findings())
    except CaseError:
        raise NotCheckedError(NOT_HELD) from None
    own = float(np.abs(straight.moment().peaks()[1]).max())
    if factor is None:
        raise NotCheckedError("The straightened girder has no critical moment.")

    def started() -> Working:
        work = Working()
        work.state("alpha_cr_0", factor, note="Elastic critical factor of the straightened girder")
        work.state("M_0", own, "kNm", note="Largest moment of the straightened girder")
        work.state("M_max", moment, "kNm", note="Largest moment of the curved girder")
        elastic, plastic = "alpha_cr_0", "alpha_k_0"
        if _beyond(angle, LARGEST_ANGLE):
            work.state("a", angle / pi, note="Angle between twist restraints, over 180°")
            work.derive("k_a", "(1 - a**2) / sqrt(1 + a**2)", note="Loss of stiffness against twist from the curvature")
            # The reciprocal of the inelastic factor rises by no more than that of the elastic one.
            elastic, plastic = "k_a * alpha_cr_0", "alpha_k_0 / (1 + (1 / k_a - 1) * alpha_k_0 / alpha_cr_0)"
        work.derive("alpha_cr", f"{elastic} * min(M_0 / M_max, 1)", note="Approximate critical factor")
        if reduced:
            work.state("sigma_k", 1e3 * (reduced.stress or 0.0), "N/mm2", note="Reduced critical stress")
            work.state("alpha_k_0", reduced.load_factor or factor, note="Inelastic factor of the straightened girder")
            work.derive("alpha_k", f"{plastic} * min(M_0 / M_max, 1)")
        return work

    return started


def _state_actions(work: Working, part: Part, index: str) -> None:
    work.let("N/mm2", f_y=part.arc.material.need("fy", "the buckling check"))
    work.state(f"M_y{index}", part.M, "kNm", note="Largest moment between the twist restraints")
    work.state(f"M_z{index}", part.Mz, "kNm", note="Largest product of moment and twist there")
    if part.arc.EIw:
        work.let("cm6", I_w=part.arc.section.Iw or 0.0)
        work.let("cm2", omega=part.arc.section.omega or 0.0)
        work.state(f"B{index}", part.B, "kNm2", note="Largest bimoment there")


def _annex_a(work: Working, part: Part, rules: Rules, section_class: int) -> float:
    section, kind = part.arc.section, "pl" if section_class <= 2 else "el"
    _state_actions(work, part, "_Ed")
    work.state("Class", section_class, clause="Table 5.2", note="Class of the cross-section")
    work.let("cm3", **{f"W_{kind}_{axis}": section.need(f"W{kind}_{axis}", "the buckling check") for axis in "yz"})
    work.derive("M_cr", "alpha_cr * M_y_Ed", "kNm")
    lateral_torsional(work, section, rules, f"W_{kind}_y")
    if work["alpha_cr"] <= 1:
        return work.derive("u", "M_y_Ed / M_b_Rd", note="The elastic critical moment is exceeded")
    work.derive("M_z_Rd", f"W_{kind}_z * f_y / gamma_M1", "kNm")
    work.state("C_mz", 1.0, clause="Table B.3", note="The largest value of the table")
    bending = "M_y_Ed / M_b_Rd + C_mz * M_z_Ed / M_z_Rd"
    if not (part.arc.EIw and section.omega):
        return work.derive("u", bending, clause="(A.1)")
    work.let("mm", h=section.h or 0.0, b=section.b or 0.0, t_f=section.tf or 0.0)
    modulus = "t_f * b**2 * (h - t_f) / 4" if kind == "pl" and not section.taper else "I_w / omega"
    work.derive("B_Rd", f"{modulus} * f_y / gamma_M1", "kNm2")
    # Beyond the resistances the two factors would go on falling, and could turn a failure into a pass.
    work.derive("k_w", "0.7 - 0.2 * B_Ed / B_Rd" if work["B_Rd"] >= part.B else "0.5")
    work.derive("k_zw", "1 - M_z_Ed / M_z_Rd" if work["M_z_Rd"] >= part.Mz else "0")
    work.derive("k_alpha", "1 / (1 - M_y_Ed / M_cr)")
    return work.derive("u", f"{bending} + k_w * k_zw * k_alpha * B_Ed / B_Rd", clause="(A.1)")


def _safety(work: Working, part: Part, required: float) -> float:
    """At ν times the loads, the share of the inelastic critical load plus the magnified lateral stresses over fy."""
    section = part.arc.section
    work.state("nu", required, note="Required safety")
    if work["alpha_cr"] <= required:
        return work.derive("u", "nu / alpha_k", note="The elastic critical moment is exceeded")
    _state_actions(work, part, "")
    work.let("cm3", W_el_z=section.need("Wel_z", "the buckling check", part.arc.pointer))
    lateral = "nu**2 * M_z / W_el_z" + (" + nu * B * omega / I_w" if part.arc.EIw else "")
    work.derive("sigma_w", lateral, "N/mm2", note="Stress from lateral bending and warping at the factored loads")
    work.derive("k_alpha", "1 / (1 - nu / alpha_cr)")
    return work.derive("u", "nu / alpha_k + k_alpha * sigma_w / f_y")
