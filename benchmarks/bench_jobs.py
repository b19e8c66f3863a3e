"""The queue against a plain loop, on a PostgreSQL and a Redis of the benchmark's own, with two workers."""

import statistics
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import psutil

import traglast
from benchmarks.timing import Figure, median_seconds, seconds
from project.client import Client
from tests.servers import Installation, Postgres, Process, Redis
from traglast.case.reading import read_file

# Without its reduction the beam is among the quickest cases, so the queue's share is at its largest.
BEAM = read_file(Path(__file__).parent.parent / "examples" / "floor-beam.yaml") | {"inelastic": None}


def beams(count: int) -> list[dict[str, Any]]:
    return [BEAM | {"loads": [BEAM["loads"][0] | {"value": 20 + 60 * n / count}]} for n in range(count)]


class Firm:
    def __init__(self, client: Client) -> None:
        self.client = client
        self.project = client.json("projects/", {"number": "1", "name": "Benchmark"})["id"]
        self.case = client.json(f"projects/{self.project}/cases/", BEAM)["id"]

    def start(self, cases: list[dict[str, Any]]) -> dict[str, Any]:
        return self.client.json(f"projects/{self.project}/batches/", {"cases": cases})

    def finish(self, batch: dict[str, Any]) -> None:
        while batch["status"] != "finished":
            batch = self.client.json(f"batches/{batch['id']}/", wait=30)
        assert batch["counts"]["succeeded"] == batch["size"]

    def latency(self) -> float:
        """From sending the request to having the result, in ms."""

        def solve() -> None:
            assert self.client.json(f"cases/{self.case}/jobs/", {}, wait=30)["status"] == "succeeded"

        return 1e3 * median_seconds(solve, 21)

    def batch_against_loop(self) -> float:
        cases = beams(1000)
        loop = seconds(lambda: [traglast.solve(case).verdict for case in cases])
        return seconds(lambda: self.finish(self.start(cases))) / loop


def resident(workers: list[Process]) -> int:
    parents = [psutil.Process(worker.popen.pid) for worker in workers]
    return sum(process.memory_info().rss for parent in parents for process in (parent, *parent.children()))


def figures() -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as directory,
        closing(Postgres()) as postgres,
        closing(Redis()) as redis,
        Installation(directory, DATABASE_URL=postgres.url(), REDIS_URL=redis.url) as installation,
    ):
        installation.serve("--concurrency", "0")
        workers = [installation.worker() for _ in range(2)]
        firm = Firm(installation.client())
        traglast.solve(BEAM)
        firm.finish(firm.start(beams(200)))
        yield Figure("one job, submit to result", firm.latency(), 100, "ms")
        ratio = statistics.median(firm.batch_against_loop() for _ in range(3))
        yield Figure("a batch of 1,000 beams against a loop", ratio, 5)
        before = resident(workers)
        batch = firm.start(beams(10_000))
        yield Figure("one job during a batch", firm.latency(), unit="ms")
        firm.finish(batch)
        yield Figure("the workers' memory after 10,000 more jobs", resident(workers) / before, 1.05)
