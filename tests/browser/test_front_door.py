"""A newcomer's first screen, the line that says whose herd it is, and pinning a result."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.harness import LAPTOP, PHONE
from tests.sweep import swept


def assumptions(visitor):
    return visitor.page.locator(".moose-assumptions")


def open_assumptions(visitor):
    with visitor.expecting_run():
        visitor.page.get_by_role("button", name="Change").click()
    return visitor


@pytest.mark.parametrize("code", swept(["en", "nb", "sv"]))
def test_the_first_screen_holds_the_welcome_the_answer_and_the_whole_chart(visit, code):
    page = visit(f"?lang={code}").page
    for part in (".moose-welcome", ".moose-answer", ".st-key-assumptions button", ".g-xtitle text"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)
    assert page.viewport_size == LAPTOP


@pytest.mark.parametrize("code", swept(["en", "nb", "sv"]))
def test_a_phones_first_screen_holds_the_answer_and_the_bars_with_level_names(visit, code):
    page = visit(f"?lang={code}", viewport=PHONE).page
    for part in (".moose-welcome", ".moose-answer", ".barlayer", ".xtick text"):
        box = page.locator(part).first.bounding_box()
        assert 0 < box["y"] + box["height"] <= PHONE["height"], part
    assert "rotate" not in page.locator(".xtick text").first.get_attribute("transform")


def test_a_lesson_on_the_projector_says_whose_herd_it_is(visit):
    visitor = visit("lessons").click("Projector view")
    expect(visitor.page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(assumptions(visitor)).to_be_in_viewport(ratio=1)
    open_assumptions(visitor).click("Euros (EUR)")
    expect(assumptions(visitor)).to_contain_text("1 EUR")


def test_one_click_leads_to_your_area_and_one_to_the_lessons(visit):
    visitor = visit("?meat_price=90")
    assert visitor.click("Plan for your own area").page.url.endswith("/area?meat_price=90")
    visitor.page.go_back()
    assert visitor.settle().click("Take a lesson").page.url.endswith("/lessons?meat_price=90")


def test_the_herd_prices_and_currency_are_changed_where_they_are_stated(visit):
    visitor = visit("path")
    expect(assumptions(visitor)).to_contain_text("All of Norway · prices from before 2010 · NOK")
    open_assumptions(visitor).click("All of Norway, 2024 prices").click("Euros (EUR)")
    visitor.type("Exchange rate", "10")
    expect(assumptions(visitor)).to_contain_text("All of Norway · 2024 prices · 1 EUR = 10 NOK")
    expect(visitor.answer).to_contain_text("EUR")
    assert visitor.page.url.endswith("path?preset=norway-2024&currency=EUR&nok_per_eur=10")


@pytest.mark.parametrize(
    ("locale", "code", "query"), swept([("nn-NO", "nb", "?lang=nb"), ("sv-SE", "sv", "?lang=sv")])
)
def test_a_first_visit_follows_the_browser_and_a_choice_outlasts_a_reload(
    visit, locale, code, query
):
    visitor = visit(None)
    html = visitor.page.locator("html")
    with visitor.devtools() as send:
        send("Emulation.setUserAgentOverride", {"userAgent": "test", "acceptLanguage": locale})
        expect(visitor.open().page).to_have_url(f"{visitor.url}/{query}")
        expect(html).to_have_attribute("lang", code)
        visitor.click("English").reload()
        expect(html).to_have_attribute("lang", "en")


def test_a_pinned_result_stays_as_a_ghost_through_moves_and_a_reload(visit):
    visitor = visit("migration")
    sentence = visitor.answer.inner_text()
    visitor.click("Pin this result").step("Migration rate", 2).step("Migration rate", 1)
    for _ in range(2):
        expect(visitor.page.locator(".moose-pinned")).to_contain_text(sentence)
        expect(visitor.page.locator(".legendtext").last).to_have_text("Pinned")
        visitor.reload()
    expect(visitor.click("Unpin").page).not_to_have_url(re.compile("pin="))


def test_on_a_phone_the_menu_makes_way_for_the_chosen_page(visit):
    visitor = visit(viewport=PHONE).go("Migration")
    expect(visitor.page.get_by_test_id("stSidebarNavLink").first).not_to_be_in_viewport()
    expect(visitor.answer).to_contain_text("area 2")
