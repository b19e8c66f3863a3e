"""A beam's reactions and its diagrams in the plane of the loads."""

from reports.charts import Curve, Figure, diagram
from reports.document import Document
from reports.style import Style
from reports.tables import Column
from traglast.beam.result import BeamResult

# Title, unit, and whether positive values are drawn downward.
_DIAGRAMS = {
    "moment": ("Bending moment $M$", "kNm", True),
    "shear": ("Shear force $V$", "kN", False),
    "compression": ("Compression $N$", "kN", False),
    "deflection": ("Deflection $w$", "mm", True),
}


def statics_figures(result: BeamResult, style: Style) -> list[Figure]:
    statics, figures = result.statics, []
    supports = [reaction.at for reaction in statics.reactions]
    for name, (title, unit, downward) in _DIAGRAMS.items():
        values = getattr(statics.diagrams, name)
        if name == "moment" or any(abs(value) > 1e-9 for value in values):
            found = statics.extremes.get(name)
            peaks = [(found.max_at, found.max), (found.min_at, found.min)] if found else []
            curves = [Curve(title, statics.diagrams.x, values)]
            figures.append(diagram(style, name, title, curves, unit, downward=downward, peaks=peaks, supports=supports))
    return figures


def write_statics(doc: Document, result: BeamResult) -> None:
    statics = result.statics
    doc.heading("Internal forces and deflection")
    for figure in statics_figures(result, doc.style)[: None if doc.full else 1]:
        doc.figure(figure)
    doc.subheading("Reactions")
    doc.table(
        [Column("At", "m", exact=True), Column("Force, upward", "kN"), Column("Moment, anticlockwise", "kNm")],
        ((r.at, r.force, r.moment if abs(r.moment) > 1e-9 else None) for r in statics.reactions),
    )
    if statics.probes:
        doc.subheading("Values at the chosen positions")
        columns = [Column("At", "m", exact=True), Column("$M$", "kNm"), Column("$V$", "kN"), Column("$w$", "mm")]
        doc.table(columns, ((p.at, p.moment, p.shear, p.deflection) for p in statics.probes))
