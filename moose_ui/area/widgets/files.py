"""Keeping a plan: saving, opening, exporting, and taking its area to the other pages."""

import streamlit as st

from moose_core.messages import InputError, MooseError, excerpt
from moose_core.planning import Plan, area_scenario, open_plan, save_plan
from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.carrying import Carried
from moose_ui.area.report import plan_report
from moose_ui.area.views.summary import title
from moose_ui.area.views.wording import area_name
from moose_ui.area.widgets.state import (
    draft,
    forget_refusals,
    generation,
    refusing,
    renew,
    show_refusal,
    show_view,
)
from moose_ui.text import _
from moose_ui.widgets import display
from moose_ui.widgets.files import report_downloads
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.session import session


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
    display.paragraph(
        _(
            "Your records and plan are not in the page's address, and are gone when you reload "
            "or close it. To keep or share them, save the plan's file."
        ),
        "caption",
    )


def _carry(name: str) -> None:
    with refusing("carry"):
        if plan := draft().priced(session().scenario):
            scenario = area_scenario(plan).named(name[:MAX_NAME_LENGTH])
            draft().carried = Carried(plan.scenario, scenario)
            open_scenario(scenario, "regimes")


def plan_upload() -> None:
    key = f"area:plan_file:{generation('plan_file')}"

    def uploaded() -> None:
        if (file := st.session_state[key]) is not None:
            renew("plan_file")
            with refusing("plan_file"):
                reopen(file.name, file.getvalue())

    st.file_uploader(
        _("Plan file (JSON)"),
        key=key,
        on_change=uploaded,
        max_upload_size=2,
        help=_("A file from “Save the plan”. It brings back its records, quotas and prices."),
    )
    show_refusal("plan_file")


def reopen(name: str, content: bytes) -> None:
    try:
        plan = open_plan(content)
    except MooseError as error:
        raise InputError("{file}: {problem}", file=excerpt(name), problem=error.message) from None
    draft().open(plan)
    session().start_from("herd", plan.scenario)
    forget_refusals()
    renew("cells")
    show_view(None)
