"""Writes a case as YAML. A change is made in the text that is there, so its comments and its layout stay."""

import json
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple

import yaml

from traglast.case.model import folded
from traglast.case.reading import read_case
from traglast.case.yaml_reader import read_yaml
from traglast.errors import CaseError

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN = re.compile(r"(?:[-+]?[\w.]|\()[\w ./+*()°·×'%‰-]*(?<! )")
_BY_LINE = ("nodes", "sections")


class _Splice(NamedTuple):
    start: int
    end: int
    text: str


def flow(value: Any) -> str:
    """The value on one line."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, str) and _PLAIN.fullmatch(value) and value[:3] != "..." and read_yaml(value) == value:
        return value
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in quoted)


def written(data: dict[str, Any]) -> str:
    return "".join(f"{_entry(key, value, top=True)}\n" for key, value in data.items())


def _entry(key: str | None, value: Any, top: bool) -> str:
    """An item of a list has no key. The rows of a table get a line each."""
    if key is None:
        return f"- {flow(value)}"
    rows: list[tuple[str | None, Any]] = []
    if top and isinstance(value, list) and any(isinstance(item, dict) for item in value):
        rows = [(None, item) for item in value]
    elif top and isinstance(value, dict) and folded(key) in _BY_LINE:
        rows = list(value.items())
    return f"{flow(key)}:" + ("".join(f"\n  {_entry(*row, top=False)}" for row in rows) or f" {flow(value)}")


def editable(source: str) -> str:
    """The text for the editor: YAML as it was typed, and JSON as YAML."""
    try:
        json.loads(source)
        return written(read_case(source))
    except (ValueError, RecursionError):
        return source.replace("\r\n", "\n").removeprefix("\ufeff")


def rewritten(text: str, before: dict[str, Any], after: dict[str, Any]) -> str:
    """`text` reads as `before`, and the result as `after`.

    Where the text cannot be changed in place, as under an alias, it is written anew below its comments.
    """
    if _mark(before) == _mark(after):
        return text
    text = text if text.endswith("\n") else text + "\n"
    try:
        root = yaml.compose(text, Loader=_LOADER)
        changed = _spliced(text, list(_changes(text, root, before, after, top=True)))
        if isinstance(root, yaml.MappingNode) and not root.flow_style and read_case(changed) == after:
            return changed
    except (yaml.YAMLError, CaseError):
        pass
    return "".join(f"{comment}\n" for comment in _comments(text)) + written(after)


def _mark(value: Any) -> str:
    return json.dumps(value)


def _spliced(text: str, splices: list[_Splice]) -> str:
    parts, at = [], 0
    for start, end, new in sorted(splices, key=lambda splice: splice[:2]):
        parts += [text[at:start], new]
        at = max(at, end)
    return "".join(parts) + text[at:]


def _changes(text: str, node: Any, before: Any, after: Any, top: bool = False) -> Iterator[_Splice]:
    if _mark(before) == _mark(after):
        return
    if not _by_lines(text, node, before, after):
        yield _Splice(node.start_mark.index, _end(text, node), flow(after))
        return
    old, new = entries_of(before), entries_of(after)
    nodes = node.value if isinstance(before, dict) else [(item, item) for item in node.value]
    at = _line_start(text, nodes[0][0])
    indent = " " * (node.start_mark.column if isinstance(before, dict) else _margin(text, nodes[0][0]))
    for i, j in paired(old, new):
        if i is None:
            assert j is not None
            yield _Splice(at, at, f"{indent}{_entry(*new[j], top)}\n")
            continue
        key, value = nodes[i]
        at = text.index("\n", _end(text, value)) + 1
        if j is None:
            yield _Splice(_line_start(text, key), at, "")
        elif old[i][0] == new[j][0] and (old[i][0] is None or _by_lines(text, value, old[i][1], new[j][1])):
            yield from _changes(text, value, old[i][1], new[j][1])
        elif _mark(old[i]) != _mark(new[j]):
            entry = _entry(*new[j], top).replace("\n", f"\n{indent}")
            yield _Splice(key.start_mark.index, _end(text, value), entry)


def _by_lines(text: str, node: Any, before: Any, after: Any) -> bool:
    """Whether the node stays a list or mapping whose entries each have their own lines."""
    if not isinstance(node, yaml.CollectionNode) or node.flow_style or type(before) is not type(after):
        return False
    if not after or len(node.value) != len(before):
        return False
    # The first key of a list's item shares its line with the dash.
    after_dash = isinstance(before, dict) and text[_line_start(text, node) : node.start_mark.index].strip()
    return not after_dash or next(iter(before)) == next(iter(after))


def entries_of(value: Any) -> list[tuple[str | None, Any]]:
    return list(value.items()) if isinstance(value, dict) else [(None, item) for item in value]


def paired(old: list[Any], new: list[Any]) -> Iterator[tuple[int | None, int | None]]:
    """Indices of the entries that belong together, by their keys or else their content."""
    before, after = ([_mark(value) if key is None else key for key, value in entries] for entries in (old, new))
    for _, i1, i2, j1, j2 in SequenceMatcher(None, before, after).get_opcodes():
        yield from zip_longest(range(i1, i2), range(j1, j2))


def _line_start(text: str, node: Any) -> int:
    return text.rfind("\n", 0, node.start_mark.index) + 1


def _margin(text: str, node: Any) -> int:
    """The column of the dash before an item."""
    before = text[_line_start(text, node) : node.start_mark.index]
    return len(before) - len(before.lstrip(" "))


def _end(text: str, node: Any) -> int:
    """The end of the node's last value; the parser's own mark lies beyond the comments that follow."""
    while isinstance(node, yaml.CollectionNode) and not node.flow_style:
        node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
    end: int = node.end_mark.index
    while text[end - 1] == "\n":
        end -= 1
    return end


def _comments(text: str) -> list[str]:
    """What follows a # between two tokens."""
    found, at = [], 0
    try:
        for token in yaml.scan(text, Loader=_LOADER):
            found += re.findall(r"#.*", text[at : token.start_mark.index])
            at = max(at, token.end_mark.index)
    except yaml.YAMLError:
        return re.findall(r"(?m)^\s*(#.*)", text)
    return found


def lines_of(text: str, pointers: list[str]) -> list[int | None]:
    """For each JSON Pointer, the line of the nearest thing that the text holds, counted from 1."""
    try:
        root = yaml.compose(text, Loader=_LOADER)
    except yaml.YAMLError:
        return [None] * len(pointers)
    return [_line_of(root, pointer) for pointer in pointers]


def _line_of(node: Any, pointer: str) -> int | None:
    line = None
    for part in pointer.split("/")[1:]:
        step = part.replace("~1", "/").replace("~0", "~")
        if isinstance(node, yaml.MappingNode):
            found = [pair for pair in node.value if pair[0].value == step]
            found = found or [pair for pair in node.value if folded(str(pair[0].value)) == folded(step)]
        elif isinstance(node, yaml.SequenceNode):
            found = [(item, item) for index, item in enumerate(node.value) if str(index) == step]
        else:
            break
        if not found:
            break
        line, node = found[0][0].start_mark.line + 1, found[0][1]
    return line
