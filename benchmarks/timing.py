"""Ratios of times taken in turns in one run, so that the machine and its load cancel."""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    """A measured value; `limit` is the most it may be, where there is a target."""

    name: str
    value: float
    limit: float | None = None
    unit: str = "×"

    @property
    def holds(self) -> bool:
        return self.limit is None or self.value <= self.limit


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], rounds: int) -> float:
    return statistics.median(seconds(work) for _ in range(rounds))


def time_ratio(work: Callable[[], object], baseline: Callable[[], object], rounds: int = 15) -> float:
    """The median ratio, after one call of each to warm up."""
    work()
    baseline()
    return statistics.median(seconds(work) / seconds(baseline) for _ in range(rounds))


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
