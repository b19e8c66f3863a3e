"""The built-in profiles."""

import csv
import re
from dataclasses import replace
from functools import cache
from importlib.resources import files

from traglast.errors import nearest
from traglast.sections.section import Section
from traglast.sections.shapes import i_section


def name_key(name: str) -> str:
    """The same for every way of writing a profile's name."""
    return re.sub(r"^HE(\d+)([A-Z]+)$", r"HE\2\1", re.sub(r"[\s-]", "", name.upper().replace("×", "X")))


@cache
def _rows() -> dict[str, dict[str, str]]:
    lines = (files("traglast.sections") / "data" / "european.csv").read_text("utf-8").splitlines()
    return {name_key(row["name"]): row for row in csv.DictReader(lines)}


def find(name: str) -> Section | None:
    row = _rows().get(name_key(name))
    if row is None:
        return None
    h, b, tw, tf, r = (float(row[key]) / 1e3 for key in ("h", "b", "tw", "tf", "r"))
    return replace(i_section(h, b, tw, tf, r, b, tf), name=row["name"], family=row["family"])


def family(name: str) -> list[Section]:
    """The profiles of a family, lightest first; none if there is no such family."""
    found = [find(row["name"]) for row in _rows().values() if name_key(row["family"]) == name_key(name)]
    return sorted(filter(None, found), key=lambda section: section.mass or 0.0)


def similar(name: str) -> list[str]:
    return [_rows()[key]["name"] for key in nearest(name_key(name), _rows(), 3)]
