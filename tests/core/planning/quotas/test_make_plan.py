from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core import InputError, solve
from moose_core.herd.stages import Stages
from moose_core.planning import Plan, TypedHerd, area_scenario, fit_area, make_plan

HERD = Stages(270, 200, 400, 110)
TYPED = TypedHerd(HERD, usual_harvest=Stages(50, 56, 50, 66))
OWN = Plan(TYPED, goal="own", size_km2=600, winter_density=1.0, cows_per_bull=2.0)


def says(result, words):
    return any(words in str(note) for note in result.notes)


@pytest.mark.parametrize("herd", [HERD, Stages(0, 7, 31, 0), Stages(999, 0, 3, 1)])
def test_year_zero_is_exactly_what_was_typed(herd):
    result = make_plan(replace(OWN, start=TypedHerd(herd), quotas=(Stages(0, 0, 2, 0),)))
    assert result.years[0] == 0
    for fan, typed in zip(result.planned.herd, herd, strict=True):
        assert fan.low[0] == fan.median[0] == fan.high[0] == typed
    assert result.planned.winter_herd.median[0] == sum(herd) - 2


def test_a_plan_from_records_gives_the_last_fitted_winter_herd(example):
    fit = fit_area(example)
    assert make_plan(Plan(example)).winter_herd_now == fit.winter_herd[fit.next_year - 1].median


def test_a_typed_herd_follows_the_papers_equations():
    planned = make_plan(replace(OWN, quotas=(Stages(70, 40, 50, 60),))).planned
    assert planned.herd.yearling.median[1] == pytest.approx(0.9 * 200, rel=0.01)
    assert planned.herd.female.median[1] == pytest.approx(0.95 * (80 + 350), rel=0.01)
    assert planned.herd.male.median[1] == pytest.approx(0.95 * (80 + 50), rel=0.01)
    assert planned.money.hunting_value.median[0] == 75 * (70 * 65 + 40 * 135 + 50 * 150 + 60 * 170)


@pytest.mark.parametrize("years", [2, 5])
@pytest.mark.parametrize("from_records", [False, True])
def test_the_quotas_reach_the_users_goal(example, from_records, years):
    result = make_plan(replace(OWN, start=example if from_records else TYPED, years=years))
    assert result.planned.winter_herd.median[-1] == pytest.approx(600, rel=0.05)
    assert result.planned.cows_per_bull.median[-1] == pytest.approx(2, rel=0.05)
    assert result.planned.chance_of_goal > result.as_now.chance_of_goal
    assert not result.notes


def test_density_per_1000_ha_is_ten_times_that_per_km2():
    swedish = replace(OWN, density_unit="1000ha", winter_density=10)
    assert make_plan(swedish) == make_plan(OWN)
    assert (swedish.density(600), OWN.density(600)) == (10, 1)


def test_the_economic_goal_is_the_optimum_of_the_scenario_that_is_carried_on(example):
    goals = {}
    for regime in ("LO", "OM"):
        plan = Plan(example, {"regime": regime, "parameters": {"meat_price": 90}})
        result, best = make_plan(plan), solve(area_scenario(plan))
        goals[regime] = result.goal.winter_herd
        assert goals[regime] == pytest.approx(sum(best.stock.minus(best.harvest)))
        assert result.planned.winter_herd.median[-1] == pytest.approx(goals[regime], rel=0.1)
    assert goals["LO"] > goals["OM"]
    values = result.scenario.values
    assert (values["meat_price"], result.scenario.name) == (90, example.name)
    assert values["initial_female"] == round(fit_area(example).herd_now.female.median)
    assert values["male_effect"] * values["female_density_scale"] == pytest.approx(19.2, rel=1e-3)


def test_a_price_at_which_no_herd_pays_is_stated():
    result = make_plan(Plan(TYPED, {"parameters": {"meat_price": 20}}))
    assert result.goal.winter_herd == 0
    assert says(result, "no herd at all")


