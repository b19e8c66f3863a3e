"""Read a table of profiles (CSV, TSV or XLSX), or import it into one of the firm's catalogs.

`read` stores nothing. `import` stores all rows or none. Notes on what was inferred go to standard error.
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any, get_args

from project.bootstrap import start_django
from project.commands import PASSED, CommandError
from traglast.case.sections import Fabrication
from traglast.sections import importer
from traglast.sections.section import CONSTANTS, DIMENSIONS

_SHOWN = ("h", "b", "tw", "tf", "r", "A", "Iy", "Iz", "It", "Iw", "Wel_y", "Wpl_y", "mass")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, dest="action")
    read = actions.add_parser("read", help="show what a table holds, without storing it")
    read.add_argument("--json", action="store_true", help="print the profiles as JSON, keys and units as in a case")
    store = actions.add_parser("import", help="store a table's profiles in a catalog")
    store.add_argument("--catalog", "--name", metavar="NAME", help="the catalog; by default the file's name")
    store.add_argument("--replace", action="store_true", help="also remove the catalog's other profiles")
    store.add_argument("--dry-run", action="store_true", help="say what would change, and store nothing")
    for action in (read, store):
        action.add_argument("file", type=Path, metavar="FILE")
        action.add_argument(
            "--map", action="append", default=[], metavar="KEY=COLUMN[:UNIT]",
            help=f"a column by its header or number, or '-' for none. Keys: {', '.join(importer.KEYS)}",
        )  # fmt: skip
        action.add_argument("--shape", choices=importer.SHAPES, help="of all rows")
        action.add_argument("--fabrication", choices=get_args(Fabrication), help="of all rows")
        action.add_argument("--sheet", default="", help="only this sheet of a workbook")
        action.add_argument("--encoding", default="", help="of a text file, such as cp1250")


def run(arguments: argparse.Namespace) -> int:
    try:
        with arguments.file.open("rb") as file:
            content = file.read(importer.MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{arguments.file} cannot be read: {error.strerror}") from None
    options = importer.Options(
        importer.mapping_of(arguments.map), arguments.shape, arguments.fabrication, arguments.sheet, arguments.encoding
    )
    if arguments.action == "import":
        return _store(content, options, arguments)
    profiles = _accepted(importer.read_table(content, options))
    print(json.dumps(profiles, indent=2) if arguments.json else _listing(profiles))
    return PASSED


def _accepted(reading: importer.Reading) -> list[dict[str, Any]]:
    if reading.problems:
        lines = [problem.message for problem in reading.problems]
        if any(problem.pointer.startswith("/mapping") for problem in reading.problems):
            lines.append("A column is mapped with --map KEY=COLUMN[:UNIT].")
        raise CommandError("\n".join(lines))
    for note in reading.notes:
        print(f"Note: {note}", file=sys.stderr)
    return reading.profiles


def _store(content: bytes, options: importer.Options, arguments: argparse.Namespace) -> int:
    start_django()
    from analyses.accounts.people import COMMAND_LINE
    from profiles import importing

    preview = importing.preview(content, arguments.catalog or arguments.file.stem, options, arguments.replace)
    _accepted(preview.reading)
    if not arguments.dry_run:
        importing.store(COMMAND_LINE, preview, arguments.file.name)
    print(
        f"Catalog '{preview.catalog}': {importing.counts(preview)}."
        + (" Nothing was stored." if arguments.dry_run else "")
    )
    return PASSED


def _listing(profiles: list[dict[str, Any]]) -> str:
    """A star marks what was computed."""
    lines = [["name", "shape", *_SHOWN], ["", "", *((DIMENSIONS | CONSTANTS)[key] for key in _SHOWN)]]
    for p in profiles:
        stars = {key: "*" for key, source in p["sources"].items() if source == "computed"}
        figures = (f"{float(f'{p[key]:.5g}'):.12g}{stars.get(key, '')}" if key in p else "-" for key in _SHOWN)
        lines.append([p["name"], p.get("shape", "-"), *figures])
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    padded = ("  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]) for line in lines)
    return "\n".join(padded) + f"\n\n{len(profiles)} profiles; * computed from the dimensions"
