import streamlit as st

from moose_core.herd.safeguards import RATIO, SAFEGUARDS
from moose_ui.views import regimes, rule_costs, safeguards
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import settings
from moose_ui.widgets.session import session
from moose_ui.wording import _, title

ensure_app()
scenario = settings()
save_and_open(scenario)


def limit_cows_per_bull(most: float) -> None:
    session().leave_link()
    session().scenario = session().scenario.changed(**{RATIO: most})


display.answer(_("How many moose should be shot?"), regimes.answer(scenario))
display.notes(regimes.notes(scenario))
if warning := safeguards.bull_warning(scenario):
    most = safeguards.suggested(scenario, RATIO)
    with st.container(horizontal=True, vertical_alignment="center"):
        display.notes([warning])
        offer = _("Keep {safeguard}", safeguard=safeguards.described(RATIO, most))
        st.button(offer, on_click=limit_cows_per_bull, args=(most,), icon=":material/shield:")
else:
    st.empty()  # holds the offer's place, so that a new chart replaces the old one
views = {
    "money": _("Money"),
    "herd": _("Herd"),
    "harvest": _("Harvest"),
    "rules": _("Cost of the rules"),
    "safeguards": _("Safeguards"),
    "table": _("Table"),
}
match view := view_options.view(views):
    case "money":
        display.chart(regimes.money_chart(scenario))
    case "herd" | "harvest":
        display.chart(regimes.stage_chart(scenario, view))
    case "rules":
        display.chart(rule_costs.chart(scenario))
    case "safeguards":
        names = {name: title(scenario.definition.parameters[name]) for name in SAFEGUARDS}
        shown = view_options.choose("show", _("Safeguard"), names, style="buttons")
        display.chart(safeguards.curve(scenario, shown))
    case "table":
        display.table(regimes.table(scenario))
