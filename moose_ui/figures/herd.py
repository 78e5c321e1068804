"""Charts of the four-stage herd."""

from collections.abc import Iterable, Mapping, Sequence

from moose_core.herd.accounts import Accounts, terms_to_show
from moose_core.herd.results import Year
from moose_core.herd.stages import STAGES
from moose_core.outcomes import OUTCOMES
from moose_ui.colours import COLOURS
from moose_ui.figures.building_blocks import Trace, Values, bar_figure, bars, line, money_axis
from moose_ui.labels import stage_name
from moose_ui.view_types import Figure
from moose_ui.wording import say

# Dashes tell the stages apart without colour, and where two lines coincide.
_DASHES = {"calf": "solid", "yearling": "dot", "female": "dash", "male": "solid"}


def account_labels(accounts: Iterable[Accounts[float]]) -> dict[str, str]:
    """By name, the money terms to show for these accounts, and last the surplus."""
    names = [*(term.name for term in terms_to_show(accounts)), "surplus"]
    return {name: say(OUTCOMES["herd"][name].label) for name in names}


def money_bars(states: Mapping[str, Year], x_title: str) -> Figure:
    """Each money term and the surplus, for each named year."""
    labels = account_labels(state.accounts for state in states.values())
    amounts = {
        name: [getattr(state.accounts, name) for state in states.values()] for name in labels
    }
    axis = money_axis(amount for row in amounts.values() for amount in row)
    traces = [
        bars(labels[name], list(states), axis.scaled(row), COLOURS[name])
        for name, row in amounts.items()
    ]
    return bar_figure(traces, x_title, axis.title)


def stage_bars(states: Mapping[str, Year], part: str, x_title: str, y_title: str) -> Figure:
    """`part` is `stock`, `harvest` or `meat_kg`."""
    traces = [
        bars(
            stage_name(stage),
            list(states),
            [round(getattr(getattr(state, part), stage)) for state in states.values()],
            COLOURS[stage],
        )
        for stage in STAGES
    ]
    return bar_figure(traces, x_title, y_title)


def stage_lines(x: Sequence[float], by_stage: Iterable[Values]) -> list[Trace]:
    """One line for each stage, in the stages' colours."""
    return [
        line(stage_name(stage), x, values, COLOURS[stage], _DASHES[stage])
        for stage, values in zip(STAGES, by_stage, strict=True)
    ]
