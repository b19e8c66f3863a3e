"""The cases of a parameter sweep: every combination of the parameters' values."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, TypedDict

from traglast.case.variation import varied
from traglast.errors import CaseError, Problem, pointer_to

MOST_CASES = 10_000
MOST_BYTES = 64_000_000


class Parameter(TypedDict):
    """Each of `values` in turn goes to all the `pointers`."""

    name: str
    pointers: list[str]
    values: list[Any]


def refuse_oversize(count: int, pointer: str) -> None:
    if count > MOST_CASES:
        raise CaseError(f"{count:,} cases exceed the limit of {MOST_CASES:,} cases in a batch", pointer)


def points(parameters: Sequence[Parameter]) -> Iterator[tuple[Any, ...]]:
    """The last parameter runs fastest."""
    refuse_oversize(math.prod(len(parameter["values"]) for parameter in parameters), "/parameters")
    return itertools.product(*(parameter["values"] for parameter in parameters))


def case_at(case: dict[str, Any], parameters: Sequence[Parameter], values: Sequence[Any]) -> dict[str, Any]:
    changes = [(at, value) for each, value in zip(parameters, values, strict=True) for at in each["pointers"]]
    # The length goes first, since it moves every position.
    for pointer, value in sorted(changes, key=lambda change: change[0].lower() != "/length"):
        case = varied(case, pointer, value)
    return case


def refuse_stray_pointers(case: dict[str, Any], parameters: Sequence[Parameter]) -> None:
    """A pointer that leads nowhere would fail every item alike, so it refuses the sweep."""
    problems = []
    for index, parameter in enumerate(parameters):
        for place, pointer in enumerate(parameter["pointers"]):
            try:
                varied(case, pointer, 1)
            except CaseError as error:
                problems.append(Problem(str(error), pointer_to("parameters", index, "pointers", place)))
    if problems:
        raise CaseError(problems)
