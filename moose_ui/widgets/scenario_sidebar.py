"""The sidebar's scenario controls, generated from the parameters' declarations."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from moose_core.herd.accounts import MONEY_TERMS
from moose_core.herd.safeguards import FLOOR, RATIO, SAFEGUARDS
from moose_core.levers import levers, parameter_for
from moose_core.messages import Message
from moose_core.parameters import Value
from moose_core.scenario import Scenario
from moose_ui.link import DEFAULTS, POLICY_OPTIONS
from moose_ui.locale.labels import regime_name, subject_names
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _
from moose_ui.views.money import regimes_defined
from moose_ui.views.safeguards import suggested
from moose_ui.widgets import view_options
from moose_ui.widgets.controls import choice_input, marked, parameter_input
from moose_ui.widgets.session import session

PRICE_LEVERS = tuple(term.lever for term in MONEY_TERMS)
IN_VIEW = {
    "herd": (*PRICE_LEVERS, "herd_size", *SAFEGUARDS),
    "trophy": (
        *("meat_price", "trophy_choke_price", "trophy_demand_slope", "trophy_quality_effect"),
        *("trophy_fixed_cost", "trophy_unit_cost", "trophy_with_meat"),
    ),
    "migration": (
        *("migration_rate", "autumn_price", "winter_price", "damage_cost_1", "damage_cost_2"),
    ),
}
_SWITCHES = {
    RATIO: Message("Limit the cows per bull"),
    FLOOR: Message("Keep a smallest winter herd"),
}


def settings(in_view: Sequence[str] | None = None, folded: Sequence[str] = ()) -> Scenario:
    """The scenario. Its controls are drawn last; `folded` ones come first under More settings."""
    session().deferred.append(lambda: _controls(in_view, folded))
    return session().scenario


def _controls(in_view: Sequence[str] | None, folded: Sequence[str]) -> None:
    current = session()
    in_view = IN_VIEW[current.subject] if in_view is None else in_view
    folded = [name for name in folded if name not in in_view]
    drawn = {*in_view, *folded, "trophy_market" if current.subject == "trophy" else None}
    rest = [name for name in current.scenario.values if name not in drawn]
    untouched = current.scenario == DEFAULTS[current.subject] and not current.refusals
    with st.sidebar:
        if current.subject != "trophy":
            choose_regime()
        for name in in_view:
            lever(name)
        st.button(
            _("Reset all settings"),
            on_click=lambda: current.start_from(current.subject, DEFAULTS[current.subject]),
            icon=":material/restart_alt:",
            disabled=untouched and not any(key in current.link.options for key in POLICY_OPTIONS),
            width="stretch",
        )
        view_options.switch("exact", _("Type exact values"))
        label = marked(_("More settings"), _any_changed([*folded, *rest]))
        with view_options.folded("more", label) as is_open:
            if is_open:
                for name in folded:
                    lever(name)
                _more(rest)


def choose_subject(resets: tuple[str, ...] = ()) -> None:
    """For the pages that serve every model."""
    with st.sidebar:
        view_options.choose("model", _("Model"), subject_names(), style="buttons", resets=resets)


def lever(name: str) -> None:
    """The control for one lever of the page's scenario."""
    current = session()
    subject, moving = current.subject, levers(current.scenario.model)[name]

    def moved(value: Value) -> None:
        scenarios = session().link.scenarios
        scenarios[subject] = moving.moved(scenarios[subject], value)

    key, changed = f"{subject}:{name}", _any_changed([name])
    parameter, value = parameter_for(current.scenario, name), moving.read(current.scenario)
    if name not in SAFEGUARDS:
        # A first move marks it as changed, and the size sets the range of the floor's slider.
        is_settled = changed and name != "herd_size"
        parameter_input(
            key,
            parameter,
            value,
            moved,
            changed=changed,
            live_as=name,
            affects_results_only=is_settled,
        )
        return

    def switched(on: Value) -> None:
        moved(suggested(session().link.scenarios[subject], name) if on else None)

    switch = replace(parameter, kind="switch", label=_SWITCHES[name])
    parameter_input(f"{key}:on", switch, value is not None, switched, changed=changed)
    if value is not None:
        slider = replace(parameter, kind="number")
        parameter_input(key, slider, value, moved, live_as=name, affects_results_only=True)


def _any_changed(names: Sequence[str]) -> bool:
    scenario = session().scenario
    usual = replace(DEFAULTS[session().subject], preset=scenario.preset)
    available = levers(scenario.model)
    return any(available[name].read(scenario) != available[name].read(usual) for name in names)


def _more(names: Sequence[str]) -> None:
    scenario = session().scenario
    if session().subject == "trophy":
        choose_regime()
    groups: dict[str, list[str]] = {}
    for name in names:
        groups.setdefault(scenario.definition.parameters[name].group, []).append(name)
    for group, members in groups.items():
        with view_options.folded(group, marked(translate(group), _any_changed(members))) as is_open:
            for name in members if is_open else ():
                lever(name)


def choose_regime() -> None:
    current = session()
    scenario = current.scenario

    def picked(regime: str) -> None:
        current.scenario = current.scenario.under(regime)

    if scenario.model == "herd":
        label = _("What the manager counts")
        help = _("{regimes} These are the cost-benefit paper's regimes.", regimes=regimes_defined())
    else:
        label = _("How the areas are managed")
        help = _(
            "Each owner alone, or one plan for both areas: blind to migration, with an autumn "
            "hunt, or with a winter hunt as well. These are the migration paper's regimes."
        )
    choice_input(
        f"{current.subject}:regime",
        label,
        {regime: regime_name(regime) for regime in scenario.definition.regimes},
        scenario.regime,
        picked,
        help=help,
        changed=scenario.regime != DEFAULTS[current.subject].regime,
    )
