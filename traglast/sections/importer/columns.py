"""Which columns hold the names and the dimensions, and which could hold constants."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from statistics import median

from traglast.case.model import keyword
from traglast.errors import CaseError, pointer_to, quoted
from traglast.sections.importer import vocabulary
from traglast.sections.importer.cells import figure, is_blank, is_number, text_of
from traglast.sections.importer.files import Row
from traglast.sections.importer.headers import Header, length_unit, split_unit
from traglast.sections.importer.layout import Block
from traglast.sections.importer.options import KEYS, POWERS, SIZES, TEXTS


@dataclass
class Plan:
    """Columns by index. Of a dimension's columns the first that is filled counts, for tables of mixed shapes."""

    texts: dict[str, int] = field(default_factory=dict)
    sizes: dict[str, list[int]] = field(default_factory=dict)
    constants: dict[int, tuple[str, ...]] = field(default_factory=dict)
    certain: set[int] = field(default_factory=set)
    mapped: set[str] = field(default_factory=set)
    units: int | None = None  # a column that holds each row's unit of length


def is_header(headers: list[Header]) -> bool:
    return sum(bool(h.symbol or h.meaning in (*SIZES, *vocabulary.MEANINGS)) for h in headers) >= 2


def plan_of(block: Block, rows: list[Row], mapping: Mapping[str, str]) -> Plan:
    """`rows` is a sample of the rows with figures."""
    chosen = _mapped(block, mapping)
    taken = set(chosen.values())
    free = {i: header for i, header in enumerate(block.headers) if i not in taken}
    numeric = {i: header for i, header in free.items() if _mostly_numbers(rows, i) and header.meaning != "other"}
    plan = Plan(mapped=set(chosen))
    plan.sizes = {key: found for key, found in _sizes(numeric, rows).items() if found and key not in chosen}
    if "t" in plan.sizes and ("tw" in chosen) != ("tf" in chosen):
        plan.sizes.setdefault("tf" if "tw" in chosen else "tw", plan.sizes.pop("t"))
    plan.sizes |= {key: [i] for key, i in chosen.items() if key in SIZES and i is not None}
    taken |= {i for found in plan.sizes.values() for i in found}
    for key, i in chosen.items():
        if key in POWERS and i is not None:
            plan.constants[i] = (key,)
            plan.certain.add(i)
    for i, header in numeric.items():
        if i not in taken and (keys := tuple(key for key in _constants(header) if key not in chosen)):
            plan.constants[i] = keys
            # A column that may be the one the user has just ruled out is no error.
            if _is_certain(header) and all(chosen.get(key, 0) is not None for key in _constants(header)):
                plan.certain.add(i)
    plan.units = next((i for i in free if i not in numeric and _holds_units(rows, i)), None)
    taken.add(plan.units)
    # A nominal size such as "Nennhöhe" names the profile; the true depth has its own column.
    if len(depths := plan.sizes.get("h", [])) > 1 and depths[-1] == 0:
        taken.remove(depths.pop())
    plan.texts = _texts({i: h for i, h in free.items() if i not in taken and i not in plan.constants}, rows)
    plan.texts = {key: i for key, i in plan.texts.items() if key not in chosen}
    plan.texts |= {key: i for key, i in chosen.items() if key in TEXTS and i is not None}
    return plan


def _mapped(block: Block, mapping: Mapping[str, str]) -> dict[str, int | None]:
    chosen: dict[str, int | None] = {}
    for typed, target in mapping.items():
        pointer = pointer_to("mapping", quoted(typed)[1:-1])
        try:
            key = keyword(typed, KEYS)
        except ValueError as error:
            raise CaseError(str(error), pointer) from None
        column, colon, unit_text = (part.strip() for part in target.rpartition(":"))
        if not colon or any(header.text == target for header in block.headers):
            column, unit_text = target.strip(), ""
        index = chosen[key] = None if column in ("", "-") else _column(block, column, pointer)
        if index is not None and key not in TEXTS:
            header = block.headers[index]
            if unit_text:
                rest, unit, multiplier = split_unit(unit_text)
                if rest or unit is None:
                    raise CaseError(f"{quoted(unit_text)} is no unit such as cm4 or 10^3 mm3", pointer)
                unit = unit._replace(name=unit_text, size=unit.size * 10.0**multiplier)
                header = block.headers[index] = replace(header, unit=unit, multiplier=0)
            if header.unit and header.unit.power != POWERS.get(key, 1):
                raise CaseError(f"{header.unit.name} is no unit of {key}: give one after a colon", pointer)
    return chosen


