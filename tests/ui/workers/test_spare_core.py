import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from moose_core import InputError, Scenario, solve
from moose_ui.workers import spare_core
from moose_ui.workers.spare_core import SpareCore

pytestmark = pytest.mark.slow


def while_solving(core, work, *arguments):
    with ThreadPoolExecutor(1) as other:
        return core.solve(lambda: other.submit(core.solve, work, *arguments).result())


def worker_of(core):
    for _ in range(1200):
        if (worker := while_solving(core, os.getpid)) != os.getpid():
            return worker
        time.sleep(0.1)
    raise AssertionError("The worker never took over")


def test_a_solve_that_meets_another_gives_the_same_answer_elsewhere_and_survives_a_death(
    monkeypatch,
):
    monkeypatch.setattr(spare_core, "usable_cores", lambda: 2)
    core = SpareCore()
    worker = worker_of(core)
    assert core.solve(os.getpid) == core.solve(core.solve, os.getpid) == os.getpid()
    scenario = Scenario.parse({"parameters": {"meat_price": 91}})
    assert while_solving(core, solve, scenario) == solve(scenario)
    with pytest.raises(InputError, match="meat_prize"):
        while_solving(core, solve, {"parameters": {"meat_prize": 1}})

    os.kill(worker, 9)
    assert while_solving(core, solve, scenario) == solve(scenario)
    assert worker_of(core) != worker


def test_with_one_core_no_process_is_started(monkeypatch):
    monkeypatch.setattr(spare_core, "usable_cores", lambda: 1)
    monkeypatch.setattr(spare_core, "new_pool", pytest.fail)
    assert while_solving(SpareCore(), os.getpid) == os.getpid()
