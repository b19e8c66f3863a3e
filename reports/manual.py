"""The verification manual: the benchmark cases as they ran on one installation, for a firm's quality records."""

import datetime
import platform
from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import version

from reports.document import Document
from reports.options import Heading, Options, SignOff
from reports.pdf import Pdf
from reports.sheets import framed, text_height
from reports.strips import paginate
from reports.style import Style
from reports.tables import Cell, Column
from traglast import verification
from traglast.verification import Comparison, Trial
from traglast.version import __version__

TITLE = "Verification manual"


def manual(trials: Mapping[str, Sequence[Trial]], day: datetime.date, firm: str = "", paper: str = "A4") -> bytes:
    """`trials` holds the cases of each of `verification.GROUPS`."""
    style = Style(Options(paper=paper))
    doc = Document(style)
    _outcome(doc, trials, day)
    for group, found in trials.items():
        doc.heading(verification.GROUPS[group])
        for trial in found:
            _trial(doc, trial)
    _measurements(doc)
    _misprints(doc)
    doc.heading("The papers")
    doc.facts([(paper["cited"], paper["reference"]) for paper in verification.entries("papers")])
    heading = Heading(firm=firm, project_name=TITLE, originator=SignOff("", day), draft=False)
    pdf = Pdf(f"Traglast {__version__}: {TITLE}", firm, "en")
    for sheet in framed(paginate(doc.strips, text_height(style)), heading, style, TITLE):
        pdf.add(pdf.painted(sheet))
    return pdf.finish()


def _outcome(doc: Document, trials: Mapping[str, Sequence[Trial]], day: datetime.date) -> None:
    every = [trial for found in trials.values() for trial in found]
    missed = [trial.entry["id"] for trial in every if not trial.holds]
    doc.heading(TITLE)
    if missed:
        doc.label(f"{len(missed)} of {len(every)} cases MISS their tolerance. Do not rely on this installation.")
        doc.bullets(missed)
    else:
        doc.label(f"All {len(every)} cases hold on this installation.")
    doc.facts(
        [
            ("Program", f"Traglast {__version__}"),
            ("Run on", day.isoformat()),
            ("System", f"{platform.system()} on {platform.machine()}, Python {platform.python_version()}"),
            ("Libraries", ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "pydantic"))),
        ]
    )
    counts = [
        (verification.GROUPS[group], len(found), sum(len(t.rows) for t in found), sum(not t.holds for t in found))
        for group, found in trials.items()
    ]
    doc.table([Column(title) for title in ("Subject", "Cases", "Values", "Cases missed")], counts)
    doc.label("How to read the tables")
    doc.bullets(
        [
            "Each row names a value of the result, in the result's units: m, kN, kNm, rad, N/mm², displacements in mm.",
            "'Published' is the figure as its source prints it. 'Expected' is the right answer: a closed form, the "
            "published figure, or, where that is rounded or wrong, the value of an independent solver.",
            "'Difference' is ours against the expected value, and must lie within the tolerance.",
            "The source 'reference solver' is that independent high-order solver, which reproduces the papers' tables.",
            "A figure marked as quoted at second hand was not read in its source, but in another publication or in "
            "another program's tests.",
            "The cases show that the program solves its models rightly. Whether a model suits a structure is for the "
            "engineer to judge. No engineer has reviewed this record until it is signed above.",
        ]
    )


def _trial(doc: Document, trial: Trial) -> None:
    entry = trial.entry
    doc.label(entry["id"] + ("" if trial.holds else ": MISSED"))
    doc.paragraph(
        " ".join([f"Source: {entry['source']}.", entry.get("note", ""), trial.failure]), keep=bool(trial.rows)
    )
    titles = ("Published", "Expected", "Ours", "Difference", "Tolerance")
    columns = [Column("Value"), *(Column(title, right=True) for title in titles), Column("Holds")]
    missed = {index for index, row in enumerate(trial.rows) if not row.holds}
    doc.table(columns, [tuple(_cells(doc.style, row)) for row in trial.rows], bold=missed)


def _cells(style: Style, row: Comparison) -> Iterator[Cell]:
    yield row.path.replace("_", " ").replace(".", " › ")
    yield "–" if row.printed is None else style.number(row.printed, 6)
    yield from (style.number(value, 7) for value in (row.expected, row.ours))
    for amount in (row.ours - row.expected, row.tolerance):
        if row.expected:
            yield f"{style.fixed(100 * amount / abs(row.expected), 4)} %"
        else:
            yield style.number(amount, 2)
    yield "yes" if row.holds else "NO"


def _measurements(doc: Document) -> None:
    doc.heading("Maier-Leibnitz's tests beside Fritsche's law")
    doc.paragraph("These rows compare a theory with steel beams. They have no tolerance, and count for no verdict.")
    found = verification.measurements()
    rows = [
        (
            row.id,
            f"{row.quantity} [{row.unit}]",
            *(doc.style.number(value) for value in (row.measured, row.ours)),
            f"{doc.style.fixed(100 * (row.ours / row.measured - 1), 1)} %",
        )
        for row in found
    ]
    numbers = [Column(title, right=True) for title in ("Measured", "By the law", "Difference")]
    doc.table([Column("Test"), Column("Quantity"), *numbers], rows)
    for source in dict.fromkeys(row.source for row in found):
        doc.remark(f"Source: {source}")


def _misprints(doc: Document) -> None:
    doc.heading("Misprints and slips in the papers")
    rows = [tuple(misprint.values()) for misprint in verification.entries("misprints")]
    doc.table([Column(title) for title in ("Where", "Printed", "Right", "Explanation")], rows)