def _column(block: Block, column: str, pointer: str) -> int:
    if re.fullmatch("[0-9]{1,3}", column) and 0 < int(column) <= len(block.headers):
        return int(column) - 1
    for spelling in (lambda h: h.text, lambda h: split_unit(h.text)[0], lambda h: h.symbol):
        found = [i for i, header in enumerate(block.headers) if spelling(header) == column]
        if len(found) > 1:
            raise CaseError(f"several columns are headed {quoted(column)}: give its number", pointer)
        if found:
            return found[0]
    raise CaseError(f"no column is headed or numbered {quoted(column)}", pointer)


def _mostly_numbers(rows: list[Row], index: int) -> bool:
    """Or mostly damaged ones, such as dates, which must be refused and not passed over."""
    cells = [text_of(row.at(index)) for row in rows if not is_blank(row.at(index))]
    figures = sum(is_number(cell) or bool(re.fullmatch(r"[\d#][^xX×]*", cell)) for cell in cells)
    return 0 < len(cells) <= 2 * figures


def _holds_units(rows: list[Row], index: int) -> bool:
    return all(length_unit(row.at(index)) for row in rows)


def _sizes(headers: dict[int, Header], rows: list[Row]) -> dict[str, list[int]]:
    lengths = {
        i: h for i, h in headers.items()
        if (not h.unit or h.unit.power == 1) and h.meaning not in vocabulary.MEANINGS
    }  # fmt: skip

    def find(key: str, symbols: tuple[str, ...]) -> list[int]:
        """The first column under each symbol, then those named in words. Words outrank a symbol of another sense."""
        by_symbol = [i for symbol in symbols for i in _bearing(lengths, symbol) if _agrees(lengths[i].meaning, key)]
        by_words = [i for i, h in lengths.items() if h.meaning == key and (key not in ("tw", "tf") or h.symbol != "b")]
        return list(dict.fromkeys(by_symbol + by_words[:1]))

    sizes = {key: find(key, symbols)[:1] for key, symbols in vocabulary.OTHER_SIZES.items()}
    sizes["h"] = _outer(find("h", vocabulary.DEPTHS), lengths, rows)
    sizes["tw"], sizes["tf"] = _thicknesses(lengths, find("tw", ("tw",))[:1], find("tf", ("tf",))[:1])
    used = sizes["tw"] + sizes["tf"]
    widths = _outer(find("b", vocabulary.WIDTHS), lengths, rows)
    sizes["b"] = widths or [i for i in find("b", ("w", "t2")) if i not in used]
    sizes["r"] = [i for i in sizes["r"] if not _is_gyration(headers, i)]
    if not used:
        sizes["r"] = find("r", vocabulary.CORNERS)[:1] or sizes["r"]
    walls = vocabulary.WALLS if not used else ("tdes", "tnom", "t")
    sizes["t"] = [i for i in find("t", walls) if i not in used and (not used or lengths[i].symbol != "T")]
    return sizes


def _is_gyration(headers: dict[int, Header], index: int) -> bool:
    """American tables list I, S and r for each axis."""
    before = [_constants(headers.get(i, Header())) for i in (index - 2, index - 1)]
    return "Iy" in before[0] and "Wel_y" in before[1]


def _agrees(meaning: str, key: str) -> bool:
    return meaning not in SIZES or meaning == key or (meaning == "t" and key in ("tw", "tf"))


def _bearing(headers: dict[int, Header], symbol: str) -> list[int]:
    """The first column in each letter case: a later one repeats it in other units."""
    first: dict[str, int] = {}
    for i, header in headers.items():
        if header.symbol.casefold() == symbol:
            first.setdefault(header.symbol, i)
    return [first[spelling] for spelling in sorted(first, reverse=True)]


