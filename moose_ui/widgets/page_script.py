"""The scripts that run in the visitor's browser, and what `assets/page.js` is told."""

from functools import cache

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from moose_ui.app_files import asset_text
from moose_ui.locale.language import language
from moose_ui.widgets.session import session


def has_browser() -> bool:
    """False for a client that runs no scripts, such as a test, and so will never answer one."""
    return st.context.url is not None


@cache
def script(*names: str) -> ComponentRenderer:
    """`assets/NAME.js`, as a component. Several are joined into one."""
    code = "\n".join(asset_text(f"{name}.js") for name in names)
    return st.components.v2.component(
        f"moose_{names[-1].partition('/')[0]}", js=code, isolate_styles=False
    )


def run_page_script() -> None:
    """Start `assets/page.js`, and take in the news of a reconnect."""
    told = {
        "language": language(),
        "edits_heard": session().edits_heard,
        "folds": sorted(open_folds()),
    }
    heard = script("unsent_edits", "page")(
        key="page-script", data=told, on_reconnected_change=lambda: None
    )
    match news := heard.get("reconnected"):
        case {"folds": list(folds)} if news != st.session_state.get("reconnected"):
            st.session_state["reconnected"] = news
            open_folds().update(name for name in folds if isinstance(name, str))


def open_folds() -> set[str]:
    """The names of the expanders that the visitor has opened."""
    opened: set[str] = st.session_state.setdefault("opened", set())
    return opened


def set_fold(name: str, is_open: bool) -> None:
    """Note that an expander or a menu was opened or closed."""
    (open_folds().add if is_open else open_folds().discard)(name)
