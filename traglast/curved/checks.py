"""The safety checks of a curved girder under one combination."""

from collections.abc import Callable
from itertools import pairwise
from math import degrees

import numpy as np

from traglast.case.curved import CurvedCase, CurvedDistributedLoad, CurvedPointLoad, CurvedWheels
from traglast.case.design import EUROCODE, Limit
from traglast.codes.combinations import Combination
from traglast.codes.deflection import deflection_check
from traglast.codes.eurocode.annex import Rules, rules_of
from traglast.codes.eurocode.classification import classify
from traglast.curved.loading import Loading, Worst
from traglast.curved.model import Arc, Girder
from traglast.curved.result import CurvedBuckling
from traglast.curved.solutions import BIMOMENT, DEFLECTION, MOMENT, SHEAR, ST_VENANT, TWIST, WARPING, Array
from traglast.curved.stability import can_buckle, check_annex_a, check_safety
from traglast.curved.statics import column_of
from traglast.curved.stresses import Stresses
from traglast.errors import CaseError
from traglast.result import Findings
from traglast.working import Working

STRESS = ("stress", "Elastic stress with warping", "EN 1993-1-1 6.2.1, 6.2.7")
YIELD = ("yield_safety", "Safety against first yield", "")
NO_SHAPE = "Constants alone do not say where the stresses arise. Give a profile, or a shape."
HELD = "For the required safety, held loads enter divided by ν: with the other loads or alone, whichever is worse."
# At this twist, in rad, the moments that small-rotation theory leaves out are a fifth of the bending moment.
UNCHECKED_TWIST = 0.2
OUT_OF_SCOPE = (
    "Connections, supports and their anchorage; fatigue and fire; local loads on the web.",
    "Horizontal loads, forces along the axis, and distortion of the cross-section.",
)
WHEELS_OUT_OF_SCOPE = "Local bending of the flange under a wheel. The wheel loads must include any dynamic factor."


def refuse_unfit(case: CurvedCase, girder: Girder) -> None:
    """A check of strength needs steel and its yield strength."""
    if case.inelastic and case.inelastic.required_safety is None:
        raise CaseError("for a curved girder the reduction serves a safety check only", "/inelastic/required_safety")
    for arc in girder.arcs if case.design or case.inelastic else ():
        if arc.material.kind != "steel":
            raise CaseError("the checks of a curved girder's strength are for steel", "/material")
        arc.material.need("fy", "a check of strength")


def check(
    case: CurvedCase,
    loading: Loading,
    reloaded: Callable[[float, float], Loading],
    stresses: Stresses | None,
    combination: Combination,
    findings: Findings,
) -> CurvedBuckling | None:
    """`reloaded` gives the loading with one factor on the held loads and one on the others."""
    buckling = None
    if case.inelastic and combination.service:
        if stresses:
            buckling = _global_safety(case, _to_be_factored(case, loading, reloaded, stresses), stresses, findings)
        else:
            findings.unchecked(*YIELD, NO_SHAPE)
    if case.design and combination.ultimate:
        if case.design.code != EUROCODE:
            findings.unchecked("stress", STRESS[1], case.design.code, "Curved girders are checked to EN 1993-1-1 only.")
        elif stresses:
            rules = rules_of(case.design, findings)
            _strength_notes(case, loading, findings)
            _elastic_stress(loading, stresses, rules, findings)
            buckling = check_annex_a(loading, rules, findings) or buckling
        else:
            findings.unchecked(*STRESS, NO_SHAPE)
    if (case.deflection_limit or case.twist_limit) and combination.service:
        _limits(case, loading, stresses, findings)
    return buckling


def _to_be_factored(
    case: CurvedCase, loading: Loading, reloaded: Callable[[float, float], Loading], stresses: Stresses
) -> Loading:
    """What ν multiplies. Held loads enter divided by ν, with the others or alone, whichever is worse."""
    if not any(load.held for load in case.loads):
        return loading

    def badness(tried: Loading) -> tuple[bool, bool, float]:
        _global_safety(case, tried, stresses, trial := Findings())
        statuses = {made.status for made in trial.checks}
        return "fail" in statuses, "unchecked" in statuses, max(made.utilisation or 0.0 for made in trial.checks)

    return max((reloaded(1 / _required(case), others) for others in (1.0, 0.0)), key=badness)


def _required(case: CurvedCase) -> float:
    return (case.inelastic and case.inelastic.required_safety) or 1.0


def _global_safety(case: CurvedCase, loading: Loading, stresses: Stresses, findings: Findings) -> CurvedBuckling | None:
    assert case.inelastic is not None
    if any(load.held for load in case.loads):
        findings.assumptions.append(HELD)
    _strength_notes(case, loading, findings)
    _safety_against_yield(loading, stresses, _required(case), findings)
    return check_safety(loading, case.inelastic, findings)


