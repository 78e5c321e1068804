"""Policy maps, solved in other processes so that they do not hold up other visitors' pages."""

import logging
import threading
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from typing import NamedTuple

from moose_core.deadline import deadline, seconds_left
from moose_core.messages import BusyError
from moose_core.scenario import Scenario
from moose_core.sensitivity.policy_map import MapPoint, map_row
from moose_ui.workers.processes import deaf_to_ctrl_c, new_pool

MapRow = list[MapPoint | None]
Grid = list[MapRow]

_WORKERS = 2
_ATTEMPTS = 3
_MAPS_KEPT = 16


class MapRequest(NamedTuple):
    """A map with lever `across` at the values in `columns`, and `up` at those in `rows`."""

    scenario: Scenario
    across: str
    columns: tuple[float, ...]
    up: str
    rows: tuple[float, ...]


_finished: OrderedDict[MapRequest, Grid] = OrderedDict()
_lock = threading.Lock()


def policy_map(request: MapRequest, on_progress: Callable[[float], object]) -> Grid:
    """The map's cells, row by row. `on_progress` is told the share of rows that are done."""
    with _lock:
        if request in _finished:
            _finished.move_to_end(request)
            return _finished[request]
    grid = _solve_despite_deaths(request, on_progress)
    with _lock:
        _finished[request] = grid
        if len(_finished) > _MAPS_KEPT:
            _finished.popitem(last=False)
    return grid


@deadline()
def _solve_despite_deaths(request: MapRequest, on_progress: Callable[[float], object]) -> Grid:
    grid: Grid = []
    for _ in range(_ATTEMPTS):
        with _lock:
            pool = _pool()
        try:
            _add_rows(grid, pool, request, on_progress)
        except BrokenProcessPool:
            logging.getLogger(__name__).warning("A map worker died, and is replaced.")
            with _lock:
                if _pool() is pool:  # another visitor may have replaced it already
                    _pool.cache_clear()
        except TimeoutError:
            raise BusyError.timed_out() from None
        else:
            return grid
    raise BusyError.interrupted()


def _add_rows(
    grid: Grid,
    pool: ProcessPoolExecutor,
    request: MapRequest,
    on_progress: Callable[[float], object],
) -> None:
    queued: list[Future[MapRow]] = []
    try:
        while len(grid) < len(request.rows):
            # Only a few rows are queued at a time, so that visitors' maps take turns.
            heights = request.rows[len(grid) + len(queued) : len(grid) + 2 * _WORKERS]
            queued += [_submit(pool, request, height) for height in heights]
            grid.append(queued[0].result(timeout=seconds_left()))
            del queued[0]
            on_progress(len(grid) / len(request.rows))
    finally:
        # A visitor who moves a slider interrupts this from within on_progress.
        for row in queued:
            row.cancel()


def _submit(pool: ProcessPoolExecutor, request: MapRequest, height: float) -> Future[MapRow]:
    try:
        with deaf_to_ctrl_c():
            return pool.submit(map_row, *request[:4], height)
    except BrokenProcessPool:
        raise
    except (RuntimeError, OSError):  # the server is stopping, or cannot start a process
        raise BusyError.interrupted() from None


@cache
def _pool() -> ProcessPoolExecutor:
    return new_pool(_WORKERS)
