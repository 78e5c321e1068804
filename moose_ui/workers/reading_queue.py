"""Visitors' record files, read in turn in other processes, and once for all who send the same."""

import copy
import hashlib
import logging
import pickle
import threading
import time
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple
from weakref import WeakSet

from moose_core.messages import BusyError, InputError, Message, MooseError
from moose_core.records import Correction, Reading, inspect_tables, read_records
from moose_core.records.limits import MEGABYTE
from moose_ui.workers.expiring_cache import ExpiringCache
from moose_ui.workers.processes import Worker, is_stopping, usable_cores
from moose_ui.workers.turnstile import Turnstile

_MOST_WORKERS = 2
_MOST_QUEUED, _MOST_QUEUED_BYTES = 100, 200 * MEGABYTE
# As pickled. The objects themselves take about four times as much.
_MOST_KEPT_BYTES = 16 * MEGABYTE
_KEPT_SECONDS = 300.0
_UNWATCHED_SECONDS = 30.0
_IDLE_SECONDS = 60.0
_TICK_SECONDS = 0.5


class Outcome(NamedTuple):
    """`problem` says why files that could be opened give no records as they are mapped."""

    reading: Reading
    problem: Message | None


class _Request(NamedTuple):
    files: tuple[tuple[str, bytes], ...]
    corrections: tuple[Correction, ...]
    today: date

    @property
    def size(self) -> int:
        return sum(len(content) for _, content in self.files)

    def key(self) -> Hashable:
        # A name can tell what a table holds, and the order decides between files that disagree.
        digests = tuple((name, hashlib.sha256(content).digest()) for name, content in self.files)
        return digests, self.corrections, self.today


@dataclass(eq=False)
class _Turn:
    """One place in the queue, for all the jobs with the same request."""

    request: _Request
    jobs: "WeakSet[ReadingJob]" = field(default_factory=WeakSet)
    watched_at: float = field(default_factory=time.monotonic)
    is_started: bool = False

    @property
    def is_abandoned(self) -> bool:
        is_unwatched = time.monotonic() - self.watched_at > _UNWATCHED_SECONDS
        return not self.is_started and (is_unwatched or not self.jobs)


class ReadingJob:
    """One visitor's wait. A job that is left alone loses its place, and queues anew if asked."""

    def __init__(self, queue: "ReadingQueue", request: _Request) -> None:
        self._queue, self._request, self._key = queue, request, request.key()
        self._ended = threading.Event()
        self._result: Outcome | Exception | None = None
        queue._watch(self)

    @property
    def ahead(self) -> int:
        """How many readings are before this one. 0 while it is being read, and afterwards."""
        return self._queue._watch(self)

    def wait(self, seconds: float) -> bool:
        """Whether it has ended, after waiting at most so long for that."""
        ends_at = time.monotonic() + seconds
        while True:
            self._queue._watch(self)
            left = ends_at - time.monotonic()
            if self._ended.wait(min(left, _TICK_SECONDS)) or left <= _TICK_SECONDS:
                return self._ended.is_set()

    def outcome(self) -> Outcome:
        """What was read, once it is. Other visitors hold the same objects.

        Raises:
            InputError: No column mapping could help.
            BusyError: The queue was full, or the machine or a worker failed.
        """
        while not self.wait(_TICK_SECONDS):
            if is_stopping():
                raise BusyError.interrupted()
        assert self._result is not None
        if isinstance(self._result, Exception):
            raise copy.copy(self._result)  # a shared one would collect everybody's tracebacks
        return self._result


class ReadingQueue:
    """First come, first served. Each of its `workers` is a process that runs only when needed."""

    def __init__(self, workers: int) -> None:
        self._changed = threading.Condition()
        self._turns: dict[Hashable, _Turn] = {}
        self._kept = ExpiringCache[Outcome](_MOST_KEPT_BYTES, _KEPT_SECONDS)
        self._turnstile = Turnstile()
        self._unstarted = [threading.Thread(target=self._turnstile.serve, daemon=True)] + [
            threading.Thread(target=self._serve, args=(rank,), daemon=True)
            for rank in range(workers)
        ]

    def submit(
        self, files: Sequence[tuple[str, bytes]], corrections: Sequence[Correction] = ()
    ) -> ReadingJob:
        """Queue each file's name and bytes. Returns at once, and leaves all errors to `outcome`."""
        return ReadingJob(self, _Request(tuple(files), tuple(corrections), date.today()))

    def _watch(self, job: ReadingJob) -> int:
        """Keep the job's place or give it one, and count the readings before it."""
        with self._changed:
            if job._result or not (turn := self._turns.get(job._key) or self._admit(job)):
                return 0
            turn.jobs.add(job)
            turn.watched_at = time.monotonic()
            return 0 if turn.is_started else list(self._turns).index(job._key)

    def _admit(self, job: ReadingJob) -> _Turn | None:
        """None if the job needs no turn, or there is no room for it."""
        if kept := self._kept.get(job._key):
            self._end(job, kept)
            return None
        self._drop_abandoned()
        size = job._request.size + sum(turn.request.size for turn in self._turns.values())
        if self._turns and (len(self._turns) >= _MOST_QUEUED or size > _MOST_QUEUED_BYTES):
            full = BusyError("Too many files are waiting to be read. Try again in a minute.")
            self._end(job, full)
            return None
        while self._unstarted:
            self._unstarted.pop().start()
        self._turns[job._key] = turn = _Turn(job._request)
        self._changed.notify_all()
        return turn

    def _end(self, job: ReadingJob, result: Outcome | Exception) -> None:
        job._result = result
        self._turnstile.add(job._ended)

    def _drop_abandoned(self) -> None:
        self._turns = {key: turn for key, turn in self._turns.items() if not turn.is_abandoned}

    def _serve(self, rank: int) -> None:
        worker, used_at = Worker(), time.monotonic()
        while True:
            if self._read_next(worker, rank):
                used_at = time.monotonic()
            elif time.monotonic() - used_at > _IDLE_SECONDS:
                worker.stop()

    def _read_next(self, worker: Worker, rank: int) -> bool:
        """False after a short wait, if there was nothing for this worker."""
        with self._changed:
            self._kept.trim()
            self._drop_abandoned()
            waiting = [key for key, turn in self._turns.items() if not turn.is_started]
            # A second process is worth its memory only while the first is busy.
            if not waiting or len(self._turns) - len(waiting) < rank:
                self._changed.wait(_TICK_SECONDS)
                return False
            turn = self._turns[key := waiting[0]]
            turn.is_started = True
            self._changed.notify_all()
        result, size = _result(worker, turn.request)
        with self._changed:
            if isinstance(result, Outcome):
                self._kept.put(key, result, size)
            for job in self._turns.pop(key).jobs:
                self._end(job, result)
        return True


def _result(worker: Worker, request: _Request) -> tuple[Outcome | Exception, int]:
    """With its size in bytes."""
    try:
        pickled = worker.run(_read, request)
        return pickle.loads(pickled), len(pickled)
    except Exception as error:  # for the visitors to raise: this thread must go on
        if not isinstance(error, MooseError):
            logging.getLogger(__name__).exception("Reading an upload failed")
        return error.with_traceback(None), 0


def _read(request: _Request) -> bytes:
    files, corrections, today = request
    try:
        outcome = Outcome(read_records(files, corrections, today=today), None)
    except InputError as error:
        outcome = Outcome(Reading((), (), inspect_tables(files, corrections)), error.message)
    return pickle.dumps(outcome)


submit = ReadingQueue(min(_MOST_WORKERS, usable_cores())).submit
