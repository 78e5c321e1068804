from dataclasses import replace
from datetime import date

import pytest

from moose_core.messages import InputError
from moose_core.planning import (
    area_scenario,
    follow_up,
    is_as_adopted,
    make_plan,
    open_plan,
    save_plan,
)
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.library.record_edits import with_season
from moose_ui.area.records import overview as views
from moose_ui.area.records.forest_size import is_forest_and_bog, offered_size, size_notes
from moose_ui.area.workspace import MOST_CHANGES
from moose_ui.link import DEFAULTS
from tests.ui.area.sheets import NEIGHBOURS, Desk, seasons, sheet

LINK, MAY = DEFAULTS["herd"], date(2020, 5, 4)
LATER = sheet(*seasons("3421,Trysil", [2020]), *seasons("3305,Ringerike", [2020]), name="new.csv")
SEASON = {"shot_calf": 40, "shot_female": 28, "shot_male": 32, "effort": 1000, "seen_total": 500}


@pytest.fixture
def desk():
    return Desk(sheet(*seasons()))


@pytest.fixture
def region():
    desk = Desk(NEIGHBOURS)
    desk.add_up(["area:3421", "area:3007"], "Øst")
    desk.change(years=3)
    return desk


def calves(desk):
    return [row.shot_calf for row in desk.records.years]


def hunt(desk, year):
    desk.revise(lambda records: with_season(records, year, SEASON))


def test_a_new_area_takes_the_wishes_but_not_the_facts_of_the_last():
    desk = Desk()
    desk.change(years=3, predator_losses=20)
    desk.upload(sheet(*seasons()))
    assert (desk.plan.years, desk.plan.predator_losses, desk.plan.size_km2) == (3, 0, None)
    desk.choose_typed_herd()
    assert desk.plan.predator_losses == 20


@pytest.mark.parametrize(("typed_size", "size"), [(600, None), (750, 750)])
def test_a_typed_herd_does_not_inherit_the_examples_size(typed_size, size):
    desk = Desk()
    desk.change(size_km2=typed_size)
    desk.change_start(herd=desk.plan.start.herd._replace(female=301))
    assert desk.plan.size_km2 == size


def test_the_last_ten_changes_are_undone_in_turn_and_named(desk):
    states = []
    for seed in range(1, MOST_CHANGES + 3):
        states.append(desk.library)
        desk.change(seed=seed)
        desk.end_change()
    for state in reversed(states[-MOST_CHANGES:]):
        desk.undo()
        assert desk.library == state
    assert "(Granvik)" in str(desk.news[0])
    desk.undo()
    assert desk.plan.seed == 2


def test_looking_at_another_area_is_no_change_and_undo_goes_to_the_changed_one():
    desk = Desk(NEIGHBOURS).pick("3421").type(2019, shot_calf="7").pick("3007")
    desk.end_change()
    desk.undo()
    assert (desk.records.name, calves(desk)[-1]) == ("Trysil", 40)


def test_a_change_that_fails_leaves_all_as_it_was(desk):
    before = desk.stored
    with pytest.raises(InputError):
        desk.change(seed=5, years=99)
    desk.end_change()
    assert desk.stored == before


def test_each_area_keeps_its_own_prices():
    desk, dear = Desk(NEIGHBOURS).pick("3421"), LINK.changed(meat_price=90)
    desk.trade_prices(LINK)
    assert desk.pick("3007").trade_prices(LINK) == LINK
    assert desk.trade_prices(dear) == dear
    assert desk.pick("3421").trade_prices(dear) == LINK
    assert desk.pick("3007").trade_prices(LINK) == dear


def test_a_carried_area_counts_its_losses_once_and_takes_new_prices():
    desk = Desk()
    desk.change(predator_losses=30)
    plan = desk.plan
    carried = area_scenario(plan)
    assert carried.values["survival_calf"] < plan.scenario.values["survival_calf"]
    desk.carried = Carried(plan.scenario, carried)
    assert desk.priced(carried) == plan
    dearer = replace(plan, scenario=plan.scenario.changed(meat_price=99))
    assert desk.priced(carried.changed(meat_price=99)) == dearer


def test_an_adoption_stays_as_it_was_through_all_later_work(desk):
    desk.adopt(LINK, MAY)
    desk.adopt(LINK, MAY)
    (adopted,) = desk.area.adoptions
    desk.change_start(name="Our valley")
    assert is_as_adopted(desk.area.marked(desk.priced(LINK)))
    assert not is_as_adopted(desk.area.marked(desk.priced(LINK.changed(meat_price=90))))
    desk.change(choice="own", goal="change", herd_change=-0.2)
    desk.type(2015, shot_calf="41")
    hunt(desk, 2020)
    desk.adopt(LINK, date(2021, 5, 3))
    assert desk.area.adoptions[0] == adopted
    assert [each.adopted.day.year for each in desk.area.adoptions] == [2020, 2021]


