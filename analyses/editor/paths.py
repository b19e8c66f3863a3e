"""Reads and sets the values of a case as typed, whose keys may be in any letter case and whose shape may be wrong."""

from typing import Any

from traglast.case.model import folded

Path = tuple[str | int, ...]

# Where a plain value may stand for a mapping: `material: S355` is `material: {grade: S355}`.
_SHORT = {"material": "grade", "buckling": "enabled", "critical_dimension": "enabled"}


def spelling(holder: dict[str, Any], key: str | int) -> str:
    name = str(key)
    return name if name in holder else next((own for own in holder if folded(own) == folded(name)), name)


def _short_key(path: Path) -> str | None:
    if len(path) == 2 and path[0] == "load_cases":
        return "category"
    return _SHORT.get(str(path[0])) if len(path) == 1 else None


def _in_full(value: Any, path: Path) -> Any:
    key = _short_key(path)
    return {key: value} if key and value is not None and not isinstance(value, dict) else value


def _child(holder: Any, step: str | int) -> Any:
    if isinstance(holder, dict):
        return holder.get(spelling(holder, step))
    return holder[step] if isinstance(holder, list) and isinstance(step, int) and step < len(holder) else None


def value_at(data: Any, path: Path) -> Any:
    """None where the case has no value."""
    for depth, step in enumerate(path):
        data = _child(_in_full(data, path[:depth]), step)
    return data


def put(data: dict[str, Any], path: Path, value: Any) -> None:
    """Changes `data`. None removes a key, and with it a block of the case that it leaves empty."""
    _put(data, path, 0, value)


def _put(holder: Any, path: Path, depth: int, value: Any) -> Any:
    if depth == len(path):
        return value
    step, holder = path[depth], _in_full(holder, path[:depth])
    child = _put(_child(holder, step), path, depth + 1, value)
    if isinstance(step, int):
        holder[step] = child
        return holder
    holder = holder if isinstance(holder, dict) else {}
    if child is None or (child == {} and depth == 0):
        holder.pop(spelling(holder, step), None)
    else:
        holder[spelling(holder, step)] = child
    key = _short_key(path[:depth])
    return holder[key] if list(holder) == [key] else holder
