"""What the screen shows is what the answer used, however the visitor got there."""

import os
import random
from pathlib import Path

import pytest
from playwright.sync_api import expect

from moose_ui.widgets.navigation import PAGES
from tests.browser.area_moves import go_to

SCREEN = Path(__file__).with_name("screen.js").read_text(encoding="utf-8")
SEEDS = range(int(os.environ.get("MOOSE_WALKS", "1")))
STEPS = 14
BANNER_MENU = ".st-key-assumptions [data-testid=stPopoverButton]"


def assert_as_fresh(visitor, fresh, trail):
    fresh.open(visitor.page.url)
    # Charts and lists load after the run has ended, so a difference has to last to count.
    for _ in range(40):
        if (screen := visitor.page.evaluate(SCREEN)) == fresh.page.evaluate(SCREEN):
            assert screen["controls"] and screen["words"]
            return
        visitor.page.wait_for_timeout(250)
    assert screen == fresh.page.evaluate(SCREEN), "\n".join(trail)


class Walker:
    """Moves at random. Each move returns what it did, or nothing if it cannot be made here."""

    def __init__(self, visitor, seed):
        self.visitor, self.page, self.chance = visitor, visitor.page, random.Random(seed)

    def step(self):
        moves = [*[self.switch_page] * 4, *[self.slide] * 2, *[self.back] * 2, *[self.forward] * 2]
        moves += [self.pick, self.press, self.switch_language, self.toggle, self.act]
        moves += [self.pin, self.change_assumptions]
        while not (done := self.chance.choice(moves)()):
            pass
        return done

    def one_of(self, selector):
        found = self.page.locator(selector).filter(visible=True)
        return found.nth(self.chance.randrange(count)) if (count := found.count()) else None

    def click(self, selector):
        if element := self.one_of(selector):
            text = element.inner_text()
            with self.visitor.expecting_run():
                element.click()
            return f"click {text}"
        return None

    def switch_page(self):
        title = self.chance.choice([about.title for about in PAGES.values()])
        link = self.visitor.menu_link(title)
        if link.get_attribute("aria-current") == "page":
            return self.page.keyboard.press("Escape")
        with self.visitor.expecting_run():
            link.click()
        return f"go to {title}"

    def pin(self):
        return self.click(":has(> .st-key-pin) button")

    def change_assumptions(self):
        """Choose other starting values or another currency, and shut the menu again."""
        if not (opener := self.one_of(BANNER_MENU)):
            return None
        with self.visitor.expecting_run():
            opener.click()
        done = self.click("[data-testid=stPopoverBody] label:has([type=radio]:not(:checked))")
        with self.visitor.expecting_run():
            self.page.keyboard.press("Escape")
        expect(self.page.get_by_test_id("stPopoverBody")).to_be_hidden()
        return done

    def press(self):
        return self.click(".stMain .stButtonGroup [aria-checked=false]")

    def switch_language(self):
        return self.click("[class*=option-lang] [aria-checked=false]")

    def toggle(self):
        return self.click("[class*=option-exact] .stCheckbox label")

    def act(self):
        return self.click(".stButton button:enabled:not(.stMain [class*=area] *)")

    def pick(self):
        if box := self.one_of(".stSelectbox [role=combobox]"):
            # A list closes on a scroll, so the scroll has to be over before it opens.
            box.scroll_into_view_if_needed()
            self.visitor.settle()
            box.click()
            expect(self.page.get_by_role("option").first).to_be_visible()
            return self.click("[role=option]:not([aria-selected=true])") or box.press("Escape")
        return None

    def slide(self):
        if not (slider := self.one_of(".stSlider input")):
            return None
        key = "ArrowRight" if slider.input_value() == "0" else "ArrowLeft"
        label = slider.get_attribute("aria-label")
        with self.visitor.expecting_run():
            slider.press(key)
        return f"{key} on {label}"

    def back(self):
        return self.travel("back", "navigation.currentEntry.index > 0")

    def forward(self):
        return self.travel("forward", "navigation.canGoForward")

    def travel(self, direction, is_possible):
        if not self.page.evaluate(is_possible):
            return None
        with self.visitor.expecting_run():
            self.page.evaluate(f"history.{direction}()")
        return direction


@pytest.mark.sweep
@pytest.mark.parametrize("seed", SEEDS)
def test_after_every_step_the_page_equals_a_fresh_visit_to_its_address(visit, seed):
    visitor = visit(["sensitivity?meat_price=90", "regimes?migration.migration_rate=0.4"][seed % 2])
    # In the same browser, as Your area is kept there.
    fresh, walker, trail = visitor.new_tab(""), Walker(visitor, seed), []
    for _ in range(STEPS):
        trail.append(f"{walker.step()}: {visitor.page.url}")
        assert_as_fresh(visitor, fresh, trail)


def test_sensitivity_then_compare_shows_the_settings_in_use(visit):
    visitor = visit()
    sidebar = visitor.page.get_by_test_id("stSidebar")
    in_use = {"Meat": "75", "Browsing": "750", "Traffic": "1,900", "Herd size": "80,000"}
    for title in ("Sensitivity", "Compare"):
        visitor.go(title)
        for label, value in in_use.items():
            slider = sidebar.get_by_test_id("stSlider").filter(has_text=label)
            expect(slider.get_by_test_id("stSliderThumbValue")).to_have_text(value)
        expect(sidebar.get_by_role("combobox")).to_have_value("All costs (OM)")
    expect(visitor.step("Meat price", 1).page).to_have_url(f"{visitor.url}/compare?meat_price=76")


def test_back_keeps_the_settings_after_a_switch_that_the_app_makes(visit, tmp_path):
    (tmp_path / "migration.json").write_text('{"model": "migration"}')
    visitor = visit("?meat_price=120").click("Save, open and export")
    sentence = visitor.answer.inner_text()
    visitor.upload(tmp_path / "migration.json")
    expect(visitor.page).to_have_url(f"{visitor.url}/migration?herd.meat_price=120")
    visitor.page.go_back()
    expect(visitor.answer).to_have_text(sentence)
    assert visitor.settle().page.url == f"{visitor.url}/?meat_price=120"

    sentence = go_to(visitor.go("Your area"), "5 Document").answer.inner_text()
    visitor.click("Explore this area on the other pages").page.go_back()
    expect(visitor.answer).to_have_text(sentence)
    assert visitor.settle().page.url == f"{visitor.url}/area?meat_price=120&view=document"


def test_a_shared_link_opens_quietly_and_one_back_leaves_it(visit):
    visitor = visit("regimes?meat_price=90&fbclid=IwAR0&utm_source=newsletter&embed_options=x")
    expect(visitor.alerts).to_have_count(0)
    expect(visitor.page).to_have_url(f"{visitor.url}/regimes?meat_price=90&embed_options=x")
    expect(visitor.menu_link("Regimes")).to_have_attribute("aria-current", "page")
    visitor.page.keyboard.press("Escape")
    visitor.step("Meat price", 1).page.go_back()
    assert visitor.page.url == "about:blank"
