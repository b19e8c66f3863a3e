"""What the schema says of each key, so that the form repeats none of it: its unit, its choices, its default."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from traglast.case.fields import Measured
from traglast.case.model import folded
from traglast.case.sections import MaterialInput, SectionInput

Sort = Literal["text", "quantity", "choice", "flag", "profile", "material", "block"]

_POWERS = str.maketrans("2346", "²³⁴⁶")


@dataclass(frozen=True)
class Slot:
    """`unit` is that of a bare number, unless `needs_unit`. `models` describe a block, or the rows of a table."""

    sort: Sort = "text"
    required: bool = False
    default: Any = None
    many: bool = False
    named: bool = False
    unit: str = ""
    needs_unit: bool = False
    choices: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    models: tuple[type[BaseModel], ...] = ()

    def of_row(self, tag: object) -> dict[str, "Slot"]:
        """The keys of a block or row. Of several models, its `type` picks one; an unknown type has no other key."""
        if len(self.models) < 2:
            return slots_of(self.models[0]) if self.models else {}
        types = {slots_of(model)["type"].choices[0]: slots_of(model) for model in self.models}
        return types.get(folded(str(tag)), {}) | {"type": Slot("choice", required=True, choices=tuple(types))}


@cache
def slots_of(model: type[BaseModel]) -> dict[str, Slot]:
    return {field.alias or name: _slot(field) for name, field in model.model_fields.items()}


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    if get_origin(annotation) is not Literal:
        for argument in get_args(annotation):
            yield from _parts(argument)


def _slot(field: FieldInfo) -> Slot:
    parts = [*field.metadata, *_parts(field.annotation)]
    origins = [get_origin(part) for part in parts]
    models = tuple(part for part in parts if isinstance(part, type) and issubclass(part, BaseModel))
    choices = tuple(word for part in parts if get_origin(part) is Literal for word in get_args(part))
    measured = next((part for part in parts if isinstance(part, Measured)), None)
    found: dict[Sort, object] = {
        "profile": SectionInput in models,
        "material": MaterialInput in models,
        "block": models,
        "choice": choices,
        "flag": any(part is bool for part in parts),
        "quantity": measured or any(part is int for part in parts),
    }
    return Slot(
        next((sort for sort, fits in found.items() if fits), "text"),
        required=field.is_required(),
        default=None if field.is_required() else field.default,
        many=tuple in origins,
        named=dict in origins,
        unit=measured.measure.unit.translate(_POWERS) if measured else "",
        needs_unit=bool(measured and not measured.measure.bare),
        choices=choices,
        words=tuple(word for word in measured.words if word != "shear_center") if measured else (),
        models=models,
    )
