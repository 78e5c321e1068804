"""After a slider move, sends only a frame of the results, if nothing else would change.

A whole run costs the server and the browser about three times as much. So a slider's action is
handed to a small fragment, which sends the frame or else asks for the whole run after all.
`assets/drag.js` draws the frame into the page's `places`. A page whose results hold controls has
no frames, and runs its `main_part` again instead.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from html import escape
from urllib.parse import urlencode

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.scriptrunner_utils.script_run_context import ThreadState

from moose_core.deadline import deadline
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.model_pages.frames import MODEL_PAGES
from moose_ui.view_types import Chart, Frame
from moose_ui.widgets import display
from moose_ui.widgets.page_script import has_browser, open_folds, script
from moose_ui.widgets.session import Query, session

_KEY = "short_runs"
# What these hold can change with any slider.
_FOLDS_THAT_FOLLOW = {"more", "files"}


@dataclass
class _Page:
    """What the last whole run drew."""

    next_frame: Callable[[], Frame | None] | None = None
    # The sliders that move no other control: where each stands, by its key.
    sliders: dict[str, str] = field(default_factory=dict)
    query: Query | None = None  # the settings that it stands for, while it is whole and true
    surroundings: object = None
    chart: tuple[Chart, str] | None = None  # the main part's, with its key
    next_chart: Callable[[], Chart] | None = None
    # Where a short run's figure goes, and the chart whose figure is there already.
    figure_place: DeltaGenerator | None = None
    sent_ahead: Chart | None = None
    script_hash: str = ""
    fragment_id: str = ""


def begin_whole_run() -> None:
    st.session_state[_KEY] = _Page()


def places(**parts: str) -> None:
    """Draw this HTML, each part in a named place that a frame can write over."""
    # Streamlit leaves alone what it has drawn before, which a frame may have written over.
    stamp = f'data-moves="{session().moves}"'
    st.html("".join(f'<div data-live="{at}" {stamp}>{html}</div>' for at, html in parts.items()))


def plot(content: Chart) -> None:
    """Draw the chart that frames are drawn over."""
    display.plot(content, _chart_key())


def follow_with(next_frame: Callable[[], Frame | None]) -> None:
    """Call once the results are drawn. `next_frame` returns None if a frame will not do."""
    _page().next_frame = next_frame


def main_part(draw: Callable[[], object], surroundings: Callable[[], object]) -> None:
    """Draw the part of a page that a slider move redraws, in place of sending frames.

    `surroundings` gives all that a move can change outside that part. A change runs the page.
    """

    @st.fragment
    def part() -> None:
        page, is_short = _page(), _is_short_run()
        # Before anything is sent: the whole run would replace it before the browser had read it.
        if is_short and (
            page.query != session().query() or page.surroundings != _or_unknown(surroundings)
        ):
            st.rerun()
        page.fragment_id = ThreadState.get().fragment_id or ""
        with deadline():  # shared, so that a busy server is waited for only once
            _send_figure_ahead(page, page.next_chart if is_short else None)
            draw()
        if is_short:
            _send_letter({})
        else:
            page.surroundings = _or_unknown(surroundings)

    part()


def chart(content: Chart, next_chart: Callable[[], Chart] | None = None) -> None:
    """As `display.chart`, for a main part's only chart.

    Streamlit would build a new chart for each figure. So a short run sends it the one that it
    has, and beside it the new figure for `assets/frames.js` to draw over that.

    `next_chart` foresees the chart after a slider move. The browser can then draw the figure
    while the server makes the rest of the page. A wrong guess is drawn over.
    """
    page, height = _page(), content.figure["layout"]["height"]
    if page.chart is None or page.chart[0].figure["layout"]["height"] != height:
        page.chart = content, _chart_key()
    page.next_chart = next_chart
    display.paragraph(content.caption, "caption")
    display.plot(*page.chart)
    if _is_short_run() and page.figure_place and content != page.sent_ahead:
        page.figure_place.html(_hidden_figure(content))


def offer_slider(key: str, step: str) -> None:
    """Name a slider that moves no other control, and the label of the step where it stands."""
    _page().sliders[key] = step


def note_move(*, is_alone: bool) -> None:
    """Call last in a slider's callback. `is_alone` if no control, itself included, must change."""
    page, query = _page(), session().query()
    # With the same names in the link, the same controls are marked as changed.
    has_same_names = page.query is not None and page.query.keys() == query.keys()
    page.query = query if is_alone and has_same_names else None


