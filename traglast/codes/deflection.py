"""The check of a deflection against the user's limit."""

from typing import Any

from traglast.case.design import Limit
from traglast.result import Check
from traglast.working import Working


def deflection_check(
    limit: Limit,
    deflection: float,
    span: float,
    *,
    cantilever: bool = False,
    alpha_cr: float | None = None,
    id: str = "deflection",
    title: str = "Deflection",
    **place: Any,
) -> Check:
    """`deflection` and `span` in m; `place` takes `at` and `member`. A cantilever's L is its own length.

    `alpha_cr`, the critical factor in the plane, amplifies a first-order deflection under compression.
    """
    work = Working()
    work.state("w_1" if alpha_cr else "w", abs(deflection), "mm", note="Largest deflection, from bending alone")
    if alpha_cr:
        if work.state("alpha_cr", alpha_cr, note="Elastic critical factor in the plane") <= 1:
            reason = "The axial force is above the critical force in the plane."
            return Check(id=id, title=title, clause="", status="fail", reason=reason, steps=work.steps(), **place)
        work.derive("w", "w_1 / (1 - 1 / alpha_cr)", "mm", note="Amplified for the axial force")
    if limit.divisor:
        work.state("L", span, "m", note="Length of the cantilever" if cantilever else "Span")
        work.derive("w_lim", f"L / {limit.divisor:.10g}", "mm")
    else:
        work.state("w_lim", limit.allowed(span), "mm", note="Limit given in the case")
    return work.check(id, title, "", work.derive("u", "w / w_lim"), **place)
