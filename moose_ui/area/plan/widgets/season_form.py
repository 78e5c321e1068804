"""The form for the next season. What stands in it is kept with the area."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from moose_core.messages import InputError, Message
from moose_ui.area.common.phrases import joined
from moose_ui.area.library.model import Area, RefusedCell
from moose_ui.area.library.record_edits import with_season
from moose_ui.area.library.typed_cells import NUMBER, with_form_text
from moose_ui.area.records import overview as views
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.typed_numbers import as_typed
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display
from moose_ui.widgets.controls import sourced
from moose_ui.widgets.field_grid import Edit, Field, Grid, Row, field_grid
from moose_ui.widgets.refusals import forget_refusals, refusing, show_refusal

_GROUPS = (
    ("shot_calf", "shot_yearling", "shot_yearling_male", "shot_female", "shot_male", "licences"),
    ("seen_calf", "seen_female", "seen_male", "seen_total", "effort", "collisions"),
    ("survey_count", "survey_error"),
)
_NEEDED = ("shot_calf", "shot_female", "shot_male")


def season_form(area: Area, year: int) -> None:
    title = _("Add the {year} season", year=str(year))
    display.subheading(title)
    display.paragraph(_hint(area), "caption")
    rows = [Row("", [_field(area, year, name) for name in names], "") for names in _GROUPS]
    names = {f"{year}:{name}": name for names in _GROUPS for name in names}

    def take(edit: Edit) -> None:
        if name := names.get(edit.name):
            forget_refusals("season")
            what = Message("The form for {year}", year=str(year))
            workspace().update_area(what, lambda a: with_form_text(a, year, name, edit.one_cell))

    field_grid("area-season", workspace().library.chosen or "", Grid(title, (), rows, "form"), take)
    st.button(_("Add the season and revise the plan"), on_click=_add, args=(year,))
    # Below the button, which would otherwise move from under the pointer as a field is mended.
    with st.container():
        if problems := [field.problem for row in rows for field in row.fields if field.problem]:
            display.error(" ".join(problems))
        show_refusal("season")


def _hint(area: Area) -> str:
    unadopted = _("No plan is adopted. Adopt one first if the season is to be held against it.")
    return joined(
        unadopted if area.plan and area.plan.adopted is None else "",
        _("Type it in here, or upload newer files in step 1. Earlier seasons are corrected there."),
        _("A winter count is one made after this hunt."),
    )


def _field(area: Area, year: int, name: str) -> Field:
    label = views.field_label(name, area.records)
    field = Field(f"{year}:{name}", label, "", help=sourced(views.field_help(name), NUMBER.source))
    if isinstance(entered := area.season_form.get((year, name)), RefusedCell):
        return field._replace(text=entered.text, problem=say(entered.reason))
    return field._replace(text=as_typed(NUMBER, entered))


def _add(year: int) -> None:
    def added(area: Area) -> Area:
        records = with_season(area.records, year, _numbers(area, year))
        return replace(area.with_records(records), season_form={})

    with refusing("season"):
        workspace().update_area(Message("Adding the {year} season", year=str(year)), added)


def _numbers(area: Area, year: int) -> Mapping[str, object]:
    entered = {name: each for (at, name), each in area.season_form.items() if at == year}
    if any(isinstance(each, RefusedCell) for each in entered.values()):
        raise InputError("Mend the numbers that were refused first.")
    if any(name not in entered for name in _NEEDED):
        raise InputError("Give at least the calves, cows and bulls that were shot.")
    return entered
