from pathlib import Path

from playwright.sync_api import expect

from tests.browser.area_moves import go_to, saved, show

CASES = Path(__file__).parents[1] / "cases"


def planned(visit, name):
    return go_to(visit("area").upload(CASES / name), "4 Plan")


def test_a_break_is_named_and_the_first_year_and_closed_border_are_kept(visit, tmp_path):
    visitor = planned(visit, "reporting_begins_late.csv")
    expect(visitor.page.get_by_text("The years before that are left out")).to_be_visible()
    open_answer = visitor.answer.inner_text()
    visitor.click("The estimate").click("The area is closed")
    expect(visitor.answer).not_to_have_text(open_answer)
    go_to(visitor.pick("First year to use", "2016"), "2 Herd")
    expect(visitor.answer).to_contain_text("The records for 2016–2024")
    show(visitor, "Back-test")
    expect(visitor.page.get_by_text("It does not show that the herd's size")).to_be_visible()
    plan = saved(visitor.reload(), tmp_path)
    assert (plan.first_fitted_year, plan.closed) == (2016, True)


def test_a_count_that_disagrees_gives_no_quota_and_shows_why(visit):
    visitor = planned(visit, "count_far_below.csv")
    expect(visitor.answer).to_contain_text("No quota is given. The count and the records disagree")
    visitor.click("See the estimate")
    expect(visitor.answer).to_contain_text("does not pass its checks")
    expect(visitor.page.locator(".js-plotly-plot")).to_contain_text("Winter count")


def test_the_plan_asks_whether_a_short_season_is_over(visit):
    visitor = planned(visit, "season_still_running.csv")
    doubt = visitor.page.get_by_text("is not taken as whole")
    expect(doubt).to_be_visible()
    visitor.click("Yes, it is over")
    expect(doubt).to_have_count(0)


def test_moving_the_crowding_stops_it_following_the_calves(visit, tmp_path):
    visitor = visit("area?view=fit").click("About the area")
    assert saved(visitor, tmp_path).start.infers_crowding
    visitor.step("Crowding today", -3).settle()
    assert saved(visitor, tmp_path).start.crowding_from_calves is False
    assert saved(visitor.click("Work out crowding from the calves"), tmp_path).start.infers_crowding
