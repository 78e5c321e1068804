"""The regimes side by side."""

from collections.abc import Mapping

from moose_core.herd.accounts import terms_to_show
from moose_core.herd.results import SteadyState
from moose_core.policies import current_practice
from moose_core.scenario import Scenario
from moose_ui.charts.herd import money_bars, stage_bars
from moose_ui.locale.labels import animals_by_stage, regime_name
from moose_ui.locale.wording import _, animals, listed, money
from moose_ui.view_types import Chart, Table
from moose_ui.views.herd_notes import (
    current_practice_defined,
    current_practice_notes,
    herd_notes,
    no_herd,
)
from moose_ui.views.money import counting, surplus_defined
from moose_ui.views.results import results_table
from moose_ui.workers import cache


def states(scenario: Scenario) -> dict[str, SteadyState]:
    return {
        regime_name(regime): cache.herd_state(
            current_practice(scenario) if regime == "Current" else scenario.under(regime)
        )
        for regime in ("LO", "LOF", "Current", "OM")
    }


def answer(scenario: Scenario) -> str:
    state = cache.herd_state(scenario)
    if state.status == "extinct":
        return no_herd(scenario)
    current = cache.herd_state(current_practice(scenario))
    gain = state.accounts.surplus - current.accounts.surplus
    if current.status == "extinct":
        comparison = _("while current practice would wipe out the herd")
    elif abs(gain) < 1:
        comparison = _("the same as current practice")
    elif gain > 0:
        comparison = _("{amount} more than current practice", amount=money(gain))
    else:
        comparison = _("{amount} less than current practice", amount=money(-gain))
    aim = counting(scenario.regime, terms_to_show([state.accounts]))
    return _(
        "{aim}, shoot {quota} a year from a herd of {herd}: the surplus after all damage is "
        "{surplus} a year, {comparison}.",
        aim=_("At your fixed rates") if state.status == "fixed" else aim,
        quota=animals_by_stage(state.harvest),
        herd=animals(sum(state.stock)),
        surplus=money(state.accounts.surplus),
        comparison=comparison,
    )


def notes(scenario: Scenario) -> list[str]:
    return herd_notes(scenario, cache.herd_state(scenario)) + current_practice_notes(scenario)


def money_chart(scenario: Scenario) -> Chart:
    chart = side_by_side(states(scenario), "money", _("Regime"), regime_name(scenario.regime))
    return Chart(chart.figure, f"{chart.caption} {current_practice_defined(scenario)}")


def stage_chart(scenario: Scenario, show: str) -> Chart:
    return side_by_side(states(scenario), show, _("Regime"), regime_name(scenario.regime))


def side_by_side(
    found: Mapping[str, SteadyState], show: str, x_title: str, chosen: str | None = None
) -> Chart:
    """Bars of `money`, `herd` or `harvest` for any named steady states, with one marked."""
    if show == "money":
        drawn = money_bars(found, x_title, chosen)
        amounts = [state.accounts.surplus for state in found.values()]
        terms = terms_to_show(state.accounts for state in found.values())
        caption = _(
            "Incomes point up and costs down, and the bar marked = is their sum. {definition} It "
            "runs from {least} to {most} a year.",
            definition=surplus_defined(terms),
            least=money(min(amounts)),
            most=money(max(amounts)),
        )
    elif show == "herd":
        drawn = stage_bars(found, "stock", x_title, _("Animals before the hunt"), chosen)
        amounts = [sum(state.stock) for state in found.values()]
        caption = _(
            "The herd before the hunt runs from {least} to {most} animals.",
            least=animals(min(amounts)),
            most=animals(max(amounts)),
        )
    else:
        drawn = stage_bars(found, "harvest", x_title, _("Animals shot a year"), chosen)
        amounts = [sum(state.harvest) for state in found.values()]
        caption = _(
            "From {least} to {most} animals are shot a year.",
            least=animals(min(amounts)),
            most=animals(max(amounts)),
        )
    if empty := [name for name, state in found.items() if state.status == "extinct"]:
        caption += " " + _("No herd is left under: {names}.", names=listed(empty))
    return Chart(drawn, caption)


def table(scenario: Scenario) -> Table:
    return results_table("herd", states(scenario))
