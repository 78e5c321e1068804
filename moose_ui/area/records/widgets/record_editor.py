"""The records as a table to type and paste in."""

from dataclasses import replace
from datetime import date
from typing import cast, get_args

import streamlit as st

from moose_core.messages import Message
from moose_core.records import AreaRecords, EffortUnit, doubtful_values, to_csv
from moose_core.records.combining import year_spans
from moose_core.records.fields import field_name
from moose_core.records.limits import FIRST_YEAR, LAST_YEAR
from moose_ui.area.common.phrases import area_name
from moose_ui.area.library import typed_cells
from moose_ui.area.library.model import Area
from moose_ui.area.library.record_edits import by_year, row_of
from moose_ui.area.library.typed_cells import NUMBER_COLUMNS, TICK_COLUMNS, TICKED, shown_years
from moose_ui.area.records import overview as views
from moose_ui.area.records.widgets import uploading
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.typed_numbers import as_typed
from moose_ui.locale.wording import _, say
from moose_ui.widgets import confirming, display
from moose_ui.widgets.controls import choice_input, sourced
from moose_ui.widgets.field_grid import Column, Edit, Field, Grid, Row, field_grid
from moose_ui.widgets.refusals import refusing, show_refusal

_FIELDS = (*NUMBER_COLUMNS, *TICK_COLUMNS)
_EARLIER_YEARS = 5
_MOST_PROBLEMS = 5


def record_editor(area: Area) -> None:
    display.paragraph(
        _(
            "Type in a cell, or paste from a spreadsheet: the rows go downwards, unless you copy "
            "their years too. A blank cell is unknown, which is not the same as 0. Scroll sideways "
            "for counts, weights, collisions and licences."
        ),
        "caption",
    )
    field_grid("area-records", workspace().library.chosen or "", _grid(area), _take)
    with st.container():
        show_refusal("cells")
        uploading.paste_outcome()
        if reasons := [*dict.fromkeys(say(cell.reason) for cell in area.refused_cells.values())]:
            still = _("Until you mend this, the plan uses the records as they were.")
            display.error(" ".join([*reasons[:_MOST_PROBLEMS], still]))
        # The first are under the heading too, which may be far above.
        display.notes(views.doubt_notes(area.records))
    _buttons(area)


def _grid(area: Area) -> Grid:
    records, flags = area.records, views.flag_texts(area.records)
    doubts = {(year, field): say(message) for year, field, message in doubtful_values(records)}
    labels = {field: views.field_label(field, records) for field in _FIELDS}

    def cell(year: int, field: str, value: float | None) -> Field:
        name, label = f"{year}:{field}", f"{labels[field]} {year}"
        if field in TICK_COLUMNS:
            return Field(name, label, TICKED if value else "", is_tick=True)
        if refused := area.refused_cells.get((year, field)):
            return Field(name, label, refused.text, problem=say(refused.reason))
        text = as_typed(typed_cells.NUMBER, value and round(value, 2))
        return Field(name, label, text, doubt=doubts.get((year, field), ""))

    rows = [
        Row(
            f"{year}{' ⚠' if flags.get(year) else ''}",
            [cell(year, field, getattr(row, field)) for field in _FIELDS],
            flags.get(year, ""),
        )
        for year in shown_years(area)
        for row in [row_of(records, year)]
    ]
    columns = [
        Column(_("Year"), _("The year the season opens.")),
        *(Column(labels[field], views.field_help(field)) for field in _FIELDS),
        Column(_("Flags")),
    ]
    return Grid(_("The area's records, one row a year"), columns, rows, "wide")


def _take(edit: Edit) -> None:
    year, _colon, field = edit.name.partition(":")
    area = workspace().area
    if (
        not area
        or area.is_typed_herd
        or year not in map(str, shown_years(area))
        or field not in _FIELDS
    ):
        return
    with refusing("cells"):
        if not edit.is_block or field in TICK_COLUMNS:
            label = field_name(field, area.records.effort_unit)
            what = Message("“{field}” in {year}", field=label, year=year)
            _type(what, {(int(year), field): edit.text})
            return
        texts, file = typed_cells.pasted(area, int(year), field, edit.text, date.today().year)
        if file:
            uploading.add_files([(_("Pasted table"), file)], is_pasted=True)
            return
        years = year_spans(sorted({its_year for its_year, _field in texts}))
        _type(Message("Pasting into {years}", years=years), texts)


def _type(what: Message, texts: typed_cells.Texts) -> None:
    workspace().update_area(what, lambda area: typed_cells.with_texts(area, texts))


def _buttons(area: Area) -> None:
    records, years = area.records, shown_years(area)
    with st.container(horizontal=True, vertical_alignment="center"):
        if years and (later := years[0] + 1) <= LAST_YEAR:
            label = _("Add {year}", year=str(later))
            st.button(label, on_click=_show_year, args=(later,), icon=":material/add:")
        if years and (earlier := max(years[-1] - _EARLIER_YEARS, FIRST_YEAR)) < years[-1]:
            label = _("Add earlier years")
            st.button(label, on_click=_show_year, args=(earlier,), icon=":material/add:")
        if not any(row.effort for row in area.as_read.years):
            _effort_unit(records)
        if area.as_read.years and (area.refused_cells or area.as_read.years != records.years):
            confirming.asking_button("edits", _("Undo my edits"), icon=":material/undo:")
        if records.years:
            display.download(
                _("Records (CSV)"),
                lambda: to_csv([records]).encode("utf-8-sig"),
                _("Records {area}", area=area_name(records)),
                "csv",
            )
    confirming.question("edits", lambda: _edited_years(area), _("Yes, drop them"), _drop_edits)


def _effort_unit(records: AreaRecords) -> None:
    def chosen(unit: str) -> None:
        workspace().revise(lambda own: replace(own, effort_unit=cast(EffortUnit, unit)))

    choice_input(
        "area:effort_unit",
        views.field_label("effort_unit"),
        {unit: views.field_label(f"effort_{unit}") for unit in get_args(EffortUnit)},
        records.effort_unit,
        chosen,
        style="buttons",
        help=sourced(views.field_help("effort"), _("Your records")),
    )


def _show_year(year: int) -> None:
    def extended(area: Area) -> Area:
        years = [*shown_years(area), year]
        return replace(area, table_years=(min(years), max(years)))

    workspace().update_area(Message("More years"), extended)


def _edited_years(area: Area) -> str:
    read, used = by_year(area.as_read), by_year(area.records)
    years = {year for year in read | used if read.get(year) != used.get(year)}
    years |= {year for year, _field in area.refused_cells}
    return _(
        "Drop what you typed for {years}, and go back to the files' numbers?",
        years=year_spans(sorted(years)),
    )


def _drop_edits() -> None:
    def unedited(area: Area) -> Area:
        records = replace(
            area.records, years=area.as_read.years, effort_unit=area.as_read.effort_unit
        )
        return replace(area.with_records(records), refused_cells={}, table_years=())

    with refusing("cells"):
        workspace().update_area(Message("Undo my edits"), unedited)
