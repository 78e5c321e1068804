"""Turning the safeguards on and off on the Regimes page."""

import re

from playwright.sync_api import expect


def test_one_click_keeps_the_bulls_and_the_sidebar_follows(visit):
    visitor = visit()
    notes = visitor.page.locator(".moose-notes")
    expect(notes).to_contain_text("94% of the bulls")
    visitor.click("Keep at most 2 cows per bull")
    expect(visitor.answer).to_contain_text("112 million NOK")
    expect(visitor.page).to_have_url(re.compile("max_cows_per_bull=2$"))
    visitor.click("Keep a smallest winter herd")
    expect(visitor.answer).to_contain_text("89.4 million NOK")
    visitor.step("Highest sex ratio", 5)
    expect(visitor.page).to_have_url(re.compile(r"max_cows_per_bull=2\.5&min_winter_herd=120000"))
    visitor.click("Limit the cows per bull").click("Keep a smallest winter herd")
    expect(visitor.answer).to_contain_text("132 million NOK")
