"""Numbers with units, as people type them. Whatever could be read in two ways is refused."""

import re
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real

from traglast.case.units import Unit, plain, size_of, unit_of
from traglast.errors import quoted

LARGEST = 1e30
SMALLEST = 1e-40
LONGEST_TEXT = 80


@dataclass(frozen=True, eq=False)
class Measure:
    """What a field holds. `unit` gives its dimension and, if `bare`, the meaning of a bare number."""

    name: str
    unit: str
    bare: bool = True

    def fits(self, unit: Unit) -> bool:
        own = unit_of(self.unit) if self.unit else Unit(1.0)
        assert own is not None
        # A rotational spring may be written with or without "per radian".
        angles = (own.angle, 0) if own.angle < 0 else (own.angle,)
        return (unit.force, unit.length) == (own.force, own.length) and unit.angle in angles


LENGTH = Measure("a length", "m")
DIMENSION = Measure("a length", "mm")
LEVER = Measure("a length", "mm", bare=False)
ANGLE = Measure("an angle", "deg", bare=False)
FORCE = Measure("a force", "kN")
MOMENT = Measure("a moment", "kNm")
BIMOMENT = Measure("a bimoment", "kNm2")
LINE_LOAD = Measure("a line load", "kN/m")
LINE_TORQUE = Measure("a torque per length", "kNm/m")
STRESS = Measure("a stress", "N/mm2")
UNIT_WEIGHT = Measure("a weight per volume", "kN/m3")
AREA = Measure("an area", "cm2")
MODULUS = Measure("a section modulus", "cm3")
INERTIA = Measure("a second moment of area", "cm4")
WARPING_CONSTANT = Measure("a warping constant", "cm6")
SPRING = Measure("a spring stiffness", "kN/m")
ROTATION_SPRING = Measure("a rotational stiffness", "kNm/rad")
WARPING_SPRING = Measure("a warping stiffness", "kNm3/rad")
BED = Measure("a stiffness per length", "kN/m2")
ROTATION_BED = Measure("a rotational stiffness per length", "kNm/rad/m")
NUMBER = Measure("a plain number", "")

_COMMON = (LENGTH, ANGLE, FORCE, MOMENT, LINE_LOAD, STRESS, AREA, MODULUS, INERTIA, WARPING_CONSTANT, BIMOMENT)

_FRACTION = r"(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)"
_DIGITS = r"(?:\d|[.,]\d)(?:[\d.,]|[ '](?=\d{3}(?!\d)))*"
_NUMBER = re.compile(rf"{_FRACTION}|({_DIGITS})(?:[eE]([+-]?\d+)| ?[x×*·] ?10 ?\^ ?([+-]?\d+))?", re.ASCII)
_FEET_AND_INCHES = re.compile(r"""(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d[\d.,/ -]*?) ?(?:"|''|in\.?|inch|inches)""", re.I)


def quantity(value: object, measure: Measure) -> float:
    """The value in kN, m and rad. Raises ValueError with the cause."""
    if isinstance(value, str):
        if len(value) > LONGEST_TEXT:
            raise ValueError(f"{quoted(value)} is too long for {measure.name}")
        return _from_text(value, measure)
    if type(value) not in (float, int) and (isinstance(value, bool) or not isinstance(value, Real)):
        raise ValueError(f"{measure.name} belongs here, such as '{f'2 {measure.unit}'.strip()}'")
    return _bare(value, measure)  # type: ignore[arg-type]


def _bare(number: float, measure: Measure) -> float:
    number = _in_range(number)
    if number and not measure.bare:
        raise ValueError(f"write {number:g} with its unit, such as '{number:g} {measure.unit}'")
    return number * size_of(measure.unit)


def _in_range(number: float) -> float:
    if not -LARGEST < number < LARGEST:
        raise ValueError("the number is too large, or is not a number")
    if number and -SMALLEST < number < SMALLEST:
        raise ValueError("the number is too small to be meant: write 0")
    return float(number)


@lru_cache(maxsize=4096)
def _from_text(typed: str, measure: Measure) -> float:
    text = " ".join(plain(typed).split())
    sign = -1.0 if text.startswith("-") else 1.0
    text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if both := _FEET_AND_INCHES.fullmatch(text):
        inches, rest = _leading_number(both[2], typed)
        if rest or inches >= 12:
            raise ValueError(f"{quoted(typed)} cannot be read as feet and inches, such as 20'-6\"")
        number, rest = 12 * int(both[1]) + inches, "in"
    else:
        number, rest = _leading_number(text, typed)
    if not rest:
        return _bare(sign * number, measure)
    unit = unit_of(rest)
    wanted = f"{measure.name} belongs here" + (f" ({measure.unit}, for example)" if measure.unit else "")
    if unit is None:
        raise ValueError(f"{quoted(rest)} in {quoted(typed)} is not a known unit; {wanted}")
    if not measure.fits(unit):
        found = next((f"is {other.name}" for other in _COMMON if other.fits(unit)), "has the wrong unit")
        raise ValueError(f"{quoted(typed)} {found}, but {wanted}")
    return _in_range(sign * number * unit.size)


def _leading_number(text: str, typed: str) -> tuple[float, str]:
    match = _NUMBER.match(text)
    if match is None:
        raise ValueError(f"{quoted(typed)} does not start with a number")
    whole, numerator, denominator, digits, exponent, power = match.groups()
    if digits:
        number = float(f"{_decimal(digits, typed)}e{exponent or power or 0}")
    elif int(denominator) == 0:
        raise ValueError(f"{quoted(typed)} divides by zero")
    else:
        number = int(whole or 0) + int(numerator) / int(denominator)
    return number, text[match.end() :].strip()


def _decimal(digits: str, typed: str) -> str:
    """The digits with a decimal point and no grouping. A single point is always the decimal mark."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        small, large = digits.replace(",", ".").rstrip("0").rstrip("."), digits.replace(",", "")
        raise ValueError(f"{quoted(typed)} could mean {small} or {large}: write one of those")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    grouped = re.fullmatch(r"([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", digits)
    if grouped is None:
        raise ValueError(f"the digits of {quoted(typed)} are not grouped in threes")
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
