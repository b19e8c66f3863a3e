"""What ten times the members cost, in time and in memory."""

import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

import reports
import traglast
from benchmarks.frame_cases import storeys
from benchmarks.timing import Figure, time_ratio

SMALL, LARGE = (40, 10), (126, 33)  # 840 and 8442 members
ANALYSES: dict[str, dict[str, Any]] = {
    "buckling": {},
    "with second order and inelastic buckling": {"second_order": True, "inelastic": {"method": "tangent_modulus"}},
}


def _peak_megabytes(options: dict[str, Any]) -> float:
    """Of the whole process, since the factorisations' memory is not Python's."""
    traglast.solve(storeys(*LARGE) | options).to_dict()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def _scaling(name: str, options: dict[str, Any]) -> Iterator[Figure]:
    small, large = storeys(*SMALL) | options, storeys(*LARGE) | options
    ratio = time_ratio(lambda: traglast.solve(large), lambda: traglast.solve(small), rounds=3)
    yield Figure(f"{name}: time of 8442 members over that of 840", ratio, 20)


def figures() -> Iterator[Figure]:
    # First, because a new process starts with the peak of the one that made it.
    for name, options in ANALYSES.items():
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            yield Figure(f"{name}: memory of 8442 members", pool.submit(_peak_megabytes, options).result(), 1000, "MB")
    for name, options in ANALYSES.items():
        yield from _scaling(name, options)
    case = storeys(*SMALL)
    result = traglast.solve(case)
    ratio = time_ratio(lambda: reports.certificate(case, result), lambda: traglast.solve(case), rounds=1)
    yield Figure("full certificate of 840 members over their solve", ratio)
