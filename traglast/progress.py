"""Long solves say how far they are to whoever listens: a job, or the terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float, str], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(fraction: float, stage: str) -> None:
    """`fraction` runs from 0 to 1; `stage` is a few words such as "buckling"."""
    if (listener := _listener.get()) is not None:
        listener(fraction, stage)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def part(index: int, count: int) -> Iterator[None]:
    """Reports made inside cover the `index`th of `count` equal shares of the whole."""
    outer = _listener.get()
    with listening(outer and (lambda fraction, stage: outer((index + fraction) / count, stage))):
        yield
