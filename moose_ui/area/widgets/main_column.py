"""The page's main column: an answer, the views, and the ways to keep the plan."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moose_core.messages import BusyError, MooseError
from moose_core.planning import PLAN_PARAMETERS, Plan, PlanResult, TypedHerd
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.examples import EXAMPLE_HERD
from moose_ui.area.views import fit, plan_answer, records
from moose_ui.area.views.phrases import area_name, origin_notes
from moose_ui.area.widgets import autosave_notices, plan_files, result_views
from moose_ui.area.widgets.record_questions import questions
from moose_ui.area.widgets.records_view import records_view
from moose_ui.area.widgets.session_draft import draft, show_view
from moose_ui.area.widgets.starting_point import size_offer
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import number_field
from moose_ui.widgets.session import session
from moose_ui.wording import _, say

_NOTES_IN_VIEW = 3


def main_column(plan: Plan | None) -> None:
    autosave_notices.notices()
    top = st.container()
    if session().link.options.get("view") == "fit" and not draft().uses_records:
        # A link to the fit arrives without the records.
        show_view("records")
    view = view_options.view(_views(plan)) if plan else "records"
    # A container for each view, so that nothing of the last one lingers in it.
    with st.container(key=f"area-view-{view}"):
        if plan is None or view == "records":
            has_result = False
            _records(top)
        else:
            has_result = _computed(top, view, plan)
    if plan:
        plan_files.keep(plan, has_result=has_result)
    autosave_notices.footer()


def _views(plan: Plan) -> dict[str, str]:
    return {
        "herd": _("Herd"),
        "quotas": _("Quotas"),
        "chances": _("Chances"),
        "money": _("Money"),
        "table": _("Tables"),
        "records": _("Records"),
        **({"fit": _("Fit to the records")} if isinstance(plan.start, AreaRecords) else {}),
    }


def _records(top: DeltaGenerator) -> None:
    shown = draft().records
    name = area_name(shown) if shown else ""
    heading = _("Records: {area}", area=name) if name else _("Your area's records")
    with top:
        display.answer(heading, records.answer(draft()))
        display.notes(origin_notes(shown) if shown else ())
    records_view()


def _computed(top: DeltaGenerator, view: str, plan: Plan) -> bool:
    """Draws the fit or the plan, or says what is missing. True if the plan has a result."""
    try:
        if view == "fit" and isinstance(plan.start, AreaRecords):
            fitted = fit_of(plan)
            with top:
                display.answer(plan_answer.title(plan), fit.answer(plan, fitted))
                display.notes(origin_notes(plan.start) + fit.notes(fitted)[:1])
                questions(plan.start)
            result_views.fit_view(plan, fitted)
            display.notes(fit.notes(fitted)[1:])
            return False
        result = plan_answer.result_of(plan)
    except MooseError as error:
        with top:
            display.answer(plan_answer.title(plan), say(error.message))
        if isinstance(error, BusyError):
            display.try_again()
        else:
            _way_on(plan)
        return False
    with top:
        _answer(plan, result)
    result_views.plan_view(view, plan, result)
    return True


def _way_on(plan: Plan) -> None:
    if plan.goal == "own" and plan.area_km2 is None:
        size = PLAN_PARAMETERS["size_km2"]
        number_field(
            "missing_size", size, None, lambda km2: draft().change(size_km2=km2), width=280
        )
        size_offer(plan, key="main")
    elif isinstance(plan.start, AreaRecords):
        questions(plan.start)
        with st.container(horizontal=True):
            st.button(_("Go to the records"), on_click=show_view, args=("records",))
            if _disagrees(plan):
                st.button(_("See the estimate"), on_click=show_view, args=("fit",))


def _disagrees(plan: Plan) -> bool:
    try:
        return bool(fit_of(plan).disagreements)
    except MooseError:
        return False


def _answer(plan: Plan, result: PlanResult) -> None:
    display.answer(plan_answer.title(plan), plan_answer.answer(plan, result))
    origin = origin_notes(plan.start)
    if isinstance(plan.start, TypedHerd) and plan.start.herd == EXAMPLE_HERD:
        origin = [
            _("This herd is a made-up example. Type your own in the sidebar, or use records.")
        ]
    gaps = records.sum_notes(draft()) if isinstance(plan.start, AreaRecords) else []
    _notes([*origin, *plan_answer.notes(plan, result), *gaps])
    if isinstance(plan.start, AreaRecords):
        questions(plan.start)
    if plan_answer.aims_at_no_herd(result):
        st.button(_("Set my own goal"), on_click=lambda: draft().change(goal="own"), type="primary")


def _notes(notes: Sequence[str]) -> None:
    display.notes(notes[:_NOTES_IN_VIEW])
    if rest := notes[_NOTES_IN_VIEW:]:
        with view_options.folded(
            "area:notes", _("More warnings: {count}", count=len(rest))
        ) as is_open:
            display.notes(rest if is_open else ())
