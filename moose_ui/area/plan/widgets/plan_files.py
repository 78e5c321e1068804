"""Adopting a plan, its files, and taking its area to the other pages. No file changes anything."""

from datetime import date

import streamlit as st

from moose_core.planning import Plan, PlanResult, area_scenario, save_plan
from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.committee.document import plan_document, plan_workbook_report
from moose_ui.area.common.phrases import area_name
from moose_ui.area.plan import adoption
from moose_ui.area.plan.plan_answer import removes_herd, title
from moose_ui.area.widgets.session_work import workspace
from moose_ui.exports.document_html import document_html
from moose_ui.exports.document_word import document_word
from moose_ui.exports.workbook import report_workbook
from moose_ui.locale.wording import _
from moose_ui.widgets import display
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.refusals import refusing, show_refusal
from moose_ui.widgets.session import session


def marked(plan: Plan) -> Plan:
    """The plan in use as it goes into a file: marked if it is no longer the adopted one."""
    return area.marked(plan) if (area := workspace().area) else plan


def adopt_controls(plan: Plan, result: PlanResult) -> None:
    """Whether the plan in use is adopted, and the button that adopts it."""
    if removes_herd(result):
        return
    plan = marked(plan)
    if not adoption.is_adopted(plan):
        st.button(
            _("Adopt this plan"),
            on_click=_adopt,
            icon=":material/gavel:",
            help=_(
                "Keeps the plan as it stands, with today's date, and holds later seasons against "
                "it. Plans that were adopted before stay under “Your areas”."
            ),
        )
    st.markdown(display.plain(adoption.status(plan)), width="content")
    show_refusal("adopt")


def _adopt() -> None:
    with refusing("adopt"):
        workspace().adopt(session().link.scenarios["herd"], date.today())


def save_button(plan: Plan, key: str = "") -> None:
    with display.marking_files(lambda: adoption.file_mark(plan)):
        display.download(
            _("Save the plan"), lambda: save_plan(plan).encode(), title(plan), "json", key
        )


def document_buttons(plan: Plan, key: str = "") -> None:
    def word() -> bytes:
        return document_word(plan_document(plan, date.today()))

    def html() -> bytes:
        return document_html(plan_document(plan, date.today()))

    def workbook() -> bytes:
        return report_workbook(plan_workbook_report(plan, date.today()))

    with display.marking_files(lambda: adoption.file_mark(plan)):
        display.download(_("Document (Word)"), word, title(plan), "docx", key)
        display.download(_("Document (HTML)"), html, title(plan), "html", key)
        display.data_download(_("Workbook (Excel)"), workbook, title(plan), "xlsx", key)


def explore_button(plan: Plan) -> None:
    st.button(
        _("Explore this area on the other pages"),
        on_click=_carry,
        args=(area_name(plan.start),),
        icon=":material/arrow_forward:",
    )
    show_refusal("carry")


def _carry(name: str) -> None:
    with refusing("carry"):
        if plan := workspace().priced(session().scenario):
            scenario = area_scenario(plan).named(name[:MAX_NAME_LENGTH])
            workspace().carried = Carried(workspace().prices(session().scenario), scenario)
            open_scenario(scenario, "regimes")
