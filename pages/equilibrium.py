import streamlit as st

from moose_ui.link import POLICY_OPTIONS
from moose_ui.locale.labels import regime_name
from moose_ui.locale.wording import _
from moose_ui.model_pages.herd import EquilibriumPage
from moose_ui.views.herd_notes import current_practice_defined
from moose_ui.views.reports import equilibrium_report
from moose_ui.widgets import view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.model_page import show
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import IN_VIEW, settings
from moose_ui.widgets.session import session

ensure_app()
rate_controls = st.sidebar.container()
scenario = settings(("initial_yearling", "initial_female", "initial_male"), folded=IN_VIEW["herd"])
page = EquilibriumPage(session().link)
with rate_controls:
    view_options.choose(
        "policy",
        _("Start from the rates of"),
        {regime: regime_name(regime) for regime in page.POLICIES},
        default=page.usual_policy(),
        resets=POLICY_OPTIONS,
        help=current_practice_defined(scenario),
    )
    for option, rate in zip(page.RATES, page.starting_rates(), strict=True):
        view_options.amount(option, page.rate_parameter(option), rate, is_live=True)
save_and_open(page.policy(), lambda policy: equilibrium_report(policy, scenario))
show(page)
