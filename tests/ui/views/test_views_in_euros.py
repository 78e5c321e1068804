"""Trophy, Compare, Sensitivity and the lessons follow the currency, amounts and units alike."""

import re

import pytest

from moose_ui.charts.to_plotly import to_plotly
from moose_ui.link import DEFAULTS
from moose_ui.locale.currency import Currency, using_currency
from moose_ui.views import lessons as teaching
from moose_ui.views import regimes, sensitivity, trophy
from moose_ui.views.compare import Comparison
from moose_ui.views.lesson_file import lessons

HERD, TROPHY, _MIGRATION = DEFAULTS.values()
EURO = Currency("EUR", 10)
COMPARISON = Comparison({"a": HERD.under("LO"), "b": HERD}, "a")
CHARTS = {
    "regimes": lambda: regimes.money_chart(HERD),
    "demand": lambda: trophy.demand(TROPHY),
    "shadow prices": lambda: trophy.shadow_prices(TROPHY),
    "sweep": lambda: sensitivity.sweep(TROPHY, "meat_price", "trophy_price", (45, 50))[1],
    "lesson on costs": lambda: teaching.chart(lessons()["who-pays"], 0),
    "lesson on demand": lambda: teaching.chart(lessons()["trophies"], 2),
}


@pytest.mark.parametrize("chart", CHARTS.values(), ids=CHARTS)
def test_a_chart_is_converted(chart):
    in_nok = chart().figure
    with using_currency(EURO):
        converted = chart()
    assert "NOK" not in repr(converted)
    drawn = (to_plotly(each)["data"] for each in (in_nok, converted.figure))
    for before, after in zip(*drawn, strict=True):
        assert after["y"] == pytest.approx([y and y / EURO.rate for y in before["y"]], rel=1e-5)
    span = [end / EURO.rate for end in in_nok.y.span or ()]
    assert list(converted.figure.y.span or ()) == pytest.approx(span, rel=1e-5)


def test_the_table_of_gains_is_converted():
    in_nok = COMPARISON.gains_table().rows[-1][-1]
    with using_currency(EURO):
        assert COMPARISON.gains_table().rows[-1][1:] == ["EUR a year", round(in_nok / EURO.rate)]


def test_no_lesson_has_an_amount_written_into_it():
    for lesson in lessons().values():
        texts = [lesson.caption, *(step.question + step.answer for step in lesson.steps)]
        assert not re.search(r"NOK|\bkr\b|kroner", " ".join(texts))
