"""The chapter of checks: a table of all of them, then each as a hand calculation."""

from collections.abc import Sequence

from reports.document import Document
from reports.drawing import AMBER, GREEN, RED, TINT, WIDTH, Box
from reports.lettering import clean
from reports.strips import BODY, Strip
from reports.style import Said, Style
from reports.tables import Column
from traglast.result import Check, Result

VERDICTS = {"pass": "PASS", "fail": "FAIL", "unchecked": "NOT CHECKED"}
COLOURS = {"pass": GREEN, "fail": RED, "unchecked": AMBER}
# Beyond this many checks, only the most critical of each sort is worked; the attached result has them all.
MOST_WORKED = 30


def by_urgency(checks: Sequence[Check]) -> list[Check]:
    order = ("fail", "unchecked", "pass")
    return sorted(checks, key=lambda check: (order.index(check.status), -(check.utilisation or 0.0)))


def place_of(check: Check, style: Style) -> Said:
    member = style.t("member {}", clean(check.member)) if check.member else ""
    at = "" if check.at is None else style.t("at {}", style.quantity(check.at, "m"))
    combination = style.t("combination {}", clean(check.combination)) if check.combination else ""
    return style.join([member, at, combination])


def check_table(doc: Document, checks: Sequence[Check]) -> None:
    style = doc.style
    columns = [Column("Check"), Column("Clause"), Column("Member"), Column("At", "m"), Column("Combination")]
    columns += [Column("Utilisation", right=True), Column("Result")]
    rows = [
        (
            style.message(check.title),
            style.clause(check.clause),
            check.member,
            check.at,
            check.combination,
            style.utilisation(check.utilisation),
            style.t(VERDICTS[check.status]),
        )
        for check in checks
    ]
    doc.table(columns, rows, bold={index for index, check in enumerate(checks) if check.status != "pass"})


def write_checks(doc: Document, result: Result) -> None:
    if not result.checks:
        return
    doc.heading("Checks")
    if len(result.checks) > 1:
        check_table(doc, result.checks if doc.full else by_urgency(result.checks)[:MOST_WORKED])
    worked = _worked(result, doc.full)
    if len(worked) < len(result.checks):
        text = "Worked below: {} of {} checks, the most critical. The attached result holds the working of all."
        doc.remark(doc.style.t(text, len(worked), len(result.checks)))
    for check in worked:
        _write_check(doc, check)


def _worked(result: Result, full: bool) -> Sequence[Check]:
    if not full:
        return [result.governing_check or result.checks[0]]
    if len(result.checks) <= MOST_WORKED:
        return result.checks
    worst: dict[tuple[str, bool], Check] = {}
    for check in by_urgency(result.checks):
        worst.setdefault((check.title, check.status == "unchecked"), check)
    return list(worst.values())[:MOST_WORKED]


def _write_check(doc: Document, check: Check) -> None:
    style = doc.style
    doc.subheading(style.message(check.title))
    if where := style.join([style.clause(check.clause), place_of(check, style)], " · "):
        doc.remark(where)
        doc.strips[-1].keep = True
    doc.steps(check.steps)
    if check.reason:
        doc.paragraph(style.message(check.reason))
    for rule in check.unconfirmed:
        doc.paragraph(style.t("Not confirmed against a source: {}", style.message(rule)))
    doc.strips[-1].keep = True
    doc.strips.append(_outcome(check, style))


def _outcome(check: Check, style: Style) -> Strip:
    strip, colour = Strip(17, 4), COLOURS[check.status]
    strip.rectangle(Box(0, -17, WIDTH, 0), TINT, None)
    strip.rectangle(Box(0, -17, 2.5, 0), colour, None)
    if check.utilisation is not None and check.status != "unchecked":
        limit = f"{style.utilisation(check.utilisation)} {'≤' if check.utilisation <= 1 else '>'} 1"
        strip.text(9, -11.6, style.t("Utilisation {}", limit), size=BODY, bold=True)
    strip.text(WIDTH - 8, -11.6, style.t(VERDICTS[check.status]), "end", BODY, bold=True, colour=colour)
    return strip
