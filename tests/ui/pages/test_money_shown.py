"""Every page in euros at 10 NOK beside itself in NOK: money is a tenth, and the rest the same."""

import re
from base64 import b64decode
from datetime import date
from io import BytesIO

import openpyxl
import pytest

from moose_ui.area.committee.document import plan_document
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.document import as_report
from moose_ui.link import DEFAULTS
from moose_ui.locale.currency import NOK, Currency, using_currency
from moose_ui.views.lesson_file import lessons
from moose_ui.views.reports import path_report, scenario_report
from tests.ui.driver import (
    COMPARED,
    VIEWS,
    alerts,
    assert_sound,
    figures_of,
    html_of,
    labelled,
    new_workspace,
    opened,
    tables_of,
)
from tests.ui.pages.moves import enter, plan_in, saved_file

# A power of ten keeps the digits, so that rounding hides nothing.
RATE = 10
IN_EUROS = {"currency": "EUR", "nok_per_eur": str(RATE)}
STATED = f"Money is computed in NOK and shown in EUR, at 1 EUR = {RATE} NOK."
# The line at the top ends with the currency, and gives the rate of any but NOK.
RATE_AT_THE_TOP = f"1 EUR = {RATE} NOK".replace(" ", "\N{NO-BREAK SPACE}")
CITED = re.compile(r"about 12,000 NOK|About 95,000 NOK")
SCALES = {"thousand": 1e3, "million": 1e6, "billion": 1e9}
NUMBER = r"−?\d[\d,]*(?:\.\d+)?"
FOLDS = ("area:scenario", "area:sources")


def value_of(text):
    return float(text.replace(",", "").replace("−", "-"))


def scale_of(text):
    return next((scale for word, scale in SCALES.items() if word in text.lower()), 1)


def assert_same_text(in_nok, in_euros):
    def parts(text, code):
        text = CITED.sub("", text.replace(STATED, "")).strip()
        amount = re.compile(rf"({NUMBER})( [mb]illion)? {code}")
        amounts = [value_of(digits) * scale_of(word) for digits, word in amount.findall(text)]
        return re.sub(rf"(?i)((thousand|million) )?{code}", "¤", amount.sub("¤", text)), amounts

    (nok_words, noks), (euro_words, euros) = parts(in_nok, "NOK"), parts(in_euros, "EUR")
    assert euro_words == nok_words
    for nok, euro in zip(noks, euros, strict=True):
        assert_a_tenth(nok, euro)


def assert_a_tenth(nok, euros):
    """To the last digit shown: a whole euro, or the third or fourth of a converted amount."""
    assert euros == pytest.approx(nok / RATE, rel=0.005, abs=0.55 if abs(euros) >= 10 else 0.055)


def assert_same_table(in_nok, in_euros):
    """Rows of texts, the headings first."""
    for nok_row, euro_row in zip(in_nok, in_euros, strict=True):
        is_money_row = any(re.search(r"^NOK|[(,] ?NOK", cell) for cell in nok_row)
        for heading, nok, euros in zip(in_nok[0], nok_row, euro_row, strict=True):
            if re.fullmatch(NUMBER, nok) and (is_money_row or "NOK" in heading):
                assert_a_tenth(value_of(nok), value_of(euros))
            else:
                assert_same_text(nok, euros)


def titles_of(figure):
    titles = {axis: figure["layout"][f"{axis}axis"]["title"]["text"] for axis in "xy"}
    return titles | {"z": figure["data"][0].get("colorbar", {}).get("title", {}).get("text", "")}


def traces_of(figure):
    return [trace for part in (figure, *figure.get("frames", ())) for trace in part["data"]]


def flat(values):
    return [each for value in values for each in (value if isinstance(value, list) else [value])]


