"""The views of the plan and of the fit. Only the chosen chart is made."""

import streamlit as st

from moose_core.herd.stages import STAGES
from moose_core.messages import InputError
from moose_core.planning import AreaFit, Plan, PlanResult
from moose_ui.area.views import backtests, fit, plan_charts, plan_tables
from moose_ui.area.widgets.quota_grid import quota_grid
from moose_ui.labels import stage_name
from moose_ui.views.reports import price_note
from moose_ui.widgets import display, view_options
from moose_ui.wording import _, say


def _show(choices: dict[str, str]) -> str:
    return view_options.choose("show", _("Show"), choices, style="buttons")


def plan_view(view: str, plan: Plan, result: PlanResult) -> None:
    match view:
        case "herd":
            _herd(plan, result)
        case "quotas":
            grid, effect = st.columns(2, gap="medium")
            with grid:
                quota_grid(plan, result)
            with effect:
                display.chart(plan_charts.winter_chart(plan, result))
        case "chances":
            display.chart(plan_charts.chance_chart(plan, result))
        case "money":
            if _show({"surplus": _("Surplus"), "accounts": _("Income and damage")}) == "surplus":
                display.chart(plan_charts.money_chart(plan, result))
            else:
                display.chart(plan_charts.accounts_chart(result))
            display.paragraph(price_note(), "caption")
        case "table":
            shown = (
                plan_tables.quota_table(plan, result),
                plan_tables.comparison_table(plan, result),
                plan_tables.herd_table(result),
                plan_tables.year_table(result),
            )
            by_key = dict(zip(("quotas", "results", "herd", "years"), shown, strict=True))
            display.table(by_key[_show({key: table.title for key, table in by_key.items()})])


def _herd(plan: Plan, result: PlanResult) -> None:
    shows = {
        "winter": _("Winter herd"),
        "ratio": _("Cows per bull"),
        "stages": _("Before the hunt"),
        **{stage: stage_name(stage) for stage in STAGES},
    }
    match show := _show(shows):
        case "winter":
            display.chart(plan_charts.winter_chart(plan, result))
        case "ratio":
            display.chart(plan_charts.ratio_chart(plan, result))
        case "stages":
            display.chart(plan_charts.stage_chart(plan, result))
        case _:
            display.chart(plan_charts.one_stage_chart(result, show))


def fit_view(plan: Plan, fitted: AreaFit) -> None:
    indices = {str(index): index for index in fitted.indices}
    show = _show(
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
