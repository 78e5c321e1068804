"""Files, saved plans and other libraries, as they come into a library that has work in it."""

from dataclasses import replace
from datetime import date
from itertools import permutations
from pathlib import Path

import pytest

from moose_core.messages import InputError, Message
from moose_core.records import Correction, YearRecord, to_csv
from moose_ui.area.library.library_file import save_library
from moose_ui.area.library.merging import with_choices
from moose_ui.area.library.model import is_known_whole
from moose_ui.area.uploads import MOST_FILES, Upload
from moose_ui.link import DEFAULTS
from tests.sweep import swept
from tests.ui.area.sheets import NEIGHBOURS, Desk, seasons, sheet

SHOT = "shot.csv", b"Area,Year,Calves shot,Cows shot,Bulls shot\nA,2020,5,3,4\nB,2020,1,1,1\n"
SEEN = "seen.csv", b"Area,Year,Calves seen,Cows seen,Bulls seen\nA,2020,50,80,40\n"
STRANGE = "strange.csv", b"Aa,Bb\n2019,7\n2020,9\n"
CODED = Path(__file__).parents[2] / "cases" / "one_row_per_animal_coded.csv"


@pytest.fixture
def edited():
    return Desk(SHOT).pick("A").type(2020, shot_calf="15")


@pytest.fixture
def granvik():
    return Desk(sheet(*seasons()))


def settle(desk, *, takes_other, only=None):
    desk.update_area(
        Message("Records"),
        lambda area: with_choices(area, only or area.disagreements, takes_other=takes_other),
    )
    return desk


def news(desk):
    return " ".join(map(str, desk.news))


def test_among_several_areas_none_is_chosen_for_the_user():
    assert Desk(SHOT).plan is None


def test_an_edit_survives_another_area_and_another_file(edited):
    row = edited.pick("B").pick("A").upload(SEEN).row(2020)
    assert (row.shot_calf, row.shot_total, row.seen_female) == (15, 22, 80)
    assert edited.area.as_read.years[0].shot_total == 12


def test_next_years_file_of_the_same_name_adds_its_year(granvik):
    granvik.upload(sheet(*seasons(years=[2020])))
    assert [row.year for row in granvik.records.years] == [*range(2012, 2021)]
    assert (news(granvik), granvik.area.disagreements) == (
        "The files added to Granvik (901): 2020.",
        [],
    )
    assert "nothing new" in news(granvik.upload(sheet(*seasons())))


def test_a_file_that_lacks_the_area_says_so_and_leaves_it_in_use(granvik):
    area = granvik.area
    assert "nothing on Granvik" in news(granvik.upload(sheet(*seasons("902,Furuvik"))))
    assert (granvik.area, len(granvik.library.areas)) == (area, 2)


@pytest.mark.parametrize(("takes_other", "total"), [(True, 100), (False, 90)])
def test_typed_numbers_stay_until_the_user_chooses(granvik, takes_other, total):
    granvik.type(2020, shot_calf="30", shot_female="28", shot_male="32", effort="900")
    granvik.upload(sheet(*seasons(years=[2020])))
    assert granvik.area.disagreements == [(2020, "harvest"), (2020, "effort")]
    assert (granvik.row(2020).shot_total, granvik.row(2020).seen_female) == (90, 210)
    settle(granvik, takes_other=takes_other, only=[(2020, "harvest")])
    assert (granvik.row(2020).shot_total, granvik.row(2020).effort) == (total, 900)
    assert granvik.area.disagreements == [(2020, "effort")]


def test_a_total_that_the_classes_do_not_add_up_to_is_a_disagreement(granvik):
    granvik.type(2019, shot_yearling="5").type(
        2020, shot_calf="40", shot_female="28", shot_male="32"
    )
    granvik.upload(("total.csv", b"Area code,Year,All moose shot\n901,2020,262\n"))
    assert granvik.area.disagreements == [(2020, "harvest")]


def test_a_choice_that_waits_outlasts_a_file_on_other_years(granvik):
    granvik.upload(sheet("901,Granvik,2019,41,28,32,,,,,", name="corrected.csv"))
    granvik.upload(sheet(*seasons(years=[2020])))
    assert granvik.area.other_numbers.source == "corrected.csv"
    assert settle(granvik, takes_other=True).row(2019).shot_total == 101
    assert granvik.records == granvik.area.as_read


