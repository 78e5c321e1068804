"""A plan's report: the same words and charts as its page, with everything that went into it."""

from contextlib import suppress

from moose_core.messages import InputError
from moose_core.planning import Plan, backtest_area, fit_area
from moose_core.records import AreaRecords
from moose_ui.area.views import fit, outlook, records, summary, tables
from moose_ui.area.views.inputs import plan_inputs, scenario_inputs
from moose_ui.area.views.wording import origin_notes
from moose_ui.content import Report
from moose_ui.views.reports import price_note


def plan_report(plan: Plan) -> Report:
    result = summary.result_of(plan)
    paragraphs = [
        summary.answer(plan, result),
        *origin_notes(plan.start),
        *summary.notes(plan, result),
    ]
    draw = (outlook.winter_chart, outlook.ratio_chart, outlook.stage_chart)
    charts = [chart(plan, result) for chart in (*draw, outlook.chance_chart, outlook.money_chart)]
    listed = [
        tables.quota_table(plan, result),
        tables.comparison_table(plan, result),
        tables.herd_table(result),
        tables.year_table(result),
    ]
    if isinstance(plan.start, AreaRecords):
        fitted = fit_area(plan.start)
        paragraphs += [fit.answer(plan, fitted), *fit.notes(fitted)]
        charts += [fit.index_chart(fitted, index) for index in fitted.indices]
        listed += [fit.herd_table(fitted), *records.record_tables(plan.start)]
        with suppress(InputError):
            backtest = backtest_area(plan.start)
            paragraphs.append(fit.backtest_chart(backtest).caption)
            listed.append(fit.backtest_table(backtest))
    return Report(
        summary.title(plan),
        [*dict.fromkeys(paragraphs), price_note()],
        charts,
        [*listed, plan_inputs(plan, result), scenario_inputs(plan)],
    )
