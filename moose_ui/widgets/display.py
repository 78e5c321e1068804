"""Putting answers, charts, tables and notices on the page, with all text kept as text."""

import re
from collections.abc import Callable, Iterable
from html import escape
from typing import Literal

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moose_core.messages import MooseError
from moose_ui.exports.csv_and_html import file_name, table_csv, table_html
from moose_ui.view_types import Chart, Figure, Table
from moose_ui.widgets import downloads
from moose_ui.widgets.session import session
from moose_ui.wording import _, say

_CHART_CONFIG = {"displayModeBar": False}
_PROJECTOR_FONT_SIZE = 17
_MIME_TYPES = {
    "csv": "text/csv",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class _Prebuilt(go.Figure):  # type: ignore[misc]
    """Hands Streamlit a finished figure. Validating and copying it takes longer than the solve."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(
            layout={"template": {}, "height": figure["layout"]["height"]}, _validate=False
        )
        self._prebuilt = figure

    def to_dict(self) -> Figure:
        return self._prebuilt


def plain(text: str) -> str:
    """Text that Streamlit's Markdown shows as it is: no emphasis, link, image or emoji."""
    # Addresses and emoji codes are recognised even when escaped; a word joiner breaks them up.
    unlinked = re.sub(r"(?i)(:(?=[\w/+-])|@|www(?=\.))", "\\1\u2060", text)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", unlinked)


def answer(heading: str, sentence: str) -> None:
    """The page's heading, and the sentence that answers it."""
    st.html(
        f'<h1 class="moose-heading">{escape(heading)}</h1>'
        f'<p class="moose-answer">{escape(sentence)}</p>'
    )


def paragraph(text: str, style: Literal["text", "revealed", "caption", "waiting"] = "text") -> None:
    st.html(f'<p class="moose-{style}">{escape(text)}</p>')


def subheading(text: str) -> None:
    st.html(f'<h2 class="moose-subheading">{escape(text)}</h2>')


def bullets(texts: Iterable[str]) -> None:
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    st.html(f'<ul class="moose-bullets">{items}</ul>')


def notes(texts: Iterable[str]) -> None:
    """Things the reader should know about the answer."""
    if items := "".join(f"<li>{escape(text)}</li>" for text in texts):
        st.html(f'<ul class="moose-notes">{items}</ul>')
    else:
        # Holds their place, so that a new chart replaces the old one and never stands above it.
        st.empty()


def error(text: str) -> None:
    st.error(plain(text))


def warning(text: str) -> None:
    st.warning(plain(text))


def try_again() -> None:
    """A button that runs the page once more, for when the server was busy."""
    st.button(_("Try again"), key="try-again", icon=":material/refresh:")


def chart(content: Chart, key: str | None = None) -> None:
    """The chart under its caption."""
    figure = content.figure
    if session().link.options.get("projector") == "true":
        figure = {**figure, "layout": _enlarged(figure["layout"])}
    paragraph(content.caption, "caption")
    st.plotly_chart(_Prebuilt(figure), key=key, config=_CHART_CONFIG, alt=content.caption)


def _enlarged(layout: dict[str, object]) -> dict[str, object]:
    font = {"size": _PROJECTOR_FONT_SIZE}
    enlarged = {**layout, "font": font}
    for name, part in layout.items():
        if isinstance(part, dict) and name in ("xaxis", "yaxis"):
            enlarged[name] = {**part, "tickfont": font, "title": {**part["title"], "font": font}}
        elif isinstance(part, dict) and name == "legend":
            enlarged[name] = {**part, "font": font}
    return enlarged


def table(content: Table, remarks: Iterable[str] = ()) -> DeltaGenerator:
    """Returns the row of buttons under the table, for adding to."""
    st.html(table_html(content))
    notes(remarks)
    buttons = st.container(horizontal=True)
    with buttons:
        title = content.title
        download(_("Download as CSV"), lambda: table_csv(content), title, "csv", key=title)
    return buttons


def download(
    label: str,
    make: Callable[[], bytes],
    name: str,
    extension: str,
    key: str = "",
    *,
    is_main: bool = False,
) -> None:
    """A button that makes its file only when clicked. `key` tells apart those with one label."""
    key = f"download:{label}:{key}"
    st.button(
        label,
        key=key,
        on_click=downloads.ask_for,
        args=(key,),
        icon=":material/download:",
        type="primary" if is_main else "secondary",
    )
    if downloads.is_to_be_made(key):
        try:
            downloads.provide(key, make(), file_name(name, extension), _MIME_TYPES[extension])
        except MooseError as problem:
            error(say(problem.message))
