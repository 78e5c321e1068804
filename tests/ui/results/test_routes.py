"""A frame of a drag is the page at that step, and its route has the limits of a link."""

import json
import random
from html import unescape
from urllib.parse import parse_qs, urlencode

import pytest

from moose_ui.link import read_link
from moose_ui.locale.slider_steps import labelled_steps
from moose_ui.results.model_results import MODEL_PAGES, dragged_result
from moose_ui.results.routes import response, routes
from moose_ui.widgets.scenario_sidebar import IN_VIEW
from tests.ui.driver import alerts, answer_of, opened


def asked(page, slider, query):
    answer = response(page, slider, query)
    return answer.status_code, json.loads(answer.body)


@pytest.mark.parametrize("route", MODEL_PAGES)
def test_a_frame_says_what_the_page_says_at_that_step_in_every_view(route):
    chance, kind = random.Random(route), MODEL_PAGES[route]
    page = kind(read_link({}, kind.subject)[0])
    slider = "rate_male" if route == "equilibrium" else IN_VIEW[kind.subject][0]
    label, value = chance.choice(list(labelled_steps(*page.slider(slider)).items())[20:60])
    sentence = answer_of(opened(route, **{slider: str(value)}))
    for view in page.views():
        status, frame = asked(route, slider, urlencode({"view": view, "at": label}))
        assert (status, frame["problems"]) == (200, [])
        assert sentence in unescape(frame["parts"]["answer"])
        assert frame["figure"] or "<table" in frame["parts"]["content"]


def test_a_step_is_read_in_the_links_language_and_currency():
    _, frame = asked("regimes", "meat_price", "lang=sv&currency=EUR&nok_per_eur=10&at=7,5")
    assert "13,2 miljoner EUR" in frame["parts"]["answer"]


def test_the_money_axis_keeps_its_unit_while_the_amounts_leave_it():
    frame, _ = dragged_result("regimes", {}, "herd_size", "500")
    assert frame["figure"]["layout"]["yaxis"]["title"]["text"] == "Million NOK a year"
    assert 0 < max(frame["figure"]["data"][0]["y"]) < 5


@pytest.mark.parametrize("wrong", ["discount_rate=9", "meat_prize=1", "regime=<b>", "years=nan"])
def test_what_is_wrong_with_the_link_is_left_out_in_a_pages_words(wrong):
    status, frame = asked("regimes", "meat_price", f"{wrong}&at=90")
    assert status == 200
    assert frame["parts"] == asked("regimes", "meat_price", "at=90")[1]["parts"]
    (problem,) = frame["problems"]
    (warning,) = alerts(opened("regimes", **{k: v[0] for k, v in parse_qs(wrong).items()}))
    assert problem in warning


@pytest.mark.parametrize(
    ("page", "slider", "query", "cause"),
    [
        ("area", "meat_price", "at=90", "Unknown page “area”"),
        ("regimes", "meat_prize", "at=90", "Did you mean “meat_price”"),
        ("regimes", "meat_price", "at=1e99", "has no step “1e99”"),
        ("regimes", "meat_price", "", "has no step"),
        ("regimes", "trophy_market", "at=1", "has no step"),
    ],
)
def test_an_unknown_page_slider_or_step_is_refused_by_name(page, slider, query, cause):
    status, refusal = asked(page, slider, query)
    assert status == 400
    assert cause in refusal["problems"][0]


def test_settings_without_an_answer_give_the_reason_and_no_chart():
    query = {"min_winter_herd": "3000000", "view": "herd"}
    _, frame = asked("regimes", "meat_price", urlencode(query | {"at": "90"}))
    (reason,) = alerts(opened("regimes", meat_price="90", **query))
    assert reason in unescape(frame["parts"]["answer"])
    assert frame["figure"] is None


def test_the_route_lies_under_the_base_path():
    paths = [routes(base)[0].path for base in ("", "/a/b/")]
    assert paths == ["/frame/{page}/{slider}", "/a/b/frame/{page}/{slider}"]
