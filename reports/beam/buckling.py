"""A beam's elastic buckling and its inelastic reduction."""

from reports.beam.mode import mode_figures
from reports.document import Document
from traglast.beam.build import build
from traglast.beam.result import BeamResult
from traglast.case.beam import BeamCase


def write_buckling(doc: Document, case: BeamCase, result: BeamResult) -> None:
    buckling, style = result.buckling, doc.style
    if buckling is None:
        return
    doc.heading("Elastic buckling")
    if buckling.load_factor is None:
        doc.paragraph(style.message(buckling.reason))
        return
    doc.facts([("Elastic critical factor", style.equation("alpha_cr", buckling.load_factor))])
    for figure in mode_figures(build(case), buckling, style)[: None if doc.full else 1]:
        doc.figure(figure)
    if result.inelastic:
        doc.heading("Inelastic reduction")
        doc.steps(result.inelastic.steps)
