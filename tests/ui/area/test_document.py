import io
import re
from dataclasses import replace
from datetime import date
from functools import cache

import openpyxl
import pytest

from moose_core.planning import adopt, area_economics, opening_plan
from moose_core.scenario import Scenario
from moose_ui.area.committee.document import plan_document, plan_workbook_report
from moose_ui.area.common.phrases import two_digits
from moose_ui.area.common.results import result_of
from moose_ui.area.examples import example_plan, example_records
from moose_ui.area.goal import economics
from moose_ui.exports.document import Bullets, as_report
from moose_ui.exports.workbook import report_workbook
from moose_ui.locale.labels import animals_by_stage
from moose_ui.locale.language import use_language
from moose_ui.view_types import Decimals, Table

TODAY = date(2026, 3, 1)
DENSITY = "Winter density (moose per km²)"
RECORDS = example_records()
OPENING = opening_plan(RECORDS)
ADOPTED = adopt(OPENING, TODAY)
REVISED = replace(adopt(opening_plan(replace(RECORDS, years=RECORDS.years[:-2]))), start=RECORDS)
PLANS = {
    "opening": OPENING,
    "typed": example_plan(TODAY),
    "step": replace(OPENING, choice="step"),
    "as now": replace(OPENING, choice="as_now"),
    "a cut": replace(OPENING, choice="own", goal="change", herd_change=-0.15),
    "sightings": replace(OPENING, choice="own", goal="sightings", max_cows_per_bull=1.5),
    "out of reach": replace(OPENING, choice="own", goal="change", herd_change=-0.3, years=2),
    "revised": REVISED,
    "period over": replace(REVISED, years=2),
}


@cache
def report_of(plan):
    return as_report(plan_document(plan, TODAY))


def words(plan):
    report = report_of(plan)
    cells = (table.shown(cell) for table in report.tables for row in table.rows for cell in row)
    return " ".join([*report.paragraphs, *(chart.caption for chart in report.charts), *cells])


def rows(plan, title):
    (table,) = (table for table in report_of(plan).tables if table.title == title)
    return {row[0]: row[1:] for row in table.rows}


@pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)
def test_the_decision_comes_first_and_holds_the_plans_quotas(plan):
    document, result = plan_document(plan, TODAY), result_of(plan)
    lead, quotas = document.decision.parts[:2]
    assert animals_by_stage(result.planned.quotas[0], 12) in lead.text
    assert [(c, yf + ym, f, m) for _, c, yf, ym, f, m, *_ in quotas.rows] == list(
        result.planned.quotas
    )
    headings = [section.heading for section in document.sections]
    assert headings == ["Status", "Goals", "Quotas", "Economics", "Risk", "Follow-up"]
    assert not re.search(r"\b(nan|inf|none)\b|[{}]", words(plan), re.IGNORECASE)


def test_the_plans_are_compared_with_the_one_off_part_kept_apart():
    plan = PLANS["a cut"]
    compared = rows(plan, "The plans side by side")
    assert {len(row) for row in compared.values()} == {4}
    held, *_, cut = compared["One-off meat (kg a year)"]
    yields = result_of(plan).planned.yields
    assert cut == pytest.approx(yields.one_off_meat_kg, abs=0.05 * yields.lasting_meat_kg)
    assert cut > abs(held)
    lasting = compared["Lasting meat (kg a year)"][-1]
    assert lasting == pytest.approx(yields.lasting_meat_kg, rel=0.05)


def test_the_goals_are_also_given_in_what_hunters_see():
    plan = replace(PLANS["sightings"], seen_per_effort=0.4)
    today, goal, _ = rows(plan, "Goals")["Moose seen per hunter-day"]
    assert (today, goal) == (two_digits(result_of(plan).seen_now), 0.4)
    result, document = result_of(plan), plan_document(plan, TODAY)
    seen = rows(plan, "Goals")["Cows seen per bull (a ceiling)"]
    assert seen[:2] == [round(result.cows_per_bull_now, 1), 1.5]
    assert "at most 1.5 cows seen per bull" in document.decision.parts[0].text
    modelled = f"about {result.winter_cows_per_bull_now:.1f} cows per bull"
    assert modelled in str(document.appendices) and modelled not in str(document.sections)


def test_a_plan_from_before_keeps_its_ratio_in_the_winter_herd():
    plan = replace(PLANS["sightings"], ratio_as_seen=False, follows_rule=False)
    assert rows(plan, "Goals")["Cows per bull in winter (a ceiling)"][1] == 1.5
    assert "while hunters see about" in plan_document(plan, TODAY).decision.parts[2].text


def test_page_one_prints_the_rule_that_is_adopted():
    table = adopt(OPENING).adopted.seasons[0].rule
    printed = plan_document(OPENING, TODAY).decision.parts[2]
    assert printed.rows == [["Moose to shoot in 2027", *table.totals]]
    assert printed.columns[1] == f"under {table.marks[0]:.2f}"
    assert f"within {result_of(OPENING).rule.table_gap:.0%} of its quota" in words(OPENING)
    assert "without a winter count" in words(OPENING)
    _, low, high = result_of(OPENING).rule.totals[1]
    assert f"the rule gives {low}–{high} in 2027" in words(OPENING)


@pytest.mark.parametrize("name", ["out of reach", "as now"])
def test_a_goal_that_the_quotas_miss_is_never_put_up_for_decision(name):
    lead = plan_document(PLANS[name], TODAY).decision.parts[0].text
    assert lead.startswith(str(result_of(PLANS[name]).shortfall))
    assert "The goal is" not in lead
    assert ("It can be reached with" in lead) == (name == "out of reach")


