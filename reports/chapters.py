"""The chapters that every kind of case shares: basis, defaults, combinations, notes and the document's record."""

from collections.abc import Sequence

from reports.checks import MOST_WORKED, VERDICTS, by_urgency
from reports.document import Document
from reports.first_sheet import outside_of, unchecked_of, unconfirmed_of, warnings_of
from reports.lettering import GREEK, clean, symbol
from reports.options import Heading
from reports.sheets import sign_offs
from reports.strips import height_of
from reports.style import EXACT, NBSP, Said, Style, verbatim
from reports.tables import Column
from traglast.case.common import Case
from traglast.result import CombinationSummary, Default, Result

# A summary lists so many combinations, and those that its checks name.
_MOST_COMBINATIONS = 8
# A record up to this height stays on one sheet.
_TALLEST_RECORD = 350
_IN_FULL = {
    "recommended": "none: the recommended values",
    "general": "general case, 6.3.2.2",
    "rolled": "rolled or equivalent welded sections, 6.3.2.3",
}


def write_basis(doc: Document, case: Case, result: Result) -> None:
    style = doc.style
    doc.heading("Basis of the calculation")
    doc.subheading("Scope and codes")
    doc.facts(_codes(case, result, style))
    lists = {
        "Assumptions": [style.message(text) for text in result.assumptions],
        "Warnings": warnings_of(result, style),
        "Checks that could not be made": unchecked_of(result, style),
        "Rules that no source at hand confirmed": unconfirmed_of(result, style),
        "Outside the scope": outside_of(case, result, style),
    }
    for title, items in lists.items():
        if items:
            doc.subheading(title)
            doc.bullets(items)


def _codes(case: Case, result: Result, style: Style) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = []
    if design := case.design:
        rows += [("Design code", design.code)]
        # The result knows the annex and the method also where the case leaves them to their defaults.
        used = {
            key: value for key in ("annex", "method") if (value := getattr(getattr(result, "design", None), key, None))
        }
        for key, value in (used | design.model_dump(exclude_none=True, exclude={"code"})).items():
            rows.append((Said(_name(key, style)), _value(_IN_FULL.get(value, value), style)))
    if isinstance(case.combinations, str):
        rows.append(("Load combinations", case.combinations))
    else:
        rows.append(("Load combinations", style.t("As listed in the case" if case.combinations else "None")))
    if case.serviceability:
        rows.append(("Combination for serviceability", style.word(case.serviceability)))
    if limit := case.deflection_limit:
        share = limit.divisor and f"{symbol('L')}/{style.number(limit.divisor, EXACT)}"
        rows.append(("Deflection limit", share or style.quantity(1e3 * (limit.length or 0.0), "mm", EXACT)))
    titles = dict.fromkeys(check.title for check in result.checks if check.status != "unchecked")
    rows.append(("Checks made", style.join(map(style.message, list(titles)[:40]), "; ") or style.t("None")))
    units = (style.unit(unit) for unit in ("m", "mm", "kN", "kNm", "N/mm2"))
    return [*rows, ("Units", style.join(units))]


def _name(key: str, style: Style) -> str:
    """A key of the case or the name of a default: a symbol, or words."""
    base = key.partition("_")[0]
    if key.isidentifier() and (base in GREEK or len(base) == 1):
        return symbol(key)
    words = style.word(key) if key.isidentifier() else style.message(key)
    return words[:1].upper() + words[1:]


def _value(value: object, style: Style, unit: str = "") -> str:
    if isinstance(value, bool):
        return style.t("yes" if value else "no")
    if isinstance(value, int | float):
        return style.quantity(value, unit, EXACT)
    return style.word(str(value)) if str(value).isidentifier() else style.message(str(value))


def write_defaults(doc: Document, defaults: Sequence[Default]) -> None:
    if not defaults:
        return
    style = doc.style
    doc.subheading("Defaults")
    doc.paragraph("The case leaves these values out, and the program chose them.", keep=True)
    fields: dict[tuple[str, float | str, str], list[str]] = {}
    for default in defaults:
        fields.setdefault((default.name, default.value, default.unit), []).append(default.pointer)
    rows = [(_name(n, style), _value(v, style, unit), style.fields(p)) for (n, v, unit), p in fields.items()]
    doc.table([Column("Quantity"), Column("Default"), Column("Field of the case")], rows)


