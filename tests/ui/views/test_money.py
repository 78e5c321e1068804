"""Wherever money terms are shown, they add up to the surplus that is shown."""

import csv
import html
import io
import math
import re
from dataclasses import replace
from datetime import date

import openpyxl
import pytest

from moose_core.herd.accounts import MONEY_TERMS
from moose_core.planning import Plan
from moose_ui.area.committee.document import plan_workbook_report
from moose_ui.area.common.results import result_of
from moose_ui.area.examples import example_plan, example_records
from moose_ui.area.plan import plan_charts
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Animation
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.csv_and_html import report_html, table_csv
from moose_ui.exports.workbook import report_workbook
from moose_ui.link import DEFAULTS, Link, write_link
from moose_ui.views import regimes
from moose_ui.views.compare import Comparison
from moose_ui.views.reports import scenario_report
from moose_ui.workers import cache
from tests.strategies import EVERY_TERM
from tests.ui.driver import figures_of, html_of, opened, text_of

SIGNS = {str(term.label): term.sign for term in MONEY_TERMS}
PAPERS = DEFAULTS["herd"]
TROPHIES = EVERY_TERM.changed(trophy_market=True, trophy_quality_effect=0, trophy_with_meat=True)
TODAY = date(2026, 1, 1)
TYPED = replace(example_plan(TODAY), scenario=EVERY_TERM)
PLANS = {
    "typed": TYPED,
    "records": Plan(example_records(), EVERY_TERM.changed(discount_rate=0.05)),
    "one exact year": replace(TYPED, years=1),
    "shot out": replace(TYPED, quotas=((60, 90, 120, 60),) * 5),
}
REPORTS = {
    "regimes": lambda: scenario_report(EVERY_TERM),
    "trophy": lambda: scenario_report(TROPHIES),
    "compare": lambda: Comparison({"a": PAPERS, "b": EVERY_TERM.under("LO")}, "a").report(),
    "plan": lambda: plan_workbook_report(PLANS["records"], TODAY),
}


def assert_adds_up(rows, digits):
    """`rows` are a label and then cells, whose numbers are rounded to so many digits."""
    numbers = {
        str(label).removesuffix(", all years"): [x for x in map(as_number, cells) if x is not None]
        for label, *cells in rows
    }
    columns = list(zip(*(numbers[label] for label in [*SIGNS, "Surplus"]), strict=True))
    assert columns
    for *terms, surplus in columns:
        total = sum(sign * amount for sign, amount in zip(SIGNS.values(), terms, strict=True))
        steps = [
            10 ** (math.floor(math.log10(abs(x))) + 1 - digits) for x in (*terms, surplus) if x
        ]
        assert abs(total - surplus) <= sum(steps) / 2


def as_number(cell):
    try:
        return float(str(cell).replace(",", "").replace("−", "-"))
    except ValueError:
        return None


def html_rows(page):
    rows = re.findall(r"<tr.*?</tr>", page, re.S)
    cells = (re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, re.S) for row in rows)
    return [[html.unescape(cell).strip() for cell in row] for row in cells]


def bar_rows(figure):
    traces = figure["data"]
    if any(trace["name"] == "Surplus" for trace in traces):
        rows = [(trace["name"], *trace["y"]) for trace in traces]
    else:
        names, values = "yx" if traces[0].get("orientation") == "h" else "xy"
        labels = [label.replace("<br>", " ") for label in traces[0][names]]
        rows = zip(labels, *(trace[values] for trace in traces), strict=True)
    # Costs are drawn below zero, while tables give their size.
    return [[name, *(SIGNS.get(name, 1) * length for length in bars)] for name, *bars in rows]


def page(route, **options):
    link = Link({**DEFAULTS, "herd": EVERY_TERM, "trophy": TROPHIES}, options, [PAPERS, EVERY_TERM])
    return opened(route, **write_link(link, "trophy" if route == "trophy" else "herd"))


@pytest.mark.parametrize(
    ("route", "options"),
    [("regimes", {}), ("compare", {}), ("area", {"show": "accounts"})],
)
def test_the_bars_on_a_page(route, options):
    (figure,) = figures_of(page(route, view="money", **options))
    assert_adds_up(bar_rows(figure), digits=6)


