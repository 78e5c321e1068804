"""Moving a slider on each model page gives the right new number."""

import sys

import pytest
from playwright.sync_api import expect

from moose_core import optimal_path, solve
from moose_core.herd import norway
from moose_core.herd.parameters import by_stage
from moose_ui.locale.wording import animals, money
from moose_ui.widgets.navigation import PAGES
from tests.browser.harness import MOOSE, Server
from tests.sweep import swept

STREAMLIT_RUN = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port", "{port}"]
COUNT_CHARTS = """() => new MutationObserver(() => {
    const charts = [...document.querySelectorAll('.js-plotly-plot')];
    const shown = charts.filter(chart => chart.checkVisibility()).length;
    window.mostCharts = Math.max(window.mostCharts ?? 0, shown);
}).observe(document.body, {childList: true, subtree: true})"""


def bar_heights(visitor, trace):
    return visitor.page.locator(".js-plotly-plot").evaluate(f"chart => chart.data[{trace}].y")


def test_regimes(visit):
    visitor = visit()
    expect(visitor.answer).to_contain_text("132 million NOK")
    chart = visitor.page.locator(".js-plotly-plot").bounding_box()
    assert chart["y"] + chart["height"] <= 768
    visitor.step("Meat price", 5)
    surplus = solve({"parameters": {"meat_price": 80}}).accounts.surplus
    expect(visitor.answer).to_contain_text(money(surplus))
    assert bar_heights(visitor, 3)[-1] == pytest.approx(surplus / 1e6, rel=1e-5)


def test_recreation_gets_a_bar_once_it_has_a_value(visit):
    visitor = visit()
    legend = visitor.page.locator(".js-plotly-plot .legend")
    expect(legend).to_contain_text("Surplus")
    expect(legend).not_to_contain_text("Recreation")
    slider = visitor.page.get_by_test_id("stSlider").filter(has_text="Recreation value")
    expect(slider).to_be_in_viewport(ratio=1)
    visitor.step("Recreation value", 20)
    expect(visitor.answer).to_contain_text("303 million NOK")
    expect(legend).to_contain_text("Recreation")
    hunting, recreation, browsing, traffic, surplus = (
        bar_heights(visitor, n)[-1] for n in range(5)
    )
    assert max(browsing, traffic) < 0
    assert hunting + recreation + browsing + traffic == pytest.approx(surplus, rel=1e-4)


def test_equilibrium(visit):
    visitor = visit("equilibrium")
    expect(visitor.answer).to_contain_text("65,600 cows")
    expect(visitor.page.locator(".moose-caption")).to_contain_text("14,300 cows")
    visitor.step("Cows: share shot", 1)
    state = solve(
        {"parameters": by_stage("fixed_rate", norway.HARVEST_RATES._replace(female=0.13))}
    )
    expect(visitor.answer).to_contain_text(f"{animals(state.stock.female)} cows")
    visitor.pick("Start from the rates of", "All costs (OM)")
    expect(visitor.answer).to_contain_text("That is the best policy")
    visitor.slider("Cows: share shot").press("End")
    expect(visitor.answer).to_contain_text("wipes out the herd")


def test_path(visit):
    visitor = visit("path").step("Discount rate", 10)
    value = optimal_path({"parameters": {"discount_rate": 0.05}}).present_value()
    expect(visitor.answer).to_contain_text(f"worth {money(value)}")


def test_trophy(visit):
    visitor = visit("trophy").step("Highest trophy price", 10)
    expect(visitor.answer).to_contain_text("Keep 4,160 bulls")  # the trophy paper's Table A3
    expect(visitor.answer).to_contain_text("27,000 NOK each")
    visitor.click("Show the path to this herd")
    expect(visitor.answer).to_contain_text("its steady 8,180")


def test_migration(visit):
    visitor = visit("migration?regime=winter").step("Winter licence price", 6)
    expect(visitor.answer).to_contain_text("makes 984,000 NOK")  # the migration paper's Table 3
    visitor.pick("How the areas are managed", "Joint, autumn hunt").step("Migration rate", 20)
    expect(visitor.answer).to_contain_text("561,000 NOK in all")  # and its Table 1
    expect(visitor.page.locator(".moose-caption")).to_contain_text("11%")


def test_settings_carry_across_pages_are_marked_and_reset(visit):
    visitor = (
        visit().click("Type exact values").type("Meat price", "82.5").click("Type exact values")
    )
    visitor.go("Path").go("Migration").go("Regimes")
    expect(visitor.page.get_by_test_id("stSlider").first).to_have_css("--moose-badge", '"changed"')
    expect(visitor.page.get_by_test_id("stSlider").first).to_contain_text("82.5")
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


def test_a_policy_map_is_drawn(visit):
    visitor = visit("sensitivity?view=map&regime=LOF")
    expect(visitor.page.locator(".legend")).to_contain_text("Yearlings and bulls")


@pytest.mark.parametrize(
    ("command", "route"), swept([(STREAMLIT_RUN, "path"), *((MOOSE, route) for route in PAGES)])
)
def test_each_page_opens_as_a_new_servers_first_request(visit, spare_port, command, route):
    with Server(command, spare_port) as fresh:
        visitor = visit(f"{route}?herd.meat_price=90", url=fresh.url)
        expect(visitor.menu_link("Models and evidence")).to_be_visible()
        expect(visitor.answer).to_be_visible()
        expect(visitor.page.get_by_test_id("stAlert")).to_have_count(0)
        assert visitor.page.title().startswith(PAGES[route].title)
        assert "meat_price=90" in visitor.page.url
        assert "Traceback" not in fresh.log
