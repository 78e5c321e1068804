"""Charts of the four-stage herd."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from moose_core.herd.accounts import Accounts, terms_to_show
from moose_core.herd.results import Year
from moose_core.herd.stages import STAGES
from moose_core.outcomes import OUTCOMES
from moose_ui.charts.building_blocks import bars, money_axis
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Bars, Dash, Figure, Line, Values
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import say

# Dashes tell the stages apart without colour, and where two lines coincide.
_DASHES: dict[str, Dash] = {"calf": "solid", "yearling": "dot", "female": "dash", "male": "solid"}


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
        bars(label, axis.scaled(amounts[name]), COLOURS[name])
        for name, label in account_labels(accounts).items()
    )
    total = replace(surplus, place="sum", texts=[f"={text}" for text in surplus.texts])
    return _by_name([*map(_stacked, terms), total], states, x_title, axis.title, chosen)


def _stacked(term: Bars) -> Bars:
    signed = [f"+{t}" if y and y > 0 else t for y, t in zip(term.y, term.texts, strict=True)]
    return replace(term, place="stacked", texts=signed)


def stage_bars(
    states: Mapping[str, Year], part: str, x_title: str, y_title: str, chosen: str | None = None
) -> Figure:
    """`part` is `stock`, `harvest` or `meat_kg`. `chosen` names the year to mark."""
    counts = zip(*(getattr(state, part) for state in states.values()), strict=True)
    marks = [
        bars(stage_name(stage), [round(count) for count in row], COLOURS[stage])
        for stage, row in zip(STAGES, counts, strict=True)
    ]
    return _by_name(marks, states, x_title, y_title, chosen)


def _by_name(
    marks: Sequence[Bars], names: Iterable[str], x_title: str, y_title: str, chosen: str | None
) -> Figure:
    x = Axis(x_title, categories=list(names))
    return Figure(marks, x, Axis(y_title), chosen=x.categories.index(chosen) if chosen else None)


def stage_lines(x: Sequence[float], by_stage: Iterable[Values]) -> list[Line]:
    """One line for each stage, in the stages' colours."""
    return [
        Line(stage_name(stage), x, values, COLOURS[stage], _DASHES[stage])
        for stage, values in zip(STAGES, by_stage, strict=True)
    ]
