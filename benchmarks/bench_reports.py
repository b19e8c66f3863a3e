"""Certificates: the time of a beam's, and how a book's time and memory grow with its cases."""

import io
from collections.abc import Iterator
from pathlib import Path

from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate

import reports
import traglast
from benchmarks.timing import Figure, median_seconds, peak_bytes, time_ratio
from traglast.case.reading import read_file

EXAMPLE = Path(__file__).parents[1] / "examples" / "floor-beam.yaml"
HEADING = reports.Heading(firm="Example Engineering", status_url="https://example.org/status/" + "0a" * 16)


def plain_text(pages: int) -> None:
    """The baseline: pages of running text, set by ReportLab's own layout in a font that needs no embedding."""
    style = getSampleStyleSheet()["BodyText"]
    sentence = "The beam is held against twist at both ends, and its top flange is free. "
    story = [item for _ in range(pages) for item in (*(Paragraph(sentence * 6, style) for _ in range(10)), PageBreak())]
    SimpleDocTemplate(io.BytesIO()).build(story)


def figures() -> Iterator[Figure]:
    case = read_file(EXAMPLE)
    result = traglast.solve(case).to_dict()

    def certificate() -> bytes:
        return reports.certificate(case, result, HEADING)

    def book(count: int) -> bytes:
        return reports.book([reports.BookEntry(case, result, HEADING)] * count, HEADING)

    pages = certificate().count(b"/Type /Page\n")
    yield Figure("A beam's full certificate", median_seconds(certificate, 9), 0.5, "s")
    yield Figure("The same, against as many pages of plain text", time_ratio(certificate, lambda: plain_text(pages)))
    yield Figure(
        "A sketch as SVG, against a certificate",
        time_ratio(lambda: reports.svg(reports.sketch(case)), certificate),
        0.1,
    )
    yield Figure("A book of 50 cases against one of 5, time", time_ratio(lambda: book(50), lambda: book(5), 3), 12)
    yield Figure(
        "A book of 50 cases against one of 5, memory", peak_bytes(lambda: book(50)) / peak_bytes(lambda: book(5)), 12
    )
