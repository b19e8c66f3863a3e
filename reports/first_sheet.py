"""The first sheet answers the question: what it is, the verdict, what governs, and what to beware of."""

from collections.abc import Sequence
from itertools import groupby

from reports.checks import COLOURS, VERDICTS, by_urgency, check_table, place_of
from reports.document import Document
from reports.drawing import AMBER, GREY, INK, TINT, WIDTH, Box, Drawing
from reports.kinds import Report
from reports.lettering import clean, shortened, wrap
from reports.options import Heading
from reports.sheets import text_height
from reports.strips import BODY, LEADING, SMALL, Strip, height_of
from reports.style import Said, Style, verbatim
from traglast.case.common import Case
from traglast.result import Result

_QR = 66.0
_LONGEST_URL = 300
_MAIN_FIGURES = ("moment", "buckled_shape")
_PLASTIC_FIGURES = ("mechanism", "collapse_moment")
# Tried in turn until the sheet holds it all: rows of checks, items of each list, and the height of the sketch.
_ROOM = ((12, 12, 250), (6, 8, 220), (3, 6, 190), (0, 5, 170), (0, 3, 150), (0, 2, 120), (0, 1, 90))


def title_of(case: Case, style: Style) -> Said:
    return verbatim(case.title) if case.title.strip() else style.t("Untitled case")


def first_sheet(case: Case, result: Result, report: Report, heading: Heading, body: Document) -> list[Strip]:
    """`body` is the rest of the certificate, whose main figures fill the room that is left."""
    style = body.style
    top = [_title(case, report, heading, style), _verdict(result, style)]
    sketch, key_results = report.sketch(case, style), report.key_results(case, result, style)
    if result.combination:
        key_results = [
            ("Results for the combination", shortened(style.combination(result.combination), 300, BODY)[0]),
            *key_results,
        ]
    lists = [
        ("Warnings", AMBER, warnings_of(result, style)),
        ("Checks that could not be made", AMBER, unchecked_of(result, style)),
        ("Rules that no source at hand confirmed", AMBER, unconfirmed_of(result, style)),
        ("Not checked: outside the scope of this calculation", INK, outside_of(case, result, style)),
    ]
    for rows, items, tallest in _ROOM:
        page = Document(style)
        page.strips += top
        page.drawing(sketch, tallest)
        page.label("Key results")
        page.facts(key_results)
        if rows and len(result.checks) > 1:
            check_table(page, by_urgency(result.checks)[:rows], result)
            if len(result.checks) > rows:
                page.remark(style.t("The {} most critical of {} checks.", rows, len(result.checks)))
        for title, colour, entries in lists:
            _short_list(page, title, colour, entries, items)
        if heading.approval_reason:
            _short_list(page, "Reason given for the approval", INK, [verbatim(heading.approval_reason)], 1)
        if height_of(page.strips) <= text_height(style):
            break
    # Beside a collapse factor, the elastic moments would mislead.
    main = _PLASTIC_FIGURES if any(figure.id in _PLASTIC_FIGURES for figure in body.figures) else _MAIN_FIGURES
    for figure in (figure for figure in body.figures if figure.id in main):
        room = text_height(style) - height_of(page.strips) - 40
        if room >= 0.85 * figure.drawing.box.height:
            page.drawing(figure.drawing, room)
            page.remark(figure.caption)
    return page.strips


def warnings_of(result: Result, style: Style) -> list[Said]:
    """A warning that is given for several fields stands once, with those fields."""
    fields: dict[str, list[str]] = {}
    for warning in result.warnings:
        fields.setdefault(warning.message, []).extend([warning.pointer] if warning.pointer else [])
    return [
        style.join([style.message(message), f"[{style.fields(pointers)}]" if pointers else ""], " ")
        for message, pointers in fields.items()
    ]


def unchecked_of(result: Result, style: Style) -> list[Said]:
    found = (check for check in result.checks if check.status == "unchecked")
    return list(dict.fromkeys(style.join([style.message(c.title), style.message(c.reason)], ": ") for c in found))


def unconfirmed_of(result: Result, style: Style) -> list[Said]:
    return [style.message(rule) for rule in dict.fromkeys(r for check in result.checks for r in check.unconfirmed)]


def outside_of(case: Case, result: Result, style: Style) -> list[Said]:
    """What the case did not ask for comes first, since a reader may take it for granted."""
    unasked = []
    if case.design is None:
        unasked.append(style.t("Resistance to a design code: the case names none."))
    if case.design is None and not any("shear" in check.id for check in result.checks):
        unasked.append(style.t("Shear, and local buckling of the section."))
    if case.deflection_limit is None and not any("deflection" in check.id for check in result.checks):
        unasked.append(style.t("Deflection: the case sets no limit."))
    return [*unasked, *map(style.message, result.out_of_scope)]