def write_combinations(doc: Document, case: Case, result: Result) -> None:
    if not result.combinations:
        return
    style = doc.style
    doc.heading("Load combinations")
    _load_cases(doc, case)
    listed = list(result.combinations)
    if not doc.full:
        listed = sorted(listed, key=lambda c: (not c.governs, -(c.utilisation or 0)))
        named = {check.combination for check in by_urgency(result.checks)[:MOST_WORKED]}
        listed = [c for index, c in enumerate(listed) if index < _MOST_COMBINATIONS or c.name in named]
    columns = [Column("Combination"), Column("Limit state"), Column("Factors"), Column("$alpha_cr$")]
    columns += [Column("Utilisation", right=True), Column("Result")]
    governing = {index for index, combination in enumerate(listed) if combination.governs}
    spelt = not isinstance(case.combinations, str)
    doc.table(columns, [_combination(combination, style, spelt) for combination in listed], bold=governing)
    doc.remark("Each combination is solved by itself. The one in bold governs.")
    if any(combination.loaded_spans for combination in listed):
        doc.remark("Numbers in square brackets are the spans that carry the imposed loads. An overhang counts as one.")
    if len(listed) < len(result.combinations):
        doc.remark(style.t("The {} most critical of {} combinations.", len(listed), len(result.combinations)))
    if result.combination:
        text = "The diagrams and factors that follow belong to the combination {}."
        doc.paragraph(style.t(text, style.combination(result.combination)))


def _load_cases(doc: Document, case: Case) -> None:
    columns = [Column("Load case"), Column("Category"), Column("Group")]
    columns += [Column(f"$psi_{index}$", exact=True) for index in range(3)]
    cases = (case.load_cases or {}).items()
    doc.table(columns, ((name, doc.style.word(c.category), c.group, c.psi0, c.psi1, c.psi2) for name, c in cases))


def _combination(combination: CombinationSummary, style: Style, spelt: bool) -> tuple[str | float | None, ...]:
    """The factors are `spelt` out unless the name is made of them, as that of a standard's combination is."""
    idle = combination.verdict == "unchecked" and combination.utilisation is None
    terms = (f"{style.number(factor)}{NBSP}{name}" for name, factor in combination.factors.items() if factor)
    return (
        style.combination(combination.name),
        style.word(combination.limit_state),
        style.join(terms, " + ").replace("+ −", "− ") if spelt else None,
        combination.load_factor,
        style.utilisation(combination.utilisation),
        style.t("no check made" if idle else VERDICTS[combination.verdict]),
    )


def write_notes(doc: Document, case: Case) -> None:
    if case.notes.strip():
        doc.heading("Engineer's notes")
        doc.paragraph(verbatim(case.notes.strip()))


def write_record(doc: Document, case: Case, result: Result, heading: Heading) -> None:
    """Everything of the title block at full length, and how to prove the document."""
    style = doc.style
    start = len(doc.strips)
    doc.heading("Record of this document")
    rows = [
        ("Title", case.title),
        ("Firm", heading.firm),
        ("Project", style.join([heading.project_number, heading.project_name], " · ")),
        ("Client", heading.client),
        ("Site", heading.site),
        ("Member mark", heading.mark),
        ("Revision", heading.revision),
        *((role, style.join([who.name, style.date(who.date)])) for role, who in sign_offs(heading) if who),
        ("Reason given for the approval", heading.approval_reason),
        ("Solved with", f"Traglast {result.version}"),
        ("Hash of the input", heading.input_hash),
        ("Status of this revision", heading.status_url),
    ]
    doc.facts((name, clean(value)) for name, value in rows)
    doc.paragraph(
        "The case and its result are attached to this PDF. “traglast solve FILE.pdf” solves the case again, and "
        "“traglast verify FILE.pdf” shows whether a signed certificate has been changed."
    )
    doc.remark(
        "The program solves the model that is described here. Whether that model suits the structure is for the "
        "engineer to judge. Numbers are rounded for printing only."
    )
    if height_of(doc.strips[start:]) < _TALLEST_RECORD:
        for strip in doc.strips[start:-1]:
            strip.keep = True
