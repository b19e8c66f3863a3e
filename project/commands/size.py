"""Find the lightest profile of a family that passes a case's checks.

Exit code 0: a profile passes; 1: none does; 2: invalid or unsolvable; 3: none does, and a check could not be made.
"""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from project import terminal
from project.commands import FAILED, PASSED, UNCHECKED
from traglast import progress
from traglast.sizing import Sizing, size


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, metavar="CASE", help="a YAML or JSON file")
    parser.add_argument("--family", required=True, help="a built-in family, such as IPE, HEB, UB or W")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def run(arguments: Namespace) -> int:
    with terminal.ProgressBar() as bar, progress.listening(bar):
        sizing = size(arguments.case, arguments.family)
    print(json.dumps(sizing.to_dict()) if arguments.json else "\n".join(map(terminal.printable, _lines(sizing))))
    if sizing.lightest:
        return PASSED
    return UNCHECKED if any(row.verdict == "unchecked" for row in sizing.neighbours) else FAILED


def _lines(sizing: Sizing) -> Iterator[str]:
    width = max(len("Profile"), *(len(row.name) for row in sizing.neighbours))
    yield f"  {'Profile':<{width}}     kg/m  Verdict    Utilisation  Governing check"
    for row in sizing.neighbours:
        mark = ">" if row.name == sizing.lightest else " "
        utilisation = "" if row.utilisation is None else f"{row.utilisation:.3f}"
        check = row.check + (f" ({row.combination})" if row.combination else "")
        yield f"{mark} {row.name:<{width}}{row.mass:>9.1f}  {row.verdict:<11}{utilisation:>11}  {check}"
        if row.verdict == "unchecked" and row.reason:
            yield f"    {row.reason}"
    yield ""
    if sizing.lightest:
        yield f"Lightest profile that passes: {sizing.lightest}"
    else:
        yield f"None of the {sizing.profiles} profiles passes."
