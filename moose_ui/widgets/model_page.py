"""Drawing a model page's answer and views, in parts that `assets/drag.js` can write over."""

import streamlit as st

from moose_core.herd.safeguards import RATIO
from moose_ui.model_pages.base import ModelPage
from moose_ui.model_pages.frames import answer_parts, content_parts
from moose_ui.model_pages.pinned import shown_with_ghost
from moose_ui.view_types import Chart
from moose_ui.views import safeguards
from moose_ui.widgets import display, view_options
from moose_ui.widgets.page_script import script
from moose_ui.widgets.session import session
from moose_ui.widgets.short_runs import results
from moose_ui.wording import _


def show(page: ModelPage, *, resets: tuple[str, ...] = ("show",)) -> None:
    """The answer, the choice of view, and that view. `resets` is as for `view_options.view`."""
    results(lambda: _answer(page))
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center", key="views"
    ):
        view = view_options.view(page.views(), resets)
        _pin_buttons(page)
    if choice := page.choice(view):
        option, label, choices, default = choice
        view_options.choose(option, label, choices, default=default, style="buttons")
    else:
        st.empty()  # holds the choice's place, so that a new chart replaces the old one
    results(lambda: _content(page))
    session().deferred.append(_follow_drags)


def _answer(page: ModelPage) -> None:
    parts = answer_parts(page)
    _live(answer=parts["answer"])
    with st.container(horizontal=True, vertical_alignment="center", key="warning"):
        _live(warning=parts["warning"])
        if parts["warning"]:
            most = safeguards.suggested(page.scenario, RATIO)
            offer = _("Keep {safeguard}", safeguard=safeguards.described(RATIO, most))
            st.button(offer, on_click=_limit_cows_per_bull, args=(most,), icon=":material/shield:")


def _limit_cows_per_bull(most: float) -> None:
    session().leave_link()
    session().scenario = session().scenario.changed(**{RATIO: most})


def _content(page: ModelPage) -> None:
    content = shown_with_ghost(page)
    parts = content_parts(page, content)
    _live(content=parts["content"], overflow="")
    if isinstance(content, Chart):
        display.plot(content, f"chart:{session().moves}")
    elif content.table:
        display.table_buttons(content.table)
    if parts["pinned"]:
        _live(pinned=parts["pinned"])


def _live(**parts: str) -> None:
    # Streamlit leaves alone what it has drawn before. After a drag, that is no longer there.
    stamp = f'data-moves="{session().moves}"'
    st.html(
        "".join(f'<div data-live="{name}" {stamp}>{html}</div>' for name, html in parts.items())
    )


def _pin_buttons(page: ModelPage) -> None:
    is_pinned = page.subject in page.link.pins
    with st.container(horizontal=True, width="content"):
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


def _follow_drags() -> None:
    """Comes after the sidebar, whose sliders it names."""
    current = session()
    with st.container(key="drag-script"):
        script("drag")(key="drag", data={"route": current.page, "sliders": current.live_sliders})