def _short_list(page: Document, title: str, colour: str, entries: Sequence[str], most: int) -> None:
    if not entries:
        return
    page.label(title, colour)
    page.bullets((Said(" ".join(shortened(entry, WIDTH - 11, 8.2, lines=3))) for entry in entries[:most]), 8.2)
    if len(entries) > most:
        page.remark(page.style.t("And {} more: see chapter 1.", len(entries) - most))


def _title(case: Case, report: Report, heading: Heading, style: Style) -> Strip:
    coded = 0 < len(heading.status_url) <= _LONGEST_URL
    width = WIDTH - (_QR + 24 if coded else 0)
    strip = Strip(0)
    state = style.t("Draft, not approved") if heading.draft else ""
    y = strip.lines(0, 0, [style.join([style.t("Calculation certificate"), state], " · ")], BODY, colour=GREY)
    title = title_of(case, style)
    size = 17 if len(wrap(title[:200], width, 17, bold=True)) == 1 else 12.5
    y = strip.lines(0, y, shortened(title, width, size, bold=True, lines=2), size, bold=True)
    y = strip.lines(0, y - 1, shortened(report.describe(case, style), width, BODY, lines=3))
    strip.height = -y
    if coded:
        strip.add(qr_code(clean(heading.status_url)).shapes, WIDTH - _QR, 0, _QR)
        strip.text(WIDTH, -_QR - 11, style.t("Is this revision current?"), "end", 6, colour=GREY)
        strip.height = max(strip.height, _QR + 12)
    return strip


def qr_code(text: str) -> Drawing:
    """A unit square below and to the right of the origin."""
    from reportlab.graphics.barcode import qrencoder  # Its package takes as long to load as a certificate to write.

    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(text)
    # Any of the eight masks is valid, and rating them all would take longer than the rest of the certificate.
    code.version = code.calculate_version()
    code.makeImpl(False, 2)
    drawing, step = Drawing(0), 1 / code.getModuleCount()
    for row, modules in enumerate(code.modules):
        column = 0
        for dark, run in groupby(modules):
            end = column + len(list(run))
            if dark:
                drawing.rectangle(Box(column * step, -(row + 1.03) * step, end * step, -row * step), "#000000", None)
            column = end
    return drawing


def _verdict(result: Result, style: Style) -> Strip:
    colour, governing = COLOURS[result.verdict], result.governing_check
    left, width = 138.0, WIDTH - 138 - 92
    lines = [(line, BODY, True) for line in shortened(finding_of(result, style), width, BODY, bold=True, lines=3)]
    if governing:
        name = style.t("Governing: {}", style.message(governing.title))
        lines += [(line, BODY, False) for line in shortened(name, width, BODY, lines=2)]
        where = style.join([style.clause(governing.clause), place_of(governing, style)], " · ")
        lines += [(line, SMALL, False) for line in shortened(where, width, SMALL, lines=2) if line]
    text_height = sum(size * LEADING for _, size, _ in lines)
    strip = Strip(max(50, text_height + 14), 9)
    middle = -strip.height / 2
    strip.rectangle(Box(0, -strip.height, WIDTH, 0), TINT, colour, 1.0)
    strip.rectangle(Box(0, -strip.height, left - 12, 0), colour, colour, 1.0)
    word = style.t(VERDICTS[result.verdict])
    size = 20 if result.verdict != "unchecked" and len(word) < 8 else 12.5
    strip.text((left - 12) / 2, middle - 0.36 * size, word, "middle", size, bold=True, colour="#ffffff")
    y = middle + text_height / 2
    for line, size, bold in lines:
        y = strip.lines(left, y, [line], size, bold)
    if governing and governing.utilisation is not None:
        # Where a check is missing, the figure must not pass for that of the whole member.
        label = "Utilisation so far" if result.verdict == "unchecked" else "Utilisation"
        figure = style.utilisation(governing.utilisation)
        strip.text(WIDTH - 10, middle + 8, style.t(label), "end", 7, colour=GREY)
        strip.text(WIDTH - 10, middle - 11, figure, "end", min(18, 115 / len(figure)), bold=True, colour=colour)
    return strip


def finding_of(result: Result, style: Style) -> Said:
    count = len(result.checks)
    if result.verdict == "pass":
        return style.t("The check holds.") if count == 1 else style.t("All {} checks hold.", count)
    if result.verdict == "fail":
        failed = sum(check.status == "fail" for check in result.checks)
        return style.t("The check fails.") if count == 1 else style.t("Failed checks: {} of {}.", failed, count)
    if not result.checks_requested:
        return style.t("No check was asked for. This is an analysis, and no proof of safety.")
    return style.t("A check that applies could not be made. Safety is not shown.")
