import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import closing

import psutil
import pytest

from moose_core import BusyError, InputError, Scenario
from moose_ui.workers import processes
from moose_ui.workers.processes import Worker, side_by_side

NUMBERS = range(6)
SQUARES = [number**2 for number in NUMBERS]


def square_and_process(number):
    return number**2, os.getpid()


def square_unless_killed(number):
    if number == 3 and multiprocessing.parent_process():
        os._exit(1)
    return number**2


def inverse(number):
    return 1 / number


def test_other_processes_do_the_work_in_order():
    squares, processes = zip(*side_by_side(square_and_process, NUMBERS, 2), strict=True)
    assert list(squares) == SQUARES
    assert os.getpid() not in processes


@pytest.mark.parametrize("workers", [0, 1])
def test_one_core_needs_no_other_process(workers):
    answers = side_by_side(square_and_process, NUMBERS, workers)
    assert list(answers) == [(square, os.getpid()) for square in SQUARES]


def test_a_killed_worker_loses_and_repeats_nothing():
    assert list(side_by_side(square_unless_killed, NUMBERS, 2)) == SQUARES


def test_a_system_without_workers_still_gets_every_answer(monkeypatch):
    def refuse(_workers):
        raise PermissionError

    monkeypatch.setattr(processes, "new_pool", refuse)
    assert list(side_by_side(square_unless_killed, NUMBERS, 2)) == SQUARES


def test_an_error_in_the_work_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(side_by_side(inverse, NUMBERS, 2))


def test_stopping_early_leaves_no_worker():
    before = set(multiprocessing.active_children())
    with closing(side_by_side(square_and_process, NUMBERS, 2)) as answers:
        next(answers)
        assert set(multiprocessing.active_children()) - before
    assert not set(multiprocessing.active_children()) - before


@pytest.fixture
def worker():
    yield (made := Worker())
    made.stop()


def test_a_worker_keeps_its_process_at_low_priority_until_it_is_stopped(worker):
    square, process = worker.run(square_and_process, 3)
    assert (square, worker.run(square_and_process, 4)) == (9, (16, process))
    assert psutil.Process(process).nice() == min(psutil.Process().nice() + 5, 19)
    worker.stop()
    assert not psutil.pid_exists(process)


def test_a_dead_worker_is_replaced_and_work_that_kills_it_is_given_up(worker):
    os.kill(worker.run(square_and_process, 1)[1], 9)
    assert worker.run(square_unless_killed, 2) == 4
    with pytest.raises(BusyError, match="interrupted"):
        worker.run(square_unless_killed, 3)
    assert worker.run(square_unless_killed, 4) == 16


def test_a_worker_passes_on_errors_and_tells_the_machines_from_ours(worker):
    with pytest.raises(InputError, match="meat_prize"):
        worker.run(Scenario.parse, {"parameters": {"meat_prize": 1}})
    with pytest.raises(RuntimeError, match=r"(?s)in inverse.*ZeroDivisionError"):
        worker.run(inverse, 0)
    with pytest.raises(BusyError):
        worker.run(bytearray, 2**62)


def test_a_late_answer_is_never_taken_for_the_next(worker, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("moose_core.deadline.DEADLINE_SECONDS", 0.01)
        with pytest.raises(BusyError, match="too busy"):
            worker.run(time.sleep, 3600)
    assert worker.run(inverse, 4) == 0.25


def test_a_program_can_end_in_the_middle_of_a_workers_job():
    program = (
        "import threading, time; from moose_ui.workers.processes import Worker; "
        "worker = Worker(); worker.run(abs, 1); "
        "threading.Thread(target=worker.run, args=(time.sleep, 3600), daemon=True).start()"
    )
    assert subprocess.run([sys.executable, "-c", program], timeout=100).returncode == 0
