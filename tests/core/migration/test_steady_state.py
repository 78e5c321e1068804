import json

import numpy as np
import pytest
from hypothesis import example, given, settings

from moose_core import solve
from moose_core.migration.analysis import case_changes, cost_of_ignoring, side_payment
from moose_core.scenario import Scenario
from tests.strategies import scenarios


def swe_nor(regime="winter", **parameters):
    return Scenario.parse({"model": "migration", "regime": regime, "parameters": parameters})


def paper_year(v, stocks, rates):
    """Next spring's stocks and the two profits, straight from equations [7] and [8]."""
    h1, h2, y = rates
    alpha = v["migration_rate"]
    n1, n2 = (
        x + v["growth_rate"] * x * (1 - x / v[f"capacity_{area}"])
        for area, x in enumerate(stocks, 1)
    )
    present = (1 - h2) * n2 + (1 - h1) * alpha * n1
    z1, z2 = (1 - h1) * (1 - alpha) * n1, (1 - y) * present
    profit_1 = (
        v["autumn_price"] * h1 * n1 - (v["damage_cost_1"] + v["damage_convexity_1"] / 2 * z1) * z1
    )
    profit_2 = (
        v["autumn_price"] * h2 * n2 - (v["damage_cost_2"] + v["damage_convexity_2"] / 2 * z2) * z2
    )
    after = (1 - h1) * (1 - y * alpha) * n1, (1 - y) * (1 - h2) * n2
    return after, (profit_1, profit_2 + v["winter_price"] * y * present)


def random_profits(v, winter):
    h1, h2 = np.clip(np.random.default_rng(2).uniform(-0.05, 0.55, (2, len(winter))), 0, 1)
    survivals = (1 - h1) * (1 - winter * v["migration_rate"]), (1 - h2) * (1 - winter)
    stocks = [
        v[f"capacity_{area}"] * np.maximum(0, 1 - (1 / survival - 1) / v["growth_rate"])
        for area, survival in enumerate(survivals, 1)
    ]
    return paper_year(v, stocks, (h1, h2, winter))[1]


@settings(max_examples=300)
@given(scenarios("migration"))
@example(swe_nor(migration_rate=0))
@example(swe_nor(migration_rate=1, winter_price=9000))
@example(swe_nor(migration_rate=1, fixed_winter_rate=1))
@example(swe_nor(damage_cost_1=0, damage_cost_2=0))
@example(swe_nor(damage_cost_1=4000, damage_cost_2=4000))
@example(swe_nor(autumn_price=0, winter_price=0))
def test_the_answer_is_an_equilibrium_that_no_random_policy_beats(scenario):
    state, v = solve(scenario), scenario.values
    json.dumps(state.to_dict(), allow_nan=False)
    stocks = state.flows[:2]
    after, profits = paper_year(v, stocks, state.harvest_rate)
    assert after == pytest.approx(stocks, abs=1e-6)
    assert profits == pytest.approx(state.profit[:2], abs=1e-3)
    assert all(0 <= rate <= 1 for rate in state.harvest_rate)
    winter = np.zeros(4000)
    if scenario.regime == "winter" and v["fixed_winter_rate"] is None:
        winter = np.linspace(0, v["growth_rate"] / (1 + v["growth_rate"]), 4000)
    elif scenario.regime == "winter":
        winter += min(v["fixed_winter_rate"], 0.999)
    profit_1, profit_2 = random_profits(v, winter)
    if scenario.regime == "private":
        assert profit_1.max() <= state.profit.area_1 + 1e-3
    elif scenario.regime != "ignore_migration":
        assert (profit_1 + profit_2).max() <= state.profit.total + 1e-3


def test_owners_acting_alone():
    state = solve(swe_nor("private"))
    assert state.flows[:2] == pytest.approx((1381, 231), abs=0.5)
    assert state.profit[:2] == pytest.approx((1_281_000, -627_000), abs=500)


def test_a_herd_that_costs_more_than_it_can_yield_is_not_kept():
    assert solve(swe_nor("autumn", damage_cost_2=3100)).flows.stock_2 == 0
    assert solve(swe_nor("autumn", damage_cost_1=3100, damage_cost_2=3100)).status == "extinct"


@pytest.mark.parametrize(("price", "kept", "exterminated"), [(6000, 748, 761), (6500, 800, 900)])
def test_exterminating_the_residents_would_pay_more(price, kept, exterminated):
    state = solve(swe_nor(winter_price=price))
    assert round(state.profit.total / 1000) == kept
    assert round(state.extermination_profit / 1000) == exterminated
    assert solve(swe_nor(winter_price=5900)).extermination_profit is None


def test_equal_prices_and_costs_make_a_range_of_winter_rates_equally_good():
    state = solve(swe_nor(winter_price=6500, damage_cost_1=2000, damage_cost_2=2000))
    assert state.equally_good_winter_rates == pytest.approx((0, 0.28), abs=0.001)
    assert solve(swe_nor(winter_price=6150)).equally_good_winter_rates is None


def test_the_cases_change_at_the_papers_thresholds():
    changes = case_changes(swe_nor(), "winter_price", np.linspace(5000, 7000, 11))
    assert [(change.before, change.after) for change in changes] == [("c", "a"), ("a", "b")]
    assert [change.value for change in changes] == pytest.approx([6127, 6183], abs=1)


@pytest.mark.parametrize(("rate", "percent"), [(0.2, 2), (0.4, 11), (0.6, 33)])
def test_the_loss_from_ignoring_migration(rate, percent):
    ignoring, joint = (
        solve(swe_nor(regime, migration_rate=rate)) for regime in ("ignore_migration", "autumn")
    )
    assert round(100 * cost_of_ignoring(ignoring, joint).share) == percent


def test_any_side_payment_in_the_range_leaves_both_better_off():
    alone, together = solve(swe_nor("private")), solve(swe_nor("autumn"))
    payment = side_payment(alone, together)
    assert (payment.payer, payment.receiver) == (2, 1)
    assert together.profit.area_1 + payment.least == pytest.approx(alone.profit.area_1)
    assert together.profit.area_2 - payment.most == pytest.approx(alone.profit.area_2)
    assert side_payment(alone, alone) is None
