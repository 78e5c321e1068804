"""The second step: the herd as the records show it, or as it is typed in."""

import streamlit as st

from moose_core.messages import InputError, MooseError
from moose_core.planning import AreaFit, Plan, TypedHerd
from moose_core.planning.quotas.starting_herd import fit_of
from moose_ui.area.common.phrases import area_name
from moose_ui.area.herd import backtests, fit, status
from moose_ui.area.herd.widgets import starting_point
from moose_ui.area.records import overview
from moose_ui.area.records.widgets.record_questions import questions
from moose_ui.area.widgets import answers
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display


def herd_step(plan: Plan) -> None:
    name = area_name(plan.start)
    heading = _("The herd: {area}", area=name) if name else _("Your area's herd")
    if isinstance(plan.start, TypedHerd):
        display.answer(heading, status.typed_answer(plan, plan.start))
        display.notes(answers.origins(plan))
        starting_point.typed_herd(plan.start)
        display.chart(status.typed_chart(plan.start))
        return
    with st.container():
        try:
            fitted = fit_of(plan)
        except MooseError as error:
            answers.refusal(plan, error)
            return
        display.answer(heading, fit.answer(plan, fitted))
        doubts = overview.doubt_notes(plan.start, since=fitted.fitted_years.start)
        display.notes([*answers.origins(plan), *doubts[:1], *fit.notes(fitted)[:1]])
        questions(plan.start)
    _estimate(plan, fitted)
    display.notes([*fit.notes(fitted)[1:], *overview.sum_notes(workspace().area)])


def _estimate(plan: Plan, fitted: AreaFit) -> None:
    indices = {str(index): index for index in fitted.indices}
    show = answers.shown(
        {
            "herd": _("Estimated herd"),
            **{key: fit.index_name(fitted, index) for key, index in indices.items()},
            "backtest": _("Back-test"),
        }
    )
    if show == "herd":
        display.chart(fit.herd_chart(fitted))
    elif show in indices:
        display.chart(fit.index_chart(fitted, indices[show]))
    else:
        try:
            backtest = backtests.backtest_of(plan)
        except InputError as error:
            display.paragraph(say(error.message))
        else:
            display.chart(backtests.chart(backtest))
            display.paragraph(backtests.limits())
            display.table(backtests.table(backtest))
