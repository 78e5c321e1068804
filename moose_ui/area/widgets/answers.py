"""The head of a step that needs a plan: its answer and warnings, or what is missing."""

from collections.abc import Callable, Sequence
from datetime import date

import streamlit as st

from moose_core.messages import BusyError, MooseError
from moose_core.planning import Plan, PlanResult
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.common.phrases import origin_notes
from moose_ui.area.common.results import result_of
from moose_ui.area.examples import is_example_herd
from moose_ui.area.goal.widgets.remedies import remedy_buttons
from moose_ui.area.plan import plan_answer
from moose_ui.area.records.widgets.record_questions import questions
from moose_ui.area.widgets.session_work import show_view
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display, view_options

_NOTES_IN_VIEW = 2


def answered(
    plan: Plan,
    sentence: Callable[[Plan, PlanResult], str] = plan_answer.answer,
    *,
    is_at_goal: bool = False,
) -> PlanResult | None:
    """Draws the plan's answer and warnings. If it has no result, draws why and the way on."""
    with st.container():
        try:
            result = result_of(plan)
        except MooseError as error:
            if is_at_goal and isinstance(error, BusyError):
                raise  # or the plans beside it would wait too, and each offer to try again
            refusal(plan, error, is_at_goal=is_at_goal)
            return None
        display.answer(plan_answer.title(plan), sentence(plan, result))
        if result.shortfall:
            remedy_buttons(plan, result)
        stale = plan_answer.stale_notes(plan, result, date.today())
        notes([*origins(plan), *plan_answer.warnings(plan, result), *stale])
        if isinstance(plan.start, AreaRecords):
            questions(plan.start)
        if plan_answer.removes_herd(result) and not is_at_goal:
            st.button(_("Choose another goal"), on_click=show_view, args=("goal",))
    return result


def origins(plan: Plan) -> list[str]:
    if is_example_herd(plan.start):
        return [
            _("This herd is a made-up example. Use records in step 1, or type yours in step 2.")
        ]
    return origin_notes(plan.start)


def refusal(plan: Plan, error: MooseError, *, is_at_goal: bool = False) -> None:
    """The cause as the answer, and buttons to where it can be mended."""
    display.answer(plan_answer.title(plan), say(error.message))
    if isinstance(error, BusyError):
        display.try_again()
        return
    if isinstance(plan.start, AreaRecords):
        questions(plan.start)
    with st.container(horizontal=True):
        try:
            disagrees = isinstance(plan.start, AreaRecords) and fit_of(plan).disagreements
        except MooseError:
            st.button(_("Go to the records"), on_click=show_view, args=("records",))
            return
        if disagrees:
            st.button(_("Go to the records"), on_click=show_view, args=("records",))
            st.button(_("See the estimate"), on_click=show_view, args=("fit",))
        elif not is_at_goal:
            st.button(_("Go to the goal"), on_click=show_view, args=("goal",))


def notes(texts: Sequence[str], name: str = "area:notes") -> None:
    """The first few, and the rest folded away."""
    display.notes(texts[:_NOTES_IN_VIEW])
    if rest := texts[_NOTES_IN_VIEW:]:
        label = _("More warnings: {count}", count=len(rest))
        with view_options.folded(name, label) as is_open:
            display.notes(rest if is_open else ())


def shown(choices: dict[str, str]) -> str:
    """A list of what a step can show, kept narrow so that it does not pass for a field."""
    with st.container(width=330, key="area-show"):
        return view_options.choose("show", _("Show"), choices)
