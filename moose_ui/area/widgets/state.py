"""The visitor's draft, kept in their session across views, languages and pages."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

import streamlit as st

from moose_core.messages import MooseError
from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan
from moose_ui.text import say
from moose_ui.widgets import display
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


@contextmanager
def refusing(name: str) -> Iterator[None]:
    """For callbacks: keeps an error for `show_refusal`, in place of the last one."""
    refusals = session().refusals
    refusals.pop(f"area:{name}", None)
    try:
        yield
    except MooseError as error:
        refusals[f"area:{name}"] = error.message


def show_refusal(name: str) -> None:
    if message := session().refusals.get(f"area:{name}"):
        display.error(say(message))


def forget_refusals(prefix: str = "") -> None:
    refusals = session().refusals
    for name in [name for name in refusals if name.startswith(f"area:{prefix}")]:
        del refusals[name]
