"""The envelopes of a member's diagrams over its load combinations."""

from collections.abc import Iterator, Mapping, Sequence

from reports.charts import Curve, Figure, diagram
from reports.document import Document
from reports.style import Said, Style
from traglast.result import Bounds, Result

# For the name of a curve: its title, its unit, and whether positive values are drawn downward.
Diagrams = Mapping[str, tuple[str, str, bool]]

_TITLES = {
    "ultimate": "{}, envelope of the ultimate combinations",
    "service": "{}, envelope of the service combinations",
}


def envelope_figures(
    result: Result, style: Style, diagrams: Diagrams, supports: Sequence[float], position: str = "$x$"
) -> Iterator[tuple[Figure, Bounds]]:
    """Forces at the ultimate limit state and deflection in service, where the case has both."""
    for envelope in result.envelopes:
        for name, (title, unit, downward) in diagrams.items():
            bounds = envelope.curves.get(name)
            wanted = len(result.envelopes) == 1 or (name == "deflection") == (envelope.limit_state == "service")
            if bounds and wanted and any(abs(value) > 1e-9 for value in (*bounds.min, *bounds.max)):
                curves = [Curve("greatest", envelope.x, bounds.max), Curve("least", envelope.x, bounds.min)]
                caption = style.t(_TITLES[envelope.limit_state], style.t(title))
                figure = diagram(
                    style, f"{name}_envelope", caption, curves, unit,
                    downward=downward, supports=supports, shaded=2, position=position,
                )  # fmt: skip
                yield figure, bounds


def write_envelopes(
    doc: Document, result: Result, diagrams: Diagrams, supports: Sequence[float], position: str = "$x$"
) -> None:
    figures = list(envelope_figures(result, doc.style, diagrams, supports, position)) if doc.full else []
    if figures:
        doc.subheading("Envelopes")
    for figure, bounds in figures:
        doc.figure(figure)
        doc.remark(_causes(bounds, doc.style))


def _causes(bounds: Bounds, style: Style) -> Said:
    """An extreme of zero, as at a simple support, belongs to no combination in particular."""
    high, low = max(bounds.max), min(bounds.min)
    extremes = (
        ("Greatest value: {}.", high, bounds.max_combination),
        ("Least value: {}.", low, bounds.min_combination),
    )
    noise = 1e-6 * max(abs(high), abs(low))
    return style.join((style.t(text, style.combination(by)) for text, value, by in extremes if abs(value) > noise), " ")
