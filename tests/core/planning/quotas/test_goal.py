from dataclasses import replace
from typing import get_args

import pytest

from moose_core import InputError, Stages
from moose_core.planning import (
    GoalKind,
    TypedHerd,
    area_economics,
    expected_seasons,
    make_plan,
    opening_plan,
)

TYPED = TypedHerd(Stages(270, 200, 400, 200), Stages(60, 56, 50, 56))


def own(plan, **changes):
    return make_plan(replace(plan, choice="own", **changes))


def guarded(plan, **safeguards):
    return replace(plan, scenario=plan.scenario.changed(**safeguards))


@pytest.mark.parametrize("change", [-0.05, 0, 0.25])
@pytest.mark.parametrize("from_records", [False, True])
def test_the_herd_is_changed_by_a_share(opening, from_records, change):
    result = own(
        opening if from_records else opening_plan(TYPED), goal="change", herd_change=change
    )
    assert result.goal.winter_herd == pytest.approx((1 + change) * result.winter_herd_now)
    assert result.planned.herd_change.median[-1] == pytest.approx(change, abs=0.02)
    assert result.goal_is_relative


def test_holding_is_a_change_of_nothing(opening):
    held = own(opening, goal="hold", herd_change=0.3)
    assert held.planned == own(opening, goal="change").planned


def test_a_density_is_a_number_of_moose(opening):
    result = own(opening, goal="density", winter_density=7.5, density_unit="1000ha", size_km2=1000)
    assert (result.goal.winter_herd, result.goal_is_relative) == (750, False)
    assert result.planned.winter_herd.median[-1] == pytest.approx(750, rel=0.05)


def test_a_goal_for_sightings_takes_a_larger_change_in_the_herd(opening):
    today = make_plan(opening).seen_now
    plan = replace(opening, choice="own", goal="sightings", seen_per_effort=1.15 * today)
    result = make_plan(plan)
    assert result.planned.herd_change.median[-1] == pytest.approx(1.15 ** (4 / 3) - 1, abs=0.02)
    expected = expected_seasons(plan, result)[-1].seen_per_effort
    assert expected.low < 1.15 * today < expected.high
    assert own(opening, goal="sightings").goal == make_plan(opening).goal


@pytest.mark.parametrize(("is_seen", "ceiling"), [(False, 2), (True, 1.6)])
def test_a_ceiling_on_cows_per_bull_is_reached_and_is_part_of_the_goal(opening, is_seen, ceiling):
    result = own(opening, max_cows_per_bull=ceiling, ratio_as_seen=is_seen)
    assert result.cows_per_bull_now > 1.25 * ceiling
    assert result.planned.cows_per_bull.median[-1] <= result.max_cows_per_bull == ceiling
    assert result.planned.chance_of_ratio_goal > 0.5 > result.as_now.chance_of_ratio_goal
    assert result.planned.chance_of_goal < result.planned.chance_of_herd_goal


def test_a_goal_beyond_the_limits_is_said_to_give_way(opening, says):
    result = own(opening, goal="change", herd_change=1.0)
    assert all(check.kept for check in result.limits)
    assert says(result, "The goal cannot be reached within the limits")


@pytest.mark.parametrize(
    ("start", "changes", "cause"),
    [
        (TYPED, {"goal": "density"}, "size of the area"),
        (TYPED, {"goal": "sightings"}, "records of the moose seen"),
        (TypedHerd((1, 1, 1, 1), (1, 1, 1, 1)), {}, "takes the whole herd"),
    ],
)
def test_a_goal_without_its_input_is_refused(start, changes, cause):
    with pytest.raises(InputError, match=cause):
        own(opening_plan(start), **changes)


def test_a_relative_goal_and_floor_are_judged_against_each_futures_own_today():
    # Without a hunt, a miscount only scales the herd.
    def summary(count_error, **changes):
        plan = opening_plan(TypedHerd(TYPED.herd, (0, 0, 0, 0), count_error=count_error))
        return own(plan, years=1, quotas=((0, 0, 0, 0),), **changes).planned

    relative = summary(0.4, floor_share=0.9)
    assert (relative.chance_of_herd_goal, relative.chance_below_floor) == (1, 0)
    assert relative.winter_herd.low[0] < 0.7 * 1070
    absolute = summary(0.4, goal="density", size_km2=1070, floor=0.9 * 1070)
    # The lognormal's shares within a fifth of its median, and below nine tenths of it.
    assert absolute.chance_of_herd_goal == pytest.approx(0.387, abs=0.03)
    assert absolute.chance_below_floor == pytest.approx(0.396, abs=0.03)


