"""From a case and its result to the certificate, and to the drawings that the pages show."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from reports import chapters
from reports.attachments import attached
from reports.charts import Figure
from reports.checks import write_checks
from reports.document import Document
from reports.drawing import BLUE, DOTTED, GREY, WIDTH, Drawing
from reports.first_sheet import first_sheet, title_of
from reports.kinds import report_of
from reports.lettering import shortened, width_of
from reports.options import DEFAULTS, NO_HEADING, Heading, Options
from reports.pdf import Pdf
from reports.sheets import framed, text_height
from reports.strips import BODY, Placed, Strip, paginate
from reports.style import Style
from traglast.kinds import parse, restore
from traglast.result import Result

CaseData = Mapping[str, Any]
ResultData = Mapping[str, Any] | Result


class Composed(NamedTuple):
    title: str
    pages: list[list[Placed]]


def certificate(
    case: CaseData, result: ResultData, heading: Heading = NO_HEADING, options: Options = DEFAULTS
) -> bytes:
    """The PDF, with the case and the result attached. The same arguments give the same bytes."""
    style = Style(options)
    title, pages = compose(case, result, heading, style)
    pdf = Pdf(title, heading.firm, options.language)
    for sheet in framed(pages, heading, style, title):
        pdf.add(pdf.painted(sheet))
    pdf.attach(attached(case, result))
    return pdf.finish()


def sketch(case: CaseData, options: Options = DEFAULTS) -> Drawing:
    """The structure with its supports and loads. It needs a case that parses, not one that can be solved."""
    parsed = parse(case)
    return report_of(parsed.kind).sketch(parsed, Style(options))


def figures(case: CaseData, result: ResultData, options: Options = DEFAULTS) -> list[Figure]:
    """The diagrams, buckled shapes and curves of a result."""
    parsed = parse(case)
    return report_of(parsed.kind).figures(parsed, restored(result), Style(options))


def restored(result: ResultData) -> Result:
    return result if isinstance(result, Result) else restore(result)


def compose(data: CaseData, solved: ResultData, heading: Heading, style: Style) -> Composed:
    case, result = parse(data), restored(solved)
    report, doc = report_of(case.kind), Document(style)
    chapters.write_basis(doc, case, result)
    doc.heading("Inputs")
    report.inputs(doc, case, result)
    chapters.write_defaults(doc, result.defaults)
    chapters.write_combinations(doc, case, result)
    report.analysis(doc, case, result)
    write_checks(doc, result)
    chapters.write_notes(doc, case)
    chapters.write_record(doc, case, result, heading)
    first = first_sheet(case, result, report, heading, doc)
    first[0].bookmark = (0, style.t("Verdict"))
    return Composed(title_of(case, style), _with_contents(first, doc))


def _with_contents(first: list[Strip], doc: Document) -> list[list[Placed]]:
    """The contents start the second sheet. Their lines are written once the chapters have their sheets."""
    chapters = [strip for strip in doc.strips if strip.bookmark and strip.bookmark[0] == 0 and doc.full]
    lines = [Strip(12.5) for _ in chapters]
    title = Strip(19)
    title.lines(0, 0, [doc.style.t("Contents")], 11.5, bold=True, colour=BLUE)
    rest = [title, *lines, *doc.strips] if lines else doc.strips
    rest[0].new_sheet = True
    pages = paginate([*first, *rest], text_height(doc.style))
    sheet_of = {id(placed.strip): index for index, page in enumerate(pages) for placed in page}
    for line, chapter in zip(lines, chapters, strict=True):
        assert chapter.bookmark
        number, _, name = chapter.bookmark[1].partition(" ")
        contents_line(line, number, name, sheet_of[id(chapter)])
    return pages


def contents_line(line: Strip, number: str, name: str, sheet: int) -> None:
    """Fills a strip with a line of contents that leads to the sheet of this index."""
    name = shortened(name, WIDTH - 70, BODY)[0]
    line.link = sheet
    line.text(0, -BODY, number, size=BODY)
    line.text(26, -BODY, name, size=BODY)
    line.line([(30 + width_of(name, BODY), -BODY), (WIDTH - 26, -BODY)], GREY, 0.4, DOTTED)
    line.text(WIDTH, -BODY, str(sheet + 1), "end", BODY)
