"""What a column's header says: its symbol, its words, its unit and its multiplier."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from traglast.case.units import plain, size_of
from traglast.sections.importer import vocabulary


class Unit(NamedTuple):
    """`size` is in m to the `power`; a mass per length has the power 0 and its size in kg/m."""

    name: str
    size: float
    power: int


@dataclass(frozen=True)
class Header:
    """`meaning` is a word of the vocabulary; `multiplier` is the power of ten that the header mentions."""

    text: str = ""
    symbol: str = ""
    meaning: str = ""
    unit: Unit | None = None
    multiplier: int = 0


POUND_PER_FOOT = 0.45359237 / 0.3048
_MASSES = {
    r"kgf?\s?(?:/|_per_|_| per )?\s?ml?(?:\^?-?1)?": Unit("kg/m", 1.0, 0),
    r"kp/m": Unit("kg/m", 1.0, 0),
    r"dan/m": Unit("daN/m", 1.0, 0),
    r"kn[/_]m": Unit("kN/m", 100.0, 0),
    r"n[/_]m": Unit("N/m", 0.1, 0),
    r"lb[sf]?\.?\s?(?:/|_per_|_| per )\s?ft|plf|lbs?": Unit("lb/ft", POUND_PER_FOOT, 0),
}
_CYRILLIC = str.maketrans("мсдкг", "mcdkg")
_ALONE = r"(?<![a-z/])(?:{})(?![a-z\d/])"
_LENGTH = re.compile(
    _ALONE.format(r"""(sq\.? ?)?(mm|cm|dm|inch(?:es)?|in|m|")\.?(?:[ _]?(?:\^|\*\*)?([2346]))?"""), re.I
)
_MULTIPLIER = re.compile(
    r"(?:[x×*·/]\s?)?(?<![\d.])(?:10\s?(?:\^|\*\*|e)?\s?\(?([+-]?(?:12|[1-9]))\)?|1?e([+-]?\d\d?)|1[ ,.]?(0{3}))(?!\d)"
    r"(?:\s?[x×*·](?![a-z]))?",
    re.I,
)


def read_header(cells: Sequence[str], groups: Sequence[str] = ()) -> Header:
    """`cells` stand above the column, top first. `groups` are headings to the left that may span it."""
    rests, unit, multiplier = [], None, 0
    for cell in reversed(cells):
        rest, own_unit, own_multiplier = split_unit(cell)
        # A lone "m" is a mass, unless something else names the column.
        if cell.casefold() == "m" and (unit or len(cells) == 1):
            rest, own_unit = cell, None
        unit, multiplier = unit or own_unit, multiplier or own_multiplier
        rests += [rest] if rest else []
    symbol = next(filter(None, map(_symbol, rests)), "")
    meaning = next(filter(None, (vocabulary.meaning_of(words(rest)) for rest in rests)), "")
    if not symbol:
        meaning = vocabulary.meaning_of(words(" ".join(reversed(rests)))) or meaning
        if groups and rests and (not meaning or meaning in ("tw", "tf")):
            meaning = vocabulary.meaning_of(words(" ".join([*groups, *reversed(rests)]))) or meaning
    return Header(" ".join(cells), symbol, meaning, unit, multiplier)


def split_unit(text: str) -> tuple[str, Unit | None, int]:
    """What is left of the text, its unit and its power of ten."""
    text = re.sub(r"</?su[bp]>|[{}$\\]", "", plain(text))
    text = re.sub(r"(?<![а-я])(?:[мсд]м|кг/м)(?![а-я])", lambda found: found[0].translate(_CYRILLIC), text)
    multiplier = 0
    # In Spain, e1 is the flange's thickness.
    if found := _MULTIPLIER.search(text, 2 if re.match(r"e[12]\b", text) else 0):
        multiplier = len(found[3]) if found[3] else int(found[1] or found[2])
        text = f"{text[: found.start()]} {text[found.end() :]}"
    # "h/mm" is how some write "h in mm".
    text = re.sub(r"^(\w[\w,.]*?)(?<![mg\d])\s?/\s?(?=[mc]m|kg)", r"\1 ", text)
    unit, span = None, (0, 0)
    for pattern, mass in _MASSES.items():
        if not unit and (found := re.search(_ALONE.format(pattern), text, re.I)):
            unit, span = mass, found.span()
    lengths = [each for each in _LENGTH.finditer(text) if _is_unit(each, text)]
    if lengths and not unit:
        square, word, power = lengths[-1].groups()
        name, exponent = word.lower() if word[0] in "mcdMCD" else "in", int(power or (2 if square else 1))
        unit = Unit(f"{name}{exponent if exponent > 1 else ''}", size_of(name) ** exponent, exponent)
        span = lengths[-1].span()
    rest = re.sub(r"[(\[][\s,x×*·]*[)\]]", " ", f"{text[: span[0]]} {text[span[1] :]}")
    return re.sub(r"\s(in|en)$", "", rest.strip(" _,:;.-×*·")).strip(), unit, multiplier


def length_unit(cell: object) -> Unit | None:
    """For a cell that holds nothing but a unit of length."""
    rest, unit, _ = split_unit(str(cell))
    return unit if unit and unit.power == 1 and not rest else None


def _is_unit(found: re.Match[str], text: str) -> bool:
    """'in' and 'm' are also words, unless they come last or in brackets."""
    return found[2].lower() not in ("in", "m") or bool(found[3]) or not re.match(r"[\s_]*\w", text[found.end() :])


def words(text: str) -> str:
    """Lower case without accents, and with spaces between the words of 'webThickness' and 'web_thickness'."""
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)).casefold()
    return " ".join(re.sub(r"[^\w/]|_", " ", "".join(c for c in text if not unicodedata.combining(c))).split())


def _symbol(text: str) -> str:
    """The whole text, or in 'Depth h' and 'h (depth)' a part of it."""
    if modulus := re.fullmatch(r"I([xyz]?) ?/ ?v[xyz]?", text):
        return f"Wel{modulus[1]}"
    if "/" in text:
        return ""
    if len(text) > 6:
        text = re.sub(r"(?<!\S)([xyz])-\1(?!\S)|(?i:axis|axe|achse|eje) [xyz]\b(?!-)", "", text).strip()
    parts = re.split(r"[\s()\[\]:=]+", text.strip(" ()[]"))
    prose = any(len(part) > 3 and part.isalpha() for part in parts)
    for candidate in (text, parts[-1], parts[0]) if prose else (text, text.partition("=")[0]):
        symbol = re.sub(r"[\s_.,()\[\]*♦#+-]", "", candidate).replace("ω", "w").replace("Ø", "OD")
        if symbol.casefold() in vocabulary.SYMBOLS:
            return symbol
    return ""