def test_a_later_season_is_held_against_the_adopted_rule_and_not_a_trial(desk):
    desk.adopt(LINK, MAY)
    hunt(desk, 2020)
    issued = make_plan(desk.plan).planned.quotas[0]
    desk.change(choice="own", goal="change", herd_change=-0.3)
    assert make_plan(desk.plan).planned.quotas[0] != issued
    hunt(desk, 2021)
    assert follow_up(desk.plan).seasons[1].planned.quota == issued


def test_a_changed_plan_does_not_pass_for_adopted_when_it_is_opened_elsewhere(desk):
    desk.adopt(LINK, MAY)
    desk.change(tolerance=0.3)
    other = Desk().open(open_plan(save_plan(desk.area.marked(desk.plan)).encode()))
    assert other.plan.adopted.seasons == desk.plan.adopted.seasons
    assert not is_as_adopted(other.area.marked(other.plan))


def test_own_quotas_from_an_older_file_stay_with_their_years(desk):
    desk.change(choice="own", quotas=((30, 0, 20, 25), (35, 0, 20, 25)))
    result = make_plan(desk.upload(sheet(*seasons(years=[2020]))).plan)
    assert (result.years[0], result.planned.quotas[0], result.own_years) == (
        2021,
        (35, 0, 20, 25),
        1,
    )


def test_a_sum_is_chosen_like_any_area_and_listed_first(region):
    assert (region.records.name, calves(region)) == ("Øst", [80] * 8)
    assert next(iter(views.area_choices(region.library).values())) == "Øst (sum of 2 areas)"
    with pytest.raises(InputError, match="already added up, as Øst"):
        region.add_up(["area:3007", "area:3421"])


def test_a_sum_follows_the_edits_of_its_parts_and_keeps_its_own(region):
    key = region.library.chosen
    region.type(2012, shot_calf="7").pick("3421").type(2013, shot_calf="50").choose(key)
    assert calves(region)[:3] == [7, 90, 80]
    assert [row.shot_calf for row in region.area.as_read.years[:3]] == [80, 90, 80]


def test_a_sum_survives_a_further_file_even_one_that_renumbers_a_part(region):
    region.type(2012, shot_calf="7").upload(LATER)
    assert (region.records.area, region.records.name, region.plan.years) == (
        "3305 + 3421",
        "Øst",
        3,
    )
    assert calves(region) == [7] + [80] * 8


def test_a_further_file_for_one_part_flags_the_year(region):
    region.upload(sheet(*seasons("3421,Trysil", [2020]), name="new.csv"))
    assert region.records.years[-1].incomplete
    assert "2020, as harvest reports are missing from Ringerike" in views.sum_notes(region.area)[0]


def test_a_sum_keeps_its_numbers_when_a_part_is_deleted(region):
    left = region.library.without(["area:3007"])
    assert (left.area.plan, left.area.parts) == (region.plan, ())


def test_a_saved_sum_reopens_and_is_added_up_again_from_newer_files(region):
    reopened = Desk().open(region.plan)
    assert reopened.plan == region.plan
    reopened.upload(NEIGHBOURS, LATER)
    assert (reopened.records.name, reopened.plan.years, calves(reopened)) == ("Øst", 3, [80] * 9)


def test_forest_and_bog_is_offered_and_not_applied():
    desk = Desk(NEIGHBOURS).pick("3421")
    assert (offered_size(desk.library), desk.plan.area_km2, size_notes(desk.plan)) == (
        2530,
        None,
        [],
    )
    desk.change(size_km2=2530)
    desk.change_start(name="Our own name")
    assert "approximates" in size_notes(desk.plan)[0]
    assert not is_forest_and_bog(replace(desk.plan, size_km2=2400))


def test_it_is_offered_for_a_sum_of_municipalities_and_for_nothing_else(region):
    assert offered_size(region.library) == 3770
    assert is_forest_and_bog(replace(region.plan, size_km2=3770))
    # That team has Engerdal's number.
    assert offered_size(region.pick("3425").library) is None
    region.add_up(["area:3421", "area:3425"])
    assert offered_size(region.library) is None
    region.choose_typed_herd()
    assert offered_size(region.library) is None
