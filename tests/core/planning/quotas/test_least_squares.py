"""The planner's search, on problems whose answers are known, and on real plans."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from moose_core import SolverError
from moose_core.planning import Plan, TypedHerd, make_plan, opening_plan
from moose_core.planning.quotas import least_squares
from moose_core.planning.quotas.least_squares import Linearisation, Problem, solved

NO_RULES = np.empty((0, 2)), np.empty(0)
HERDS = [
    TypedHerd((270, 200, 400, 110), (50, 56, 50, 66), count_error=0.1),
    TypedHerd((900, 700, 1300, 600), (240, 190, 150, 230), count_error=0.2),
    TypedHerd((2100, 1500, 3000, 1500), (300, 450, 380, 420), count_error=0.1),
]


def towards(point, price, rules=NO_RULES):
    """The nearest to `point`, within a unit circle that gives way at this price."""

    def terms(x):
        return Linearisation(x - point, np.eye(2), np.array([1 - x @ x]), -2 * x[None])

    return Problem(terms, np.array([0.3, 0.1]), *rules, np.array([price]), [1])


@pytest.mark.parametrize(
    ("problem", "best"),
    [
        (towards((0.3, 0.4), 100.0), (0.3, 0.4)),
        (towards((0.3, -0.4), 100.0), (0.3, 0.0)),
        (towards((0.9, 1.2), 100.0), (0.6, 0.8)),
        (towards((3, 4), 1.5), (1.2, 1.6)),  # passing the limit is cheaper than the residual
        (towards((0.2, 0.4), 100.0, (np.array([[1.0, -1.0]]), np.zeros(1))), (0.3, 0.3)),
    ],
)
@pytest.mark.parametrize("most_steps", [least_squares._MOST_STEPS, 0])
def test_the_best_point_is_found_also_if_the_steps_do_not_end(
    problem, best, most_steps, monkeypatch
):
    monkeypatch.setattr(least_squares, "_MOST_STEPS", most_steps)
    assert solved(problem) == pytest.approx(best, abs=1e-5)


def test_steps_that_would_oscillate_ever_wider_are_shortened_until_they_end(monkeypatch):
    monkeypatch.setattr(least_squares, "_by_slsqp", None)
    assert solved(towards((6, 8), 100.0)) == pytest.approx((0.6, 0.8), abs=1e-5)


@pytest.mark.parametrize("herd", HERDS)
@pytest.mark.parametrize("floor_share", [0.5, 0.8])
def test_rounding_noise_such_as_another_processors_leaves_the_quotas_alone(herd, floor_share):
    def quotas(noise):
        plan = replace(opening_plan(herd), floor_share=floor_share)
        scenario = plan.scenario.changed(survival_adult=0.94 + noise)
        return make_plan(replace(plan, scenario=scenario)).planned.quotas

    assert len({quotas(step * 1e-13) for step in range(5)}) == 1


def test_searches_in_many_threads_give_what_they_give_alone():
    problems = [towards((0.1 * step, 1.2), 100.0) for step in range(200)]
    with ThreadPoolExecutor(8) as threads:
        together = list(threads.map(solved, problems))
    np.testing.assert_array_equal(together, [solved(problem) for problem in problems])


@pytest.mark.parametrize("has_limits", [True, False])
def test_a_search_that_does_not_converge_gives_no_answer(has_limits, monkeypatch):
    monkeypatch.setattr(least_squares, "_MOST_STEPS", 0)
    monkeypatch.setattr(least_squares, "_MOST_SLSQP_STEPS", 1)
    start = TypedHerd((271, 200, 400, 110))
    with pytest.raises(SolverError):
        make_plan(opening_plan(start) if has_limits else Plan(start))
