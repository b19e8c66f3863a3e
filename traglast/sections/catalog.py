"""The built-in profiles. `scripts/write_catalog.py` writes their data files."""

import csv
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from traglast.case.sections import SectionInput
from traglast.errors import nearest
from traglast.sections.described import described
from traglast.sections.names import name_key
from traglast.sections.section import CONSTANTS, DIMENSIONS, Section

DATA = Path(__file__).parent / "data"
CATALOGS = {"european": "European sections", "american": "American shapes", "hollow": "European hollow sections"}
NUMBERS = (*list(DIMENSIONS)[:5], "slope", "tf_at", "r_toe", *CONSTANTS)
COLUMNS = ("key", "name", "family", "shape", "fabrication", *NUMBERS, "published", "finite_elements", "reference")
REFERENCES = {
    "EN 10365": "Dimensions: EN 10365",
    "Orange Book": "Dimensions: EN 10365. Published constants: ArcelorMittal Orange Book",
    "AISC": "AISC Shapes Database v16.0",
    "EN 10210": "Corner radii and formulas: EN 10210-2",
    "EN 10219": "Corner radii and formulas: EN 10219-2",
}

# A profile's name, and its description as in a case.
Entry = tuple[str, dict[str, Any]]


@cache
def _lines(catalog: str) -> dict[str, str]:
    """Lines stay unparsed until they are asked for, which keeps the start quick."""
    return {line.partition(",")[0]: line for line in (DATA / f"{catalog}.csv").read_text("utf-8").splitlines()[1:]}


def _entry(line: str) -> Entry:
    row = dict(zip(COLUMNS, next(csv.reader([line])), strict=True))
    spec: dict[str, Any] = {key: row[key] for key in ("family", "shape", "fabrication")}
    spec |= {key: float(row[key]) for key in NUMBERS if row[key]}
    spec["sources"] = {key: "computed" for key in CONSTANTS if key in spec}
    spec["sources"] |= {key: source for source in ("published", "finite_elements") for key in row[source].split()}
    return row["name"], spec | {"reference": REFERENCES[row["reference"]]}


def entries(catalog: str) -> Iterator[Entry]:
    return map(_entry, _lines(catalog).values())


def _line(name: str) -> str:
    """Empty if no profile has this name."""
    key = name_key(name)
    return next((_lines(catalog)[key] for catalog in CATALOGS if key in _lines(catalog)), "")


def entry(name: str) -> Entry | None:
    return _entry(line) if (line := _line(name)) else None


def find(name: str) -> Section | None:
    return _section(line) if (line := _line(name)) else None


@cache
def _section(line: str) -> Section:
    name, spec = _entry(line)
    return described(SectionInput.model_validate(spec), "", name)


@cache
def families() -> dict[str, tuple[str, ...]]:
    """The names of each family's profiles, lightest first."""
    found: dict[str, dict[str, float]] = {}
    for catalog in CATALOGS:
        for cells in csv.reader(_lines(catalog).values()):
            found.setdefault(cells[2], {})[cells[1]] = float(cells[COLUMNS.index("mass")])
    return {name: tuple(sorted(masses, key=masses.__getitem__)) for name, masses in found.items()}


def family_names(name: str) -> tuple[str, ...]:
    """Lightest first; none if there is no such family."""
    return next((names for known, names in families().items() if name_key(known) == name_key(name)), ())


def family(name: str) -> list[Section]:
    """The profiles of a family, lightest first; none if there is no such family."""
    return [_section(_line(profile)) for profile in family_names(name)]


def similar(name: str) -> list[str]:
    lines = {key: line for catalog in CATALOGS for key, line in _lines(catalog).items()}
    return [lines[key].split(",")[1] for key in nearest(name_key(name), lines, 3, cutoff=0.5)]
