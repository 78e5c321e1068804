"""Charts of the four-stage herd."""

from collections.abc import Iterable, Mapping, Sequence

from moose_core.herd.accounts import Accounts, terms_to_show
from moose_core.herd.results import Year
from moose_core.herd.stages import STAGES
from moose_core.outcomes import OUTCOMES
from moose_ui.charts.building_blocks import Trace, Values, bar_figure, bars, line, money_axis
from moose_ui.charts.chosen import with_chosen
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.margins import with_labels_clear
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import say
from moose_ui.view_types import Figure

# Dashes tell the stages apart without colour, and where two lines coincide.
_DASHES = {"calf": "solid", "yearling": "dot", "female": "dash", "male": "solid"}
# The terms share a stack, which is wide enough for their values on a phone. Their sum is beside it.
_STACK = {"offsetgroup": "terms", "offset": -0.44, "width": 0.5}
_BESIDE_THE_STACK = {"offsetgroup": "sum", "offset": 0.15, "width": 0.29}
_TEXT_INSIDE = {
    "textposition": "inside",
    "insidetextanchor": "middle",
    "textangle": 0,
    "constraintext": "none",
    "textfont": {"size": 12},
}
_TEXT_OF_THE_SUM = {"constraintext": "none", "textfont": {"size": 13, "weight": 600}}
# A term below this share of the largest has no room for a legible value, except on hover.
_THINNEST_WITH_TEXT = 0.11


def account_labels(accounts: Iterable[Accounts[float]]) -> dict[str, str]:
    """By name, the money terms to show for these accounts, and last the surplus."""
    names = [*(term.name for term in terms_to_show(accounts)), "surplus"]
    return {name: say(OUTCOMES["herd"][name].label) for name in names}


def signed_amounts(accounts: Sequence[Accounts[float]]) -> dict[str, list[float]]:
    """By the names of `account_labels`, the NOK in each of these accounts. Costs are negative."""
    return {
        term.name: [term.sign * getattr(each, term.name) for each in accounts]
        for term in terms_to_show(accounts)
    } | {"surplus": [each.surplus for each in accounts]}


def money_bars(states: Mapping[str, Year], x_title: str, chosen: str | None = None) -> Figure:
    """For each named year, incomes stacked up and costs down, and beside them the surplus.

    `chosen` names the year to mark.
    """
    accounts = [state.accounts for state in states.values()]
    amounts = signed_amounts(accounts)
    axis = money_axis(amount for row in amounts.values() for amount in row)
    *terms, surplus = (
        bars(label, list(states), axis.scaled(amounts[name]), COLOURS[name])
        for name, label in account_labels(accounts).items()
    )
    thinnest = _THINNEST_WITH_TEXT * max(abs(height) for term in terms for height in term["y"])
    sums = {"text": [f"={text}" for text in surplus["text"]]}
    traces = [_stacked(term, thinnest) for term in terms]
    traces.append(surplus | _BESIDE_THE_STACK | _TEXT_OF_THE_SUM | sums)
    # Plotly would hide values that still fit, and those left would not add up.
    drawn = bar_figure(traces, x_title, axis.title, barmode="relative", uniformtext={"mode": False})
    return _finished(drawn, states, chosen)


def _stacked(term: Trace, thinnest: float) -> Trace:
    heights = term["y"]
    signed = [f"+{text}" if y > 0 else text for y, text in zip(heights, term["text"], strict=True)]
    written = [text if abs(y) > thinnest else "" for y, text in zip(heights, signed, strict=True)]
    texts = {"text": written, "hovertext": signed, "hovertemplate": "%{hovertext}"}
    return term | _STACK | _TEXT_INSIDE | texts


def stage_bars(
    states: Mapping[str, Year], part: str, x_title: str, y_title: str, chosen: str | None = None
) -> Figure:
    """`part` is `stock`, `harvest` or `meat_kg`. `chosen` names the year to mark."""
    traces = [
        bars(
            stage_name(stage),
            list(states),
            [round(getattr(getattr(state, part), stage)) for state in states.values()],
            COLOURS[stage],
        )
        for stage in STAGES
    ]
    return _finished(bar_figure(traces, x_title, y_title), states, chosen)


def _finished(figure: Figure, names: Iterable[str], chosen: str | None) -> Figure:
    figure = with_labels_clear(figure)
    return figure if chosen is None else with_chosen(figure, list(names).index(chosen))


def stage_lines(x: Sequence[float], by_stage: Iterable[Values]) -> list[Trace]:
    """One line for each stage, in the stages' colours."""
    return [
        line(stage_name(stage), x, values, COLOURS[stage], _DASHES[stage])
        for stage, values in zip(STAGES, by_stage, strict=True)
    ]
