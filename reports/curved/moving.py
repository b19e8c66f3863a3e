"""Influence lines, and the envelope under a travelling group of wheels."""

from collections.abc import Iterator, Sequence

from reports.charts import Curve, Figure, diagram
from reports.curved.inputs import AT, NUMBER
from reports.curved.statics import DIAGRAMS, POSITION, REACTIONS, acts, quantities_of, short_column, shown, supports_of
from reports.document import Document
from reports.style import Style
from reports.tables import Column
from traglast.curved.result import CurvedResult, Range

# The unit of an ordinate for a moving force and for a moving torque.
_ORDINATES = {
    "deflection": ("mm/kN", "mm/kNm"),
    "twist": ("rad/kN", "rad/kNm"),
    "shear": ("", "1/m"),
    "reaction": ("", "1/m"),
    "bimoment": ("m2", "m"),
}
_CAUSES = {"load": "Influence line for a moving load: {}", "torque": "Influence line for a moving torque: {}"}


def _envelopes(result: CurvedResult, style: Style) -> Iterator[Figure]:
    wheels = result.wheels
    for name in quantities_of(result):
        if wheels and not name.endswith("_torque"):
            (title, unit, downward), found = DIAGRAMS[name], wheels.extremes[name]
            bounds = {"greatest": wheels.max[name], "least": wheels.min[name]}
            curves = [Curve(which, wheels.x, [shown(name, y) for y in values]) for which, values in bounds.items()]
            peaks = [(found.max_at, shown(name, found.max)), (found.min_at, shown(name, found.min))]
            yield diagram(
                style, f"{name}_wheels", style.t("{}, envelope under the wheels", style.t(title)), curves, unit,
                downward=downward, peaks=peaks, supports=supports_of(result.statics), shaded=2, position=POSITION,
            )  # fmt: skip


def _influence_lines(result: CurvedResult, style: Style) -> Iterator[Figure]:
    for number, line in enumerate(result.influence_lines, 1):
        title = "Vertical reaction" if line.quantity == "reaction" else DIAGRAMS[line.quantity][0]
        what = style.join([style.t(title), style.t("at {}", style.quantity(line.at, "m"))], " ")
        for (cause, caption), unit in zip(_CAUSES.items(), _ORDINATES.get(line.quantity, ("m", "")), strict=True):
            if acts(values := getattr(line, cause)) or cause == "load":
                yield diagram(
                    style, f"influence_{number}_{cause}", style.t(caption, what), [Curve(what, line.x, values)], unit,
                    downward=True, supports=supports_of(result.statics), position=POSITION,
                )  # fmt: skip


def moving_figures(result: CurvedResult, style: Style) -> list[Figure]:
    return [*_envelopes(result, style), *_influence_lines(result, style)]


def write_wheels(doc: Document, result: CurvedResult) -> None:
    if not (wheels := result.wheels):
        return
    style, names, rows = doc.style, quantities_of(result), []
    doc.heading("Travelling wheels")
    doc.paragraph("The least and the greatest values over all positions of the wheels, with the other loads.")
    for figure in _envelopes(result, style) if doc.full else ():
        doc.figure(figure)
    for name in names:
        (title, unit, _), found = DIAGRAMS[name], wheels.extremes[name]
        least, most = (style.quantity(shown(name, value), unit) for value in (found.min, found.max))
        rows.append((style.t(title), least, found.min_at, found.min_wheels_at, most, found.max_at, found.max_wheels_at))
    doc.subheading("Extremes and chosen positions" if wheels.probes else "Extremes")
    where = (AT, Column("$s_1$", "m"))
    doc.table([Column("Quantity"), Column("Least", right=True), *where, Column("Greatest", right=True), *where], rows)
    doc.remark("$s_1$ is the position of the first wheel.")
    _write_ranges(doc, wheels.probes, {name: short_column(name) for name in names}, numbered=False)
    doc.subheading("Reactions")
    acting = [name for name in REACTIONS if acts([b[name] for r in wheels.reactions for b in (r.min, r.max)])]
    _write_ranges(doc, wheels.reactions, {name: Column(*REACTIONS[name]) for name in acting}, numbered=True)
    doc.remark("The values of one row need not arise together. A negative force is uplift.")


def _write_ranges(doc: Document, ranges: Sequence[Range], columns: dict[str, Column], numbered: bool) -> None:
    rows = [
        (str(number) if numbered else None, found.at, doc.style.t(which), *(shown(n, bound[n]) for n in columns))
        for number, found in enumerate(ranges, 1)
        for which, bound in (("greatest", found.max), ("least", found.min))
    ]
    doc.table([NUMBER, AT, Column("Value"), *columns.values()], rows)


def write_influence_lines(doc: Document, result: CurvedResult) -> None:
    if result.influence_lines and (doc.full or not result.checks):
        doc.heading("Influence lines")
        text = "An ordinate times a load on the axis, or times a torque, at that place gives the quantity."
        doc.paragraph(text, keep=True)
        for figure in _influence_lines(result, doc.style):
            doc.figure(figure)
