"""How numbers, units and words are written under the chosen options."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence
from functools import cache

from reports.lettering import GREEK, clean, symbol
from reports.options import DEFAULTS, Options
from reports.translation import catalog, translated
from traglast.case.units import size_of

NBSP, NOTHING = "\xa0", "–"
# Enough digits to repeat an input as it was typed.
EXACT = 6

_US_WORDS = {"kNm": "kip*ft", "kN": "kip", "MN": "kip", "N": "lb", "kg": "lb", "m": "ft", "cm": "in", "mm": "in"}
_US_UNITS = {"N/mm2": "ksi", "MPa": "ksi", "kN/cm2": "ksi", "kN/m3": "lb/ft3", "1/m": "1/ft"}
_SPELT = {
    "chwalla": "by Chwalla",
    "stussi": "by Stüssi",
    "ideal_plastic": "ideally plastic",
    "self_weight": "self-weight",
}
_POWERS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_MARKED = re.compile(r"\$([A-Za-z]\w*)\$")
# The name of a combination that a standard generated: its label, then its factors with their load cases.
_GENERATED = re.compile(r"([US]LS \d+): (?=\d)")
_FACTOR = re.compile(r"(?:^|(?<=\+ ))(\d+(?:\.\d+)?) ")
# In a solver's sentence: a name in quotes, which stays as it is, a symbol, or a number with its unit.
_IN_MESSAGE = re.compile(
    rf"(?<!\w)'[^']*'|(?<![\w/])(?P<symbol>(?:{'|'.join(GREEK)}|[A-Za-z]|EI|GI)_[A-Za-z0-9_]+)"
    r"|\b(?P<joined>[αβγλσχ][A-Za-z]{1,3}(?:,0)?|[MNV](?:cr|Ed|Rd|[pn])|k(?:c|[yz]{2})|[fF]y|I[twyz]|C[bm]|Lb)\b"
    r"|(?<![\w.,])(?P<number>-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) (?P<unit>kNm|kN/m|kN|N/mm[2²]|mm|m)(?![\w/])"
)


class Said(str):
    """Text in its final form, which is not translated again."""


def verbatim(text: str) -> Said:
    """A user's text."""
    return Said(clean(text))


@cache
def _shown(unit: str, system: str) -> tuple[str, float]:
    """The unit that stands for `unit` on the sheet, and the factor from one to the other."""
    shown, factor = unit, 1.0
    if system == "US" and unit:
        shown = _US_UNITS.get(unit) or re.sub("[A-Za-z]+", lambda word: _US_WORDS.get(word[0], word[0]), unit)
    if shown != unit:
        factor = size_of(re.sub("^1/", "rad/", unit)) / size_of(re.sub("^1/", "rad/", shown))
    shown = re.sub(r"(?<=[a-z])\^?(\d)", lambda power: power[1].translate(_POWERS), shown)
    return shown.replace("*", "·").replace("deg", "°"), factor


