"""The page's main column: the steps, the one in view, and the ways to keep the plan."""

import streamlit as st

from moose_core.planning import Plan
from moose_ui.area.committee.widgets.document_step import document_step
from moose_ui.area.goal.widgets.goal_step import goal_step
from moose_ui.area.herd.widgets.herd_step import herd_step
from moose_ui.area.library.widgets import autosave_notices, disagreements
from moose_ui.area.library.widgets.library_view import library_view
from moose_ui.area.plan import adoption
from moose_ui.area.plan.widgets import plan_files
from moose_ui.area.plan.widgets.plan_step import plan_step
from moose_ui.area.records.widgets import uploading
from moose_ui.area.records.widgets.records_step import records_step
from moose_ui.area.widgets.steps import LIBRARY, is_about_a_plan, step_bar
from moose_ui.widgets import display

_STEPS = {"fit": herd_step, "goal": goal_step, "plan": plan_step, "document": document_step}


def main_column(plan: Plan | None, step: str) -> None:
    autosave_notices.notices()
    with st.container():
        step_bar(step, plan)
    with st.container(key="area-news"):
        uploading.outcome()
        if step in _STEPS:
            disagreements.reminder()
    # A container for each step, so that nothing of the last one lingers in it.
    with st.container(key=f"area-view-{step}"):
        if step == LIBRARY:
            library_view()
        elif plan is None or step == "records":
            records_step()
        else:
            with display.marking_files(lambda: adoption.file_mark(plan_files.marked(plan))):
                _STEPS[step](plan)
    if plan and step != "document" and is_about_a_plan(step):
        plan_files.save_button(plan_files.marked(plan))
    autosave_notices.footer()
