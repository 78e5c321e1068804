"""Every page, view and control, driven without a browser."""

import random

import pytest

from moose_core.herd.safeguards import SAFEGUARDS
from moose_core.scenario import MODELS
from moose_ui.views.lesson_file import lessons
from moose_ui.views.published_results import TABLE_TITLES
from moose_ui.widgets.navigation import PAGES
from moose_ui.widgets.scenario_sidebar import IN_VIEW
from tests.sweep import swept
from tests.ui.driver import (
    COMPARED,
    VIEWS,
    alerts,
    assert_sound,
    figures_of,
    html_of,
    name_of,
    opened,
    text_of,
)

GROUPS = {parameter.group for model in MODELS.values() for parameter in model.parameters.values()}
EVERYTHING = {"more", "files", "compared", *GROUPS}


def test_every_page_is_driven():
    assert VIEWS.keys() == PAGES.keys()


# An empty library has neither a chart nor a table.
@pytest.mark.parametrize(
    ("route", "view"), [(r, view) for r in VIEWS for view in VIEWS[r] if view != "library"]
)
def test_each_view_draws_with_a_herd_and_without(route, view):
    hopeless = {"herd.meat_price": "5", "trophy.trophy_fixed_cost": "1e9", "lang": "nb"}
    hopeless |= {"migration.damage_cost_1": "5000", "migration.damage_cost_2": "5000"}
    for query in ({}, hopeless):
        app = opened(route, view=view, compare=COMPARED, **query)
        assert_sound(app, validate=True)
        assert alerts(app) == []
        parts = "".join(html_of(app, app.main))
        assert figures_of(app) or "<table>" in parts or '"moose-text"' in parts


@pytest.mark.parametrize("model", swept(["migration", "trophy"]))
@pytest.mark.parametrize("view", VIEWS["sensitivity"])
@pytest.mark.slow
def test_sensitivity_serves_every_model(model, view):
    app = opened("sensitivity", model=model, view=view)
    assert_sound(app, validate=True)
    assert (alerts(app), len(figures_of(app))) == ([], 1)


@pytest.mark.parametrize("view", VIEWS["compare"])
def test_migration_scenarios_can_be_compared(view):
    app = opened(
        "compare", view=view, compare=["model=migration", "model=migration&regime=private"]
    )
    assert_sound(app, validate=True)
    assert "No scenario beats “Joint, autumn hunt”" in text_of(app)


@pytest.mark.parametrize("lesson", lessons())
def test_each_lesson_step_draws(lesson):
    for step in range(len(lessons()[lesson].steps)):
        app = opened("lessons", lesson=lesson, step=str(step + 1), show="answer")
        assert_sound(app, validate=step == 0)
        assert (alerts(app), len(figures_of(app))) == ([], 1)


@pytest.mark.slow
def test_each_published_table_draws():
    for table in TABLE_TITLES:
        app = opened("evidence", table=table)
        assert (alerts(app), "Computed now" in text_of(app)) == ([], True)


@pytest.mark.parametrize("route", swept(["migration", "regimes", "equilibrium", "path", "trophy"]))
@pytest.mark.slow
def test_every_slider_goes_to_both_ends(route):
    def sliders(app):
        return {name_of(slider): slider for slider in app.select_slider}

    waiting = set(sliders(opened(route, unfold=EVERYTHING)))
    assert len(waiting) >= 11
    # One group open at a time, as drawing the sliders takes longer than solving.
    for unfold in [(), ("more",), *(("more", group) for group in sorted(GROUPS))]:
        app = opened(route, unfold=unfold)
        for key in [name for name in sliders(app) if name in waiting]:
            waiting.remove(key)
            choices = sliders(app)[key].options
            for value in (choices[0], choices[-1]):
                assert_sound(sliders(app)[key].set_value(value).run())
                assert sliders(app)[key].value == value
                assert not [alert for alert in alerts(app) if "solver" in alert], (key, value)
            reset(app)
    assert not waiting


def reset(app):
    button = next(button for button in app.button if button.label == "Reset all settings")
    if not button.disabled:
        button.click().run()
    assert not app.query_params


@pytest.mark.parametrize(
    "route", swept(route for route in VIEWS if route not in ("lessons", "evidence"))
)
@pytest.mark.slow
def test_random_combinations_of_controls(route):
    chance = random.Random(route)
    app = opened(route, unfold=EVERYTHING, compare=COMPARED)
    for _ in range(25):
        kinds = [app.select_slider] * 3 + [app.selectbox, app.toggle, app.segmented_control]
        control = chance.choice(list(chance.choice([kind for kind in kinds if len(kind)])))
        if control.label in ("Language", "Type exact values"):
            continue
        if control.type == "toggle":
            control.set_value(not control.value)
        else:
            control.set_value(chance.choice(control.options))
        assert_sound(app.run())


def test_a_bad_link_value_is_named_and_the_rest_are_kept():
    app = opened("regimes", meat_price="90", discount_rate="lots", veiw="x", view="chart")
    (message,) = alerts(app)
    assert 'discount_rate must be a number, not "lots"' in message
    assert "Did you mean “view”" in message
    assert "Unknown choice for view “chart”" in message
    assert list(app.query_params) == ["meat_price"]


def test_a_typed_value_out_of_range_is_kept_and_explained():
    app = opened("regimes", exact="true")
    before = text_of(app)
    app.text_input[0].set_value("-5").run()
    assert "from 0 to 10,000. The results still use 75 NOK per kg." in alerts(app)[0]
    assert (app.text_input[0].value, text_of(app)) == ("-5", before)
    app.text_input[0].set_value("82,5").run()
    assert (alerts(app), "82.5" in app.query_params["meat_price"]) == ([], True)


def test_a_refused_value_follows_its_message_to_another_page():
    app = opened("regimes", exact="true")
    app.text_input[0].set_value("-5").run().switch_page("pages/compare.py").run()
    assert "The results still use 75 NOK per kg." in alerts(app)[0]
    assert app.sidebar.text_input[0].value == "-5"


def test_contradictory_settings_give_a_message_and_keep_the_controls():
    app = opened("regimes", fixed_rate_calf="0", fixed_rate_female="0.1")
    assert "cow-calf rule" in alerts(app)[0]
    sliders = [name for name in IN_VIEW["herd"] if name not in SAFEGUARDS]
    assert (len(figures_of(app)), len(app.select_slider)) == (0, len(sliders))


@pytest.mark.parametrize("view", ["gains", "money", "herd", "harvest"])
def test_scenarios_whose_long_names_begin_alike_get_a_bar_each(view):
    stem = "model=herd&name=Bestandsplan for Trysil vest og omegn 2027 til 2031, alternativ"
    compared = ["model=herd", f"{stem} A&regime=LO", f"{stem} B&regime=LOF"]
    (figure,) = figures_of(opened("compare", view=view, compare=compared))
    for trace in figure["data"]:
        assert [name.split("<br>")[-1] for name in trace["x"][-2:]] == [
            "alternativ A",
            "alternativ B",
        ]


def test_scenarios_may_share_the_longest_name():
    app = opened("compare", unfold={"compared"}, compare=[f"model=herd&name={'x' * 200}"] * 3)
    assert_sound(app)
    assert len(set(figures_of(app)[0]["data"][0]["x"])) == 2
