"""The last step: the document for the committee, with a look at its first page."""

from datetime import date

import streamlit as st

from moose_core.planning import Plan, PlanResult, TypedHerd
from moose_ui.area.committee.document import decision
from moose_ui.area.plan import adoption, plan_answer
from moose_ui.area.plan.widgets import plan_files
from moose_ui.area.widgets import answers
from moose_ui.exports.document import Bullets, Lead, Remark, Section
from moose_ui.locale.wording import _
from moose_ui.view_types import Table
from moose_ui.widgets import display


def document_step(plan: Plan) -> None:
    result = answers.answered(plan, _answer)
    if result:
        with st.container(horizontal=True, vertical_alignment="center"):
            plan_files.adopt_controls(plan, result)
    plan = plan_files.marked(plan)
    with st.container(horizontal=True):
        if result:
            plan_files.document_buttons(plan)
        plan_files.save_button(plan)
    if result:
        with st.container(border=True):
            _first_page(decision(plan, date.today()))
        plan_files.explore_button(plan)


def _answer(plan: Plan, result: PlanResult) -> str:
    if plan_answer.removes_herd(result):
        return plan_answer.answer(plan, result)
    contents = _(
        "The document opens with the decision below, and then gives the status, goals, quotas, "
        "economics, risk and follow-up."
    )
    if result.shortfall:
        return plan_answer.shortfall(plan, result)
    if isinstance(plan.start, TypedHerd) or adoption.is_adopted(plan_files.marked(plan)):
        return contents
    advice = _(
        "Once it is decided, adopt and save the plan: you need it after the {year} hunt.",
        year=str(result.years[0]),
    )
    return f"{contents} {advice}"


def _first_page(section: Section) -> None:
    """Up to the warnings, which stand above it on the page."""
    display.subheading(section.heading)
    for part in section.parts:
        match part:
            case Lead(text):
                display.finding(text)
            case Remark(text):
                display.finding(text, "caption")
            case Table():
                display.bare_table(part)
            case Bullets(items):
                display.bullets(items)
            case _:
                return
