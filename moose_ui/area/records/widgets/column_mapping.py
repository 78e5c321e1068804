"""The files in use, and correcting how their columns are read."""

from collections.abc import Sequence

import streamlit as st

from moose_core.messages import excerpt
from moose_core.records import CODE_MEANINGS, FIELD_LABELS, ColumnInfo, Correction, TableInfo
from moose_ui.area.records import overview as views
from moose_ui.area.uploads import Upload
from moose_ui.area.widgets.session_work import intake
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import choice_input
from moose_ui.widgets.refusals import refusing

_CODES_IN_A_ROW = 4


def column_mapping(upload: Upload) -> None:
    _file_buttons(upload)
    if upload.reading.tables:
        _tables(upload.reading.tables)
    if upload.reading.unused_columns:
        with view_options.folded("area:unused", _("Columns that were not used")) as is_open:
            display.notes(map(say, upload.reading.unused_columns if is_open else ()))


def _file_buttons(upload: Upload) -> None:
    def remove(name: str) -> None:
        with refusing("files"):
            intake().remove_file(name)

    with st.container(horizontal=True):
        for position, (name, _content) in enumerate(upload.files):
            st.button(
                display.plain(_("Remove {file}", file=excerpt(name))),
                key=f"area:remove:{position}",
                on_click=remove,
                args=(name,),
                icon=":material/close:",
                help=_("Takes out the numbers and areas that came from this file."),
            )


def _tables(read: Sequence[TableInfo]) -> None:
    tables, columns, fields = st.columns(3)
    troubled = next((place for place, table in enumerate(read) if table.problem), 0)
    with tables:
        place = _pick(
            f"table:{hash(tuple(table.file for table in read))}",
            _("File or sheet"),
            views.table_labels(read),
            _("Each file, and each sheet of a workbook, is read on its own."),
            troubled,
        )
    table = read[place]
    if not table.columns:
        return
    with columns:
        column = _pick(
            f"column:{place}",
            _("Column"),
            views.column_labels(table),
            _("The heading as it stands in your file."),
        )

    with fields:
        choice_input(
            f"area:field:{place}:{column}",
            _("Read it as"),
            {field: views.field_label(field) for field in ("", *FIELD_LABELS)},
            table.columns[column].field or "",
            lambda field: _correct(Correction(place, column, field or None)),
            help=_("Change this if the column was misread or left out."),
        )
    _code_meanings(place, table)
    display.table(views.columns_table(table))


def _correct(correction: Correction) -> None:
    with refusing("files"):
        intake().correct(correction)


def _code_meanings(place: int, table: TableInfo) -> None:
    codes = [
        (position, column, code, meaning)
        for position, column in enumerate(table.columns)
        for code, meaning in column.codes
    ]
    for start in range(0, len(codes), _CODES_IN_A_ROW):
        in_row = codes[start : start + _CODES_IN_A_ROW]
        for cell, each in zip(st.columns(_CODES_IN_A_ROW), in_row, strict=False):
            with cell:
                _code_meaning(place, *each)


def _code_meaning(
    place: int, position: int, column: ColumnInfo, code: str, meaning: str | None
) -> None:
    labels = {key: translate(label) for key, label in CODE_MEANINGS[column.field or ""].items()}
    choice_input(
        f"area:code:{place}:{position}:{code}",
        display.plain(
            _("{column}: “{code}” means", column=excerpt(column.heading), code=excerpt(code))
        ),
        labels if meaning else {"": _("Choose a meaning")} | labels,
        meaning or "",
        lambda chosen: _correct(Correction.of_code(place, position, code, chosen)),
        help=_("Your file has a code here. Whoever made the file can tell you what it stands for."),
    )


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
