import streamlit as st

from moose_ui.locale.wording import _
from moose_ui.model_pages.trophy import TrophyPage
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.model_page import show
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import settings
from moose_ui.widgets.session import session

ensure_app()
settings()
page = TrophyPage(session().link)
save_and_open(page.with_market())
show(page)
st.button(
    _("Show the path to this herd"),
    # Read at the click, since a slider move does not draw this button again.
    on_click=lambda: open_scenario(page.with_market(), "path"),
    help=_(
        "These settings then replace those on the Regimes, Equilibrium and Path pages, and the "
        "prices on Your area."
    ),
)
