import json
import re

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from moose_core.planning import make_plan, open_plan
from tests.browser.area_moves import (
    OWN_SHEET,
    edit_newest_calves,
    enter,
    field,
    saved,
    view,
    written,
)
from tests.browser.harness import LAPTOP, PHONE


def test_the_first_screen_has_an_answer_a_chart_and_the_herd_to_edit(visit):
    visitor = visit("area")
    expect(visitor.answer).to_contain_text("Shoot")
    expect(visitor.page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.95)
    expect(field(visitor, "Cows")).to_be_in_viewport()


def test_a_link_to_the_fit_asks_for_records(visit):
    visitor = visit("area?view=fit&show=backtest")
    expect(visitor.answer).to_contain_text("Upload your area's records")
    expect(visitor.page.get_by_role("alert")).to_have_count(0)


def test_from_the_registers_files_to_trysils_plan(visit, shared_dir, tmp_path):
    visitor = visit("area?view=records")
    visitor.upload(*(shared_dir / "data" / name for name in ("Elg_Felt.xls", "Elg_Sett.xls")))
    expect(visitor.answer).to_contain_text("Choose yours")
    visitor.page.get_by_role("combobox", name="Area to plan for").fill("Trysil")
    visitor.page.get_by_role("option", name="Trysil (3421)").click()
    expect(visitor.page.get_by_text("Reports seem to be missing: 2020.")).to_be_visible()
    view(view(visitor.settle(), "Fit to the records"), "Back-test")
    expect(visitor.page.get_by_text("pin its size only weakly")).to_be_visible()
    expect(visitor.page.get_by_role("region", name="Back-test")).to_be_visible()
    view(visitor, "Herd")

    plan = saved(visitor, tmp_path)
    quota = make_plan(plan).planned.quotas[0]
    assert plan.start.name == "Trysil"
    assert {year.year: year.shot_total for year in plan.start.years}[2019] == 528
    expect(visitor.answer).to_contain_text(f"Shoot {quota.calf} calves")
    report = visitor.download("Report (HTML)", tmp_path).read_text(encoding="utf-8")
    assert "Quota plan: Trysil" in report and visitor.answer.inner_text() in report
    book = openpyxl.load_workbook(visitor.download("Workbook (Excel)", tmp_path))
    assert list(book["Quotas"].values)[1] == ("2021", *quota, sum(quota))
    assert {"Harvest records", "Back-test", "Plan inputs"} <= set(book.sheetnames)


def test_a_click_while_files_are_being_read_loses_neither(visit, tmp_path):
    rows = (f"Area {area},{year},5,3,4" for area in range(400) for year in range(1990, 2020))
    sheet = "\n".join(["Area,Year,Calves shot,Cows shot,Bulls shot", *rows])
    visitor = visit("area?view=records")
    with visitor.asking_for_run():
        visitor.choose_files(written(tmp_path, "many.csv", sheet))
    assert "projector=true" in visitor.click("Projector view").page.url
    assert "The files hold 400 areas" in visitor.answer.inner_text()


def test_a_typed_herd_with_a_moved_slider_and_an_edited_quota(visit, tmp_path):
    visitor = visit("area?show=stages")
    enter(visitor, "Cows", "341").step("Length of the plan", -2)
    expect(visitor.page.get_by_text("160 yearlings, 341 cows and 90 bulls")).to_be_visible()
    suggested = visitor.answer.inner_text()
    bulls = f"Bulls to shoot in {saved(visitor, tmp_path).start.first_year}"
    enter(view(visitor, "Quotas"), bulls, "13")
    expect(visitor.answer).to_contain_text(re.compile("Your own quota .* 13 bulls"))
    plan = saved(visitor, tmp_path)
    assert (plan.years, len(plan.quotas), plan.quotas[0].male) == (3, 3, 13)

    enter(visitor, bulls, "-2")
    expect(visitor.page.get_by_role("alert")).to_contain_text("The results still use 13 animals.")
    expect(field(visitor, bulls)).to_have_value("-2")
    visitor.click("Back to the suggested quotas")
    expect(visitor.answer).to_have_text(suggested)
    expect(visitor.page.get_by_role("alert")).to_have_count(0)


