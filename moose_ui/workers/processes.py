"""Processes that work for this one, leave Ctrl+C to it, and end when it does."""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar

from moose_core.deadline import deadline, seconds_left
from moose_core.messages import BusyError, MooseError

Item = TypeVar("Item")
Answer = TypeVar("Answer")

# How often one who waits for another process looks up, to see whether the answer is still wanted.
TICK_SECONDS = 0.1
# Forking a server full of threads could copy a held lock.
_SPAWN = multiprocessing.get_context("spawn")


def new_pool(workers: int) -> ProcessPoolExecutor:
    """Its processes start as work is submitted, which should be within `deaf_to_ctrl_c`."""
    return ProcessPoolExecutor(workers, _SPAWN, _start_worker)


class Worker:
    """One process for one thread's long jobs. Unlike a pool's, it can be stopped in mid-job."""

    def __init__(self) -> None:
        self._running: tuple[BaseProcess, Connection] | None = None

    @deadline()
    def run(self, work: Callable[[Item], Answer], item: Item) -> Answer:
        """`work(item)`. Raises `BusyError` at the deadline, or if two processes die on it."""
        for _ in range(2):
            try:
                pipe = self._pipe()
                pipe.send((work, item))
                while not pipe.poll(min(seconds_left(), TICK_SECONDS)):
                    pass
                answer: Answer | Exception = pipe.recv()
            except BusyError:
                self.stop()
                raise
            except (EOFError, OSError):
                self.stop()
                continue
            if isinstance(answer, Exception):
                raise answer
            return answer
        raise BusyError.interrupted()

    def stop(self) -> None:
        """End the process, which frees its memory. The next `run` starts another."""
        if self._running:
            (process, pipe), self._running = self._running, None
            process.kill()
            process.join()
            pipe.close()

    def _pipe(self) -> Connection:
        if self._running is None:
            if is_stopping():
                raise BusyError.interrupted()
            ours, theirs = _SPAWN.Pipe()
            process = _SPAWN.Process(target=_serve, args=(theirs,), daemon=True)
            with theirs, deaf_to_ctrl_c():
                process.start()
            self._running = process, ours
        return self._running[1]


def side_by_side(
    work: Callable[[Item], Answer], items: Sequence[Item], workers: int
) -> Generator[Answer, None, None]:
    """As `map`, on so many cores. What the workers cannot do is done in this process."""
    done = 0
    if workers > 1:
        # A worker may be killed, and some systems allow none.
        with suppress(BrokenProcessPool, OSError, NotImplementedError):
            pool = new_pool(workers)
            try:
                with deaf_to_ctrl_c():
                    answers = pool.map(work, items)
                for answer in answers:
                    yield answer
                    done += 1
            finally:
                pool.shutdown(cancel_futures=True)
    yield from map(work, items[done:])


def is_stopping() -> bool:
    """Whether this process only waits for its last threads to end."""
    return not threading.main_thread().is_alive()


def usable_cores() -> int:
    """How many cores this process may run on."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def deaf_to_ctrl_c() -> Iterator[None]:
    """Ctrl+C reaches the workers too. One started from here is deaf to it even while it loads."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection) -> None:
    _start_worker()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            pipe.send(_answer_or_error(*pipe.recv()))


def _answer_or_error(work: Callable[[Item], Answer], item: Item) -> Answer | Exception:
    try:
        return work(item)
    except MooseError as error:
        return error
    except (MemoryError, OSError):
        return BusyError.interrupted()
    except Exception:
        # For the caller to raise and log. A traceback cannot be pickled.
        return RuntimeError(traceback.format_exc())


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # for Windows, which has no signal masks
    if hasattr(os, "nice"):
        os.nice(5)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
