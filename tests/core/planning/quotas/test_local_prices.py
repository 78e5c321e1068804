from dataclasses import replace

import numpy as np
import pytest

from moose_core import Stages
from moose_core.planning import Plan, TypedHerd, area_scenario, fit_area, make_plan, opening_plan
from moose_core.planning.quotas.local_prices import local_prices


def as_now(records, **changes):
    return make_plan(replace(opening_plan(records), choice="as_now", years=1, **changes))


def traffic_cost_today(records, result):
    costs = [result.scenario.values[f"traffic_cost_{stage}"] for stage in Stages._fields]
    return np.dot(costs, fit_area(records).winter_stages)


def test_without_local_figures_the_preset_stands(opening):
    result = make_plan(opening)
    assert (result.prices.collision_source, result.prices.overrides()) == ("average", {})
    assert result.prices.collision_cost == 58_000


def test_weights_are_the_last_five_years_by_the_number_shot(example, edited):
    records = edited(edited(example, weight_calf=50), lambda year: year == 2025, weight_calf=70)
    result = as_now(records)
    shot = [row.shot_calf for row in records.years[-5:]]
    mean = round(50 + 20 * shot[-1] / sum(shot), 1)
    assert result.prices.weights == (mean, None, None, None)
    assert result.prices.weight_years == (2021, 2022, 2023, 2024, 2025)
    assert [result.scenario.values[f"weight_{s}"] for s in ("calf", "male")] == [mean, 198]


def test_weights_over_ten_years_old_are_left_out(example, edited):
    records = edited(example, lambda year: year <= 2015, weight_calf=50)
    assert as_now(records).prices.weights.calf is None


def test_the_weights_of_a_handful_of_moose_are_left_out(example, edited):
    records = edited(example, lambda year: year == 2025, weight_male=290)
    assert local_prices(opening_plan(records), Stages(9, 9, 9, 9)).weights.male == 290
    few = edited(records, lambda year: year == 2025, shot_male=3)
    assert local_prices(opening_plan(few), Stages(9, 9, 9, 9)).weights.male is None


def test_a_weight_or_cost_that_the_user_has_set_is_kept(example, edited):
    records = edited(example, weight_calf=50, weight_male=180, collisions=12)
    scenario = {"parameters": {"weight_calf": 77, "traffic_cost_female": 999}}
    values = area_scenario(opening_plan(records, scenario)).values
    assert (values["weight_calf"], values["weight_male"]) == (77, 180)
    assert values["traffic_cost_female"] == 999


def test_a_plain_plan_ignores_the_records_weights_and_collisions(example, edited):
    records = edited(example, weight_calf=50, collisions=12)
    assert area_scenario(Plan(records)) == area_scenario(Plan(example))


@pytest.mark.parametrize(
    ("recorded", "typed", "source", "hit", "each"),
    [
        ({"collisions": 12, "traffic_deaths": 5}, {}, "records", 12, 58_000),
        ({"collisions": 0}, {}, "records", 0, 58_000),
        ({"traffic_deaths": 39}, {}, "deaths", 100, 58_000),
        ({"collisions": 12}, {"collision_cost": 1000}, "records", 12, 1000),
        ({"collisions": 12}, {"collisions": 30}, "typed", 30, 58_000),
        ({}, {"collisions": 0}, "typed", 0, 58_000),
    ],
)
def test_the_traffic_cost_is_collisions_times_a_cost_for_each(
    example, edited, recorded, typed, source, hit, each
):
    records = edited(example, **recorded)
    result = as_now(records, **typed)
    assert (result.prices.collision_source, result.prices.collisions) == (source, hit)
    assert traffic_cost_today(records, result) == pytest.approx(hit * each, rel=1e-3)
    change = result.planned.herd_change.median[0]
    assert result.planned.yields.collisions == pytest.approx(hit * (1 + change), rel=0.02)


def test_part_of_a_season_counts_only_if_no_season_is_whole(example, edited):
    partial = edited(example, lambda year: year == 2025, collisions=9, collisions_incomplete=True)
    prices = as_now(partial).prices
    assert (prices.collisions, prices.collisions_are_partial) == (9, True)
    prices = as_now(edited(partial, lambda year: year == 2024, collisions=20)).prices
    assert (prices.collisions, prices.collision_years) == (20, (2024,))
    assert not prices.collisions_are_partial


def test_a_typed_herd_may_have_typed_collisions():
    typed = TypedHerd((270, 200, 400, 200), (60, 56, 50, 56))
    planned = as_now(typed, collisions=10, collision_cost=50_000).planned
    assert planned.money.traffic_damage.median[0] == pytest.approx(500_000, rel=1e-3)
