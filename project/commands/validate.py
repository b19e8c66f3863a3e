"""Run the benchmark cases on this installation, and write the verification manual.

Exit code 0 if every case holds, 1 if one misses.
"""

import datetime
from argparse import ArgumentParser, Namespace
from pathlib import Path

from project.commands import FAILED, PASSED, write_file
from traglast import verification


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--pdf", type=Path, default="verification-manual.pdf", metavar="FILE", help="default: %(default)s"
    )
    parser.add_argument("--firm", default="", metavar="TEXT", help="for the heading of each sheet")
    parser.add_argument("--paper", default="A4", type=str.capitalize, choices=["A4", "Letter"])


def run(arguments: Namespace) -> int:
    from reports.manual import manual

    trials = {}
    for group, title in verification.GROUPS.items():
        found = trials[group] = [verification.trial(entry) for entry in verification.entries(group)]
        print(f"{sum(trial.holds for trial in found):>3} of {len(found):>2} hold  {title}")
        for trial in found:
            if not trial.holds:
                print(f"    MISSED {trial.entry['id']} {trial.failure}")
    write_file(arguments.pdf, manual(trials, datetime.date.today(), arguments.firm, arguments.paper))
    print(f"Wrote {arguments.pdf}.")
    return PASSED if all(trial.holds for found in trials.values() for trial in found) else FAILED
