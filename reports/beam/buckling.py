"""A beam's elastic buckling, and what vouches for the critical factor."""

from reports.beam.mode import mode_figures
from reports.charts import Curve, Figure, diagram
from reports.document import Document
from reports.style import Style
from reports.tables import Column
from traglast.beam.buckling.records import BeamBuckling, BeamCrossCheck
from traglast.beam.model import Beam

_KINDS = {
    "lateral_torsional": "lateral-torsional buckling",
    "flexural": "flexural buckling",
    "torsional": "torsional buckling",
    "flexural_torsional": "flexural-torsional buckling",
}
_METHODS = {
    "stussi": "Stüssi's successive approximation",
    "direct_integration": "Direct integration of the differential equations",
}
# Enough to show how far two methods agree.
_COMPARED = 6


def critical_values(buckling: BeamBuckling, style: Style) -> list[tuple[str, str]]:
    """The rows of the first sheet."""
    rows: list[tuple[str, str]] = []
    if buckling.load_factor:
        kind = style.t(_KINDS[buckling.modes[0].kind]) if buckling.modes else ""
        rows.append(("Elastic critical factor", style.join([style.equation("alpha_cr", buckling.load_factor), kind])))
    else:
        rows.append(("Elastic buckling", style.message(buckling.reason)))
    if buckling.critical_moment:
        moment, at = style.equation("M_cr", buckling.critical_moment, "kNm"), buckling.critical_moment_at
        name = "Critical moment with the axial force" if buckling.critical_compression else "Elastic critical moment"
        rows.append((name, style.t("{} at {} = {}", moment, style.t("$x$"), style.quantity(at, "m"))))
    if buckling.critical_compression:
        rows.append(("Compression at buckling", style.equation("N_cr", buckling.critical_compression, "kN")))
    if buckling.in_plane_load_factor is not None:
        rows.append(("Critical factor in the plane", style.equation("alpha_cr_ip", buckling.in_plane_load_factor)))
    return rows


def cross_check_row(buckling: BeamBuckling, style: Style) -> list[tuple[str, str]]:
    checks = [check for check in (buckling.cross_check, buckling.in_plane_cross_check) if check]
    if not checks:
        return []
    if not all(check.agrees for check in checks):
        return [("Independent cross-check", style.t("DOES NOT AGREE"))]
    largest = max(abs(check.deviation or 0.0) for check in checks)
    return [("Independent cross-check", style.t("agrees, difference {}", style.deviation(largest, signed=False)))]


def buckling_figures(beam: Beam, buckling: BeamBuckling, style: Style) -> list[Figure]:
    figures, torque = mode_figures(beam, buckling, style), buckling.torque
    if torque and buckling.modes and buckling.modes[0].kind != "flexural":
        largest = max(map(abs, (*torque.st_venant, *torque.warping))) or 1.0
        parts = {"St Venant torque": torque.st_venant, "Warping torque": torque.warping}
        curves = [Curve(name, torque.x, [value / largest for value in values]) for name, values in parts.items()]
        figures.append(diagram(style, "mode_torque", "Torque in the buckled shape, scaled to 1", curves, "", shaded=0))
    return figures


def write_buckling(doc: Document, beam: Beam, buckling: BeamBuckling) -> None:
    style = doc.style
    doc.heading("Elastic buckling")
    doc.facts([*critical_values(buckling, style), *(_further_values(buckling, style) if doc.full else ())])
    if buckling.load_factor and doc.full:
        doc.remark(
            "The critical factor multiplies every load that is not held. It is the lowest eigenvalue of the "
            "perfectly straight, elastic beam, with the loads and restraints at their heights."
        )
    for figure in buckling_figures(beam, buckling, style)[: None if doc.full else 1]:
        doc.figure(figure)
    if buckling.probes and doc.full:
        columns = [Column("At", "m", exact=True), Column("$v$", "mm"), Column("$phi$", "rad")]
        columns += [Column("St Venant torque", "kNm"), Column("Warping torque", "kNm")]
        doc.table(columns, ((p.at, p.lateral, p.twist, p.st_venant_torque, p.warping_torque) for p in buckling.probes))
        doc.remark("The buckled shape at the chosen positions. Its amplitude is arbitrary.")
    _write_accuracy(doc, buckling)
    if buckling.hand_formula and doc.full:
        doc.subheading("Hand formula")
        name, source = style.message(buckling.hand_formula.name), style.clause(buckling.hand_formula.source)
        doc.paragraph(style.join([name, source], " · "), keep=True)
        doc.steps(buckling.hand_formula.steps)


def _further_values(buckling: BeamBuckling, style: Style) -> list[tuple[str, str]]:
    rows = [("Next critical factors", style.join(map(style.number, buckling.load_factors[1:]), "; "))]
    optional = (
        ("With the scaled loads reversed", "alpha_cr", buckling.reversed_load_factor),
        ("Of the held loads alone", "alpha_cr", buckling.held_load_factor),
        ("Equivalent moment factor", "C_1", buckling.C1),
    )
    return [*rows, *((name, style.equation(symbol, value)) for name, symbol, value in optional if value is not None)]


def _write_accuracy(doc: Document, buckling: BeamBuckling) -> None:
    style, rows = doc.style, []

    def row(method: str, factor: float | None, deviation: float | None = None, finding: str = "") -> None:
        shown = None if factor is None else style.number(factor, _COMPARED)
        rows.append((style.t(method), shown, style.deviation(deviation), style.t(finding)))

    def compared(check: BeamCrossCheck | None) -> None:
        if check:
            row(
                _METHODS[check.method],
                check.load_factor,
                check.deviation,
                "agrees" if check.agrees else "DOES NOT AGREE",
            )

    def found(method: str, factor: float | None) -> None:
        row(method, factor, finding="nothing can buckle" if factor is None else "")

    found("Finite elements", buckling.load_factor)
    compared(buckling.cross_check)
    if buckling.hand_formula:
        row("Hand formula", buckling.hand_formula.load_factor, buckling.hand_formula.deviation, "for comparison")
    if buckling.in_plane_cross_check:
        found("Finite elements, in the plane", buckling.in_plane_load_factor)
    compared(buckling.in_plane_cross_check)
    doc.subheading("Error estimate and cross-check")
    if buckling.error_estimate is not None:
        text = "Elements: {}, of degree {}. The estimated relative error of $alpha_cr$ is {}."
        doc.paragraph(
            style.t(text, buckling.elements, buckling.degree, style.number(buckling.error_estimate, 2)), keep=True
        )
    doc.table(
        [Column("Method"), Column("$alpha_cr$", right=True), Column("Difference", right=True), Column("Result")], rows
    )
    doc.remark(
        "The cross-check shares no discretisation with the finite elements. A difference above 0.5 % bars a pass."
    )
