"""The kinds of case, and the way from a file or a dict to a result.

A kind is a module with a `KIND`, imported on first use so that a beam never loads the frame solver.
"""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from traglast.case.common import Case
from traglast.case.model import keyword, validated, value_of
from traglast.case.reading import read_file
from traglast.errors import CaseError
from traglast.result import Result

T = TypeVar("T")
Source = Mapping[str, Any] | str | os.PathLike[str]

MODULES = {
    "beam": "traglast.beam.solver",
    "curved_girder": "traglast.curved.solver",
    "frame": "traglast.frame.solver",
}


@dataclass(frozen=True)
class Kind:
    """`build` resolves a case and refuses what can be refused without solving it; `solve` does all of the work."""

    case: type[Case]
    result: type[Result]
    build: Callable[[Any], object]
    solve: Callable[[Any], Result]


@cache
def kind(name: str) -> Kind:
    found: Kind = import_module(MODULES[name]).KIND
    return found


def parse(source: Source) -> Case:
    """The case in kN and m, with every field checked by itself."""
    data = read_file(Path(source)) if isinstance(source, str | os.PathLike) else source
    if not isinstance(data, Mapping):
        raise CaseError("a case is a mapping of keys to values, such as 'kind: beam'")
    try:
        name = keyword(value_of(data, "kind"), tuple(MODULES))
    except ValueError as error:
        raise CaseError(str(error), "/kind") from None
    return validated(kind(name).case, data)


def validate(source: Source) -> Case:
    """As `parse`, and the fields also fit together: names exist, loads lie on the member, it is no mechanism."""
    case = parse(source)
    _guarded(kind(case.kind).build, case)
    return case


def solve(case: Source) -> Result:
    """Solves a case given as a dict, or as the path of a YAML or JSON file.

    Raises `CaseError` if the case is invalid or unsolvable.
    """
    parsed = parse(case)
    return _guarded(kind(parsed.kind).solve, parsed)


def _guarded(step: Callable[[Case], T], case: Case) -> T:
    """Each number of a case is bounded, but together they can still leave the range of floating point."""
    from numpy.linalg import LinAlgError

    try:
        return step(case)
    except (ArithmeticError, LinAlgError, ValidationError) as error:
        if isinstance(error, ValidationError) and any(e["type"] != "finite_number" for e in error.errors()):
            raise
        raise CaseError(
            "the numbers of this case are too far apart in size to calculate with: check their units"
        ) from error


def restore(result: Mapping[str, Any]) -> Result:
    """The result whose `to_dict()` this is."""
    return kind(result["kind"]).result.model_validate(result)
