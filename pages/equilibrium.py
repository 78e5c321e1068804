from dataclasses import replace

import streamlit as st

from moose_core.herd.stages import STAGES, Stages
from moose_core.policies import fixed_stages, with_rates
from moose_ui.labels import regime_name
from moose_ui.link import POLICY_OPTIONS
from moose_ui.views import equilibrium
from moose_ui.views.herd_notes import current_practice_defined
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import IN_VIEW, settings
from moose_ui.wording import _

ensure_app()
rate_controls = st.sidebar.container()
scenario = settings(("initial_yearling", "initial_female", "initial_male"), folded=IN_VIEW["herd"])
with rate_controls:
    start = view_options.choose(
        "policy",
        _("Start from the rates of"),
        {regime: regime_name(regime) for regime in ("Current", "LO", "LOF", "OM")},
        default=scenario.regime if fixed_stages(scenario) else "Current",
        resets=POLICY_OPTIONS,
        help=current_practice_defined(scenario),
    )
    declared = scenario.definition.parameters
    rates = Stages._make(
        view_options.amount(
            f"rate_{stage}", replace(declared[f"fixed_rate_{stage}"], kind="number"), rate
        )
        for stage, rate in zip(STAGES, equilibrium.rates_of(scenario, start), strict=True)
    )
policy = with_rates(scenario, rates)
save_and_open(policy)

display.answer(_("Where do fixed harvest rates lead?"), equilibrium.answer(policy, scenario))
display.notes(equilibrium.notes(policy, scenario))
if view_options.view({"chart": _("Cows and bulls"), "table": _("Table")}) == "chart":
    display.chart(equilibrium.chart(policy))
else:
    display.table(equilibrium.table(policy, scenario))
