"""Keeping a plan: saving, opening, exporting, and taking its area to the other pages."""

import streamlit as st

from moose_core.jsonfile import load_json
from moose_core.messages import InputError
from moose_core.planning import Plan, area_scenario, open_plan, save_plan
from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.report import plan_report
from moose_ui.area.views.phrases import area_name
from moose_ui.area.views.plan_answer import title
from moose_ui.area.widgets.session_draft import draft, renew, show_view
from moose_ui.widgets import display
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.refusals import forget_refusals, refusing, show_refusal
from moose_ui.widgets.scenario_files import json_upload, report_downloads
from moose_ui.widgets.session import session
from moose_ui.wording import _


def keep(plan: Plan, *, has_result: bool) -> None:
    with st.container(horizontal=True):
        display.download(_("Save the plan"), lambda: save_plan(plan).encode(), title(plan), "json")
        if has_result:
            report_downloads(lambda: plan_report(plan), title(plan))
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
            draft().carried = Carried(plan.scenario, scenario)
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
    draft().open(plan)
    session().start_from("herd", plan.scenario)
    forget_refusals()
    renew("cells")
    show_view(None)
