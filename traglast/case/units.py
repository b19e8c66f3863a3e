"""Units as engineers write them, in terms of kN, m and rad."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Unit(NamedTuple):
    """Its size in kN, m and rad, and the power of each."""

    size: float
    force: int = 0
    length: int = 0
    angle: int = 0


_KILOGRAM, _POUND, _INCH, _FOOT = 9.80665e-3, 4.4482216152605e-3, 0.0254, 0.3048

# In a structural case, tonnes, kilograms and pounds are forces.
_METRIC_FORCES = {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "mn": 1e3}
_METRIC_FORCES |= dict.fromkeys(("kg", "kgf", "kp"), _KILOGRAM) | dict.fromkeys(("t", "tf", "mp"), 1e3 * _KILOGRAM)
_US_FORCES = dict.fromkeys(("lb", "lbs", "lbf"), _POUND) | dict.fromkeys(("k", "kip", "kips"), 1e3 * _POUND)
_METRIC_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1.0}
_US_LENGTHS = {"in": _INCH, "ft": _FOOT}
_SPELT_OUT = {"inch": "in", "inches": "in", '"': "in", "''": "in", "foot": "ft", "feet": "ft", "'": "ft"}
_SPELT_OUT |= {
    f"{prefix}{metre}": f"{prefix[:1]}m"
    for prefix in ("", "milli", "centi")
    for metre in ("metre", "metres", "meter", "meters")
}
_SPELT_OUT |= {"°": "deg", "degree": "deg", "degrees": "deg", "radian": "rad", "radians": "rad"}

_WORDS = {
    **{name: Unit(size, force=1) for name, size in (_METRIC_FORCES | _US_FORCES).items()},
    **{name: Unit(size, length=1) for name, size in (_METRIC_LENGTHS | _US_LENGTHS).items()},
    **{name: Unit(size, 1, -2) for name, size in {"pa": 1e-3, "kpa": 1.0, "mpa": 1e3, "gpa": 1e6}.items()},
    "psi": Unit(_POUND / _INCH**2, 1, -2),
    "ksi": Unit(1e3 * _POUND / _INCH**2, 1, -2),
    "psf": Unit(_POUND / _FOOT**2, 1, -2),
    "ksf": Unit(1e3 * _POUND / _FOOT**2, 1, -2),
    "pcf": Unit(_POUND / _FOOT**3, 1, -3),
    "plf": Unit(_POUND / _FOOT, 1, -1),
    "klf": Unit(1e3 * _POUND / _FOOT, 1, -1),
    "rad": Unit(1.0, angle=1),
    "mrad": Unit(1e-3, angle=1),
    "deg": Unit(math.pi / 180, angle=1),
    "%": Unit(1e-2),
    "‰": Unit(1e-3),
}
# Run together, a force and a length stay in one system: "km" is no kip-metre.
_PAIRS = {
    **{force + length: (force, length) for force in _METRIC_FORCES for length in _METRIC_LENGTHS},
    **{force + length: (force, length) for force in _US_FORCES for length in _US_LENGTHS},
    **{length + force: (force, length) for force in _US_FORCES for length in _US_LENGTHS},
}
_WORD = re.compile(r"""([a-z]+|°|%|‰|''|['"])\.?(?:(?:\^|\*\*)?([1-9]))?[ *·⋅∙•×-]*""")


def plain(text: str) -> str:
    """Superscripts, no-break spaces, typographic quotes and minus signs as their keyboard forms."""
    if text.isascii():
        return text
    for fancy, simple in (("−–—‐‑", "-"), ("’‘′´", "'"), ("”“″", '"'), ("º˚", "°"), ("\u200b\ufeff\u2060", "")):
        text = text.translate(dict.fromkeys(map(ord, fancy), simple))
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻])", "^", text)
    return unicodedata.normalize("NFKC", text).replace("⁄", "/")


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """The unit that `text` names, or None. All that follows a stroke divides."""
    size, force, length, angle = 1.0, 0, 0, 0
    for index, part in enumerate(re.split(r"/| per ", plain(text).casefold())):
        factors = _factors(part.strip(" ()"))
        if not factors:
            return None
        for unit, power in factors:
            power = -power if index else power
            size *= unit.size**power
            force, length, angle = force + power * unit.force, length + power * unit.length, angle + power * unit.angle
    return Unit(size, force, length, angle)


def _factors(product: str) -> list[tuple[Unit, int]] | None:
    factors, position = [], 0
    while position < len(product):
        match = _WORD.match(product, position)
        if match is None:
            return None
        word, power, position = _SPELT_OUT.get(match[1], match[1]), int(match[2] or 1), match.end()
        if word in _WORDS:
            factors.append((_WORDS[word], power))
        elif word in _PAIRS:
            factors += [(_WORDS[_PAIRS[word][0]], 1), (_WORDS[_PAIRS[word][1]], power)]
        else:
            return None
    return factors


@lru_cache(maxsize=256)
def size_of(text: str) -> float:
    """The size in kN, m and rad of a unit that the program itself names; the empty text is 1."""
    if not text:
        return 1.0
    unit = unit_of(text)
    if unit is None:
        raise KeyError(text)
    return unit.size
