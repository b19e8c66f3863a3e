"""A beam's diagrams in the plane of the loads, its reactions and their equilibrium."""

from reports.beam.inputs import write_loads
from reports.beam.sketch import sketch
from reports.charts import Curve, Figure, diagram
from reports.document import Document
from reports.envelopes import envelope_figures, write_envelopes
from reports.style import Style
from reports.tables import Column
from traglast.beam import model
from traglast.beam.combining import combined
from traglast.beam.result import BeamResult
from traglast.beam.solver import prepare
from traglast.beam.statics_block import BeamStatics
from traglast.case import beam as schema
from traglast.codes.combinations import named

# Title, unit, and whether positive values are drawn downward.
_DIAGRAMS = {
    "moment": ("Bending moment $M$", "kNm", True),
    "shear": ("Shear force $V$", "kN", False),
    "compression": ("Compression $N$", "kN", False),
    "deflection": ("Deflection $w$", "mm", True),
}


def _supports(statics: BeamStatics) -> list[float]:
    """Those that a triangle stands for."""
    return [reaction.at for reaction in statics.reactions if abs(reaction.moment) < 1e-9]


def _diagrams(statics: BeamStatics, style: Style) -> list[Figure]:
    figures, supports = [], _supports(statics)
    for name, (title, unit, downward) in _DIAGRAMS.items():
        values = getattr(statics.diagrams, name)
        if any(abs(value) > 1e-9 for value in values):
            curves = [Curve(title, statics.diagrams.x, values)]
            figures.append(diagram(style, name, title, curves, unit, downward=downward, supports=supports))
    return figures


def statics_figures(result: BeamResult, style: Style) -> list[Figure]:
    envelopes = envelope_figures(result, style, _DIAGRAMS, _supports(result.statics))
    return _diagrams(result.statics, style) + [figure for figure, _ in envelopes]


def write_statics(doc: Document, case: schema.BeamCase, result: BeamResult) -> None:
    statics = result.statics
    doc.heading("Internal forces and deflection")
    if result.combination and doc.full:
        _write_factored_loads(doc, case, result.combination)
    doc.subheading("Diagrams")
    for figure in _diagrams(statics, doc.style)[: None if doc.full else 1]:
        doc.figure(figure)
    if statics.probes:
        columns = [Column("At", "m", exact=True), Column("$M$", "kNm"), Column("$V$", "kN"), Column("$w$", "mm")]
        doc.table(columns, ((p.at, p.moment, p.shear, p.deflection) for p in statics.probes))
        doc.remark("Values at the chosen positions; at a jump, the one just before it.")
    _write_reactions(doc, statics)
    write_envelopes(doc, result, _DIAGRAMS, _supports(statics))


def _write_factored_loads(doc: Document, case: schema.BeamCase, name: str) -> None:
    beam, combinations = prepare(case)
    factored = case.model_copy(update={"loads": tuple(map(_as_input, combined(beam, named(combinations, name)).loads))})
    doc.subheading("Factored loads")
    title = doc.style.t("Loads of the combination {}", doc.style.combination(name))
    doc.figure(Figure("factored", title, sketch(factored, doc.style)))
    write_loads(doc, factored, beam, digits=4)


def _as_input(load: model.Load) -> schema.AnyBeamLoad:
    fields = load._asdict()
    if isinstance(load, model.PointLoad):
        return schema.BeamPointLoad.model_construct(type="point", **fields)
    if isinstance(load, model.LineLoad):
        return schema.BeamDistributedLoad.model_construct(type="distributed", **fields)
    if isinstance(load, model.Couple):
        return schema.BeamMoment.model_construct(type="moment", **fields)
    return schema.BeamCompression.model_construct(type="compression", **fields)


def _write_reactions(doc: Document, statics: BeamStatics) -> None:
    style, sums = doc.style, statics.equilibrium
    doc.subheading("Reactions and equilibrium")
    doc.table(
        [Column("At", "m", exact=True), Column("Force, upward", "kN"), Column("Moment, anticlockwise", "kNm")],
        ((r.at, r.force, r.moment if abs(r.moment) > 1e-9 else None) for r in statics.reactions),
    )
    sides = {
        "Vertical forces": (sums.load, sums.reaction, "kN"),
        "Moments about the left end": (sums.load_moment, sums.reaction_moment, "kNm"),
    }
    doc.table(
        [Column("Sum"), *(Column(title, right=True) for title in ("Loads", "Reactions", "Difference"))],
        (
            (style.t(name), *(style.quantity(round(value, 6), unit, 6) for value in (load, reaction, load - reaction)))
            for name, (load, reaction, unit) in sides.items()
        ),
    )
