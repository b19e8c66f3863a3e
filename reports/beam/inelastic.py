"""The inelastic reduction with its curve, and the longest beam that keeps the safety."""

from reports.charts import Axis, Curve, Figure, Mark, plot
from reports.document import Document
from reports.style import Style
from traglast.beam.inelastic.records import BeamInelastic, CriticalDimension

_CAUSES = {
    "elastic_buckling": "elastic buckling governs",
    "inelastic_buckling": "inelastic buckling governs",
    "first_yield": "first yield governs",
}


def reduced_values(block: BeamInelastic, style: Style) -> list[tuple[str, str]]:
    if not block.load_factor:
        return [("Inelastic reduction", style.message(block.reason))]
    cause = style.t(_CAUSES[block.governed_by]) if block.governed_by else ""
    return [
        (
            "Reduced critical stress",
            style.join([style.equation("sigma_k", block.stress, "N/mm2"), style.word(block.method)]),
        ),
        ("Inelastic critical factor", style.join([style.equation("alpha_k", block.load_factor), cause])),
    ]


def inelastic_figures(block: BeamInelastic, style: Style) -> list[Figure]:
    curve = block.curve
    if curve is None or len(curve.length) < 2:
        return []
    curves = [
        Curve("reduced, $sigma_k$", curve.length, curve.stress),
        Curve("elastic, $sigma$", curve.length, curve.elastic_stress),
        Curve("yield strength, $f_y$", [0.0, curve.length[-1]], [curve.yield_strength] * 2),
    ]
    stress = curve.stress[curve.this_beam]
    mark = Mark(curve.length[curve.this_beam], stress, style.t("this beam: {}", style.quantity(stress, "N/mm2")))
    axes = Axis("Length", "m"), Axis("Critical stress", "N/mm2", 1.4 * max(curve.yield_strength, *curve.stress))
    title = "Critical stress against length, with every position scaled alike"
    return [plot(style, "critical_stress", title, curves, *axes, [mark])]


def write_inelastic(doc: Document, block: BeamInelastic) -> None:
    doc.heading("Inelastic reduction")
    doc.steps(block.steps)
    if block.reason:
        doc.paragraph(doc.style.message(block.reason))
    for figure in inelastic_figures(block, doc.style) if doc.full else ():
        doc.figure(figure)


def longest(block: CriticalDimension, style: Style) -> tuple[str, str]:
    if block.length is None:
        return "Longest beam", style.message(block.reason)
    safety = style.equation("nu", block.required_safety)
    return "Longest beam", style.t("{} keeps the safety {}", style.quantity(block.length, "m"), safety)


def write_critical_dimension(doc: Document, block: CriticalDimension) -> None:
    style = doc.style
    doc.heading("Critical length")
    doc.facts(
        [
            longest(block, style),
            ("Over the given length", style.number(block.scale) if block.scale else ""),
            ("Method", style.word(block.method)),
            ("Combination", style.combination(block.combination)),
        ]
    )
    doc.remark("Every position along the beam is scaled alike, and the values of the loads stay as they are.")
