"""Fill an empty database from a file that 'traglast backup' wrote."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from project import backups
from project.bootstrap import connected
from project.commands import CommandError, read_bytes


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")


def run(arguments: Namespace) -> int:
    mark = read_bytes(arguments.file, 100)
    with connected() as connection:
        if connection.introspection.table_names():
            raise CommandError("The database is not empty. Restore into a new one, or a new TRAGLAST_DATA_DIR.")
        connection.close()
        backups.restore(connection.settings_dict, arguments.file, mark)
    print("The archive is restored.")
    return 0
