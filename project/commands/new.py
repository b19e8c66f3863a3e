"""Write a commented starter case, which solves as it stands."""

from argparse import ArgumentParser, Namespace
from importlib.resources import files
from pathlib import Path

from project.commands import CommandError, write_file
from traglast.kinds import MODULES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=list(MODULES), type=lambda word: word.lower().replace("-", "_"))
    parser.add_argument("file", type=Path, nargs="?", metavar="FILE", help="a new file; without it the case is printed")


def run(arguments: Namespace) -> int:
    starter = files("traglast.case") / "starters" / f"{arguments.kind}.yaml"
    if arguments.file is None:
        print(starter.read_text("utf-8"), end="")
    elif arguments.file.exists():
        raise CommandError(f"{arguments.file} exists already, and is left as it is.")
    else:
        write_file(arguments.file, starter.read_bytes())
        print(f"Wrote {arguments.file}. Next: traglast solve {arguments.file}")
    return 0
