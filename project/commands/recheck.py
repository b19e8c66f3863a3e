"""Solve the stored revisions again with this release, and list every result that has moved.

Nothing stored changes. Exit code 0: nothing has moved. 1: something has, or can no longer be solved.
"""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from project.bootstrap import project_numbered, start_django
from project.commands import FAILED, PASSED, CommandError

SHOWN = 6


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--project", metavar="NUMBER", help="only this project")
    parser.add_argument("--approved", action="store_true", help="only revisions that were ever approved")
    parser.add_argument("--tolerance", type=float, help="the relative change that counts as a move (default: 1e-6)")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")


def run(arguments: Namespace) -> int:
    start_django()
    from analyses.cases.changes import TOLERANCE
    from analyses.recheck.services import results_to_recheck, stored
    from analyses.recheck.solving import report

    tolerance = TOLERANCE if arguments.tolerance is None else arguments.tolerance
    if not 0 <= tolerance <= 0.5:
        raise CommandError("--tolerance lies between 0 and 0.5; 0.01 is one per cent.")
    ids = results_to_recheck(project_numbered(arguments.project) if arguments.project else None, arguments.approved)
    found = report(stored(ids), len(ids), tolerance)
    if arguments.json:
        print(json.dumps(found, indent=2))
    else:
        for finding in found["moved"]:
            _print(finding)
        print(f"Solved again with {found['version']}: {found['checked']}. Moved: {len(found['moved'])}.")
    return FAILED if found["moved"] else PASSED


def _print(finding: dict[str, Any]) -> None:
    name = "  ".join(filter(None, (finding["project"], finding["mark"], finding["title"][:80])))
    print("".join(letter if letter.isprintable() else " " for letter in name))
    print(f"  case {finding['case']}, revision {finding['revision']}, {finding['status']}, by {finding['version']}")
    if finding["error"]:
        print(f"  can no longer be solved: {finding['error']}")
    for change in finding["changes"][:SHOWN]:
        print(f"  {change['pointer'][1:]}: {_shown(change['before'])} -> {_shown(change['after'])}")
    if finding["count"] > SHOWN:
        print(f"  and {finding['count'] - SHOWN} more")
    print()


def _shown(value: Any) -> str:
    return f"{value:.7g}" if isinstance(value, float) else "none" if value is None else str(value)
