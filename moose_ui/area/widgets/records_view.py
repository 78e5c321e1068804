"""The first step: the files, choosing the area, and its history as a chart and a table."""

import streamlit as st

from moose_core.messages import blaming
from moose_core.records import MAX_FILE_BYTES, MAX_ROWS, AreaRecords
from moose_core.records.limits import MEGABYTE
from moose_ui.area.examples import EXAMPLE_FILE, TEMPLATE_FILE
from moose_ui.area.views import history
from moose_ui.area.views import records as views
from moose_ui.area.views.forest_size import size_notes
from moose_ui.area.widgets import answers, column_mapping, plan_files
from moose_ui.area.widgets.record_editor import record_editor
from moose_ui.area.widgets.record_questions import change_answer, questions
from moose_ui.area.widgets.session_draft import draft, generation, renew, show_view
from moose_ui.area.widgets.sum_controls import sum_controls
from moose_ui.widgets import display
from moose_ui.widgets.controls import bound
from moose_ui.widgets.refusals import forget_refusals, refusing, show_refusal
from moose_ui.wording import _, say


def records_view() -> None:
    current = draft()
    if (records := current.records) and not (current.pending and current.pending.problem):
        _chosen_area(records)
    else:
        _files()
    with st.container(horizontal=True):
        if not current.upload.files:
            _starters()
        st.button(_("No records? Type a herd"), on_click=_type_a_herd)


def _type_a_herd() -> None:
    draft().uses_records = False
    forget_refusals()
    show_view("fit")


def _chosen_area(records: AreaRecords) -> None:
    """The history comes first, with the controls beside it, or on a phone below it."""
    upload = draft().upload
    with st.container():
        show_refusal("files")
        questions(records)
    # Links from before there were charts call the first view `cells`.
    shows = {
        "cells" if place == 0 else subject: label
        for place, (subject, label) in enumerate(history.subjects(records).items())
    }
    if upload.files:
        shows["columns"] = _("Files and columns")
    show = answers.shown(shows)
    if show == "columns":
        _file_controls()
        column_mapping.file_buttons(upload)
        column_mapping.column_mapping(upload)
        return
    shown, controls = st.columns([7, 3], gap="medium")
    with shown:
        subject = next(iter(history.subjects(records))) if show == "cells" else show
        if chart := history.history_chart(records, subject):
            display.chart(chart)
        else:
            display.paragraph(_("There is no harvest to draw yet. Fill in the table below."))
    with controls:
        _choose_area()
        _uploader()
        sum_controls()
    size = size_notes(plan) if (plan := draft().plan) else []
    flags = views.flag_notes(records)
    display.notes([*history.break_notes(records), *flags, *views.sum_notes(draft()), *size])
    change_answer(records)
    record_editor(records)
    display.notes(say(note) for note in upload.notes)


def _files() -> None:
    current = draft()
    _file_controls()
    with st.container():
        show_refusal("files")
    if (pending := current.pending) and pending.problem:
        display.error(say(pending.problem))
        display.paragraph(
            _("Nothing you had entered is lost. Map the columns below, or remove a file."),
            "caption",
        )
        st.button(_("Cancel this change"), on_click=_cancel)
        column_mapping.file_buttons(pending)
        column_mapping.column_mapping(pending)
    elif current.upload.files:
        column_mapping.file_buttons(current.upload)
        column_mapping.column_mapping(current.upload)
    elif not current.upload.areas:
        _what_to_upload()


def _file_controls() -> None:
    uploading, choosing = st.columns([3, 2])
    with uploading:
        _uploader()
    with choosing:
        _choose_area()
        sum_controls()


def _uploader() -> None:
    key = f"area:record_files:{generation('record_files')}"

    def uploaded() -> None:
        if not (given := [(file.name, file.getvalue()) for file in st.session_state[key] or ()]):
            return
        renew("record_files")
        renew("cells")
        forget_refusals()
        with refusing("files"):
            if len(given) == 1 and given[0][0].lower().endswith(".json"):
                with blaming(given[0][0]):
                    plan_files.reopen(given[0][1])
            else:
                draft().add_files(given)
                show_view("records")

    st.file_uploader(
        _("Add record files (CSV, xls, xlsx or ods), or open a saved plan"),
        accept_multiple_files=True,
        key=key,
        on_change=uploaded,
        help=_(
            "One file or several, each of at most {size} MB and {rows} rows. They are joined by "
            "area and year, and no other visitor can see them.",
            size=MAX_FILE_BYTES // MEGABYTE,
            rows=float(MAX_ROWS),
        ),
    )


def _choose_area() -> None:
    current = draft()
    # Prefixed, because an area without a name has the empty code.
    choices = {f"code:{code}": label for code, label in views.area_choices(current).items()}
    if not choices:
        return

    def picked(choice: str | None) -> None:
        if choice:
            draft().choose_area(choice.removeprefix("code:"))
            forget_refusals()
            renew("cells")

    chosen = None if current.area is None else f"code:{current.area}"
    st.selectbox(
        _("Area to plan for"),
        list(choices),
        format_func=choices.__getitem__,
        placeholder=_("Type a name or a code"),
        help=_("From your files. Areas that share a name are told apart by their codes."),
        **bound(
            f"area:area:{hash(tuple(choices.items()))}",
            chosen,
            picked,
            index=list(choices).index(chosen) if chosen else None,
        ),
    )


def _cancel() -> None:
    draft().pending = None


def _what_to_upload() -> None:
    display.paragraph(
        _(
            "Use Hjorteviltregisteret's exports of moose shot and seen as they come, Älgdata's "
            "tables, or your own sheet with one row a year, headed in Norwegian, Swedish or "
            "English."
        )
    )


def _starters() -> None:
    def use_example() -> None:
        forget_refusals()
        draft().use_example()
        renew("cells")
        show_view("records")

    if not draft().upload.areas:
        st.button(_("Try the simulated example"), on_click=use_example)
    display.download(_("Template to fill in"), TEMPLATE_FILE.read_bytes, "template", "csv")
    display.download(
        _("Simulated example file"), EXAMPLE_FILE.read_bytes, "simulated example", "csv"
    )
