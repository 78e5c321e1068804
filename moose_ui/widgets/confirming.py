"""Buttons that say what would be lost, and ask, before they act."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from moose_ui.locale.wording import _
from moose_ui.widgets import display

_KEY = "confirming"


def ask(name: str | None) -> None:
    """Open the question with this name, and close any other."""
    st.session_state[_KEY] = name


def is_asked(name: str) -> bool:
    return st.session_state.get(_KEY) == name


def asking_button(name: str, label: str, **style: Any) -> None:
    """A button that opens the question with this name."""
    st.button(label, key=f"ask:{name}", on_click=ask, args=(name,), **style)


def question(name: str, text: Callable[[], str], yes: str, action: Callable[[], None]) -> None:
    """The question and its two answers, while it is open."""

    def confirmed() -> None:
        if is_asked(name):  # and not on a second click
            ask(None)
            action()

    if is_asked(name):
        with st.container(border=True, key="question"):
            display.paragraph(text())
            with st.container(horizontal=True):
                st.button(yes, key=f"yes:{name}", on_click=confirmed, type="primary")
                st.button(_("Cancel"), key=f"no:{name}", on_click=ask, args=(None,))
