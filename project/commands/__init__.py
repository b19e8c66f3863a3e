"""Subcommands. Each module has `add_arguments(parser)` and `run(arguments) -> exit code`; its docstring is its help.

Django and ReportLab are imported inside `run`, by the commands that need them.
"""

from pathlib import Path

PASSED, FAILED, INVALID, UNCHECKED = 0, 1, 2, 3


class CommandError(Exception):
    """Ends the command with this message and exit code 2."""


def exit_code(verdict: str, checks_requested: bool) -> int:
    if verdict == "fail":
        return FAILED
    return UNCHECKED if verdict == "unchecked" and checks_requested else PASSED


def read_bytes(path: Path, limit: int) -> bytes:
    """No more than it takes to see that the file is over the limit."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}") from None


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}") from None
