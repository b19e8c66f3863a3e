"""A row's name, shape and dimensions, in mm."""

import re
from dataclasses import dataclass, field
from typing import Any, TypeVar

from traglast.case.sections import Shape
from traglast.errors import quoted
from traglast.sections import names
from traglast.sections.importer import vocabulary
from traglast.sections.importer.cells import Figure, figure, is_blank, is_number, text_of, unit_in
from traglast.sections.importer.columns import Plan
from traglast.sections.importer.files import Row
from traglast.sections.importer.headers import Unit, length_unit, split_unit, words
from traglast.sections.importer.layout import Block
from traglast.sections.importer.options import Options
from traglast.sections.plausible import Ranges, namesake

T = TypeVar("T")


@dataclass
class Draft:
    """A profile on its way out of a table. A `fault` ends its way."""

    row: Row
    name: str
    spec: dict[str, Any] = field(default_factory=dict)
    within: Ranges = field(default_factory=dict)
    shape_assumed: bool = False
    fault: str = ""


@dataclass(frozen=True)
class Way:
    """One way to read a table: the decimal mark, the unit in mm and the shape, each where the table does not say."""

    mark: str = "."
    millimetres: float = 1.0
    shape: Shape = "i"


@dataclass
class Table:
    """`marks` holds the decimal mark of each column that shows one; `width` is how many cells most lines have."""

    block: Block
    plan: Plan
    options: Options
    marks: dict[int, str]
    width: int

    def figure(self, row: Row, index: int, way: Way) -> Figure | None:
        """Raises ValueError with the cause."""
        cell, unit = row.at(index), self.block.headers[index].unit
        try:
            read = figure(cell, self.marks.get(index, way.mark))
        except ValueError:
            raise ValueError(f"{quoted(cell)} in {self.block.label(index)} is not a number") from None
        if (own := unit_in(cell)) and split_unit(f"[{own}]")[1] != unit:
            raise ValueError(f"{quoted(cell)} is not in the unit of {self.block.label(index)}")
        return read

    def unit_of(self, row: Row) -> Unit | None:
        return None if self.plan.units is None else length_unit(row.at(self.plan.units))

    def text(self, row: Row, key: str) -> str:
        cell = row.at(self.plan.texts[key]) if key in self.plan.texts else ""
        return "" if is_blank(cell) else text_of(cell)

    def names(self, rows: list[Row]) -> list[str]:
        """Joins names that are spread over columns: 'IPE' and '300', or '457 x 191' and 'x 67'."""
        found, stem = [], ""
        index = self.plan.texts["name"]
        heading = split_unit(self.block.headers[index].text)[0]
        mass = next((i for i, keys in self.plan.constants.items() if keys[0] == "mass"), None)
        for row in rows:
            name, before, after = self.text(row, "name"), text_of(row.at(max(index - 1, 0))), text_of(row.at(index + 1))
            if re.match(r"[x×] ?\d", name) and index:
                stem = before or stem
                name = f"{stem} {name}"
            elif re.fullmatch(r"[x×] ?[\d.,]+", after):
                stem = name or stem
                name = f"{stem} {after}"
            elif "t" in self.plan.sizes and re.fullmatch(r"[\d.,]+(?: ?[x×X] ?[\d.,]+)?", name or stem):
                stem = name or stem
                name = f"{stem} x {text_of(row.at(self.plan.sizes['t'][0]))}"
            elif mass is not None and re.fullmatch(r"\d+ ?[x×X] ?\d+", name or stem) and "serial" in words(heading):
                stem = name or stem
                kg = text_of(row.at(mass)).replace(",", ".")
                name = f"{stem}x{int(float(kg) + 0.5) if re.fullmatch(r'[0-9]{1,4}[.][0-9]+', kg) else kg}"
            if is_number(name) or re.fullmatch(r"[\d.,x×X ]+", name):
                above = (heading, self.block.headings[row.number], self.block.title, self.block.sheet)
                prefix = self.text(row, "family") or next(filter(None, map(_family_in, above)), "")
                name = f"{prefix} {name}".strip()
            found.append(name)
        return found

    def draft(self, row: Row, name: str, way: Way) -> Draft:
        draft = Draft(row, name)
        try:
            size = {key: value for key in self.plan.sizes if (value := self._size(row, key, way)) is not None}
            self._describe(draft, size, way)
        except ValueError as error:
            draft.fault = str(error)
        return draft

    def _size(self, row: Row, key: str, way: Way) -> float | None:
        for index in self.plan.sizes[key]:
            if read := self.figure(row, index, way):
                unit = self.block.headers[index].unit or self.unit_of(row)
                if read.value < 0:
                    raise ValueError(f"{key} in {self.block.label(index)} is negative")
                if read.value or key == "r":
                    return float(f"{read.value * (unit.size * 1e3 if unit else way.millimetres):.10g}")
        return None

    def _describe(self, draft: Draft, size: dict[str, float], way: Way) -> None:
        if not self.plan.sizes.keys() & {"t", "tw", "tf"}:
            draft.spec = {key: size[key] for key in ("h", "b") if key in size}
            return
        shape = self._stated_shape(draft)
        walled = "t" in size and not ("tw" in size and "tf" in size)
        hollow = walled and vocabulary.HOLLOW.search(words(f"{draft.name} {self.block.title} {self.block.sheet}"))
        draft.shape_assumed = shape is None and not hollow
        if walled and shape in (None, "rhs"):
            square = "SHS" in draft.name.upper() or re.search("square|quadrat|shs", words(self.block.title))
            shape = "rhs" if "b" in size or square else "chs"
            size |= {"b": size["h"]} if square and "h" in size and "b" not in size else {}
        shape = shape or way.shape
        if walled and shape not in ("rhs", "chs"):
            raise ValueError("an open section needs the thickness of both web and flange")
        if walled:
            size |= {"tw": size["t"], "tf": size["t"]}
        if shape == "chs" and "h" in size:
            size = {key: size[key] for key in ("h", "tw", "tf") if key in size} | {"b": size["h"]}
        if shape == "rhs" and size.get("r", 0.0) > 3.7 * size.get("tw", 0.0):
            del size["r"]  # a radius of gyration
        if absent := [key for key in ("h", "b", "tw", "tf") if key not in size]:
            raise ValueError(f"{' and '.join(absent)} {'is' if len(absent) == 1 else 'are'} missing or zero")
        if shape != "i" or (size.get("b_bottom"), size.get("tf_bottom")) == (size["b"], size["tf"]):
            size = {key: value for key, value in size.items() if not key.endswith("_bottom")}
        draft.spec = {"shape": shape} | {key: value for key, value in size.items() if key != "t"}

    def _stated_shape(self, draft: Draft) -> Shape | None:
        stated, family = self.text(draft.row, "shape"), self.text(draft.row, "family")
        if found := self.options.shape or worded(vocabulary.SHAPE_WORDS, stated):
            return found
        other = namesake(draft.name)
        if other and other["shape"] != "chs":
            return other["shape"]
        if letters := standard_family(draft.name):
            return None if letters == "HSS" else names.SHAPES[letters]
        if (key := names.name_key(family or stated)) in names.SHAPES and key != "HSS":
            return names.SHAPES[key]
        letters = re.sub(r"[\d.,]+ ?[x×X]?|\w*[À-ÖØ-öø-ÿ]\w*", " ", draft.name)
        hints = (family, letters, self.block.headings[draft.row.number], self.block.title, self.block.sheet)
        # One letter says too little: C1 may be a column and T1 a truss member.
        usable = (hint for n, hint in enumerate(hints) if len(hint.strip(" -_")) > 1 or n == 0)
        return next(filter(None, (worded(vocabulary.SHAPE_WORDS, hint) for hint in usable)), None)


def _family_in(text: str) -> str:
    """The one standard family that a heading such as 'IPE-Reihe' names."""
    if len(text) <= 8 and (whole := names.split(text)) and not whole[1]:
        return text
    found = {word for word in re.findall(r"\b[A-Z]{2,}\b(?![ -][A-Z]{1,2}\b)", text) if names.split(word)}
    return found.pop() if len(found) == 1 else ""


def standard_family(name: str) -> str:
    """The letters of a standard designation. 'W1' is a firm's own mark, and 'W12x26' is not."""
    letters, figures = names.split(name) or ("", [])
    return letters if len(letters) > 1 or len(figures) == 2 else ""


def worded(patterns: dict[T, str], text: str) -> T | None:
    """The one key whose pattern the text holds."""
    found = [key for key, pattern in patterns.items() if text and re.search(pattern, words(text))]
    return found[0] if len(found) == 1 else None
