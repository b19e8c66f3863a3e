"""The certificate of `kind: beam`."""

from reports.beam.buckling import buckling_figures, critical_values, cross_check_row, write_buckling
from reports.beam.design import design_values
from reports.beam.inelastic import inelastic_figures, longest, reduced_values, write_critical_dimension, write_inelastic
from reports.beam.inputs import describe, write_inputs
from reports.beam.sketch import sketch
from reports.beam.statics import statics_figures, write_statics
from reports.charts import Figure
from reports.document import Document
from reports.kinds import Report
from reports.plastic import plastic_values, write_plastic
from reports.plastic_figures import plastic_figures
from reports.style import Style
from traglast.beam.build import build
from traglast.beam.result import BeamResult
from traglast.case.beam import BeamCase


def key_results(case: BeamCase, result: BeamResult, style: Style) -> list[tuple[str, str]]:
    moment, rows = result.statics.extremes["moment"], []
    if abs(largest := max(moment.max, moment.min, key=abs)) > 1e-9:
        name = "Largest elastic moment" if result.plastic else "Largest bending moment"
        rows.append((name, str(style.equation("M", largest, "kNm"))))
    if result.buckling:
        rows += critical_values(result.buckling, style) + cross_check_row(result.buckling, style)
    if result.inelastic:
        rows += reduced_values(result.inelastic, style)
    if result.critical_dimension:
        rows.append(longest(result.critical_dimension, style))
    if result.plastic:
        rows += plastic_values(result.plastic, style)
    return rows + design_values(result, style)


def figures(case: BeamCase, result: BeamResult, style: Style) -> list[Figure]:
    found = statics_figures(result, style)
    if result.buckling:
        found += buckling_figures(build(case), result.buckling, style)
    if result.inelastic:
        found += inelastic_figures(result.inelastic, style)
    if result.plastic:
        found += plastic_figures(build(case), result.plastic, style)
    return found


def analysis(doc: Document, case: BeamCase, result: BeamResult) -> None:
    write_statics(doc, case, result)
    if result.buckling:
        write_buckling(doc, build(case), result.buckling)
    if result.inelastic:
        write_inelastic(doc, result.inelastic)
    if result.critical_dimension:
        write_critical_dimension(doc, result.critical_dimension)
    if case.plastic and result.plastic:
        write_plastic(doc, build(case), case.plastic, result.plastic)


REPORT = Report(describe, sketch, key_results, figures, write_inputs, analysis)
