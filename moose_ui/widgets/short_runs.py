"""After a slider move, sends only a frame of the results, if nothing else would change.

A whole run costs the server and the browser about three times as much. The frame is sent by a
Streamlit fragment, and drawn by `assets/drag.js` into the page's `places`.
"""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from moose_ui.model_pages.frames import MODEL_PAGES
from moose_ui.view_types import Chart, Frame
from moose_ui.widgets import display
from moose_ui.widgets.page_script import has_browser, open_folds, script
from moose_ui.widgets.session import Query, is_new_address, session

_FRAGMENT = "results"
# What these hold can change with any slider.
_FOLDS_THAT_FOLLOW = {"more", "files"}


@dataclass
class _Page:
    """What the last whole run drew."""

    script: str | None
    next_frame: Callable[[], Frame | None] | None = None
    query: Query | None = None  # the settings that it stands for, if it is whole and up to date


def begin_whole_run() -> None:
    st.session_state["short_runs"] = _Page(_script())


def places(**parts: str) -> None:
    """Draw this HTML, each part in a named place that a frame can write over."""
    # Streamlit leaves alone what it has drawn before, which a frame may have written over.
    stamp = f'data-moves="{session().moves}"'
    st.html("".join(f'<div data-live="{at}" {stamp}>{html}</div>' for at, html in parts.items()))


def plot(chart: Chart) -> None:
    """Draw the chart that frames are drawn over."""
    display.plot(chart, f"chart:{session().moves}")


def follow_with(next_frame: Callable[[], Frame | None]) -> None:
    """Call once the results are drawn. `next_frame` returns None if a frame will not do."""
    _page().next_frame = next_frame


def end_whole_run() -> None:
    """Call last, where the scripts go."""
    current = session()
    st.fragment(_send, key=_FRAGMENT)(current.live_sliders if current.page in MODEL_PAGES else {})
    if _page().next_frame and not current.link_problems and not current.refusals:
        _page().query = current.query()


def note_undrawn_changes() -> None:
    """Call before each action's callbacks: the last action's run may have been cut short."""
    if (page := st.session_state.get("short_runs")) and page.query != session().query():
        page.query = None


def ask_for_short_run() -> None:
    """Call last in the callback of a slider that moves no other control."""
    page, query = _page(), session().query()
    # With the same names in the link, the same controls are marked as changed.
    is_same_page = page.query is not None and page.query.keys() == query.keys()
    is_same_page = is_same_page and page.script == _script() and not is_new_address()
    if is_same_page and has_browser() and not open_folds() & _FOLDS_THAT_FOLLOW:
        page.query = query
        st.rerun(_FRAGMENT)
    page.query = None


def _send(sliders: dict[str, str]) -> None:
    current, frame = session(), None
    if (context := get_script_run_ctx()) and context.fragment_ids_this_run:
        if (frame := _frame_if_enough()) is None:
            st.rerun()
        st.query_params.from_dict(current.query())
    # The script is run only when its orders differ, and a drag may have come between.
    orders = {"route": current.page, "sliders": sliders, "frame": frame, "moves": current.moves}
    script("frames", "drag")(key="drag", data=orders)


def _frame_if_enough() -> Frame | None:
    page = _page()
    if page.next_frame is None or page.query != session().query():
        return None
    try:
        return page.next_frame()
    except Exception:
        return None  # the whole run meets it again, and says what is wrong


def _page() -> _Page:
    page: _Page = st.session_state["short_runs"]
    return page


def _script() -> str | None:
    return context.page_script_hash if (context := get_script_run_ctx()) else None
