from datetime import date

import pytest

from moose_core.records import combine_areas, open_season, to_csv, year_flags
from tests.core.records.builders import notes, read

SHEET = "Year;Total shot;Incomplete\n2023;100;no\n2024;100;\n2025;{shot};{said}\n2026;;"
IN_SEASON = date(2025, 10, 20)


@pytest.mark.parametrize(
    ("today", "finished"),
    [
        (date(2025, 7, 31), None),
        (date(2025, 8, 1), False),
        (date(2026, 1, 31), False),
        (date(2026, 2, 1), None),
        (date(2026, 10, 1), None),
    ],
)
def test_the_calendar_tells_whether_the_last_harvest_is_open(today, finished):
    (area,) = read(SHEET.format(shot=100, said=""), today=today).areas
    assert [record.finished for record in area.years] == [None, None, finished, None]


@pytest.mark.parametrize(("shot", "today"), [(100, IN_SEASON), (62, date(2026, 5, 1))])
def test_a_season_that_may_be_running_is_flagged_and_noted(shot, today):
    reading = read(SHEET.format(shot=shot, said=""), today=today)
    assert open_season(reading.areas[0]) == 2025
    assert "may_be_running" in year_flags(reading.areas[0])[2025]
    assert "The season 2025 may still be running" in notes(reading)
    assert read(to_csv(reading.areas)).areas == reading.areas


@pytest.mark.parametrize("said", ["no", "Nei", "nej", "FALSE", "0"])
def test_an_explicit_no_finishes_the_season(said):
    (area,) = read(SHEET.format(shot=62, said=said), today=IN_SEASON).areas
    assert [record.finished for record in area.years] == [None, None, True, None]
    assert open_season(area) is None
    assert read(to_csv([area]), today=IN_SEASON).areas == (area,)


def test_a_season_that_is_said_to_be_incomplete_is_no_question():
    (area,) = read(SHEET.format(shot=62, said="yes"), today=IN_SEASON).areas
    assert (area.years[2].incomplete, open_season(area)) == (True, None)


@pytest.mark.parametrize(
    ("today", "running"), [(date(2027, 7, 31), 2025), (date(2027, 8, 1), None)]
)
def test_a_short_season_is_over_once_two_more_have_opened(today, running):
    (area,) = read(SHEET.format(shot=62, said=""), today=today).areas
    assert open_season(area) == running


def test_an_old_season_is_over_in_a_sum_too():
    rows = "A;2019;100\nA;2020;100\nA;2021;50\nB;2019;30\nB;2020;30\nB;2021;30"
    assert open_season(combine_areas(read(f"Area;Year;Total shot\n{rows}").areas)) is None
