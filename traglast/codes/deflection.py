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
    id: str = "deflection",
    title: str = "Deflection",
    **place: Any,
) -> Check:
    """`deflection` and `span` in m; `place` takes `at` and `member`. A cantilever's L is its own length."""
    work = Working()
    work.state("w", abs(deflection), "mm", note="Largest deflection, from bending alone")
    if limit.divisor:
        work.state("L", span, "m", note="Length of the cantilever" if cantilever else "Span")
        work.derive("w_lim", f"L / {limit.divisor:.10g}", "mm")
    else:
        work.state("w_lim", limit.allowed(span), "mm", note="Limit given in the case")
    return work.check(id, title, "", work.derive("u", "w / w_lim"), **place)