@pytest.mark.parametrize("route", ["regimes", "equilibrium", "trophy", "compare", "area"])
def test_the_table_on_a_page(route):
    app = page(route, view="table", **({"show": "results"} if route == "area" else {}))
    tables = "".join(html_of(app, app.main))
    assert_adds_up(html_rows(tables), digits=3 if route == "area" else 4)


@pytest.mark.parametrize("name", REPORTS)
def test_the_exports(name):
    report, digits = REPORTS[name](), 3 if name == "plan" else 6
    (table,) = [t for t in report.tables if any(str(row[0])[:7] == "Surplus" for row in t.rows)]
    assert_adds_up(csv.reader(io.StringIO(table_csv(table).decode("utf-8-sig"))), digits)
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(report)))
    assert_adds_up(book[table.title].values, digits)
    alone = replace(report, tables=[table])
    assert_adds_up(html_rows(report_html(alone).decode().split("<table")[-1]), min(digits, 4))
    for chart in report.charts:
        if any(mark.name == "Surplus" for mark in chart.figure.marks):
            assert_adds_up(bar_rows(to_plotly(chart.figure)), digits=6)


@pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)
def test_a_plans_terms_add_up_to_its_median_surplus(plan):
    result = result_of(plan)
    assert_adds_up(bar_rows(to_plotly(plan_charts.accounts_chart(result).figure)), digits=6)
    for outlook in (result.planned, result.as_now):
        typical = [year.surplus for year in (*outlook.typical_money, outlook.typical_total_money)]
        medians = [*outlook.money.surplus.median, outlook.total_money.surplus.median]
        assert typical == pytest.approx(medians)


def test_the_parties_gains_add_up_to_everyones():
    table = Comparison({"a": PAPERS.under("LO"), "b": EVERY_TERM}, "a").gains_table()
    *parties, everyone = (row[-1] for row in table.rows)
    assert sum(parties) == pytest.approx(everyone, abs=len(parties))
    assert {row[0] for row in table.rows[:-1]} == {str(term.party) for term in MONEY_TERMS}


def test_the_words_name_the_terms_that_are_drawn_and_counted():
    caption, answer = (
        regimes.money_chart(EVERY_TERM).caption,
        regimes.answer(EVERY_TERM.under("LOF")),
    )
    for term in MONEY_TERMS:
        assert str(term.label).lower() in caption
        assert (str(term.label).lower() in answer) == ("LOF" in term.regimes)
    for view in ("models", "glossary"):
        text = text_of(opened("evidence", view=view))
        assert [term.name for term in MONEY_TERMS if str(term.meaning) not in text] == []


def test_a_term_at_zero_adds_no_bar_row_or_word():
    accounts = cache.herd_state(PAPERS).accounts
    idle = [term for term in MONEY_TERMS if not getattr(accounts, term.name)]
    assert idle
    plan = replace(TYPED, scenario=PAPERS)
    comparison = Comparison({"a": PAPERS, "b": PAPERS.under("LO")}, "a")
    for report in (scenario_report(PAPERS), comparison.report(), plan_workbook_report(plan, TODAY)):
        results = [table for table in report.tables if "Input" not in table.columns]
        charts = [*report.charts, plan_charts.accounts_chart(result_of(plan))]
        shown = repr([report.paragraphs, charts, results]).lower()
        # A plan speaks of what hunters see, which does not make them a party to the money.
        shown = shown.replace("hunters see", "")
        for term in idle:
            assert str(term.label).lower() not in shown
            assert str(term.party).lower() not in shown


def test_a_bar_that_comes_and_goes_keeps_its_place_in_an_animation():
    figures = [regimes.money_chart(scenario).figure for scenario in (PAPERS, EVERY_TERM)]
    animation = Animation("x", ["a", "b"], [each.marks for each in figures])
    first, last = to_plotly(figures[0].animated(animation))["frames"]
    assert [trace["name"] for trace in first["data"]] == [trace["name"] for trace in last["data"]]


def test_each_term_has_a_colour_of_its_own():
    colours = [COLOURS[name] for name in [*(term.name for term in MONEY_TERMS), "surplus"]]
    assert len(set(colours)) == len(colours)
