"""Processes that work for this one, leave Ctrl+C to it, and end when it does."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")


def new_pool(workers: int) -> ProcessPoolExecutor:
    """Its processes start as work is submitted, which should be within `deaf_to_ctrl_c`."""
    # Forking a server full of threads could copy a held lock.
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)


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


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # for Windows, which has no signal masks
    if hasattr(os, "nice"):
        os.nice(5)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
