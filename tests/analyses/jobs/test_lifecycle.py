import os
import time
from datetime import timedelta
from functools import partial

import psutil
import pytest
from django.utils import timezone

from analyses.jobs import broker, lifecycle, queues, runner, sweeper, types
from analyses.jobs.models import Job
from analyses.jobs.process import SolverProcess
from analyses.jobs.work import Outcome
from tests.analyses.jobs.workloads import crawl, hoard

LONG_AGO = timezone.now() - timedelta(hours=1)


@pytest.fixture
def submit(api, case_id):
    return lambda: Job.objects.get(pk=api.post(f"/api/v1/cases/{case_id}/jobs/").json()["id"])


@pytest.fixture
def job(submit):
    return submit()


@pytest.fixture
def published(monkeypatch):
    sent = []
    monkeypatch.setattr(broker, "publish", lambda ids, queue: sent.extend((id, queue) for id in ids))
    return sent


@pytest.fixture
def run_with(monkeypatch, run_jobs, job):
    def run(*work):
        monkeypatch.setitem(types.TYPES, "solve", lambda job: partial(*work))
        run_jobs()
        job.refresh_from_db()
        return job

    return run


def test_only_one_worker_claims_a_job(job):
    assert lifecycle.claim(job.pk).attempt == 1
    assert lifecycle.claim(job.pk) is None


def test_a_worker_that_lost_its_lease_changes_nothing(job, published):
    slow = lifecycle.claim(job.pk)
    Job.objects.update(heartbeat_at=LONG_AGO)
    sweeper.expire_leases()
    assert published == [(job.pk, queues.RESUMED)]
    second = lifecycle.claim(job.pk)

    assert not lifecycle.heartbeat(slow, 0.5, "")
    lifecycle.succeed(slow, Outcome('"slow"'), 1)
    lifecycle.succeed(second, Outcome('"second"'), 1)
    lifecycle.fail(second, lifecycle.error("crash", "late"))
    job.refresh_from_db()
    assert (job.status, job.result, job.error) == ("succeeded", '"second"', None)


def test_a_heartbeat_keeps_the_lease(job):
    claimed = lifecycle.claim(job.pk)
    Job.objects.update(heartbeat_at=LONG_AGO)
    assert lifecycle.heartbeat(claimed, 0.5, "buckling")
    sweeper.expire_leases()
    job.refresh_from_db()
    assert (job.status, job.progress, job.stage) == ("running", 0.5, "buckling")


@pytest.mark.parametrize(("held", "sent_again"), [(3, 0), (1, 2), (0, 3)])
def test_the_sweeper_sends_only_what_the_broker_lacks(submit, published, monkeypatch, held, sent_again):
    jobs = [submit() for _ in range(3)]
    Job.objects.update(published_at=LONG_AGO)
    monkeypatch.setattr(broker, "lengths", lambda names: dict.fromkeys(names, held))
    sweeper.sweep()
    assert published == [(job.pk, queues.SINGLE) for job in jobs[:sent_again]]


def test_an_unsolvable_case_fails_once_with_the_engineers_message(job, run_jobs):
    Job.objects.update(revision=None, input=job.document.replace('"fork"', '"pin"'))
    run_jobs()
    job.refresh_from_db()
    assert (job.status, job.attempt, job.error["code"]) == ("failed", 1, "unsolvable")
    assert "twist" in job.error["detail"]


@pytest.mark.parametrize("work", [(os._exit, 9), (int, "a fault in the solver")])
def test_a_crash_is_retried_and_then_fails_visibly(run_with, settings, work):
    settings.JOB_ATTEMPTS = 2
    job = run_with(*work)
    assert (job.status, job.attempt, job.error["code"]) == ("failed", 2, "crash")
    assert "Traceback" not in job.error["detail"]


def test_the_time_limit_stops_a_solve(run_with, settings):
    settings.JOB_SECONDS = 0.3
    job = run_with(time.sleep, 600)
    assert (job.status, job.attempt) == ("failed", 1)
    assert "time limit of 0.3 s" in job.error["detail"]


def test_the_memory_limit_stops_a_solve(run_with, settings):
    settings.JOB_MEGABYTES = 300
    assert "memory limit of 300 MB" in run_with(hoard, 400).error["detail"]


def test_progress_is_stored_and_cancelling_kills_the_solve(api, job, run_with, monkeypatch):
    solver = runner.warm_up()._process
    beat = lifecycle.heartbeat

    def cancel_once_progress_shows(*arguments):
        if api.get(f"/api/v1/jobs/{job.pk}/").json()["progress"] == 0.25:
            assert api.post(f"/api/v1/jobs/{job.pk}/cancel/").status_code == 200
        return beat(*arguments)

    monkeypatch.setattr(lifecycle, "heartbeat", cancel_once_progress_shows)
    assert run_with(crawl).status == "cancelled"
    assert not psutil.pid_exists(solver.pid)


def test_a_solver_uses_one_blas_thread(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    process = SolverProcess()
    try:
        assert process.run(partial(os.getenv, "OPENBLAS_NUM_THREADS"), lambda *_: None, 60, 2000) == "1"
    finally:
        process.close()
