import numpy as np
import pytest

from moose_core import solve
from moose_core.levers import levers
from moose_core.outcomes import strategy
from moose_core.scenario import Scenario
from moose_core.sensitivity.policy_map import map_row
from moose_core.sensitivity.sweeps import keeping_policy, solve_moved, sweep, swings

HERD = Scenario.parse({"regime": "LOF"})
MIGRATION = Scenario.parse({"model": "migration", "regime": "winter"})


def test_a_cost_lever_keeps_the_stages_in_proportion_even_from_zero():
    lever = levers("herd")["browsing_cost"]
    doubled = lever.moved(lever.moved(HERD, 0), 1500).values
    assert (doubled["browsing_cost_calf"], doubled["browsing_cost_male"]) == (500, 1500)


@pytest.mark.parametrize("name", ["browsing_cost", "traffic_cost", "herd_size"])
def test_a_lever_moved_there_and_back_leaves_no_trace(name):
    lever, scenario = levers("herd")[name], HERD
    for value in (1400, 50, 3500, 900, lever.read(HERD)):
        scenario = lever.moved(scenario, value)
    assert scenario == HERD


def test_dearer_browsing_switches_the_hunt_from_yearlings_to_cows_and_calves():
    (switch,) = sweep(HERD, "browsing_cost", np.linspace(0, 1500, 7).tolist()).switches
    assert (switch.before, switch.after) == (("yearling", "male"), ("calf", "female", "male"))
    sides = [solve_moved(HERD, browsing_cost=switch.value + side) for side in (-2, 2)]
    assert [strategy(state) for state in sides] == [switch.before, switch.after]


def test_swings_move_the_deaths_not_the_survival():
    found = {swing.lever: swing.values for swing in swings(HERD, 0.1)}
    assert found["survival_adult"] == pytest.approx((0.945, 0.955))
    assert found["meat_price"] == pytest.approx((67.5, 82.5))


@pytest.mark.parametrize(
    ("scenario", "lever", "values", "goal"),
    [
        (HERD, "max_fertility", (1.15, 0.9, 1.3), lambda state: state.accounts.objective),
        (MIGRATION, "growth_rate", (0.47, 0.4, 0.6), lambda state: state.profit.total),
    ],
)
def test_keeping_a_policy_costs_nothing_only_when_the_assumption_holds(
    scenario, lever, values, goal
):
    kept = map(goal, keeping_policy(scenario, lever, values))
    best = [goal(solve_moved(scenario, **{lever: value})) for value in values]
    right, *wrong = np.subtract(best, list(kept))
    assert right == pytest.approx(0, abs=1e-6 * best[0])
    assert min(wrong) > 1000


def test_a_map_cell_is_the_answer_for_its_two_values():
    cell, gap = map_row(HERD, "meat_price", (90, -1), "discount_rate", 0.05)
    expected = solve(HERD.changed(meat_price=90, discount_rate=0.05))
    assert (cell.outcomes["surplus"], gap) == (expected.accounts.surplus, None)