class Style:
    """Values come in the unit that is named with them, and go out in the chosen system of units."""

    def __init__(self, options: Options = DEFAULTS) -> None:
        self.options = options
        self.comma = options.language == "de"
        self.untranslated: set[str] = set()

    def t(self, text: str, *values: object) -> Said:
        """The program's own words, translated. `$M_cr$` is set as a symbol, and `values` fill each `{}` unchanged."""
        if isinstance(text, Said):
            return text
        text = _MARKED.sub(lambda found: symbol(found[1]), self._translated(text))
        return Said(text.format(*values) if values else text)

    def message(self, text: str) -> Said:
        """A solver's title, note or sentence: translated, with its symbols set and its quantities converted."""
        return Said(_IN_MESSAGE.sub(self._in_message, clean(self._translated(text))))

    def word(self, keyword: str) -> Said:
        """A keyword of the case format, such as `shear_centre`."""
        return self.t(_SPELT.get(keyword) or keyword.replace("_", " "))

    def clause(self, text: str) -> Said:
        """A reference, translated word by word unless the catalog has all of it."""
        words = catalog(self.options.language)
        return Said(words.get(text) or re.sub(r"[A-Za-z]{2,}", lambda word: words.get(word[0], word[0]), text))

    def combination(self, name: str | None, short: bool = False) -> Said:
        """The name of a load combination; `short` leaves a generated one its label, such as "ULS 2"."""
        name = clean(name or "")
        if not (found := _GENERATED.match(name)):
            return Said(name)
        label = found[1].replace(" ", NBSP)
        terms = _FACTOR.sub(lambda factor: self.number(float(factor[1]), EXACT) + NBSP, name[found.end() :])
        spans = re.search(r" \[[\d, …]+\]$", name)
        return Said(label + (spans[0] if spans else "") if short else f"{label}: {terms}")

    def _translated(self, text: str) -> str:
        if self.options.language == "en":
            return text
        found = translated(text, self.options.language)
        if not found.complete:
            self.untranslated.add(text)
        return found.text

    def _in_message(self, found: re.Match[str]) -> str:
        if found["symbol"]:
            return symbol(found["symbol"])
        if found["joined"]:
            return symbol(f"{found[0][0]}_{found[0][1:]}")
        if found["unit"]:
            digits = 4 if self.options.units == "US" else 10
            return self.quantity(float(found["number"].replace(",", ".")), found["unit"].replace("²", "2"), digits)
        return found[0]

    def unit(self, unit: str) -> str:
        return _shown(unit, self.options.units)[0]

    def convert(self, value: float, unit: str) -> float:
        return value * _shown(unit, self.options.units)[1]

    def number(self, value: float, digits: int = 4) -> str:
        """So many significant digits, less trailing zeros. Whole digits are never rounded away."""
        if value and not 1e-4 <= abs(value) < 1e7:
            mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
            return f"{self.number(float(mantissa), digits)}·10{str(int(exponent)).translate(_POWERS)}"
        return self.fixed(value, decimals_of(value, digits))

    def fixed(self, value: float, decimals: int) -> str:
        text = f"{abs(value):{',' if abs(value) >= 1e4 else ''}.{decimals}f}".replace(",", "\u202f")
        sign = "−" if value < 0 and text.strip("0.") else ""
        return sign + (text.replace(".", ",") if self.comma else text)

    def value(self, value: float, unit: str, digits: int = 4) -> str:
        """The converted number without its unit."""
        return self.number(self.convert(value, unit), digits)

    def quantity(self, value: float | None, unit: str = "", digits: int = 4) -> Said:
        if value is None:
            return Said(NOTHING)
        shown = self.unit(unit)
        return Said(self.value(value, unit, digits) + (shown if shown in ("", "°") else NBSP + shown))

    def equation(self, name: str, value: float | None, unit: str = "", digits: int = 4) -> Said:
        """Such as "M_cr = 385.2 kNm", with the symbol set."""
        return Said(f"{symbol(name)}{NBSP}={NBSP}{self.quantity(value, unit, digits)}")

    def utilisation(self, value: float | None) -> str:
        """Three decimals, and more where a value above 1 would otherwise read as 1."""
        if value is None:
            return NOTHING
        if value >= 1e4:
            return self.number(value)
        return self.fixed(value, next((n for n in range(3, 16) if value <= 1 or round(value, n) > 1), 16))

    def deviation(self, share: float | None, signed: bool = True) -> str:
        """A relative difference in per cent."""
        if share is None:
            return NOTHING
        if abs(share) < 1e-6:
            return f"<{NBSP}{self.number(1e-4)}{NBSP}%"
        return f"{'+' if signed and share > 0 else ''}{self.number(100 * share, 2)}{NBSP}%"

    def date(self, day: datetime.date | None) -> str:
        return day.strftime("%d.%m.%Y" if self.comma else "%Y-%m-%d") if day else ""

    def fields(self, pointers: Sequence[str]) -> Said:
        """JSON Pointers into the case; of many, the first few."""
        named = [clean(pointer) for pointer in pointers if pointer]
        return self.join([*named[:4], self.t("and {} more", len(named) - 4) if len(named) > 4 else ""])

    def join(self, parts: Iterable[str], separator: str = ", ") -> Said:
        """Parts that are already in their final form; empty ones are left out."""
        return Said(separator.join(filter(None, parts)))


def decimals_of(value: float, digits: int) -> int:
    """The decimals that show so many significant digits, less trailing zeros."""
    if not value:
        return 0
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    return len(f"{value:.{decimals}f}".partition(".")[2].rstrip("0"))
