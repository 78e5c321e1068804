"""Following a plan up: the seasons so far, the marks ahead, and a form for the next season."""

import streamlit as st

from moose_core.messages import Message
from moose_core.planning import Plan, PlanResult, follow_up
from moose_ui.area.common.phrases import joined
from moose_ui.area.common.results import seasons_ahead
from moose_ui.area.plan import follow_up as views
from moose_ui.area.plan import rule
from moose_ui.area.plan.widgets.season_form import season_form
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import _
from moose_ui.widgets import confirming, display


def follow_up_view(plan: Plan, result: PlanResult) -> None:
    if review := follow_up(plan):
        display.finding(" ".join(views.signals(plan, review)))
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
        season_form(area, result.years[0])
    ahead = seasons_ahead(plan)
    display.subheading(_("The seasons ahead"))
    if table := rule.rule_table(plan, result):
        display.table(table)
    advice = rule.how_to_use(plan, result), rule.nearness(result), *views.rules(plan, result, ahead)
    display.finding(joined(*advice))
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