def assert_same_figure(in_nok, in_euros):
    for axis, nok_title in titles_of(in_nok).items():
        euro_title = titles_of(in_euros)[axis]
        assert_same_text(nok_title, euro_title)
        factor = scale_of(nok_title) / scale_of(euro_title) / RATE
        for noks, euros in zip(traces_of(in_nok), traces_of(in_euros), strict=True):
            assert_same_text(noks.get("name", ""), euros.get("name", ""))
            for nok, euro in zip(flat(noks.get(axis, ())), flat(euros.get(axis, ())), strict=True):
                if isinstance(nok, str):
                    assert_same_text(nok, euro)
                elif nok is not None:
                    expected = nok * factor if "NOK" in nok_title else nok
                    assert euro == pytest.approx(expected, rel=2e-5)  # charts hold six digits


def sentences_of(app):
    page = "".join(html_of(app))
    prose = re.sub(r"<(style|script|table)\b.*?</\1>", "", page, flags=re.S)
    prose = prose.replace(f" · {RATE_AT_THE_TOP}</p>", " · EUR</p>")
    found = re.findall(r"<(?:p|li|h1|h2)\b[^>]*>([^<]*)", prose)
    return [text for text in (*found, *alerts(app)) if "1 EUR =" not in text[:8]]


def assert_same_page(in_nok, in_euros):
    assert_sound(in_euros)
    for nok, euros in zip(sentences_of(in_nok), sentences_of(in_euros), strict=True):
        assert_same_text(nok, euros)
    for nok, euros in zip(tables_of(in_nok).values(), tables_of(in_euros).values(), strict=True):
        assert_same_table(nok, euros)
    for figures in zip(figures_of(in_nok), figures_of(in_euros), strict=True):
        assert_same_figure(*figures)
    for nok, euros in zip(in_nok.select_slider, in_euros.select_slider, strict=True):
        assert_same_text(nok.label, euros.label)
        if "NOK" in nok.label and re.fullmatch(NUMBER, nok.value):
            assert value_of(euros.value) == pytest.approx(value_of(nok.value) / RATE, rel=0.005)
        else:
            assert euros.value == nok.value


def example():
    work = new_workspace()
    work.use_example()
    return work


def assert_converted(route, **query):
    def page(**options):
        return opened(route, FOLDS, example() if route == "area" else None, **query, **options)

    in_nok = page()
    assert not in_nok.session_state["session"].link_problems
    assert_same_page(in_nok, page(**IN_EUROS))


@pytest.mark.parametrize(
    ("route", "view"),
    [(route, view) for route, views in VIEWS.items() if route != "evidence" for view in views],
)
def test_every_view_follows_the_currency(route, view):
    assert_converted(route, view=view, **({"compare": COMPARED} if route == "compare" else {}))


@pytest.mark.parametrize(
    ("route", "query"),
    [
        *(
            ("area", {"view": "plan", "show": show})
            for show in ("surplus", "accounts", "results", "years")
        ),
        *(("migration", {"view": view, "show": "money"}) for view in VIEWS["migration"][2:4]),
        ("sensitivity", {"view": "sweep", "x": "meat_price", "result": "surplus"}),
        ("sensitivity", {"view": "map", "colour": "surplus"}),
        ("sensitivity", {"model": "trophy", "view": "sweep", "result": "trophy_price"}),
        *(("lessons", {"lesson": name, "show": "answer"}) for name in lessons()),
    ],
)
def test_what_a_view_can_show_follows_the_currency(route, query):
    assert_converted(route, **query)


@pytest.mark.parametrize("view", VIEWS["evidence"])
def test_published_figures_stay_in_nok_and_say_so(view):
    in_euros = opened("evidence", view=view, **IN_EUROS)
    assert tables_of(in_euros) == tables_of(opened("evidence", view=view))
    assert any("Money on this page is in NOK" in text for text in sentences_of(in_euros))


TODAY = date(2026, 3, 1)
REPORTS = {
    "herd": lambda: scenario_report(DEFAULTS["herd"]),
    "trophy": lambda: scenario_report(DEFAULTS["trophy"]),
    "migration": lambda: scenario_report(DEFAULTS["migration"]),
    "path": lambda: path_report(DEFAULTS["herd"]),
    "document": lambda: as_report(plan_document(example().plan, TODAY)),
}


