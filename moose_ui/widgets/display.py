"""Putting answers, charts, tables and notices on the page, with all text kept as text."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from html import escape
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moose_core.messages import MooseError
from moose_ui import markup
from moose_ui.exports.chart_files import chart_file
from moose_ui.exports.csv_and_html import file_name, table_csv, table_html
from moose_ui.locale.currency import NOK, currency, using_currency
from moose_ui.locale.wording import _, say
from moose_ui.view_types import Chart, Table
from moose_ui.widgets import downloads
from moose_ui.widgets.result_component import show, show_passage, shown

_file_mark = ContextVar[Callable[[], str]]("file_mark", default=str)
_MIME_TYPES = {
    "csv": "text/csv",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html",
    "json": "application/json",
    "png": "image/png",
    "svg": "image/svg+xml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def plain(text: str) -> str:
    """Text that Streamlit's Markdown shows as it is: no emphasis, link, image or emoji."""
    # Addresses and emoji codes are recognised even when escaped; a word joiner breaks them up.
    unlinked = re.sub(r"(?i)(:(?=[\w/+-])|@|www(?=\.))", "\\1\u2060", text)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", unlinked)


def answer(heading: str, sentence: str, notes: Sequence[str] = (), revealed: str = "") -> None:
    """The page's heading, and the sentence that answers it. See `Result` for the rest."""
    answered = replace(shown(), heading=heading, sentence=sentence, notes=notes, revealed=revealed)
    show("answer", answered)


def paragraph(text: str, style: markup.Style = "text") -> None:
    """Words that are shown at once. Those that follow from the result are a `finding`."""
    st.html(markup.paragraph(text, style))


def finding(text: str, style: markup.Style = "text") -> None:
    """A paragraph that changes together with the answer, as notes and tables do."""
    show_passage("words", markup.paragraph(text, style))


def subheading(text: str) -> None:
    st.html(f'<h2 class="moose-subheading">{escape(text)}</h2>')


def bullets(texts: Iterable[str]) -> None:
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    show_passage("words", f'<ul class="moose-bullets">{items}</ul>')


def notes(texts: Iterable[str]) -> None:
    """Things the reader should know about the answer."""
    show_passage("notes", markup.notes(texts))


def error(text: str) -> None:
    st.error(plain(text))


def warning(text: str) -> None:
    st.warning(plain(text))


def try_again() -> None:
    """A button that runs the page once more, for when the server was busy."""
    st.button(_("Try again"), key="try-again", icon=":material/refresh:")


def chart(content: Chart) -> None:
    """The page's one chart, under its caption."""
    show("view", replace(shown(), chart=content))
    chart_buttons()


def chart_buttons() -> None:
    """For saving the chart that this run shows."""
    result = shown()
    labels: dict[Literal["png", "svg", "csv"], str] = {
        "png": _("Picture (PNG)"),
        "svg": _("Picture (SVG)"),
        "csv": _("Numbers (CSV)"),
    }
    assert result.chart
    with st.container(horizontal=True, horizontal_alignment="right", key="chart-files"):
        for extension, label in labels.items():
            make = partial(chart_file, result.chart, extension)
            download(label, make, result.heading, extension, kind="tertiary")


def bare_table(content: Table) -> None:
    """A table without a download."""
    show_passage("table", table_html(content))


def table(content: Table, remarks: Sequence[str] = ()) -> DeltaGenerator:
    """For a table that is the same in every currency. Returns the row of buttons under it."""
    show_passage("table", table_html(content) + markup.notes(remarks))
    with (buttons := st.container(horizontal=True)):
        title = content.title
        download(_("Download as CSV"), lambda: table_csv(content), title, "csv", key=title)
    return buttons


def money_table(make: Callable[[], Table]) -> None:
    """A table that is shown in the visitor's currency, and downloaded in NOK."""
    bare_table(content := make())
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
    kind: Literal["secondary", "tertiary"] = "secondary",
) -> None:
    """A button that makes its file only when clicked. `key` tells apart those with one label."""
    key = f"download:{label}:{key}"
    st.button(
        label,
        key=key,
        on_click=downloads.ask_for,
        args=(key,),
        icon=":material/download:",
        type=kind,
    )
    if downloads.is_to_be_made(key):
        try:
            full_name = file_name(name, extension, _file_mark.get()())
            downloads.provide(key, make(), full_name, _MIME_TYPES[extension])
        except MooseError as problem:
            error(say(problem.message))
