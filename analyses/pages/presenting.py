"""A result in the words and drawings of its certificate. Nothing is calculated here."""

import json
from typing import Any

from django.http import HttpRequest

import reports
from analyses.jobs.models import Job
from analyses.pages.tabulating import Tables
from reports.checks import by_urgency, place_of
from reports.first_sheet import finding_of, unchecked_of, unconfirmed_of, warnings_of
from reports.formula import sides
from reports.kinds import report_of
from reports.style import Style
from reports.typeset import equation
from traglast.case.common import Case
from traglast.kinds import parse, restore
from traglast.result import Check, Result, Step

FIRST_CHECKS = 12
_TYPE_SIZE, _LINE_WIDTH = 10.5, 480.0


def style_of(request: HttpRequest) -> Style:
    return Style(reports.Options(units="US" if request.GET.get("units") == "US" else "metric"))


def structure(document: str, style: Style) -> dict[str, Any]:
    case = parse(json.loads(document))
    report = report_of(case.kind)
    return {
        "title": case.title,
        "notes": case.notes.strip(),
        "description": report.describe(case, style),
        "sketch": report.sketch(case, style),
    }


def presented(job: Job, style: Style) -> dict[str, Any]:
    """The context of `result/verdict.html`, `result/body.html` and `result/remarks.html`."""
    case, result = _read(job)
    places = {id(check): index for index, check in enumerate(result.checks)}
    checks = [_check(check, style) | {"index": places[id(check)]} for check in by_urgency(result.checks)]
    governing = result.governing_check
    cautions = {
        "Checks that could not be made": unchecked_of(result, style),
        "Warnings": warnings_of(result, style),
        "Rules that no source at hand confirmed": unconfirmed_of(result, style),
    }
    return {
        "job": job,
        "result": result,
        "finding": finding_of(result, style),
        "governing": governing and _check(governing, style),
        "checks": checks[:FIRST_CHECKS],
        "more_checks": checks[FIRST_CHECKS:],
        "cautions": {title: items for title, items in cautions.items() if items},
        "assumptions": [style.message(text) for text in result.assumptions],
        "out_of_scope": [style.message(text) for text in result.out_of_scope],
        **_diagrams(job, case, result, style),
    }


def diagrams(job: Job, style: Style) -> dict[str, Any]:
    """The context of `result/diagrams.html`: what belongs to one combination."""
    return _diagrams(job, *_read(job), style)


def working(check: Check, style: Style) -> dict[str, Any]:
    steps = [
        {
            "note": style.message(step.note or ("Utilisation" if step.symbol == "u" else "")),
            "clause": step.clause,
            "drawing": _typeset(step, style),
            "mathml": reports.mathml(step, style.options),
        }
        for step in check.steps
    ]
    unconfirmed = [style.message(rule) for rule in check.unconfirmed]
    return {"steps": steps, "reason": style.message(check.reason), "unconfirmed": unconfirmed}


def tables(job: Job, style: Style) -> list[dict[str, Any]]:
    (case, result), found = _read(job), Tables(style)
    report_of(case.kind).analysis(found, case, result)
    return found.tables


def _typeset(step: Step, style: Style) -> reports.Drawing:
    """A browser without a font for mathematics draws MathML's root sign over the numerator alone."""
    drawing, y = reports.Drawing(0), 0.0
    for indent, line in equation(sides(step, style), _TYPE_SIZE, _LINE_WIDTH):
        drawing.add(line.shapes, indent, y - line.up)
        y -= line.up + line.down + _TYPE_SIZE / 2
    return drawing


def _read(job: Job) -> tuple[Case, Result]:
    return parse(json.loads(job.document)), restore(json.loads(job.result))


def _diagrams(job: Job, case: Case, result: Result, style: Style) -> dict[str, Any]:
    report = report_of(case.kind)
    facts = report.key_results(case, result, style)
    return {
        "view": job,
        "shown": result.combination,
        "facts": [(style.t(name), value) for name, value in facts if value],
        "figures": report.figures(case, result, style),
    }


def _check(check: Check, style: Style) -> dict[str, Any]:
    return {
        "title": style.message(check.title),
        "where": style.join([check.clause, place_of(check, style)], " · "),
        "status": check.status,
        "utilisation": check.utilisation,
    }
