"""A table of number fields as one element. The other half is `assets/field_grid.js`.

Twenty of Streamlit's own fields would be most of the work in drawing a page again, and its own
table reads 63,5 as 635.
"""

import secrets
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

import streamlit as st

from moose_ui.locale.wording import _
from moose_ui.widgets.page_script import script
from moose_ui.widgets.session import session


class Column(NamedTuple):
    heading: str
    help: str = ""


class Field(NamedTuple):
    """`problem` says why its text was refused, and `doubt` why it should be checked."""

    name: str
    label: str
    text: str
    problem: str = ""
    doubt: str = ""
    is_tick: bool = False
    help: str = ""  # in place of its column's


class Row(NamedTuple):
    heading: str
    fields: Sequence[Field]
    remark: str


class Edit(NamedTuple):
    """With `is_block`, the text is several cells that were pasted at that field."""

    name: str
    text: str
    is_block: bool

    @property
    def one_cell(self) -> str:
        """The text, where a block has no room. Its numbers must not run together as thousands."""
        return " | ".join(self.text.split()) if self.is_block else self.text


class Grid(NamedTuple):
    """The first column holds the rows' headings, and the last their remarks.

    A `wide` one scrolls. A `form` has no columns: each field has its label above it, and rows wrap.
    """

    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    layout: Literal["table", "wide", "form"] = "table"


def field_grid(key: str, subject: str, grid: Grid, take: Callable[[Edit], None]) -> None:
    """`subject` names whose numbers these are, so that a late edit never lands in another's."""
    owner = f"{key} {subject}"

    def hear() -> None:
        for number, edit in _edits(st.session_state.get(key), owner):
            if number > session().edits_heard:
                session().edits_heard = number
                session().leave_link()
                take(edit)

    table = {
        "title": grid.title,
        "headings": grid.columns,
        "rows": [row._asdict() | {"fields": [*map(_sent, row.fields)]} for row in grid.rows],
        "layout": grid.layout,
        "owner": owner,
        "listener": st.session_state.setdefault("field_grid:listener", secrets.token_hex(8)),
        "heard": session().edits_heard,
        "offline": _(
            "No connection. What you type here is kept, and takes effect when it is back."
        ),
    }
    script("unsent_edits", "field_grid")(key=key, data=table, on_edits_change=hear)


def _sent(field: Field) -> dict[str, object]:
    return {name: part for name, part in field._asdict().items() if part or name == "text"}


def _edits(sent: object, owner: str) -> Iterator[tuple[int, Edit]]:
    """The well-formed ones in what the browser sent, oldest first."""
    match sent:
        case {"edits": {"edits": list(edits)}}:
            for edit in edits:
                match edit:
                    case {"number": int(number), "name": str(name), "text": str(text)}:
                        if edit.get("owner") == owner:
                            yield number, Edit(name, text, bool(edit.get("is_block")))
