from functools import partial

import pytest

from moose_core.planning.estimation.counts import stray_count, with_count_moved
from moose_core.records.last_season import open_season
from moose_ui.area.library.merging import with_choices
from moose_ui.area.library.record_edits import with_season_over
from moose_ui.area.records.record_questions import answered_season, count_question, season_question
from tests.ui.area.sheets import FLOWN, RUNNING, Desk, running, seasons, sheet

EARLIER = sheet(*seasons(years=[2011]), name="earlier.csv")


def answer(desk, is_over):
    desk.revise(partial(with_season_over, year=2020, is_over=is_over))
    return desk.records.years[-1]


def take(desk, file):
    area = desk.upload(file).area
    taken = with_choices(area, area.disagreements, takes_other=True)
    desk.library = desk.library.with_areas({desk.library.chosen: taken})


def test_an_answer_ends_the_question_and_can_be_changed():
    desk = Desk(RUNNING)
    assert (open_season(desk.records), answered_season(desk.records)) == (2020, None)
    assert "2020 season over, at 62 shot" in season_question(desk.records, 2020)
    for is_over in (True, False, True):
        row = answer(desk, is_over)
        assert (bool(row.finished), row.incomplete) == (is_over, not is_over)
        assert (open_season(desk.records), answered_season(desk.records)) == (None, row)


@pytest.mark.parametrize("is_over", [True, False])
def test_an_answer_outlives_edits_and_files_on_other_years(is_over):
    desk = Desk(RUNNING)
    said = answer(desk, is_over)
    desk.type(2012, licences="110").upload(EARLIER).upload(RUNNING)
    assert desk.records.years[-1] == said


def test_a_file_with_the_full_season_ends_the_old_answer():
    desk = Desk(RUNNING)
    answer(desk, is_over=False)
    take(desk, sheet(*seasons(years=range(2012, 2021))))
    assert not desk.records.years[-1].incomplete
    assert open_season(desk.records) is None


def test_a_file_can_replace_a_season_that_was_typed_in_while_it_ran():
    desk = Desk(sheet(*seasons()))
    answer(desk.type(2020, shot_calf="25", shot_female="17", shot_male="20"), is_over=False)
    take(desk, sheet(*seasons(years=[2020]), name="later.csv"))
    assert desk.records == desk.area.as_read


def test_a_file_with_a_little_more_of_the_season_asks_again():
    desk = Desk(RUNNING)
    answer(desk, is_over=False)
    take(desk, running(27))
    assert open_season(desk.records) == 2020


def test_an_answer_keeps_the_cells_that_wait_to_be_mended():
    desk = Desk(RUNNING)
    desk.type(2012, shot_yearling="1", shot_yearling_male="3")
    assert answer(desk, is_over=False).incomplete
    assert desk.area.refused_cells[2012, "shot_yearling_male"].text == "3"


def counts(desk):
    return {row.year: row.survey_count for row in desk.records.years if row.survey_count}


def test_a_moved_count_stays_moved_when_files_are_added():
    desk = Desk(FLOWN)
    assert count_question(desk.records, 2020).endswith("winter after the 2019 hunt?")
    desk.revise(with_count_moved)
    desk.upload(EARLIER)
    assert (counts(desk), desk.records.years[-1].year) == ({2019: 380}, 2019)
    assert stray_count(desk.records) is None
    desk.upload(sheet(*seasons(years=[2020]), name="later.csv"))
    assert (counts(desk), desk.records.years[-1].shot_total) == ({2019: 380}, 100)


def test_the_question_says_if_other_counts_would_move():
    rows = [*seasons()[:-1], seasons()[-1] + "400", "901,Granvik,2020,,,,,,,,380"]
    assert "move back a year too" in count_question(Desk(sheet(*rows)).records, 2020)
