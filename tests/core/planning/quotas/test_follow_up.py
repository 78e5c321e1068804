from dataclasses import replace
from datetime import date

import pytest

from moose_core import InputError, Stages
from moose_core.planning import (
    TypedHerd,
    adopt,
    fit_area,
    follow_up,
    is_as_adopted,
    make_plan,
    open_plan,
    opening_plan,
    save_plan,
    with_new_records,
)
from moose_core.planning.quotas.follow_up import as_issued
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
    winters = fit_area(plan.start, first_quota_year=2026).winter_herd
    assert result.goal.winter_herd == pytest.approx(winters[2025].median)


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


@pytest.mark.parametrize("is_adopted", [False, True])
def test_own_quotas_stay_with_their_years(opening, adopted, is_adopted):
    own = ((40, 50, 30, 40), (45, 50, 30, 40))
    plan = replace(opening, choice="own", quotas=own, own_quotas_from=2026 if is_adopted else None)
    later = with_new_records(adopt(plan) if is_adopted else plan, after(adopted).start)
    result = make_plan(open_plan(save_plan(later).encode()))
    assert (result.years[0], result.planned.quotas[0], result.own_years) == (2027, own[1], 1)
    assert make_plan(replace(plan, own_quotas_from=2027)).own_years == 0


def test_a_plan_is_as_adopted_until_its_quotas_or_seasons_change(opening):
    plan = adopt(opening, date(2026, 5, 4))
    assert open_plan(save_plan(plan).encode()) == plan
    assert (is_as_adopted(plan), plan.adopted.day) == (True, date(2026, 5, 4))
    marked = replace(plan, adopted=replace(plan.adopted, is_changed=True))
    others = opening, after(plan), replace(plan, years=3), open_plan(save_plan(marked).encode())
    assert not any(map(is_as_adopted, others))


@pytest.mark.parametrize("mark", ['"day": "May"', '"day": 4', '"is_changed": "no"'])
def test_a_damaged_mark_on_an_adoption_is_named(adopted, mark):
    with pytest.raises(InputError, match="“adopted” is missing or unusable"):
        open_plan(save_plan(adopted).replace('"next_year"', f'{mark}, "next_year"').encode())


def test_once_the_period_is_over_a_new_one_begins(adopted):
    plan = after(adopted, 5)
    review = follow_up(plan)
    assert (len(review.seasons), review.years_left, review.verdict) == (5, 0, "on_track")
    assert make_plan(plan) == make_plan(replace(opening_plan(plan.start), first_quota_year=2026))
    assert [season.year for season in adopt(plan).adopted.seasons] == [*range(2031, 2036)]


def test_a_period_that_is_over_is_judged_by_its_own_last_winter(example):
    plan = with_new_records(adopt(replace(opening_plan(until(example, 2019)), years=2)), example)
    winters = fit_area(example, first_quota_year=2020).winter_herd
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


@pytest.mark.parametrize("seen", [0.8, 0.9, 1.0, 1.1, 1.25])
def test_the_revised_quota_is_near_that_of_the_printed_table(opening, adopted, seen):
    season = adopted.adopted.seasons[0]
    printed = season.rule.quota(seen * season.seen_per_effort.median, season.quota.total, 0.2)
    revised = make_plan(after(adopted, seen=seen)).planned.quotas[0].total
    assert revised == pytest.approx(printed, rel=make_plan(opening).rule.table_gap)


def test_fewer_calves_per_cow_do_not_cut_the_quota(adopted):
    usual = after(adopted)
    few = after(adopted, seen_calf=round(0.6 * usual.start.years[-1].seen_calf))
    assert make_plan(few).planned.quotas[0] == make_plan(usual).planned.quotas[0]


def test_a_larger_quota_is_not_taken_for_a_larger_herd(opening):
    larger = Stages(*(round(1.2 * n) for n in make_plan(opening).last_harvest))
    plan = after(adopt(replace(opening, choice="own", quotas=(larger,))))
    as_evidence = replace(plan, first_quota_year=None)
    assert follow_up(plan).herd_change < min(follow_up(as_evidence).herd_change, 0)


def test_the_limit_on_change_runs_from_the_quota_that_the_rule_gave(adopted):
    first = after(adopted, seen=1.4)
    given = make_plan(first).planned.quotas[0]
    assert given != adopted.adopted.seasons[1].quota
    row = replace(first.start.years[-1], year=2027)
    ran = with_new_records(first, replace(first.start, years=(row,)))
    other_goal = replace(ran, adopted=as_issued(ran), choice="own", goal="change", herd_change=-0.3)
    for second in (ran, other_goal):
        review = follow_up(second).seasons[1].planned
        assert make_plan(second).last_harvest == review.quota == given
        assert review.seen_per_effort == adopted.adopted.seasons[1].seen_per_effort


def test_quotas_that_are_not_filled_lower_what_is_expected_of_the_next(adopted):
    quota = adopted.adopted.seasons[0].quota
    short = {f"shot_{stage}": round(0.75 * n) for stage, n in quota.to_dict().items()}
    plan = after(adopted, **short, shot_total=sum(short.values()))
    assert make_plan(plan).rule.fill == pytest.approx(0.85, abs=0.01)


@pytest.mark.parametrize("follows_rule", [True, False])
@pytest.mark.parametrize(
    ("edge", "factor", "verdict"), [("low", 0.94, "below"), ("high", 1.06, "above")]
)
def test_a_count_beyond_its_printed_mark_is_off_track(opening, follows_rule, edge, factor, verdict):
    plan = adopt(replace(opening, follows_rule=follows_rule))
    count = round(factor * getattr(plan.adopted.seasons[0].count, edge))
    review = follow_up(after(plan, survey_count=count))
    assert (review.verdict, review.ground, review.seasons[0].count) == (verdict, "count", count)


def test_a_plan_that_was_saved_without_marks_for_counts_gets_them_again(opening):
    plan = adopt(replace(opening, follows_rule=False))
    marks = plan.adopted.seasons[0].count
    seasons = tuple(replace(season, count=None) for season in plan.adopted.seasons)
    saved = replace(plan, adopted=replace(plan.adopted, seasons=seasons))
    review = follow_up(after(saved, survey_count=round(0.94 * marks.low)))
    assert (review.verdict, review.seasons[0].planned.count) == ("below", marks)


def test_sightings_on_a_printed_mark_have_not_passed_it(adopted):
    marks = adopted.adopted.seasons[0].seen_per_effort
    assert follow_up(after(adopted, seen=0.998 * marks.low / marks.median)).verdict == "on_track"
