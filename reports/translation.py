"""Translation by catalogs of message templates: each TOML file in `locale/<language>/` maps English to that language.

`{}` stands for a variable part, and `{0}`, `{1}` in a translation change their order. A solver's finished sentence
is matched against the templates, so the core needs to know nothing of languages.
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

_SENTENCES = re.compile(r"(?<=[a-z0-9%)']\.) (?=[A-Z])")
_WORD = re.compile(r"(?<![\w'$])[A-Za-z][a-z]{2,}(?![\w'$])")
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


@lru_cache(maxsize=4096)
def translated(text: str, language: str) -> str | None:
    """None where the catalog has nothing for a text that has words in it."""
    if (known := catalog(language).get(text)) is not None:
        return known
    if not _WORD.search(text):
        return text
    sentences = _SENTENCES.split(text)
    if len(sentences) > 1 and all(parts := [translated(sentence, language) for sentence in sentences]):
        return " ".join(filter(None, parts))
    for longest, fixed, template in _templates(language):
        if longest in text and (values := _variable_parts(text, fixed)):
            return template.format(*(_variable(value, language) for value in values))
    return None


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


def _variable(value: str, language: str) -> str:
    if _NUMBER.fullmatch(value) and value.count(".") == 1:
        return value.replace(".", ",")
    return translated(value, language) or value
