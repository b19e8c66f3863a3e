"""What the user can say about a table that stays ambiguous."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from traglast.case.sections import Fabrication, Shape
from traglast.errors import CaseError, quoted

TEXTS = ("name", "family", "shape", "fabrication")
SIZES = ("h", "b", "tw", "tf", "t", "r", "k", "b_bottom", "tf_bottom")
# The power of length in each constant; a mass has none.
POWERS = {"A": 2, "Iy": 4, "Iz": 4, "It": 4, "Iw": 6, "Wel_y": 3, "Wel_z": 3, "Wpl_y": 3, "Wpl_z": 3, "mass": 0}
KEYS = (*TEXTS, *SIZES, *POWERS)
SHAPES = ("i", "channel", "tee", "rhs", "chs")


@dataclass(frozen=True)
class Options:
    """`mapping` takes a key to a column's header or number, with a unit after a colon: {"Iw": "27:dm6"}.

    A key mapped to "-" is read from no column.
    """

    mapping: Mapping[str, str] = field(default_factory=dict)
    shape: Shape | None = None
    fabrication: Fabrication | None = None
    sheet: str = ""
    encoding: str = ""


def mapping_of(pairs: Iterable[str]) -> dict[str, str]:
    """From texts such as 'h=Depth' and 'Iw=27:dm6'."""
    mapping = {}
    for pair in filter(str.strip, pairs):
        key, equals, column = (part.strip() for part in pair.partition("="))
        if not equals or key in mapping:
            raise CaseError(f"{quoted(pair)}: map each key once, as KEY=COLUMN or KEY=COLUMN:UNIT", "/mapping")
        mapping[key] = column
    return mapping
