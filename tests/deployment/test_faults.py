"""A job that got its 202 ends exactly once, whatever crashes."""

import json
import time
from collections import Counter
from contextlib import contextmanager

import pytest

from analyses.jobs import queues
from tests.closed_forms import bent_beam, critical_factor
from tests.servers import eventually

pytestmark = pytest.mark.processes

# The database itself notes each write to a job that has ended or ends by it.
WITNESS = """
CREATE TABLE endings (job uuid);
CREATE FUNCTION witness() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN INSERT INTO endings VALUES (NEW.id); RETURN NEW; END';
CREATE TRIGGER witness AFTER UPDATE ON analyses_job FOR EACH ROW
    WHEN (OLD.status NOT IN ('queued', 'running') OR NEW.status NOT IN ('queued', 'running'))
    EXECUTE FUNCTION witness();
"""


class Engineer:
    """Submits beams that all differ, and checks each result against the closed form."""

    def __init__(self, installation):
        self.client = installation.client()
        self.project = self.client.json("projects/", {"number": "1", "name": "Faults"})["id"]
        self.lengths = {}

    def submit(self, count):
        for _ in range(count):
            length = 3 + len(self.lengths) / 64
            case = self.client.json(f"projects/{self.project}/cases/", bent_beam(length, bays=8))
            self.lengths[self.client.json(f"cases/{case['id']}/jobs/", {})["id"]] = length

    def jobs(self, status):
        return self.client.json(f"jobs/?status={status}&limit=500")["results"]

    def wait(self):
        eventually(lambda: len(self.jobs("succeeded") + self.jobs("failed")) >= len(self.lengths), 300)

    def check(self):
        self.wait()
        found = {job: self.client.json(f"jobs/{job}/") for job in self.lengths}
        assert Counter(job["status"] for job in found.values()) == {"succeeded": len(self.lengths)}
        for job, length in self.lengths.items():
            assert found[job]["result"]["buckling"]["load_factor"] == pytest.approx(critical_factor(length), rel=1e-5)
        return list(found.values())


@contextmanager
def backlog(worker, engineer):
    """While the fault strikes, the worker is in the middle of jobs and more are waiting."""
    engineer.wait()
    worker.stall_solvers()
    engineer.submit(20)
    yield
    worker.resume_solvers()


def test_200_jobs_end_exactly_once_through_every_fault(firm, postgres, redis):
    firm.variables["TRAGLAST_JOB_LEASE_SECONDS"] = "6"
    firm.serve("--concurrency", "0")
    postgres.sql(WITNESS)
    engineer = Engineer(firm)
    survivor = firm.worker()

    for _ in range(3):
        engineer.wait()
        victim = firm.worker()
        victim.stall_solvers()
        engineer.submit(10)
        eventually(lambda: engineer.jobs("running"))
        victim.close()

    with backlog(survivor, engineer):
        redis.client.flushall()

    with backlog(survivor, engineer):
        redis.close()
        engineer.submit(20)
        redis.start()

    with backlog(survivor, engineer), redis.frozen():
        engineer.submit(3)

    with backlog(survivor, engineer):
        postgres.crash()
        survivor.resume_solvers()
        time.sleep(2)
        postgres.start()

    with backlog(survivor, engineer):
        for message in redis.client.lrange(queues.SINGLE, 0, -1) * 3:
            redis.client.rpush(queues.SINGLE, message)

    with backlog(survivor, engineer):
        for solver in survivor.solvers():
            solver.kill()

    engineer.submit(200 - len(engineer.lengths))
    jobs = engineer.check()
    assert len(jobs) == 200
    assert sum(job["attempt"] > 1 for job in jobs) >= 3
    assert postgres.sql("SELECT count(*), count(DISTINCT job) FROM endings") == [(200, 200)]
    assert postgres.sql("SELECT count(*) FROM analyses_job") == [(200,)]
    assert survivor.stop() == 0


def test_a_worker_process_takes_jobs_over_redis_and_hands_them_back_at_shutdown(firm, postgres):
    firm.variables["TRAGLAST_JOB_LEASE_SECONDS"] = "3600"
    firm.serve("--concurrency", "0")
    engineer = Engineer(firm)
    leaving = firm.worker("--grace", "1")
    leaving.stall_solvers()
    engineer.submit(4)
    eventually(lambda: len(engineer.jobs("running")) == 2)
    solvers = leaving.solvers()

    assert leaving.stop() == 0
    assert not any(solver.is_running() for solver in solvers)
    assert len(engineer.jobs("queued")) == 4
    worker = firm.worker()
    jobs = engineer.check()
    assert postgres.sql("SELECT sum(interruptions) FROM analyses_job") == [(0,)]
    worker.stop()
    lines = [json.loads(line) for line in worker.log.read_text().splitlines()]
    assert {line["job"] for line in lines if line["message"] == "job ended"} == {job["id"] for job in jobs}


def test_a_batch_that_fills_a_worker_does_not_hold_up_a_single_job(laptop):
    laptop.variables["TRAGLAST_JOB_LEASE_SECONDS"] = "3600"
    server = laptop.serve()
    engineer = Engineer(laptop)
    server.stall_solvers()
    batch = engineer.client.json(f"projects/{engineer.project}/batches/", {"cases": [bent_beam(4)] * 20})
    eventually(lambda: engineer.jobs("running"))
    # Cancelling kills a stalled solver, so single jobs get one that works while the batch's stays stuck.
    engineer.submit(1)
    eventually(lambda: len(engineer.jobs("running")) == 2)
    engineer.client.json(f"jobs/{engineer.lengths.popitem()[0]}/cancel/", {})

    engineer.submit(3)
    engineer.check()
    counts = engineer.client.json(f"batches/{batch['id']}/")["counts"]
    assert (counts["running"], counts["queued"]) == (1, 19)


def test_serve_killed_with_a_full_queue_resumes_within_30_seconds(laptop):
    server = laptop.serve()
    engineer = Engineer(laptop)
    server.stall_solvers()
    engineer.submit(30)
    interrupted = eventually(lambda: len(running := engineer.jobs("running")) == 2 and running)
    server.close()

    laptop.serve()
    engineer.client = laptop.client()
    eventually(lambda: all(engineer.client.json(f"jobs/{job['id']}/")["attempt"] == 2 for job in interrupted), 30)
    assert len(engineer.check()) == 30
