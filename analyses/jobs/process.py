"""A process that works on one job after another, and is killed when one has to stop.

Celery's own limits do nothing in the pools that run everywhere, and a thread cannot be stopped inside LAPACK.
"""

import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

import psutil

from traglast import CaseError, progress
from traglast.kinds import kind

T = TypeVar("T")

LOOK_SECONDS = 0.05
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Crash(Exception):
    """The process died or the work raised; the message is for the log."""


class OverLimit(Exception):
    """The work took too much time or memory; the message is for the user."""


class SolverProcess:
    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        os.environ.update(_ONE_THREAD)
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        self._observed = psutil.Process(self._process.pid)
        far_end.close()

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _restart(self) -> None:
        self.close()
        self._start()

    def run(self, work: Callable[[], T], watch: progress.Listener, seconds: float, megabytes: float) -> T:
        """`watch` hears the progress many times a second, and stops the work by raising."""
        if not self._process.is_alive():
            self._restart()
        try:
            self._pipe.send(work)
            tag, value = self._answer(watch, seconds, megabytes)
        except (EOFError, OSError, psutil.Error):
            self._process.join(1)
            code = self._process.exitcode
            self._restart()
            raise Crash(f"the solver process ended with exit code {code}") from None
        except BaseException:
            self._restart()
            raise
        if tag == "raised":
            raise value
        result: T = value
        return result

    def _answer(self, watch: progress.Listener, seconds: float, megabytes: float) -> tuple[str, Any]:
        deadline = time.monotonic() + seconds
        fraction, stage = 0.0, ""
        while True:
            if self._pipe.poll(LOOK_SECONDS):
                tag, value = self._pipe.recv()
                if tag != "progress":
                    return tag, value
                fraction, stage = value
            if time.monotonic() > deadline:
                raise OverLimit(f"The job ran longer than the time limit of {seconds:g} s.")
            if self._observed.memory_info().rss > megabytes * 1e6:
                raise OverLimit(f"The job needed more than the memory limit of {megabytes:g} MB.")
            watch(fraction, stage)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the worker, which decides what becomes of the job.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    kind("beam")
    try:
        while True:
            pipe.send(_attempt(pipe.recv(), pipe))
    except (EOFError, OSError):
        return


def _attempt(work: Callable[[], object], pipe: Connection) -> tuple[str, object]:
    last = time.monotonic()

    def tell(fraction: float, stage: str) -> None:
        nonlocal last
        if time.monotonic() - last > LOOK_SECONDS:
            last = time.monotonic()
            pipe.send(("progress", (fraction, stage)))

    try:
        with progress.listening(tell):
            return "returned", work()
    except CaseError as error:
        return "raised", error
    except MemoryError:
        return "raised", OverLimit("The job needed more memory than the worker's machine has.")
    except Exception:
        return "raised", Crash(traceback.format_exc())


def _end_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        wait([parent.sentinel])
        os._exit(1)
