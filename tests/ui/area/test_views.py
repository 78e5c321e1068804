import io
import json
import re
from dataclasses import replace
from datetime import date

import openpyxl
import plotly.graph_objects as go
import pytest

from moose_core.herd.stages import STAGES, Stages
from moose_core.planning import Plan, TypedHerd, backtest_area, fit_area, opening_plan
from moose_core.records import AreaRecords, YearRecord
from moose_core.scenario import Scenario
from moose_ui.area.committee.document import plan_workbook_report
from moose_ui.area.common.phrases import chance
from moose_ui.area.common.results import result_of
from moose_ui.area.examples import example_plan, example_records
from moose_ui.area.herd import backtests, fit
from moose_ui.area.library.model import Area, Library
from moose_ui.area.plan import plan_answer, plan_charts, plan_tables
from moose_ui.area.records import overview
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.csv_and_html import report_html
from moose_ui.exports.workbook import report_workbook
from moose_ui.locale.labels import animals_by_stage

TODAY = date(2026, 3, 1)
TYPED = example_plan(TODAY)
UNLIMITED = Plan(TYPED.start, size_km2=TYPED.size_km2)
RECORDED = Plan(example_records())
NO_HERD = replace(UNLIMITED, scenario=Scenario.parse({"parameters": {"meat_price": 1}}))
PLANS = {
    "typed": TYPED,
    "records": RECORDED,
    "opening": opening_plan(example_records()),
    "one year": replace(RECORDED, years=1, goal="own", density_unit="1000ha", winter_density=9),
    "no herd": NO_HERD,
    "one cow": Plan(TypedHerd(Stages(0, 0, 1, 0)), years=1),
    "shot out": replace(UNLIMITED, quotas=(Stages(999, 999, 999, 999),) * 5),
    "four years": Plan(replace(example_records(), years=example_records().years[:4])),
}


def plan_report(plan):
    return plan_workbook_report(plan, TODAY)


@pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)
def test_every_chart_and_table_is_fit_to_show(plan):
    result, report = result_of(plan), plan_report(plan)
    charts = [*report.charts, plan_charts.accounts_chart(result)]
    charts += [plan_charts.one_stage_chart(result, stage) for stage in STAGES]
    if plan.start == example_records():
        charts.append(fit.herd_chart(fit_area(plan.start)))
        charts.append(backtests.chart(backtest_area(plan.start)))
    for chart in charts:
        layout = go.Figure(drawn := to_plotly(chart.figure)).layout
        assert layout.xaxis.title.text and layout.yaxis.title.text
        json.dumps(drawn, allow_nan=False)
    texts = [*report.paragraphs, *(chart.caption for chart in charts)]
    for table in report.tables:
        assert {len(row) for row in table.rows} == {len(table.columns)}
        texts += [table.shown(cell) for row in table.rows for cell in row]
    assert not re.search(r"\b(nan|inf|infinity|none)\b|[{}]", " ".join(texts), re.IGNORECASE)


def test_the_first_year_is_exactly_what_was_typed():
    plan = Plan(TypedHerd(Stages(1234, 987, 2001, 655), first_year=2030, count_error=0.3))
    result = result_of(plan)
    chart = plan_charts.stage_chart(plan, result)
    assert "1,234 calves, 987 yearlings, 2,001 cows and 655 bulls" in chart.caption
    assert [bars.texts[0] for bars in chart.figure.marks] == ["1,234", "987", "2,001", "655"]
    assert plan_tables.herd_table(result).rows[0] == ["2030", 1234, 987, 2001, 655, 4877]


def test_the_example_starts_with_the_next_hunt():
    assert example_plan(date(2026, 3, 1)).start.first_year == 2026
    assert example_plan(date(2026, 12, 1)).start.first_year == 2027


def test_the_answer_gives_the_first_quota_unrounded():
    plan = replace(UNLIMITED, quotas=(Stages(1001, 0, 1, 12),))
    answer = plan_answer.answer(plan, result_of(plan))
    assert answer.startswith("Your own quota for 2026 is 1,001 calves, 1 cow and 12 bulls.")
    assert animals_by_stage(Stages(0, 0, 0, 0)) == "no animals"


