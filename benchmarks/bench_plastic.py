"""How the cost of following a beam to collapse grows with its spans, and what each law costs."""

from collections.abc import Iterator

import traglast
from benchmarks.timing import Figure, time_ratio


def _case(spans: int, law: str, uneven: bool = False) -> dict:
    """Equal spans form their hinges in pairs, and mostly in the end spans; uneven loads form more, one by one."""
    loads = [{"type": "distributed", "value": 10}]
    if uneven:
        values = (7.4 if i in (0, spans - 1) else 10 + 0.2 * (i * 0.618 % 1) for i in range(spans))
        loads = [
            {"type": "distributed", "from": 6 * i, "to": 6 * i + 6, "value": value + 0.01 * i}
            for i, value in enumerate(values)
        ]
    return {
        "kind": "beam",
        "length": 6 * spans,
        "section": "IPE 400",
        "material": "S235",
        "supports": [{"at": 6 * i, "type": "fork"} for i in range(spans + 1)],
        "loads": loads,
        "buckling": False,
        "plastic": {"law": law},
    }


def _ratio(case: dict, baseline: dict) -> float:
    return time_ratio(lambda: traglast.solve(case), lambda: traglast.solve(baseline), rounds=9)


def figures() -> Iterator[Figure]:
    for name, uneven in (("uniform load", False), ("uneven loads", True)):
        cases = [_case(spans, "fritsche", uneven) for spans in (20, 2)]
        many, few = (len(traglast.solve(case).to_dict()["plastic"]["hinges"]) for case in cases)
        ratio = _ratio(*cases)
        yield Figure(f"fritsche, {name}: twenty spans against two", ratio)
        yield Figure(f"the same for each hinge formed, {many} against {few}", ratio * few / many, 15)
    for law in ("fritsche", "fibre"):
        yield Figure(f"two spans: {law} against hinge", _ratio(_case(2, law), _case(2, "hinge")))
