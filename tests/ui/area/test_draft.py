from dataclasses import replace
from datetime import date

import pytest

from moose_core.messages import InputError
from moose_core.planning import area_scenario, open_plan, save_plan
from moose_core.records import Correction
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan
from moose_ui.area.record_edits import blank_row, with_cell
from moose_ui.area.uploads import MOST_FILES

SHOT = "shot.csv", b"Area,Year,Calves shot,Cows shot,Bulls shot\nA,2020,5,3,4\nB,2020,1,1,1\n"
SEEN = "seen.csv", b"Area,Year,Calves seen,Cows seen,Bulls seen\nA,2020,50,80,40\n"
STRANGE = "strange.csv", b"Aa,Bb\n2019,7\n2020,9\n"


@pytest.fixture
def draft():
    return Draft(example_plan(date(2026, 1, 1)))


@pytest.fixture
def edited(draft):
    draft.add_files([SHOT])
    draft.choose_area("A")
    draft.edit([with_cell(draft.rows()[0], "shot_calf", 15)])
    return draft


def test_among_several_areas_none_is_chosen_for_the_user(draft):
    draft.add_files([SHOT])
    assert draft.plan is None


def test_an_area_takes_the_wishes_but_not_the_facts_of_the_last(draft):
    draft.change(years=3, predator_losses=20)
    draft.add_files([SEEN])
    assert (draft.plan.years, draft.plan.predator_losses, draft.plan.size_km2) == (3, 0, None)


def test_an_edit_updates_the_total_and_survives_another_area_and_another_file(edited):
    edited.choose_area("B")
    edited.choose_area("A")
    edited.add_files([SEEN])
    year = edited.records.years[0]
    assert (year.shot_calf, year.shot_total, year.seen_female) == (15, 22, 80)
    edited.undo_edits()
    assert edited.records.years[0].shot_total == 12


def test_editing_a_class_keeps_the_unidentified_moose_in_the_total():
    row = blank_row(2020) | {"seen_calf": 5, "seen_female": 8, "seen_male": 4, "seen_total": 20}
    assert with_cell(row, "seen_male", 10)["seen_total"] == 26


def test_a_total_stays_until_its_classes_are_known():
    row = blank_row(2020) | {"shot_total": 20}
    assert with_cell(row, "shot_calf", 5)["shot_total"] == 20


def test_refused_cells_are_kept_for_mending(edited):
    records = edited.records
    edited.edit([edited.rows()[0] | {"shot_yearling": 1, "shot_yearling_male": 3}])
    assert edited.records == records
    edited.edit([with_cell(edited.rows()[0], "shot_yearling", 4)])
    assert edited.records.years[0].shot_yearling_male == 3
    assert not edited.refused_rows


def test_bad_files_lose_nothing(edited):
    plan = edited.plan
    with pytest.raises(InputError, match="empty"):
        edited.add_files([("empty.csv", b"")])
    with pytest.raises(InputError, match="At most"):
        edited.add_files([SEEN] * MOST_FILES)
    edited.add_files([STRANGE])
    assert edited.pending.problem and edited.plan == plan
    edited.add_files([SEEN])
    assert edited.pending is None
    assert [name for name, _ in edited.upload.files] == ["shot.csv", "seen.csv"]


def test_a_file_with_nothing_recognised_can_be_mapped_by_hand(draft):
    draft.add_files([STRANGE])
    assert draft.plan == draft.typed
    draft.correct(Correction(0, 0, "year"))
    draft.correct(Correction(0, 1, "shot_total"))
    assert [year.shot_total for year in draft.records.years] == [7, 9]


def test_corrections_follow_their_file_when_an_earlier_one_is_removed(draft):
    draft.add_files([SHOT, SEEN])
    draft.correct(Correction(1, 2, "survey_count"))
    draft.remove_file("shot.csv")
    year = draft.records.years[0]
    assert (year.survey_count, year.shot_calf) == (50, None)


def test_a_file_with_the_same_name_replaces_the_old_version(draft):
    draft.add_files([SEEN])
    draft.add_files([(SEEN[0], SEEN[1].replace(b"50", b"55"))])
    assert draft.records.years[0].seen_calf == 55


def test_a_saved_plan_reopens_with_its_edits(edited):
    reopened = Draft(edited.typed)
    reopened.open(open_plan(save_plan(edited.plan).encode()))
    assert reopened.plan == edited.plan


def test_a_carried_area_counts_its_losses_once_and_takes_new_prices(draft):
    draft.change(predator_losses=30)
    plan = draft.plan
    carried = area_scenario(plan)
    assert carried.values["survival_calf"] < plan.scenario.values["survival_calf"]
    draft.carried = Carried(plan.scenario, carried)
    assert draft.priced(carried) == plan
    dearer = replace(plan, scenario=plan.scenario.changed(meat_price=99))
    assert draft.priced(carried.changed(meat_price=99)) == dearer
