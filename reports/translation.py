"""Translation by catalogs of message templates: each TOML file in `locale/<language>/` maps English to that language.

`{}` stands for a variable part, and `{0}`, `{1}` in a translation change their order. A solver's finished sentence
is matched against the templates, so the core needs to know nothing of languages.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

_SENTENCES = re.compile(r"(?<=[a-z0-9%)']\.) (?=[A-Z*])")
_WORD = re.compile(r"(?<![\w'$])[A-Za-z][a-z]{2,}(?![\w'$])")
_TELLING = 12
_NUMBER = re.compile(r"[-+−]?\d+(\.\d+)?(e[-+]?\d+)?( ?\S{1,7})?")


@cache
def catalog(language: str) -> dict[str, str]:
    files = sorted((Path(__file__).with_name("locale") / language).glob("*.toml"))
    return {english: text for file in files for english, text in tomllib.loads(file.read_text("utf-8")).items()}


@cache
def _templates(language: str) -> list[tuple[str, list[str], str]]:
    """Each template's longest fixed part, all its fixed parts and its translation; the most specific first."""
    split = [(english.split("{}"), text) for english, text in catalog(language).items() if "{}" in english]
    split.sort(key=lambda entry: -sum(map(len, entry[0])))
    return [(max(parts, key=len), parts, text) for parts, text in split]


class Translation(NamedTuple):
    """`complete` is False where English words remain, other than what may be a name."""

    text: str
    complete: bool


@lru_cache(maxsize=4096)
def translated(text: str, language: str) -> Translation:
    if (known := catalog(language).get(text)) is not None:
        return Translation(known, True)
    if not _WORD.search(text):
        return Translation(text, True)
    candidates = []
    if len(sentences := _SENTENCES.split(text)) > 1:
        parts = [translated(sentence, language) for sentence in sentences]
        candidates.append(Translation(" ".join(part.text for part in parts), all(part.complete for part in parts)))
    candidates += _from_templates(text, language)
    return max(candidates, key=lambda candidate: candidate.complete, default=Translation(text, False))


def _from_templates(text: str, language: str) -> Iterator[Translation]:
    for longest, fixed, template in _templates(language):
        if longest in text and (values := _variable_parts(text, fixed)):
            # A template of few words, such as "{} of {}", fits too many sentences to vouch for a name within it.
            sure = sum(map(len, fixed)) >= _TELLING
            parts = [_variable(value, before, language, sure) for value, before in zip(values, fixed, strict=False)]
            complete = all(part.complete for part in parts)
            if complete or sure:
                yield Translation(template.format(*(part.text for part in parts)), complete)


def _variable_parts(text: str, fixed: list[str]) -> list[str] | None:
    first, *middle, last = fixed
    if not (text.startswith(first) and text.endswith(last)):
        return None
    rest, values = text[len(first) : len(text) - len(last)], []
    for part in middle:
        value, found, rest = rest.partition(part)
        if not found:
            return None
        values.append(value)
    return [*values, rest]


def _variable(value: str, before: str, language: str, may_be_name: bool) -> Translation:
    if before.endswith("'"):
        return Translation(value, True)
    if _NUMBER.fullmatch(value) and value.count(".") == 1:
        return Translation(value.replace(".", ","), True)
    found = translated(value, language)
    is_name = may_be_name and sum(word.islower() for word in _WORD.findall(value)) < 2
    return Translation(value, True) if is_name and not found.complete else found
