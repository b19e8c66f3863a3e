"""What differs between two inputs, and between two results."""

import json
import math
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple

from traglast.errors import pointer_to

TOLERANCE = 1e-6
_ZERO = 1e-7
_LONGEST_ALIGNED = 2000
_LONGEST_ITEMISED = 10
# Wording, the working behind a figure, shapes of arbitrary sign, and measures of numerical error.
_NOT_FIGURES = {
    *("version", "format", "units", "title", "reason", "message", "note", "clause", "unconfirmed", "steps"),
    *("assumptions", "out_of_scope", "defaults", "modes", "error_estimate", "equilibrium", "cross_check"),
}
_NAMED_BY = {"checks": ("id", "member"), "combinations": ("name",), "warnings": ("code", "pointer")}


class Change(NamedTuple):
    """`before` is None for what was added, `after` for what was removed."""

    pointer: str
    before: Any
    after: Any


def differences(before: Any, after: Any, pointer: str = "") -> Iterator[Change]:
    if isinstance(before, dict) and isinstance(after, dict):
        for key in before | after:
            yield from differences(before.get(key), after.get(key), pointer + pointer_to(key))
    elif isinstance(before, list) and isinstance(after, list):
        for i, j in _aligned(before, after):
            old, new = None if i is None else before[i], None if j is None else after[j]
            yield from differences(old, new, f"{pointer}/{i if j is None else j}")
    elif before != after:
        yield Change(pointer, before, after)


def _aligned(before: list[Any], after: list[Any]) -> Iterator[tuple[int | None, int | None]]:
    """Pairs of indices, so that one inserted load does not show all later ones as changed."""
    if max(len(before), len(after)) > _LONGEST_ALIGNED:
        yield from zip_longest(range(len(before)), range(len(after)))
        return
    old, new = ([json.dumps(item, sort_keys=True) for item in items] for items in (before, after))
    for change, i1, i2, j1, j2 in SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield from zip_longest(range(i1, i2), range(j1, j2))


def moved(
    before: dict[str, Any], after: dict[str, Any], tolerance: float = TOLERANCE, additions: bool = True
) -> list[Change]:
    """The figures that differ by more than the relative tolerance, verdict and utilisation first.

    A check goes by its id, and a diagram by its `min` and `max`. Without `additions`, a figure that only `after`
    has is left out, unless it belongs to a check.
    """
    old, new = dict(_figures(before, "")), dict(_figures(after, ""))
    pointers = (pointer for pointer in old | new if additions or pointer in old or pointer.startswith("/checks/"))
    changes = (Change(pointer, old.get(pointer), new.get(pointer)) for pointer in pointers)
    return [change for change in changes if not _same(change.before, change.after, tolerance)]


def _figures(value: Any, pointer: str, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        # The keys of these are the user's names for nodes and members, whatever they spell.
        skipped = () if key in ("nodes", "members", "reactions", "factors") else _NOT_FIGURES
        for name, item in value.items():
            if name not in skipped:
                yield from _figures(item, pointer + pointer_to(name), name)
    elif not isinstance(value, list):
        yield pointer, value
    elif len(value) > _LONGEST_ITEMISED and not isinstance(value[0], dict | list):
        if numbers := [item for item in value if isinstance(item, int | float)]:
            yield from ((f"{pointer}/min", min(numbers)), (f"{pointer}/max", max(numbers)))
    else:
        seen: set[str] = set()
        for index, item in enumerate(value):
            parts = [item.get(part) for part in _NAMED_BY.get(key, ())] if isinstance(item, dict) else []
            name = " ".join(filter(None, parts))
            yield from _figures(item, pointer + pointer_to(name if name and name not in seen else index))
            seen.add(name)


def _same(before: Any, after: Any, tolerance: float) -> bool:
    if isinstance(before, int | float) and isinstance(after, int | float):
        return math.isclose(before, after, rel_tol=tolerance, abs_tol=_ZERO)
    return bool(before == after)
