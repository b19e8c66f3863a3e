"""What runs inside a solver process: plain functions that know nothing of Django."""

import json
from typing import Any, NamedTuple

import traglast
from traglast.case.model import folded


class Outcome(NamedTuple):
    """The columns of a job that has succeeded; `result` is JSON."""

    result: str
    verdict: str = ""
    utilisation: float | None = None
    load_factor: float | None = None
    file: bytes | None = None


def solve(document: str) -> Outcome:
    result = traglast.solve(json.loads(document))
    load_factor = getattr(getattr(result, "buckling", None), "load_factor", None)
    return Outcome(result.model_dump_json(), result.verdict, result.utilisation, load_factor)


def combination(document: str, name: str) -> Outcome:
    case = {key: value for key, value in json.loads(document).items() if folded(key) != folded("show_combination")}
    return Outcome(traglast.solve(case | {"show_combination": name}).model_dump_json())


def size(document: str, family: str, sections: dict[str, Any]) -> Outcome:
    from traglast import sizing

    found = sizing.size(json.loads(document), sections)
    return Outcome(found.model_copy(update={"family": family}).model_dump_json())
