"""Copy the whole archive to one new file. The service may keep running."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from project import backups
from project.bootstrap import connected
from project.commands import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")


def run(arguments: Namespace) -> int:
    with connected() as connection:
        if not connection.introspection.table_names():
            raise CommandError("The database is empty: check TRAGLAST_DATA_DIR and DATABASE_URL.")
        backups.back_up(connection.settings_dict, arguments.file)
    print(f"Wrote {arguments.file}.")
    return 0
