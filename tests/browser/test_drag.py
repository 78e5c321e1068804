"""The words and the chart follow a slider while it is held, and end up as its address says."""

import pytest
from playwright.sync_api import expect

from tests.browser.area_moves import go_to, show
from tests.browser.harness import LAPTOP
from tests.browser.slider_moves import AXES, CHART, SCREEN, VALUES, Hand, assert_as_its_address
from tests.sweep import swept

SLIDERS = {
    "": "Meat price",
    "equilibrium": "Bulls: share shot",
    "path": "Cows: starting herd",
    "trophy": "Price drop per licence",
    "migration": "Migration rate",
}


@pytest.mark.both_browsers
@pytest.mark.parametrize(("route", "label"), swept(SLIDERS.items()))
def test_the_page_follows_the_thumb_on_still_axes_and_ends_as_its_address(visit, route, label):
    visitor = visit(route)
    # The first stroke ends in a whole run, and the second in a fragment's.
    for shares in ((0.45, 0.7), (0.6, 0.5)):
        hand, address = Hand(visitor, label), visitor.page.url
        axes, asked = visitor.page.evaluate(AXES), visitor.page.evaluate("mooseTraffic.asked")
        hand.grab()
        for share in shares:
            values = visitor.page.evaluate(VALUES)
            hand.move(share).page.wait_for_function(f"values => {VALUES} !== values", arg=values)
            assert visitor.page.evaluate(AXES) == axes
        assert visitor.page.evaluate("mooseTraffic.asked") == asked
        sentence = visitor.answer.inner_text()
        hand.let_go()
        assert visitor.page.url != address
        expect(visitor.answer).to_have_text(sentence)
        assert_as_its_address(visitor)


@pytest.mark.both_browsers
def test_a_drag_that_returns_to_its_start_leaves_the_page_as_it_was(visit):
    visitor = visit("?meat_price=60")
    hand, sentence = Hand(visitor, "Meat price"), visitor.answer.inner_text()
    hand.grab().move(0.95)
    expect(visitor.page.get_by_text("Let go to fit the axes.")).to_be_visible()
    visitor.page.mouse.move(hand.start, hand.height)
    visitor.page.mouse.up()
    expect(visitor.answer).to_have_text(sentence)
    assert_as_its_address(visitor.settle())


@pytest.mark.both_browsers
def test_a_step_that_is_answered_after_the_release_is_not_drawn(visit):
    visitor, held = visit("migration"), []
    visitor.page.route("**/frame/**", lambda route: held.append(route))
    hand = Hand(visitor, "Migration rate").grab()
    with visitor.page.expect_request("**/frame/**"):
        hand.push(0.5)
    hand.push(0.9).let_go()
    for route in held:
        route.continue_()
    visitor.page.unroute("**/frame/**")
    assert_as_its_address(visitor.settle())


@pytest.mark.both_browsers
def test_without_frames_the_slider_still_works_when_let_go(visit):
    visitor = visit()
    visitor.page.route("**/frame/**", lambda route: route.fulfill(status=502))
    hand, sentence = Hand(visitor, "Meat price").grab(), visitor.answer.inner_text()
    with visitor.page.expect_response("**/frame/**"):
        visitor.page.mouse.move(hand.across(0.7), hand.height)
    hand.let_go()
    visitor.page.unroute("**/frame/**")
    assert visitor.answer.inner_text() != sentence
    assert_as_its_address(visitor)


@pytest.mark.both_browsers
def test_keys_reset_and_a_new_size_or_theme_never_bring_back_an_old_chart(visit):
    visitor = visit("?meat_price=90")
    first = visitor.step("Meat price", 3).page.url
    assert first.endswith("meat_price=93")
    caption = visitor.page.locator(".moose-caption").first.inner_text()
    expect(visitor.page.get_by_role("figure")).to_have_accessible_name(caption)
    visitor.page.emulate_media(color_scheme="dark")
    visitor.page.set_viewport_size(LAPTOP | {"width": 1300})
    visitor.settle().page.set_viewport_size(LAPTOP)
    assert_as_its_address(visitor.settle())
    assert_as_its_address(visitor.click("Reset all settings"))


