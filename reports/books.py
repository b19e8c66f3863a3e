"""A project's book: a cover, contents, the register and the chosen certificates in one PDF."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from reports.attachments import attached
from reports.certificates import CaseData, ResultData, compose, contents_line, restored
from reports.checks import VERDICTS
from reports.document import Document
from reports.drawing import BLUE, GREY, WIDTH, Box
from reports.lettering import clean, shortened
from reports.options import DEFAULTS, NO_HEADING, Heading, Options
from reports.pdf import Page, Pdf, Sheet
from reports.sheets import framed, text_height
from reports.strips import Placed, Strip, paginate
from reports.style import Style
from reports.tables import Cell, Column


class BookEntry(NamedTuple):
    """`status` is the revision's, as the register is to show it."""

    case: CaseData
    result: ResultData
    heading: Heading = NO_HEADING
    status: str = ""


class _Listed(NamedTuple):
    """What the contents and the register say of a certificate."""

    name: str
    verdict: str
    row: tuple[Cell, ...]
    sheets: int


def book(
    entries: Sequence[BookEntry],
    heading: Heading = NO_HEADING,
    options: Options = DEFAULTS,
    progress: Callable[[float], object] | None = None,
) -> bytes:
    """Each certificate keeps its own sheet numbers, and every case and result is attached.

    The cover is a draft if any certificate is. `progress` is called with the share that is done.
    """
    style, listed = Style(options), []
    pdf = Pdf(style.join([style.t("Calculation book"), _project(heading, style)], ": "), heading.firm, options.language)
    # A certificate is painted as soon as it is laid out, so that memory holds only one as shapes.
    painted: list[tuple[int, Page]] = []
    for index, entry in enumerate(entries):
        summary, sheets = _certificate(entry, index + 1, style)
        listed.append(summary)
        start = len(painted)
        painted += [(start, pdf.painted(sheet)) for sheet in sheets]
        pdf.attach(attached(entry.case, entry.result, f"{index + 1:03}-"))
        if progress:
            progress((index + 1) / (len(entries) + 1))
    heading = replace(heading, draft=any(entry.heading.draft for entry in entries))
    front = list(framed(_front(listed, heading, style), heading, style, style.t("Calculation book")))
    for start, page in painted:
        page.sheet.links = [(box, len(front) + start + target) for box, target in page.sheet.links]
    pages = [*map(pdf.painted, front), *(page for _, page in painted)]
    for number, page in enumerate(pages, 1):
        pdf.add(page, style.t("Page {} of {} of the book", number, len(pages)))
    return pdf.finish()


def _project(heading: Heading, style: Style) -> str:
    return clean(style.join([heading.project_number, heading.project_name], " · "))


def _certificate(entry: BookEntry, number: int, style: Style) -> tuple[_Listed, list[Sheet]]:
    result, heading = restored(entry.result), entry.heading
    title, pages = compose(entry.case, result, heading, style)
    name = " ".join(style.join([clean(heading.mark)[:60], title[:200]], " · ").split())
    sheets = list(framed(pages, heading, style, title, level=1))
    sheets[0].bookmarks.insert(0, (0, f"{number} {name}", sheets[0].size[1]))
    status = style.word(clean(entry.status) or ("draft" if heading.draft else "approved"))
    row = (str(number), clean(heading.mark), title[:200], clean(heading.revision), status)
    outcome = (style.utilisation(result.utilisation), style.t(VERDICTS[result.verdict]))
    return _Listed(name, result.verdict, row + outcome, len(sheets)), sheets


def _front(listed: Sequence[_Listed], heading: Heading, style: Style) -> list[list[Placed]]:
    """Page numbers depend on the length of the front matter, so it is laid out until they stand."""
    length = 2
    while True:
        starts = list(accumulate((entry.sheets for entry in listed), initial=length))
        pages = paginate([*_cover(listed, heading, style), *_lists(listed, starts, style)], text_height(style))
        if len(pages) <= length:
            return pages + [[] for _ in range(length - len(pages))]
        length = len(pages)


def _cover(listed: Sequence[_Listed], heading: Heading, style: Style) -> list[Strip]:
    top = Strip(250)
    top.bookmark = (0, style.t("Calculation book"))
    top.rectangle(Box(0, -103, 60, -100), BLUE, None)
    y = top.lines(0, -112, [style.t("Calculation book")], 28, bold=True, colour=BLUE)
    top.lines(0, y - 4, shortened(_project(heading, style), WIDTH, 15, lines=4), 15)
    cover = Document(style)
    cover.strips.append(top)
    named = {"Firm": heading.firm, "Client": heading.client, "Site": heading.site}
    cover.facts((name, clean(value)[:200].replace("\n", " ")) for name, value in named.items())
    counts = {verdict: sum(entry.verdict == verdict for entry in listed) for verdict in VERDICTS}
    verdicts = style.join(f"{count} × {style.t(VERDICTS[verdict])}" for verdict, count in counts.items() if count)
    cover.facts([("Certificates", str(len(listed))), ("Verdicts", verdicts)])
    cover.remark("The book holds copies. The signed original of an approved certificate is its own PDF.")
    seal = Strip(130, 50)
    for left, name in ((0.0, "Date and signature"), (WIDTH / 2 + 8, "Seal")):
        seal.rectangle(Box(left, -130, left + WIDTH / 2 - 8, 0), None, GREY, 0.5)
        seal.text(left + 6, -12, style.t(name), colour=GREY)
    return [*cover.strips, seal]


def _lists(listed: Sequence[_Listed], starts: Sequence[int], style: Style) -> Iterator[Strip]:
    yield _title(style.t("Contents"), new_sheet=True)
    for index, entry in enumerate(listed):
        line = Strip(13.5)
        contents_line(line, str(index + 1), entry.name, starts[index])
        yield line
    yield _title(style.t("Register"), new_sheet=len(listed) > 18)
    register = Document(style)
    columns = [Column(title) for title in ("No.", "Member mark", "Title", "Revision", "Status")]
    columns += [Column("Utilisation", right=True), Column("Result"), Column("Page", right=True)]
    rows = [(*entry.row, str(start + 1)) for entry, start in zip(listed, starts, strict=False)]
    register.table(columns, rows, bold={index for index, entry in enumerate(listed) if entry.verdict == "fail"})
    yield from register.strips


def _title(text: str, new_sheet: bool) -> Strip:
    strip = Strip(19, 20, keep=True)
    strip.lines(0, 0, [text], 11.5, bold=True, colour=BLUE)
    strip.bookmark, strip.new_sheet = (0, text), new_sheet
    return strip
