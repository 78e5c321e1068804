"""Plans that follow the rule: what they promise, and what the futures do."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from moose_core import Stages
from moose_core.planning import (
    Plan,
    RuleTable,
    TypedHerd,
    chances_by_counting,
    fit_area,
    make_plan,
    opening_plan,
    remedies,
)
from moose_core.planning.quotas.futures import draw_futures
from moose_core.planning.quotas.seen_ratio import SeenRatio
from tools.age_class_herd import AgeClassHerd

GROWING = TypedHerd(Stages(270, 200, 400, 200), Stages(15, 15, 10, 20))
SHRINKING = TypedHerd(Stages(270, 200, 400, 200), Stages(130, 100, 110, 70))


def asked(start, change, **settings):
    return replace(opening_plan(start), choice="own", goal="change", herd_change=change, **settings)


def test_the_random_streams_are_those_of_the_saved_plans():
    assert draw_futures(0)[0, 0, :3] == pytest.approx([0, 0.1257302211, -0.1321048633])
    assert draw_futures(7)[-1, -1, 1000] == pytest.approx(-0.1938943851)
    assert draw_futures((0, 1), 6)[0, 0, 1] == pytest.approx(0.1029676800)


def test_a_plain_plan_keeps_fixed_quotas(example, opening):
    assert make_plan(Plan(example)).rule is None
    assert make_plan(opening).rule is not None


@pytest.mark.parametrize("change", [-0.25, 0.2])
@pytest.mark.parametrize("seed", [0, 2, 4])
def test_the_plan_lands(seed, change):
    result = make_plan(asked(AgeClassHerd(seed).records, change, max_risk=None))
    course = np.array(result.planned.herd_change.median)
    assert (result.shortfall, course[-1]) == (None, pytest.approx(change, abs=0.05))
    assert (course / change).max() < 1.1
    last = result.planned.quotas[-1].total
    assert abs(result.rule.holding_quota - last) <= 0.2 * last + 1


def test_the_rule_beats_fixed_quotas_in_the_same_herd(example):
    plan = asked(example, -0.25, max_risk=None)
    by_rule, fixed = (make_plan(replace(plan, follows_rule=x)).planned for x in (True, False))
    assert by_rule.chance_of_goal > fixed.chance_of_goal + 0.15
    assert by_rule.chance_below_floor < fixed.chance_below_floor / 2


def test_only_the_first_quota_is_certain(opening):
    result = make_plan(opening)
    first, *later = result.rule.totals
    assert set(first) == {result.planned.quotas[0].total}
    assert all(each.low < each.median < each.high for each in later)
    assert later[0].high <= 1.2 * first.median + 0.5


def test_a_table_rises_with_the_sightings_and_gives_the_likely_quota_as_expected(opening):
    result = make_plan(opening)
    *tables, last = result.rule.tables
    assert last is None
    seasons = zip(tables, result.rule.expected, result.planned.quotas[1:], strict=False)
    for table, (seen, *_), likely in seasons:
        assert all(a < b for row in (table.marks, table.totals) for a, b in pairwise(row))
        assert table.quota(seen.median) == likely.total
        assert table.quota(0.99 * seen.low) < likely.total < table.quota(seen.high)


def test_a_quota_that_the_limit_holds_fast_still_has_a_table_without_trifling_rows():
    result = make_plan(asked(GROWING, -0.25))
    likely = result.planned.quotas[1].total
    assert all(n == likely or abs(n / likely - 1) > 0.02 for n in result.rule.tables[0].totals)
    assert RuleTable("count", (), (120,)).quota(900, 200, 0.2) == 160


def test_a_table_is_read_as_printed_and_within_the_limit():
    table = RuleTable("seen_per_effort", (0.5, 0.62), (40, 120, 150))
    assert [table.quota(seen) for seen in (0.49, 0.498, 0.61, 0.62)] == [40, 120, 120, 150]
    assert [table.quota(seen, 100, 0.2) for seen in (0.4, 0.55, 0.7)] == [50, 120, 120]
    assert table.quota(0.55, 200, 0.2) == 160


def test_counts_alone_are_enough():
    result = make_plan(asked(AgeClassHerd(0, is_seen=False, count_interval=1).records, -0.2))
    assert {table.indicator for table in result.rule.tables[:-1]} == {"count"}
    assert result.planned.herd_change.median[-1] == pytest.approx(-0.2, abs=0.05)


def test_counts_go_on_as_often_as_in_the_records():
    records = AgeClassHerd(0, is_seen=False, count_interval=3).records
    result = make_plan(opening_plan(records))
    assert result.rule.is_counted == tuple(year % 3 == 0 for year in result.years)


def test_more_counts_buy_a_higher_chance(example):
    plan = asked(example, -0.25, max_risk=None)
    chances = chances_by_counting(plan)
    assert chances["none"] == make_plan(plan).planned.chance_of_goal
    assert chances["none"] < chances["once"] < chances["yearly"]
    assert chances_by_counting(Plan(example)) == {}


@pytest.mark.parametrize(
    ("change", "settings"),
    [(-0.3, {"years": 2}), (0.6, {}), (-0.45, {}), (-0.25, {"max_change": 0.05, "max_risk": None})],
)
def test_a_goal_out_of_reach_is_said_first_with_the_least_change_that_would_do(
    example, change, settings
):
    plan = asked(example, change, **settings)
    result, offered = make_plan(plan), remedies(plan)
    assert result.notes[0] == result.shortfall
    assert f"to end {abs(result.planned.herd_change.median[-1]):.0%}" in str(result.shortfall)
    assert offered
    for remedy in offered:
        assert make_plan(replace(plan, **remedy.settings)).shortfall is None
        for name, value in remedy.settings.items():
            if value:
                less = remedy.settings | {name: round(value - (1 if name == "years" else 0.05), 2)}
                assert make_plan(replace(plan, **less)).shortfall


def test_a_goal_that_is_reached_needs_no_remedy(opening):
    assert remedies(opening) == ()


@pytest.mark.parametrize(("start", "change"), [(GROWING, -0.25), (SHRINKING, 0.2)])
def test_the_limit_gives_way_before_the_herd_goes_the_wrong_way(start, change, says):
    result = make_plan(asked(start, change, max_change=0.05))
    assert result.as_now.herd_change.median[-1] * change < 0
    assert result.planned.herd_change.median[-1] * change >= 0
    assert says(result, "or the wrong way")


@pytest.mark.parametrize("settings", [{"floor_share": 0.95}, {"floor": 2000}, {"max_risk": 0.01}])
def test_the_risk_never_turns_a_cut_into_growth(hard_hunted, settings):
    result = make_plan(asked(hard_hunted, -0.25, **settings))
    assert result.planned.herd_change.median[-1] < 0
    assert "limit on risk" in str(result.shortfall)


def test_an_own_quota_far_beyond_the_herd_does_not_drag_the_later_ones_along(opening):
    result = make_plan(replace(opening, choice="own", quotas=((40, 50, 30, 10**9),)))
    assert result.planned.quotas[1].total < 2 * result.last_harvest.total


@pytest.mark.parametrize("follows_rule", [True, False])
@pytest.mark.parametrize("choice", ["hold", "step", "as_now"])
def test_there_is_one_end_herd(hard_hunted, choice, follows_rule):
    plan = replace(opening_plan(hard_hunted), choice=choice, follows_rule=follows_rule)
    result = make_plan(plan)
    changes = np.array(result.planned.herd_change.median)
    assert result.planned.winter_herd.median == pytest.approx(
        result.winter_herd_now * (1 + changes)
    )


def test_cows_per_bull_are_those_that_hunters_see(example, opening):
    result, fit = make_plan(opening), fit_area(example)
    assert result.ratio_is_seen
    assert result.cows_per_bull_now == pytest.approx(
        fit.indices["cows_per_bull"][-1].estimate.median
    )
    assert result.winter_cows_per_bull_now == fit.winter_cows_per_bull
    expected_next_autumn = [season[2].median for season in result.rule.expected[1:]]
    assert result.planned.cows_per_bull.median[:-1] == pytest.approx(expected_next_autumn, rel=0.08)


@given(winter=st.floats(0.3, 15), today=st.floats(0.5, 8), recruits=st.floats(0.05, 0.4))
def test_a_seen_ratio_is_turned_back_into_the_winters(winter, today, recruits):
    scale = SeenRatio(1.4, today, recruits, 0.8)
    assert scale.winter(scale.seen(winter)) == pytest.approx(winter)
    assert (scale.seen(winter) - 1.4) * (winter - today) >= 0


@pytest.mark.parametrize("follows_rule", [True, False])
def test_a_typed_herd_without_bulls_is_told_so_plainly(follows_rule):
    plan = opening_plan(TypedHerd(Stages(100, 0, 300, 0)))
    result = make_plan(replace(plan, follows_rule=follows_rule))
    assert "no bulls left" in str(next(note for note in result.notes if note != result.shortfall))
    assert result.max_cows_per_bull is None
    assert "drift_limit" not in {check.name for check in result.limits}
