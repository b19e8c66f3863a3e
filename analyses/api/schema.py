"""Adds the core's own schemas of cases and results, and the problem of every failure, to the OpenAPI description."""

from typing import Any

from analyses.api.problems import MEDIA_TYPE
from traglast.schema import case_schema, result_schema

CASE = {"$ref": "#/components/schemas/CaseDocument"}
RESULT = {"$ref": "#/components/schemas/Result"}
CASE_BODY = {"application/json": CASE, "application/yaml": CASE}

_TEXT = {"type": "string"}
FIELD_ERRORS = {
    "type": "array",
    "items": {"type": "object", "properties": {"pointer": _TEXT, "detail": _TEXT}, "required": ["pointer", "detail"]},
}
_PROBLEM = {
    "type": "object",
    "properties": {
        "type": _TEXT,
        "title": _TEXT,
        "status": {"type": "integer"},
        "detail": _TEXT,
        "errors": FIELD_ERRORS,
    },
    "required": ["type", "title", "status", "detail"],
}


def add_components(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    schemas = result["components"].setdefault("schemas", {})
    for name, prefix, make in (("CaseDocument", "case", case_schema), ("Result", "result", result_schema)):
        schemas[name] = make(f"#/components/schemas/{prefix}.{{model}}")
        schemas.update({f"{prefix}.{model}": schema for model, schema in schemas[name].pop("$defs").items()})
    schemas["Problem"] = _PROBLEM
    failure = {
        "description": "A failure",
        "content": {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}},
    }
    for operations in result["paths"].values():
        for operation in operations.values():
            operation["responses"].setdefault("default", failure)
    return result
