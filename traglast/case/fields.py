"""The types of a case's fields. After validation every number is in kN, m and rad."""

import math
import re
from collections.abc import Sized
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BeforeValidator, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from traglast.case import quantities as q
from traglast.case.model import folded, keyword
from traglast.errors import quoted

FIXED = math.inf
FREE = 0.0


class Measured:
    """Marks a field as a quantity, or one of some `words` that stand for a value."""

    def __init__(
        self,
        measure: q.Measure,
        sign: Literal["any", "positive", "not negative"] = "any",
        words: dict[str, Any] | None = None,
    ) -> None:
        self.measure, self.sign, self.words = measure, sign, words or {}

    def read(self, value: Any) -> Any:
        if self.words and isinstance(value, str) and value.strip()[:1].isalpha():
            if folded(value) not in self.words:
                raise ValueError(f"{quoted(value)} is neither {self.measure.name} nor one of {', '.join(self.words)}")
            return self.words[folded(value)]
        number = q.quantity(value, self.measure)
        if number <= 0 and self.sign != "any" and (number < 0 or self.sign == "positive"):
            raise ValueError(f"{quoted(value)} must be {'above zero' if self.sign == 'positive' else 'zero or more'}")
        return number

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        measure = self.measure
        bare = f"a bare number is in {measure.unit}" if measure.bare else "it needs its unit unless 0"
        text = measure.name.capitalize() + (f"; {bare}" if measure.unit else "")
        text += f". Or one of: {', '.join(self.words)}" if self.words else ""
        return {"type": ["number", "string"], "description": text}


class _Keyword:
    """Marks a Literal of words as readable in any letter case."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        choices = get_args(source)
        return core_schema.no_info_before_validator_function(lambda value: keyword(value, choices), handler(source))


KEYWORD = _Keyword()


def at_most(limit: int, what: str) -> BeforeValidator:
    """Refuses a long list before any of its items is read."""

    def check(items: Any) -> Any:
        if isinstance(items, Sized) and not isinstance(items, str) and len(items) > limit:
            raise ValueError(f"{len(items):,} {what} exceed the limit of {limit:,} {what}")
        return items

    return BeforeValidator(check)


_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


def _text(value: Any) -> Any:
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise ValueError("the text holds a control character")
    if isinstance(value, bool):
        return str(value).lower()
    return str(value) if isinstance(value, int | float) and abs(value) < q.LARGEST else value


def _name(text: str) -> str:
    if not 0 < len(text := text.strip()) <= 100:
        raise ValueError("a name has between 1 and 100 characters")
    return text


_HOLDS = {"fixed": FIXED, "free": FREE}
_LEVELS = {word: word for word in ("top", "bottom", "centroid", "shear_centre")} | {"shear_center": "shear_centre"}

Text = Annotated[str, BeforeValidator(_text)]
Name = Annotated[str, BeforeValidator(_text, json_schema_input_type=str | int), AfterValidator(_name)]

Number = Annotated[float, Measured(q.NUMBER)]
Factor = Annotated[float, Measured(q.NUMBER, "positive")]
Position = Annotated[float, Measured(q.LENGTH)]
Length = Annotated[float, Measured(q.LENGTH, "positive")]
Dimension = Annotated[float, Measured(q.DIMENSION, "positive")]
Ordinate = Annotated[float, Measured(q.DIMENSION)]
Offset = Annotated[float, Measured(q.LEVER)]
Height = Annotated[float | str, Measured(q.LEVER, words=_LEVELS)]
Angle = Annotated[float, Measured(q.ANGLE)]
Force = Annotated[float, Measured(q.FORCE)]
Moment = Annotated[float, Measured(q.MOMENT)]
LineLoad = Annotated[float, Measured(q.LINE_LOAD)]
Stress = Annotated[float, Measured(q.STRESS, "positive")]

# A freedom's stiffness: FREE, FIXED or a spring between them.
Spring = Annotated[float, Measured(q.SPRING, "not negative", _HOLDS)]
RotationSpring = Annotated[float, Measured(q.ROTATION_SPRING, "not negative", _HOLDS)]
WarpingSpring = Annotated[float, Measured(q.WARPING_SPRING, "not negative", _HOLDS)]
Bed = Annotated[float, Measured(q.BED, "not negative", _HOLDS)]
RotationBed = Annotated[float, Measured(q.ROTATION_BED, "not negative", _HOLDS)]
ShearStiffness = Annotated[float, Measured(q.FORCE, "not negative", {"free": FREE})]
