"""Plans share their quotas and futures only where those are the same."""

from dataclasses import replace
from importlib import import_module

import numpy as np
import pytest

from moose_core.planning import TypedHerd, make_plan, opening_plan
from moose_core.planning.quotas.futures import simulated
from moose_core.planning.quotas.goal_checks import winter_herds
from moose_core.planning.quotas.starting_herd import starting_herd_of

making = import_module("moose_core.planning.quotas.make_plan")
TYPED = opening_plan(TypedHerd((270, 200, 400, 110), (50, 56, 50, 66), count_error=0.1))
PRICES = {"meat_price": 140, "weight_calf": 50, "browsing_cost_male": 90, "discount_rate": 0.04}


def repriced(plan, **parameters):
    scenario = plan.scenario.changed(**PRICES, **parameters).under("LOF")
    return replace(plan, scenario=scenario, collisions=12, collision_cost=9000, fill_rate=0.7)


def test_new_prices_change_the_money_and_neither_quotas_nor_futures(opening):
    before, after = make_plan(opening), make_plan(repriced(opening))
    assert after.planned.quotas == before.planned.quotas
    assert after.planned.total_money != before.planned.total_money
    np.testing.assert_array_equal(after.planned.winter_herd, before.planned.winter_herd)


def test_another_seed_or_tolerance_judges_the_same_quotas_anew(opening):
    before = make_plan(opening)
    after = make_plan(replace(opening, seed=7, tolerance=0.4))
    assert after.planned.quotas == before.planned.quotas
    assert after.planned.chance_of_goal > before.planned.chance_of_goal


@pytest.mark.parametrize("goal", ["hold", "optimum"])
@pytest.mark.parametrize(
    "parameters", [{}, {"max_harvest_rate": 0.2}, {"survival_adult": 0.9, "max_cows_per_bull": 1.5}]
)
def test_quotas_chosen_without_prices_are_the_plans_own(goal, parameters, monkeypatch):
    plan = repriced(replace(TYPED, choice="own", goal=goal), **parameters)
    shared = make_plan(plan)
    monkeypatch.setattr(making, "without_prices", lambda plan: plan)
    assert make_plan(plan) == shared


def test_a_fan_is_the_quantiles_of_the_futures(opening):
    plan = replace(opening, follows_rule=False)
    planned = make_plan(plan).planned
    herds = winter_herds(simulated(starting_herd_of(plan), planned.quotas, plan.seed))
    expected = np.quantile(herds, (0.1, 0.9, 0.25, 0.75), axis=-1)
    np.testing.assert_allclose(planned.winter_herd[1:], expected, rtol=1e-12)


def test_another_floor_or_risk_leaves_the_quotas_while_it_holds_nothing_back(opening):
    before = make_plan(opening)
    after = make_plan(replace(opening, floor_share=0.3, max_risk=0.35))
    assert after.planned.quotas == before.planned.quotas
    assert after.planned.chance_below_floor < before.planned.chance_below_floor
    np.testing.assert_array_equal(after.planned.winter_herd, before.planned.winter_herd)
