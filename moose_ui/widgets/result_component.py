"""The one way in which a result reaches the screen. The browser's half is `assets/results/`.

A page puts slots where the parts of its `Result` belong. The run's last message then carries the
whole result, so that the sentence and the chart change together. After a slider move that changes
nothing else, only the fragment that sends that message is run again.
"""

import json
import logging
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from moose_core.deadline import checking
from moose_core.messages import MooseError
from moose_ui.locale.wording import _
from moose_ui.results.model_results import MODEL_PAGES
from moose_ui.results.payload import Result, payload_of
from moose_ui.results.routes import PLOTLY_PATH
from moose_ui.widgets.page_script import has_browser, open_folds, script
from moose_ui.widgets.session import address, session

_KEY = "result"
_FILES = ("results/chart", "results/drag", "results/staleness", "results/component")


class Slider(NamedTuple):
    """A slider on the page, as the browser is told of it."""

    step: str  # the label of the step where it stands
    name: str | None  # its name in a link, if a drag can ask for results


@dataclass
class _Page:
    """What the last whole run drew."""

    result: Result = field(default_factory=Result)
    sliders: dict[str, Slider] = field(default_factory=dict)  # by their class on the page
    next_result: Callable[[], Result] | None = None
    link_names: frozenset[str] | None = None  # until the run has ended


@dataclass
class _Feed:
    """One visitor's messages to the component."""

    token: str = field(default_factory=lambda: secrets.token_hex(4))
    sent: int = 0
    page: _Page = field(default_factory=_Page)
    undrawn_actions: int = 0


def show(slot: Literal["answer", "warning", "view"], result: Result | None = None) -> None:
    """Put a slot here. `result` replaces what the page has to say so far."""
    if result:
        _feed().page.result = result
    _put_slot(slot)


def show_passage(kind: Literal["table", "notes", "words"], html: str) -> None:
    """Put a slot here for one more part of the result. An empty one takes no room."""
    page = _feed().page
    # Counted by kind, so that a note that comes or goes moves no table to another slot.
    slot = f"{kind}-{sum(name.startswith(kind) for name in page.result.passages)}"
    page.result = replace(page.result, passages={**page.result.passages, slot: html})
    _put_slot(slot)


def shown() -> Result:
    """What the page has to say so far in this run."""
    return _feed().page.result


def follow_with(next_result: Callable[[], Result]) -> None:
    """Call once the result is shown, if it is quick and no widget beside it follows a slider."""
    _feed().page.next_result = next_result


def note_slider(css_class: str, step: str, name: str | None) -> None:
    """Say where a slider stands, so that the browser can tell when a result is out of date."""
    is_live = session().page in MODEL_PAGES
    _feed().page.sliders[css_class] = Slider(step, name if is_live else None)


def note_action() -> None:
    """Call before each action's callbacks."""
    _feed().undrawn_actions += 1


def rerun_result_only() -> None:
    """Call last in a slider's callback. It returns if the move needs the whole page to be run."""
    feed, current = _feed(), session()
    if (
        feed.page.next_result
        and feed.undrawn_actions == 1  # an earlier action's run may have been cut short
        # With the same names in the link, the same controls are marked as changed.
        and feed.page.link_names == current.query().keys()
        and "more" not in open_folds()  # which holds sliders that other sliders move
    ):
        st.rerun(_KEY)


def begin_run() -> None:
    """Call first in a whole run. Until `end_run`, the result on the screen counts as stale."""
    _feed().page = _Page()
    _send("begun")


def end_run() -> None:
    """Call last in a whole run."""
    feed, current = _feed(), session()
    page, is_delivered = feed.page, False
    page.link_names = frozenset(current.query())
    if current.link_problems or not has_browser():
        page.next_result = None

    @st.fragment(key=_KEY)
    def deliver() -> None:
        nonlocal is_delivered
        if is_delivered:
            page.result = _next_result(page)
        is_delivered = True
        sliders = {css_class: slider._asdict() for css_class, slider in page.sliders.items()}
        _send("done", result=payload_of(page.result, current.link.options), sliders=sliders)
        feed.undrawn_actions = 0

    deliver()


def stop_if_overtaken() -> None:
    """Streamlit stops a run that a newer action has replaced when it next reads the state."""
    _feed()


def _put_slot(slot: str) -> None:
    script(*_FILES)(key=f"slot:{slot}", data={"slot": slot})


def _next_result(page: _Page) -> Result:
    """The result after a move. If the widgets beside it must change too, runs the whole page."""
    assert page.next_result

    def widgets_for(result: Result) -> list[bool]:
        return [bool(part) for part in (result.warning, result.chart, result.table)]

    try:
        with checking(stop_if_overtaken):
            result = page.next_result()
    except Exception as error:
        if not isinstance(error, MooseError):
            logging.getLogger(__name__).exception("The page %s failed", session().page)
        st.rerun()  # the whole run meets it again, and says what is wrong
    if widgets_for(result) != widgets_for(page.result):
        st.rerun()
    return result


def _send(kind: str, **content: object) -> None:
    feed, current = _feed(), session()
    feed.sent += 1
    query = current.query()
    message = {
        "session": feed.token,
        "serial": feed.sent,
        "route": current.page,
        "query": urlencode(query, doseq=True),
        "plotly": PLOTLY_PATH,
        "words": {
            "solving": _("Solving…"),
            "held": _("Let go to see the result."),
            "stopped": _("Stopped before the answer was ready."),
            "again": _("Try again"),
            "offline": _("No connection. The answer may be out of date."),
        },
    }
    # Streamlit would search a dictionary for tables, and serialise it twice.
    script(*_FILES)(key=f"result:{kind}", data=json.dumps(message | content).encode())
    # What Streamlit sends back after a lost connection. Until `page.js` is loaded, a change made
    # this way would add an entry for Back to land on.
    if query != address() and (current.has_page_script or not has_browser()):
        st.query_params.from_dict(query)


def _feed() -> _Feed:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = _Feed()
    feed: _Feed = st.session_state[_KEY]
    return feed