def _thicknesses(headers: dict[int, Header], web: list[int], flange: list[int]) -> tuple[list[int], list[int]]:
    if web and flange:
        return web, flange
    for fold in (str, str.casefold):
        symbols = {fold(h.symbol): i for i, h in reversed(headers.items()) if _agrees(h.meaning, "tw") or i in flange}
        for first, second in vocabulary.THICKNESSES:
            pair = web or [symbols.get(first, -1)], flange or [symbols.get(second, -1)]
            borne = [headers.get(i, Header()).symbol.casefold() for [i] in pair]
            if pair[0] != pair[1] and borne == [first, second.casefold()]:
                return pair
    return web, flange


def _outer(found: list[int], headers: dict[int, Header], rows: list[Row]) -> list[int]:
    """Leaves out inner dimensions: d is the depth in America, and the straight part of the web in Europe."""

    def value(row: Row, i: int) -> float:
        try:
            read = figure(row.at(i), ",") if "," in text_of(row.at(i))[-3:] else figure(row.at(i), ".")
        except ValueError:
            return 0.0
        unit = headers[i].unit if all(headers[j].unit for j in found) else None
        return read.value * (unit.size if unit else 1.0) if read else 0.0

    def smaller(i: int, j: int) -> bool:
        ratios = [a / b for row in rows if (a := value(row, i)) and (b := value(row, j))]
        return bool(ratios) and median(ratios) < 0.99

    return [i for i in found if not any(smaller(i, j) for j in found)]


def _constants(header: Header) -> tuple[str, ...]:
    by_symbol = vocabulary.CONSTANTS.get(header.symbol.casefold(), ())
    by_words = vocabulary.MEANINGS.get(header.meaning, ())
    keys = tuple(key for key in by_symbol if key in by_words or not by_words) or by_words
    if header.symbol.casefold() in ("h", "k") and not (header.unit or by_words):
        return ()
    if header.unit is None:
        return keys
    if not keys and header.unit.power in (4, 6):
        return tuple(key for key, power in POWERS.items() if power == header.unit.power)
    if header.unit.power == 0 or (header.unit.power == 2 and (header.symbol == "S" or header.meaning == "profile")):
        return ("mass",) if header.unit.power == 0 else ("A",)
    # With a certain symbol, the unit's power is the likelier slip, and is refused later.
    return tuple(key for key in keys if POWERS[key] == header.unit.power) or (keys if _misprinted(header) else ())


def _misprinted(header: Header) -> bool:
    return bool(header.unit and header.unit.power > 1 and vocabulary.CERTAIN.fullmatch(header.symbol))


def _is_certain(header: Header) -> bool:
    if header.meaning in vocabulary.MEANINGS or vocabulary.CERTAIN.fullmatch(header.symbol):
        return True
    return bool(header.symbol and header.unit and header.unit.power in (4, 6)) or header.symbol in ("it", "iw", "cw")


def _texts(headers: dict[int, Header], rows: list[Row]) -> dict[str, int]:
    values = {i: [text_of(row.at(i)) for row in rows if not is_blank(row.at(i))] for i in headers}
    values = {i: texts for i, texts in values.items() if texts}
    worded = [i for i, texts in values.items() if not all(map(is_number, texts))]
    distinct = [i for i, texts in values.items() if 3 * len(set(texts)) > len(texts) or len(rows) < 4]
    # Designations have figures in them, and families rarely do.
    named = [i for i in worded if i in distinct and any(re.search(r"\d", text) for text in values[i])]
    ranks = {"name": 0, "profile": 1, "shape": 1}
    candidates = [i for i in values if i in named or (i in distinct and headers[i].meaning in ("name", "profile"))]
    candidates = candidates or [i for i in distinct if i in worded] or [i for i in distinct if i == min(values)]
    texts = {}
    if candidates:
        texts["name"] = min(candidates, key=lambda i: (i not in worded, ranks.get(headers[i].meaning, 2), i))
    for i in worded:
        meaning = headers[i].meaning
        if meaning == "profile" and not any(re.search(r"\d", text) for text in values[i]):
            meaning = "family"
        if meaning in TEXTS[1:] and i != texts.get("name"):
            texts.setdefault(meaning, i)
    return texts
