"""The base of every part of a case: forgiving about letter case, strict about unknown keys."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, TypeVar, get_args
from unicodedata import normalize

from pydantic import BaseModel, ConfigDict, PlainValidator, ValidationError, model_validator
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from traglast.errors import CaseError, Problem, nearest, pointer_to, quoted

M = TypeVar("M", bound=BaseModel)
Located = tuple[tuple[str | int, ...], str]

MOST_PROBLEMS = 50
_CAUSES = {
    "missing": "this key is required",
    "list_type": "a list belongs here",
    "tuple_type": "a list belongs here",
    "dict_type": "a mapping of names to values belongs here",
    "model_type": "a mapping of keys to values belongs here",
    "string_type": "text belongs here",
    "bool_type": "true or false belongs here",
    "bool_parsing": "true or false belongs here",
}


def folded(word: str) -> str:
    return "_".join(normalize("NFKC", word).casefold().replace("-", " ").replace("_", " ").split())


def keyword(value: object, choices: tuple[str, ...]) -> str:
    """The choice that `value` spells, in any letter case and with spaces or hyphens for underscores."""
    if isinstance(value, str):
        if value in choices:
            return value
        spelt = folded(value)
        for choice in choices:
            if folded(choice) == spelt:
                return choice
    listed = ", ".join(choices)
    if value is None:
        raise ValueError(f"this key is required: one of {listed}")
    if not isinstance(value, str | int | float):
        raise ValueError(f"one of {listed} belongs here")
    close = nearest(str(value), choices, cutoff=0.6)
    raise ValueError(f"{quoted(value)} is not one of {listed}" + (f"; did you mean '{close[0]}'?" if close else ""))


def value_of(data: Mapping[Any, Any], key: str) -> Any:
    """The value under a key in any letter case, or None."""
    if key in data:
        return data[key]
    return next((value for name, value in data.items() if isinstance(name, str) and folded(name) == key), None)


def refusal(problems: Iterable[Located]) -> ValidationError:
    """Raised in a validator, puts each message at its path below the value being validated."""
    details = [
        InitErrorDetails(type=PydanticCustomError("case", "{message}", {"message": message}), loc=path, input=None)
        for path, message in problems
    ]
    return ValidationError.from_exception_data("case", details)


class Model(BaseModel):
    """A frozen part of a case. A key with no value counts as absent."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _read_keys(cls, data: Any, handler: Callable[[Any], Any]) -> Any:
        if type(data) is dict and data.keys() <= _keys(cls) and None not in data.values():
            return handler(data)
        if not isinstance(data, Mapping):
            return handler(data)
        known, problems, meant = _sort_keys(data, _keys(cls))
        if not problems:
            return handler(known)
        try:
            handler(known)
        except ValidationError as error:
            rest = [e for e in error.errors() if not (e["type"] == "missing" and e["loc"][0] in meant)]
            problems += [(e["loc"], _cause(e)) for e in rest]
        raise refusal(problems)


@cache
def _keys(model: type[BaseModel]) -> frozenset[str]:
    return frozenset(field.alias or name for name, field in model.model_fields.items())


def _sort_keys(data: Mapping[Any, Any], keys: frozenset[str]) -> tuple[dict[str, Any], list[Located], set[str]]:
    spellings = {folded(key): key for key in sorted(keys)}
    known: dict[str, Any] = {}
    problems: list[Located] = []
    meant: set[str] = set()
    for typed, value in data.items():
        key = typed if typed in keys else spellings.get(folded(str(typed)))
        if len(problems) == MOST_PROBLEMS:
            break
        if key is None:
            meant.add(close := nearest(str(typed), sorted(keys))[0])
            problems.append(((quoted(typed)[1:-1],), f"unknown key {quoted(typed)}; the nearest known is '{close}'"))
        elif key in known:
            problems.append(((key,), f"'{key}' is given twice, in different spellings"))
        elif value is not None:
            known[key] = value
    return known, problems, meant


def tagged(union: Any, key: str = "type") -> PlainValidator:
    """Picks the member of a union of models by the Literal under `key`."""
    members = {tag: model for model in get_args(union) for tag in get_args(model.model_fields[key].annotation)}
    tags = tuple(members)

    def pick(data: Any) -> Any:
        if isinstance(data, union):
            return data
        if not isinstance(data, Mapping):
            raise ValueError(f"a mapping with a '{key}' belongs here")
        try:
            tag = keyword(value_of(data, key), tags)
        except ValueError as error:
            raise refusal([((key,), str(error))]) from None
        return members[tag].model_validate(data)

    return PlainValidator(pick, json_schema_input_type=union)


def validated(model: type[M], data: Any) -> M:
    """Raises `CaseError` with a pointer to each bad field."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        errors = error.errors(include_url=False, include_input=False)[:MOST_PROBLEMS]
        paths = ([part for part in e["loc"] if part != "[key]"] for e in errors)
        raise CaseError(Problem(_cause(e), pointer_to(*path)) for e, path in zip(errors, paths, strict=True)) from None


def _cause(error: ErrorDetails) -> str:
    message = _CAUSES.get(error["type"]) or error["msg"].removeprefix("Value error, ")
    return message.replace("Input should be", "this must be")
