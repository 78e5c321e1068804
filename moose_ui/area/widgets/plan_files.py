"""Keeping a plan: saving, opening, exporting, and taking its area to the other pages."""

from collections.abc import Callable
from datetime import date

import streamlit as st

from moose_core.jsonfile import load_json
from moose_core.messages import BusyError, InputError, MooseError
from moose_core.planning import Plan, adopt, area_scenario, follow_up, open_plan, save_plan
from moose_core.planning.quotas.follow_up import with_quota_issued
from moose_core.records import AreaRecords
from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.document import plan_document, plan_workbook_report
from moose_ui.area.views.phrases import area_name
from moose_ui.area.views.plan_answer import title
from moose_ui.area.widgets.session_draft import draft, renew, show_view, typed_seasons
from moose_ui.exports.document import Document
from moose_ui.exports.document_html import document_html
from moose_ui.exports.document_word import document_word
from moose_ui.exports.workbook import report_workbook
from moose_ui.widgets import display
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.refusals import forget_refusals, refusing, show_refusal
from moose_ui.widgets.scenario_files import json_upload
from moose_ui.widgets.session import session
from moose_ui.wording import _


def save_button(plan: Plan, *, is_final: bool) -> None:
    """The file is always adopted. With `is_final`, later seasons follow it up on this page too."""

    def made() -> bytes:
        return save_plan(_adopt_here(plan) if is_final else _adopted(plan)).encode()

    display.download(_("Save the plan"), made, title(plan), "json")


def document_buttons(plan: Plan) -> None:
    def written(write: Callable[[Document], bytes]) -> bytes:
        _adopt_here(plan)
        return write(plan_document(plan, date.today()))

    def workbook() -> bytes:
        return report_workbook(plan_workbook_report(plan, date.today()))

    name = title(plan)
    display.download(
        _("Document (Word)"), lambda: written(document_word), name, "docx", is_main=True
    )
    display.download(_("Document (HTML)"), lambda: written(document_html), name, "html")
    display.data_download(_("Workbook (Excel)"), workbook, name, "xlsx")


def adopt_unless_adopted() -> None:
    """Keep what the plan in use says now, so that a season that is added can be held against it."""
    plan = draft().priced(session().link.scenarios["herd"])
    review = plan and follow_up(plan)
    if plan and (plan.adopted is None or (review and not review.years_left)):
        _keep_adoption(_adopted(plan))
    elif plan and plan.follows_rule:
        _keep_adoption(with_quota_issued(plan))


def _adopted(plan: Plan) -> Plan:
    """A typed herd has no seasons to follow, and a plan without quotas is saved as it is."""
    try:
        return adopt(plan) if isinstance(plan.start, AreaRecords) else plan
    except BusyError:
        raise
    except MooseError:
        return plan


def _adopt_here(plan: Plan) -> Plan:
    adopted = _adopted(plan)
    # The account of a finished period stays on the page, for its documents.
    if adopted is not plan and not ((review := follow_up(plan)) and not review.years_left):
        _keep_adoption(adopted)
    return adopted


def _keep_adoption(adopted: Plan) -> None:
    kept = ("adopted", "quotas", "first_quota_year")
    draft().change(**{name: getattr(adopted, name) for name in kept})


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
        if plan := draft().priced(session().scenario):
            scenario = area_scenario(plan).named(name[:MAX_NAME_LENGTH])
            draft().carried = Carried(draft().prices(session().scenario), scenario)
            open_scenario(scenario, "regimes")


def plan_upload() -> None:
    help = _("A file from “Save the plan”. It brings back its records, quotas and prices.")
    json_upload("plan_file", _("Plan file (JSON)"), reopen, help)


def reopen(content: bytes) -> None:
    document = load_json(content)
    if not isinstance(document, dict) or not document.keys() & {"kind", "model"}:
        raise InputError(
            "This file is not a quota plan, and records are not read from JSON. "
            "Save records as CSV, xls, xlsx or ods."
        )
    plan = open_plan(content)
    draft().open(plan if plan.adopted else _adopted(plan))
    session().start_from("herd", plan.scenario)
    typed_seasons().clear()
    forget_refusals()
    renew("cells")
    show_view("plan")
