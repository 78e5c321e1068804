"""After a slider move, draws only the results, if the rest of the page would not change.

A whole run costs the server about three times as much. The results are Streamlit fragments, and
any other action, in them or not, still runs the whole page.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from moose_ui.widgets.page_script import has_browser, open_folds
from moose_ui.widgets.safety_net import safely
from moose_ui.widgets.session import Query, is_new_address, session

# What these hold can change with any slider.
_FOLDS_THAT_FOLLOW = {"more", "files"}


@dataclass
class _Page:
    """What the last whole run drew."""

    script: str | None
    parts: list[str] = field(default_factory=list)
    query: Query | None = None  # the settings that all but its results stand for, if any
    is_moving: bool = False  # a slider has asked for a short run
    has_failed: bool = False


def begin_whole_run() -> None:
    st.session_state["short_runs"] = _Page(_script())


def end_whole_run() -> None:
    current = session()
    if not current.link_problems and not current.refusals:
        _page().query = current.query()


def note_undrawn_changes() -> None:
    """Call before each action's callbacks: the last action's run may have been cut short."""
    if (page := st.session_state.get("short_runs")) and page.query != session().query():
        page.query = None


def results(draw: Callable[[], None]) -> None:
    """Draw a part of the page that follows the sliders. Those after one that fails are left out."""
    page, is_first = _page(), not _page().parts
    page.parts.append(key := f"results-{len(page.parts)}")

    @st.fragment(key=key)
    def part() -> None:
        if is_first:
            page.has_failed = False
        if _is_fragment_run():
            _check_move(page, is_first)
        page.has_failed = page.has_failed or not safely(draw)
        if key == page.parts[-1]:
            page.is_moving = False

    part()


def ask_for_short_run() -> None:
    """Call last in the callback of a slider that moves no other control."""
    page, query = _page(), session().query()
    # With the same names in the link, the same controls are marked as changed.
    is_same_page = page.query is not None and page.query.keys() == query.keys()
    is_same_page = is_same_page and page.script == _script() and not is_new_address()
    if is_same_page and page.parts and has_browser() and not open_folds() & _FOLDS_THAT_FOLLOW:
        page.query, page.is_moving = query, True
        st.rerun(page.parts)
    page.query = None


def _check_move(page: _Page, is_first: bool) -> None:
    if not page.is_moving or page.query != (query := session().query()):
        st.rerun()
    if is_first:
        st.query_params.from_dict(query)


def _page() -> _Page:
    page: _Page = st.session_state["short_runs"]
    return page


def _script() -> str | None:
    return context.page_script_hash if (context := get_script_run_ctx()) else None


def _is_fragment_run() -> bool:
    context = get_script_run_ctx()
    return context is not None and bool(context.fragment_ids_this_run)
