"""The published results beside today's, and the parameter table."""

from functools import reduce
from operator import getitem
from typing import Any

from moose_core.outcomes import OUTCOMES
from moose_core.parameters import NOK_EACH, ModelDefinition
from moose_core.scenario import MODELS, Scenario
from moose_ui.locale.currency import NOK, currency, using_currency
from moose_ui.locale.labels import preset_name, regime_name, stage_name
from moose_ui.locale.wording import (
    _,
    in_shown_unit,
    number,
    rounded_for_table,
    say,
    title,
    unit_name,
)
from moose_ui.view_types import Cell, Table
from moose_ui.views.published_results import Case, Printed, cases, reason_for_difference
from moose_ui.views.results import input_cell
from moose_ui.workers import cache

_OUTCOME_OF = {"meat_kg.total": "meat", "profit.total": "profit"}


def _computed(case: Case) -> list[tuple[Printed, float, bool]]:
    """Each printed figure, ours, and whether they agree to the paper's rounding."""
    answer: Any = cache.state(case.scenario).to_dict()
    values = [reduce(getitem, printed.quantity.split("."), answer) for printed in case.printed]
    return [
        (printed, value, abs(value - printed.value) <= printed.tolerance)
        for printed, value in zip(case.printed, values, strict=True)
    ]


def answer() -> str:
    verdicts = [agrees for case in cases() for *_rest, agrees in _computed(case)]
    agreement = _(
        "Of the {total} figures printed in the three papers, {agreeing} agree with what this tool "
        "computes now; each difference is noted beside its table. Prices are the papers' own, from "
        "1999 to about 2009, and are not adjusted for inflation.",
        total=len(verdicts),
        agreeing=sum(verdicts),
    )
    if currency() == NOK:
        return agreement
    return f"{agreement} {_('Money on this page is in NOK, as it was published.')}"


def case_name(case: Case) -> str:
    words = {
        "sigma by stage": _("σ by stage"),
        "LOF without the calf rule": _("Free choice"),
        "no harvest": _("No hunting"),
        "meat": _("Meat hunting"),
        "no quality effect": _("Trophies, no quality effect"),
        "quality effect": _("Trophies, quality effect"),
        "no females shot": _("No cows shot"),
        "migration ignored": regime_name("ignore_migration"),
        **{regime: regime_name(regime) for regime in ("LO", "LOF", "Current", "OM")},
    }
    if case.name in words:
        return words[case.name]
    symbol, value = case.name.replace("=", " ").split()
    return f"{ {'alpha': 'α', 'sigma': 'σ'}.get(symbol, symbol) } = {number(float(value), 4)}"


def _described(model: str, quantity: str) -> tuple[str, str]:
    whole, _dot, part = quantity.partition(".")
    if whole == "shadow_price":
        return _("{stage}: {label}", stage=stage_name(part), label=_("shadow price")), NOK_EACH
    if quantity == "meat_kg.male":
        label = _("{stage}: {label}", stage=stage_name(part), label=_("meat"))
        return label, OUTCOMES[model]["meat"].unit
    name = _OUTCOME_OF.get(quantity, quantity.replace(".area", "").replace(".", "_"))
    return say(OUTCOMES[model][name].label), OUTCOMES[model][name].unit


@using_currency(NOK)
def case_table(case: Case) -> Table:
    """The printed figures beside ours, with money in NOK as it was printed."""
    rows: list[list[Cell]] = []
    for printed, value, agrees in _computed(case):
        label, unit = _described(case.scenario.model, printed.quantity)
        figures = in_shown_unit(printed.value, unit), rounded_for_table(value, unit)
        rows.append([label, unit_name(unit), *figures, _("agrees") if agrees else _("≠ differs")])
    columns = [_("Result"), _("Unit"), _("Published"), _("Computed now"), _("Verdict")]
    return Table(case_name(case), columns, rows, digits=6)


def case_notes(case: Case) -> list[str]:
    reason = reason_for_difference(case)
    differs = not all(agrees for *_rest, agrees in _computed(case))
    return [say(reason)] if reason and differs else []


def _sources(definition: ModelDefinition, name: str) -> str:
    """The parameter's source, then that of each preset that has another."""
    usual = definition.parameters[name].source
    others = (
        f"{preset_name(preset)}: {say(source)}"
        for preset in definition.presets
        if (source := definition.source(preset, name)) != usual
    )
    return ". ".join([say(usual), *others])


@using_currency(NOK)
def parameter_table(model: str) -> Table:
    """Each preset's values, with money in NOK as in the sources and in files and links."""
    definition = MODELS[model]
    presets = [Scenario.parse({"model": model, "preset": name}) for name in definition.presets]
    rows: list[list[Cell]] = [
        [
            title(parameter),
            *(input_cell(preset, name) for preset in presets),
            unit_name(parameter.unit),
            say(parameter.help),
            _sources(definition, name),
            name,
        ]
        for name, parameter in definition.parameters.items()
    ]
    columns = [
        _("Parameter"),
        *map(preset_name, definition.presets),
        *(_("Unit"), _("Meaning"), _("Source"), _("Name in files and links")),
    ]
    heading = _("Herd and trophy parameters") if model == "herd" else _("Migration parameters")
    return Table(heading, columns, rows, digits=8)
