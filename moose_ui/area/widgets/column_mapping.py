"""The files in use, and correcting how their columns are read."""

from collections.abc import Sequence

import streamlit as st

from moose_core.messages import excerpt
from moose_core.records import FIELD_LABELS, Correction
from moose_ui.area.uploads import Upload
from moose_ui.area.views import records as views
from moose_ui.area.widgets.session_draft import draft, renew
from moose_ui.widgets import display
from moose_ui.widgets.controls import choice_input
from moose_ui.widgets.refusals import refusing
from moose_ui.wording import _, say


def file_buttons(upload: Upload) -> None:
    def remove(name: str) -> None:
        with refusing("files"):
            draft().remove_file(name)
        renew("cells")

    with st.container(horizontal=True):
        for position, (name, _content) in enumerate(upload.files):
            st.button(
                display.plain(_("Remove {file}", file=excerpt(name))),
                key=f"area:remove:{position}",
                on_click=remove,
                args=(name,),
                icon=":material/close:",
            )


def column_mapping(upload: Upload) -> None:
    tables, columns, fields = st.columns(3)
    troubled = next((place for place, table in enumerate(upload.tables) if table.problem), 0)
    with tables:
        place = _pick(
            f"table:{hash(tuple(table.file for table in upload.tables))}",
            _("File or sheet"),
            views.table_labels(upload.tables),
            _("Each file, and each sheet of a workbook, is read on its own."),
            troubled,
        )
    table = upload.tables[place]
    if not table.columns:
        return
    with columns:
        column = _pick(
            f"column:{place}",
            _("Column"),
            views.column_labels(table),
            _("The heading as it stands in your file."),
        )

    def corrected(field: str) -> None:
        with refusing("files"):
            draft().correct(Correction(place, column, field or None))
        renew("cells")

    with fields:
        choice_input(
            f"area:field:{place}:{column}",
            _("Read it as"),
            {field: views.field_label(field) for field in ("", *FIELD_LABELS)},
            table.columns[column].field or "",
            corrected,
            help=_("Change this if the column was misread or left out."),
        )
    display.notes(say(note) for note in upload.notes)
    display.table(views.columns_table(table))


def _pick(name: str, label: str, labels: Sequence[str], help: str, default: int = 0) -> int:
    picks: dict[str, int] = st.session_state.setdefault("area:picks", {})
    position = min(picks.setdefault(name, default), len(labels) - 1)
    choices = {str(place): text for place, text in enumerate(labels)}
    choice_input(
        f"area:{name}",
        label,
        choices,
        str(position),
        lambda place: picks.update({name: int(place)}),
        help=help,
    )
    return position
