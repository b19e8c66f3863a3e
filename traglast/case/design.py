"""How a case asks for load combinations, code checks and deflection limits."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self, get_args

from pydantic import BeforeValidator, PlainValidator, TypeAdapter, model_validator

from traglast.case import limits
from traglast.case import quantities as q
from traglast.case.fields import KEYWORD, Factor, Name, Number, at_most
from traglast.case.model import Model, folded, keyword, refusal
from traglast.errors import quoted

EUROCODE, AISC = "EN 1993-1-1:2005", "AISC 360-22"
STANDARD_SETS = ("EN 1990", "EN 1990 6.10ab", "ASCE 7-22")

Category = Literal[
    "permanent", "residential", "office", "assembly", "shopping", "storage", "light_traffic", "heavy_traffic", "live",
    "roof", "snow", "snow_high", "rain", "wind", "temperature", "other",
]  # fmt: skip
_OTHER_WORDS = {"dead": "permanent", "imposed": "live", "variable": "live", "roof_live": "roof"}
_OTHER_WORDS |= {"domestic": "residential", "offices": "office", "congregation": "assembly", "shops": "shopping"}


def _category(word: Any) -> Any:
    return _OTHER_WORDS.get(folded(word), word) if isinstance(word, str) else word


class LoadCaseInput(Model):
    """Load cases of one `group` exclude each other, as wind from the left and from the right do."""

    category: Annotated[Category, KEYWORD, BeforeValidator(_category)]
    group: Name | None = None
    psi0: Number | None = None
    psi1: Number | None = None
    psi2: Number | None = None

    @model_validator(mode="after")
    def _fits(self) -> Self:
        for key in ("group", "psi0", "psi1", "psi2"):
            if (value := getattr(self, key)) is None:
                continue
            if self.category == "permanent":
                raise refusal([((key,), f"a permanent load case always acts in full, so it takes no '{key}'")])
            if key != "group" and not 0 <= value <= 1:
                raise refusal([((key,), "a combination factor lies between 0 and 1")])
        return self


def _load_case(value: Any) -> Any:
    if isinstance(value, Mapping | LoadCaseInput):
        return LoadCaseInput.model_validate(value)
    return LoadCaseInput.model_validate({"category": keyword(_category(value), get_args(Category))})


class CombinationInput(Model):
    name: Name
    limit_state: Annotated[Literal["ultimate", "service"], KEYWORD]
    factors: dict[Name, Number]


_OwnCombinations = Annotated[tuple[CombinationInput, ...], at_most(limits.COMBINATIONS, "combinations")]


def _combinations(value: Any) -> Any:
    if isinstance(value, list | tuple):
        if not value:
            raise ValueError("the list holds no combination")
        return TypeAdapter(_OwnCombinations).validate_python(value)
    if isinstance(value, Mapping):
        raise ValueError(f"a list of combinations belongs here, or one of {', '.join(STANDARD_SETS)}")
    return keyword(value, STANDARD_SETS)


class DesignInput(Model):
    code: Annotated[Literal["EN 1993-1-1:2005", "AISC 360-22"], KEYWORD]
    annex: Annotated[Literal["recommended", "DE", "UK"], KEYWORD] | None = None
    method: Annotated[Literal["general", "rolled", "LRFD", "ASD"], KEYWORD] | None = None
    gamma_M0: Factor | None = None
    gamma_M1: Factor | None = None

    @model_validator(mode="after")
    def _fits_the_code(self) -> Self:
        methods = ("general", "rolled") if self.code == EUROCODE else ("LRFD", "ASD")
        if self.method not in (None, *methods):
            raise refusal([(("method",), f"the method of {self.code} is {' or '.join(methods)}, not '{self.method}'")])
        for key in ("annex", "gamma_M0", "gamma_M1"):
            if self.code == AISC and getattr(self, key) is not None:
                raise refusal([((key,), f"'{key}' belongs to {EUROCODE}, not to {AISC}")])
        for key in ("gamma_M0", "gamma_M1"):
            if (getattr(self, key) or 1.0) < 1:
                raise refusal([((key,), "a partial factor divides the resistance, so it is at least 1")])
        return self


class Limit(NamedTuple):
    """A deflection limit: the span over `divisor`, or else a `length` in m."""

    divisor: float | None = None
    length: float | None = None

    def allowed(self, span: float) -> float:
        return span / self.divisor if self.divisor else self.length or 0.0


def _limit(value: Any) -> Limit:
    if isinstance(value, Limit):
        return value
    if isinstance(value, str) and (ratio := re.fullmatch(r"\s*(?:l|h|span|1)\s*/\s*([\d.,]+)\s*", value, re.I)):
        if (divisor := q.quantity(ratio[1], q.NUMBER)) >= 1:
            return Limit(divisor=divisor)
    elif re.match(r"\s*[\d.,].*[^\d\s.,]", str(value)) and (length := q.quantity(value, q.LEVER)) > 0:
        return Limit(length=length)
    raise ValueError(f"{quoted(value)} is no limit: write a share of the span, 'L/250', or a length, '20 mm'")


LoadCases = dict[Name, Annotated[LoadCaseInput, PlainValidator(_load_case, json_schema_input_type=str | LoadCaseInput)]]
Combinations = Annotated[
    str | tuple[CombinationInput, ...],
    PlainValidator(_combinations, json_schema_input_type=str | tuple[CombinationInput, ...]),
]
Serviceability = Annotated[Literal["characteristic", "frequent", "quasi_permanent"], KEYWORD]
DeflectionLimit = Annotated[Limit, PlainValidator(_limit, json_schema_input_type=str)]
