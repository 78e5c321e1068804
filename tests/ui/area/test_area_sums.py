from dataclasses import replace

import pytest

from moose_core.messages import InputError
from moose_core.planning import open_plan, save_plan
from moose_core.scenario import Scenario
from moose_ui.area.draft import Draft
from moose_ui.area.record_edits import with_cell
from moose_ui.area.stored_draft import draft_text, files_text, restored
from moose_ui.area.views import records as views
from moose_ui.area.views.forest_size import is_forest_and_bog, offered_size, size_notes
from tests.ui.area.sheets import NEIGHBOURS, draft_of, seasons, sheet

LATER = sheet(*seasons("3421,Trysil", [2020]), *seasons("3305,Ringerike", [2020]), name="new.csv")


@pytest.fixture
def region():
    draft = draft_of(NEIGHBOURS)
    draft.choose_area(draft.add_up(["3421", "3007"], "Øst"))
    draft.change(years=3)
    return draft


def calves(draft):
    return [row.shot_calf for row in draft.records.years]


def set_calves(draft, position, count):
    rows = draft.rows()
    rows[position] = with_cell(rows[position], "shot_calf", count)
    draft.edit(rows)


def test_a_sum_is_chosen_like_any_area_and_listed_first(region):
    assert (region.records.name, calves(region)) == ("Øst", [80] * 8)
    assert next(iter(views.area_choices(region).values())) == "Øst (sum of 2 areas)"
    with pytest.raises(InputError, match="already added up, as Øst"):
        region.add_up(["3007", "3421"])


def test_a_sum_follows_the_edits_of_its_parts_and_keeps_its_own(region):
    code = region.area
    set_calves(region, 0, 7)
    region.choose_area("3421")
    set_calves(region, 1, 50)
    region.choose_area(code)
    assert calves(region)[:3] == [7, 90, 80]
    region.undo_edits()
    assert calves(region)[:3] == [80, 90, 80]


def test_a_sum_survives_a_further_file_even_one_that_renumbers_a_part(region):
    set_calves(region, 0, 7)
    region.add_files([LATER])
    assert (region.area, region.records.name, region.plan.years) == ("3305 + 3421", "Øst", 3)
    assert calves(region) == [7] + [80] * 8


def test_a_renumbered_area_keeps_its_plan():
    draft = draft_of(NEIGHBOURS)
    draft.choose_area("3007")
    draft.change(predator_losses=9)
    draft.add_files([LATER])
    assert (draft.area, draft.plan.predator_losses, len(calves(draft))) == ("3305", 9, 9)


def test_a_further_file_for_one_part_flags_the_year(region):
    region.add_files([sheet(*seasons("3421,Trysil", [2020]), name="new.csv")])
    assert region.records.years[-1].incomplete
    assert "2020, as harvest reports are missing from Ringerike" in views.sum_notes(region)[0]


def test_a_sum_goes_with_a_part_and_is_never_left_partial(region):
    region.add_files([sheet(*seasons("3421,Trysil"), *seasons("3425,Lag 5"))])
    assert (region.sums, region.area) == ({}, None)


def test_a_sum_can_be_removed(region):
    region.remove_sum(region.area)
    assert (region.plan, region.plans, len(region.areas)) == (None, {}, 3)


def test_a_sum_comes_back_from_the_browser_with_or_without_its_files(region):
    set_calves(region, 0, 7)
    texts = {"draft": draft_text(region, Scenario.parse({})), "files": files_text(region)}
    assert restored(texts).draft == region
    assert restored(texts | {"files": '[["records.csv", ""]]'}).draft.plan == region.plan


def test_a_saved_sum_reopens_and_is_added_up_again_from_newer_files(region):
    reopened = Draft(region.typed)
    reopened.open(open_plan(save_plan(region.plan).encode()))
    assert reopened.plan == region.plan
    reopened.add_files([NEIGHBOURS, LATER])
    assert (reopened.records.name, reopened.plan.years, calves(reopened)) == ("Øst", 3, [80] * 9)


def test_forest_and_bog_is_offered_and_not_applied():
    draft = draft_of(NEIGHBOURS)
    draft.choose_area("3421")
    assert (offered_size(draft), draft.plan.area_km2, size_notes(draft.plan)) == (2530, None, [])
    draft.change(size_km2=2530)
    draft.change_start(name="Our own name")
    assert "approximates" in size_notes(draft.plan)[0]
    assert not is_forest_and_bog(replace(draft.plan, size_km2=2400))


def test_it_is_offered_for_a_sum_of_municipalities_and_for_nothing_else(region):
    assert offered_size(region) == 3770
    assert is_forest_and_bog(replace(region.plan, size_km2=3770))
    # That team has Engerdal's number.
    for code in ("3425", region.add_up(["3421", "3425"])):
        region.choose_area(code)
        assert offered_size(region) is None
    region.choose_area("3421")
    region.uses_records = False
    assert offered_size(region) is None
