"""The first step: the files, choosing the area, and its history as a chart and a table."""

from collections.abc import Callable, Collection
from datetime import date

import streamlit as st

from moose_ui.area.common.phrases import area_name, joined, origin_notes
from moose_ui.area.examples import EXAMPLE_FILE, last_season
from moose_ui.area.herd.widgets import starting_point
from moose_ui.area.library.model import Area
from moose_ui.area.library.widgets import disagreements
from moose_ui.area.records import history
from moose_ui.area.records import overview as views
from moose_ui.area.records.forest_size import size_notes
from moose_ui.area.records.template import template_csv
from moose_ui.area.records.widgets import column_mapping, uploading
from moose_ui.area.records.widgets.record_editor import record_editor
from moose_ui.area.records.widgets.record_questions import change_answer, questions
from moose_ui.area.records.widgets.sum_controls import sum_controls
from moose_ui.area.uploads import Upload
from moose_ui.area.widgets import answers
from moose_ui.area.widgets.session_work import (
    choose_area,
    forget_entries,
    intake,
    show_view,
    workspace,
)
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display
from moose_ui.widgets.controls import bound


def records_step() -> None:
    library, records = workspace().library, workspace().records
    name = area_name(records) if records else ""
    heading = _("Records: {area}", area=name) if name else _("Your area's records")
    display.answer(heading, views.answer(library))
    display.notes([*origin_notes(records), *views.doubt_notes(records)[:3]] if records else ())
    if unmapped := intake().unmapped:
        _unmapped(unmapped.upload)
    elif library.area and records:
        _chosen_area(library.area)
    else:
        _file_controls()
        if library.chosen is None and (upload := intake().upload):
            column_mapping.column_mapping(upload)
        elif not library.areas:
            _what_to_upload()
    _other_starts(has_records=bool(records and records.years))


def start_blank_area() -> None:
    """A callback."""
    workspace().add_blank_area(last_season(date.today()))
    forget_entries()
    show_view("records")


def area_list(name: str, label: str, keys: Collection[str], choose: Callable[[str], None]) -> None:
    """A list of these areas, to search in and choose from."""
    library = workspace().library
    choices = {key: text for key, text in views.area_choices(library).items() if key in keys}
    chosen = library.chosen if library.chosen in choices else None
    st.selectbox(
        label,
        list(choices),
        format_func=choices.__getitem__,
        placeholder=_("Type a name or a code"),
        help=_("From your files. Areas that share a name are told apart by their codes."),
        **bound(
            f"area:{name}:{hash(tuple(choices.items()))}",
            chosen,
            lambda key: choose(key) if key else None,
            index=list(choices).index(chosen) if chosen else None,
        ),
    )


def _chosen_area(area: Area) -> None:
    """The history comes first, with the controls beside it, or on a phone below it."""
    records, upload = area.records, intake().upload
    with st.container():
        disagreements.choices(area)
        questions(records)
    # Where all is typed, the chart comes under the table, so that it does not push the cursor away.
    with st.container():
        if not area.as_read.years:
            _typed_area_controls(area)
        elif not _history(area, upload):
            return
    with st.container():
        change_answer(records)
    record_editor(area)
    with st.container():
        if not area.as_read.years and records.years:
            if chart := history.history_chart(records, "harvest"):
                display.chart(chart)
            display.notes(views.flag_notes(records))
        if not area.parts:
            answers.notes([say(note) for note in area.notes], "area:reading_notes")


def _history(area: Area, upload: Upload | None) -> bool:
    """False if the files' columns are shown in place of the records."""
    records = area.records
    # Links from before there were charts call the first view `cells`.
    shows = {
        "cells" if place == 0 else subject: label
        for place, (subject, label) in enumerate(history.subjects(records).items())
    }
    show = answers.shown(shows | ({"columns": _("Files and columns")} if upload else {}))
    if upload and show == "columns":
        _file_controls()
        column_mapping.column_mapping(upload)
        return False
    shown, controls = st.columns([7, 3], gap="medium")
    with shown:
        subject = next(iter(history.subjects(records))) if show == "cells" else show
        if chart := history.history_chart(records, subject):
            display.chart(chart)
        else:
            display.paragraph(_("There is no harvest to draw yet. Fill in the table below."))
    with controls:
        _choose_area()
        uploading.record_uploader()
        sum_controls()
    size = size_notes(area.plan) if area.plan else []
    flags = views.flag_notes(records)
    display.notes([*history.break_notes(records), *flags, *views.sum_notes(area), *size])
    return True


def _typed_area_controls(area: Area) -> None:
    naming, adding = st.columns(2, gap="medium")
    with naming:
        starting_point.name_field("area:typed_name", area.start)
        if len(workspace().library.areas) > 1:
            _choose_area()
    with adding:
        uploading.record_uploader()


def _unmapped(upload: Upload) -> None:
    _file_controls()
    display.error(say(upload.problem or ""))
    advice = _("Nothing you had entered is lost. Map the columns below, or remove a file.")
    one_by_one = _("If two files disagree, add them one at a time, and you can choose each number.")
    display.paragraph(joined(advice, one_by_one if len(upload.files) > 1 else ""), "caption")
    st.button(_("Cancel this change"), on_click=_cancel)
    column_mapping.column_mapping(upload)


def _file_controls() -> None:
    adding, choosing = st.columns([3, 2])
    with adding:
        uploading.record_uploader()
    with choosing:
        _choose_area()
        sum_controls()


def _choose_area() -> None:
    if areas := workspace().library.areas:
        area_list("area", _("Area to plan for"), areas, choose_area)


def _cancel() -> None:
    intake().unmapped = None


def _what_to_upload() -> None:
    display.paragraph(
        _(
            "Use Hjorteviltregisteret's exports of moose shot and seen as they come, Älgdata's "
            "tables, or your own sheet with one row a year, headed in Norwegian, Swedish or "
            "English."
        )
    )


def _other_starts(*, has_records: bool) -> None:
    with st.container(horizontal=True):
        if not has_records:
            st.button(_("Try the simulated example"), on_click=_use_example)
        if not workspace().records:
            st.button(_("Type or paste records"), on_click=start_blank_area)
        display.download(_("Template to fill in"), template_csv, _("Template"), "csv")
        if not has_records:
            example = EXAMPLE_FILE.read_bytes
            display.download(_("Simulated example file"), example, "simulated example", "csv")
        st.button(_("No records? Type a herd"), on_click=_type_a_herd)


def _use_example() -> None:
    workspace().use_example()
    forget_entries()
    _cancel()
    show_view("records")


def _type_a_herd() -> None:
    workspace().choose_typed_herd()
    forget_entries()
    show_view("fit")
