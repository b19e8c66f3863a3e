"""The part of a book job that runs in a solver process, where there is no Django."""

import json
from collections.abc import Sequence

import reports
from analyses.jobs.work import Outcome
from traglast import progress

# The case and the result as JSON, the heading, and the revision's status.
Chapter = tuple[str, str, reports.Heading, str]


def bind(chapters: Sequence[Chapter], heading: reports.Heading, options: reports.Options) -> Outcome:
    entries = [
        reports.BookEntry(json.loads(case), json.loads(result), sheet, status)
        for case, result, sheet, status in chapters
    ]
    pdf = reports.book(entries, heading, options, lambda share: progress.report(share, "certificates"))
    return Outcome(json.dumps({"certificates": len(entries), "bytes": len(pdf)}), file=pdf)
