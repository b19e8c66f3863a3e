"""From what a user sent to a case that is valid, complete and ready to be stored."""

import json
from dataclasses import dataclass
from typing import Any

from analyses.projects.models import Project
from profiles.resolve import complete
from traglast.case.common import Case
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
    completed = complete(data)
    return Draft(source, as_json(completed), validate(completed))
