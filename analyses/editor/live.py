"""Solves a small case while it is typed, at a bounded cost to the web server.

Each web process has one solver process, which takes one case at a time and is killed at the limit.
"""

import logging
import threading
from functools import cache, partial

from django.conf import settings

from analyses.editor.glance import Glance, glance_at, load
from analyses.jobs.process import Crash, OverLimit, SolverProcess

logger = logging.getLogger(__name__)

SECONDS = 3.0
_START_SECONDS = 60.0
_turn = threading.Lock()


class TooSlow(Exception):
    """The case belongs in the queue."""


@cache
def _process() -> SolverProcess:
    return SolverProcess()


def _unheard(fraction: float, stage: str) -> None:
    """Nobody follows the progress of so short a solve."""


def solved(kind: str, document: str) -> Glance | None:
    """None while others keep the solver busy. Raises `CaseError` or `TooSlow`."""
    if not _turn.acquire(timeout=SECONDS):
        return None
    try:
        # Starting the process and importing the solver do not count against the case.
        _process().run(partial(load, kind), _unheard, _START_SECONDS, settings.JOB_MEGABYTES)
        return _process().run(partial(glance_at, document), _unheard, SECONDS, settings.JOB_MEGABYTES)
    except OverLimit:
        raise TooSlow from None
    except Crash as crash:
        logger.error("the editor's solver crashed", extra={"trace": str(crash)})
        raise TooSlow from None
    finally:
        _turn.release()
