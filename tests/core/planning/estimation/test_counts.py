"""Winter counts, and seasons that are not whole."""

from dataclasses import replace

import pytest

from moose_core import InputError
from moose_core.planning import Plan, fit_area, make_plan
from moose_core.planning.estimation.counts import stray_count, with_count_moved
from moose_core.records import AreaRecords, YearRecord


def counted(counts, bulls=80):
    years = (
        YearRecord(year, 0, None, 0, bulls, survey_count=count)
        for year, count in enumerate(counts, 2010)
    )
    return AreaRecords("a", "a", tuple(years))


def test_counts_outweigh_a_light_harvest(case):
    fit = fit_area(case("counts_light_harvest"))
    assert [herd.median for herd in fit.winter_herd.values()] == pytest.approx([2020] * 6, rel=0.05)
    as_now = make_plan(Plan(fit.records)).as_now.winter_herd.median[-1]
    assert as_now == pytest.approx(2000, rel=0.1)


@pytest.mark.parametrize("bulls", [0, 80, 300])
def test_counts_every_few_years_and_a_harvest_are_enough(bulls, last_winter):
    records = counted([3000, None, None, 4700, None, None, 3900, None], bulls)
    assert 3000 < last_winter(records).median < 4700
    assert not fit_area(records).disagreements


def test_counts_with_too_little_harvest_say_what_is_missing():
    with pytest.raises(InputError, match=r"Beside the counts.* has 2"):
        fit_area(counted([3000, 3100]))


def test_a_count_weighs_by_its_own_error(example, edited, last_winter):
    count = 1.4 * last_winter(example).median
    exact, usual, rough = (
        last_winter(edited(example, lambda y: y == 2025, survey_count=count, survey_error=error))
        for error in (0.02 * count, None, 0.6 * count)
    )
    assert rough.median < usual.median < exact.median == pytest.approx(count, rel=0.03)
    assert exact.high / exact.low < usual.high / usual.low < rough.high / rough.low


def test_a_count_in_the_year_flown_is_the_winter_before(case):
    records = case("count_in_year_flown")
    moved = with_count_moved(records)
    assert (stray_count(records), stray_count(moved)) == (2025, None)
    assert (moved.years[-1].year, moved.years[-1].survey_count) == (2024, 380)
    result = make_plan(Plan(records))
    assert result.years[0] == 2025
    assert result.herd_now == make_plan(Plan(moved)).herd_now
    assert "winter after the 2024 hunt" in str(result.notes[0])


def test_yearly_counts_in_the_years_flown_all_move():
    records = counted([None, 10, 11, 12])
    records = replace(records, years=(*records.years, YearRecord(2014, survey_count=13)))
    assert [row.survey_count for row in with_count_moved(records).years] == [10, 11, 12, 13]


@pytest.mark.parametrize("name", ["last_year_incomplete", "season_still_running"])
def test_part_of_a_season_is_not_taken_as_whole(name, case, last_winter):
    whole, part = case("full_season"), case(name)
    assert last_winter(part).median == pytest.approx(last_winter(whole).median, rel=0.03)
    assert sum(make_plan(Plan(part)).as_now.quotas[0]) == pytest.approx(100, abs=1)
    assert any("2025" in str(note) for note in fit_area(part).notes)


def test_a_small_season_is_whole_once_the_user_says_so(case, edited, last_winter):
    running = case("season_still_running")
    over = edited(running, lambda year: year == 2025, finished=True)
    assert "may still be running" in str(make_plan(Plan(running)).notes[0])
    assert not fit_area(over).cautions
    assert last_winter(over).median == pytest.approx(last_winter(running).median + 38, abs=5)
