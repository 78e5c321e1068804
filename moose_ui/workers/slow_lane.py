"""Solves that take seconds, kept in other processes so that they hold up no quick ones.

IPOPT serves one thread of a process at a time. Visitors who want the same answer share one job,
and a job that nobody has asked about for a moment is dropped, even if it has begun.
"""

import copy
import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from queue import LifoQueue
from typing import Any, TypeVar

from moose_core.deadline import checking, deadline, seconds_left
from moose_core.messages import BusyError
from moose_ui.workers.processes import TICK_SECONDS, Worker, is_stopping

Item = TypeVar("Item", bound=Hashable)
Answer = TypeVar("Answer")

# Long enough for the run that follows a drag, or a click on something else, to take the job over.
_UNWATCHED_SECONDS = 1.0


@dataclass
class _Job:
    future: Future[Any] = field(init=False)
    watched_at: float = field(default_factory=time.monotonic)
    is_dropped: bool = False

    def check(self) -> None:
        if time.monotonic() - self.watched_at > _UNWATCHED_SECONDS:
            self.is_dropped = True
            raise BusyError.interrupted()


class SlowLane:
    """First come, first served. Each of its `workers` is a process that starts when needed."""

    def __init__(self, workers: int) -> None:
        self._lock = threading.Lock()
        self._jobs: dict[Hashable, _Job] = {}
        self._threads = ThreadPoolExecutor(workers)
        self._idle = LifoQueue[Worker]()  # the one that was used last has its problems compiled
        for _ in range(workers):
            self._idle.put(Worker())

    @deadline()
    def solve(self, work: Callable[[Item], Answer], item: Item) -> Answer:
        """`work(item)`. Raises `BusyError` at the deadline, or if the server is stopping."""
        job = None
        while job is None or job.is_dropped or not job.future.done():
            patience = min(seconds_left(), TICK_SECONDS)
            if job is None or job.is_dropped:
                job = self._job(work, item)
            job.watched_at = time.monotonic()
            wait([job.future], patience)
        if error := job.future.exception():
            raise copy.copy(error)  # a shared one would collect everybody's tracebacks
        answer: Answer = job.future.result()
        return answer

    def _job(self, work: Callable[[Item], Answer], item: Item) -> _Job:
        if is_stopping():
            raise BusyError.interrupted()
        with self._lock:
            self._jobs = {key: job for key, job in self._jobs.items() if not job.future.done()}
            if (job := self._jobs.get((work, item))) is None or job.is_dropped:
                job = self._jobs[work, item] = _Job()
                job.future = self._threads.submit(self._run, job, work, item)
        return job

    def _run(self, job: _Job, work: Callable[[Item], Answer], item: Item) -> Answer:
        job.check()
        worker = self._idle.get()
        try:
            with checking(job.check):
                return worker.run(work, item)
        finally:
            self._idle.put(worker)
