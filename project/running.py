"""Keeps a worker running in the foreground until a signal asks it to stop."""

import signal
import threading
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from project.worker import Worker


def _count(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError(f"{text!r} is not a whole number of 0 or more")
    return int(text)


def add_worker_arguments(parser: ArgumentParser, lanes: int) -> None:
    parser.add_argument(
        "--concurrency",
        type=_count,
        default=lanes,
        metavar="N",
        help="jobs run at once, besides one kept free of batches; 0 runs none (default: %(default)s)",
    )
    parser.add_argument(
        "--grace",
        type=_count,
        default=20,
        metavar="SECONDS",
        help="how long running jobs may finish at shutdown before they go back to the queue (default: %(default)s)",
    )


@contextmanager
def working(lanes: int, grace: int) -> Iterator["Worker"]:
    from project.worker import Worker

    worker = Worker(lanes)
    worker.start()
    try:
        yield worker
    finally:
        worker.stop(grace)


def until_stopped(healthy: Callable[[], bool]) -> int:
    """Exit code 0 after a signal; 1 if a part has died, so that a supervisor starts the process again."""
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    while healthy():
        if stop.wait(1):
            return 0
    return 1