def _limits(case: CurvedCase, loading: Loading, stresses: Stresses | None, findings: Findings) -> None:
    if case.deflection_limit:
        _deflection(loading, case.deflection_limit, findings)
    if case.twist_limit:
        _twist(loading, case.twist_limit, findings)
    if case.design or case.inelastic:
        return
    findings.out_of_scope.append("Strength and buckling: the case asks for no check of either.")
    _bar_large_twist(loading, findings)
    if stresses and all(arc.material.fy for arc in loading.girder.arcs) and loading.worst(stresses.usage).value > 1:
        reason = "The stress exceeds the yield strength, so the girder deforms more than elastic theory says."
        findings.unchecked("beyond_yield", "Effects of yielding", "", reason)


def _unchecked_once(id: str, title: str, clause: str, reason: str, findings: Findings, at: float | None = None) -> None:
    if all(made.id != id for made in findings.checks):
        findings.unchecked(id, title, clause, reason, at=at)


def _bar_large_twist(loading: Loading, findings: Findings) -> None:
    if (twist := loading.largest(TWIST)) > UNCHECKED_TWIST:
        reason = f"The girder twists by {degrees(twist):.3g}°, too far for small-rotation theory."
        _unchecked_once("large_twist", "Effects of large twist", "", reason, findings)


def _strength_notes(case: CurvedCase, loading: Loading, findings: Findings) -> None:
    girder = loading.girder
    findings.out_of_scope += [*OUT_OF_SCOPE, *[WHEELS_OUT_OF_SCOPE] * bool(girder.wheels)]
    _bar_large_twist(loading, findings)
    if not can_buckle(girder):
        return
    findings.assumptions.append(
        "For buckling, a support that holds deflection and twist also holds the girder sideways, and a fixed one "
        "holds its rotation in plan, unless the case says otherwise."
    )
    for i, load in enumerate(case.loads):
        if isinstance(load, CurvedPointLoad | CurvedDistributedLoad | CurvedWheels) and load.height is None:
            message = "A load without a height is put on the face where it lowers the critical moment most."
            findings.warn("height_assumed", message, f"/loads/{i}/height")


def _state_wheels(work: Working, worst: Worst) -> None:
    if worst.wheels_at is not None:
        work.state("s_1", worst.wheels_at, "m", note="Position of the first wheel")


def _von_mises(loading: Loading, stresses: Stresses, index: str) -> tuple[Working, Worst]:
    """The working up to the largest von Mises stress, at the place and the point where it is largest against fy."""
    worst, work = loading.worst(stresses.usage), Working()
    arc, forces = loading.girder.arcs[worst.arc], worst.quantities.tolist()
    sigma, through, faces = stresses.shares(worst.quantities, worst.arc).sum(0)
    point = stresses.points[worst.arc][np.argmax(sigma**2 + 3 * (np.abs(through) + np.abs(faces)) ** 2)]
    _state_wheels(work, worst)
    actions = [("M_y", MOMENT, "kNm", "Bending moment"), ("V", SHEAR, "kN", "Shear force")]
    actions += [("T_t", ST_VENANT, "kNm", "St Venant torque")]
    actions += [("T_w", WARPING, "kNm", "Warping torque"), ("B", BIMOMENT, "kNm2", "Bimoment")] * bool(arc.EIw)
    for symbol, quantity, unit, note in actions:
        work.state(symbol + index, round(forces[quantity], 11), unit, note=note)
    work.state("y", round(point.y, 9), "mm", note="Governing point, to the right of the centroid")
    work.state("z", round(point.z, 9), "mm", note="Governing point, above the centroid")
    work.let("cm4", I_y=arc.section.Iy or 0.0)
    work.let("cm6", I_w=arc.section.Iw or 0.0)
    work.let("N/mm2", f_y=arc.material.need("fy", "a check of strength"))
    work.state("t", point.t, "mm", note="Thickness of the wall there")
    work.state("S_y", round(point.Sy, 15), "cm3", note="Statical moment there")
    work.state("W_t", point.Wt, "cm3", note="Torsional modulus there")
    work.derive("sigma_M", f"-M_y{index} * z / I_y", "N/mm2", note="From bending")
    normal, flow = "sigma_M", f"V{index} * S_y / (I_y * t)"
    if arc.EIw:
        work.state("omega", round(point.omega, 12), "cm2", note="Sectorial coordinate there")
        work.state("S_w", round(point.Sw, 17), "cm4", note="Sectorial statical moment there")
        work.derive("sigma_w", f"-B{index} * omega / I_w", "N/mm2", note="From warping")
        normal, flow = "(sigma_M + sigma_w)", f"{flow} + T_w{index} * S_w / (I_w * t)"
    work.derive("tau", f"abs({flow}) + abs(T_t{index}) / W_t", "N/mm2", note="Shear stress")
    work.derive("sigma_v", f"sqrt({normal}**2 + 3 * tau**2)", "N/mm2", note="Von Mises stress")
    return work, worst


