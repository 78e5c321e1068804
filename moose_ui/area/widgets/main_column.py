"""The page's main column: the steps, the one in view, and the ways to keep the plan."""

import streamlit as st

from moose_core.planning import Plan
from moose_ui.area.views import records
from moose_ui.area.views.phrases import area_name, origin_notes
from moose_ui.area.widgets import autosave_notices, plan_files
from moose_ui.area.widgets.document_step import document_step
from moose_ui.area.widgets.goal_step import goal_step
from moose_ui.area.widgets.herd_step import herd_step
from moose_ui.area.widgets.plan_step import plan_step
from moose_ui.area.widgets.records_view import records_view
from moose_ui.area.widgets.session_draft import draft, has_work
from moose_ui.area.widgets.steps import step_bar
from moose_ui.widgets import display
from moose_ui.wording import _

_STEPS = {"fit": herd_step, "goal": goal_step, "plan": plan_step, "document": document_step}


def main_column(plan: Plan | None, step: str) -> None:
    autosave_notices.notices()
    with st.container():
        step_bar(step, plan)
    # A container for each step, so that nothing of the last one lingers in it.
    with st.container(key=f"area-view-{step}"):
        if plan is None or step == "records":
            _records_step()
        else:
            _STEPS[step](plan)
    if plan and step != "document" and (has_work() or step != "records"):
        plan_files.save_button(plan, is_final=step == "plan")
    autosave_notices.footer()


def _records_step() -> None:
    shown = draft().records
    name = area_name(shown) if shown else ""
    heading = _("Records: {area}", area=name) if name else _("Your area's records")
    display.answer(heading, records.answer(draft()))
    display.notes(origin_notes(shown) if shown else ())
    records_view()
