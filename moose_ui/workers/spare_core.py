"""Lets a crowd's solves use a second core. An answer is the same wherever it is worked out."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from typing import Any, TypeVar

from moose_core.solving import optimal_path
from moose_ui.workers.processes import deaf_to_ctrl_c, new_pool, usable_cores

Answer = TypeVar("Answer")

# Longer than this, the worker is held up by one of the few solves that take many seconds.
_PATIENCE_SECONDS = 3
# A worker that keeps dying is given up, and all is then solved here.
_MOST_STARTS = 3


class SpareCore:
    """One worker process, which is started the first time that two solves meet."""

    def __init__(self) -> None:
        self._under_way: set[int] = set()  # the threads that are solving
        self._starting = threading.Lock()
        self._starts = 0
        self._pool: ProcessPoolExecutor | None = None
        self._held_up_by: Future[Any] | None = None

    def solve(self, work: Callable[..., Answer], *arguments: object) -> Answer:
        """`work(*arguments)`: here if nothing else is being solved, and else in the worker."""
        if (thread := threading.get_ident()) in self._under_way:
            return work(*arguments)  # as a part of work that was kept here
        self._under_way.add(thread)
        try:
            if len(self._under_way) == 1:
                return work(*arguments)
            return self._elsewhere(work, *arguments)
        finally:
            self._under_way.discard(thread)

    def _elsewhere(self, work: Callable[..., Answer], *arguments: object) -> Answer:
        if job := self._submit(work, *arguments):
            with suppress(TimeoutError, BrokenProcessPool, CancelledError):
                return job.result(_PATIENCE_SECONDS)
            if not job.cancel():
                self._held_up_by = job
        return work(*arguments)

    def _submit(self, work: Callable[..., Answer], *arguments: object) -> Future[Answer] | None:
        """None while the worker is starting, held up or lost."""
        with self._starting:
            try:
                if self._pool is None and self._starts < _MOST_STARTS and usable_cores() > 1:
                    self._starts += 1
                    self._pool = new_pool(1)
                    with deaf_to_ctrl_c():
                        self._held_up_by = self._pool.submit(_warm_up)
                if self._pool and self._held_up_by and self._held_up_by.done():
                    return self._pool.submit(work, *arguments)
            except BrokenProcessPool:
                self._pool = None  # the next solve starts another
            except (RuntimeError, OSError, NotImplementedError):
                pass  # the server is stopping, or cannot start a process
        return None


def _warm_up() -> None:
    optimal_path({})
