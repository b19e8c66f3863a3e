"""A case as typed, with one value changed: the step of a parameter sweep."""

from typing import Any

from traglast.case import quantities as q
from traglast.case.model import folded, value_of
from traglast.errors import CaseError, nearest, quoted

_POSITIONS = ("at", "from", "to", "hinges", "probes")


def varied(case: dict[str, Any], pointer: str, value: Any) -> dict[str, Any]:
    """A copy with `value` at a JSON Pointer, whose last key may be new.

    A new `/length` stretches the member: its supports, loads and other positions keep their share of it.
    """
    if not pointer.startswith("/"):
        raise CaseError(f"{quoted(pointer)} is not a JSON Pointer, such as '/loads/0/value'")
    path = [part.replace("~1", "/").replace("~0", "~") for part in pointer[1:].split("/")]
    if [folded(key) for key in path] == ["length"] and (old := value_of(case, "length")) is not None:
        try:
            case = _stretched(case, q.quantity(value, q.LENGTH) / q.quantity(old, q.LENGTH), False)
        except ValueError as error:
            raise CaseError(str(error), "/length") from None
    changed: dict[str, Any] = _with(case, path, value)
    return changed


def _with(holder: Any, path: list[str], value: Any) -> Any:
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(holder, list):
        if step not in map(str, range(len(holder))):
            raise CaseError(f"the list has no item {quoted(step)}: it has {len(holder)}, counted from 0")
        return [_with(item, rest, value) if str(index) == step else item for index, item in enumerate(holder)]
    if not isinstance(holder, dict):
        raise CaseError(f"{quoted(holder)} has no part {quoted(step)}")
    key = step if step in holder else next((key for key in holder if folded(key) == folded(step)), step)
    if rest and key not in holder:
        close = "".join(f"; the nearest is '{name}'" for name in nearest(step, holder))
        raise CaseError(f"the case has no key {quoted(step)} there{close}")
    return holder | {key: _with(holder.get(key), rest, value)}


def _stretched(value: Any, ratio: float, is_position: bool) -> Any:
    if isinstance(value, dict):
        return {
            key: item if folded(key) == "sections" else _stretched(item, ratio, folded(key) in _POSITIONS)
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_stretched(item, ratio, is_position) for item in value]
    return float(f"{q.quantity(value, q.LENGTH) * ratio:.15g}") if is_position and value is not None else value
