"""Typing and pasting into our tables of fields."""

from datetime import date

import pytest
from playwright.sync_api import expect

from moose_ui.area.examples import last_season
from tests.browser.area_moves import enter, field, go_to, saved
from tests.ui.area.sheets import CASES

pytestmark = pytest.mark.both_browsers


def paste_at(visitor, label, text):
    field(visitor, label).click()
    with visitor.asking_for_run():
        visitor.paste(text)
    return visitor.settle()


def test_decimal_commas_and_spaces_are_read_and_a_slip_is_flagged(visit, tmp_path):
    visitor = visit("area").upload(CASES / "paste_base.csv")
    paste_at(visitor, "Calf weight (kg) 2024", "63,5\r\n62,0\r\n63,0\r\n61,0\r\n62,0\r\n")
    field(visitor, "Hunter-days 2024").click()
    visitor.paste("1 250")
    with visitor.expecting_run():
        visitor.page.keyboard.press("ArrowDown")
    years = saved(visitor, tmp_path).start.years
    assert ([row.weight_calf for row in years], years[-1].effort) == ([62, 61, 63, 62, 63.5], 1250)

    paste_at(visitor, "Calf weight (kg) 2024", "635\nlight")
    expect(visitor.alerts).to_contain_text("“Calf weight (kg)” in 2023 must be a number")
    expect(field(visitor.reload(), "Calf weight (kg) 2023")).to_have_value("light")
    notes = go_to(visitor, "4 Plan").page.locator(".moose-notes").first
    expect(notes).to_contain_text("“Calf weight (kg)” in 2024 is 635")


def test_records_are_pasted_from_an_empty_start_over_plain_http(plain_http_visitor, tmp_path):
    visitor, last = plain_http_visitor.open("area"), last_season(date.today())
    visitor.click("Type or paste records").type("Name of the area", "Granvik")
    rows = (f"{year}\t40\t\t28\t32\n" for year in range(last - 12, last))
    paste_at(visitor, f"Calves shot {last}", "".join(rows))
    enter(visitor, f"Winter survey count {last - 1}", "380")
    paste_at(visitor, f"Calves shot {last}", f"Year\tWinter survey count\n{last - 5}\t400\n")
    expect(go_to(visitor.reload(), "4 Plan").answer).to_contain_text(f"bulls in {last}.")
    records = saved(visitor, tmp_path).start
    assert [row.shot_total for row in records.years] == [100] * 12
    assert [row.survey_count for row in records.years if row.survey_count] == [400, 380]


def test_the_cursor_stays_in_view_while_a_row_is_typed(visit):
    visitor = visit("area").upload(CASES / "paste_base.csv")
    field(visitor, "Calves shot 2022").click()
    for text in ("400", "5", "6"):
        visitor.page.keyboard.type(text)
        with visitor.expecting_run():
            visitor.page.keyboard.press("Tab")
    expect(field(visitor, "Bulls shot 2022")).to_be_focused()
    expect(field(visitor, "Bulls shot 2022")).to_be_in_viewport()
    expect(field(visitor, "All moose shot 2022")).to_have_value("432")


def test_a_cell_that_is_still_being_typed_outlives_a_reload(visit):
    visitor = visit("area").upload(CASES / "paste_base.csv")
    field(visitor, "Cows shot 2024").fill("17")
    expect(field(visitor.reload(), "All moose shot 2024")).to_have_value("59")
