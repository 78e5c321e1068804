"""A plan as a document for a committee: the decision first, and then the grounds for it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date

from moose_core.messages import InputError
from moose_core.planning import Plan, PlanResult, area_economics, follow_up
from moose_core.planning.quotas.remaining_plan import years_passed
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.common.phrases import EXACT, chance, change_in_herd, joined, origin_notes
from moose_ui.area.common.results import compared_results, result_of, seasons_ahead
from moose_ui.area.goal import comparison, economics, goals
from moose_ui.area.herd import backtests, fit, status
from moose_ui.area.plan import adoption, plan_answer, plan_charts, plan_tables, rule
from moose_ui.area.plan import follow_up as seasons
from moose_ui.area.plan.plan_inputs import plan_inputs, scenario_inputs
from moose_ui.area.records import history, overview
from moose_ui.exports.document import (
    Blanks,
    Bullets,
    Document,
    Lead,
    Part,
    Remark,
    Section,
    Subheading,
    as_report,
)
from moose_ui.locale.labels import animals_by_stage
from moose_ui.locale.wording import _, animals
from moose_ui.view_types import Cell, Report, Table
from moose_ui.views.reports import price_note

_YEARS_OF_RECORDS = 15
_WHOLE_FROM = 20


def plan_document(plan: Plan, today: date) -> Document:
    """It is marked as a draft unless the plan is as adopted, and then it is the same on any day."""
    result = result_of(plan)
    span = "–".join(dict.fromkeys(map(str, (result.years[0], result.years[-1]))))
    values = {"years": span, "date": adoption.long_date(today)}
    if adoption.is_adopted(plan):
        subtitle = f"{_('For the hunting seasons {years}.', years=span)} {adoption.status(plan)}"
    elif years_passed(plan):
        subtitle = _("Draft: revised proposal for the hunting seasons {years}, of {date}", **values)
    else:
        subtitle = _("Draft: proposal for the hunting seasons {years}, of {date}", **values)
    sections = (_status, _goals, _quotas, _economics, _risk, _follow_up)
    return Document(
        adoption.title(plan),
        subtitle,
        decision(plan, today),
        [section(plan, result) for section in sections],
        [_inputs(plan, result), *_records(plan)],
    )


def plan_workbook_report(plan: Plan, today: date) -> Report:
    """The document's words and tables, with all the records and the numbers behind its charts."""
    result, document = result_of(plan), plan_document(plan, today)
    report = as_report(replace(document, appendices=document.appendices[:1]))
    tables = [
        plan_tables.comparison_table(plan, result),
        plan_tables.herd_table(result),
        plan_tables.year_table(result),
    ]
    if isinstance(plan.start, AreaRecords):
        tables += [fit.herd_table(fit_of(plan)), *overview.record_tables(plan.start)]
        with suppress(InputError):
            tables.append(backtests.table(backtests.backtest_of(plan)))
    return replace(report, tables=[*report.tables, *tables, scenario_inputs(plan)])


