"""What the browser adds to the library: it keeps it, and sends what is still being typed."""

from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect

from moose_core.planning import opening_plan, save_plan
from moose_core.records import read_records
from moose_ui.area.library.library_file import open_saved_work, save_library
from moose_ui.link import DEFAULTS
from tests.browser.area_moves import enter, field, go_to, saved, show, written
from tests.ui.area.sheets import CASES, NEIGHBOURS, Desk, seasons, sheet

GRANVIK = sheet(*seasons())
FOLLOW_UP = "Follow-up, and adding a season"


def press(visitor, name):
    visitor.page.get_by_role("button", name=name).filter(visible=True).first.click()
    return visitor.settle()


def says(visitor, text):
    expect(visitor.page.get_by_text(text).first).to_be_visible()


def plan_file(folder):
    return written(folder, "plan.json", save_plan(opening_plan(read_records([GRANVIK]).areas[0])))


def exported(visitor, folder):
    return open_saved_work(visitor.download("Export all", folder).read_bytes())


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


@pytest.mark.both_browsers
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
def test_fifty_areas_and_a_deletion_outlast_a_reload(visit, tmp_path):
    desk = Desk(sheet(*(row for n in range(10, 60) for row in seasons(f"9{n},Vald {n}"))))
    desk.pick("910").adopt(DEFAULTS["herd"], date(2020, 5, 4))
    for key in desk.library.areas:
        desk.choose(key)
    visitor = visit("area?view=library")
    visitor.upload(written(tmp_path, "areas.json", save_library(desk.library)))
    count = "Areas in this browser: 50. With an adopted plan: 1."
    expect(visitor.reload().answer).to_have_text(count)
    assert exported(visitor, tmp_path) == desk.library
    press(press(visitor, "Delete"), "Yes, delete")
    expect(visitor.reload().answer).to_contain_text("Areas in this browser: 49.")
    assert exported(press(visitor, "Undo"), tmp_path).areas == desk.library.areas


def test_a_very_long_name_leaves_the_page_as_wide_as_the_window(visit, tmp_path):
    plan = opening_plan(replace(read_records([GRANVIK]).areas[0], name="x" * 5000))
    visitor = visit("area").upload(written(tmp_path, "plan.json", save_plan(plan)))
    main = visitor.page.get_by_test_id("stMain")
    for step in ("1 Records", "4 Plan", "5 Document"):
        go_to(visitor, step)
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth")
    assert len(visitor.page.get_by_role("heading", level=1).inner_text()) < 220


def test_a_choice_that_waits_outlasts_a_reload(granvik, tmp_path):
    granvik.upload(written(tmp_path, *sheet("901,Granvik,2019,62,28,32,,,,,", name="new.csv")))
    press(go_to(granvik.reload(), "4 Plan"), "Compare them")
    assert saved(granvik, tmp_path).start.years[-1].shot_total == 100
    press(granvik, "Change to:")
    assert saved(granvik, tmp_path).start.years[-1].shot_total == 122


def test_a_sum_of_areas_outlasts_a_reload(visit, tmp_path):
    visitor = visit("area").upload(written(tmp_path, *NEIGHBOURS)).click("Add up areas")
    for name in ("Trysil", "Ringerike"):
        visitor.page.get_by_role("combobox", name="Areas to add up").fill(name)
        with visitor.expecting_run():
            visitor.page.get_by_role("option", name=name).click()
    visitor.page.keyboard.press("Escape")
    plan = saved(press(visitor.click("Add up"), "Use forest and bog"), tmp_path)
    assert plan.size_km2 == 3770 and saved(visitor.reload(), tmp_path) == plan


def test_the_first_year_and_a_closed_border_outlast_a_reload(visit, tmp_path):
    visitor = visit("area").upload(CASES / "reporting_begins_late.csv").click("The estimate")
    visitor.click("The area is closed").pick("First year to use", "2016")
    plan = saved(visitor.reload(), tmp_path)
    assert (plan.first_fitted_year, plan.closed) == (2016, True)
