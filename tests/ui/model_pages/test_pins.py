from urllib.parse import urlencode

import plotly.graph_objects as go
import pytest

from moose_ui.charts.to_plotly import to_plotly
from moose_ui.link import read_link, write_link
from moose_ui.model_pages.pinned import pinned_sentence, shown_with_ghost
from moose_ui.results.model_results import MODEL_PAGES
from moose_ui.view_types import Chart

MOVES = {
    "regimes": ("meat_price", 90),
    "equilibrium": ("rate_male", 0.3),
    "path": ("initial_female", 20_000),
    "trophy": ("meat_price", 40),
    "migration": ("migration_rate", 0.4),
}


def page_at(route, **query):
    kind = MODEL_PAGES[route]
    return kind(read_link({key: [text] for key, text in query.items()}, kind.subject)[0])


def moved_after_pinning(route, slider, value, **query):
    page = page_at(route, **query)
    page.link.pin(page.subject)
    page.move(slider, value)
    return page


@pytest.mark.parametrize("route", MODEL_PAGES)
def test_the_ghost_is_the_pinned_chart_and_the_link_holds_it(route):
    for view in page_at(route).views():
        page = moved_after_pinning(route, *MOVES[route], view=view)
        assert read_link(write_link(page.link, page.subject), page.subject) == (page.link, [])
        before = page_at(route, view=view)
        assert before.answer() in pinned_sentence(page)
        if isinstance(content := shown_with_ghost(page), Chart) and view != "year":
            traces = go.Figure(to_plotly(content.figure)).data
            ghosts = [trace.y for trace in traces if trace.name == "Pinned"]
            pinned = to_plotly(before.shown().figure)["data"]
            assert ghosts == [tuple(trace["y"]) for trace in pinned]


def test_the_ghost_is_in_the_unit_of_the_present_axis():
    figure = shown_with_ghost(moved_after_pinning("regimes", "herd_size", 200)).figure
    assert figure.y.title == "Thousand NOK a year"
    assert figure.ghost[0].y[-1] == pytest.approx(323_000, rel=0.01)


def test_the_sentence_names_the_slider_and_not_all_that_followed_it():
    sentence = pinned_sentence(moved_after_pinning("regimes", "browsing_cost", 1500))
    assert sentence.startswith("Pinned, with “Browsing cost” at 750 NOK per cow: ")


def test_a_result_is_no_ghost_of_itself():
    page = moved_after_pinning("regimes", "meat_price", 75)
    assert shown_with_ghost(page) == page.shown()
    assert "Change a setting" in pinned_sentence(page)


def test_a_pin_without_an_answer_says_why_and_leaves_the_chart():
    page = page_at("regimes", pin=urlencode({"min_winter_herd": 3_000_000}))
    assert shown_with_ghost(page) == page.shown()
    assert "Pinned, with" in pinned_sentence(page)


@pytest.mark.parametrize("entry", ["model=deer", "meat_price=-1", "pin=x"])
def test_a_bad_pin_is_reported_like_the_rest_of_a_link(entry):
    link, problems = read_link({"pin": [entry], "meat_price": ["90"]}, "herd")
    assert len(problems) == 1
    assert link.scenarios["herd"].values["meat_price"] == 90
