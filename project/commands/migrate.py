"""Create the database's tables, or bring those of an earlier release up to date."""

from argparse import ArgumentParser, Namespace

from project.bootstrap import start_django


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(arguments: Namespace) -> int:
    start_django(migrate=True)
    from project.first_start import publish_certificates

    publish_certificates()
    print("The database is up to date.")
    return 0
