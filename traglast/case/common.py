"""What all kinds of case, and all loads, have in common."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from traglast.case.design import Combinations, DeflectionLimit, DesignInput, LoadCases, Serviceability
from traglast.case.fields import Name, Text
from traglast.case.model import Model
from traglast.case.sections import SectionSpec

FORMAT = 1


def _format(value: Any) -> int:
    if isinstance(value, bool) or value not in (FORMAT, str(FORMAT)):
        raise ValueError(f"this release reads format {FORMAT} only")
    return FORMAT


class Load(Model):
    """A `held` load is not scaled by the load factor; `case` names its load case."""

    held: bool = False
    case: Name | None = None


class Case(Model):
    format: Annotated[int, BeforeValidator(_format)] = FORMAT
    kind: str
    title: Text = ""
    notes: Text = ""
    sections: dict[Name, SectionSpec] = Field(default_factory=dict)
    load_cases: LoadCases | None = None
    combinations: Combinations | None = None
    serviceability: Serviceability | None = None
    show_combination: Text | None = None
    design: DesignInput | None = None
    deflection_limit: DeflectionLimit | None = None
