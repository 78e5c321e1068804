"""The fourth step: the quotas, and what they lead to. Only the chosen chart is made."""

import streamlit as st

from moose_core.herd.stages import STAGES
from moose_core.planning import Plan, PlanResult, follow_up
from moose_ui.area.common.phrases import joined
from moose_ui.area.plan import follow_up as seasons
from moose_ui.area.plan import plan_answer, plan_charts, plan_tables, rule
from moose_ui.area.plan.widgets import plan_files
from moose_ui.area.plan.widgets.follow_up import follow_up_view
from moose_ui.area.plan.widgets.quota_grid import quota_grid
from moose_ui.area.records import overview
from moose_ui.area.widgets import answers
from moose_ui.area.widgets.plan_controls import field
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import _, percent
from moose_ui.views.reports import price_note
from moose_ui.widgets import display


def plan_step(plan: Plan) -> None:
    if (result := answers.answered(plan, _answer)) is None:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        show = answers.shown(_shows())
        plan_files.adopt_controls(plan, result)
    match show:
        case "quotas":
            _quotas(plan, result)
        case "follow_up":
            follow_up_view(plan, result)
        case "winter":
            display.chart(plan_charts.winter_chart(plan, result))
        case "ratio":
            display.chart(plan_charts.ratio_chart(plan, result))
        case "stages":
            display.chart(plan_charts.stage_chart(plan, result))
        case "chances":
            display.chart(plan_charts.chance_chart(plan, result))
            if count_value := rule.count_value(plan):
                display.subheading(_("What a winter count would buy"))
                display.finding(count_value)
        case "surplus":
            display.chart(plan_charts.money_chart(plan, result))
            display.paragraph(price_note(plan.scenario), "caption")
        case "accounts":
            display.chart(plan_charts.accounts_chart(result))
            display.paragraph(price_note(plan.scenario), "caption")
        case "results":
            display.money_table(lambda: plan_tables.comparison_table(plan, result))
        case "herd":
            display.table(plan_tables.herd_table(result))
        case "years":
            display.money_table(lambda: plan_tables.year_table(result))
        case _:
            display.chart(plan_charts.one_stage_chart(result, show))
    display.notes([*plan_answer.reading_notes(plan), *overview.sum_notes(workspace().area)])


def _answer(plan: Plan, result: PlanResult) -> str:
    answer = plan_answer.answer(plan, result)
    return f"{seasons.standing(plan, review)} {answer}" if (review := follow_up(plan)) else answer


def _shows() -> dict[str, str]:
    return {
        "quotas": _("Quotas"),
        "follow_up": _("Follow-up, and adding a season"),
        "winter": _("Winter herd"),
        "ratio": _("Cows per bull"),
        "chances": _("Chances, and what a count would buy"),
        "surplus": _("Lasting surplus"),
        "accounts": _("Income and damage"),
        "stages": _("Herd before the hunt"),
        **{stage: _("{stage} before the hunt", stage=stage_name(stage)) for stage in STAGES},
        "results": _("Table: the plan and as now"),
        "herd": _("Table: herd before the hunt"),
        "years": _("Table: year by year"),
    }


def _quotas(plan: Plan, result: PlanResult) -> None:
    grid, effect = st.columns(2, gap="medium")
    with effect:
        display.chart(plan_charts.winter_chart(plan, result))
    with grid:
        quota_grid(plan, result)
    if next_quota := rule.next_quota_table(plan, result):
        display.table(next_quota)
        display.finding(joined(rule.how_to_use(plan, result), rule.nearness(result)), "caption")
    display.table(plan_tables.quota_table(result))
    remarks = rule.ranges(result), rule.assumptions(result)
    display.finding(joined(*remarks, plan_tables.licence_note(plan, result)), "caption")
    recorded = (
        _("{share} in the records", share=percent(result.fill_rate)) if result.fill_rate else None
    )
    field(plan, "fill_rate", placeholder=recorded or _("Type it to get the licences"), width=330)
    if limits := plan_tables.limits_table(plan, result):
        display.table(limits)
