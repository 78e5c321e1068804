from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core import Stages
from moose_core.planning import Plan, TypedHerd, alternatives, make_plan, opening_plan
from moose_core.records import read_records
from tools.herd_simulator import HARD_CASES, simulate_area

HERD = Stages(270, 200, 400, 200)
NOTE_OF = {
    "max_change": "The total quota changes by",
    "max_mix_change": "The mix of stages changes faster",
    "drift_limit": "Cows per bull are expected to reach",
    "max_risk": "The chance of a winter below the floor is",
}


def broken(result):
    """The opening limits that the quotas and their futures break, without asking the planner."""
    planned, found = result.planned, set()
    for last, quota in pairwise((result.as_now.quotas[0], *planned.quotas)):
        before, after = sum(last), sum(quota)
        if before and 5 * abs(after - before) > before:
            found.add("max_change")
        for old, new in zip(last, quota, strict=True):
            if 5 * abs(new * before - old * after) > old * after + 5 * before:
                found.add("max_mix_change")
    if max(planned.cows_per_bull.median) >= max(2, round(result.cows_per_bull_now, 2)) + 0.05:
        found.add("drift_limit")
    if planned.chance_below_floor > 0.1:
        found.add("max_risk")
    return found


def assert_kept_or_said(result):
    found = broken(result)
    assert {check.name for check in result.limits if not check.kept} == found
    notes = " ".join(map(str, result.notes))
    assert {name for name, words in NOTE_OF.items() if words in notes} == found
    assert all(quota.calf >= quota.female and min(quota) >= 0 for quota in result.planned.quotas)


def totals(result):
    return [sum(quota) for quota in result.planned.quotas]


@pytest.mark.parametrize("case", HARD_CASES)
def test_a_simulated_area_keeps_the_limits_or_is_told_which_gave_way(case):
    records = simulate_area(2, conditions=HARD_CASES[case]).records
    assert_kept_or_said(make_plan(opening_plan(records)))


@settings(max_examples=20)
@given(
    cows=st.sampled_from([8, 40, 400, 4000]),
    per_cow=st.tuples(st.floats(0.4, 0.9), st.floats(0.2, 0.6), st.just(1), st.floats(0.15, 0.8)),
    rates=st.tuples(*[st.floats(0, 0.5)] * 4),
    choice=st.sampled_from(["hold", "step"]),
)
def test_a_typed_herd_keeps_the_limits_or_is_told_which_gave_way(cows, per_cow, rates, choice):
    herd = [round(cows * share) for share in per_cow]
    shot = [int(animals * rate) for animals, rate in zip(herd, rates, strict=True)]
    plan = opening_plan(TypedHerd(herd, shot, count_error=0.15))
    assert_kept_or_said(make_plan(replace(plan, choice=choice)))


@pytest.mark.slow
def test_the_registers_areas_keep_the_limits_or_are_told_which_gave_way(shared_dir):
    files = [shared_dir / "data" / name for name in ("Elg_Felt.xls", "Elg_Sett.xls")]
    areas = read_records([(file.name, file.read_bytes()) for file in files]).areas
    by_name = {area.name: area for area in areas}
    for name in ("Trysil", "Levanger", "Brønnøy", "Halden", "Malvik", "Hvaler", "Risør"):
        assert_kept_or_said(make_plan(opening_plan(by_name[name])))


def test_an_ordinary_area_holds_its_herd_with_nothing_giving_way(opening):
    result = make_plan(opening)
    assert (broken(result), result.notes) == (set(), ())
    assert result.planned.herd_change.median[-1] == pytest.approx(0, abs=0.02)
    assert result.planned.chance_of_goal > result.as_now.chance_of_goal
    assert result.scenario.preset == "norway-2024"


def test_the_users_prices_replace_the_opening_preset(example):
    assert opening_plan(example, {}).scenario.preset == "norway"


def test_the_seed_does_not_change_quotas_that_the_risk_holds_back(hard_hunted):
    first, other = (make_plan(replace(opening_plan(hard_hunted), seed=seed)) for seed in (0, 1))
    assert first.planned.quotas == other.planned.quotas
    assert first.planned.chance_below_floor != other.planned.chance_below_floor


def test_the_goal_gives_way_to_the_risk(hard_hunted, says):
    plan = opening_plan(hard_hunted)
    free, held = make_plan(replace(plan, max_risk=None)), make_plan(plan)
    assert free.planned.chance_below_floor > 0.1 >= held.planned.chance_below_floor > 0.05
    assert says(held, "The goal gave way to the limit on risk")


def test_quotas_that_the_risk_holds_back_do_not_dip_and_rise_again(hard_hunted):
    shot = totals(make_plan(opening_plan(hard_hunted)))
    assert shot[-1] <= 1.05 * min(shot)


def test_a_note_gives_the_herd_that_the_plan_shows(hard_hunted, says):
    result = make_plan(opening_plan(hard_hunted))
    shown = result.winter_herd_now * (1 + result.planned.herd_change.median[-1])
    assert says(result, f"leave about {round(shown):,} moose")


def test_a_goal_that_the_middle_future_meets_is_not_said_to_give_way(hard_hunted):
    result = make_plan(replace(opening_plan(hard_hunted), max_risk=None, max_change=None))
    assert result.planned.herd_change.median[-1] == pytest.approx(0, abs=0.02)
    assert result.notes == ()


def test_the_total_is_cut_faster_only_to_keep_the_risk_down(says):
    plan = opening_plan(TypedHerd(HERD, (170, 130, 170, 90), count_error=0.15))
    result = make_plan(plan)
    assert broken(result) == {"max_change"}
    assert says(result, "gave way, to keep the risk down")
    assert "max_change" not in broken(make_plan(replace(plan, max_risk=None)))


def test_the_mix_gives_way_to_keep_enough_bulls(says):
    result = make_plan(opening_plan(TypedHerd(Stages(270, 200, 400, 330), (20, 20, 10, 200))))
    assert broken(result) == {"max_mix_change"}
    assert says(result, "to keep enough bulls")


def test_the_mix_gives_way_to_the_cow_calf_rule_without_a_dip_in_the_total(says):
    result = make_plan(opening_plan(TypedHerd(HERD, (10, 95, 50, 45))))
    assert broken(result) == {"max_mix_change"}
    assert says(result, "gave way to the cow-calf rule")
    assert max(totals(result)) < 1.2 * min(totals(result))


def test_a_floor_above_todays_herd_is_a_risk_that_no_quota_removes(opening, says):
    result = make_plan(replace(opening, floor=1000))
    assert "max_risk" in broken(result)
    assert says(result, "smaller quotas cannot meet it in time")


def test_a_herd_that_no_quota_makes_safe_is_not_shot_out_to_keep_the_total():
    dwindling = simulate_area(0, conditions=HARD_CASES["40% shot"]).records
    result = make_plan(opening_plan(dwindling))
    assert (result.winter_herd_now < 5, sum(result.last_harvest)) == (True, 2)
    assert totals(result) == [0] * 5


def test_quotas_that_are_given_break_a_limit_and_nothing_gives_way(hard_hunted, says):
    result = make_plan(replace(opening_plan(hard_hunted), choice="as_now"))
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
