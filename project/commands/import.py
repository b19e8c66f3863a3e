"""Store a project from a ZIP file that 'traglast export' wrote: all of it, or nothing.

Members and authors are matched by username, so create their accounts first.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from project.bootstrap import start_django
from project.commands import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument("--number", help="a new number for the project, if its own is taken")


def run(arguments: Namespace) -> int:
    start_django()
    from analyses.accounts.people import COMMAND_LINE
    from analyses.api.problems import Conflict, TooLarge
    from analyses.transfer.importing import import_project
    from project.first_start import publish_certificates

    try:
        with arguments.file.open("rb") as file:
            project = import_project(COMMAND_LINE, file, arguments.number)
    except OSError as error:
        raise CommandError(f"{arguments.file} cannot be read: {error.strerror}") from None
    except (Conflict, TooLarge) as error:
        raise CommandError(str(error)) from None
    publish_certificates()
    print(f"Imported {project}. Cases: {project.cases.count()}.")
    if strangers := project.events.latest("id").details["members_without_account"]:
        print(f"These members have no account here, and so no role: {', '.join(strangers)}")
    return 0
