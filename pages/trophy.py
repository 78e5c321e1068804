import streamlit as st

from moose_core.herd.stages import STAGES
from moose_ui.labels import stage_name
from moose_ui.views import trophy
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import settings
from moose_ui.wording import _

ensure_app()
scenario = settings().changed(trophy_market=True)
save_and_open(scenario)

display.answer(_("Do trophies pay better than meat?"), trophy.answer(scenario))
notes = st.container()
views = {
    "profit": _("Profit"),
    "herd": _("Herd"),
    "harvest": _("Harvest"),
    "meat": _("Meat"),
    "demand": _("Demand"),
    "prices": _("Shadow prices"),
    "rate": _("One rate fixed"),
    "table": _("Table"),
}
match view := view_options.view(views):
    case "demand" | "prices":
        if chart := (trophy.demand if view == "demand" else trophy.shadow_prices)(scenario):
            display.chart(chart)
        else:
            display.paragraph(_("Without a herd there is nothing to sell or to price."))
    case "rate":
        stages = {stage: stage_name(stage) for stage in STAGES}
        stage = view_options.choose("stage", _("Stage"), stages, default="male", style="buttons")
        display.chart(trophy.fixed_rate_profit(scenario, stage))
    case "table":
        display.table(trophy.table(scenario))
    case _:
        display.chart(trophy.comparison(scenario, view))
# Last, since they take one more solve that the chart need not wait for.
with notes:
    display.notes(trophy.notes(scenario))
st.button(
    _("Show the path to this herd"),
    on_click=open_scenario,
    args=(scenario, "path"),
    help=_(
        "These settings then replace those on the Regimes, Equilibrium and Path pages, and the "
        "prices on Your area."
    ),
)
