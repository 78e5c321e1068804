"""A plan's report: the same words and charts as its page, with everything that went into it."""

from contextlib import suppress

from moose_core.messages import InputError
from moose_core.planning import Plan
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.views import backtests, fit, plan_answer, plan_charts, plan_tables, records
from moose_ui.area.views.phrases import origin_notes
from moose_ui.area.views.plan_inputs import plan_inputs, scenario_inputs
from moose_ui.view_types import Report
from moose_ui.views.reports import price_note


def plan_report(plan: Plan) -> Report:
    result = plan_answer.result_of(plan)
    paragraphs = [
        plan_answer.answer(plan, result),
        *origin_notes(plan.start),
        *plan_answer.notes(plan, result),
    ]
    draw = (plan_charts.winter_chart, plan_charts.ratio_chart, plan_charts.stage_chart)
    charts = [
        chart(plan, result) for chart in (*draw, plan_charts.chance_chart, plan_charts.money_chart)
    ]
    listed = [
        plan_tables.quota_table(plan, result),
        plan_tables.comparison_table(plan, result),
        plan_tables.herd_table(result),
        plan_tables.year_table(result),
    ]
    if isinstance(plan.start, AreaRecords):
        fitted = fit_of(plan)
        paragraphs += [fit.answer(plan, fitted), *fit.notes(fitted)]
        charts += [fit.index_chart(fitted, index) for index in fitted.indices]
        listed += [fit.herd_table(fitted), *records.record_tables(plan.start)]
        with suppress(InputError):
            backtest = backtests.backtest_of(plan)
            paragraphs += [backtests.chart(backtest).caption, backtests.limits()]
            listed.append(backtests.table(backtest))
    return Report(
        plan_answer.title(plan),
        [*dict.fromkeys(paragraphs), price_note()],
        charts,
        [*listed, plan_inputs(plan, result), scenario_inputs(plan)],
    )
