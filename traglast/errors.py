"""The one exception for cases that are invalid or cannot be solved."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, NamedTuple


class Problem(NamedTuple):
    """What is wrong, and where: `pointer` is a JSON Pointer into the case, empty for the whole of it."""

    message: str
    pointer: str = ""

    def __str__(self) -> str:
        return f"{self.pointer.removeprefix('/')}: {self.message}" if self.pointer else self.message


class CaseError(ValueError):
    """The case is invalid or unsolvable. `problems` names each bad field and the cause."""

    def __init__(self, problems: str | Iterable[Problem], pointer: str = "") -> None:
        self.problems = (Problem(problems, pointer),) if isinstance(problems, str) else tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problems,)


def pointer_to(*path: str | int) -> str:
    """The JSON Pointer (RFC 6901) of a path of keys and indices."""
    return "".join("/" + str(part).replace("~", "~0").replace("/", "~1") for part in path)


def quoted(value: object) -> str:
    """A user's value for a message: printable, and cut short."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[:61])
    return f"'{text[:57]}...'" if len(text) > 60 else f"'{text}'"


def nearest(word: str, known: Iterable[str], count: int = 1, cutoff: float = 0.0) -> list[str]:
    """The known words most like this one, best first, whatever the letter case."""
    folded = {name.casefold(): name for name in known}
    return [folded[name] for name in get_close_matches(word[:80].casefold(), folded, count, cutoff)]
