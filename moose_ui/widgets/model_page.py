"""Drawing a model page's answer and views, in parts that `assets/drag.js` can write over."""

import streamlit as st

from moose_core.herd.safeguards import RATIO
from moose_ui.locale.wording import _
from moose_ui.model_pages.base import ModelPage, Words
from moose_ui.model_pages.frames import answer_parts, content_parts, frame_of
from moose_ui.model_pages.pinned import shown_with_ghost
from moose_ui.view_types import Chart, Frame, Table
from moose_ui.views import safeguards
from moose_ui.widgets import display, short_runs, view_options
from moose_ui.widgets.session import session


def show(page: ModelPage, *, resets: tuple[str, ...] = ("show",)) -> None:
    """The answer, the choice of view, and that view. `resets` is as for `view_options.view`."""
    parts = answer_parts(page)
    short_runs.places(answer=parts["answer"])
    _warning(page, parts["warning"])
    _choose_view(page, resets)
    has_chart = _content(page)

    def next_frame() -> Frame | None:
        frame = frame_of(page)
        # A frame cannot add or take away the warning's button, or the chart.
        holds = bool(frame["parts"]["warning"]), frame["figure"] is not None
        return frame if holds == (bool(parts["warning"]), has_chart) else None

    short_runs.follow_with(next_frame)


def _warning(page: ModelPage, html: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="warning"):
        short_runs.places(warning=html)
        if html:
            most = safeguards.suggested(page.scenario, RATIO)
            offer = _("Keep {safeguard}", safeguard=safeguards.described(RATIO, most))
            st.button(offer, on_click=_limit_cows_per_bull, args=(most,), icon=":material/shield:")


def _limit_cows_per_bull(most: float) -> None:
    session().leave_link()
    session().scenario = session().scenario.changed(**{RATIO: most})


def _choose_view(page: ModelPage, resets: tuple[str, ...]) -> None:
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        view = view_options.view(page.views(), resets)
        _pin_buttons(page)
    if choice := page.choice(view):
        option, label, choices, default = choice
        view_options.choose(option, label, choices, default=default, style="buttons")
    else:
        st.empty()  # holds the choice's place, so that a new chart replaces the old one


def _content(page: ModelPage) -> bool:
    """Returns whether it is a chart."""
    content = shown_with_ghost(page)
    parts = content_parts(page, content)
    short_runs.places(content=parts["content"], overflow="")
    if isinstance(content, Chart):
        short_runs.plot(content)
    elif content.table:
        display.money_table_button(content.table.title, lambda: _table_of(page))
    if parts["pinned"]:
        short_runs.places(pinned=parts["pinned"])
    return isinstance(content, Chart)


def _table_of(page: ModelPage) -> Table:
    content = page.shown()
    assert isinstance(content, Words) and content.table  # as when its button was drawn
    return content.table


def _pin_buttons(page: ModelPage) -> None:
    is_pinned = page.subject in page.link.pins
    with st.container(horizontal=True, width="content", key="pin-buttons"):
        st.button(
            _("Pin anew") if is_pinned else _("Pin this result"),
            key="pin",
            on_click=lambda: session().link.pin(page.subject),
            icon=":material/push_pin:",
            type="tertiary",
        )
        if is_pinned:
            st.button(_("Unpin"), on_click=_unpin, icon=":material/close:", type="tertiary")


def _unpin() -> None:
    session().link.pins.pop(session().subject, None)
