"""A result that does not belong to the controls looks stale within 300 ms, and says why."""

import pytest
from playwright.sync_api import expect

from tests.browser.area_moves import go_to
from tests.browser.harness import LAPTOP, PHONE
from tests.browser.slider_moves import Hand, assert_as_its_address, slow_network
from tests.sweep import swept

# Timers fire in order, so this sees what 300 ms bring, however slow the machine is.
LOOK_AFTER_THE_NEXT_MOVE = """() => void (window.look = new Promise((seen) => {
  const look = () => seen({
    notice: document.querySelector(".moose-stale-notice").innerText,
    dimmed: [".moose-answer", ".moose-chart"].map((part) => getComputedStyle(document.querySelector(part)).opacity < 0.5),
  });
  const hasMoved = ({ target, oldValue }) => oldValue && target.ariaValueText !== oldValue;
  new MutationObserver((changes) => changes.some(hasMoved) && setTimeout(look, 300))
    .observe(document.body, { attributeFilter: ["aria-valuetext"], attributeOldValue: true, subtree: true });
}))"""  # noqa: E501
IS_ON_TOP = """part => {
  const { x, y, width, height } = part.getBoundingClientRect();
  part.style.pointerEvents = "auto";
  return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""
SLOW_PATH = "path?effort_cost=100&years=120&discount_rate=0.15&meat_price=80"


def notice(visitor):
    return visitor.page.locator(".moose-stale-notice")


def assert_stale_soon(visitor, reason):
    assert visitor.page.evaluate("look") == {"notice": reason, "dimmed": [True, True]}
    assert notice(visitor).evaluate(IS_ON_TOP)


def assert_current(visitor):
    expect(notice(visitor)).to_be_empty()
    expect(visitor.answer).to_have_css("opacity", "1")


@pytest.mark.parametrize(
    "width", [LAPTOP["width"], *swept([PHONE["width"], 320, 640, 768, 1024, 1920])]
)
def test_a_move_that_the_server_has_not_answered(visit, width):
    visitor = visit("?meat_price=60", viewport=LAPTOP | {"width": width})
    if (unfold := visitor.page.get_by_test_id("stExpandSidebarButton")).is_visible():
        unfold.click()
    assert_current(visitor)
    visitor.page.evaluate(LOOK_AFTER_THE_NEXT_MOVE)
    with slow_network(visitor):
        visitor.slider("Meat price").press("ArrowRight")
        assert_stale_soon(visitor, "Solving…")
    assert_current(visitor)


@pytest.mark.both_browsers
def test_a_slow_step_on_the_way_is_given_up_for_the_one_where_the_thumb_rests(visit):
    visitor, held = visit("migration"), []
    visitor.page.route("**/frame/**", lambda route: held.append(route))
    visitor.page.evaluate(LOOK_AFTER_THE_NEXT_MOVE)
    hand, sentence = Hand(visitor, "Migration rate").grab(), visitor.answer.inner_text()
    with visitor.page.expect_request("**/frame/**"):
        hand.push(0.5)
    assert_stale_soon(visitor, "Solving…")
    with visitor.page.expect_request("**/frame/**") as second:
        hand.push(0.9)
    step = visitor.slider("Migration rate").get_attribute("aria-valuetext")
    assert second.value.url.endswith(f"at={step[:-1]}%25")
    expect(visitor.answer).to_have_text(sentence)
    assert len(held) == 2
    held[1].continue_()
    expect(visitor.answer).not_to_have_text(sentence)
    assert_current(visitor)
    visitor.page.unroute("**/frame/**")
    hand.let_go()
    assert_as_its_address(visitor)


def test_a_drag_that_cannot_reach_the_server_and_a_lost_connection(visit):
    visitor, offline = visit(), "No connection. The answer may be out of date."
    visitor.page.route("**/frame/**", lambda route: route.abort())
    hand = Hand(visitor, "Meat price").grab().push(0.7)
    expect(notice(visitor)).to_have_text(offline)
    hand.let_go()
    visitor.page.unroute("**/frame/**")
    assert_current(visitor)
    app = visitor.page.locator("[data-test-connection-state]")
    app.evaluate("app => app.dataset.testConnectionState = 'PINGING_SERVER'")
    expect(notice(visitor)).to_have_text(offline)
    with visitor.expecting_run():
        app.evaluate("app => app.dataset.testConnectionState = 'CONNECTED'")
    assert_current(visitor)


def test_a_slider_that_the_result_cannot_follow_asks_to_be_let_go(visit):
    visitor = go_to(visit("area").click("Try the simulated example"), "4 Plan")
    hand = Hand(visitor, "Length of the plan").grab()
    visitor.page.evaluate(LOOK_AFTER_THE_NEXT_MOVE)
    hand.push(0.05)
    assert_stale_soon(visitor, "Let go to see the result.")
    hand.let_go()
    assert_current(visitor)


def test_a_slow_solve_has_its_address_at_once_and_can_be_stopped_and_tried_again(visit):
    visitor = visit(SLOW_PATH.replace("effort_cost=100", "exact=true")).click("More settings")
    visitor.click("Meat and hunting costs")
    field = visitor.page.get_by_role("textbox", name="Cost of a hunting day")
    field.fill("100")
    field.press("Enter")
    expect(notice(visitor)).to_have_text("Solving…")
    visitor.page.wait_for_url("**effort_cost=100**")
    stop = visitor.page.get_by_role("button", name="Stop")
    assert stop.evaluate(IS_ON_TOP)
    stop.click()
    expect(notice(visitor)).to_contain_text("Stopped before the answer was ready.")
    notice(visitor).get_by_role("button", name="Try again").click()
    expect(notice(visitor)).to_have_text("Solving…")
    assert_current(visitor.click("Reset all settings"))
