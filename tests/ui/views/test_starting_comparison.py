"""Compare has something to show before anything is added."""

import pytest

from moose_ui.locale.language import catalogue
from tests.ui.driver import (
    VIEWS,
    answer_of,
    assert_sound,
    figures_of,
    labelled,
    opened,
    tables_of,
    text_of,
)
from tests.ui.pages.moves import click

STARTING = "This is a starting point"


def columns(app):
    return tables_of(app)["Results"][0][2:]


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({}, ["Current practice", "Your settings"]),
        ({"name": "Ours"}, ["Current practice", "Ours"]),
        ({"model": "trophy"}, ["Meat hunting", "With trophies"]),
        ({"model": "migration", "regime": "private"}, ["Each owner alone", "Joint, autumn hunt"]),
        (
            {"model": "migration", "regime": "winter"},
            ["Each owner alone", "Joint, with winter hunt"],
        ),
    ],
)
def test_it_opens_with_a_comparison_that_is_not_in_the_address(query, names):
    app = opened("compare", view="table", **query)
    assert columns(app) == names
    assert STARTING in text_of(app)
    assert "compare" not in app.query_params


@pytest.mark.parametrize("view", VIEWS["compare"])
def test_each_view_shows_it(view):
    app = opened("compare", view=view)
    assert_sound(app, validate=True)
    assert figures_of(app) or tables_of(app)


def test_it_follows_the_sidebar_until_it_is_kept():
    app = opened("compare", meat_price="90")
    answer = answer_of(app)
    assert answer != answer_of(opened("compare"))
    kept = click(app, "Keep this comparison").query_params["compare"]
    later = opened("compare", compare=kept, meat_price="60")
    assert answer_of(app) == answer_of(later) == answer
    assert STARTING not in text_of(later)


def test_the_first_scenario_added_has_something_to_be_compared_with():
    app = opened("compare", view="table")
    labelled(app.text_input, "Name for").set_value("Ours")
    assert columns(click(app, "Add to comparison")) == ["Current practice", "Ours"]


def test_a_link_with_one_scenario_shows_only_that_and_removing_it_starts_again():
    app = opened("compare", unfold={"compared"}, view="table", compare=["model=herd&name=A"])
    assert columns(app) == ["A"]
    assert columns(click(app, "Remove")) == ["Current practice", "Your settings"]
    assert "compare" not in app.query_params


@pytest.mark.parametrize("button", ["Add to comparison", "Keep this comparison"])
def test_what_is_kept_is_named_in_the_visitors_language(button):
    app = click(opened("compare", lang="nb"), catalogue("nb").gettext(button))
    assert "«Dagens praksis»" in answer_of(app)
