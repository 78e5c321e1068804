"""A result is drawn whole, beside the control in use, and is the one that its page offers."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.browser.area_moves import go_to
from tests.browser.harness import PHONE
from tests.browser.slider_moves import CHART, VALUES, Hand, assert_as_its_address
from tests.sweep import swept

# Notes the sentence, and the numbers of the chart and the tables, each time that the page changes.
WATCH_SCREENS = f"""() => {{
  window.screens = [];
  const texts = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent);
  const note = () => screens.push([...texts(".moose-answer"), {VALUES}, texts(".moose-table table")]);
  new MutationObserver(note).observe(document.body, {{ childList: true, subtree: true, characterData: true }});
  note();
  {CHART}.isTheSame = true;
}}"""  # noqa: E501
IS_UNCOVERED = """part => {
  const { left, top, right, bottom } = part.getBoundingClientRect();
  const corners = [[left + 9, top + 5], [right - 9, bottom - 5]];
  return corners.every(([x, y]) => part.contains(document.elementFromPoint(x, y)));
}"""


def plan_of_example(visitor):
    return go_to(visitor.click("Try the simulated example"), "4 Plan")


@pytest.mark.parametrize(
    ("address", "label"),
    [("", "Meat price"), *swept([("area", "Length of the plan"), ("sensitivity", "Traffic cost")])],
)
def test_sentence_chart_and_tables_change_together(visit, address, label):
    visitor = plan_of_example(visit(address)) if address == "area" else visit(address)
    visitor.page.evaluate(WATCH_SCREENS)
    at_rest = [visitor.page.evaluate("screens[0]")]
    at_rest += (visitor.step(label, -1).page.evaluate("screens.at(-1)") for _ in range(4))
    results = {sentence: (chart, {*tables}) for sentence, chart, tables in at_rest}
    assert len(results) == len({chart for chart, _ in results.values()}) == 5
    for sentence, chart, tables in visitor.page.evaluate("screens"):
        # A table for which the next result has no place may leave before the rest.
        assert chart == results[sentence][0] and {*tables} <= results[sentence][1]
    assert visitor.page.evaluate(f"{CHART}.isTheSame")


@pytest.mark.both_browsers
def test_the_address_equals_the_controls_after_quick_moves(visit):
    visitor = visit("migration")
    slider = visitor.slider("Winter")
    for gap, key in enumerate(["PageUp", "PageDown", "PageUp"] * 2):
        with visitor.expecting_run():
            slider.press(key)
            visitor.page.wait_for_timeout(20 * gap)
            visitor.page.keyboard.press("PageUp" if gap < 3 else key)
        in_address = re.search(r"winter_price=(\d+)", visitor.page.url)[1]
        assert in_address == slider.get_attribute("aria-valuetext").replace(",", "")
    assert_as_its_address(visitor)


@pytest.mark.parametrize(
    ("address", "label"), swept([("", "Herd size"), ("area", "Length of the plan")])
)
def test_on_a_phone_the_slider_in_use_and_the_answer_are_both_seen(visit, address, label):
    visitor = visit(address, viewport=PHONE)
    if address == "area":
        plan_of_example(visitor)
    visitor.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 500)")
    visitor.page.get_by_test_id("stExpandSidebarButton").click()
    hand, sentence = Hand(visitor, label).grab().push(0.1), visitor.answer.inner_text()
    slider = visitor.page.get_by_test_id("stSlider").filter(has_text=label)
    assert [part.evaluate(IS_UNCOVERED) for part in (slider, visitor.answer)] == [True, True]
    hand.let_go()
    assert address != "area" or visitor.answer.inner_text() != sentence
    assert [part.evaluate(IS_UNCOVERED) for part in (slider, visitor.answer)] == [True, True]


def pressed(visitor, name):
    with visitor.expecting_run():
        visitor.page.get_by_role("button", name=name).press("Enter")
    return visitor.page


def test_the_focus_stays_where_it_was_after_a_press(visit):
    visitor = visit("?meat_price=90")
    expect(pressed(visitor, "Pin this").get_by_role("button", name="Pin anew")).to_be_focused()
    expect(pressed(visitor, "Unpin").get_by_role("button", name="Pin this")).to_be_focused()
    page = pressed(visitor, "Reset all settings")
    expect(page.get_by_test_id("stSidebar").locator(":focus")).to_have_count(1)
    visitor.go("Lessons")
    expect(pressed(visitor, "Show the answer").get_by_role("button", name="Next")).to_be_focused()
    expect(pressed(visitor, "Next").get_by_role("button", name="Show the answer")).to_be_focused()
    expect(pressed(visitor, "Back").get_by_role("button", name="Next")).to_be_focused()


@pytest.mark.parametrize("exact", swept(["false", "true"]))
def test_names_that_are_read_out_hold_no_markup(visit, exact):
    visitor = visit(f"?meat_price=90&regime=LO&max_cows_per_bull=2&exact={exact}")
    badges = """() => [...document.querySelectorAll("[data-testid=stWidgetLabel] p")]
        .filter(label => getComputedStyle(label, "::after").content === '"changed"').length"""
    assert visitor.page.evaluate(badges) == 3
    names = [visitor.page.locator("body").aria_snapshot()]
    plan_of_example(visitor.go("Your area")).click("Prices")
    names.append(visitor.page.locator("body").aria_snapshot())
    assert all("Meat price" in each for each in names)
    assert re.findall(r":[\w-]+\[|:material|\*\*|\\\\", " ".join(names)) == []


def test_a_report_holds_the_result_of_the_last_move(visit, tmp_path):
    visitor = visit("equilibrium?rate_male=0.3").click("Save, open and export")
    visitor.step("Cows: share shot", 1).step("Cows: share shot", 3)
    words = visitor.page.locator(".moose-result :is(.moose-answer, .moose-caption)")
    sentence, caption = words.all_inner_texts()
    visitor.page.goto(visitor.download("Report (HTML)", tmp_path).as_uri())
    expect(visitor.page.locator("main > p").first).to_have_text(sentence)
    expect(visitor.page.locator("figcaption").first).to_have_text(caption)


def test_the_chart_on_the_screen_is_saved_as_a_picture_or_as_numbers(visit, tmp_path):
    visitor = visit("?meat_price=90").step("Meat price", 1)
    assert visitor.download("PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
    assert "<svg" in visitor.download("SVG", tmp_path).read_text("utf-8")
    numbers = visitor.download("Numbers (CSV)", tmp_path).read_text("utf-8")
    surpluses = [float(row[-2]) for row in list(csv.reader(numbers.splitlines()))[1:]]
    assert surpluses == pytest.approx(visitor.page.evaluate(f"{CHART}.data.at(-1).y"), rel=1e-5)
