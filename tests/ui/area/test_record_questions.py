from functools import partial

import pytest

from moose_core.planning.estimation.counts import stray_count, with_count_moved
from moose_core.records.last_season import open_season
from moose_ui.area.record_edits import blank_row, with_cell, with_season_over
from moose_ui.area.views.record_questions import answered_season, count_question, season_question
from tests.ui.area.sheets import FLOWN, RUNNING, draft_of, seasons, sheet

EARLIER = sheet(*seasons(years=[2011]), name="earlier.csv")


def answer(draft, is_over):
    draft.revise(partial(with_season_over, year=2020, is_over=is_over))
    return draft.records.years[-1]


def test_an_answer_ends_the_question_and_can_be_changed():
    draft = draft_of(RUNNING)
    assert (open_season(draft.records), answered_season(draft.records)) == (2020, None)
    assert "2020 season over, at 62 shot" in season_question(draft.records, 2020)
    for is_over in (True, False, True):
        row = answer(draft, is_over)
        assert (bool(row.finished), row.incomplete) == (is_over, not is_over)
        assert (open_season(draft.records), answered_season(draft.records)) == (None, row)
    draft.undo_edits()
    assert open_season(draft.records) == 2020


@pytest.mark.parametrize("is_over", [True, False])
def test_an_answer_outlives_edits_and_files_on_other_years(is_over):
    draft = draft_of(RUNNING)
    said = answer(draft, is_over)
    draft.edit([with_cell(row, "licences", 110) for row in draft.rows()[:1]] + draft.rows()[1:])
    draft.add_files([EARLIER])
    assert draft.records.years[-1] == said


def test_a_file_with_the_full_season_ends_the_old_answer():
    draft = draft_of(RUNNING)
    answer(draft, is_over=False)
    draft.add_files([sheet(*seasons(years=range(2012, 2021)))])
    assert not draft.records.years[-1].incomplete
    assert open_season(draft.records) is None


def test_a_file_replaces_a_season_that_was_typed_in_while_it_ran():
    draft = draft_of(sheet(*seasons()))
    so_far = blank_row(2020) | {"shot_calf": 25, "shot_female": 17, "shot_male": 20}
    draft.edit([*draft.rows(), so_far])
    answer(draft, is_over=False)
    draft.add_files([sheet(*seasons(years=[2020]), name="later.csv")])
    assert draft.records == draft.records_as_read


def test_a_file_with_a_little_more_of_the_season_asks_again():
    draft = draft_of(RUNNING)
    answer(draft, is_over=False)
    draft.add_files([sheet(*seasons(), "901,Granvik,2020,27,17,20,,,,,")])
    assert open_season(draft.records) == 2020


def test_an_answer_keeps_the_cells_that_wait_to_be_mended():
    draft = draft_of(RUNNING)
    first, *rest = draft.rows()
    draft.edit([first | {"shot_yearling": 1, "shot_yearling_male": 3}, *rest])
    assert answer(draft, is_over=False).incomplete
    assert (draft.rows()[0]["shot_yearling_male"], draft.rows()[-1]["incomplete"]) == (3, True)


def counts(draft):
    return {row.year: row.survey_count for row in draft.records.years if row.survey_count}


def test_a_moved_count_stays_moved_when_files_are_added():
    draft = draft_of(FLOWN)
    assert count_question(draft.records, 2020).endswith("winter after the 2019 hunt?")
    draft.revise(with_count_moved)
    draft.add_files([EARLIER])
    assert (counts(draft), draft.records.years[-1].year) == ({2019: 380}, 2019)
    assert stray_count(draft.records) is None
    draft.add_files([sheet(*seasons(years=[2020]), name="later.csv")])
    assert (counts(draft), draft.records.years[-1].shot_total) == ({2019: 380}, 100)


def test_the_question_says_if_other_counts_would_move():
    rows = [*seasons()[:-1], seasons()[-1] + "400", "901,Granvik,2020,,,,,,,,380"]
    assert "move back a year too" in count_question(draft_of(sheet(*rows)).records, 2020)
