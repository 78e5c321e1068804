"""Following a plan up: the seasons so far, the marks ahead, and a form for the next season."""

from dataclasses import replace
from functools import partial

import streamlit as st

from moose_core.messages import InputError, Message
from moose_core.parameters import ANIMALS, Parameter, Value
from moose_core.planning import Plan, PlanResult, follow_up
from moose_core.records import FIELD_LABELS, AreaRecords
from moose_core.records.limits import MAX_VALUE
from moose_ui.area.record_edits import EditorRow, with_season
from moose_ui.area.views import follow_up as views
from moose_ui.area.views import rule
from moose_ui.area.views.phrases import joined
from moose_ui.area.views.results import seasons_ahead
from moose_ui.area.widgets import plan_files
from moose_ui.area.widgets.session_draft import draft, renew, typed_seasons
from moose_ui.widgets import display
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
_NUMBER = Parameter(
    "season", Message("Year"), "", ANIMALS,
    Message("As reported for the whole season. Leave it empty if it is not known."),
    Message("Your records"), "", (0, MAX_VALUE), kind="optional",
)  # fmt: skip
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
        st.button(
            _("Start a new plan from today"),
            on_click=lambda: draft().change(adopted=None, quotas=()),
            help=_("Sets the adopted quotas aside, and plans a whole new period from the records."),
        )
    # Before the marks, so that the account above appears where the form was filled in.
    if isinstance(plan.start, AreaRecords):
        _season_form(plan.start, result.years[0])
    ahead = seasons_ahead(plan)
    display.subheading(_("The seasons ahead"))
    if table := rule.rule_table(plan, result):
        display.table(table)
    advice = rule.how_to_use(plan, result), rule.nearness(result), *views.rules(plan, result, ahead)
    display.paragraph(joined(*advice))
    if table := views.marks_table(plan, result, ahead):
        display.table(table)
    display.paragraph(views.how_to_revise(plan), "caption")


def _season_form(records: AreaRecords, year: int) -> None:
    typed = typed_seasons().setdefault((records.area, year), {})
    display.subheading(_("Add the {year} season", year=str(year)))
    hint = _(
        "Type it in here, or upload newer files in step 1. Earlier seasons are corrected there."
    )
    display.paragraph(hint, "caption")
    rows, errors = st.container(), st.container()
    for names in _FORM:
        with rows, st.container(horizontal=True, vertical_alignment="bottom"):
            for name in names:
                label = FIELD_LABELS[f"effort_{records.effort_unit}" if name == "effort" else name]
                parameter = replace(_NUMBER, name=name, label=Message(label))
                if name.startswith("survey_"):
                    parameter = replace(parameter, help=_COUNT_HELP)
                number_field(
                    f"season:{name}",
                    parameter,
                    typed.get(name),
                    partial(_keep, typed, name),
                    label=say(parameter.label),
                    errors=errors,
                    width=148,
                )
    st.button(_("Add the season and revise the plan"), on_click=_add, args=(year, typed))
    show_refusal("season")


def _keep(typed: EditorRow, name: str, value: Value) -> None:
    typed[name] = value


def _add(year: int, typed: EditorRow) -> None:
    with refusing("season"):
        if any(name.startswith("season:") for name in session().refusals):
            raise InputError("Mend the numbers that were refused first.")
        if any(typed.get(name) is None for name in _NEEDED):
            raise InputError("Give at least the calves, cows and bulls that were shot.")
        known = {name: value for name, value in typed.items() if value is not None}
        if records := draft().records:
            with_season(records, {"year": year, **known})  # refused before anything changes
        plan_files.adopt_unless_adopted()
        draft().revise(partial(with_season, season={"year": year, **known}))
        renew("cells")
