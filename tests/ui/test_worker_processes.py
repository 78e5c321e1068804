import multiprocessing
import os
from contextlib import closing

import pytest

from moose_ui import worker_processes
from moose_ui.worker_processes import side_by_side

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

    monkeypatch.setattr(worker_processes, "new_pool", refuse)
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
