"""Sentences and tables that several views share."""

from collections.abc import Iterable, Mapping

from moose_core.herd.parameters import CURRENT_RATES, by_stage
from moose_core.herd.results import SteadyState
from moose_core.herd.stages import STAGES, Stages
from moose_core.outcomes import OUTCOMES, ModelResult, Outcome
from moose_core.scenario import Scenario
from moose_ui import cache
from moose_ui.labels import preset_name, regime_name, stage_name
from moose_ui.view_types import Cell, Table
from moose_ui.wording import (
    _,
    amount,
    animals,
    in_shown_unit,
    listed,
    percent,
    rounded_for_table,
    say,
    setting,
    title,
    unit_name,
)


def with_rates(scenario: Scenario, rates: Stages) -> Scenario:
    return scenario.changed(**by_stage("fixed_rate", rates), uniform_harvest=False)


def current_practice(scenario: Scenario) -> Scenario:
    return with_rates(scenario, CURRENT_RATES)


def freed(scenario: Scenario) -> Scenario:
    return scenario.changed(**by_stage("fixed_rate", [None] * len(STAGES)))


def fixed_stages(scenario: Scenario) -> list[str]:
    return [stage for stage in STAGES if scenario.values[f"fixed_rate_{stage}"] is not None]


def quota(harvest: Stages) -> str:
    """The stages that are shot, with their numbers, as part of a sentence."""
    one = [_("one calf"), _("one yearling"), _("one cow"), _("one bull")]
    many = [
        _("{count} calves", count=animals(harvest.calf)),
        _("{count} yearlings", count=animals(harvest.yearling)),
        _("{count} cows", count=animals(harvest.female)),
        _("{count} bulls", count=animals(harvest.male)),
    ]
    counts = map(round, harvest)
    shot = [
        single if n == 1 else plural
        for n, single, plural in zip(counts, one, many, strict=True)
        if n
    ]
    return listed(shot) if shot else _("no animals")


def no_herd(scenario: Scenario) -> str:
    if len(fixed_stages(scenario)) == len(STAGES):
        return _("This policy wipes out the herd: it shoots more than the herd can replace.")
    values = scenario.values
    if values["discount_rate"] and _keeps_a_herd(scenario.changed(discount_rate=0)):
        return _(
            "No herd is best at this discount rate: a lasting herd would pay its way, but shooting "
            "it out and banking the money pays more."
        )
    if values["trophy_market"] and _keeps_a_herd(scenario.changed(trophy_market=False)):
        return _(
            "The trophy business does not cover its costs with any herd. Hunt for meat instead."
        )
    if fixed_stages(scenario):
        return _("With the rates you have fixed, no herd both lasts and pays its way.")
    return _("No herd is best: with these settings, no lasting herd pays for what it costs.")


def _keeps_a_herd(scenario: Scenario) -> bool:
    return cache.herd_state(scenario).status != "extinct"


def current_practice_notes(scenario: Scenario) -> list[str]:
    """Said once the herd is no longer Norway's, such as after carrying an area here."""
    norway = scenario.definition.presets["norway"]["female_density_scale"]
    if scenario.values["female_density_scale"] == norway:
        return []
    return [_("Current practice means Norway's harvest rates around 2008, not this area's own.")]


def herd_notes(scenario: Scenario, state: SteadyState) -> list[str]:
    """What the reader should know before trusting a herd answer."""
    values, notes = scenario.values, []
    if fixed := fixed_stages(scenario):
        rates = (f"{stage_name(s).lower()} {percent(values[f'fixed_rate_{s}'])}" for s in fixed)
        notes.append(_("Fixed, not optimised: {rates}.", rates=listed(rates)))
    if state.status == "extinct":
        return notes
    if values["calf_rule"] and state.harvest.female > state.harvest.calf + 0.5:
        notes.append(_("This policy shoots more cows than calves, against the cow-calf rule."))
    if state.status == "optimal" and state.accounts.objective < 0:
        notes.append(
            _(
                "This herd is kept at a loss, because the rules do not let it be shot down. Check "
                "the fixed rates, the highest harvest rate and the cow-calf rule."
            )
        )
    if not state.stable:
        notes.append(
            _("This herd does not hold itself steady: the quotas must be reset each year.")
        )
    if values["discount_rate"] and state.status == "optimal":
        notes.append(
            _("With discounting, the best herd gives up some yearly surplus for earlier income.")
        )
    if (price := state.trophy_price) is not None and price < 0:
        notes.append(
            _("So many trophies are sold that their price is below zero. Allow bulls for meat.")
        )
    elif price is not None and price > 10 * values["trophy_choke_price"]:
        notes.append(
            _(
                "The quality effect was set for one district. In a herd this large it gives trophy "
                "prices that nobody would pay."
            )
        )
    return notes


def range_of(outcome: Outcome, values: Iterable[float | None]) -> str:
    known = [value for value in values if value is not None]
    return _(
        "{result}: from {least} to {most}.",
        result=say(outcome.label),
        least=amount(min(known, default=0), outcome.unit),
        most=amount(max(known, default=0), outcome.unit),
    )


def results_table(model: str, states: Mapping[str, ModelResult]) -> Table:
    rows: list[list[Cell]] = []
    for outcome in OUTCOMES[model].values():
        values = [rounded_for_table(outcome.read(state), outcome.unit) for state in states.values()]
        if any(value is not None for value in values):
            rows.append([say(outcome.label), unit_name(outcome.unit), *values])
    return Table(_("Results"), [_("Result"), _("Unit"), *states], rows)


def input_cell(scenario: Scenario, name: str) -> Cell:
    parameter, value = scenario.definition.parameters[name], scenario.values[name]
    if value is None or parameter.kind == "switch":
        return setting(parameter, value)
    return in_shown_unit(value, parameter.unit)


def inputs_table(scenario: Scenario) -> Table:
    changed = dict(scenario.overrides)
    rows: list[list[Cell]] = [
        [_("Starting values"), preset_name(scenario.preset), "", ""],
        [_("Regime"), regime_name(scenario.regime), "", ""],
    ]
    for name, parameter in scenario.definition.parameters.items():
        source = _("Changed by you") if name in changed else say(parameter.source)
        rows.append(
            [title(parameter), input_cell(scenario, name), unit_name(parameter.unit), source]
        )
    return Table(_("Inputs"), [_("Input"), _("Value"), _("Unit"), _("Source")], rows, digits=8)
