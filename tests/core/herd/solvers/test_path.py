import itertools
import json

import numpy as np
import pytest
from hypothesis import given, reject, settings

from moose_core import InputError, optimal_path, solve
from moose_core.herd import norway
from moose_core.herd.parameters import by_stage
from tests.core.herd import paper
from tests.strategies import scenarios


def years_of(preset="norway", regime="OM", **parameters):
    return optimal_path({"preset": preset, "regime": regime, "parameters": parameters}).years


def test_figure_4_of_the_cost_benefit_paper():
    years = years_of()
    expected = [(0, 0, 0, 0.99), (0.165, 0, 0.143, 0.99), (0.271, 0, 0.220, 0.99)]
    assert np.array([year.harvest_rate for year in years[:3]]) == pytest.approx(
        np.array(expected), abs=6e-4
    )
    assert len(years) == 30
    assert years[8].stock == pytest.approx(solve({}).stock, rel=1e-3)


def test_a_discounted_path_ends_at_the_discounted_steady_state():
    assert years_of(discount_rate=0.05)[-1].stock == pytest.approx(
        (36_321, 23_964, 43_454, 11_812), rel=2e-4
    )


@pytest.mark.parametrize("parameters", [{}, {"meat_price": 30}, {"discount_rate": 0.1}])
def test_the_years_shown_do_not_depend_on_the_horizon(parameters):
    assert years_of(years=5, **parameters) == years_of(years=130, **parameters)[:5]


def test_the_trophy_herd_needs_over_fifty_years():
    males = [year.stock.male for year in years_of("district", "LO", trophy_market=True, years=200)]
    assert males[50] < 0.99 * 4715.3
    assert males[-1] == pytest.approx(4715.3, rel=1e-3)


def test_with_effort_costs_hunting_in_pulses_beats_the_steady_state():
    later = years_of(regime="LOF", effort_cost=50, years=60)[12:]
    steady = solve({"regime": "LOF", "parameters": {"effort_cost": 50}})
    assert steady.accounts.objective == pytest.approx(177e6, rel=0.005)
    assert np.mean([year.accounts.objective for year in later]) > 187e6
    assert np.ptp([year.harvest_rate.male for year in later]) > 0.5


def test_fixed_rates_are_simulated_to_either_side_of_the_tipping_point():
    current = by_stage("fixed_rate", norway.HARVEST_RATES) | {"years": 600}
    assert years_of(**current)[-1].stock.female == pytest.approx(65_617, abs=1)
    few = {"initial_yearling": 3000, "initial_female": 9000, "initial_male": 2000}
    assert sum(years_of(**current, **few)[-1].stock) < 1


def test_a_fixed_cow_rate_that_the_rule_forbids_is_named():
    with pytest.raises(InputError, match="too few calves"):
        years_of(fixed_rate_female=0.2, initial_male=100)


def test_migration_has_no_path():
    with pytest.raises(InputError, match="Only the herd model"):
        optimal_path({"model": "migration"})


@settings(max_examples=40)
@given(scenarios(without=("trophy_market",)))
def test_a_path_obeys_the_biology_and_the_rules(scenario):
    try:
        path = optimal_path(scenario)
    except InputError:
        reject()
    json.dumps(path.to_dict(), allow_nan=False)
    values = scenario.values
    assert len(path.years) == values["years"]
    assert path.years[0].stock.female == values["initial_female"]
    for year, following in itertools.pairwise(path.years):
        expected = paper.next_stock(values, year.stock, year.harvest_rate)
        assert following.stock == pytest.approx(expected, rel=1e-7, abs=1e-6)
        assert all(0 <= rate <= 0.99 for rate in year.harvest_rate)
        if values["calf_rule"] and not values["uniform_harvest"]:
            assert year.harvest.female <= year.harvest.calf + 1e-6 * values["female_density_scale"]


@pytest.mark.parametrize(
    ("parameters", "rival"),
    [
        (
            {"initial_yearling": 500, "initial_female": 1000, "initial_male": 500},
            {"discount_rate": 0},
        ),
        (
            {"initial_yearling": 500, "initial_female": 500, "initial_male": 500},
            {"discount_rate": 0},
        ),
        (
            {
                "initial_yearling": 500,
                "initial_female": 1000,
                "initial_male": 500,
                "discount_rate": 0.1,
            },
            {"fixed_rate_yearling": 0.99, "fixed_rate_male": 0.99},
        ),
        ({"meat_price": 48}, {"fixed_rate_yearling": 0.99, "fixed_rate_male": 0.99}),
    ],
)
def test_a_discounted_path_weighs_letting_the_herd_grow_against_shooting_it_out(parameters, rival):
    parameters = {"discount_rate": 0.05, "years": 200} | parameters
    weights = (1 + parameters["discount_rate"]) ** -np.arange(200.0)
    best, other = (
        weights @ [year.accounts.objective for year in years_of(**parameters | changes)]
        for changes in ({}, rival)
    )
    assert best >= other - 1e-4 * abs(other)
