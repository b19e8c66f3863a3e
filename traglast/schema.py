"""JSON Schemas of cases and results, for editors and the API's description."""

from typing import Any

from pydantic.json_schema import JsonSchemaMode, models_json_schema

from traglast.kinds import MODULES, kind

LOCAL = "#/$defs/{model}"


def case_schema(references: str = LOCAL) -> dict[str, Any]:
    return _one_of([kind(name).case for name in MODULES], "validation", references)


def result_schema(references: str = LOCAL) -> dict[str, Any]:
    return _one_of([kind(name).result for name in MODULES], "serialization", references)


def _one_of(models: list[Any], mode: JsonSchemaMode, references: str) -> dict[str, Any]:
    members, definitions = models_json_schema([(model, mode) for model in models], ref_template=references)
    return {"oneOf": list(members.values()), **definitions}
