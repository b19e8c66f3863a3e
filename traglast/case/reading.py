"""From the bytes of a YAML or JSON file to plain data."""

import codecs
import json
import math
import re
from pathlib import Path
from typing import Any

from traglast.case import limits
from traglast.errors import CaseError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FENCED = re.compile(r"\s*+```\w*+[ \t\r]*+(\n.*\n)[ \t]*+```\s*", re.DOTALL)
_COMMENT_LINE = re.compile(r"^[ \t]*+//.*", re.MULTILINE)
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def read_file(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            return read_case(file.read(limits.CASE_BYTES + 1))
    except OSError as error:
        raise CaseError(f"{quoted(path.name)} cannot be read: {error.strerror}") from None


def read_case(content: bytes | str, limit: int = limits.CASE_BYTES) -> dict[str, Any]:
    """The document as typed: dicts, lists, text, finite numbers, booleans and None, fit to store as JSON."""
    if len(content) > limit:
        raise CaseError(f"the input is larger than the limit of {limit // 10**6} MB")
    data = _document(decode(content) if isinstance(content, bytes) else content.removeprefix("\ufeff"))
    if not isinstance(data, dict):
        raise CaseError("the file holds no case: it should start with a key such as 'kind: beam'")
    check_storable(data)
    return data


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 and UTF-32 by their marks or their zero bytes; otherwise Windows-1252."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    for attempt in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            return content.decode(attempt)
        except UnicodeDecodeError:
            continue
    raise CaseError("the file is not text in UTF-8, UTF-16 or Windows-1252")


def _document(text: str) -> Any:
    from traglast.case.yaml_reader import read_yaml

    if fenced := _FENCED.fullmatch(text):
        text = fenced[1]
    bare = _COMMENT_LINE.sub("", text)
    if not bare.lstrip().startswith("{"):
        return read_yaml(text)
    text = bare
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, strict=False)
    except RecursionError:
        raise CaseError(limits.TOO_DEEP) from None
    except CaseError:
        pass  # A repeated key: the YAML reader finds it too, and knows the line.
    except json.JSONDecodeError as error:
        try:
            return read_yaml(text)
        except CaseError:
            if text.lstrip()[1:].lstrip().startswith('"'):
                raise CaseError(f"line {error.lineno}, column {error.colno}: not valid JSON ({error.msg})") from None
    except ValueError:
        raise CaseError("the case holds a number with too many digits") from None
    return read_yaml(text.expandtabs())


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise CaseError("a key is repeated")
    return mapping


def check_storable(value: Any, depth: int = 1) -> None:
    """Refuses what a database or a JSON writer would choke on."""
    if isinstance(value, dict | list):
        if depth > limits.NESTING:
            raise CaseError(limits.TOO_DEEP)
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            check_storable(item, depth + 1)
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        raise CaseError(f"{quoted(value)} holds a NUL or half of a surrogate pair")
    elif isinstance(value, float) and not math.isfinite(value):
        raise CaseError("the case holds a number that is infinite or not a number")
