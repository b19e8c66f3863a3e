"""What a curved girder's buckling check rests on, and that it is an approximation."""

from math import degrees

from reports.document import Document
from reports.style import Style
from traglast.curved.result import CurvedResult
from traglast.curved.stability import ANNEX_A, APPROXIMATION, SAFETY
from traglast.result import Check


def _made(result: CurvedResult) -> list[tuple[Check, float]]:
    """The buckling checks with their critical factors. They may belong to another combination than the diagrams."""
    checks = (check for check in result.checks if check.id in (ANNEX_A[0], SAFETY[0]))
    return [(check, step.value) for check in checks for step in check.steps if step.symbol == "alpha_cr"]


def critical_values(result: CurvedResult, style: Style) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = []
    for check, factor in _made(result):
        elsewhere = check.combination != result.combination
        combination = style.t("combination {}", style.combination(check.combination, short=True)) if elsewhere else ""
        text = style.t("{}, of the girder laid out straight", style.equation("alpha_cr", factor))
        rows.append(("Buckling: an approximation", style.join([text, combination])))
    return rows


def write_buckling(doc: Document, result: CurvedResult) -> None:
    if not (rows := critical_values(result, doc.style)):
        return
    style = doc.style
    doc.heading("Lateral-torsional buckling")
    doc.paragraph(style.message(APPROXIMATION))
    doc.paragraph(
        "Moment, twist and bimoment are those of the curved girder. Between two twist restraints the largest of each "
        "are taken together, wherever they arise."
    )
    rows = [("Elastic critical factor", text) for _, text in rows]
    if found := result.buckling:
        rows.append(("Elastic critical moment", style.equation("M_cr", found.critical_moment, "kNm")))
        rows.append(("Angle between twist restraints", style.quantity(degrees(found.angle), "deg")))
    doc.facts(rows)
