"""The one use of the clock. It can refuse an answer, and never changes one.

Solvers bound their work by counting iterations. The deadline only frees a visitor who waits on
an overloaded machine, by raising `BusyError`. Work that nobody waits for is dropped the same way.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from moose_core.messages import BusyError

DEADLINE_SECONDS = 120.0

_ends_at: ContextVar[float | None] = ContextVar("ends_at", default=None)
_check: ContextVar[Callable[[], object]] = ContextVar("check", default=lambda: None)


@contextmanager
def deadline() -> Iterator[None]:
    """Start the clock, unless a larger piece of work has. Also serves as a decorator."""
    token = _ends_at.set(_ends_at.get() or time.monotonic() + DEADLINE_SECONDS)
    try:
        yield
    finally:
        _ends_at.reset(token)


@contextmanager
def checking(check: Callable[[], object]) -> Iterator[None]:
    """Have the work call `check` between its steps. It raises if the answer is no longer wanted."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)


def seconds_left() -> float:
    """How long the present work may still wait, in seconds. Raises `BusyError` if not at all."""
    _check.get()()
    ends_at = _ends_at.get()
    left = DEADLINE_SECONDS if ends_at is None else ends_at - time.monotonic()
    if left <= 0:
        raise BusyError.timed_out()
    return left
