"""The visitor's draft, kept in their session across views, languages and pages."""

from datetime import date

import streamlit as st

from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan
from moose_ui.widgets.session import session


def draft() -> Draft:
    if "area:draft" not in st.session_state:
        st.session_state["area:draft"] = Draft(example_plan(date.today()))
    current: Draft = st.session_state["area:draft"]
    return current


def show_view(view: str | None, show: str | None = None) -> None:
    session().set_option("view", view)
    session().set_option("show", show)


def generation(name: str) -> int:
    """Part of the key of a widget that can only be emptied by replacing it."""
    count: int = st.session_state.get(f"area:generation:{name}", 0)
    return count


def renew(name: str) -> None:
    st.session_state[f"area:generation:{name}"] = generation(name) + 1
