"""Costs point down, the surplus is their sum with the incomes, and the chosen regime is marked."""

import plotly.graph_objects as go
import pytest

from moose_core.herd.accounts import INCOMES_FIRST
from moose_ui.charts.spec import Animation
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.link import DEFAULTS
from moose_ui.views import lessons as teaching
from moose_ui.views import regimes
from moose_ui.views.compare import Comparison
from moose_ui.views.lesson_file import lessons
from tests.strategies import EVERY_TERM

HERD = DEFAULTS["herd"]


def marked(figure):
    """The name of the category that has both the band and the word."""
    figure = to_plotly(figure)
    ((category, shown),) = figure["layout"]["xaxis"]["labelalias"].items()
    (band,) = figure["layout"]["shapes"]
    assert band["x0"] < figure["data"][0]["x"].index(category) < band["x1"] <= band["x0"] + 1
    (word,) = figure["layout"]["annotations"]
    assert (shown, word["text"]) == (f"<b>{category}</b>", "<b>Chosen</b>")
    assert band["x0"] < word["x"] < band["x1"]
    return category.replace("<br>", " ")


def test_incomes_stack_up_and_costs_down_beside_their_sum():
    figure = to_plotly(regimes.money_chart(EVERY_TERM).figure)
    go.Figure(figure)
    *terms, surplus = figure["data"]
    assert figure["layout"]["barmode"] == "relative"
    assert len({trace["offsetgroup"] for trace in terms} - {surplus["offsetgroup"]}) == 1
    for term, trace in zip(INCOMES_FIRST, terms, strict=True):
        assert all(term.sign * height > 0 for height in trace["y"])
        assert {text[0] for text in trace["hovertext"]} == {"+" if term.sign > 0 else "−"}
    sums = [sum(heights) for heights in zip(*(trace["y"] for trace in terms), strict=True)]
    assert surplus["y"] == pytest.approx(sums, abs=0.01)
    assert all(text.startswith("=") for text in surplus["text"])


@pytest.mark.parametrize(
    ("regime", "name"), [("LO", "Meat only (LO)"), ("OM", "All costs (OM)")], ids=["LO", "OM"]
)
def test_the_chosen_regime_is_marked_in_each_chart(regime, name):
    scenario = HERD.under(regime)
    stages = (regimes.stage_chart(scenario, show) for show in ("herd", "harvest"))
    assert {marked(chart.figure) for chart in (regimes.money_chart(scenario), *stages)} == {name}


def test_nothing_is_chosen_in_a_comparison():
    figure = Comparison({"a": HERD, "b": HERD.under("LO")}, "a").chart("money").figure
    assert not to_plotly(figure)["layout"]["shapes"]


@pytest.mark.parametrize(
    ("lesson", "names"),
    [
        ("who-pays", ["Meat only (LO)", "Meat and forest (LOF)", *["All costs (OM)"] * 2]),
        ("winter-hunt", ["Each owner alone", "Joint, autumn hunt", "Joint, with winter hunt"]),
    ],
)
def test_a_lesson_marks_the_regime_of_each_step(lesson, names):
    charts = (teaching.chart(lessons()[lesson], step) for step in range(len(names)))
    assert [marked(chart.figure) for chart in charts] == names


def test_an_animation_has_room_for_every_frames_stacks():
    figures = [regimes.money_chart(scenario).figure for scenario in (HERD, EVERY_TERM)]
    animation = Animation("x", ["a", "b"], [each.marks for each in figures])
    low, high = figures[0].animated(animation).y.span
    for figure in figures:
        for heights in zip(*(bars.y for bars in figure.marks[:-1]), strict=True):
            assert low < sum(y for y in heights if y < 0) < sum(y for y in heights if y > 0) < high
