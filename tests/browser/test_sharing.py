"""Links, files, comparisons and lessons."""

import json

import openpyxl
from playwright.sync_api import expect

from moose_core import __version__, solve
from moose_ui.locale.wording import money
from tests.browser.harness import Server

AWKWARD = "=1+1 <b>x</b> [a](b) :smile: www.example.org"


def test_open_windows_and_links_outlast_the_server(visit, spare_port):
    with Server(port=spare_port) as first:
        visitor = visit("path", url=first.url).step("Discount rate", 4).click("Herd")
        visitor.click("Norsk bokmål")
        address, sentence = visitor.page.url, visitor.answer.inner_text()
        visitor.open("?meat_price=90")
        lesson = visitor.new_tab("lessons?lesson=tipping-point")
        reading = lesson.page.locator(".slider-group > .slider-label")
        expect(reading).to_contain_text("12.6%")
        lesson.page.get_by_text("Play", exact=True).click(force=True)
        first.process.kill()
        expect(reading).to_contain_text("21.6%")  # a lesson's chart plays on without a server
        lesson.page.close()
    with Server(port=first.port):
        expect(visitor.page.locator("[data-test-connection-state=CONNECTED]")).to_be_attached()
        visitor.settle().step("Meat price", 1)
        expect(visitor.page).to_have_url(f"{first.url}/?meat_price=91")
        expect(visitor.open(address).answer).to_have_text(sentence)
        assert ("okser" in sentence, visitor.page.url) == (True, address)


def test_back_and_forward_move_between_pages_with_their_settings(visit):
    visitor = visit().step("Meat price", 1).step("Meat price", 1)
    sentence = visitor.answer.inner_text()
    visitor.go("Path").page.go_back()
    expect(visitor.answer).to_have_text(sentence)
    visitor.settle().page.go_forward()
    expect(visitor.page.locator("h1")).to_contain_text("How do we get")
    expect(visitor.settle().page).to_have_url(f"{visitor.url}/path?meat_price=77")


def test_a_lessons_chart_returns_to_the_step_after_playing(visit):
    visitor = visit("lessons")
    reading = visitor.page.locator(".slider-group > .slider-label")
    visitor.page.get_by_text("Play", exact=True).click(force=True)
    expect(reading).to_contain_text("4,750")
    expect(
        visitor.click("Show the answer").page.locator(".slider-group > .slider-label")
    ).to_contain_text("1,900")


def test_a_bad_value_in_a_link_is_named_as_text(visit):
    visitor = visit("?meat_price=90&discount_rate=![x](//127.0.0.1:9/x)+www.example.org")
    alert = visitor.page.get_by_test_id("stAlert")
    expect(alert).to_contain_text("discount_rate must be a number")
    expect(alert.locator("a, img")).to_have_count(0)
    surplus = solve({"parameters": {"meat_price": 90}}).accounts.surplus
    expect(visitor.answer).to_contain_text(money(surplus))


def test_a_scenario_is_saved_and_reopened(visit, tmp_path):
    visitor = visit("migration?migration_rate=0.4").click("Save, open and export")
    saved = visitor.type("Scenario name", AWKWARD).download("Scenario (JSON)", tmp_path)
    assert json.loads(saved.read_bytes())["name"] == AWKWARD
    other = visit("?meat_price=90").click("Save, open and export")
    (tmp_path / "bad.json").write_text("{")
    expect(other.upload(tmp_path / "bad.json").page.get_by_test_id("stAlert")).to_contain_text(
        "not valid JSON"
    )
    expect(other.upload(saved).answer).to_have_text(visitor.answer.inner_text())
    assert "herd.meat_price=90" in other.page.url


def test_three_scenarios_are_compared_and_each_export_opens(visit, tmp_path):
    visitor = visit("compare")
    for name, regime in (
        ("All", None),
        (AWKWARD, "Meat only (LO)"),
        ("Forest", "Meat and forest (LOF)"),
    ):
        if regime:
            visitor.pick("What the manager counts", regime)
        visitor.type("Name for the settings in the sidebar", name)
    visitor.pick("Baseline", AWKWARD)
    sentence = f"“All” does best: 74.2 million NOK a year more than “{AWKWARD}”"
    expect(visitor.answer).to_contain_text(sentence)
    expect(visit(visitor.page.url).answer).to_contain_text(sentence)

    table = visitor.click("Table").download("Download as CSV", tmp_path).read_text("utf-8-sig")
    assert "Road users" in table and __version__ in table
    book = openpyxl.load_workbook(visitor.download("Workbook", tmp_path))
    assert (book["Results"]["E1"].value, book["Results"]["E1"].data_type) == (AWKWARD, "s")
    visitor.page.goto(visitor.download("Report", tmp_path).as_uri())
    expect(visitor.page.locator(".js-plotly-plot .barlayer")).to_have_count(4)
    expect(visitor.page.locator("main")).to_contain_text(sentence)
    expect(visitor.page.locator("main b, main a")).to_have_count(0)


def test_removing_a_scenario_keeps_the_baseline(visit):
    visitor = visit("compare").click("Start with the regimes").pick("Baseline", "Meat only (LO)")
    visitor.click("Scenarios (4 of 6)").page.get_by_role("button", name="Remove").first.click()
    expect(visitor.page.get_by_text("Scenarios (3 of 6)")).to_be_visible()
    expect(visitor.settle().answer).to_contain_text("more than “Meat only (LO)”")


def test_a_published_row_opens_as_a_scenario(visit):
    visitor = visit("evidence").pick("Published table", "Trophy paper, Table A3: keener buyers")
    expect(visitor.click("Open as a scenario").answer).to_contain_text("Keep 4,160 bulls")


def test_a_lesson_is_walked_on_the_projector(visit):
    visitor = visit("lessons").click("Projector view")
    expect(visitor.page.get_by_test_id("stSidebar")).to_be_hidden()
    revealed = visitor.page.locator(".moose-revealed")
    for figure in ("57.9 million", "108 million", "132 million", "down from 126,000"):
        expect(revealed).to_have_count(0)
        visitor.click("Show the answer")
        expect(revealed).to_contain_text(figure)
        visitor.click("Next lesson" if "down" in figure else "Next step")
    expect(visitor.page.locator("h1")).to_have_text("The cow-calf rule")