@pytest.mark.parametrize("name", REPORTS)
def test_reports_follow_the_currency_and_state_the_rate(name):
    def rows(table):
        return [[table.shown(cell) for cell in row] for row in (table.columns, *table.rows)]

    with using_currency(NOK):
        in_nok = REPORTS[name]()
    with using_currency(Currency("EUR", RATE)):
        in_euros = REPORTS[name]()
    assert STATED in " ".join(in_euros.paragraphs)
    for nok, euros in zip(in_nok.paragraphs, in_euros.paragraphs, strict=True):
        assert_same_text(nok, euros)
    for nok, euros in zip(in_nok.tables, in_euros.tables, strict=True):
        assert_same_table(rows(nok), rows(euros))
    for nok, euros in zip(in_nok.charts, in_euros.charts, strict=True):
        assert_same_text(nok.caption, euros.caption)
        assert_same_figure(to_plotly(nok.figure), to_plotly(euros.figure))


def data_files(app):
    """Clicks every button for a CSV file or a workbook, and returns what the files hold."""
    keys = [each.key for each in app.button if re.search("as CSV|Workbook", each.label)]
    for key in keys:
        file = app.button(key=key).click().run().session_state["downloads"][key]
        content = b64decode(file["base64"])
        if file["name"].endswith(".xlsx"):
            yield [list(sheet.values) for sheet in openpyxl.load_workbook(BytesIO(content))]
        else:
            yield content.decode()


@pytest.mark.parametrize(
    ("route", "query"),
    [
        *((route, {"view": "table"}) for route, views in VIEWS.items() if "table" in views),
        ("compare", {"view": "inputs", "compare": COMPARED}),
        ("evidence", {"view": "parameters"}),
        *(("area", {"view": view}) for view in ("goal", "document")),
        *(
            ("area", {"view": "plan", "show": show})
            for show in ("quotas", "results", "herd", "years", "follow_up")
        ),
    ],
)
def test_downloaded_tables_and_workbooks_stay_in_nok(route, query):
    def files(**options):
        work = example() if route == "area" else None
        return list(data_files(opened(route, (*FOLDS, "files"), work, **query, **options)))

    assert files(**IN_EUROS) == files() != []


def test_money_typed_in_euros_is_kept_and_saved_in_nok():
    app = opened("area", FOLDS, view="goal", exact="true", **IN_EUROS)
    enter(enter(app, "Cost of one collision, EUR", "5,000"), "Meat price (p), EUR per kg", "8.5")
    assert labelled(app.text_input, "Meat price").value == "8.5"
    assert (plan_in(app).collision_cost, app.session_state["session"].query()["meat_price"]) == (
        50_000,
        ["85"],
    )
    assert b"EUR" not in saved_file(app)
    assert "from 0 to 1,000." in " ".join(alerts(enter(app, "Meat price", "1001")))


def test_a_refusal_that_comes_from_the_model_says_that_its_amounts_are_in_nok():
    app = enter(opened("regimes", exact="true", **IN_EUROS), "Traffic cost", "100,000")
    assert "Those amounts are in NOK." in " ".join(alerts(app))


def test_a_slider_that_takes_another_cost_past_its_limit_goes_back_and_says_why():
    app = opened("regimes", traffic_cost_female="10", traffic_cost_male="500000")
    labelled(app.select_slider, "Traffic cost").set_value("2,000").run()
    assert not app.exception
    assert labelled(app.select_slider, "Traffic cost").value == "10"
    assert "Bulls: traffic cost" in " ".join(alerts(app))


def test_a_bad_currency_or_rate_in_a_link_is_named_and_dropped():
    app = opened("regimes", currency="USD", nok_per_eur="0", nok_per_sek="1.1")
    assert all(word in " ".join(alerts(app)) for word in ("USD", "nok_per_eur", "2 and 50"))
    assert app.session_state["session"].link.options == {"nok_per_sek": "1.1"}
