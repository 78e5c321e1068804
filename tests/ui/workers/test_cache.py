"""The caches share answers between scenarios only where those answers are the same."""

import pytest
from hypothesis import given, settings

from moose_core import MooseError, Scenario, optimal_path, solve
from moose_core.levers import levers
from moose_core.sensitivity import sweeps
from moose_ui.workers import cache
from tests.strategies import guarded_scenarios, scenarios

NORWAY = Scenario.parse({})
SWEPT = (0.0, 400.0, 2500.0)


def outcome(work, scenario):
    try:
        return work(scenario)
    except MooseError as error:
        return str(error)


@settings(max_examples=120)
@given(scenarios() | guarded_scenarios() | scenarios(preset="district", trophy_market=True))
def test_a_cached_steady_state_is_the_scenarios_own(scenario):
    assert outcome(cache.herd_state, scenario) == outcome(solve, scenario)


@pytest.mark.parametrize(
    "unread",
    [
        {"years": 7},
        {"initial_yearling": 10, "initial_female": 20, "initial_male": 3e6},
        {"current_rate_male": 0.9},
        {"trophy_choke_price": 9000, "trophy_with_meat": True},
        {"catchability_calf": 1e-4},
    ],
)
def test_what_a_steady_state_does_not_read_costs_no_solve(unread):
    scenario = NORWAY.changed(**unread)
    assert cache.herd_state(scenario) is cache.herd_state(NORWAY)
    assert solve(scenario) == solve(NORWAY)


def test_the_starting_bulls_still_count_with_a_trophy_market():
    trophies = Scenario.parse({"preset": "district"}).changed(trophy_market=True)
    assert cache.herd_state(trophies).status == "optimal"
    with pytest.raises(MooseError, match="quality effect"):
        cache.herd_state(trophies.changed(initial_male=1e7))


@pytest.mark.parametrize("changes", [{"initial_female": 900}, {"discount_rate": 0.03, "years": 5}])
def test_a_cached_path_is_the_scenarios_own(changes):
    scenario = NORWAY.changed(**changes)
    assert cache.path(scenario) == optimal_path(scenario)


@pytest.mark.parametrize("lever", ["meat_price", "browsing_cost", "traffic_cost", "herd_size"])
def test_moving_the_swept_lever_costs_no_sweep(lever):
    values, scenario = (600.0, 2500.0), NORWAY.changed(survival_calf=0.8)
    first = cache.sweep(scenario, lever, values)
    for value in (1100, 1700, 2350):
        scenario = levers("herd")[lever].moved(scenario, value)
        assert cache.sweep(scenario, lever, values) is first


@pytest.mark.parametrize("preset", ["norway", "district"])
@pytest.mark.parametrize(
    ("lever", "changes"),
    [
        ("browsing_cost", {"browsing_cost_female": 900, "browsing_cost_male": 70}),
        ("browsing_cost", {"browsing_cost_female": 0, "browsing_cost_male": 70}),
        ("browsing_cost", {"browsing_cost_female": 500, "browsing_cost_male": 1e6}),
        ("effort_cost", {"catchability_male": 1e-5}),
        ("herd_size", {"female_density_scale": 300, "min_winter_herd": 500}),
    ],
)
def test_a_cached_sweep_is_the_scenarios_own(preset, lever, changes):
    scenario = Scenario.parse({"preset": preset, "parameters": changes})
    shared, own = (each.solve_along(scenario, lever, SWEPT) for each in (cache, sweeps))
    for found, expected in zip(shared, own, strict=True):
        # A lever rounds the values that follow it to twelve digits.
        assert (found and found.accounts) == (expected and pytest.approx(expected.accounts, 1e-8))
