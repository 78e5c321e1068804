"""The library as a manager uses it over two seasons."""

import re
import zipfile
from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect

from moose_core.planning import adopt as adopted
from moose_core.planning import open_plan, opening_plan, save_plan
from moose_core.records import read_records
from moose_ui.area.library.library_file import open_saved_work, save_library
from moose_ui.link import DEFAULTS
from tests.browser.area_moves import adopt, enter, field, go_to, saved, show, table, written
from tests.ui.area.sheets import Desk, seasons, sheet

GRANVIK = sheet(*seasons())
FOLLOW_UP = "Follow-up, and adding a season"
STAGES = "Calves", "Yearlings", "Cows", "Bulls"


def press(visitor, name):
    visitor.page.get_by_role("button", name=name).filter(visible=True).first.click()
    return visitor.settle()


def says(visitor, text):
    expect(visitor.page.get_by_text(text).first).to_be_visible()


def plan_file(folder, *, is_adopted=False):
    plan = opening_plan(read_records([GRANVIK]).areas[0])
    return written(folder, "plan.json", save_plan(adopted(plan) if is_adopted else plan))


def exported(visitor, folder):
    return open_saved_work(visitor.download("Export all", folder).read_bytes())


def type_quota(visitor, year, quota):
    for stage, count in zip(STAGES, quota, strict=True):
        enter(visitor, f"{stage} to shoot in {year}", str(count))
    return visitor


def fill_form(visitor, **counts):
    for stage, count in counts.items():
        enter(visitor, f"{stage.capitalize()} shot", str(count))
    return visitor


@pytest.fixture
def granvik(visit, tmp_path):
    return visit("area").upload(written(tmp_path, *GRANVIK))


@pytest.mark.both_browsers
def test_the_example_and_a_saved_plan_for_another_area_are_both_kept(visit, tmp_path):
    visitor = visit("area").click("Try the simulated example").upload(plan_file(tmp_path))
    expect(visitor.page.get_by_role("heading", name="Quota plan: Granvik")).to_be_visible()
    press(visitor.go("Regimes").reload().go("Your area"), "Your areas (2)")
    says(visitor, "Granvik (901)")
    says(visitor, "Simulated example area")
    expect(visitor.alerts).to_have_count(0)


def test_a_season_is_held_against_the_adopted_quota_whatever_was_downloaded(granvik, tmp_path):
    visitor = adopt(type_quota(go_to(granvik, "4 Plan"), 2020, (40, 0, 25, 30)))
    file = visitor.download("Save the plan", tmp_path)
    assert "draft" not in file.name and open_plan(file.read_bytes()).adopted.day == date.today()

    enter(visitor, "Calves to shoot in 2020", "64")
    file = go_to(visitor, "5 Document").download("Document (HTML)", tmp_path)
    assert file.name.endswith("-draft.html") and "Draft: proposal" in file.read_text("utf-8")
    fill_form(show(go_to(visitor, "4 Plan"), FOLLOW_UP), calves=40, cows=25, bulls=30)
    visitor.click("Add the season and revise the plan")
    assert [row[-1] for row in table(visitor, "Planned against shot")] == ["95", "95"]
    revised = table(visitor, "Revised quotas")

    go_to(visitor, "5 Document")
    before = saved(visitor, tmp_path)
    with zipfile.ZipFile(visitor.download("Document (Word)", tmp_path)) as word:
        assert "Draft: revised proposal" in word.read("word/document.xml").decode()
    assert visitor.download("Workbook (Excel)", tmp_path).name.endswith("-draft.xlsx")
    assert saved(visitor, tmp_path) == before
    assert table(show(go_to(visitor, "4 Plan"), FOLLOW_UP), "Revised quotas") == revised


def test_a_file_that_lacks_the_area_loses_neither_plan_nor_typed_season(visit, tmp_path):
    visitor = show(visit("area").upload(plan_file(tmp_path, is_adopted=True)), FOLLOW_UP)
    fill_form(visitor, calves=40, cows=25, bulls=30).click("Add the season and revise the plan")
    plan = saved(visitor, tmp_path)
    go_to(visitor, "1 Records").upload(written(tmp_path, *sheet(*seasons("902,Furuvik"))))
    expect(visitor.alerts).to_contain_text("nothing on Granvik")
    assert (saved(visitor, tmp_path), plan.start.years[-1].year) == (plan, 2020)


def test_next_years_files_of_the_same_names_add_their_year(visit, tmp_path):
    def export(years):
        felt = "".join(f"{year};3421;Trysil;40;28;32\n" for year in years)
        sett = "".join(f"{year};3421;Trysil;120;210;105;1000\n" for year in years)
        start = "Jaktår;Kommunenr;Kommune"
        return (
            written(tmp_path, "Elg_Felt.csv", f"{start};Kalver felt;Kyr felt;Okser felt\n{felt}"),
            written(
                tmp_path,
                "Elg_Sett.csv",
                f"{start};Kalver sett;Kyr sett;Okser sett;Jegerdager\n{sett}",
            ),
        )

    visitor = visit("area").upload(*export(range(1996, 2020))).reload().upload(*export([2020]))
    expect(visitor.alerts).to_have_text("The files added to Trysil (3421): 2020.")
    years = saved(visitor, tmp_path).start.years
    assert [(row.year, row.effort) for row in years] == [(year, 1000) for year in range(1996, 2021)]


