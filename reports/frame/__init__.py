"""The certificate of `kind: frame`."""

from reports.charts import Figure
from reports.document import Document
from reports.frame.design import write_design
from reports.frame.forces import (
    envelope_figures,
    first_order_figure,
    force_figures,
    largest_moment,
    order_of,
    write_forces,
)
from reports.frame.inputs import describe, write_inputs
from reports.frame.shapes import joints_figure
from reports.frame.sketch import sketch
from reports.frame.stability import (
    buckling_figures,
    critical_row,
    crossing_figures,
    inelastic_rows,
    joints_row,
    write_buckling,
    write_inelastic,
)
from reports.frame.structure import short
from reports.frame.view import View
from reports.kinds import Report
from reports.style import Style
from traglast.case.frame import FrameCase
from traglast.frame.result import FrameResult


def key_results(case: FrameCase, result: FrameResult, style: Style) -> list[tuple[str, str]]:
    members, rows = (result.second_order or result.statics).members, list[tuple[str, str]]()
    for name, symbol, unit, values in (
        ("Largest bending moment", "M", "kNm", {id: largest_moment(m) for id, m in members.items()}),
        ("Largest compression", "N", "kN", {id: min(0.0, *m.axial) for id, m in members.items()}),
    ):
        id, value = max(values.items(), key=lambda entry: abs(entry[1]))
        if abs(value) > 1e-9:
            found = style.t("{} in member {}", style.equation(symbol, value, unit), short(id))
            rows.append((name, style.join([found, order_of(result, style)])))
    if result.buckling:
        rows.append(critical_row(result.buckling, style))
        if result.buckling.cross_check:
            rows.append(joints_row(result.buckling.cross_check, style))
    return rows + (inelastic_rows(result.inelastic, style) if result.inelastic else [])


def figures(case: FrameCase, result: FrameResult, style: Style) -> list[Figure]:
    view = View(case)
    found = list(force_figures(view, result, style))
    if result.second_order:
        found.append(first_order_figure(view, result, style))
    found += envelope_figures(view, result.envelopes, style)
    if buckling := result.buckling:
        found += buckling_figures(view, buckling, style)
        if buckling.cross_check and buckling.cross_check.chords:
            found.append(joints_figure(view, style, buckling.cross_check))
    return found + (crossing_figures(result.inelastic, style) if result.inelastic else [])


def analysis(doc: Document, case: FrameCase, result: FrameResult) -> None:
    view = View(case)
    write_forces(doc, view, result)
    if result.buckling:
        write_buckling(doc, view, result.buckling)
    if result.inelastic:
        write_inelastic(doc, result.inelastic)
    if result.design:
        write_design(doc, result.design, result.checks)


REPORT = Report(describe, sketch, key_results, figures, write_inputs, analysis)