def test_effort_in_another_unit_is_a_choice_too(granvik):
    newest = replace(granvik.row(2019), year=2020, effort=6000)
    in_hours = replace(granvik.records, years=(newest,), effort_unit="hours")
    granvik.upload(("hours.csv", to_csv([in_hours]).encode()))
    assert (granvik.records.effort_unit, granvik.row(2020).effort) == ("days", None)
    records = settle(granvik, takes_other=True).records
    assert (records.effort_unit, [row.effort for row in records.years]) == (
        "hours",
        [None] * 8 + [6000],
    )


def test_a_cell_that_was_cleared_is_not_filled_again_by_the_same_file(granvik):
    assert granvik.type(2015, effort="").upload(sheet(*seasons())).row(2015).effort is None


def test_a_renumbered_area_keeps_its_plan_in_either_order():
    old, new = NEIGHBOURS, sheet(*seasons("3305,Ringerike", [2020]))
    for first, code, second in ((old, "3007", new), (new, "3305", old)):
        desk = Desk(first).pick(code)
        desk.change(predator_losses=9)
        records = desk.upload(second).records
        assert (records.area, desk.plan.predator_losses, len(records.years)) == ("3305", 9, 9)


def test_two_teams_with_one_number_stay_apart_but_a_renamed_area_is_found(granvik):
    granvik.change_start(name="Our valley")
    assert len(granvik.upload(sheet(*seasons("901,Furuvik", [2020]))).records.years) == 8
    for desk in (granvik, Desk().open(granvik.plan)):
        records = desk.upload(sheet(*seasons(years=[2020]))).records
        assert (records.name, len(records.years)) == ("Our valley", 9)


def test_a_typed_area_is_found_by_its_name_unless_two_share_it():
    for others, years in (((), 9), (seasons("902,Granvik"), 1)):
        desk = Desk()
        desk.add_blank_area(2020)
        desk.type(2020, shot_total="90").change_start(name="granvik")
        assert len(desk.upload(sheet(*seasons(), *seasons("5,Ås"), *others)).records.years) == years


def test_a_file_without_an_area_joins_the_one_in_use_but_never_the_example(granvik):
    counts = "counts.csv", b"Year,Winter survey count\n2019,380\n"
    assert granvik.upload(counts).row(2019).survey_count == 380
    assert "name no area" in news(granvik)
    granvik.use_example()
    assert len(granvik.upload(counts).records.years) == 1


def test_bad_files_lose_nothing(edited):
    stored = edited.stored
    with pytest.raises(InputError, match="empty"):
        edited.upload(("empty.csv", b""))
    with pytest.raises(InputError, match="At most"):
        edited.upload(*[SEEN] * (MOST_FILES + 1))
    assert edited.upload(STRANGE).intake.unmapped.upload.problem
    assert (edited.stored, edited.intake.queued) == (stored, None)
    assert edited.upload(SEEN).intake.unmapped is None


def test_a_file_with_nothing_recognised_can_be_mapped_by_hand():
    desk = Desk(STRANGE).correct(Correction(0, 0, "year")).correct(Correction(0, 1, "shot_total"))
    assert [year.shot_total for year in desk.records.years] == [7, 9]


def test_the_meanings_of_codes_add_up():
    desk = Desk((CODED.name, CODED.read_bytes()))
    for column, code, meaning in [(5, "1", "moose"), (1, "11", "bull"), (1, "11", "calf")]:
        desk.correct(Correction.of_code(0, column, code, meaning))
    assert "KategoriSkutt: 21, 32" in str(desk.intake.upload.problem)
    for code in ("21", "32"):
        desk.correct(Correction.of_code(0, 1, code, "calf"))
    assert sorted(area.records.years[0].shot_calf for area in desk.library.areas.values()) == [1, 2]


def test_a_corrected_column_moves_its_numbers_and_keeps_the_work_since(edited):
    edited.upload(SEEN).type(2020, licences="30").change(years=3)
    row = edited.correct(Correction(0, 2, "survey_count")).row(2020)
    assert (row.seen_calf, row.survey_count, row.shot_calf, row.licences) == (None, 50, 15, 30)
    assert edited.plan.years == 3


