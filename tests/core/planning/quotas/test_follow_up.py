from dataclasses import replace

import pytest

from moose_core import InputError
from moose_core.planning import (
    TypedHerd,
    adopt,
    fit_area,
    follow_up,
    make_plan,
    open_plan,
    opening_plan,
    save_plan,
    with_new_records,
)
from moose_core.records import YearRecord


@pytest.fixture(scope="module")
def adopted(opening):
    return adopt(opening)


def after(plan, seasons=1, seen=1.0, **changes):
    """With seasons in which the quota is shot, and `seen` times the expected moose are seen."""
    rows = []
    for season in [s for s in plan.adopted.seasons if s.year >= plan.adopted.next_year][:seasons]:
        total = seen * season.seen_per_effort.median * 3200
        calves, bulls = season.calves_per_cow.median, 1 / season.cows_per_bull.median
        cows = total / (1 + calves + bulls)
        row = YearRecord(
            season.year,
            *season.quota,
            shot_total=sum(season.quota),
            seen_calf=round(calves * cows),
            seen_female=round(cows),
            seen_male=round(bulls * cows),
            seen_total=round(total),
            effort=3200,
        )
        rows.append(replace(row, **changes))
    return with_new_records(plan, replace(plan.start, years=tuple(rows)))


def until(records, year):
    return replace(records, years=tuple(row for row in records.years if row.year <= year))


def test_adopting_keeps_the_quotas_and_what_to_expect(opening, adopted):
    result, seasons = make_plan(opening), adopted.adopted.seasons
    assert [(s.year, s.quota) for s in seasons] == [
        *zip(result.years, result.planned.quotas, strict=True)
    ]
    assert all(s.seen_per_effort.low < result.seen_now < s.seen_per_effort.high for s in seasons)
    assert (make_plan(adopted), adopt(adopted)) == (result, adopted)
    assert follow_up(opening) is follow_up(adopted) is None


def test_a_season_as_expected_is_on_track_and_hardly_changes_the_quotas(adopted):
    plan = after(open_plan(save_plan(adopted).encode()))
    review, result = follow_up(plan), make_plan(plan)
    (season,) = review.seasons
    assert (review.verdict, review.years_left, season.is_whole) == ("on_track", 4, True)
    assert season.shot == season.planned.quota == result.last_harvest
    expected = season.planned.seen_per_effort.median
    assert season.seen["seen_per_effort"] == pytest.approx(expected, rel=0.01)
    assert result.years == (2027, 2028, 2029, 2030)
    assert [sum(quota) for quota in result.planned.quotas] == pytest.approx(
        [sum(each.quota) for each in adopted.adopted.seasons[1:]], rel=0.05
    )


@pytest.mark.parametrize(("seen", "verdict", "sign"), [(0.7, "below", -1), (1.4, "above", 1)])
def test_sightings_off_track_revise_the_quotas_left(adopted, seen, verdict, sign):
    plan = after(adopted, 2, seen)
    review, result = follow_up(plan), make_plan(plan)
    assert (review.verdict, review.years_left, len(result.years)) == (verdict, 3, 3)
    assert sign * (review.herd_change - review.planned_change) > 0
    first = sum(sum(season.quota) for season in adopted.adopted.seasons[2:])
    assert sign * (sum(map(sum, result.planned.quotas)) - first) > 0.1 * first
    # The goal is still the herd that the plan began with.
    assert result.goal.winter_herd == pytest.approx(fit_area(plan.start).winter_herd[2025].median)


def test_a_goal_of_todays_sightings_stays_where_the_plan_began(opening):
    plan = after(adopt(replace(opening, choice="own", goal="sightings")), 2, 0.7)
    result = make_plan(plan)
    assert result.goal.winter_herd == pytest.approx(result.herd_at_start)


def test_a_season_without_sightings_has_no_verdict(adopted):
    unseen = dict.fromkeys(("seen_calf", "seen_female", "seen_male", "seen_total", "effort"))
    review = follow_up(after(adopted, **unseen))
    assert (review.verdict, review.seasons[0].seen) == ("unknown", {})


def test_adopting_the_revision_keeps_the_seasons_that_are_over(adopted):
    plan = after(adopted, seen=0.7)
    revised = adopt(plan)
    assert revised.adopted.seasons[0] == adopted.adopted.seasons[0]
    assert tuple(s.quota for s in revised.adopted.seasons[1:]) == make_plan(plan).planned.quotas
    assert (revised.adopted.next_year, follow_up(revised)) == (2027, follow_up(plan))
    assert follow_up(after(revised)).years_left == 3


def test_own_quotas_are_not_used_again_for_a_later_hunt(opening):
    plan = after(adopt(replace(opening, choice="own", quotas=((40, 50, 30, 40),))))
    assert follow_up(plan).seasons[0].planned.quota == (40, 50, 30, 40)
    assert make_plan(plan).own_years == 0
    typed_since = make_plan(replace(plan, quotas=((41, 50, 30, 40),)))
    assert typed_since.planned.quotas[0] == (41, 50, 30, 40)


def test_once_the_period_is_over_a_new_one_begins(adopted):
    plan = after(adopted, 5)
    review = follow_up(plan)
    assert (len(review.seasons), review.years_left, review.verdict) == (5, 0, "on_track")
    assert make_plan(plan) == make_plan(opening_plan(plan.start))
    assert [season.year for season in adopt(plan).adopted.seasons] == [*range(2031, 2036)]


def test_a_period_that_is_over_is_judged_by_its_own_last_winter(example):
    plan = with_new_records(adopt(replace(opening_plan(until(example, 2019)), years=2)), example)
    winters = fit_area(example).winter_herd
    change = winters[2021].median / winters[2019].median - 1
    assert follow_up(plan).herd_change == pytest.approx(change)


def test_new_records_are_laid_over_the_old(example, edited):
    old = edited(until(example, 2024), weight_calf=60)
    merged = with_new_records(opening_plan(old), replace(example, name="New", size_km2=None)).start
    assert (merged.name, merged.size_km2) == (old.name, old.size_km2)
    assert merged.years[-1] == example.years[-1]
    assert merged.years[-2] == replace(old.years[-1], finished=merged.years[-2].finished)
    with pytest.raises(InputError, match="days and hours"):
        with_new_records(opening_plan(old), replace(example, effort_unit="hours"))


def test_a_typed_herd_is_adopted_without_sightings_and_not_followed_up(example):
    plan = adopt(opening_plan(TypedHerd((270, 200, 400, 200))))
    assert {season.seen_per_effort for season in plan.adopted.seasons} == {None}
    assert follow_up(plan) is None
    with pytest.raises(InputError, match="typed herd"):
        with_new_records(plan, example)