def test_removing_the_herd_is_never_advice():
    report = plan_report(NO_HERD)
    assert any(text.startswith("There is no quota advice") for text in report.paragraphs[:3])
    assert "not advice" in report.tables[0].title
    assert not any(text.startswith(("Shoot", "The quota for")) for text in report.paragraphs)


def test_a_goal_or_a_risk_below_the_minimum_comes_first_in_the_notes():
    low_goal = replace(UNLIMITED, goal="own", winter_density=0.2)
    assert "goal is below" in plan_answer.warnings(low_goal, result_of(low_goal))[0]
    risky = replace(UNLIMITED, floor=450)
    assert "below 450 moose" in plan_answer.warnings(risky, result_of(risky))[0]


def test_a_plan_says_when_it_is_surer_or_finer_than_its_inputs():
    exact = replace(TYPED, years=1)
    assert "taken as exact" in plan_answer.warnings(exact, result_of(exact))[-1]
    adults_only = tuple(
        replace(year, shot_yearling=None, shot_yearling_male=None, shot_total=None)
        for year in example_records().years
    )
    plan = Plan(replace(example_records(), years=adults_only))
    note = plan_answer.reading_notes(plan)[-1]
    assert "do not separate yearlings" in note
    assert plan_report(plan).paragraphs.count(note) == 1


def test_a_warning_for_every_year_is_given_once_and_names_the_years():
    plan = replace(UNLIMITED, quotas=(Stages(10, 0, 20, 0),) * 3)
    (note,) = (text for text in plan_answer.warnings(plan, result_of(plan)) if "cow-calf" in text)
    assert note.startswith("Year 2026") and note.endswith("The same goes for 2027 and 2028.")


def test_a_herd_without_bulls_is_given_no_exact_ratio():
    plan = replace(TYPED, choice="own", quotas=(Stages(0, 200, 0, 200),) * 5)
    result = result_of(plan)
    assert result.planned.cows_per_bull.median[-1] > 100
    assert "expected to reach over 20," in " ".join(plan_answer.warnings(plan, result))
    assert "ends at over 20 cows" in plan_charts.ratio_chart(plan, result).caption
    assert "over 20" in plan_tables.year_table(result).rows[4]


def test_no_chance_is_shown_as_certain():
    assert [chance(share) for share in (0, 0.034, 1)] == ["under 1%", "3%", "over 99%"]


def test_the_example_stays_labelled_as_simulated_under_another_name():
    report = plan_report(Plan(replace(example_records(), name="Home")))
    assert report.title == "Quota plan: Home (simulated) (draft)"
    assert "Simulated harvest" in [table.title for table in report.tables]


def test_the_exports_hold_the_quotas_and_inputs_and_keep_a_name_as_text():
    plan = replace(TYPED, start=replace(TYPED.start, name="<b>=1+1</b>"), predator_losses=17)
    report = plan_report(plan)
    assert b"<b>=1+1" not in report_html(report)
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(report)))
    calves, young_cows, young_bulls, cows, bulls = list(book["Quotas"].values)[1][1:6]
    assert (calves, young_cows + young_bulls, cows, bulls) == result_of(plan).planned.quotas[0]
    inputs = {row[0]: row[1:3] for row in book["Plan inputs"].values}
    assert inputs["Killed by predators"] == (17, "animals a year")
    assert inputs["Size of the area"] == (600, "km²")


def test_too_few_records_say_what_is_missing_and_gaps_are_flagged():
    years = (YearRecord(2015, shot_total=9), YearRecord(2019, shot_total=8))
    area = AreaRecords("A", "A", years)
    library = Library({"area:A": Area.of_plan(Plan(area))}, "area:A")
    assert "has no observations" in overview.answer(library)
    assert overview.flag_notes(area) == [
        "No harvest or sightings: 2016–2018.",
        "Observations not reported: 2015, 2019.",
    ]


def test_areas_with_one_name_get_different_labels():
    areas = [AreaRecords(code, "Os", ()) for code in ("1", "2", "9" * 50, "9" * 51)]
    library = Library({f"area:{each.area}": Area(each) for each in areas})
    assert len(set(overview.area_choices(library).values())) == len(areas)
