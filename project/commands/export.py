"""Write a project's cases, results, history and signed certificates into one ZIP file."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from project.bootstrap import project_numbered, start_django
from project.commands import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("project", help="its number")
    parser.add_argument("file", type=Path, help="the ZIP file to write")


def run(arguments: Namespace) -> int:
    start_django()
    from analyses.accounts.people import COMMAND_LINE
    from analyses.transfer.exporting import export_project

    project, path = project_numbered(arguments.project), arguments.file
    # An earlier export of this name is replaced only by a complete one.
    partial = path.parent / f"{path.name}.partial"
    try:
        file = partial.open("wb")
        try:
            with file:
                export_project(COMMAND_LINE, project, file)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}") from None
    print(f"Exported {project} to {path}. Cases: {project.cases.count()}.")
    return 0
