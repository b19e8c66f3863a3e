"""Solve a case file, or the case attached to a certificate.

Exit code 0: pass, or no check was asked for; 1: fail; 2: invalid or unsolvable; 3: a check could not be made.
"""

import hashlib
import json
import logging
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

import traglast
from project import terminal
from project.commands import CommandError, exit_code, read_bytes, write_file
from traglast import progress
from traglast.case import limits
from traglast.case.model import value_of
from traglast.case.reading import read_case

PDF_BYTES = 200_000_000


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, metavar="CASE", help="a YAML or JSON file, a certificate, or - for stdin")
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
    parser.add_argument("--pdf", type=Path, metavar="FILE", help="write the certificate")
    sheet = parser.add_argument_group("the certificate")
    sheet.add_argument("--summary", action="store_true", help="the short form")
    sheet.add_argument("--paper", default="A4", metavar="A4|Letter")
    sheet.add_argument("--units", default="metric", metavar="metric|US")
    sheet.add_argument("--language", default="en", metavar="en|de")
    for name in ("firm", "project", "mark"):
        sheet.add_argument(f"--{name}", default="", metavar="TEXT", help="for the heading of each sheet")


def run(arguments: Namespace) -> int:
    case = _read(arguments.case)
    with terminal.ProgressBar() as bar, progress.listening(bar):
        result = traglast.solve(case)
    if arguments.pdf:
        _write_certificate(case, result, arguments)
    data = result.to_dict()
    print(json.dumps(data) if arguments.json else terminal.summary(str(value_of(case, "title") or ""), data))
    return exit_code(result.verdict, result.checks_requested)


def _read(path: Path) -> dict[str, Any]:
    if str(path) == "-":
        return read_case(sys.stdin.buffer.read(limits.CASE_BYTES + 1))
    content = read_bytes(path, limits.CASE_BYTES)
    if not content.startswith(b"%PDF-"):
        return read_case(content)
    import reports

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    return reports.case_of(read_bytes(path, PDF_BYTES))


def _write_certificate(case: dict[str, Any], result: traglast.Result, arguments: Namespace) -> None:
    import reports

    if arguments.pdf.exists() and arguments.case.exists() and arguments.pdf.samefile(arguments.case):
        raise CommandError(f"--pdf would overwrite the input {arguments.case}: choose another name.")
    try:
        length = "summary" if arguments.summary else "full"
        options = reports.Options(length, arguments.paper, arguments.units, arguments.language)
    except ValueError as error:
        raise CommandError(str(error)) from None
    digest = hashlib.sha256(json.dumps(case, ensure_ascii=False, separators=(",", ":")).encode()).hexdigest()
    heading = reports.Heading(
        firm=arguments.firm, project_name=arguments.project, mark=arguments.mark, input_hash=digest
    )
    write_file(arguments.pdf, reports.certificate(case, result, heading, options))