def decision(plan: Plan, today: date) -> Section:
    """Page one: all that a committee votes on."""
    result = result_of(plan)
    if plan_answer.removes_herd(result):
        lead, quotas = Lead(plan_answer.answer(plan, result)), plan_tables.quota_table(result)
        return _section(_("No decision is proposed"), lead, _list(origin_notes(plan.start)), quotas)
    first, as_now = result.planned.quotas[0], result.as_now.quotas[0]
    quota = _(
        "The quota for {year} is {total} moose: {quota}.",
        year=str(result.years[0]),
        total=animals(first.total, EXACT),
        quota=animals_by_stage(first, EXACT),
    )
    has_goal, review = not goals.aims_at_no_herd(result), follow_up(plan)
    balance = goals.balance_note(plan, result) if has_goal else ""
    # A committee is never asked to resolve a goal that its quotas do not reach.
    aim = goals.goal_sentence(plan, result) if has_goal else ""
    aim = plan_answer.shortfall(plan, result) or aim
    grounds = [
        seasons.account(plan, review) if review else "",
        rule.ranges(result),
        _(
            "Today {shot} moose are shot a year. Counted from today, carrying on with that would "
            "leave the winter herd {as_now} in {year}, and these quotas leave it {planned}.",
            shot=animals(as_now.total, EXACT),
            as_now=change_in_herd(result.as_now.herd_change.median[-1]),
            year=str(result.years[-1]),
            planned=change_in_herd(result.planned.herd_change.median[-1]),
        ),
        _chances(plan, result),
        "" if result.rule else " ".join(seasons.rules(plan, result, seasons_ahead(plan))[:1]),
    ]
    is_adopted = adoption.is_adopted(plan)
    day = (plan.adopted and plan.adopted.day) if is_adopted else today
    warnings = [
        *origin_notes(plan.start),
        *(plan_answer.stale_notes(plan, result, day) if day else ()),
        *plan_answer.warnings(plan, result),
    ]
    return _section(
        _("Decision") if is_adopted else _("Proposed decision"),
        Lead(joined(aim, quota, rule.in_short(plan, result))),
        plan_tables.quota_table(result),
        rule.next_quota_table(plan, result),
        Remark(
            joined(rule.how_to_use(plan, result), plan_tables.licence_note(plan, result), balance)
        ),
        _list(grounds),
        Subheading(_("To bear in mind") if is_adopted else _("Before deciding"))
        if warnings
        else None,
        _list(warnings),
        Blanks([_("Place and date"), _("Signature")]),
    )


def _chances(plan: Plan, result: PlanResult) -> str:
    floor = _(
        "The chance of a winter herd below {floor} is {chance}.",
        floor=plan_answer.floor_name(plan, result),
        chance=chance(result.planned.chance_below_floor),
    )
    if goals.aims_at_no_herd(result):
        return floor
    return f"{plan_answer.goal_chance(plan, result)} {floor}"


def _status(plan: Plan, result: PlanResult) -> Section:
    if not isinstance(plan.start, AreaRecords):
        typed = plan.start
        return _section(_("Status"), status.typed_answer(plan, typed), status.typed_chart(typed))
    fitted = fit_of(plan)
    return _section(
        _("Status"),
        fit.answer(plan, fitted),
        status.trends(fitted),
        fit.herd_chart(fitted),
        history.history_chart(plan.start, "harvest"),
        _list(fit.notes(fitted)),
    )


def _goals(plan: Plan, result: PlanResult) -> Section:
    results, has_goal = compared_results(plan), not goals.aims_at_no_herd(result)
    relative = _(
        "The herd's size is uncertain, and its change much less so. The goal is therefore judged "
        "as a change, and followed through the hunters' sightings."
    )
    return _section(
        _("Goals"),
        goals.goal_sentence(plan, result) if has_goal else None,
        plan_answer.shortfall(plan, result),
        relative if result.goal_is_relative and isinstance(plan.start, AreaRecords) else None,
        goals.goal_table(plan, result) if has_goal else None,
        Subheading(_("The plans that were compared")),
        comparison.side_by_side(plan, results),
        *comparison.reading_help(plan, results),
    )


def _quotas(plan: Plan, result: PlanResult) -> Section:
    sentences = [
        _(
            "The quotas by sex and age are on page one. Today's harvest is {harvest} a year.",
            harvest=animals_by_stage(result.as_now.quotas[0], EXACT),
        )
    ]
    if isinstance(plan.start, AreaRecords):
        sentences.append(_("That is the mean of the last three whole seasons."))
    if plan.calf_rule and all(quota.calf >= quota.female for quota in result.planned.quotas):
        sentences.append(
            _("At least as many calves as cows are to be shot, so that no calf is left alone.")
        )
    return _section(
        _("Quotas"),
        joined(*sentences, rule.assumptions(result)),
        plan_tables.limits_table(plan, result),
        plan_charts.winter_chart(plan, result),
    )


