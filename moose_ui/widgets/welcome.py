"""What the landing page tells a newcomer."""

import streamlit as st

from moose_ui.locale.wording import _
from moose_ui.widgets import display
from moose_ui.widgets.navigation import go_to
from moose_ui.widgets.session import session


def welcome() -> None:
    """What this is, and the ways on for a manager and for a lecturer. A projector has no room."""
    if session().link.options.get("projector") == "true":
        st.empty()
        return
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        text = _(
            "Moose give meat and trophies, and cost browsed forest and road collisions. This tool "
            "finds the hunt that balances them. Drag a slider, and the answer follows."
        )
        display.paragraph(text, "welcome")
        own_area, lessons = _("Plan for your own area"), _("Take a lesson")
        st.button(own_area, on_click=go_to, args=("area",), type="primary", icon=":material/map:")
        st.button(lessons, on_click=go_to, args=("lessons",), icon=":material/school:")
