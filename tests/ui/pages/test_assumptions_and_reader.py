"""Every page says whose herd and prices it uses, and speaks the reader's language."""

import pytest

from moose_ui.locale.language import preferred_language
from tests.ui.driver import VIEWS, html_texts, labelled, opened

OLD = "prices from before 2010"


def stated(app):
    return next(text.strip() for text in html_texts(app) if " · " in text)


@pytest.mark.parametrize("route", VIEWS)
def test_every_page_states_its_herd_prices_and_currency_and_offers_to_change_them(route):
    herd = {
        "trophy": "One district",
        "migration": "Trysil and Torsby",
        "lessons": "The papers' herds",
        "evidence": "The papers' herds",
        "area": "An example herd",
    }.get(route, "All of Norway")
    app = opened(route, unfold={"assumptions"})
    assert stated(app) == f"{herd} · {'2024 prices' if route == 'area' else OLD} · NOK"
    assert stated(labelled(app.radio, "Currency").set_value("EUR").run()).endswith(
        "11.629\u00a0NOK"
    )


@pytest.mark.parametrize(
    ("query", "line"),
    [
        ({"meat_price": "90"}, f"All of Norway · {OLD}, changed by you"),
        ({"female_density_scale": "500"}, f"A herd of your own size · {OLD}"),
        ({"female_density_scale": "500", "name": "*Vik*"}, f"*Vik* · {OLD}"),
    ],
)
def test_the_line_follows_what_was_changed(query, line):
    assert stated(opened("regimes", **query)) == f"{line} · NOK"


@pytest.mark.parametrize(
    ("tags", "code"),
    [("sv-FI,fi", "sv"), ("de, no;q=0.8,en", "nb"), ("en-GB,sv", "en"), ("fi", "en"), ("", "en")],
)
def test_the_browsers_first_known_language_is_chosen(tags, code):
    assert preferred_language(tags) == code


def test_a_typed_number_is_read_in_the_readers_language():
    app = opened("regimes", lang="nb", exact="true")
    labelled(app.text_input, "Kjøttpris").set_value("75,500").run()
    assert app.session_state["session"].scenario.values["meat_price"] == 75.5
