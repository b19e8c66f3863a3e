"""A worker: lanes that run jobs, the sweeper and the webhook courier, each a thread.

`traglast worker` and `traglast serve` both run this. A lane is a Celery worker that takes one message at a time and
has the job solved in a process of its own, which can be killed.
"""

import logging
import threading
import time
from collections.abc import Callable

from celery.worker import state
from django.db import connection

from analyses.jobs import queues, runner
from analyses.jobs.sweeper import sweep
from analyses.webhooks.courier import deliver_due
from project.celery import make_app

logger = logging.getLogger("analyses.worker")

ROUND_SECONDS = 1.0


class Worker:
    """Besides its `lanes`, a worker keeps one that takes no batch job, so that batches never fill it."""

    def __init__(self, lanes: int) -> None:
        self._stopping = threading.Event()
        self._threads = [
            *(_thread(self._consume, queues.ALL) for _ in range(lanes)),
            *([_thread(self._consume, (queues.SINGLE,))] if lanes else []),
            _thread(self._repeat, sweep),
            _thread(self._repeat, deliver_due),
        ]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()
        logger.info("worker started")

    @property
    def healthy(self) -> bool:
        return all(thread.is_alive() for thread in self._threads)

    def stop(self, grace_seconds: float) -> None:
        """Takes no more jobs, lets running ones finish within the grace, and puts the rest back in the queue."""
        self._stopping.set()
        state.should_stop = 0
        deadline = time.monotonic() + grace_seconds
        while runner.running and time.monotonic() < deadline:
            time.sleep(0.05)
        runner.abandoning.set()
        deadline = time.monotonic() + 3
        for thread in self._threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        logger.info("worker stopped")

    def _consume(self, consumed: tuple[str, ...]) -> None:
        runner.warm_up()
        while not self._stopping.is_set():
            # Celery's event loop is one per process, so each lane uses the blocking loop.
            make_app(consumed).WorkController(
                pool_cls="solo",
                concurrency=1,
                use_eventloop=False,
                without_gossip=True,
                without_mingle=True,
                without_heartbeat=True,
            ).start()
            self._stopping.wait(ROUND_SECONDS)

    def _repeat(self, round: Callable[[], object]) -> None:
        while not self._stopping.is_set():
            try:
                round()
            except Exception:
                logger.exception("%s failed and will be tried again", round.__name__)
                connection.close()
            self._stopping.wait(ROUND_SECONDS)


def _thread(target: Callable[..., None], argument: object) -> threading.Thread:
    return threading.Thread(target=target, args=(argument,), daemon=True)
