"""A model page's result, with the buttons and the choice of view between its parts."""

import streamlit as st

from moose_core.herd.safeguards import RATIO
from moose_ui.locale.wording import _
from moose_ui.model_pages.base import ModelPage, Words
from moose_ui.results.model_results import answer_of, moved_result, with_view
from moose_ui.view_types import Table
from moose_ui.views import safeguards
from moose_ui.widgets import display, result_component, view_options
from moose_ui.widgets.session import session


def show(page: ModelPage, *, resets: tuple[str, ...] = ("show",)) -> None:
    """The answer, the choice of view, and that view. `resets` is as for `view_options.view`."""
    result_component.show("answer", answer := answer_of(page))
    with st.container(horizontal=True, vertical_alignment="center", key="warning"):
        result_component.show("warning")
        if answer.warning:
            most = safeguards.suggested(page.scenario, RATIO)
            offer = _("Keep {safeguard}", safeguard=safeguards.described(RATIO, most))
            st.button(offer, on_click=_limit_cows_per_bull, args=(most,), icon=":material/shield:")
    _choose_view(page, resets)
    result_component.show("view", result := with_view(answer, page))
    if result.chart:
        display.chart_buttons()
    elif result.table:
        display.money_table_button(result.table.title, lambda: _table_of(page))
    if not page.is_slow():  # a whole run writes the address before it solves
        result_component.follow_with(lambda: moved_result(page))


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
        st.empty()  # holds the choice's place, so that what follows is not drawn anew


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
