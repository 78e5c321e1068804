"""Results and inputs of either model, as tables and ranges."""

from collections.abc import Iterable, Mapping

from moose_core.herd.accounts import MONEY_TERMS, terms_to_show
from moose_core.herd.results import SteadyState
from moose_core.messages import Message
from moose_core.outcomes import OUTCOMES, ModelResult, Outcome
from moose_core.scenario import Scenario
from moose_ui.locale.labels import preset_name, regime_name
from moose_ui.locale.wording import (
    _,
    amount,
    rounded_for_table,
    say,
    setting,
    setting_in_shown_unit,
    title,
    unit_name,
)
from moose_ui.view_types import Cell, Table
from moose_ui.workers import cache


def range_of(outcome: Outcome, values: Iterable[float | None]) -> str:
    """The least and the most of one result, as a sentence."""
    known = [value for value in values if value is not None]
    return _(
        "{result}: from {least} to {most}.",
        result=say(outcome.label),
        least=amount(min(known, default=0), outcome.unit),
        most=amount(max(known, default=0), outcome.unit),
    )


def gaps_explained(scenario: Scenario, **first_gap: float) -> str:
    """What a chart's gaps mean, with the reason for the one at these values of its levers."""
    reason = cache.answer_or_reason(scenario, **first_gap)
    gaps = _("Gaps are settings with no checked answer.")
    if not isinstance(reason, Message):
        return gaps
    return _("{gaps} At the first: {reason}", gaps=gaps, reason=reason)


def results_table(model: str, states: Mapping[str, ModelResult]) -> Table:
    """Every result of these named answers, less those that none of them has."""
    accounts = [state.accounts for state in states.values() if isinstance(state, SteadyState)]
    unused = {term.name for term in MONEY_TERMS} - {term.name for term in terms_to_show(accounts)}
    rows: list[list[Cell]] = []
    for name, outcome in OUTCOMES[model].items():
        values = [rounded_for_table(outcome.read(state), outcome.unit) for state in states.values()]
        if name not in unused and any(value is not None for value in values):
            rows.append([say(outcome.label), unit_name(outcome.unit), *values])
    return Table(_("Results"), [_("Result"), _("Unit"), *states], rows)


def input_cell(scenario: Scenario, name: str) -> Cell:
    """A parameter's value in the unit on screen, or in words if it is no number."""
    parameter, value = scenario.definition.parameters[name], scenario.values[name]
    if value is None or parameter.kind == "switch":
        return setting(parameter, value)
    return setting_in_shown_unit(value, parameter.unit)


def inputs_table(scenario: Scenario) -> Table:
    """Every input with its value, unit and source."""
    changed = dict(scenario.overrides)
    rows: list[list[Cell]] = [
        [_("Starting values"), preset_name(scenario.preset), "", ""],
        [_("Regime"), regime_name(scenario.regime), "", ""],
    ]
    for name, parameter in scenario.definition.parameters.items():
        usual = scenario.definition.source(scenario.preset, name)
        source = _("Changed by you") if name in changed else say(usual)
        rows.append(
            [title(parameter), input_cell(scenario, name), unit_name(parameter.unit), source]
        )
    return Table(_("Inputs"), [_("Input"), _("Value"), _("Unit"), _("Source")], rows, digits=8)
