"""From what a user sent to a case that is valid, complete and ready to be stored."""

import json
from dataclasses import dataclass
from typing import Any

from analyses.projects.models import Project
from profiles.resolve import complete
from traglast.case.common import Case
from traglast.case.design import EUROCODE
from traglast.case.model import folded, value_of
from traglast.case.reading import decode, read_case
from traglast.kinds import validate


@dataclass(frozen=True)
class Draft:
    source: str
    document: str
    case: Case


def as_json(data: Any) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def draft_of(project: Project, typed: bytes | str | dict[str, Any]) -> Draft:
    """Takes the content of a case file, or data already read from one. Raises `CaseError`."""
    if isinstance(typed, dict):
        data, source = typed, as_json(typed)
    else:
        data, source = read_case(typed), decode(typed) if isinstance(typed, bytes) else typed
    completed = complete(_with_defaults(project, data))
    return Draft(source, as_json(completed), validate(completed))


def _with_defaults(project: Project, data: dict[str, Any]) -> dict[str, Any]:
    """Fills in a `design` block. A case without one asks for no code check, and gets none."""
    key = next((key for key in data if folded(str(key)) == "design"), None)
    if key is None or not isinstance(data[key], dict):
        return data
    design = {name: value for name, value in data[key].items() if value is not None}
    if project.design_code and value_of(design, "code") is None:
        design["code"] = project.design_code
    is_eurocode = folded(str(value_of(design, "code"))) == folded(EUROCODE)
    if project.annex and is_eurocode and value_of(design, "annex") is None:
        design["annex"] = project.annex
    return data | {key: design}
