"""Send case files to a server, wait for them, and save their results and certificates.

The exit code is that of 'traglast solve' for the worst case: invalid, then fail, then unchecked.
"""

import json
import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from project import terminal
from project.client import Client
from project.commands import FAILED, INVALID, PASSED, UNCHECKED, CommandError, exit_code, read_bytes, write_file
from traglast import CaseError
from traglast.case import limits
from traglast.case.reading import decode, read_case

_WORST_LAST = (PASSED, UNCHECKED, FAILED, INVALID)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--server", required=True, metavar="URL")
    parser.add_argument("--project", required=True, metavar="NUMBER")
    parser.add_argument("--token", help="by default TRAGLAST_TOKEN, which other users of this machine cannot see")
    parser.add_argument("--output", type=Path, default=Path(), metavar="FOLDER", help="default: the current one")
    parser.add_argument("--no-pdf", action="store_true", help="save no certificates")


def run(arguments: Namespace) -> int:
    if not (token := arguments.token or os.environ.get("TRAGLAST_TOKEN")):
        raise CommandError("Set TRAGLAST_TOKEN to an API token, or pass --token.")
    cases = [_text(path) for path in arguments.files]
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CommandError(f"{arguments.output} cannot be made: {error.strerror}") from None
    client = Client(arguments.server, token)
    batch = client.json(f"projects/{_project_id(client, arguments.project)}/batches/", {"cases": cases})
    with terminal.ProgressBar() as bar:
        while batch["status"] != "finished":
            bar(batch["progress"], f"{batch['counts']['queued']} waiting, {batch['counts']['running']} running")
            batch = client.json(f"batches/{batch['id']}/", wait=1)
    items = client.json(f"batches/{batch['id']}/results.json")
    codes = [
        _save(client, item, path, arguments.output / stem, not arguments.no_pdf)
        for item, path, stem in zip(items, arguments.files, _stems(arguments.files), strict=True)
    ]
    return max(codes, key=_WORST_LAST.index)


def _text(path: Path) -> str:
    content = read_bytes(path, limits.CASE_BYTES)
    try:
        read_case(content)
    except CaseError as error:
        raise CommandError(f"{path}: {error}\nNothing was sent.") from None
    return decode(content)


def _project_id(client: Client, number: str) -> str:
    for project in client.json(f"projects/?{urlencode({'number': number})}")["results"]:
        if project["number"].casefold() == number.strip().casefold():
            return str(project["id"])
    raise CommandError(f"The server has no project {number!r} that you may see.")


def _stems(paths: list[Path]) -> list[str]:
    """Files of one name from different folders get different names for what is saved."""
    taken: dict[str, str] = {}
    for path in paths:
        stem, count = path.stem, 1
        while stem.casefold() in taken:
            stem = f"{path.stem}-{(count := count + 1)}"
        taken[stem.casefold()] = stem
    return list(taken.values())


def _save(client: Client, item: dict[str, Any], path: Path, stem: Path, with_pdf: bool) -> int:
    if item["status"] != "succeeded":
        print(f"{path}: {terminal.printable(item['error']['detail'] if item['error'] else item['status'])}")
        return INVALID
    result = client.json(f"jobs/{item['job']}/")["result"]
    write_file(Path(f"{stem}.result.json"), json.dumps(result).encode())
    if with_pdf:
        write_file(Path(f"{stem}.pdf"), client.file(f"jobs/{item['job']}/certificate.pdf"))
    print(f"{path}: {terminal.verdict_line(result)}")
    return exit_code(result["verdict"], result["checks_requested"])
