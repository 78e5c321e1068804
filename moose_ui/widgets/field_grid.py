"""A table of number fields as one element. The other half is `assets/field_grid.js`.

Twenty of Streamlit's own fields would be most of the work in drawing a page again.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import streamlit as st

from moose_ui.widgets import display
from moose_ui.widgets.controls import sourced
from moose_ui.widgets.number_entry import NumberEntry
from moose_ui.widgets.page_script import script
from moose_ui.widgets.session import session
from moose_ui.wording import say


class Row(NamedTuple):
    heading: str
    entries: Sequence[NumberEntry]
    total: str


def field_grid(key: str, title: str, headings: Sequence[str], rows: Sequence[Row]) -> None:
    """What is refused stays in its field, and the reason stands under the table."""
    entries = {entry.name: entry for row in rows for entry in row.entries}
    heard_key = f"{key}:heard"

    def hear() -> None:
        for number, name, text in _edits(st.session_state.get(key)):
            if number > st.session_state.get(heard_key, 0):
                st.session_state[heard_key] = number
                session().leave_link()
                if name in entries:
                    entries[name].take(text)

    table = {
        "title": title,
        "headings": list(headings),
        "rows": [
            {"heading": heading, "fields": [*map(_field, its_entries)], "total": total}
            for heading, its_entries, total in rows
        ],
        "heard": st.session_state.get(heard_key, 0),
    }
    script("field_grid")(key=key, data=table, on_edits_change=hear)
    with st.container():
        for problem in filter(None, (entry.problem for entry in entries.values())):
            display.error(problem)


def _edits(sent: object) -> Iterator[tuple[int, str, str]]:
    """The well-formed ones in what the browser sent, oldest first."""
    match sent:
        case {"edits": list(edits)}:
            for edit in edits:
                match edit:
                    case {"number": int(number), "name": str(name), "text": str(text)}:
                        yield number, name, text


def _field(entry: NumberEntry) -> dict[str, object]:
    parameter = entry.parameter
    return {
        "name": entry.name,
        "label": say(parameter.label),
        "help": sourced(say(parameter.help), parameter.source),
        "text": entry.text,
        "is_refused": bool(entry.problem),
    }
