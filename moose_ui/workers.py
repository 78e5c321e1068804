"""Policy maps, solved in other processes so that they do not hold up other visitors' pages."""

import multiprocessing
import os
import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from typing import NamedTuple

from moose_core.messages import SolverError
from moose_core.scenario import Scenario
from moose_core.sensitivity.policy_map import Cell, map_row

Grid = list[list[Cell | None]]

_WORKERS = 2
_TIME_LIMIT_SECONDS = 60
_MAPS_KEPT = 16


class MapRequest(NamedTuple):
    scenario: Scenario
    across: str
    columns: tuple[float, ...]
    up: str
    rows: tuple[float, ...]


_finished: OrderedDict[MapRequest, Grid] = OrderedDict()
_lock = threading.Lock()


def policy_map(request: MapRequest, on_progress: Callable[[float], object]) -> Grid:
    with _lock:
        if request in _finished:
            _finished.move_to_end(request)
            return _finished[request]
    try:
        grid = _solve_rows(request, on_progress)
    except BrokenProcessPool:
        _pool.cache_clear()
        raise SolverError.failed_checks() from None
    except TimeoutError:
        raise SolverError(
            "The map took too long to solve. Try other parameters, or try again later."
        ) from None
    with _lock:
        _finished[request] = grid
        if len(_finished) > _MAPS_KEPT:
            _finished.popitem(last=False)
    return grid


def _solve_rows(request: MapRequest, on_progress: Callable[[float], object]) -> Grid:
    deadline = time.monotonic() + _TIME_LIMIT_SECONDS
    with _lock:
        pool = _pool()
    rows: list[Future[list[Cell | None]]] = []
    try:
        for done in range(len(request.rows)):
            # Only a few rows are queued at a time, so that visitors' maps take turns.
            rows += [
                pool.submit(map_row, *request[:4], height)
                for height in request.rows[len(rows) : done + 2 * _WORKERS]
            ]
            rows[done].result(timeout=max(0, deadline - time.monotonic()))
            on_progress((done + 1) / len(request.rows))
        return [row.result() for row in rows]
    finally:
        # A visitor who moves a slider interrupts this from within on_progress.
        for row in rows:
            row.cancel()


@cache
def _pool() -> ProcessPoolExecutor:
    # Forking a server full of threads could copy a held lock.
    return ProcessPoolExecutor(_WORKERS, multiprocessing.get_context("spawn"), _start_worker)


def _start_worker() -> None:
    if hasattr(os, "nice"):
        os.nice(5)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
