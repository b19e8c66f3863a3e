"""How a beam's time and memory grow with its spans and loads, and what the optional analyses add."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import traglast
from benchmarks.timing import Figure, peak_bytes, time_ratio
from traglast.case.reading import read_file

COMMON = {"kind": "beam", "section": "IPE 300", "material": "S235"}
FLOOR_BEAM = read_file(Path(__file__).parent.parent / "examples" / "floor-beam.yaml")
MOST_GROWTH = 15


def spans(count: int) -> dict:
    supports = [{"at": 6 * i, "type": "fork"} for i in range(count + 1)]
    loads = [{"type": "distributed", "value": 10, "height": "top"}]
    return COMMON | {"length": 6 * count, "supports": supports, "loads": loads}


def loads(count: int) -> dict:
    points = [
        {"type": "point", "at": 6 * (i + 0.5) / count, "value": 50 / count, "height": "top"} for i in range(count)
    ]
    return spans(1) | {"loads": points}


def solved(case: dict) -> dict:
    result = traglast.solve(case).to_dict()
    assert result["buckling"]["cross_check"]["agrees"] and result["buckling"]["error_estimate"] < 1e-6
    return result


def figures() -> Iterator[Figure]:
    for build, counts in ((spans, (1, 5, 50)), (loads, (1, 5, 50, 500))):
        for count in counts:
            large, small = (partial(solved, build(n)) for n in (10 * count, count))
            name = f"{10 * count} {build.__name__} against {count}"
            yield Figure(f"{name}, time", time_ratio(large, small, rounds=5), MOST_GROWTH)
            yield Figure(f"{name}, memory", peak_bytes(large) / peak_bytes(small), MOST_GROWTH)
    elastic = FLOOR_BEAM | {"inelastic": None}
    for method in ("chwalla", "stussi"):
        case = elastic | {"inelastic": {"method": method}}
        ratio = time_ratio(partial(solved, case), partial(solved, elastic))
        yield Figure(f"floor beam, reduction '{method}' with its curve against none", ratio)
