"""The checks of a frame as a whole, and of its deflections."""

import numpy as np

from traglast.case.design import Limit
from traglast.codes.deflection import deflection_check
from traglast.frame.geometry import runs_of
from traglast.frame.model import Frame
from traglast.frame.statics import State
from traglast.result import Check, Findings
from traglast.working import Working

ELASTIC_LIMIT, PLASTIC_LIMIT = 10, 15
_ALPHA_CR = ("alpha_cr", "Need for second-order analysis", "EN 1993-1-1:2005 5.2.1(3)")


def check_safety(factor: float | None, required: float, all_held: bool, findings: Findings) -> None:
    id, title, clause = "inelastic_safety", "Safety against inelastic buckling", "Palotás 1964"
    if factor is None and all_held:
        findings.unchecked(id, title, clause, "Every load is held, so the required safety has nothing to act on.")
    elif factor is None:
        findings.checks.append(Check(id=id, title=title, clause=clause, status="pass", reason="Nothing can buckle."))
    elif factor > 0:
        work = Working()
        work.state("nu_K", factor, note="Inelastic load factor")
        work.state("nu_req", required, note="Required safety")
        findings.checks.append(work.check(id, title, clause, work.derive("u", "nu_req / nu_K")))


def check_alpha_cr(frame: Frame, alpha_cr: float | None, second_order: bool, findings: Findings) -> None:
    """A low αcr fails nothing by itself: it calls for the second-order analysis."""
    id, title, clause = _ALPHA_CR
    work = Working()
    if alpha_cr:
        work.state("alpha_cr", alpha_cr, note="Elastic critical factor")
        work.derive("r_el", f"{ELASTIC_LIMIT} / alpha_cr", clause="(5.1)", note="At most 1 for elastic analysis")
        work.derive("r_pl", f"{PLASTIC_LIMIT} / alpha_cr", clause="(5.1)", note="At most 1 for plastic analysis")
    if alpha_cr is None or alpha_cr >= PLASTIC_LIMIT:
        reason = "First-order analysis would be enough, whether elastic or plastic."
    elif alpha_cr >= ELASTIC_LIMIT:
        reason = "First-order analysis would be enough if elastic, but not if plastic."
    elif second_order:
        reason = "Second-order effects count, and the analysis includes them."
    else:
        reason = "Second-order effects count, and no second-order analysis was made."
        findings.unchecked(id, title, clause, reason, steps=work.steps())
        return
    if frame.has_concrete and (alpha_cr is None or alpha_cr >= ELASTIC_LIMIT):
        reason += (
            " These limits are for steel: cracking and creep, which this factor leaves out, "
            "can still call for it in concrete."
        )
    findings.checks.append(Check(id=id, title=title, clause=clause, status="pass", reason=reason, steps=work.steps()))


def warn_of_second_order(factor: float | None, findings: Findings) -> None:
    if factor is not None and 1 <= factor < ELASTIC_LIMIT:
        message = f"The critical factor is {factor:.3g}, below 10: first-order forces are too small for design."
        findings.warn("second_order_needed", message, "/second_order")


def fail_second_order(findings: Findings) -> None:
    reason = "The frame has no stable equilibrium under these loads, so there is no second-order result."
    findings.checks.append(
        Check(id="second_order", title="Second-order equilibrium", clause="", status="fail", reason=reason)
    )


def leave_strength_unchecked(frame: Frame, member: int, reason: str, findings: Findings) -> None:
    if frame.profile_of(member).material.kind == "concrete":
        reason = "The strength of concrete sections is not checked."
    findings.unchecked("member_strength", "Strength of the member", "", reason, member=frame.members[member])


def check_deflections(frame: Frame, state: State, limit: Limit, findings: Findings) -> None:
    """One measure serves spans, cantilevers and storey drift: how unequally a straight run moves across itself."""
    runs, pieces = runs_of(frame), state.pieces
    (high, high_at), (low, low_at) = (pieces.peak(sign * pieces.spread(runs.sense) * state.across) for sign in (1, -1))
    furthest, at = np.maximum(high, low), np.where(high >= low, high_at, low_at)
    deflection = runs.largest(high) + runs.largest(low)
    if not limit.divisor:
        deflection = np.maximum(deflection, furthest)
    order = np.lexsort((-furthest, runs.number))
    for member in order[np.unique(runs.number[order], return_index=True)[1]].tolist():
        w, span = float(deflection[member]), float(runs.length[member])
        findings.checks.append(deflection_check(limit, w, span, member=frame.members[member], at=float(at[member])))
    findings.assumptions.append(
        "A member's deflection is the largest difference in displacement across it, so it includes storey drift."
    )
