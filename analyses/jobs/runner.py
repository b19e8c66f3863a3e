"""One attempt at one job: claim it, have it solved while renewing the lease, and store how it ended."""

import logging
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any, TypeVar

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection

from analyses.jobs import lifecycle
from analyses.jobs.models import Job
from analyses.jobs.process import Crash, OverLimit, SolverProcess
from analyses.jobs.types import TYPES
from traglast import CaseError

T = TypeVar("T")

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 0.5
_UNREACHABLE = (OperationalError, InterfaceError)

running: set[str] = set()
abandoning = threading.Event()
_lane = threading.local()


class _Lost(Exception):
    """The job was cancelled, or given to another worker."""


class _Abandoned(Exception):
    """The worker is shutting down."""


def warm_up() -> SolverProcess:
    """This thread's solver process."""
    if not hasattr(_lane, "process"):
        _lane.process = SolverProcess()
    process: SolverProcess = _lane.process
    return process


def run(job_id: str) -> None:
    try:
        if job := _patiently(lifecycle.claim, job_id):
            running.add(job_id)
            try:
                _attempt(job)
            finally:
                running.discard(job_id)
    except _UNREACHABLE as error:
        logger.warning("the database is away, so the sweeper will recover the job: %s", error, extra={"job": job_id})


def _attempt(job: Job) -> None:
    start = time.monotonic()
    try:
        work = _patiently(TYPES[job.type], job)
        outcome = warm_up().run(work, _Heartbeat(job), settings.JOB_SECONDS, settings.JOB_MEGABYTES)
    except CaseError as error:
        reason = lifecycle.error("unsolvable", str(error), error.problems)
        _patiently(lifecycle.fail, job, reason, time.monotonic() - start)
    except OverLimit as error:
        _patiently(lifecycle.fail, job, lifecycle.error("limit", str(error)), time.monotonic() - start)
    except _Lost:
        logger.info("job stopped", extra={"job": job.pk, "attempt": job.attempt})
    except _Abandoned:
        lifecycle.put_back(job)
    except Exception as error:
        trace = str(error) if isinstance(error, Crash) else traceback.format_exc()
        logger.error("job crashed", extra={"job": job.pk, "attempt": job.attempt, "trace": trace})
        _patiently(lifecycle.interrupt, job, "the solver crashed")
    else:
        _patiently(lifecycle.succeed, job, outcome, time.monotonic() - start)


class _Heartbeat:
    def __init__(self, job: Job) -> None:
        self.job, self.last = job, time.monotonic()

    def __call__(self, progress: float, stage: str) -> None:
        if abandoning.is_set():
            raise _Abandoned
        if time.monotonic() - self.last < HEARTBEAT_SECONDS:
            return
        self.last = time.monotonic()
        try:
            if not lifecycle.heartbeat(self.job, progress, stage):
                raise _Lost
        except _UNREACHABLE:
            connection.close()  # The solve goes on; the next beat connects again.


def _patiently(step: Callable[..., T], *arguments: Any) -> T:
    """Waits as long as a lease lasts for a database that is restarting."""
    deadline = time.monotonic() + settings.JOB_LEASE_SECONDS
    pause = 0.0
    while True:
        try:
            return step(*arguments)
        except _UNREACHABLE:
            connection.close()
            if time.monotonic() > deadline or abandoning.wait(pause):
                raise
            pause = 0.5
