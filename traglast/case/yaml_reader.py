"""YAML without its traps.

The tree is built from the parser's events, so `NO` stays a name, `1.10` and `010` keep their digits,
`{at: 6,5 m}` is put together again, and aliases are counted as if expanded.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import yaml

from traglast.case import limits
from traglast.errors import CaseError, quoted

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
# What copying from a web page, or an editor that indents with tabs, puts where YAML wants spaces.
_INDENT = re.compile(r"^[ \t\xa0]+", re.MULTILINE)
_AFTER_MARK = re.compile(r"(?<=[:,-])\xa0")
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,15})(\.\d{1,16})?", re.ASCII)


class _Node(NamedTuple):
    value: Any
    event: Any
    size: int
    depth: int = 0

    @property
    def text(self) -> str | None:
        """What was typed, if this is an unquoted scalar."""
        return self.event.value if isinstance(self.event, yaml.ScalarEvent) and not self.event.style else None


def read_yaml(text: str) -> Any:
    text = _plain_spaces(text)
    try:
        return _Builder(yaml.parse(text, Loader=_LOADER)).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        indent = "".join(text.splitlines()[line : line + 1])
        cause = "indent with spaces, not tabs" if indent.lstrip(" ").startswith("\t") else error.problem
        if "nesting depth" in str(cause):  # The scanner looks ahead, and can reach its own limit first.
            raise CaseError(f"line {line + 1}: {limits.TOO_DEEP}") from None
        raise CaseError(f"line {line + 1}: not valid YAML ({cause})") from None
    except (yaml.YAMLError, UnicodeError):
        raise CaseError("the file is not text: it holds control characters") from None


def _plain_spaces(text: str) -> str:
    """Tabs indent only where no line is indented with spaces, since a mix has no one meaning."""
    if "\t" not in text and "\xa0" not in text:
        return text
    tab = "  " if all(not indent.strip("\t") for indent in _INDENT.findall(text)) else "\t"
    return _AFTER_MARK.sub(" ", _INDENT.sub(lambda indent: indent[0].replace("\t", tab).replace("\xa0", " "), text))


class _Builder:
    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.anchors: dict[str, _Node] = {}

    def document(self) -> Any:
        found = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                value = self.node(event, 1).value
                if found is not None and value is not None:
                    raise _at(event, "a second document starts here, but a file holds one case")
                found = found if value is None else value
        return found

    def node(self, event: Any, level: int) -> _Node:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise _at(event, f"the alias {quoted(event.anchor)} has no anchor before it")
            return self.anchors[event.anchor]._replace(event=event)
        if isinstance(event, yaml.ScalarEvent):
            node = _Node(event.value if event.style else _scalar(event.value), event, len(event.value) + 1)
        else:
            node = self.collection(event, level)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def collection(self, start: Any, level: int) -> _Node:
        items: list[_Node] = []
        size, depth = 1, 1
        while level + depth - 1 <= limits.NESTING:
            event = next(self.events)
            if isinstance(event, yaml.CollectionEndEvent):
                build = _mapping if isinstance(start, yaml.MappingStartEvent) else _sequence
                return _Node(build(items), start, size, depth)
            items.append(item := self.node(event, level + 1))
            size, depth = size + item.size, max(depth, item.depth + 1)
            if size > limits.CASE_BYTES:
                raise _at(
                    event, f"with its aliases expanded, the case exceeds the limit of {limits.CASE_BYTES // 10**6} MB"
                )
        raise _at(start, limits.TOO_DEEP)


def _at(event: Any, message: str) -> CaseError:
    return CaseError(f"line {event.start_mark.line + 1}: {message}")


def _scalar(text: str) -> Any:
    """A number only where that loses nothing; the quantity parser reads the rest from the text."""
    if _NUMBER.fullmatch(text):
        number = float(text) if "." in text else int(text)
        return number if str(number) == text else text
    return _WORDS.get(text.lower(), text)


def _split_at_comma(left: _Node, right: _Node) -> bool:
    """Whether the two are digits with nothing but a comma between them."""
    return (
        (left.text or "")[-1:].isdigit()
        and (right.text or "")[:1].isdigit()
        and right.event.start_mark.index == left.event.end_mark.index + 1
        and right.event.start_mark.line == left.event.end_mark.line
    )


def _mapping(items: list[_Node]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    merged: dict[str, Any] = {}
    name, last, typed = "", None, ""
    for key, value in zip(items[::2], items[1::2], strict=True):
        if last is not None and value.text == "" and _split_at_comma(last, key):
            mapping[name] = typed = f"{typed},{key.text}"
            last = key
            continue
        if not isinstance(key.event, yaml.ScalarEvent):
            raise _at(key.event, "a key must be plain text")
        name, last, typed = key.event.value, value, value.text or ""
        if key.text == "<<":
            for source in value.value if isinstance(value.value, list) else [value.value]:
                if not isinstance(source, dict):
                    raise _at(key.event, "'<<' merges mappings only")
                merged = source | merged
        elif name in mapping:
            raise _at(key.event, f"the key {quoted(name)} is repeated")
        else:
            mapping[name] = value.value
    return merged | mapping


def _sequence(items: list[_Node]) -> list[Any]:
    """`[0,5]` is two numbers, but in `[2,5 m]` and `[2,5, 4]` the comma may be a decimal one."""
    pairs = list(pairwise(items))
    tight = [(left, right) for left, right in pairs if _split_at_comma(left, right)]
    spaced = any(right.event.start_mark.index > left.event.end_mark.index + 1 for left, right in pairs if left.text)
    for left, right in tight:
        if re.fullmatch(r"[-+−]?\d+", left.text or "") and (spaced or not _NUMBER.fullmatch(right.text or "")):
            both = quoted(f"{left.text},{right.text}")
            raise _at(
                left.event,
                f"{both} in a list may be one number or two: use a decimal point, or put a space after the comma",
            )
    return [item.value for item in items]
