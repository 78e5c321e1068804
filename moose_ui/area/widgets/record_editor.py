"""The records as a table to edit."""

from typing import Any

import pandas as pd
import streamlit as st

from moose_core.herd.stages import STAGES
from moose_core.records import ROW_FIELDS, AreaRecords, to_csv
from moose_core.records.fields import RECORD_FIELDS
from moose_core.records.limits import LAST_YEAR, MAX_VALUE
from moose_ui.area.record_edits import blank_row, with_cell
from moose_ui.area.views import records as views
from moose_ui.area.views.phrases import area_name
from moose_ui.area.widgets.session_draft import draft, generation, renew
from moose_ui.language import language
from moose_ui.widgets import display
from moose_ui.widgets.refusals import refusing
from moose_ui.wording import _, say

_ROW_HEIGHT, _ROWS_IN_VIEW = 28, 11
# Whether a season is over is asked in words, and a count's error stands beside the count.
_SHOWN = [field for field in ROW_FIELDS if field not in ("finished", "survey_error")]
_SHOWN.insert(_SHOWN.index("survey_count") + 1, "survey_error")


def record_editor(records: AreaRecords) -> None:
    current = draft()
    # Newest first: those years matter most, and are where reports go missing.
    rows = current.rows()[::-1]
    key = f"area:cells:{generation('cells')}:{language()}"
    flags = views.flag_texts(records)
    frame = pd.DataFrame(rows, columns=_SHOWN).astype(dict.fromkeys(RECORD_FIELDS, float))
    frame["flags"] = [flags.get(row["year"], "") for row in rows]
    frame["year"] = [f"{row['year']}{' ⚠' if flags.get(row['year']) else ''}" for row in rows]
    display.paragraph(
        _(
            "Double-click a cell to change it. A blank cell is unknown, which is not the same as "
            "0. Scroll sideways for counts, weights, collisions and licences."
        ),
        "caption",
    )
    st.data_editor(
        frame,
        key=key,
        on_change=_edited,
        args=(key,),
        hide_index=True,
        disabled=["year", "flags"],
        column_config=_columns(records),
        row_height=_ROW_HEIGHT,
        height=_ROW_HEIGHT * min(len(rows), _ROWS_IN_VIEW) + 38,
        placeholder="",
        alt=_("The area's records, one row a year"),
    )
    if current.area in current.refused_rows:
        still = _("Until you mend this, the plan uses the records as they were.")
        display.error(f"{say(current.refused_rows[current.area][1])} {still}")
    with st.container(horizontal=True):
        if rows and (year := rows[0]["year"] + 1) <= LAST_YEAR:
            label = _("Add {year}", year=str(year))
            st.button(label, on_click=_add_year, args=(year,), icon=":material/add:")
        original = current.records_as_read
        if current.area in current.refused_rows or (original and original.years != records.years):
            st.button(_("Undo my edits"), on_click=_undo, icon=":material/undo:")
        display.download(
            _("Records (CSV)"),
            lambda: to_csv([records]).encode("utf-8-sig"),
            _("Records {area}", area=area_name(records)),
            "csv",
        )


def _columns(records: AreaRecords) -> dict[str, Any]:
    config = st.column_config
    helps = {
        "effort": _("The hunters' time behind the sightings."),
        "survey_count": _("All moose counted in the winter after this year's hunt."),
        "survey_error": _(
            "The count's standard error in animals, from the survey's report. That is about a "
            "quarter of the width of its 95% interval."
        ),
        **{
            f"weight_{stage}": _("The mean carcass weight of those weighed, in kg.")
            for stage in STAGES
        },
        "collisions": _("Moose hit by cars or trains, dead or not, from April to the next March."),
        "traffic_deaths": _("Moose that died after a collision, from April to the next March."),
        "licences": _("Moose that hunters were allowed to shoot in this season."),
    }
    return {
        "year": config.TextColumn(_("Year"), pinned=True, help=_("The year the season opens.")),
        **{
            field: config.NumberColumn(
                views.field_label(field, records),
                help=helps.get(field, _("Animals in this season, from your records.")),
                min_value=0,
                max_value=MAX_VALUE,
            )
            for field in RECORD_FIELDS
        },
        "incomplete": config.CheckboxColumn(
            views.field_label("incomplete"),
            help=_("Tick if reports are missing, so that the counts are too low."),
        ),
        "collisions_incomplete": config.CheckboxColumn(
            views.field_label("collisions_incomplete"),
            help=_("Tick if the collisions cover only part of the season."),
        ),
        "flags": config.TextColumn(_("Flags")),
    }


def _edited(key: str) -> None:
    rows = draft().rows()[::-1]
    edits = [
        (int(position), field, value)
        for position, cells in st.session_state[key]["edited_rows"].items()
        for field, value in cells.items()
        if int(position) < len(rows)
    ]
    for position, field, value in [edit for edit in edits if rows[edit[0]][edit[1]] != edit[2]]:
        rows[position] = with_cell(rows[position], field, value)
    draft().edit(rows[::-1])
    # The table keeps showing its own edits, so it is replaced when one of them no longer holds.
    accepted = draft().rows()[::-1]
    if any(accepted[position][field] != value for position, field, value in edits):
        renew("cells")


def _add_year(year: int) -> None:
    if all(row["year"] != year for row in draft().rows()):
        draft().edit([*draft().rows(), blank_row(year)])
    renew("cells")


def _undo() -> None:
    with refusing("files"):
        draft().undo_edits()
    renew("cells")