def test_edits_survive_other_pages_and_languages_and_reopen_whole(visit, tmp_path):
    visitor = visit("area?view=records&meat_price=90").click("Try the simulated example")
    edit_newest_calves(visitor, "70")
    edit_newest_calves(visitor, "77")
    visitor.click("My own goal").click("per 1,000 ha")
    enter(visitor, "Winter density, moose per 1,000 ha", "9")
    visitor.click("Norsk bokmål").click("English").go("Regimes").go("Your area")
    expect(visitor.answer).to_contain_text("(9 moose per 1,000 ha)")
    file = visitor.download("Save the plan", tmp_path)
    plan = open_plan(file.read_bytes())
    newest = plan.start.years[-1]
    assert newest.shot_total == 77 + newest.shot_yearling + newest.shot_female + newest.shot_male
    assert plan.scenario.values["meat_price"] == 90

    other = visit("area").click("Open a saved plan").upload(file)
    expect(other.answer).to_have_text(visitor.answer.inner_text())
    expect(other.page.get_by_text("These records are simulated.")).to_be_visible()
    assert saved(other, tmp_path) == plan


def test_refused_files_lose_nothing(visit, tmp_path):
    visitor = visit("area?view=records").upload(written(tmp_path, "own.csv", OWN_SHEET))
    expect(visitor.answer).to_contain_text("has no observations")
    before = saved(visitor, tmp_path)
    refused = {
        "*broken*.xlsx": (b"PK\x03\x04 and no more", r"\*broken\*.xlsx cannot be read"),
        "plan.json": (json.dumps({"kind": "other"}), "not a quota plan"),
        "rain.csv": ("Year,Rain\n2020,700\n", "another topic"),
    }
    for name, (content, reason) in refused.items():
        visitor.upload(written(tmp_path, name, content))
        expect(visitor.page.get_by_role("alert")).to_contain_text(re.compile(reason))
        assert saved(visitor, tmp_path) == before
    visitor.click("Cancel this change")
    expect(visitor.page.get_by_role("alert")).to_have_count(0)


def test_columns_that_nobody_recognises_are_mapped_by_hand(visit, tmp_path):
    visitor = visit("area?view=records")
    visitor.upload(written(tmp_path, "odd.csv", "Year,Xyz\n2019,7\n2020,9\n"))
    visitor.pick("Column", "Xyz").pick("Read it as", "Calves shot")
    expect(visitor.page.get_by_role("alert")).to_have_count(0)
    assert [year.shot_calf for year in saved(visitor, tmp_path).start.years] == [7, 9]


def test_the_area_goes_to_the_other_pages_and_the_plan_stays_the_same(visit, tmp_path):
    visitor = visit("area").click("Predators and traffic")
    enter(visitor, "Killed by predators, animals a year", "15")
    plan, answer = saved(visitor, tmp_path), visitor.answer.inner_text()
    visitor.click("Explore this area on the other pages")
    expect(visitor.answer).to_contain_text(re.compile(r"from a herd of \d{3}:"))
    visitor.go("Your area")
    expect(visitor.answer).to_have_text(answer)
    assert saved(visitor, tmp_path) == plan


def test_a_goal_of_no_herd_leads_to_ones_own_goal(visit):
    visitor = visit("area?meat_price=1")
    expect(visitor.answer).to_contain_text("There is no quota advice")
    visitor.click("Set my own goal")
    expect(visitor.answer).to_contain_text("The goal is 600 moose")


@pytest.mark.parametrize(("viewport", "theme"), [(LAPTOP, "light"), (PHONE, "dark")])
def test_every_view_is_accessible_and_fits_the_screen(visit, viewport, theme):
    visitor = visit("area?view=records", viewport=viewport, color_scheme=theme)
    visitor.click("Try the simulated example")
    main = visitor.page.get_by_test_id("stMain")
    for name in ("Herd", "Quotas", "Chances", "Money", "Tables", "Fit to the records", "Records"):
        view(visitor, name)
        expect(visitor.page.get_by_role("alert")).to_have_count(0)
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth"), name
        found = Axe().run(visitor.page, context="[data-testid=stMain]").response["violations"]
        serious = [
            (violation["id"], node["html"][:200])
            for violation in found
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ]
        assert serious == [], name
