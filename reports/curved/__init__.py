"""The certificate of `kind: curved_girder`."""

from math import degrees

from reports.charts import Figure
from reports.curved.buckling import critical_values, write_buckling
from reports.curved.inputs import describe, write_inputs
from reports.curved.moving import moving_figures, write_influence_lines, write_wheels
from reports.curved.sketch import sketch
from reports.curved.statics import statics_figures, write_statics
from reports.curved.stresses import largest_stress, stress_figures, write_stresses
from reports.document import Document
from reports.kinds import Report
from reports.style import Style
from traglast.case.curved import CurvedCase
from traglast.curved.build import build
from traglast.curved.result import CurvedResult


def key_results(case: CurvedCase, result: CurvedResult, style: Style) -> list[tuple[str, str]]:
    extremes = (result.wheels or result.statics).extremes
    largest = {name: max(found.max, found.min, key=abs) for name, found in extremes.items()}

    def known(*entries: tuple[str, float, str]) -> str:
        return style.join((style.equation(*entry) for entry in entries if abs(entry[1]) > 1e-9), "; ")

    forces = known(("M", largest["moment"], "kNm"), ("T", largest["torque"], "kNm"), ("B", largest["bimoment"], "kNm2"))
    moved = known(("w", largest["deflection"], "mm"), ("theta", degrees(largest["twist"]), "deg"))
    rows = [("Largest section forces", forces), ("Largest deflection and twist", moved)]
    return rows + largest_stress(result, style) + critical_values(result, style)


def figures(case: CurvedCase, result: CurvedResult, style: Style) -> list[Figure]:
    return statics_figures(result, style) + moving_figures(result, style) + stress_figures(build(case), result, style)


def analysis(doc: Document, case: CurvedCase, result: CurvedResult) -> None:
    girder = build(case)
    if case.loads:
        write_statics(doc, case, girder, result)
        write_wheels(doc, result)
    write_influence_lines(doc, result)
    if case.loads:
        write_stresses(doc, girder, result)
    write_buckling(doc, result)


REPORT = Report(describe, sketch, key_results, figures, write_inputs, analysis)
