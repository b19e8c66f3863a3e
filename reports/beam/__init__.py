"""The certificate of `kind: beam`."""

from reports.beam.buckling import write_buckling
from reports.beam.inputs import describe, write_inputs
from reports.beam.mode import mode_figures
from reports.beam.sketch import sketch
from reports.beam.statics import statics_figures, write_statics
from reports.charts import Figure
from reports.document import Document
from reports.kinds import Report
from reports.style import Style
from traglast.beam.build import build
from traglast.beam.result import BeamResult
from traglast.case.beam import BeamCase


def key_results(case: BeamCase, result: BeamResult, style: Style) -> list[tuple[str, str]]:
    moment = result.statics.extremes["moment"]
    rows = [("Largest bending moment", style.equation("M", max(moment.max, moment.min, key=abs), "kNm"))]
    if result.buckling and result.buckling.load_factor is not None:
        rows.append(("Elastic critical factor", style.equation("alpha_cr", result.buckling.load_factor)))
        rows.append(("Elastic critical moment", style.equation("M_cr", result.buckling.critical_moment, "kNm")))
    return list(rows)


def figures(case: BeamCase, result: BeamResult, style: Style) -> list[Figure]:
    found = statics_figures(result, style)
    if result.buckling:
        found += mode_figures(build(case), result.buckling, style)
    return found


def analysis(doc: Document, case: BeamCase, result: BeamResult) -> None:
    write_statics(doc, result)
    write_buckling(doc, case, result)


REPORT = Report(describe, sketch, key_results, figures, write_inputs, analysis)
