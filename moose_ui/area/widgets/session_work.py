"""The visitor's workspace, kept in their session across views, languages and pages."""

from datetime import date

import streamlit as st

from moose_ui.area.common.land_units import in_readers_unit
from moose_ui.area.examples import example_plan
from moose_ui.area.intake import Intake
from moose_ui.area.workspace import Workspace
from moose_ui.widgets import confirming
from moose_ui.widgets.refusals import forget_refusals
from moose_ui.widgets.session import session


def workspace() -> Workspace:
    """This visitor's. It opens with a made-up herd."""
    if "area:workspace" not in st.session_state:
        st.session_state["area:workspace"] = Workspace(in_readers_unit(example_plan(date.today())))
    current: Workspace = st.session_state["area:workspace"]
    return current


def intake() -> Intake:
    """The files on their way into it."""
    current: Intake = st.session_state.setdefault("area:intake", Intake(workspace()))
    return current


def forget_entries() -> None:
    """Drop what the controls held of the last area."""
    st.session_state.pop("area:picks", None)
    st.session_state.pop("area:new_sum", None)
    confirming.ask(None)
    forget_refusals()


def choose_area(key: str | None) -> None:
    workspace().choose(key)
    forget_entries()


def show_view(view: str | None, show: str | None = None) -> None:
    session().set_option("view", view)
    session().set_option("show", show)
    confirming.ask(None)
