"""A curved girder's diagrams along the developed axis, its reactions and their equilibrium."""

from collections.abc import Sequence
from math import degrees

from reports.charts import Curve, Figure, diagram
from reports.curved.inputs import AT, NUMBER, write_loads
from reports.document import Document
from reports.envelopes import Diagrams, envelope_figures, write_envelopes
from reports.style import Said, Style
from reports.tables import Column
from traglast.case.curved import CurvedCase
from traglast.curved.model import Girder
from traglast.curved.result import CurvedResult, CurvedStatics

POSITION = "$s$"
# Title, unit, and whether positive values are drawn downward.
DIAGRAMS = {
    "moment": ("Bending moment $M$", "kNm", True),
    "shear": ("Shear force $V$", "kN", False),
    "torque": ("Torque $T$", "kNm", False),
    "st_venant_torque": ("St Venant torque $T_t$", "kNm", False),
    "warping_torque": ("Warping torque $T_w$", "kNm", False),
    "bimoment": ("Bimoment $B$", "kNm2", False),
    "deflection": ("Deflection $w$", "mm", True),
    "twist": ("Twist $theta$", "deg", False),
}
_SHARES = ("st_venant_torque", "warping_torque")
REACTIONS = {
    "force": ("Force, upward", "kN"),
    "moment": ("Moment", "kNm"),
    "torque": ("Torque", "kNm"),
    "bimoment": ("Bimoment", "kNm2"),
}


def shown(name: str, value: float) -> float:
    """In the unit of its diagram."""
    return degrees(value) if name == "twist" else value


def acts(values: Sequence[float]) -> bool:
    return any(abs(value) > 1e-9 for value in values)


def supports_of(statics: CurvedStatics) -> list[float]:
    return [reaction.at for reaction in statics.reactions]


def quantities_of(result: CurvedResult) -> list[str]:
    """Those that are not zero throughout; the shares of the torque only where there are two."""
    extremes = (result.wheels or result.statics).extremes
    acting = [name for name in DIAGRAMS if acts((extremes[name].min, extremes[name].max))]
    return [name for name in acting if name not in _SHARES or "warping_torque" in acting]


def short_column(name: str) -> Column:
    title, unit, _ = DIAGRAMS[name]
    return Column(title[title.index("$") :], unit)


def _diagrams(statics: CurvedStatics, style: Style) -> list[Figure]:
    """The torque is drawn with its two shares."""
    figures, x, warps = [], statics.diagrams.x, acts(statics.diagrams.warping_torque)
    for name, (title, unit, downward) in DIAGRAMS.items():
        names = (name, *_SHARES) if name == "torque" and warps else (name,)
        curves = [Curve(DIAGRAMS[n][0], x, [shown(n, y) for y in getattr(statics.diagrams, n)]) for n in names]
        if name not in _SHARES and any(acts(curve.y) for curve in curves):
            figure = diagram(
                style, name, title, curves, unit, downward=downward, supports=supports_of(statics), position=POSITION
            )
            figures.append(figure)
    return figures


def _enveloped(result: CurvedResult) -> Diagrams:
    """An envelope of the shown combination alone would repeat its diagrams."""
    states = {c.limit_state for c in result.combinations if c.name != result.combination}
    names = ["moment", "torque", "bimoment"] * ("ultimate" in states) + ["deflection"] * ("service" in states)
    return {name: DIAGRAMS[name] for name in names}


def statics_figures(result: CurvedResult, style: Style) -> list[Figure]:
    envelopes = envelope_figures(result, style, _enveloped(result), supports_of(result.statics), POSITION)
    return [*_diagrams(result.statics, style), *(figure for figure, _ in envelopes)]


def wheels_stand(statics: CurvedStatics, style: Style) -> Said:
    return style.t("Wheels at {}.", style.join((style.quantity(s, "m") for s in statics.wheels_at), "; "))


def write_statics(doc: Document, case: CurvedCase, girder: Girder, result: CurvedResult) -> None:
    statics, style = result.statics, doc.style
    doc.heading("Internal forces and deflection")
    doc.paragraph("The diagrams run along the developed axis. They are the exact solution: there is no mesh.")
    if statics.wheels_at:
        why = style.t("In this chapter the wheels stand where they give the largest stress.")
        doc.paragraph(style.join([why, wheels_stand(statics, style)], " "))
    for combination in result.combinations if doc.full else ():
        if combination.name == result.combination:
            doc.subheading("Factored loads")
            write_loads(doc, case, girder, combination.factors)
    doc.subheading("Diagrams")
    for figure in _diagrams(statics, style):
        if doc.full or figure.id in ("moment", "bimoment"):
            doc.figure(figure)
    _write_values(doc, result)
    _write_reactions(doc, statics)
    write_envelopes(doc, result, _enveloped(result), supports_of(statics), POSITION)
    if doc.full and _enveloped(result):
        doc.remark("Envelopes are drawn through points and may miss a peak slightly. The checks use the true extremes.")


def _write_values(doc: Document, result: CurvedResult) -> None:
    style, statics, names, rows = doc.style, result.statics, quantities_of(result), []
    for name in names:
        (title, unit, _), found = DIAGRAMS[name], statics.extremes[name]
        least, most = (style.quantity(shown(name, value), unit) for value in (found.min, found.max))
        rows.append((style.t(title), least, found.min_at, most, found.max_at))
    doc.subheading("Extremes and chosen positions" if statics.probes else "Extremes")
    doc.table([Column("Quantity"), Column("Least", right=True), AT, Column("Greatest", right=True), AT], rows)
    if statics.probes and names:
        values = ([probe.at, *(shown(name, getattr(probe, name)) for name in names)] for probe in statics.probes)
        doc.table([AT, *map(short_column, names)], values)
        doc.remark("Values at the chosen positions; at a jump, the one just before it.")


def _write_reactions(doc: Document, statics: CurvedStatics) -> None:
    style, reactions = doc.style, statics.reactions
    names = [name for name in REACTIONS if name == "force" or acts([getattr(r, name) for r in reactions])]
    doc.subheading("Reactions and equilibrium")
    doc.table(
        [NUMBER, AT, *(Column(*REACTIONS[name]) for name in names), Column("Uplift")],
        (
            (str(number), r.at, *(getattr(r, name) for name in names), style.t("yes") if r.uplift else None)
            for number, r in enumerate(reactions, 1)
        ),
        bold={index for index, reaction in enumerate(reactions) if reaction.uplift},
    )
    doc.remark("Each reaction counts against the positive sense of the load of the same name.")
    total = style.quantity(round(sum(reaction.force for reaction in reactions), 9), "kN")
    left_over = style.t("{} of the loads and reactions", style.deviation(statics.equilibrium_residual, signed=False))
    doc.facts([("Sum of the vertical reactions", total), ("Equilibrium residual", left_over)])
    doc.remark("The residual sums the vertical forces and the moments about both axes in plan, from geometry alone.")