def test_the_chances_of_a_fitted_herd_agree_with_its_change_from_today(opening):
    plan = replace(opening, choice="as_now", years=1)
    fall = make_plan(plan).planned.herd_change.low[0]
    chance = make_plan(replace(plan, floor_share=1 + fall)).planned.chance_below_floor
    assert chance == pytest.approx(0.1, abs=0.002)


@pytest.mark.parametrize(("meat_price", "direction"), [(10, -1), (80, -1), (400, 0), (5000, 1)])
def test_a_safe_step_goes_at_most_a_fifth_towards_the_good_range(example, meat_price, direction):
    plan = opening_plan(
        example, {"preset": "norway-2024", "parameters": {"meat_price": meat_price}}
    )
    result, good = make_plan(replace(plan, choice="step")), area_economics(plan).good_range
    change = result.goal.winter_herd / result.winter_herd_now - 1
    low, high = good or (0, 0)
    today = result.winter_herd_now
    assert (today < low) - (today > high) == (change > 0) - (change < 0) == direction
    assert abs(change) <= 0.2 + 1e-9
    assert result.planned.herd_change.median[-1] == pytest.approx(change, abs=0.02)
    assert all(check.kept for check in result.limits)


def test_the_scenarios_floor_outranks_a_lower_goal(opening):
    result = own(guarded(opening, min_winter_herd=640), goal="change", herd_change=-0.3)
    assert (result.goal.winter_herd, result.goal_is_relative) == (640, False)
    assert min(result.planned.winter_herd.median) > 0.97 * 640


def test_a_floor_for_all_of_norway_is_scaled_to_the_area(opening, says):
    result = make_plan(guarded(opening, min_winter_herd=100_000))
    size = result.scenario.values["female_density_scale"]
    share = 100_000 / opening.scenario.values["female_density_scale"]
    assert result.goal.winter_herd == pytest.approx(share * size, rel=0.001)
    assert says(result, "scaled to this area's size")


@pytest.mark.parametrize("floor", [1100, 1500])
def test_a_floor_far_above_today_is_neared_within_the_limits(opening, says, floor):
    result = make_plan(guarded(opening, min_winter_herd=floor))
    assert result.planned.herd_change.median[-1] > 0.4
    assert all(check.kept for check in result.limits)
    assert says(result, "as late as after the 2030 hunt")


def test_the_scenarios_ceiling_is_reached_early_and_kept(opening, says):
    result = make_plan(guarded(opening, max_cows_per_bull=2))
    assert max(result.planned.winter_cows_per_bull.median[1:]) < 2.05
    assert says(result, "2 cows per bull as late as after the 2026 hunt")


EVERY_GOAL = [
    *({"choice": choice} for choice in ("hold", "step", "as_now")),
    *({"choice": "own", "goal": goal} for goal in get_args(GoalKind)),
    {"choice": "own", "quotas": ((1, 1, 1, 1),) * 5},
]


@pytest.mark.parametrize("criteria", EVERY_GOAL, ids=str)
@pytest.mark.parametrize("floor", [5000, 900_000])
def test_a_floor_that_the_area_can_never_hold_is_refused(opening, floor, criteria):
    with pytest.raises(InputError, match="the area can hold only about"):
        make_plan(replace(guarded(opening, min_winter_herd=floor), **criteria))


def test_such_a_floor_is_refused_for_a_typed_herd_and_in_the_economics(opening):
    with pytest.raises(InputError, match="the area can hold only about"):
        make_plan(guarded(opening_plan(TYPED), min_winter_herd=5000))
    with pytest.raises(InputError, match="the area can hold only about"):
        area_economics(guarded(opening, min_winter_herd=5000))


def test_fixed_rates_that_a_plan_does_not_follow_do_not_bar_its_floor(opening):
    rates = {f"fixed_rate_{stage}": 0.6 for stage in Stages._fields}
    result = make_plan(guarded(opening, min_winter_herd=600, **rates))
    assert result.planned.herd_change.median[-1] == pytest.approx(0, abs=0.02)