@pytest.mark.both_browsers
def test_a_move_that_changes_only_the_result_does_not_run_the_page(visit):
    visitor = visit("?meat_price=90")
    visitor.page.evaluate("""() => {
        window.heard = [];
        const hear = ({ data }) => heard.push(new TextDecoder().decode(data));
        mooseTraffic.socket.addEventListener("message", hear);
    }""")
    heard = " ".join(visitor.step("Meat price", 1).page.evaluate("heard"))
    assert ("moose-answer" in heard, "Reset all settings" in heard) == (True, False)
    assert_as_its_address(visitor)


@pytest.mark.both_browsers
def test_the_bull_warning_and_its_button_come_and_go_together(visit):
    visitor = visit("?meat_price=74")
    offer = visitor.page.get_by_role("button", name="Keep at most")
    expect(offer).to_be_visible()
    with visitor.expecting_run():
        visitor.slider("Meat price").press("Home")
    expect(offer).to_have_count(0)


@pytest.mark.both_browsers
def test_a_refused_move_puts_the_slider_back(visit):
    visitor = visit("?traffic_cost_female=100&traffic_cost_male=900000").step("Traffic cost", 1)
    expect(visitor.alerts).to_contain_text("Bulls: traffic cost")
    expect(visitor.slider("Traffic cost")).to_have_attribute("aria-valuetext", "100")


def test_a_finger_drags_too(visit):
    visitor = visit("migration")
    hand, sentence = Hand(visitor, "Migration rate"), visitor.answer.inner_text()
    with visitor.devtools() as send:
        for kind, x in (("touchStart", hand.start), ("touchMove", hand.across(0.7))):
            send(
                "Input.dispatchTouchEvent",
                {"type": kind, "touchPoints": [{"x": x, "y": hand.height}]},
            )
        expect(visitor.answer).not_to_have_text(sentence)
        with visitor.expecting_run():
            send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert "migration_rate=" in visitor.page.url


@pytest.mark.both_browsers
def test_on_your_area_a_move_redraws_the_plan_and_keeps_the_work(visit):
    visitor = visit("area").click("Try the simulated example")
    go_to(visitor, "3 Goal").click("My own plan").click("Prices")
    visitor.step("Meat price", 1).step("Meat price", 1).step("Change in the winter herd", -2)
    assert "meat_price=82" in visitor.page.url
    words = visitor.page.evaluate(SCREEN)["words"]
    # Without a price in its address, a new tab has only what the browser kept.
    fresh = visitor.new_tab("area?view=goal").click("Prices")
    assert "meat_price=82" in fresh.page.url
    assert fresh.page.evaluate(SCREEN)["words"] == words
    fresh.page.close()
    assert go_to(visitor, "4 Plan").page.url.endswith("view=plan")

    visitor.page.get_by_test_id("stSidebar").get_by_text("Limits", exact=True).click()
    for label in ("Largest yearly change", "Floor, as a share"):
        asked = visitor.settle().page.evaluate("mooseTraffic.asked")
        assert visitor.step(label, 1).page.evaluate("mooseTraffic.asked") == asked + 1


@pytest.mark.both_browsers
def test_on_your_area_the_chart_is_drawn_in_place_and_outlasts_a_new_size_or_theme(
    visit, browser_name
):
    visitor = go_to(visit("area").click("Try the simulated example"), "4 Plan")
    show(visitor, "Lasting surplus").click("Prices").step("Meat price", 1)
    before = visitor.page.evaluate(VALUES)
    visitor.page.evaluate(f"{CHART}.isMarked = true")
    visitor.step("Meat price", 5).step("Length of the plan", -1)
    assert visitor.page.evaluate(f"{CHART}.isMarked")
    seen = visitor.page.evaluate(SCREEN)
    assert visitor.page.evaluate(VALUES) != before
    if browser_name == "chromium":  # Playwright cannot set Firefox's colour scheme
        visitor.page.emulate_media(color_scheme="dark")
        expect(visitor.page.locator(".xtitle")).to_have_css("fill", "rgb(233, 239, 234)")
    visitor.page.set_viewport_size(LAPTOP | {"width": 1300})
    visitor.page.wait_for_function(f"{CHART}.layout.width === {CHART}.clientWidth")
    assert visitor.settle().page.evaluate(SCREEN) == seen
