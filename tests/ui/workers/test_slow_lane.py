import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from moose_core import BusyError, InputError, Scenario, optimal_path, solve
from moose_core.deadline import checking
from moose_ui.workers import cache
from moose_ui.workers.slow_lane import SlowLane

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def lane():
    return SlowLane(workers=1)


def leave_after(looks):
    left = iter(range(looks))

    def check():
        if next(left, None) is None:
            raise BusyError.interrupted()

    return checking(check)


def test_a_slow_path_is_the_one_that_the_core_gives():
    scenario = Scenario.parse({"parameters": {"effort_cost": 20, "years": 5}})
    assert cache.path(scenario).years == optimal_path(scenario).years


def test_a_refusal_reaches_the_visitor(lane):
    with pytest.raises(InputError, match="meat_prize"):
        lane.solve(Scenario.from_json, b'{"parameters": {"meat_prize": 1}}')
    assert lane.solve(solve, Scenario.parse({})) == solve({})


def test_visitors_who_want_the_same_share_one_job():
    with ThreadPoolExecutor(3) as visitors:
        answers = visitors.map(SlowLane(workers=1).solve, [os.urandom] * 3, [8] * 3)
    assert len(set(answers)) == 1


def test_jobs_that_nobody_waits_for_are_dropped_whether_begun_or_not(lane, tmp_path):
    for work, item in ((time.sleep, 3600), (os.mkdir, tmp_path / "never")):
        with leave_after(1), pytest.raises(BusyError):
            lane.solve(work, item)
    with leave_after(1), pytest.raises(BusyError):
        lane.solve(time.sleep, 3600)  # holds the worker for longer than the second is watched
    assert lane.solve(abs, -1) == 1
    assert not (tmp_path / "never").exists()