def _economics(plan: Plan, result: PlanResult) -> Section:
    found = area_economics(plan)
    return _section(
        _("Economics"),
        *economics.origins(plan, result),
        economics.curve(found, result),
        " ".join(economics.who_gains(found)),
        Remark(price_note(plan.scenario)),
    )


def _risk(plan: Plan, result: PlanResult) -> Section:
    is_fitted = isinstance(plan.start, AreaRecords)
    limits = [
        _(
            "The model has no hard winters, new predators or diseases beyond the usual variation "
            "between years."
        ),
        _(
            "Forecasts of sightings have been tested against the past in Norwegian municipalities. "
            "The effect of changing a quota comes from the model, and could not be confirmed there."
        )
        if is_fitted
        else _("The herd is typed in, and has not been checked against records."),
    ]
    return _section(
        _("Risk"),
        plan_charts.chance_chart(plan, result).caption,
        rule.count_value(plan),
        plan_charts.ratio_chart(plan, result),
        _list(limits),
    )


def _follow_up(plan: Plan, result: PlanResult) -> Section:
    ahead = seasons_ahead(plan)
    past: list[Part | None] = []
    if review := follow_up(plan):
        past = [
            Subheading(_("The seasons so far")),
            seasons.account(plan, review),
            seasons.harvest_review(review),
            seasons.sightings_review(plan, review),
            seasons.revision_table(plan, result, review),
            Subheading(_("The seasons ahead")),
        ]
    return _section(
        _("Follow-up"),
        *past,
        rule.rule_table(plan, result),
        joined(rule.how_to_use(plan, result), rule.nearness(result)),
        _list(seasons.rules(plan, result, ahead)),
        seasons.marks_table(plan, result, ahead),
        seasons.how_to_revise(plan),
    )


def _inputs(plan: Plan, result: PlanResult) -> Section:
    method = _(
        "The herd follows the model in Olaussen and Skonhoft, “A cost-benefit analysis of moose "
        "harvesting in Scandinavia”. Chances and intervals are shares of simulated futures."
    )
    tables = economics.inputs_table(plan, result), plan_inputs(plan, result)
    balance = goals.modelled_balance(result) if isinstance(plan.start, AreaRecords) else None
    return _section(_("Inputs"), method, balance, *tables)


def _records(plan: Plan) -> list[Section]:
    if not isinstance(plan.start, AreaRecords):
        return []
    first = fit_of(plan).next_year - _YEARS_OF_RECORDS
    recent = tuple(row for row in plan.start.years if row.year >= first)
    tables = overview.record_tables(replace(plan.start, years=recent))
    earlier = Remark(_("The saved plan and the workbook also hold the earlier years."))
    is_cut = len(recent) < len(plan.start.years)
    return [_section(_("Records"), earlier if is_cut else None, *map(_without_blanks, tables))]


def _without_blanks(table: Table) -> Table:
    """In whole numbers, without the columns that are empty and the years that have no number."""
    rows = [row for row in table.rows if any(isinstance(cell, int | float) for cell in row)]
    kept = [
        at for at in range(len(table.columns)) if any(row[at] not in (None, "") for row in rows)
    ]
    columns = [table.columns[at] for at in kept]
    return replace(table, columns=columns, rows=[[_whole(row[at]) for at in kept] for row in rows])


def _whole(cell: Cell) -> Cell:
    """Mean weights come with more decimals than a scale has. Shares keep theirs."""
    return round(cell) if isinstance(cell, float) and cell >= _WHOLE_FROM else cell


def _section(heading: str, *parts: Part | None) -> Section:
    kept = (part for part in parts if part and not (isinstance(part, Table) and not part.rows))
    return Section(heading, list(kept))


def _list(items: Iterable[str]) -> Bullets | None:
    return Bullets(kept) if (kept := [item for item in items if item]) else None
