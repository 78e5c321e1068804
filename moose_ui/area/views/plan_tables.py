"""The plan's numbers."""

from moose_core.herd.stages import STAGES
from moose_core.parameters import ANIMALS, SHARE
from moose_core.planning import DENSITY_UNIT_NAMES, Outlook, Plan, PlanResult
from moose_ui.area.views.phrases import EXACT, rough
from moose_ui.area.views.plan_answer import removes_herd
from moose_ui.area.views.plan_charts import both, chances, typical_totals
from moose_ui.figures.herd import account_labels
from moose_ui.labels import stage_name
from moose_ui.language import translate
from moose_ui.view_types import Cell, Table
from moose_ui.wording import _, unit_name, with_unit


def _stage_columns() -> list[str]:
    return [with_unit(name, ANIMALS) for name in (*map(stage_name, STAGES), _("In all"))]


def quota_table(plan: Plan, result: PlanResult) -> Table:
    names = [*map(str, result.years), _("As now")]
    quotas = [*result.planned.quotas, result.as_now.quotas[0]]
    rows: list[list[Cell]] = [
        [name, *quota, quota.total] for name, quota in zip(names, quotas, strict=True)
    ]
    title = _("Removing the herd (not advice)") if removes_herd(plan, result) else _("Quotas")
    return Table(title, [_("Year"), *_stage_columns()], rows, EXACT)


def herd_table(result: PlanResult) -> Table:
    rows: list[list[Cell]] = []
    for position, year in enumerate(result.years):
        counts = [round(fan.median[position]) for fan in result.planned.herd]
        rows.append([str(year), *counts, sum(counts)])
    return Table(_("Herd before the hunt"), [_("Year"), *_stage_columns()], rows, EXACT)


def year_table(result: PlanResult) -> Table:
    columns = [
        _("Year"),
        _("Quotas"),
        _("Winter herd (animals)"),
        _("Low (10% lie below)"),
        _("High (10% lie above)"),
        _("Cows per bull"),
        _("Surplus (NOK)"),
    ]
    rows: list[list[Cell]] = [
        [
            str(year),
            name,
            *(rough(values[position]) for values in outlook.winter_herd[:3]),
            round(outlook.cows_per_bull.median[position], 1),
            rough(outlook.money.surplus.median[position]),
        ]
        for name, outlook in both(result).items()
        for position, year in enumerate(result.years)
    ]
    return Table(_("Year by year"), columns, rows, EXACT)


def comparison_table(plan: Plan, result: PlanResult) -> Table:
    outlooks = both(result)
    planned, as_now = (_measures(plan, result, outlook) for outlook in outlooks.values())
    rows: list[list[Cell]] = [[*measure, planned[measure], as_now[measure]] for measure in planned]
    return Table(_("Plan and carrying on as now"), [_("Result"), _("Unit"), *outlooks], rows, EXACT)


def _measures(plan: Plan, result: PlanResult, outlook: Outlook) -> dict[tuple[str, str], float]:
    herd = outlook.winter_herd.median[-1]
    measures = {(_("Herd in the last winter"), unit_name(ANIMALS)): rough(herd)}
    if (density := plan.density(herd)) is not None:
        unit = translate(DENSITY_UNIT_NAMES[plan.density_unit])
        measures[_("Density in the last winter"), unit] = round(density, 2)
    balance = _("Balance in the last winter"), _("cows per bull")
    measures[balance] = round(outlook.cows_per_bull.median[-1], 1)
    for name, share in chances(result, outlook).items():
        measures[_("Chance: {outcome}", outcome=name), unit_name(SHARE)] = round(100 * share)
    for account, label in account_labels(typical_totals(result)).items():
        name = _("{account}, all years", account=label)
        measures[name, _("NOK")] = rough(getattr(outlook.typical_total_money, account))
    return measures
