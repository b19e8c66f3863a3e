"""Subcommands. Each module has `add_arguments(parser)` and `run(arguments) -> exit code`; its docstring is its help.

Django and ReportLab are imported inside `run`, by the commands that need them.
"""

from pathlib import Path

PASSED, FAILED, INVALID, UNCHECKED = 0, 1, 2, 3


class CommandError(Exception):
    """Ends the command with this message and exit code 2."""


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}") from None