def test_removing_a_file_takes_out_what_it_brought_and_nothing_else():
    desk = Desk(SHOT, SEEN).pick("A").correct(Correction(1, 2, "survey_count"))
    desk.intake.remove_file("shot.csv")
    row = desk.read().row(2020)
    assert (row.survey_count, row.shot_calf, len(desk.library.areas)) == (50, None, 1)
    desk.intake.remove_file("seen.csv")
    assert (desk.read().library.areas, desk.plan) == ({}, desk.example)


def test_a_saved_plan_for_another_area_joins_the_library(granvik):
    desk = Desk()
    desk.use_example()
    assert (desk.open(granvik.plan).plan, len(desk.library.opened)) == (granvik.plan, 2)
    assert len(desk.open(granvik.plan).library.opened) == 2


def test_a_plan_that_was_just_saved_opens_without_a_question(granvik):
    granvik.adopt(DEFAULTS["herd"], date(2020, 5, 4))
    granvik.change(years=3)
    granvik.open(granvik.area.marked(granvik.priced(DEFAULTS["herd"])))
    assert (granvik.intake.clashing, len(granvik.area.adoptions)) == (None, 1)


def test_the_adopted_plans_own_file_takes_the_place_of_what_a_draft_knew_of_it(granvik):
    granvik.adopt(DEFAULTS["herd"], date(2020, 5, 4))
    (adopted,) = granvik.area.adoptions
    granvik.change(years=3)
    other = Desk().open(granvik.area.as_saved)
    assert [*map(is_known_whole, other.area.adoptions)] == [False]
    other.open(adopted).intake.settle_clash(keeps_both=False)
    assert other.area.adoptions == (adopted,)


@pytest.mark.parametrize("keeps_both", [False, True])
def test_a_saved_plan_asks_before_it_replaces_a_working_plan(granvik, keeps_both):
    last_year = granvik.plan
    granvik.upload(sheet(*seasons(years=[2020]))).type(2015, shot_calf="41").change(years=3)
    granvik.adopt(DEFAULTS["herd"], date(2021, 5, 4))
    ours = granvik.area
    assert (granvik.open(last_year).area, granvik.intake.clashing.file) == (ours, "plan.json")
    granvik.intake.settle_clash(keeps_both=keeps_both)
    if keeps_both:
        assert [area.plan for area in granvik.library.areas.values()] == [ours.plan, last_year]
    else:
        assert (granvik.plan.years, len(granvik.records.years)) == (5, 9)
        assert granvik.area.adoptions == ours.adoptions
        assert settle(granvik, takes_other=True).row(2015).shot_calf == 41


def test_an_exported_library_comes_in_whole_and_only_once():
    desk = Desk()
    desk.change(years=2)
    desk.upload(NEIGHBOURS).pick("3421").type(2015, effort="many")
    desk.adopt(DEFAULTS["herd"], date(2020, 5, 4))
    desk.add_up(["area:3421", "area:3007"], "Øst")
    other = Desk()
    for _ in range(2):
        other.intake.open_saved("areas.json", save_library(desk.library))
        assert (other.library, other.intake.clashing) == (desk.library, None)


def reported(areas):
    return {(a.area, a.name, row) for a in areas for row in a.years if row != YearRecord(row.year)}


@pytest.mark.slow
@pytest.mark.parametrize(
    "orders", swept([[(2, 1, 0)], [*permutations(range(3))]]), ids=["backwards", "all"]
)
def test_the_registers_files_give_the_same_records_in_any_order(shared_dir, orders):
    names = "Elg_Felt.xls", "Elg_Sett.xls", "more/Elg_Slaktevekt.xls"
    files = [(Path(name).name, (shared_dir / "data" / name).read_bytes()) for name in names]
    together, ends = reported(Upload(tuple(files)).read().reading.areas), {}
    for order in orders:
        desk = Desk()
        for position in order:
            desk.upload(files[position])
        areas = desk.library.areas.values()
        ends[frozenset((area.records, area.as_read, area.other_numbers) for area in areas)] = desk
    for desk in ends.values():
        assert reported(area.records for area in desk.library.areas.values()) == together
        assert not any(area.disagreements for area in desk.upload(*files).library.areas.values())
