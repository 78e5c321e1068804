from dataclasses import replace

import docx
import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from moose_core.planning import follow_up, make_plan, open_plan, opening_plan
from moose_core.records import FIELD_LABELS, to_csv
from tests.browser.area_moves import (
    STEPS,
    adopt,
    edit_newest_calves,
    enter,
    field,
    go_on,
    go_to,
    saved,
    show,
    table,
    written,
)
from tests.browser.harness import LAPTOP, PHONE
from tests.ui.area.sheets import CASES
from tests.ui.pages.moves import numbers
from tools.herd_simulator import simulate_area


def test_the_first_screen_asks_for_records_and_leads_to_a_herd_to_edit(visit):
    visitor = visit("area")
    expect(visitor.answer).to_contain_text("Upload your area's records")
    expect(visitor.page.get_by_test_id("stFileUploader")).to_be_in_viewport(ratio=1)
    visitor.click("No records? Type a herd")
    expect(field(visitor, "Cows")).to_be_in_viewport()
    expect(visitor.page.get_by_role("button", name="Next: Goal")).to_be_in_viewport(ratio=1)
    expect(go_to(visitor, "4 Plan").answer).to_contain_text("Shoot")
    expect(visitor.page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.95)


def test_the_history_is_on_the_first_screen_under_a_question(visit):
    visitor = visit("area").upload(CASES / "season_still_running.csv")
    expect(visitor.page.get_by_role("button", name="No, more will come")).to_be_visible()
    expect(visitor.page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.95)


def test_from_the_registers_files_to_trysils_word_file(visit, shared_dir, tmp_path):
    visitor = visit("area")
    visitor.upload(*(shared_dir / "data" / name for name in ("Elg_Felt.xls", "Elg_Sett.xls")))
    expect(visitor.answer).to_contain_text("Choose yours")
    visitor.page.get_by_role("combobox", name="Area to plan for").fill("Trysil")
    visitor.page.get_by_role("option", name="Trysil (3421)").click()
    expect(visitor.page.get_by_text("Reports seem to be missing: 2020.")).to_be_visible()
    show(go_on(visitor.settle()), "Back-test")
    expect(visitor.page.get_by_text("pin its size only weakly")).to_be_visible()
    expect(visitor.page.get_by_role("region", name="Back-test")).to_be_visible()
    expect(go_on(visitor).page.get_by_role("region", name="side by side")).to_be_visible()
    on_the_page, answer = table(go_on(visitor), "Quotas"), visitor.answer.inner_text()
    word = docx.Document(go_on(visitor).download("Document (Word)", tmp_path))

    plan = saved(visitor, tmp_path)
    assert plan.start.name == "Trysil"
    assert {year.year: year.shot_total for year in plan.start.years}[2019] == 528
    result = make_plan(opening_plan(plan.start))
    quotas = [
        [year, each.calf, each.yearling_female, each.yearling_male, each.female, each.male]
        for year, each in zip(result.years, result.allocations, strict=True)
    ]
    quotas = [[*map(str, row), str(sum(row[1:]))] for row in quotas]
    first = result.planned.quotas[0]
    assert (quotas[0][0], quotas[0][-1]) == ("2021", str(first.total))
    assert f"{first.calf} calves" in answer and on_the_page == quotas
    assert [[cell.text for cell in row.cells] for row in word.tables[0].rows[1:]] == quotas

    parts = list(word.iter_inner_content())
    headings = {part.text: at for at, part in enumerate(parts) if part.style.name == "Heading 1"}
    assert list(headings) == [
        *("Proposed decision", "Status", "Goals", "Quotas", "Economics", "Risk", "Follow-up"),
        *("Inputs", "Records"),
    ]
    decision = parts[headings["Proposed decision"] + 1 : headings["Status"]]
    assert "Trysil" in parts[0].text and f"{first.calf} calves" in decision[0].text
    assert any(isinstance(part, docx.table.Table) for part in decision)

    html = visitor.download("Document (HTML)", tmp_path).read_text(encoding="utf-8")
    assert "Quota plan: Trysil" in html and decision[0].text in html
    book = openpyxl.load_workbook(visitor.download("Workbook (Excel)", tmp_path))
    assert [[*map(str, row)] for row in book["Quotas"].values][1:] == quotas
    assert {"Harvest records", "Back-test", "Plan inputs"} <= set(book.sheetnames)


