"""Actions that are sent before the page has shown what the last one did."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.area_moves import field, go_to, saved
from tests.browser.slider_moves import slow_network


def unanswered(visitor, *moves):
    """Makes all the moves before the server hears of any."""
    with slow_network(visitor):
        for move in moves:
            held = visitor.page.evaluate("mooseHeld.length")
            move()
            visitor.page.wait_for_function("held => mooseHeld.length > held", arg=held)


def pressing(visitor, slider, key="ArrowRight"):
    return lambda: visitor.slider(slider).press(key)


def pressing_keys(keyboard, keys):
    return lambda: [keyboard.press(key) for key in keys.split()]


def plan_of_example(visit):
    return go_to(visit("area").click("Try the simulated example"), "4 Plan")


def test_sliders_that_another_one_moves_do_not_move_it_back(visit):
    visitor = visit("").click("More settings").click("Damage by stage").step("Traffic cost", 1)
    unanswered(visitor, *[pressing(visitor, "Traffic cost")] * 2)
    costs = {name: float(x) for name, x in parse_qsl(urlsplit(visitor.page.url).query)}
    usual = {"calf": 800, "yearling": 1700, "female": 1900, "male": 2100}
    assert costs == pytest.approx({f"traffic_cost_{s}": x * 2050 / 1900 for s, x in usual.items()})
    expect(visitor.slider("Traffic cost")).to_be_focused()


def test_a_message_that_is_heard_again_does_not_turn_the_address_back(visit):
    visitor = visit("").step("Meat price", 1).step("Meat price", 1)
    # A new theme has Streamlit mount the whole run's first message once more.
    visitor.page.emulate_media(color_scheme="dark")
    expect(visitor.page.locator(".xtitle")).to_have_css("fill", "rgb(233, 239, 234)")
    assert visitor.settle().page.url == f"{visitor.url}/?meat_price=77"


def test_a_reset_is_not_undone_by_the_next_action(visit):
    visitor = visit("?meat_price=90&recreation_value=500")
    reset = visitor.page.get_by_role("button", name="Reset all settings")
    unanswered(visitor, reset.click, visitor.page.get_by_text("More settings", exact=True).click)
    assert urlsplit(visitor.page.url).query == ""


def test_suggested_quotas_do_not_become_the_users_own(visit, tmp_path):
    visitor = plan_of_example(visit)
    unanswered(visitor, *[pressing(visitor, "Length of the plan", "ArrowLeft")] * 3)
    plan = saved(visitor, tmp_path)
    assert (plan.years, plan.choice, plan.quotas) == (2, "hold", ())


def test_quotas_typed_one_after_another_all_count_and_the_next_is_left_alone(visit, tmp_path):
    visitor = plan_of_example(visit)
    fields, keys = visitor.page.get_by_role("textbox", name="to shoot in"), visitor.page.keyboard
    fields.first.select_text()
    unanswered(visitor, *(pressing_keys(keys, each) for each in ("6 1 Tab", "x Tab", "7 Tab 4")))
    expect(visitor.answer).to_contain_text("61 calves, 53 yearlings, 7 cows and 45 bulls")
    expect(visitor.alerts).to_contain_text("The results still use 53 animals.")
    assert [each.input_value() for each in fields.all()[:4]] == ["61", "x", "7", "4"]
    expect(fields.nth(1)).to_have_attribute("aria-invalid", "true")
    expect(fields.nth(3)).to_be_focused()
    keys.type("4")
    assert saved(visitor, tmp_path).quotas[0] == (61, 53, 7, 44)


def test_a_typed_quota_is_not_sent_again_after_it_is_undone_or_the_connection_is_lost(visit):
    visitor = plan_of_example(visit)
    suggested, bulls = visitor.answer.inner_text(), field(visitor, "Bulls to shoot in 2026")
    with visitor.expecting_run():
        bulls.fill("13")
        bulls.press("Enter")
    visitor.click("Back to the suggested quotas").drop_connection()
    expect(visitor.answer).to_have_text(suggested)
    with visitor.expecting_run():
        field(visitor, "Cows to shoot in 2026").fill("9")
        bulls.focus()
    expect(visitor.answer).to_contain_text("9 cows and 45 bulls")
    expect(bulls).to_have_value("45")
