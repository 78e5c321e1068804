from dataclasses import replace

import pytest

from moose_core import Stages
from moose_core.planning import Plan, TypedHerd, alternatives, make_plan, opening_plan
from tests.core.planning.quotas.opening_limits import NOTE_OF, broken
from tools.herd_simulator import HARD_CASES, simulate_area

HERD = Stages(270, 200, 400, 200)


def with_fixed_quotas(start):
    return replace(opening_plan(start), follows_rule=False, ratio_as_seen=False)


def totals(result):
    return [sum(quota) for quota in result.planned.quotas]


def test_an_ordinary_area_holds_its_herd_with_nothing_giving_way(opening):
    result = make_plan(opening)
    assert (broken(result), result.notes) == (set(), ())
    assert result.planned.herd_change.median[-1] == pytest.approx(0, abs=0.02)
    assert result.planned.chance_of_goal > result.as_now.chance_of_goal
    assert result.scenario.preset == "norway-2024"


def test_the_users_prices_replace_the_opening_preset(example):
    assert opening_plan(example, {}).scenario.preset == "norway"


def test_the_seed_does_not_change_quotas_that_the_risk_holds_back(hard_hunted):
    first, other = (
        make_plan(replace(with_fixed_quotas(hard_hunted), seed=seed)) for seed in (0, 1)
    )
    assert first.planned.quotas == other.planned.quotas
    assert first.planned.chance_below_floor != other.planned.chance_below_floor


def test_the_goal_gives_way_to_the_risk(hard_hunted, says):
    plan = with_fixed_quotas(hard_hunted)
    free, held = make_plan(replace(plan, max_risk=None)), make_plan(plan)
    assert free.planned.chance_below_floor > 0.1 >= held.planned.chance_below_floor > 0.05
    assert says(held, "The goal cannot be reached within the limit on risk")


def test_quotas_that_the_risk_holds_back_do_not_dip_and_rise_again(hard_hunted):
    shot = totals(make_plan(with_fixed_quotas(hard_hunted)))
    assert shot[-1] <= 1.05 * min(shot)


def test_a_note_gives_the_herd_that_the_plan_shows(hard_hunted, says):
    result = make_plan(with_fixed_quotas(hard_hunted))
    assert says(result, f"to end {result.planned.herd_change.median[-1]:.0%} larger, not unchanged")


def test_a_goal_that_the_middle_future_meets_is_not_said_to_give_way(hard_hunted):
    result = make_plan(replace(with_fixed_quotas(hard_hunted), max_risk=None, max_change=None))
    assert result.planned.herd_change.median[-1] == pytest.approx(0, abs=0.02)
    assert result.notes == ()


def test_the_total_is_cut_faster_only_to_keep_the_risk_down(says):
    plan = with_fixed_quotas(TypedHerd(HERD, (170, 130, 170, 90), count_error=0.15))
    result = make_plan(plan)
    assert broken(result) == {"max_change"}
    assert says(result, "gave way, to keep the risk down")
    assert "max_change" not in broken(make_plan(replace(plan, max_risk=None)))


def test_the_mix_gives_way_to_keep_enough_bulls(says):
    result = make_plan(with_fixed_quotas(TypedHerd(Stages(270, 200, 400, 330), (20, 20, 10, 200))))
    assert broken(result) == {"max_mix_change"}
    assert says(result, "to keep enough bulls")


def test_the_mix_gives_way_to_the_cow_calf_rule_without_a_dip_in_the_total(says):
    result = make_plan(opening_plan(TypedHerd(HERD, (10, 95, 50, 45))))
    assert broken(result) == {"max_mix_change"}
    assert says(result, "gave way to the cow-calf rule")
    assert max(totals(result)) < 1.2 * min(totals(result))


def test_a_floor_above_todays_herd_is_a_risk_that_no_quota_removes(opening, says):
    result = make_plan(replace(opening, floor=1000, follows_rule=False))
    assert "max_risk" in broken(result)
    assert says(result, "smaller quotas cannot meet it in time")


def test_a_herd_that_no_quota_makes_safe_is_not_shot_out_to_keep_the_total():
    dwindling = simulate_area(0, conditions=HARD_CASES["40% shot"]).records
    result = make_plan(with_fixed_quotas(dwindling))
    assert (result.winter_herd_now < 5, sum(result.last_harvest)) == (True, 2)
    assert totals(result) == [0] * 5


def test_quotas_that_are_given_break_a_limit_and_nothing_gives_way(hard_hunted, says):
    result = make_plan(replace(with_fixed_quotas(hard_hunted), choice="as_now"))
    assert result.planned == result.as_now
    assert says(result, NOTE_OF["max_risk"])
    assert not says(result, "gave way")


def test_the_users_own_plan_is_a_fourth_alternative(opening):
    assert [*alternatives(opening)] == ["hold", "step", "as_now"]
    own = replace(opening, goal="change", herd_change=0.1, quotas=((30, 50, 25, 45),))
    results = {choice: make_plan(plan) for choice, plan in alternatives(own).items()}
    assert results["own"].planned.quotas[0] == (30, 50, 25, 45)
    assert results["hold"] == make_plan(opening)


def test_a_plain_plan_sets_no_limits(example):
    result = make_plan(Plan(example))
    assert (result.limits, result.goal_kind, result.max_cows_per_bull) == ((), "optimum", None)
    assert not result.goal_is_relative
    assert not result.floor_is_relative
