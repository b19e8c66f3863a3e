"""One value of a case as a field of the form: the text that shows it, and the value that a text stands for."""

import re
from dataclasses import dataclass
from typing import Any

from analyses.editor.layouts import WORDS
from analyses.editor.paths import Path
from analyses.editor.slots import Slot
from analyses.editor.writing import flow
from traglast.case.model import folded
from traglast.case.yaml_reader import read_yaml
from traglast.errors import CaseError

_SEPARATOR = re.compile(r";|,\s")
_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_FLAGS = {"true": True, "false": False}
# The keys whose value is a name given elsewhere in the case, and the key under which it is given.
_REFERS_TO = {"case": "load_cases", "node": "nodes", "from": "nodes", "to": "nodes", "member": "members"}


def word_for(choice: str) -> str:
    return WORDS.get(choice) or (choice[:1].upper() + choice[1:]).replace("_", " ")


def _plain(value: Any) -> bool:
    """Whether it can stand in a list of values without quotes."""
    return isinstance(value, str | int | float) and bool(re.fullmatch(r"[^\s;:{\[]([^;:,]|,\S)*", str(value)))


@dataclass(frozen=True)
class Cell:
    """`name` is that of the form's field: the JSON Pointer of `path`, but with a named row's index for its name.

    A change of a cell that `reshapes` changes which other fields there are.
    """

    name: str
    path: Path
    label: str
    slot: Slot
    value: Any
    hint: str = ""
    reshapes: bool = False
    width: int = 1

    @property
    def is_notes(self) -> bool:
        return self.path == ("notes",)

    @property
    def _choices(self) -> tuple[str, ...]:
        if self.slot.sort == "flag":
            return tuple(_FLAGS)
        return (*self.slot.choices, "; ".join(self.slot.choices)) if self.slot.many else self.slot.choices

    @property
    def text(self) -> str:
        value = self.value
        if isinstance(value, list) and self.slot.many and all(map(_plain, value)):
            value = "; ".join(map(str, value))
        elif isinstance(value, dict) and self.slot.named and all(map(_plain, [*value, *value.values()])):
            value = "; ".join(f"{name}: {item}" for name, item in value.items())
        text = "" if value is None else value if isinstance(value, str) else flow(value)
        return self._choice(text)

    def _choice(self, text: str) -> str:
        """The choice that the text spells or names, else the text."""
        if self.slot.sort not in ("choice", "flag"):
            return text
        return next((one for one in self._choices if folded(text) in (folded(one), folded(word_for(one)))), text)

    @property
    def options(self) -> list[tuple[str, str]]:
        """None unless it is a choice. A value that is no valid choice stays among them."""
        if self.slot.sort not in ("choice", "flag"):
            return []
        text, default = self.text, self.slot.default
        default = flow(default) if isinstance(default, bool) else default or None
        options = [(one, word_for(one)) for one in self._choices if one != default or one == text]
        if text and text not in self._choices:
            options.append((text, text))
        if text and (text == default or (self.slot.required and not self.hint)):
            return options
        return [("", self.hint or (word_for(default) if default else "None" if self.slot.many else "")), *options]

    @property
    def placeholder(self) -> str:
        if self.hint:
            return self.hint
        if self.slot.named:
            return "such as G: 1.35; Q: 1.5"
        if self.slot.sort == "quantity" and self.path[-1] in ("from", "to"):
            return "start" if self.path[-1] == "from" else "end"
        if self.slot.unit:
            return f"{self.path[-1]}, {self.slot.unit}" if self.path[-1] in ("left", "right") else self.slot.unit
        return flow(self.slot.default) if isinstance(self.slot.default, int | float) and self.slot.default else ""

    @property
    def bare_unit(self) -> str:
        """The unit that is shown beside a number typed without one."""
        return "" if self.slot.needs_unit else self.slot.unit

    @property
    def suggestions(self) -> str:
        """The name of the list of what is often typed here."""
        if self.slot.sort == "material" or self.path == ("material", "grade"):
            return "grades"
        if self.slot.words:
            return "levels" if "top" in self.slot.words else "holds" if "fixed" in self.slot.words else ""
        return _REFERS_TO.get(str(self.path[-1]), "") if self.slot.sort == "text" else ""

    def shows(self, text: str) -> bool:
        """Whether this is what a browser sends for the untouched field, which drops or respells line breaks."""
        if self.is_notes:
            return text.splitlines() == self.text.splitlines()
        return text in (self.text, re.sub("[\r\n]", "", self.text))

    def read(self, typed: str) -> Any:
        """Whatever cannot be read stays text, for the schema to refuse."""
        text = self._choice(typed.replace("\r\n", "\n").strip())
        if not text:
            return None
        if self.slot.sort == "flag":
            return _FLAGS.get(text, text)
        if text[0] in "{[" and (self.slot.sort != "text" or isinstance(self.value, dict | list)):
            return _structure(text)
        items = [item.strip() for item in _SEPARATOR.split(text) if item.strip()]
        if self.slot.named:
            return _structure("{" + ", ".join(items) + "}", text)
        return [self._item(item) for item in items] if self.slot.many else self._item(text)

    def _item(self, text: str) -> Any:
        return read_yaml(text) if self.slot.sort == "quantity" and _NUMBER.fullmatch(text) else text


def _structure(text: str, otherwise: str = "") -> Any:
    try:
        value = read_yaml(text)
    except CaseError:
        value = None
    complete = isinstance(value, list) or (isinstance(value, dict) and None not in value.values())
    return value if complete else otherwise or text