def test_a_typed_season_and_the_registers_are_both_shown_until_one_is_chosen(granvik, tmp_path):
    visitor = fill_form(show(go_to(granvik, "4 Plan"), FOLLOW_UP), calves=100, cows=60, bulls=80)
    go_to(visitor.click("Add the season and revise the plan"), "1 Records")
    visitor.upload(written(tmp_path, *sheet("901,Granvik,2020,122,60,80,,,,,")))
    says(visitor, "Keep: All moose shot 240")
    press(go_to(visitor.reload(), "4 Plan"), "Compare them")
    assert saved(visitor, tmp_path).start.years[-1].shot_total == 240
    press(visitor, "Change to: All moose shot 262")
    assert saved(visitor, tmp_path).start.years[-1].shot_total == 262
    says(press(visitor, "Undo"), "Keep: All moose shot 240")


def test_typed_quotas_stay_with_their_years(granvik, tmp_path):
    visitor = enter(go_to(granvik, "4 Plan"), "Calves to shoot in 2020", "33")
    enter(visitor, "Calves to shoot in 2021", "44")
    go_to(visitor, "1 Records").upload(written(tmp_path, *sheet(*seasons(years=[2020]))))
    expect(field(go_to(visitor, "4 Plan"), "Calves to shoot in 2021")).to_have_value("44")
    says(visitor, "your own quotas up to 2021")


def test_a_new_plan_is_asked_for_and_leaves_the_adopted_one(granvik, tmp_path):
    visitor = show(adopt(go_to(granvik, "4 Plan")), FOLLOW_UP)
    then = saved(visitor, tmp_path)
    fill_form(visitor, calves=40, cows=25, bulls=30).click("Add the season and revise the plan")
    says(visitor.click("Start a new plan from today"), "Stop following the adopted plan")
    assert saved(visitor, tmp_path).adopted
    assert saved(visitor.click("Yes, start anew"), tmp_path).adopted is None
    press(press(visitor, "Your areas (1)"), "Adopted plans (1)")
    assert saved(visitor, tmp_path) == then
    assert table(show(press(visitor, "Work from this plan"), FOLLOW_UP), "Planned against shot")


@pytest.mark.both_browsers(always=True)
def test_a_half_filled_season_form_outlives_a_reload(granvik):
    visitor = fill_form(show(go_to(granvik, "4 Plan"), FOLLOW_UP), calves=40, cows="25 or 26")
    field(visitor, "Bulls shot").fill("30")  # with the cursor still in it
    expect(field(visitor.reload(), "Calves shot")).to_have_value("40")
    expect(field(visitor, "Cows shot")).to_have_value("25 or 26")
    expect(field(visitor, "Bulls shot")).to_have_value("30")
    expect(visitor.alerts).to_contain_text("“Cows shot” in 2020 must be a number")


def test_a_number_that_is_still_in_its_field_counts_for_the_button_pressed(granvik, tmp_path):
    def tap(label, text, button):
        """The field is left and the button pressed in one action, as by a finger."""
        field(granvik, label).fill(text)
        with granvik.expecting_run():
            granvik.page.get_by_role("button", name=button).evaluate(
                "button => (document.activeElement.blur(), button.click())"
            )

    go_to(granvik, "4 Plan")
    tap("Calves to shoot in 2020", "33", "Adopt this plan")
    assert saved(granvik, tmp_path).adopted.seasons[0].quota.calf == 33
    fill_form(show(granvik, FOLLOW_UP), calves=33, cows=25, bulls=3)
    tap("Bulls shot", "30", "Add the season")
    assert saved(granvik, tmp_path).start.years[-1].shot_total == 88


@pytest.mark.both_browsers
def test_fifty_areas_are_imported_switched_renamed_deleted_and_exported(visit, tmp_path):
    desk = Desk(sheet(*(row for n in range(10, 60) for row in seasons(f"9{n},Vald {n}"))))
    desk.pick("910").adopt(DEFAULTS["herd"], date(2020, 5, 4))
    for key in desk.library.areas:
        desk.choose(key)
    visitor = press(visit("area"), "Your areas")
    visitor.upload(written(tmp_path, "areas.json", save_library(desk.library)))
    expect(visitor.reload().answer).to_have_text(
        "Areas in this browser: 50. With an adopted plan: 1."
    )
    assert exported(visitor, tmp_path) == desk.library

    press(visitor, "Rename").type("Name of the area", "A *valley*")
    press(visitor, re.compile("^Open$"))
    expect(visitor.page.get_by_role("heading", name="Quota plan: A *valley*")).to_be_visible()
    says(visitor, "Adopted on 4 May 2020.")
    press(press(visitor, "Your areas (50)"), "Delete")
    says(visitor, re.compile(r"Delete A \*valley\* \(910\).*Adopted plans that go with it: 1"))
    expect(press(visitor, "Yes, delete").reload().answer).to_contain_text("49")
    press(press(visitor, "Undo"), "Undo")
    assert exported(visitor, tmp_path).areas == desk.library.areas


def test_a_very_long_name_leaves_the_page_as_wide_as_the_window(visit, tmp_path):
    plan = opening_plan(replace(read_records([GRANVIK]).areas[0], name="x" * 5000))
    visitor = visit("area").upload(written(tmp_path, "plan.json", save_plan(plan)))
    main = visitor.page.get_by_test_id("stMain")
    for step in ("1 Records", "4 Plan", "5 Document"):
        go_to(visitor, step)
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth")
    assert len(visitor.page.get_by_role("heading", level=1).inner_text()) < 220
