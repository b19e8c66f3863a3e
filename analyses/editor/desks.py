"""What lies open in one editor. The server keeps nothing between requests: the page sends it all each time.

The YAML text is the case. The form is a view of it, and sends only the fields that differ from it.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from analyses.cases.drafts import as_json
from analyses.editor import edits
from analyses.editor.sheets import Place, Sheet
from analyses.editor.writing import lines_of, rewritten
from traglast.case.reading import check_storable, read_case
from traglast.errors import CaseError, Problem

MOST_PROBLEMS = 50
# Of the case as JSON. Beyond it, a case is neither shown as a form nor checked while it is typed.
MOST_LETTERS = 60_000
_BESIDE_THE_CASE = {"/mark": Place("mark", "Mark"), "/reason": Place("reason", "Reason for the change")}


@dataclass
class Desk:
    """`wide` names the parts of the form that show their rare fields."""

    text: str
    tab: str = "form"
    wide: set[str] = field(default_factory=set)

    @classmethod
    def opened(cls, text: str) -> "Desk":
        """On the form, if the text has one."""
        desk = cls(text, "yaml")
        with suppress(CaseError):
            desk.show_form()
        return desk

    @cached_property
    def data(self) -> dict[str, Any]:
        return read_case(self.text)

    @property
    def sheet(self) -> Sheet:
        return Sheet(self.data, self.wide)

    @property
    def is_large(self) -> bool:
        return len(self.text) > 4 * MOST_LETTERS or len(as_json(self.data)) > MOST_LETTERS

    def become(self, data: dict[str, Any]) -> None:
        check_storable(data)
        self.text, self.data = rewritten(self.text, self.data, data), data

    def fill(self, posted: Mapping[str, Any]) -> None:
        if typed := {name: text for name, text in posted.items() if name.startswith("/")}:
            check_storable(typed)
            self.become(edits.filled(self.data, typed))

    def show_form(self) -> None:
        if self.is_large:
            raise CaseError("this case is too large for the form: edit it as YAML")
        if not self.sheet.layout:
            raise CaseError("the form needs one of beam, curved_girder and frame", "/kind")
        self.tab = "form"

    def placed(self, problems: Iterable[Problem]) -> list[dict[str, Any]]:
        """Each message with the `name` of its field in the form, or its `line` in the YAML."""
        shown = list(problems)[:MOST_PROBLEMS]
        pointers = [problem.pointer for problem in shown]
        places: list[Place | None] = [None] * len(shown)
        lines: list[int | None] = [None] * len(shown)
        with suppress(CaseError):
            if self.tab == "form":
                places = self.sheet.places(pointers)
            elif self.data:
                lines = lines_of(self.text, pointers)
        found = []
        for (message, pointer), place, line in zip(shown, places, lines, strict=True):
            where = ", ".join(filter(None, [f"Line {line}" if line else "", pointer.removeprefix("/")]))
            name, label = place or _BESIDE_THE_CASE.get(pointer) or ("", where)
            found.append({"name": name, "label": label, "line": line, "message": message})
        return found
