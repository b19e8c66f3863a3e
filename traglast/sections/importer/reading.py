"""What a table was read as."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from traglast.errors import CaseError, Problem


class ColumnUse(NamedTuple):
    """`number` counts from 1. A column that is not used has no `key`."""

    sheet: str
    number: int
    header: str
    key: str
    unit: str


@dataclass
class Reading:
    """`profiles` are sections as in a case, each with its `name`. With any of `problems`, none may be stored.

    `notes` tell what was inferred or left out. A problem's pointer is /rows/N, /mapping/KEY or /file.
    """

    profiles: list[dict[str, Any]] = field(default_factory=list)
    columns: list[ColumnUse] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def accepted(self) -> list[dict[str, Any]]:
        """All profiles, or `CaseError` with every problem."""
        if self.problems:
            raise CaseError(self.problems)
        return self.profiles


def some(names: list[str]) -> str:
    """The first few of a list, for a note."""
    return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
