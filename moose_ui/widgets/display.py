"""Putting answers, charts, tables and notices on the page, with all text kept as text."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moose_core.messages import MooseError
from moose_ui import markup
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.csv_and_html import file_name, table_csv, table_html
from moose_ui.locale.currency import NOK, currency, using_currency
from moose_ui.locale.wording import _, say
from moose_ui.view_types import Chart, Figure, Table
from moose_ui.widgets import downloads
from moose_ui.widgets.session import session

_CHART_CONFIG = {"displayModeBar": False}
_file_mark = ContextVar[Callable[[], str]]("file_mark", default=str)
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
    st.html(markup.answer(heading, sentence))


def paragraph(text: str, style: markup.Style = "text") -> None:
    st.html(markup.paragraph(text, style))


def subheading(text: str) -> None:
    st.html(f'<h2 class="moose-subheading">{escape(text)}</h2>')


def bullets(texts: Iterable[str]) -> None:
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    st.html(f'<ul class="moose-bullets">{items}</ul>')


def notes(texts: Iterable[str]) -> None:
    """Things the reader should know about the answer."""
    if html := markup.notes(texts):
        st.html(html)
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
    paragraph(content.caption, "caption")
    plot(content, key)


def plot(content: Chart, key: str | None = None) -> None:
    """The chart alone. A new `key` has it drawn anew, even if it is the same."""
    figure = to_plotly(content.figure, projector=session().link.options.get("projector") == "true")
    st.plotly_chart(_Prebuilt(figure), key=key, config=_CHART_CONFIG, alt=content.caption)


def table(content: Table, remarks: Iterable[str] = ()) -> DeltaGenerator:
    """For a table that is the same in every currency. Returns the row of buttons under it."""
    st.html(table_html(content))
    notes(remarks)
    with (buttons := st.container(horizontal=True)):
        title = content.title
        download(_("Download as CSV"), lambda: table_csv(content), title, "csv", key=title)
    return buttons


def money_table(make: Callable[[], Table]) -> None:
    """A table that is shown in the visitor's currency, and downloaded in NOK."""
    st.html(table_html(content := make()))
    money_table_button(content.title, make)


def money_table_button(title: str, make: Callable[[], Table]) -> None:
    """The button that stands under a `money_table`."""
    data_download(_("Download as CSV"), lambda: table_csv(make()), title, "csv", key=title)


def data_download(
    label: str, make: Callable[[], bytes], name: str, extension: str, key: str = ""
) -> None:
    """As `download`, for figures that others will work on. Such files always hold NOK."""
    label = label if currency() == NOK else _("{download}, in NOK", download=label)
    download(label, using_currency(NOK)(make), name, extension, key)


@contextmanager
def marking_files(mark: Callable[[], str]) -> Iterator[None]:
    """End the name of each file that is offered in the block with the word that `mark` gives."""
    outer = _file_mark.set(mark)
    try:
        yield
    finally:
        _file_mark.reset(outer)


def download(
    label: str,
    make: Callable[[], bytes],
    name: str,
    extension: str,
    key: str = "",
) -> None:
    """A button that makes its file only when clicked. `key` tells apart those with one label."""
    key = f"download:{label}:{key}"
    st.button(
        label,
        key=key,
        on_click=downloads.ask_for,
        args=(key,),
        icon=":material/download:",
    )
    if downloads.is_to_be_made(key):
        try:
            full_name = file_name(name, extension, _file_mark.get()())
            downloads.provide(key, make(), full_name, _MIME_TYPES[extension])
        except MooseError as problem:
            error(say(problem.message))
