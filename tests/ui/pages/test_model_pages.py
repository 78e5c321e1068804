"""A move on each model page gives the right new number, and its files hold that result."""

import json
import re
from html import unescape

import pytest

from moose_core import optimal_path, solve
from moose_core.herd import norway
from moose_core.herd.parameters import by_stage
from moose_ui.locale.wording import animals, money
from tests.ui.driver import (
    alerts,
    answer_of,
    caption_of,
    figures_of,
    labelled,
    opened,
    result_of,
    text_of,
)
from tests.ui.pages.moves import click, download, enter, give, pick, step, switch

AWKWARD = "=1+1 <b>x</b> [a](b) :smile: www.example.org"


def test_recreation_gets_a_bar_once_it_has_a_value():
    def last_bars(app):
        return {trace["name"]: trace["y"][-1] for trace in figures_of(app)[0]["data"]}

    app = opened("regimes")
    assert len(last_bars(app)) == 4
    assert "303 million NOK" in answer_of(step(app, "Recreation value", 20))
    hunting, recreation, browsing, traffic, surplus = last_bars(app).values()
    assert "Recreation" in last_bars(app) and max(browsing, traffic) < 0
    assert hunting + recreation + browsing + traffic == pytest.approx(surplus, rel=1e-4)


def test_one_click_keeps_the_bulls_and_the_sidebar_follows():
    app = opened("regimes")
    assert "94% of the bulls" in text_of(app)
    assert "112 million NOK" in answer_of(click(app, "Keep at most 2 cows per bull"))
    assert "89.4 million NOK" in answer_of(switch(app, "Keep a smallest winter herd"))
    step(app, "Highest sex ratio", 5)
    assert app.query_params == {"max_cows_per_bull": "2.5", "min_winter_herd": "120000"}
    switch(switch(app, "Limit the cows per bull"), "Keep a smallest winter herd")
    assert "132 million NOK" in answer_of(app)


def test_equilibrium():
    app = opened("equilibrium")
    assert "65,600 cows" in answer_of(app) and "14,300 cows" in caption_of(app)
    rates = by_stage("fixed_rate", norway.HARVEST_RATES._replace(female=0.13))
    cows = animals(solve({"parameters": rates}).stock.female)
    assert f"{cows} cows" in answer_of(step(app, "Cows: share shot", 1))
    assert "That is the best policy" in answer_of(pick(app, "Start from the rates of", "OM"))
    slider = labelled(app.select_slider, "Cows: share shot")
    assert "wipes out the herd" in answer_of(slider.set_value(slider.options[-1]).run())


def test_path():
    value = optimal_path({"parameters": {"discount_rate": 0.05}}).present_value()
    assert f"worth {money(value)}" in answer_of(step(opened("path"), "Discount rate", 10))


def test_trophy():
    app = step(opened("trophy"), "Highest trophy price", 10)
    assert "Keep 4,160 bulls" in answer_of(app)  # the trophy paper's Table A3
    assert "27,000 NOK each" in answer_of(app)
    assert "its steady 8,180" in answer_of(click(app, "Show the path to this herd"))


def test_migration():
    app = step(opened("migration", regime="winter"), "Winter licence price", 6)
    assert "makes 984,000 NOK" in answer_of(app)  # the migration paper's Table 3
    step(pick(app, "How the areas are managed", "autumn"), "Migration rate", 20)
    assert "561,000 NOK in all" in answer_of(app) and "11%" in caption_of(app)  # and its Table 1


@pytest.mark.slow
def test_a_policy_map_names_the_best_hunts():
    (figure,) = figures_of(opened("sensitivity", view="map", regime="LOF"))
    assert "Yearlings and bulls" in [trace.get("name") for trace in figure["data"]]


def test_a_published_row_opens_as_a_scenario():
    app = opened("evidence")
    tables = labelled(app.selectbox, "Published table")
    tables.select_index(tables.options.index("Trophy paper, Table A3: keener buyers")).run()
    *_, last = (button for button in app.button if button.label == "Open as a scenario")
    assert "Keep 4,160 bulls" in answer_of(last.click().run())


def test_a_scenario_is_saved_and_reopened():
    app = opened("migration", unfold={"files"}, migration_rate="0.4")
    file = download(enter(app, "Scenario name", AWKWARD), "Scenario (JSON)")
    assert json.loads(file.content)["name"] == AWKWARD
    other = opened("regimes", unfold={"files"}, meat_price="90")
    assert "not valid JSON" in alerts(give(other, "Open a scenario", ("bad.json", b"{")))[0]
    assert answer_of(give(other, "Open a scenario", file)) == answer_of(app)
    assert other.query_params["herd.meat_price"] == "90"


@pytest.mark.parametrize(
    ("route", "query", "label"),
    [
        ("regimes", {"trophy_market": "true"}, "Traffic cost"),
        ("equilibrium", {"rate_male": "0.3"}, "Cows: share shot"),
        ("path", {}, "Cows: starting herd"),
        ("sensitivity", {"view": "tornado"}, "Traffic cost"),
    ],
)
def test_a_pages_report_holds_its_own_result(route, query, label):
    app = step(opened(route, unfold={"files"}, **query), label, 4)
    report = download(app, "Report (HTML)").content.decode().partition("<main>")[2]
    firsts = [re.search(f"<{tag}>(.*?)</{tag}>", report, re.S)[1] for tag in ("p", "figcaption")]
    assert [*map(unescape, firsts)] == [answer_of(app), caption_of(app)]


def test_three_scenarios_are_compared_and_removing_one_keeps_the_baseline():
    app = opened("compare", unfold={"compared"})
    for name, regime in (("All", "OM"), (AWKWARD, "LO"), ("Forest", "LOF")):
        pick(app, "What the manager counts", regime)
        labelled(app.text_input, "Name for the settings").set_value(name)
        click(app, "Add to comparison")
    sentence = f"“All” does best: 74.2 million NOK a year more than “{AWKWARD}”"
    assert sentence in answer_of(pick(app, "Baseline", "3"))
    assert sentence in answer_of(opened("compare", **app.query_params))
    assert sentence in answer_of(app.button(key="remove:0").click().run())
    assert len(app.query_params["compare"]) == 3


def test_a_comparison_starts_with_the_regimes():
    app = click(opened("compare"), "Start with the regimes")
    assert "more than “Meat only (LO)”" in answer_of(pick(app, "Baseline", "2"))


def test_a_lesson_is_walked_to_the_next():
    app = opened("lessons")
    for figure in ("57.9 million", "108 million", "132 million", "down from 126,000"):
        assert "moose-revealed" not in str(result_of(app)["parts"])
        assert figure in text_of(click(app, "Show the answer"))
        click(app, "Next lesson" if "down" in figure else "Next step")
    assert ">The cow-calf rule</h1>" in result_of(app)["parts"]["answer"]