def _unconfirmed_strength(arc: Arc) -> tuple[str, ...]:
    return () if arc.material.fy_confirmed else ("The yield strength of this grade at this thickness.",)


def _elastic_stress(loading: Loading, stresses: Stresses, rules: Rules, findings: Findings) -> None:
    work, worst = _von_mises(loading, stresses, "_Ed")
    work.let(gamma_M0=rules.gamma_M0)
    utilisation = work.derive("u", "sigma_v / (f_y / gamma_M0)", clause="(6.1)")
    unconfirmed = _unconfirmed_strength(loading.girder.arcs[worst.arc])
    findings.checks.append(work.check(*STRESS, utilisation, at=worst.at, unconfirmed=unconfirmed))
    _local_buckling(loading, findings)


def _safety_against_yield(loading: Loading, stresses: Stresses, required: float, findings: Findings) -> None:
    work, worst = _von_mises(loading, stresses, "")
    work.state("nu", required, note="Required safety")
    utilisation, arc = work.derive("u", "nu * sigma_v / f_y"), loading.girder.arcs[worst.arc]
    findings.checks.append(work.check(*YIELD, utilisation, at=worst.at, unconfirmed=_unconfirmed_strength(arc)))
    _local_buckling(loading, findings)


def _local_buckling(loading: Loading, findings: Findings) -> None:
    """The elastic check holds only where no plate buckles first. Warping compresses a tip of either flange."""
    hogging, sagging = loading.bounds(MOMENT)
    for arc in {id(arc.section): arc for arc in loading.girder.arcs}.values():
        section, fy = arc.section, arc.material.fy or 0.0
        signs = (1.0, -1.0) if section.shape != "tee" or hogging < -1e-9 * sagging else (1.0,)
        classes = {classify(section, fy, moment=sign) for sign in signs}
        if classes & {None, 4}:
            reason = "The section is of class 4." if 4 in classes else "A section of plates is not classified."
            _unchecked_once("local_buckling", "Local buckling", "EN 1993-1-1 5.5", reason, findings, arc.start)
        if section.shape in ("i", "channel", "tee", "rhs") and section.h and section.tw and section.tf:
            web = section.h - section.tf - (0.0 if section.shape == "tee" else section.tf_bottom or section.tf)
            if web / section.tw > 72 * (235e3 / fy) ** 0.5:
                reason = "The web is slender in shear: its resistance needs EN 1993-1-5, section 5."
                title = "Shear buckling of the web"
                _unchecked_once("shear_buckling", title, "EN 1993-1-1 6.2.6(6)", reason, findings, arc.start)


def _deflection(loading: Loading, limit: Limit, findings: Findings) -> None:
    """Of the axis. A span is measured along it, and on a ring the two ends make one span."""
    girder = loading.girder
    held = {support.at for support in girder.supports if support.vertical}
    ends = sorted({0.0, girder.length, *held})
    spans = np.diff(ends)
    if girder.closed and 0.0 not in held:
        spans[[0, -1]] = spans[0] + spans[-1]
    allowed, inner = np.array([limit.allowed(span) for span in spans]), np.array(ends[1:-1])

    def usage(quantities: Array, s: Array) -> Array:
        return np.abs(quantities[..., [DEFLECTION]]) / allowed[inner.searchsorted(s), None, None]

    worst = loading.worst(usage)
    w = float(worst.quantities[DEFLECTION])
    # On a sprung support two spans meet, and the stricter limit holds.
    index = min((i for i, (a, b) in enumerate(pairwise(ends)) if a <= worst.at <= b), key=lambda i: allowed[i])
    cantilever = not girder.closed and not {*ends[index : index + 2]} <= held
    made = deflection_check(limit, w, float(spans[index]), cantilever=cantilever, at=worst.at)
    _state_wheels(wheels := Working(), worst)
    largest = made.steps[0].model_copy(update={"note": "Largest deflection of the axis, from bending and torsion"})
    findings.checks.append(made.model_copy(update={"steps": (*wheels.steps(), largest, *made.steps[1:])}))


def _twist(loading: Loading, limit: float, findings: Findings) -> None:
    worst, work = loading.worst(column_of(TWIST)), Working()
    _state_wheels(work, worst)
    work.state("theta", worst.value, "deg", note="Largest twist")
    work.state("theta_lim", limit, "deg", note="Limit given in the case")
    findings.checks.append(work.check("twist", "Twist", "", work.derive("u", "theta / theta_lim"), at=worst.at))
