"""How a case asks for load combinations and code checks."""

from typing import Annotated, Literal

from traglast.case.fields import KEYWORD, Factor, Name, Number
from traglast.case.model import Model


class CombinationInput(Model):
    name: Name
    limit_state: Annotated[Literal["ultimate", "service"], KEYWORD]
    factors: dict[Name, Number]


class DesignInput(Model):
    code: Annotated[Literal["EN 1993-1-1:2005", "AISC 360-22"], KEYWORD]
    annex: Annotated[Literal["recommended", "DE", "UK"], KEYWORD] | None = None
    method: Annotated[Literal["general", "rolled", "LRFD", "ASD"], KEYWORD] | None = None
    gamma_M0: Factor | None = None
    gamma_M1: Factor | None = None


LoadCases = dict[Name, Name]
Combinations = str | tuple[CombinationInput, ...]
