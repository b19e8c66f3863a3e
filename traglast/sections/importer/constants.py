"""Finds what each column of constants holds, and in which unit, by setting it against the dimensions."""

from math import log, log10
from statistics import median
from typing import NamedTuple

from traglast.case.units import size_of
from traglast.errors import Problem
from traglast.sections.importer.cells import Figure
from traglast.sections.importer.headers import POUND_PER_FOOT, Header
from traglast.sections.importer.options import POWERS
from traglast.sections.importer.rows import Draft, Table, Way
from traglast.sections.plausible import agrees, disagreement
from traglast.sections.section import CONSTANTS

Pairs = list[tuple[Draft, Figure]]


class Match(NamedTuple):
    """A column read as a constant: `factor` takes it to the unit of a case, and `share` of the rows agree."""

    column: int
    key: str
    factor: float
    unit: str
    share: float = 1.0
    error: float = 0.0
    odd: bool = False


def match_columns(table: Table, drafts: list[Draft], way: Way) -> tuple[list[Match], list[Problem]]:
    """The columns that agree with the dimensions, and a problem for each that should and does not."""
    found: dict[str, Match] = {}
    failed = []
    for index, keys in table.plan.constants.items():
        header, pairs = table.block.headers[index], _pairs(table, drafts, index, way)
        if not pairs or _is_gyration(header, pairs):
            continue
        trials = [_tried(index, key, *unit, pairs) for key in keys for unit in _units(header, key, pairs, way)]
        fitting = [m._replace(odd=not header.unit and _is_odd(m, way)) for m in trials if m.share >= 0.5]
        # Ties go to the header's likeliest sense that is still free.
        best = min(fitting, key=lambda m: (-m.share, m.odd, round(m.error, 2), m.key in found), default=None)
        if best is None:
            failed.append((index, keys, pairs))
        elif _is_statical_moment(header, best, pairs):
            continue
        elif best.key not in found or _is_better(best, found[best.key]):
            found[best.key] = best
    problems = [
        _refusal(table, index, absent, pairs, way)
        for index, keys, pairs in failed
        if index in table.plan.certain and (absent := _still_absent(keys, found))
    ]
    return list(found.values()), problems


def _is_odd(match: Match, way: Way) -> bool:
    """A strong axis's constant is often ten times the weak one's, and a unit such as 10 cm³ is rare.

    The same figures are odd in every unit of the dimensions, so that this favours none.
    """
    decade = log10(match.factor / way.millimetres ** POWERS[match.key])
    return match.key.endswith(("y", "z")) and round(abs(decade), 6) == 1


def _still_absent(keys: tuple[str, ...], found: dict[str, Match]) -> list[str]:
    return [key for key in keys if key not in found] if not set(keys[:2]) <= found.keys() else []


def _is_better(match: Match, other: Match) -> bool:
    return (match.share, other.odd, other.error - match.error) > (other.share, match.odd, 0.02)


def _pairs(table: Table, drafts: list[Draft], index: int, way: Way) -> Pairs:
    pairs = []
    for draft in drafts:
        try:
            read = table.figure(draft.row, index, way)
        except ValueError:
            read = Figure(-1.0, 0.0)
        if read and read.value and not (table.plan.constants[index] == ("Iw",) and not draft.within["Iw"][1]):
            pairs.append((draft, read))
    return pairs


def _is_gyration(header: Header, pairs: Pairs) -> bool:
    """Without a unit, 'iy' may be the radius of gyration or a second moment in lower case."""
    if header.unit or not header.symbol.startswith("i") or header.symbol in ("it", "iw"):
        return False
    return any(
        all(
            any(abs(f.value * cm / (d.within[key][1] / d.within["A"][1]) ** 0.5 - 1) < 0.12 for cm in (0.1, 1, 2.54))
            for d, f in pairs
        )
        for key in ("Iy", "Iz")
    )


def _is_statical_moment(header: Header, match: Match, pairs: Pairs) -> bool:
    """In Europe Sy is half of Wpl_y, which for a wide flange is close to Wpl_z."""
    if header.symbol[:1] not in ("S", "s") or POWERS[match.key] != 3 or header.meaning:
        return False
    half = _tried(match.column, "Wpl_y", 2 * match.factor, "", pairs)
    return half.share >= match.share and half.error <= match.error + 0.005


def stated_factor(header: Header, key: str) -> float:
    assert header.unit is not None
    return header.unit.size / (size_of(CONSTANTS[key]) if POWERS[key] else 1.0)


def _units(header: Header, key: str, pairs: Pairs, way: Way) -> list[tuple[float, str]]:
    """The factors that the header allows, with their names."""
    if header.unit:
        if header.unit.power != POWERS[key]:
            return []
        # Some write "× 10³" for what the figures must be multiplied by, and some for what they have been.
        powers = {header.multiplier, -header.multiplier}
        return [(stated_factor(header, key) * 10.0**n, _named(n, header.unit.name)) for n in sorted(powers)]
    if key == "mass":
        return [(POUND_PER_FOOT, "lb/ft")] if way.millimetres == 25.4 else [(1.0, "kg/m"), (100.0, "kN/m")]
    if way.millimetres == 25.4:
        return [(2.54 ** POWERS[key], f"in{POWERS[key]}")]
    n = _decade(key, pairs, 1.0)
    return [(10.0**n, f"mm{POWERS[key]}" if n == -POWERS[key] else _named(n, CONSTANTS[key]))]


def _named(power: int, unit: str) -> str:
    return f"10^{power} {unit}" if power else unit


def _decade(key: str, pairs: Pairs, factor: float) -> int:
    ratios = [log10(d.within[key][1] / (f.value * factor)) for d, f in pairs if f.value > 0 and d.within[key][1]]
    return round(median(ratios)) if ratios else 0


def _tried(index: int, key: str, factor: float, unit: str, pairs: Pairs) -> Match:
    good = [(d, f.value * factor) for d, f in pairs if agrees(key, f.value * factor, d.within, f.rounding * factor)]
    errors = [abs(log(value / min(max(value, d.within[key][0]), d.within[key][1]))) for d, value in good if value > 0]
    return Match(index, key, factor, unit, len(good) / len(pairs), median(errors) if errors else 0.0)


def _refusal(table: Table, index: int, keys: list[str], pairs: Pairs, way: Way) -> Problem:
    header, label = table.block.headers[index], table.block.label(index)
    for key in keys:
        n = _decade(key, pairs, 1.0)
        for factor, unit in ((10.0**n, _named(n, CONSTANTS[key])), (2.54 ** POWERS[key], f"in{POWERS[key]}")):
            if POWERS[key] and _tried(index, key, factor, unit, pairs).share > 0.7:
                return Problem(
                    f"{label} agrees with the dimensions only as {key} in {unit}, which is not the unit it states. "
                    f"If that is meant, map '{key}={index + 1}:{unit}'",
                    f"/mapping/{key}",
                )
    key, (draft, read) = keys[0], pairs[0]
    factor = next(iter(_units(header, key, pairs, way)), (1.0, ""))[0]
    cause = disagreement(key, read.value * factor, draft.within) if read.value > 0 else "it holds no positive number"
    return Problem(
        f"{label} does not agree with the dimensions: in {table.block.place(draft.row)} ({draft.name}), {cause}. "
        f"Correct the table, give the shape, map the right columns, or map '{key}=-' to have it computed",
        f"/mapping/{key}",
    )
