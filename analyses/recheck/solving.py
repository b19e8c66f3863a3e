"""The part of a re-check that needs no database, and so can run in a solver process."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import traglast
from analyses.cases.changes import moved
from analyses.jobs.work import Outcome
from traglast import progress

MOST_CHANGES = 50


class Stored(NamedTuple):
    """`label` says which revision this is; `document` and `result` are JSON."""

    label: dict[str, Any]
    document: str
    result: str


def finding(stored: Stored, tolerance: float) -> dict[str, Any] | None:
    """None if today's solver gives what is stored."""
    before = json.loads(stored.result)
    try:
        after = traglast.solve(json.loads(stored.document)).to_dict()
    except Exception as error:  # One case that crashes the solver must not hide the thousands after it.
        cause = str(error) if isinstance(error, traglast.CaseError) else f"the solver crashed: {error!r}"
        return stored.label | {"error": cause, "count": 0, "changes": []}
    if not (changes := moved(before, after, tolerance, additions=False)):
        return None
    listed = [change._asdict() for change in changes[:MOST_CHANGES]]
    return stored.label | {"error": None, "count": len(changes), "changes": listed}


def report(results: Iterable[Stored], count: int, tolerance: float) -> dict[str, Any]:
    """`count` is how many results there are, for the progress."""
    findings: list[dict[str, Any]] = []
    checked = 0
    for stored in results:
        with progress.part(checked, max(count, checked + 1)):
            progress.report(0, "re-check")
            findings += filter(None, [finding(stored, tolerance)])
        checked += 1
    return {"version": traglast.__version__, "tolerance": tolerance, "checked": checked, "moved": findings}


def recheck(results: Sequence[Stored], tolerance: float) -> Outcome:
    return Outcome(json.dumps(report(results, len(results), tolerance)))
