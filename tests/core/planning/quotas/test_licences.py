from dataclasses import replace

import pytest

from moose_core.planning import TypedHerd, make_plan, opening_plan


def with_licences(records, by_year):
    rows = (replace(row, licences=by_year.get(row.year)) for row in records.years)
    return opening_plan(replace(records, years=tuple(rows)))


@pytest.mark.parametrize("share", [0.25, 0.75])
def test_yearlings_are_split_by_sex_as_the_area_shoots_them(example, share):
    rows = (replace(row, shot_yearling_male=share * row.shot_yearling) for row in example.years)
    result = make_plan(opening_plan(replace(example, years=tuple(rows))))
    for quota, issued in zip(result.planned.quotas, result.allocations, strict=True):
        yearlings = issued.yearling_female + issued.yearling_male
        assert (issued.calf, yearlings, issued.female, issued.male) == quota
        assert issued.yearling_male == pytest.approx(share * quota.yearling, abs=0.5)
        assert issued.licences is None


def test_licences_follow_the_fill_rate_of_the_last_three_seasons(example):
    plan = with_licences(example, {2022: 1000, 2023: 250, 2024: 250, 2025: 250})
    rate = sum(row.shot_total for row in example.years[-3:]) / 750
    result = make_plan(plan)
    assert result.fill_rate == rate
    assert [each.licences for each in result.allocations] == [
        round(sum(quota) / rate) for quota in result.planned.quotas
    ]
    assert make_plan(replace(plan, fill_rate=0.5)).fill_rate == 0.5


@pytest.mark.parametrize(
    ("licences", "rate"), [({2025: 100}, 1), ({2025: 100_000}, None), ({2012: 300}, None)]
)
def test_licences_that_are_too_few_too_many_or_too_old_give_no_odd_rate(example, licences, rate):
    assert make_plan(with_licences(example, licences)).fill_rate == rate


def test_a_typed_herd_has_even_sexes_and_a_typed_fill_rate():
    plan = opening_plan(TypedHerd((270, 200, 400, 200), (60, 56, 50, 56)))
    first, *_ = make_plan(replace(plan, choice="as_now", fill_rate=0.75)).allocations
    assert (first.yearling_female, first.yearling_male, first.licences) == (28, 28, 296)
