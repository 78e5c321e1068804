"""Following a plan up: the seasons so far, the marks ahead, and a form for the next season."""

from dataclasses import replace
from functools import partial

import streamlit as st

from moose_core.messages import InputError, Message
from moose_core.parameters import Value
from moose_core.planning import Plan, PlanResult, follow_up
from moose_core.records.fields import field_name
from moose_ui.area.library.model import Area
from moose_ui.area.library.record_edits import with_season
from moose_ui.area.library.typed_cells import NUMBER
from moose_ui.area.views import follow_up as views
from moose_ui.area.views import rule
from moose_ui.area.views.phrases import joined
from moose_ui.area.views.results import seasons_ahead
from moose_ui.area.widgets.session_work import workspace
from moose_ui.widgets import confirming, display
from moose_ui.widgets.controls import number_field
from moose_ui.widgets.refusals import refusing, show_refusal
from moose_ui.widgets.session import session
from moose_ui.wording import _, say

_FORM = (
    ("shot_calf", "shot_yearling", "shot_yearling_male", "shot_female", "shot_male", "licences"),
    ("seen_calf", "seen_female", "seen_male", "seen_total", "effort", "collisions"),
    ("survey_count", "survey_error"),
)
_NEEDED = ("shot_calf", "shot_female", "shot_male")
_COUNT_HELP = Message(
    "From a count of all moose in the winter after this hunt. Leave it empty if none was made."
)


def follow_up_view(plan: Plan, result: PlanResult) -> None:
    if review := follow_up(plan):
        display.paragraph(" ".join(views.signals(plan, review)))
        harvest, sightings = st.columns(2, gap="medium")
        with harvest:
            display.table(views.harvest_review(review))
        with sightings:
            if table := views.sightings_review(plan, review):
                display.table(table)
        if table := views.revision_table(plan, result, review):
            display.table(table)
        confirming.asking_button("new_plan", _("Start a new plan from today"))
        confirming.question(
            "new_plan", lambda: _new_plan_question(plan), _("Yes, start anew"), _start_anew
        )
    # Before the marks, so that the account above appears where the form was filled in.
    if (area := workspace().area) and not area.is_typed_herd:
        _season_form(area, result.years[0])
    ahead = seasons_ahead(plan)
    display.subheading(_("The seasons ahead"))
    if table := rule.rule_table(plan, result):
        display.table(table)
    advice = rule.how_to_use(plan, result), rule.nearness(result), *views.rules(plan, result, ahead)
    display.paragraph(joined(*advice))
    if table := views.marks_table(plan, result, ahead):
        display.table(table)
    display.paragraph(views.how_to_revise(plan), "caption")


def _new_plan_question(plan: Plan) -> str:
    return joined(
        _(
            "Stop following the adopted plan, and plan a whole new period from the records? It "
            "stays under “Your areas”."
        ),
        _("Your own quotas are dropped.") if plan.quotas else "",
    )


def _start_anew() -> None:
    what = Message("Start a new plan from today")
    workspace().update_area(what, lambda area: area.with_settings(adopted=None, quotas=()))


def _season_form(area: Area, year: int) -> None:
    display.subheading(_("Add the {year} season", year=str(year)))
    hint = _(
        "Type it in here, or upload newer files in step 1. Earlier seasons are corrected there."
    )
    if area.plan and area.plan.adopted is None:
        unadopted = _("No plan is adopted. Adopt one first if the season is to be held against it.")
        hint = joined(unadopted, hint)
    display.paragraph(hint, "caption")
    rows, errors = st.container(), st.container()
    for names in _FORM:
        with rows, st.container(horizontal=True, vertical_alignment="bottom"):
            for name in names:
                label = field_name(name, area.records.effort_unit)
                parameter = replace(NUMBER, name=name, label=label)
                if name.startswith("survey_"):
                    parameter = replace(parameter, help=_COUNT_HELP)
                number_field(
                    f"season:{name}",
                    parameter,
                    area.season_form.get((year, name)),
                    partial(_keep, year, name),
                    label=say(parameter.label),
                    errors=errors,
                    width=148,
                )
    st.button(_("Add the season and revise the plan"), on_click=_add, args=(year,))
    show_refusal("season")


def _keep(year: int, name: str, value: Value) -> None:
    def filled(area: Area) -> Area:
        form = {**area.season_form, (year, name): value}
        return replace(area, season_form={cell: x for cell, x in form.items() if x is not None})

    workspace().update_area(Message("The form for {year}", year=str(year)), filled)


def _add(year: int) -> None:
    def added(area: Area) -> Area:
        typed = {name: value for (at, name), value in area.season_form.items() if at == year}
        if any(name not in typed for name in _NEEDED):
            raise InputError("Give at least the calves, cows and bulls that were shot.")
        return replace(area.with_records(with_season(area.records, year, typed)), season_form={})

    with refusing("season"):
        if any(name.startswith("season:") for name in session().refusals):
            raise InputError("Mend the numbers that were refused first.")
        workspace().update_area(Message("Adding the {year} season", year=str(year)), added)
