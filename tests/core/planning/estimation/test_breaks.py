"""Reporting that begins late, jumps or drops, and areas that change size."""

from dataclasses import replace

import pytest

from moose_core import InputError
from moose_core.planning import Plan, find_breaks, fit_area, make_plan
from tools.herd_simulator import simulate_area

COUNTED = ("shot_", "seen_", "effort")


def scaled(records, when, factor, fields=COUNTED):
    def change(row):
        cells = vars(row).items()
        return replace(row, **{n: x * factor for n, x in cells if n.startswith(fields) and x})

    rows = (change(row) if when(row.year) else row for row in records.years)
    return replace(records, years=tuple(rows))


def test_reporting_that_begins_late_is_fitted_from_then_and_the_plan_says_so(case, last_winter):
    records = case("reporting_begins_late")
    later = replace(records, years=records.years[8:])
    assert [each.year for each in find_breaks(records)] == [2014]
    assert last_winter(records) == last_winter(later)
    assert 700 < last_winter(records).median < 1100
    assert "fewer teams reported before" in str(make_plan(Plan(records)).notes[0])


@pytest.mark.parametrize("factor", [0.3, 0.45, 2.2, 10])
@pytest.mark.parametrize("year", [2013, 2018, 2022, 2024])
def test_an_area_that_changes_size_gives_the_herd_of_its_present_size(
    year, factor, example, last_winter
):
    records = scaled(example, lambda each: each < year, 1 / factor)
    fit = fit_area(records)
    assert [each.year for each in find_breaks(records)] == [year]
    assert last_winter(records).median == pytest.approx(last_winter(example).median, rel=0.2)
    assert sum(fit.recent_harvest) == pytest.approx(sum(fit_area(example).recent_harvest), rel=0.1)
    assert str(year) in str(fit.cautions[0])
    assert not fit.disagreements


@pytest.mark.parametrize("yearly", [1 / 1.35, 1.35])
def test_teams_that_join_or_leave_one_by_one_are_a_break_too(yearly, example, last_winter):
    records = example
    for year in range(2018, 2023):
        records = scaled(records, lambda each, year=year: each < year, 1 / yearly)
    (found,) = find_breaks(records)
    assert found.years > 2
    assert "in step" in str(fit_area(records).cautions[0])
    assert last_winter(records).median == pytest.approx(last_winter(example).median, rel=0.25)


def test_a_smaller_step_is_a_break_only_once_it_has_lasted(example):
    assert [b.year for b in find_breaks(scaled(example, lambda year: year < 2022, 1.7))] == [2022]
    assert find_breaks(scaled(example, lambda year: year < 2025, 1.55)) == ()


def test_sightings_that_leap_are_not_taken_for_a_huge_herd(example, last_winter):
    short = replace(example, years=example.years[-6:])
    leaping = scaled(short, lambda year: year > 2022, 2.3, ("seen_",))
    leaping = scaled(leaping, lambda year: year > 2023, 1.5, ("seen_",))
    assert last_winter(leaping).median < 1.4 * last_winter(short).median
    assert any("In 2023 the moose seen" in str(note) for note in fit_area(leaping).notes)


def test_a_few_years_with_half_the_reports_are_bridged(example, last_winter):
    records = scaled(example, lambda year: year in (2019, 2020), 0.42)
    assert find_breaks(records) == ()
    assert last_winter(records).median == pytest.approx(last_winter(example).median, rel=0.1)
    assert any("2019, 2020" in str(note) for note in fit_area(records).notes)


def test_effort_that_is_counted_in_a_new_way_leaves_the_herd_alone(example, last_winter):
    records = scaled(example, lambda year: year > 2021, 7, ("effort",))
    assert last_winter(records).median == pytest.approx(last_winter(example).median, rel=0.15)


def test_a_change_of_quota_is_no_break(example):
    for factor in (0.3, 2.2):
        assert find_breaks(scaled(example, lambda year: year > 2021, factor, ("shot_",))) == ()
    assert not any(find_breaks(simulate_area(seed).records) for seed in range(30))


def test_the_user_chooses_the_first_year(case, last_winter):
    records = case("reporting_begins_late")
    assert fit_area(records, 2018).fitted_years == range(2018, 2025)
    assert fit_area(records, 2006).fitted_years == range(2006, 2025)
    assert last_winter(records, 2006).median == pytest.approx(last_winter(records).median, rel=0.15)
    with pytest.raises(InputError, match="has 2 from 2023 on"):
        make_plan(Plan(records, first_fitted_year=2023))
