from pathlib import Path

from playwright.sync_api import expect

from tests.browser.area_moves import field, go_to, saved, show, written
from tests.ui.area.sheets import FLOWN, NEIGHBOURS

RUNNING = Path(__file__).parents[1] / "cases" / "season_still_running.csv"


def add_up(visitor, *names):
    visitor.click("Add up areas")
    for name in names:
        visitor.page.get_by_role("combobox", name="Areas to add up").fill(name)
        with visitor.expecting_run():
            visitor.page.get_by_role("option", name=name).click()
    visitor.page.keyboard.press("Escape")
    return visitor


def test_municipalities_are_added_up_sized_kept_and_removed(visit, tmp_path):
    visitor = visit("area?view=records").upload(written(tmp_path, *NEIGHBOURS))
    add_up(visitor, "Trysil", "Ringerike").type("Name of the sum", "*Øst*").click("Add up")
    expect(visitor.page.get_by_role("heading", name="Records: *Øst*")).to_be_visible()
    expect(visitor.page.get_by_text("Moose shot: 200 in 2019.")).to_be_visible()
    expect(field(visitor, "Size of the area, km²")).to_have_value("")
    visitor.page.get_by_role("button", name="Use forest and bog").first.click()
    label = visitor.page.get_by_test_id("stSidebar").get_by_text("only approximates")
    expect(label).to_be_visible()
    plan = saved(visitor.settle(), tmp_path)
    assert (plan.size_km2, plan.start.years[0].shot_calf) == (3770, 80)

    assert saved(visitor.reload(), tmp_path) == plan
    visitor.click("Your areas (1)").click("Delete").click("Yes, delete")
    expect(go_to(visitor, "1 Records").answer).to_contain_text("The files hold 3 areas")
    visitor.click("Add up areas").click("Add up")
    expect(visitor.page.get_by_role("alert")).to_contain_text("at least two areas")
    visitor.click("All 3 areas").click("Add up")
    expect(visitor.page.get_by_text("Moose shot: 300 in 2019.")).to_be_visible()


def test_the_history_is_on_the_first_screen_and_the_questions_are_answered(visit, tmp_path):
    visitor = visit("area?view=records").upload(RUNNING)
    expect(visitor.page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.95)
    visitor.click("No, more will come")
    assert saved(visitor, tmp_path).start.years[-1].incomplete
    last = saved(visitor.click("Mark it as over and whole"), tmp_path).start.years[-1]
    assert (last.incomplete, last.finished) == (False, True)

    visitor = visit("area?view=records").upload(written(tmp_path, *FLOWN)).click("Move it to 2019")
    show(visitor, "Winter counts")
    expect(visitor.page.get_by_text("after the hunt: 380 in 2019.")).to_be_visible()
    expect(visitor.page.get_by_text("stands alone")).to_have_count(0)
