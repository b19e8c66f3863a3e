"""How the cost of a curved girder grows with its arcs and loads, and what an influence line adds."""

from collections.abc import Iterator
from math import tau

import traglast
from benchmarks.timing import Figure, peak_bytes, time_ratio

FEW, MANY = 50, 400
# Linear growth gives 1 or less, and quadratic growth 8.
LINEAR = 1.5


def _girder(arcs: int, loads: int = 0, closed: bool = False) -> dict:
    """A serpentine or a ring, on a fork at each joint."""
    radii = [3 * arcs / tau] * arcs if closed else [6 * (-1) ** i for i in range(arcs)]
    points = [{"type": "point", "at": 3 * arcs * (i + 0.37) / loads, "value": 1} for i in range(loads)]
    return {
        "kind": "curved_girder",
        "section": "IPE 300",
        "material": "S235",
        "closed": closed,
        "arcs": [{"radius": radius, "length": 3} for radius in radii],
        "supports": [{"at": 3 * i, "type": "fork"} for i in range(arcs + (not closed))],
        "loads": [{"type": "distributed", "value": 5, "offset": "50 mm"}, *points],
    }


def _overlapping(loads: int) -> dict:
    stretches = ({"from": 6 * i / loads, "to": 6.1 + 5.9 * i / loads} for i in range(loads))
    return _girder(4) | {"loads": [{"type": "distributed", "value": 0.01, "end_value": 0.02, **s} for s in stretches]}


def _solve(case: dict) -> object:
    return traglast.solve(case).to_dict()


def _growth(name: str, few: dict, many: dict) -> Iterator[Figure]:
    what, scale = f"{name}, {MANY} against {FEW}", MANY / FEW
    yield Figure(f"time for each {what}", time_ratio(lambda: _solve(many), lambda: _solve(few), 7) / scale, LINEAR)
    memory = peak_bytes(lambda: _solve(many)) / peak_bytes(lambda: _solve(few))
    yield Figure(f"memory for each {what}", memory / scale, LINEAR)


def _influence_line(arcs: int) -> Figure:
    case = _girder(arcs)
    line = case | {"loads": [], "influence_lines": [{"quantity": "bimoment", "at": 1.3}]}
    ratio = time_ratio(lambda: _solve(line), lambda: _solve(case))
    return Figure(f"an influence line on {arcs} spans, against one solve", ratio, 3.0)


def figures() -> Iterator[Figure]:
    yield from _growth("arc", _girder(FEW), _girder(MANY))
    yield from _growth("arc of a ring", _girder(FEW, closed=True), _girder(MANY, closed=True))
    yield from _growth("point load", _girder(4, FEW), _girder(4, MANY))
    yield from _growth("overlapping line load", _overlapping(FEW), _overlapping(MANY))
    yield from map(_influence_line, (2, 100))