def test_edited_quotas_are_kept_and_their_faults_named():
    quotas = (Stages(10, 0, 40, 500), Stages(60, 50, 50, 0))
    result = make_plan(replace(OWN, quotas=quotas, max_change=0.1))
    assert result.planned.quotas[:2] == quotas
    assert len(result.planned.quotas) == 5
    assert result.planned.shot.male.median[0] == 110
    for fault in ("cow-calf rule", "more than your limit", "the quota is 500"):
        assert says(result, fault)


def test_a_goal_out_of_reach_is_said():
    result = make_plan(replace(OWN, winter_density=5, years=1))
    assert sum(result.planned.quotas[0]) == 0
    assert result.planned.chance_of_goal == 0
    assert says(result, "The goal cannot be reached")


@pytest.mark.parametrize("loss", ["predator_losses", "traffic_losses"])
def test_losses_lower_the_herd_and_leave_less_to_shoot(loss):
    without, with_loss = make_plan(OWN), make_plan(replace(OWN, **{loss: 40}))
    lost = sum(
        before.median[1] - after.median[1]
        for before, after in zip(without.as_now.herd[1:], with_loss.as_now.herd[1:], strict=True)
    )
    assert lost == pytest.approx(40, rel=0.12)
    assert np.sum(with_loss.planned.quotas) < np.sum(without.planned.quotas)


def test_the_seed_changes_the_futures_but_not_the_quotas():
    first, other = make_plan(OWN), make_plan(replace(OWN, seed=1))
    assert make_plan(OWN) == first
    assert other.planned.quotas == first.planned.quotas
    assert other.planned.winter_herd != first.planned.winter_herd


def test_the_chance_of_falling_below_the_floor_agrees_with_the_fan(example):
    plan = replace(OWN, start=example, years=1)
    floor = make_plan(plan).planned.winter_herd.low[0]
    chance = make_plan(replace(plan, floor=floor)).planned.chance_below_floor
    assert chance == pytest.approx(0.1, abs=0.002)


def test_quotas_as_now_give_the_futures_as_now(example):
    result = make_plan(replace(OWN, start=example, quotas=(fit_area(example).recent_harvest,) * 5))
    assert result.planned == result.as_now


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"years": 6}, "between 1 and 5"),
        ({"winter_density": float("nan")}, "finite"),
        ({"quotas": ((1, 2, 3.5, 4),)}, "whole number"),
        ({"quotas": ((1, 2),)}, "one number each"),
        ({"goal": "best"}, "Unknown goal"),
        ({"scenario": {"model": "migration"}}, "herd model"),
        ({"size_km2": None}, "size of the area"),
        ({"start": None}, "typed herd"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        make_plan(replace(OWN, **change))


ANIMALS = st.one_of(st.integers(0, 5), st.integers(0, 2000), st.integers(0, 10**6))


@settings(max_examples=60)
@given(
    start=st.builds(
        TypedHerd,
        st.tuples(ANIMALS, ANIMALS, ANIMALS.filter(bool), ANIMALS),
        st.none() | st.tuples(*[ANIMALS] * 4),
        crowding=st.floats(0.1, 2),
        count_error=st.floats(0, 0.5),
    ),
    changes=st.fixed_dictionaries(
        {
            "size_km2": st.floats(0.1, 1e6),
            "cows_per_bull": st.floats(0.5, 10),
            "years": st.integers(1, 5),
            "max_change": st.none() | st.floats(0, 1),
            "predator_losses": ANIMALS,
        }
    ),
)
def test_any_plan_gives_whole_quotas_within_the_rules_and_finite_fans(start, changes):
    result = make_plan(replace(OWN, start=start, **changes))
    quotas = result.planned.quotas
    assert all(type(animals) is int and animals >= 0 for quota in quotas for animals in quota)
    assert all(quota.calf >= quota.female for quota in quotas)
    if (limit := changes["max_change"]) is not None:
        for before, after in pairwise(map(sum, (result.as_now.quotas[0], *quotas))):
            assert before == 0 or abs(after - before) <= limit * before + 1e-6
    for summary in (result.planned, result.as_now):
        fans = [*summary.herd, *summary.shot, *summary.money, summary.cows_per_bull]
        assert np.isfinite(fans).all()
        assert min(summary.winter_herd.low) >= 0
