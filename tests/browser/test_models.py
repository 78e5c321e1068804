"""Settings and results as the visitor moves sliders and goes from page to page."""

import pytest
from playwright.sync_api import expect

from moose_core import solve
from moose_ui.locale.wording import money
from moose_ui.widgets.navigation import PAGES

COUNT_CHARTS = """() => new MutationObserver(() => {
    const charts = [...document.querySelectorAll('.js-plotly-plot')];
    const shown = charts.filter(chart => chart.checkVisibility()).length;
    window.mostCharts = Math.max(window.mostCharts ?? 0, shown);
}).observe(document.body, {childList: true, subtree: true})"""


def bar_heights(visitor, trace):
    return visitor.page.locator(".js-plotly-plot").evaluate(f"chart => chart.data[{trace}].y")


def test_a_move_on_the_first_page_gives_the_right_number_and_bar(visit):
    visitor = visit()
    expect(visitor.answer).to_contain_text("132 million NOK")
    chart = visitor.page.locator(".js-plotly-plot").bounding_box()
    assert chart["y"] + chart["height"] <= 768
    slider = visitor.page.get_by_test_id("stSlider").filter(has_text="Recreation value")
    expect(slider).to_be_in_viewport(ratio=1)
    visitor.step("Meat price", 5)
    surplus = solve({"parameters": {"meat_price": 80}}).accounts.surplus
    expect(visitor.answer).to_contain_text(money(surplus))
    assert bar_heights(visitor, 3)[-1] == pytest.approx(surplus / 1e6, rel=1e-5)


def test_settings_carry_across_every_page_are_marked_and_reset(visit):
    visitor = visit("?exact=true").type("Meat price", "82.5").click("Type exact values")
    sentences = set()
    for about in reversed(PAGES.values()):
        sentences.add(visitor.go(about.title).answer.inner_text())
        expect(visitor.alerts).to_have_count(0)
    assert len(sentences) == len(PAGES)
    slider = visitor.go("Regimes").page.get_by_test_id("stSlider").first
    expect(slider).to_have_css("--moose-badge", '"changed"')
    expect(slider).to_contain_text("82.5")
    visitor.click("Reset all settings")
    expect(visitor.answer).to_contain_text("132 million NOK")
    assert visitor.page.url == f"{visitor.url}/"


def test_a_folded_group_stays_open_while_its_slider_moves(visit):
    visitor = visit().click("More settings").click("Biology").step("Highest fertility", 1)
    visitor.step("Highest fertility", 1)
    surplus = solve({"parameters": {"max_fertility": 1.25}}).accounts.surplus
    expect(visitor.answer).to_contain_text(money(surplus))


def test_rapid_changes_end_on_the_last_value(visit):
    visitor = visit()
    for key in ["ArrowRight"] * 12 + ["ArrowLeft"] * 4:
        visitor.slider("Meat price").press(key)
        visitor.page.wait_for_timeout(230)
    surplus = solve({"parameters": {"meat_price": 83}}).accounts.surplus
    expect(visitor.settle().answer).to_contain_text(money(surplus))
    expect(visitor.page).to_have_url(f"{visitor.url}/?meat_price=83")


def test_the_old_chart_does_not_linger_when_a_note_goes(visit):
    visitor = visit("migration?damage_cost_2=3100")
    notes = visitor.page.locator(".moose-notes")
    expect(notes).to_be_visible()
    expect(visitor.page.locator(".js-plotly-plot")).to_be_visible()
    visitor.page.evaluate(COUNT_CHARTS)
    visitor.step("Browsing cost in area 2", -1)
    expect(notes).to_have_count(0)
    assert visitor.page.evaluate("window.mostCharts") == 1
