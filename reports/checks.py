"""The chapter of checks: a table of all of them, then each as a hand calculation."""

from collections.abc import Iterator, Sequence

from reports.document import Document
from reports.drawing import AMBER, GREEN, GREY, RED, TINT, WIDTH, Box
from reports.lettering import clean, shortened, symbol
from reports.strips import BODY, SMALL, Strip, height_of
from reports.style import Said, Style
from reports.tables import Column
from traglast.result import Check, Result

VERDICTS = {"pass": "PASS", "fail": "FAIL", "unchecked": "NOT CHECKED"}
COLOURS = {"pass": GREEN, "fail": RED, "unchecked": AMBER}
# Beyond this many checks, only the most critical of each sort is worked; the attached result has them all.
MOST_WORKED = 30
_MOST_LISTED = 200
_AISC_NAMES = {"d": "h", "I_x": "I_y", "I_y": "I_z", "J": "I_t", "C_w": "I_w", "S_x": "W_el_y", "Z_x": "W_pl_y"}


def by_urgency(checks: Sequence[Check]) -> list[Check]:
    order = ("fail", "unchecked", "pass")
    return sorted(checks, key=lambda check: (order.index(check.status), -(check.utilisation or 0.0)))


def place_of(check: Check, style: Style) -> Said:
    member = style.t("member {}", clean(check.member)) if check.member else ""
    at = "" if check.at is None else style.t("at {}", style.quantity(check.at, "m"))
    combination = style.t("combination {}", style.combination(check.combination)) if check.combination else ""
    return style.join([member, at, combination])


def check_table(doc: Document, checks: Sequence[Check], result: Result) -> None:
    style = doc.style
    short = len({style.combination(each.name, short=True) for each in result.combinations}) == len(result.combinations)
    columns = [Column("Check"), Column("Clause"), Column("Member"), Column("At", "m"), Column("Combination")]
    columns += [Column("Utilisation", right=True), Column("Result")]
    rows = [
        (
            style.message(check.title),
            style.clause(check.clause),
            check.member,
            check.at,
            style.combination(check.combination, short),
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
        check_table(doc, listed := _listed(result.checks, doc.full), result)
        if len(listed) < len(result.checks):
            doc.remark(doc.style.t("The {} most critical of {} checks.", len(listed), len(result.checks)))
    if any(check.clause.startswith("AISC") for check in result.checks):
        names = (f"{symbol(theirs)} = {symbol(ours)}" for theirs, ours in _AISC_NAMES.items())
        doc.remark(
            doc.style.t("AISC's names for the section's constants, and those of the inputs: {}.", "; ".join(names))
        )
    worked = _worked(result, doc.full)
    if len(worked) < len(result.checks):
        text = "Worked below: {} of {} checks, the most critical. The attached result holds the working of all."
        doc.remark(doc.style.t(text, len(worked), len(result.checks)))
    for check in _merged(worked):
        _write_check(doc, check)


def _listed(checks: Sequence[Check], full: bool) -> Sequence[Check]:
    """A full certificate lists every check that does not pass, however many there are."""
    if not full:
        return by_urgency(checks)[:MOST_WORKED]
    if len(checks) <= _MOST_LISTED:
        return checks
    return by_urgency(checks)[: max(_MOST_LISTED, sum(check.status != "pass" for check in checks))]


def _merged(checks: Sequence[Check]) -> Iterator[Check]:
    """Checks that have no working and differ only in their member stand once, with all those members."""
    alike: dict[object, list[Check]] = {}
    for index, check in enumerate(checks):
        key = index if check.steps or not check.member else check.model_dump_json(exclude={"member"})
        alike.setdefault(key, []).append(check)
    for first, *others in alike.values():
        members = ", ".join(str(check.member) for check in (first, *others))
        yield first.model_copy(update={"member": members}) if others else first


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
    start = len(doc.strips)
    doc.subheading(style.message(check.title))
    if where := style.join([style.clause(check.clause), place_of(check, style)], " · "):
        doc.remark(where)
        doc.strips[-1].keep = True
    doc.steps(check.steps)
    if check.reason:
        doc.paragraph(style.message(check.reason))
    for rule in check.unconfirmed:
        doc.paragraph(style.t("Not confirmed against a source: {}", style.message(rule)))
    doc.strips.append(_outcome(check, style))
    _hold_together(doc.strips[start:], style)


def _hold_together(strips: list[Strip], style: Style) -> None:
    """A short check stays on one sheet. A long one says at the top of the next sheet what is being continued."""
    assert strips[0].bookmark
    for strip in strips[:-1] if height_of(strips) < 220 else strips[-4:-1]:
        strip.keep = True
    continued = Strip(16)
    title = shortened(style.t("{}, continued", strips[0].bookmark[1]), WIDTH, SMALL)
    continued.lines(0, 0, title, SMALL, colour=GREY)
    for strip in strips[1:]:
        strip.repeat = continued


def _outcome(check: Check, style: Style) -> Strip:
    strip, colour = Strip(17, 4), COLOURS[check.status]
    strip.rectangle(Box(0, -17, WIDTH, 0), TINT, None)
    strip.rectangle(Box(0, -17, 2.5, 0), colour, None)
    if check.utilisation is not None and check.status != "unchecked":
        limit = f"{style.utilisation(check.utilisation)} {'≤' if check.utilisation <= 1 else '>'} 1"
        strip.text(9, -11.6, style.t("Utilisation {}", limit), size=BODY, bold=True)
    elif check.status != "unchecked":
        finding = "The condition is met" if check.status == "pass" else "The condition is not met"
        strip.text(9, -11.6, style.t(finding), size=BODY, bold=True)
    strip.text(WIDTH - 8, -11.6, style.t(VERDICTS[check.status]), "end", BODY, bold=True, colour=colour)
    return strip