def note_undrawn_changes() -> None:
    """Call before each action's callbacks: the last action's run may have been cut short."""
    if (page := st.session_state.get(_KEY)) and page.query != session().query():
        page.query = None


def end_whole_run() -> None:
    """Call last, where the scripts go."""
    current, page = session(), _page()
    sliders = current.live_sliders if current.page in MODEL_PAGES else {}
    script("frames", "drag")(key="drag", data={"route": current.page, "sliders": sliders})
    page.script_hash = context.page_script_hash if (context := get_script_run_ctx()) else ""
    if page.next_frame:
        _send_frame()
    has_more_to_say = current.link_problems or open_folds() & _FOLDS_THAT_FOLLOW
    if page.fragment_id and has_browser() and not has_more_to_say:
        page.query = current.query()


def shorten(visitor: AppSession, action: ClientState) -> None:
    """Hand the action to the fragment, if it moves an offered slider. Runs outside any script."""
    page: _Page = visitor.session_state[_KEY] if _KEY in visitor.session_state else _Page()
    action.fragment_id = ""  # any other control in a fragment runs the whole page
    widgets = action.widget_states.widgets
    steps = {
        key: "".join(widget.string_array_value.data)
        for widget in widgets
        if (key := widget.id.split("-", 2)[-1]) in page.sliders
    }
    has_moved, page.sliders = not steps.items() <= page.sliders.items(), page.sliders | steps
    has_clicked = any("trigger" in (widget.WhichOneof("value") or "") for widget in widgets)
    has_left = action.is_history_navigation or action.page_script_hash != page.script_hash
    if not has_moved or has_clicked or has_left:
        page.query = None  # so that no move is shortened until this action is drawn
    elif page.query is not None and visitor.has_fragment(page.fragment_id):
        action.fragment_id = page.fragment_id


@st.fragment
def _send_frame() -> None:
    page = _page()
    if not _is_short_run():
        page.fragment_id = ThreadState.get().fragment_id or ""
        st.empty()
    elif frame := _frame_if_enough(page):
        _send_letter(frame)
    else:
        st.rerun()


def _send_letter(frame: Mapping[str, object]) -> None:
    """Leave the frame and the address on the page, for `assets/drag.js` to find."""
    query = session().query()
    letter = {**frame, "query": urlencode(query, doseq=True)}
    # The stamp has it drawn even if it equals the last, since a drag may have come between.
    st.html(_hidden(f'data-frame="{session().moves}"', letter))
    st.query_params.from_dict(query)  # what Streamlit sends back after a lost connection


def _send_figure_ahead(page: _Page, next_chart: Callable[[], Chart] | None) -> None:
    try:
        page.sent_ahead = next_chart() if next_chart else None
    except Exception:
        page.sent_ahead = None  # the drawing meets it again, and says what is wrong
    page.next_chart = None
    page.figure_place = st.html(_hidden_figure(page.sent_ahead)) if page.sent_ahead else st.empty()


def _hidden_figure(content: Chart) -> str:
    figure = to_plotly(content.figure, projector=session().link.options.get("projector") == "true")
    return _hidden("data-figure", {"figure": figure, "description": content.caption})


def _hidden(attribute: str, letter: Mapping[str, object]) -> str:
    """As JSON in a hidden paragraph, which the browser's scripts find by `attribute`."""
    return f"<p {attribute}>{escape(json.dumps(letter), quote=False)}</p>"


def _chart_key() -> str:
    return f"chart:{session().moves}"


def _is_short_run() -> bool:
    context = get_script_run_ctx()
    return context is not None and bool(context.fragment_ids_this_run)


def _frame_if_enough(page: _Page) -> Frame | None:
    if page.next_frame is None or page.query != session().query():
        return None
    try:
        return page.next_frame()
    except Exception:
        return None  # the whole run meets it again, and says what is wrong


def _or_unknown(surroundings: Callable[[], object]) -> object:
    try:
        return surroundings()
    except Exception:
        return object()  # equals no other, and the whole run says what is wrong


def _page() -> _Page:
    page: _Page = st.session_state[_KEY]
    return page
