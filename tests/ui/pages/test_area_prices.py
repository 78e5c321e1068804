"""A new plan has the prices of 2024, unless the link or the visitor has set others."""

import pytest

from moose_core.scenario import Scenario
from moose_ui.widgets import result_component
from tests.ui.area.sheets import seasons, sheet
from tests.ui.driver import labelled, new_workspace, opened
from tests.ui.pages.moves import (
    click,
    enter,
    go,
    pick,
    plan_in,
    reopened,
    saved,
    saved_file,
    slide,
    upload,
)

PAPERS, OF_2024 = Scenario.parse({}), Scenario.parse({"preset": "norway-2024"})


def with_prices(**query):
    return opened("area", unfold={"area:scenario"}, view="plan", **query)


def test_a_new_plan_has_the_prices_of_2024_and_leaves_the_other_pages_theirs():
    app = with_prices()
    assert labelled(app.selectbox, "Price level").value == "norway-2024"
    assert saved(app).scenario == OF_2024
    assert saved(upload(app, sheet(*seasons()))).scenario == OF_2024
    assert app.session_state["session"].link.scenarios["herd"] == PAPERS


@pytest.mark.parametrize(
    ("query", "scenario"),
    [
        # The first two equal the defaults, and so leave the address at once.
        ({"preset": "norway"}, PAPERS),
        ({"meat_price": "75"}, PAPERS),
        ({"meat_price": "90"}, PAPERS.changed(meat_price=90)),
        ({"preset": "norway-2024", "meat_price": "75"}, OF_2024.changed(meat_price=75)),
        ({"regime": "LOF"}, OF_2024.under("LOF")),
    ],
)
def test_a_links_own_prices_win(monkeypatch, query, scenario):
    # As with a browser, the address is left alone until the page has been drawn once.
    monkeypatch.setattr(result_component, "has_browser", lambda: True)
    app = with_prices(**query)
    assert labelled(app.selectbox, "Price level").value == scenario.preset
    assert saved(app).scenario == scenario
    assert saved(upload(app, sheet(*seasons()))).scenario == scenario
    assert saved(reopened(saved_file(app))).scenario == scenario


def test_a_price_set_on_another_page_wins():
    app = slide(opened("regimes"), "Meat price", "90").switch_page("pages/area.py").run()
    assert plan_in(app).scenario == PAPERS.changed(meat_price=90)


def test_a_moved_price_leaves_the_others_as_they_were():
    app = slide(with_prices(), "Meat price", "90")
    assert plan_in(app).scenario == OF_2024.changed(meat_price=90)
    assert plan_in(click(app, "Reset the shared settings")).scenario == OF_2024


def test_a_price_moved_back_to_the_papers_does_not_jump_to_2024():
    assert plan_in(slide(with_prices(meat_price="90"), "Meat price", "75")).scenario == PAPERS


def test_an_old_plan_does_not_bring_back_a_preset_that_was_reset():
    work = new_workspace()
    work.change(scenario=Scenario.parse({"preset": "district"}))
    assert plan_in(with_prices(workspace=work)).scenario == PAPERS


def test_exploring_lends_the_plans_prices_to_the_other_pages():
    app = click(opened("area", view="document"), "Explore this area")
    work, lent = app.session_state["area:workspace"], app.session_state["session"].scenario
    assert (lent.preset, work.prices(lent), plan_in(app).scenario) == (
        "norway-2024",
        PAPERS,
        OF_2024,
    )
    assert work.priced(lent.changed(meat_price=90)).scenario == OF_2024.changed(meat_price=90)


def test_the_price_level_can_be_changed_both_ways():
    app = pick(with_prices(), "Price level", "norway")
    assert plan_in(go(app, "goal")).scenario == PAPERS
    assert plan_in(pick(app, "Price level", "norway-2024")).scenario == OF_2024


def test_typed_collisions_and_their_cost_take_the_place_of_the_traffic_slider():
    app = with_prices()
    assert labelled(app.select_slider, "Traffic")
    enter(enter(app, "Moose hit by cars", "12"), "Cost of one collision", "50000")
    assert (saved(app).collisions, saved(app).collision_cost) == (12, 50_000)
    assert [each for each in app.select_slider if each.label.startswith("Traffic")] == []