def test_from_last_years_saved_plan_to_a_revised_one(visit, tmp_path):
    records = replace(simulate_area().records, area="901", name="Granvik")
    *earlier, newest = records.years
    sheet = written(tmp_path, "granvik.csv", to_csv([replace(records, years=tuple(earlier))]))
    first = adopt(go_to(visit("area").upload(sheet), "4 Plan"))
    file = first.download("Save the plan", tmp_path)
    promised = open_plan(file.read_bytes()).adopted.seasons

    visitor = show(visit("area").upload(file), "Follow-up, and adding a season")
    names = ["shot_calf", "shot_yearling", "shot_female", "shot_male"]
    names += ["seen_calf", "seen_female", "seen_male", "effort"]
    # Without Enter or a pause, and so the last is still in its field at the click.
    for name in names:
        label = FIELD_LABELS["effort_days" if name == "effort" else name]
        field(visitor, label).fill(f"{getattr(newest, name):.0f}")
    visitor.click("Add the season and revise the plan")
    expect(visitor.answer).to_contain_text("is on track")
    planned, shot = (numbers(row[2:]) for row in table(visitor, "Planned against shot"))
    assert planned == [*promised[0].quota, promised[0].quota.total]
    assert shot == [*(getattr(newest, name) for name in names[:4]), newest.shot_total]
    sightings = [*promised[0].seen_per_effort, newest.seen_total / newest.effort]
    seen = table(visitor, "Expected against seen")[0]
    assert numbers(seen[2:]) == [float(f"{value:.2g}") for value in sightings]

    revised, answer = table(visitor, "Revised quotas"), visitor.answer.inner_text()
    file = visitor.download("Save the plan", tmp_path)
    plan = open_plan(file.read_bytes())
    assert (follow_up(plan).verdict, plan.adopted.seasons[0]) == ("on_track", promised[0])
    assert [numbers(row) for row in revised] == [
        [then.year, *quota, quota.total, then.quota.total]
        for then, quota in zip(promised[1:], make_plan(plan).planned.quotas, strict=True)
    ]
    first.click("Open a saved plan").upload(file).click("Use the file's plan")
    expect(first.answer).to_have_text(answer)


def test_a_click_while_files_are_being_read_loses_neither(visit, tmp_path):
    rows = (f"Area {area},{year},5,3,4" for area in range(400) for year in range(1990, 2020))
    sheet = "\n".join(["Area,Year,Calves shot,Cows shot,Bulls shot", *rows])
    visitor = visit("area?view=records")
    with visitor.asking_for_run():
        visitor.choose_files(written(tmp_path, "many.csv", sheet))
    assert "projector=true" in visitor.click("Projector view").page.url
    assert "The files hold 400 areas" in visitor.answer.inner_text()


def test_edits_survive_other_pages_and_languages_and_reopen_whole(visit, tmp_path):
    visitor = visit("area?view=records&meat_price=90").click("Try the simulated example")
    edit_newest_calves(visitor, "70")
    edit_newest_calves(visitor, "77")
    go_to(visitor, "3 Goal").click("My own plan").pick("Goal", "A winter density")
    visitor.click("per 1,000 ha")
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


@pytest.mark.sweep
@pytest.mark.parametrize(("viewport", "theme"), [(PHONE, "dark"), (LAPTOP, "light")])
def test_every_step_is_accessible_and_fits_the_screen(visit, viewport, theme):
    visitor = visit("area?view=records", viewport=viewport, color_scheme=theme)
    visitor.click("Try the simulated example")
    main = visitor.page.get_by_test_id("stMain")
    shows = [
        "Follow-up, and adding a season",
        "Chances, and what a count would buy",
        "Lasting surplus",
        "Table: year by year",
    ]
    for name in (*STEPS[1:4], *shows, STEPS[4], STEPS[0]):
        (go_to if name in STEPS else show)(visitor, name)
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