@pytest.mark.parametrize("name", ["opening", "a cut", "as now"])
def test_there_is_one_today_and_one_end_herd(name):
    text, goals = words(PLANS[name]), rows(PLANS[name], "Goals")
    (today, _, end), densities = goals["Winter herd (animals)"], goals[DENSITY]
    assert f"point to about {today} moose ({densities[0]:g} " in text
    assert f"about {end} moose ({densities[2]:g} moose per km²), likely" in text
    shot = rows(PLANS[name], "What was shot and seen")["Moose shot a year"][-1]
    assert f"Today {shot} moose are shot" in text


def test_each_price_says_whether_it_is_local():
    assert "Norway's average for a herd of this size" not in words(replace(OPENING, collisions=9))
    own = rows(replace(OPENING, collisions=9), "Prices and their sources")
    assert own["Moose hit by cars and trains"] == [9, "animals a year", "Your estimate"]
    typed = PLANS["typed"]
    assert "Norway's average: carcass weights, traffic cost" in words(typed)
    assert "Collisions in the last winter, at Norway's average rate" in words(typed)


def test_only_what_the_user_changed_is_called_their_choice():
    inputs = rows(replace(OPENING, max_risk=0.05), "Plan inputs")
    assert inputs["Highest chance of falling below the floor"] == [5, "%", "Your choice"]
    assert inputs["Largest yearly change"] == [20, "%", "Default"]


def test_licences_come_with_a_fill_rate():
    *_, total, licences = next(iter(rows(replace(OPENING, fill_rate=0.8), "Quotas").values()))
    assert licences == pytest.approx(total / 0.8, abs=1)
    assert "not turned into licences" in words(PLANS["typed"])


def test_a_revised_plan_accounts_for_the_seasons_so_far():
    document = plan_document(REVISED, TODAY)
    assert document.subtitle.startswith("Draft: revised proposal")
    assert len(document.decision.parts[1].rows) == 3
    last = RECORDS.years[-1]
    assert rows(REVISED, "Planned against shot")[str(last.year)][:2] == ["Shot", last.shot_calf]
    adopted = [season.quota.total for season in REVISED.adopted.seasons[2:]]
    assert [row[-1] for row in rows(REVISED, "Revised quotas").values()] == adopted
    assert "than when the plan began" in words(
        replace(REVISED, choice="own", goal="change", herd_change=0.1)
    )


def workbook_cells(plan, day):
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(plan_workbook_report(plan, day))))
    return [cell for sheet in book for row in sheet.values for cell in row]


def marked_as_changed(plan):
    return replace(plan, adopted=replace(plan.adopted, is_changed=True))


@pytest.mark.parametrize(
    "plan",
    [OPENING, replace(ADOPTED, choice="as_now"), marked_as_changed(ADOPTED), REVISED],
    ids=["never adopted", "other quotas", "other settings", "later seasons"],
)
def test_a_drafts_document_and_workbook_say_so(plan):
    document = plan_document(plan, TODAY)
    assert document.title.endswith("(draft)") and document.subtitle.startswith("Draft: ")
    assert document.decision.heading == "Proposed decision"
    assert document.title in workbook_cells(plan, TODAY)


def test_an_adopted_plans_files_are_no_drafts_and_are_the_same_on_any_later_day():
    document, cells = plan_document(ADOPTED, TODAY), workbook_cells(ADOPTED, TODAY)
    assert document.subtitle.endswith("Adopted on 1 March 2026.")
    assert document.decision.heading == "Decision"
    assert not re.search("draft|proposal", f"{document} {cells}", re.IGNORECASE)
    # The second is long after the first hunt, when a draft is called out of date.
    for day in (date(2026, 3, 2), date(2031, 12, 1)):
        assert plan_document(ADOPTED, day) == document
        assert workbook_cells(ADOPTED, day) == cells


@pytest.mark.parametrize(("kilos", "is_doubted"), [(61, False), (610, True)])
def test_an_implausible_weight_is_warned_of_on_page_one(kilos, is_doubted):
    *earlier, last = RECORDS.years
    records = replace(RECORDS, years=(*earlier, replace(last, weight_calf=kilos)))
    parts = plan_document(opening_plan(records), TODAY).decision.parts
    points = " ".join(item for part in parts if isinstance(part, Bullets) for item in part.items)
    assert (f"“Calf weight (kg)” in {last.year} is {kilos}, but" in points) == is_doubted


def test_a_herd_is_never_called_larger_than_a_number_that_reads_the_same():
    found, result = area_economics(OPENING), result_of(OPENING)
    at_edge = replace(found, today=124, good_range=(90, 121))
    assert "about 120 is at the edge" in economics.verdict(at_edge, result)
    assert "about 140 is larger" in economics.verdict(replace(at_edge, today=140), result)


def test_where_no_herd_pays_the_plan_still_holds_one():
    cheap = Scenario.parse({"parameters": {"meat_price": 1}})
    plan = replace(OPENING, scenario=cheap)
    assert "no size of herd earns as much as its damage costs" in words(plan)
    assert "hold the winter herd" in plan_document(plan, TODAY).decision.parts[0].text


def test_numbers_in_a_row_have_the_same_decimals():
    table = Table("", [], [])
    cells = [Decimals(1.96), Decimals(-0.01), *map(two_digits, (0.6, 0.996, 0.055, 12.3, 0))]
    assert [*map(table.shown, cells)] == ["2.0", "0.0", "0.60", "1.0", "0.055", "12", "0"]
    use_language("nb")
    assert table.shown(Decimals(2)) == "2,0"
