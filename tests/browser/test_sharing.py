"""Links, files, comparisons and lessons."""

import openpyxl
from playwright.sync_api import expect

from moose_core import __version__, solve
from moose_ui.locale.wording import money

AWKWARD = "=1+1 <b>x</b> [a](b) :smile: www.example.org"


def test_back_and_forward_move_between_pages_with_their_settings(visit):
    visitor = visit().step("Meat price", 1).step("Meat price", 1)
    sentence = visitor.answer.inner_text()
    visitor.go("Path").page.go_back()
    expect(visitor.answer).to_have_text(sentence)
    visitor.settle().page.go_forward()
    expect(visitor.page.locator("h1")).to_contain_text("How do we get")
    expect(visitor.settle().page).to_have_url(f"{visitor.url}/path?meat_price=77")


def test_a_lessons_chart_returns_to_the_step_after_playing(visit):
    visitor = visit("lessons")
    reading = visitor.page.locator(".slider-group > .slider-label")
    visitor.page.get_by_text("Play", exact=True).click(force=True)
    expect(reading).to_contain_text("4,750")
    expect(
        visitor.click("Show the answer").page.locator(".slider-group > .slider-label")
    ).to_contain_text("1,900")


def test_a_bad_value_in_a_link_is_named_as_text(visit):
    visitor = visit("?meat_price=90&discount_rate=![x](//127.0.0.1:9/x)+www.example.org")
    alert = visitor.page.get_by_test_id("stAlert")
    expect(alert).to_contain_text("discount_rate must be a number")
    expect(alert.locator("a, img")).to_have_count(0)
    surplus = solve({"parameters": {"meat_price": 90}}).accounts.surplus
    expect(visitor.answer).to_contain_text(money(surplus))


def test_a_comparisons_exports_open_and_keep_names_as_text(visit, tmp_path):
    visitor = visit("compare?view=table").type("Name for the settings in the sidebar", "All")
    visitor.pick("What the manager counts", "Meat only (LO)")
    visitor.type("Name for the settings in the sidebar", AWKWARD).pick("Baseline", AWKWARD)
    sentence = f"“All” does best: 74.2 million NOK a year more than “{AWKWARD}”"
    expect(visitor.answer).to_contain_text(sentence)

    table = visitor.download("Download as CSV", tmp_path).read_text("utf-8-sig")
    assert "Road users" in table and __version__ in table
    book = openpyxl.load_workbook(visitor.download("Workbook", tmp_path))
    assert (book["Results"]["E1"].value, book["Results"]["E1"].data_type) == (AWKWARD, "s")
    visitor.page.goto(visitor.download("Report", tmp_path).as_uri())
    expect(visitor.page.locator(".js-plotly-plot .barlayer")).to_have_count(4)
    expect(visitor.page.locator("main")).to_contain_text(sentence)
    expect(visitor.page.locator("main b, main a")).to_have_count(0)
