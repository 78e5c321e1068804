"""The plan's numbers."""

from moose_core.herd.stages import STAGES
from moose_core.parameters import ANIMALS, NOK_A_YEAR, SHARE
from moose_core.planning import FuturesSummary, Plan, PlanResult
from moose_ui.area.common.land_units import density_parameter, shown_density
from moose_ui.area.common.phrases import EXACT, balance_name, ratio, ratio_cell, rough, rough_money
from moose_ui.area.plan.plan_answer import floor_name, removes_herd
from moose_ui.area.plan.plan_charts import both, chances, one_off_income, typical_totals
from moose_ui.charts.herd import account_labels
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import _, in_currency, percent, unit_name, with_unit
from moose_ui.view_types import Cell, Table


def _stage_columns() -> list[str]:
    return [with_unit(name, ANIMALS) for name in (*map(stage_name, STAGES), _("In all"))]


def quota_table(result: PlanResult) -> Table:
    """By sex and age, with the licences if the fill rate is known."""
    columns = [_("Year"), _("Calves"), _("Yearling cows"), _("Yearling bulls")]
    columns += [_("Cows"), _("Bulls"), _("In all")]
    rows: list[list[Cell]] = []
    for year, each in zip(result.years, result.allocations, strict=True):
        counts = [each.calf, each.yearling_female, each.yearling_male, each.female, each.male]
        rows.append(
            [str(year), *counts, sum(counts), *([each.licences] if result.fill_rate else [])]
        )
    columns += [_("Licences")] if result.fill_rate else []
    title = _("Removing the herd (not advice)") if removes_herd(result) else _("Quotas")
    return Table(title, columns, rows, EXACT)


def licence_note(plan: Plan, result: PlanResult) -> str:
    """What the licences rest on, or why there are none."""
    if result.fill_rate is None:
        return _(
            "The quotas are moose to be shot. The area's fill rate is not known, so they are not "
            "turned into licences."
        )
    source = _("as typed in") if plan.fill_rate else _("as in the area's last seasons")
    return _(
        "The licences are the number to issue if {share} of them are filled, {source}.",
        share=percent(result.fill_rate),
        source=source,
    )


def limits_table(plan: Plan, result: PlanResult) -> Table | None:
    """Each limit that the plan sets, and whether the quotas keep it."""
    names = {
        "max_change": _("Yearly change in the total quota (%)"),
        "max_mix_change": _("Yearly change in a stage's share, beyond one animal (%)"),
        "drift_limit": _("{index}: expected", index=balance_name(result)),
        "max_risk": _("Chance of a winter below {floor} (%)", floor=floor_name(plan, result)),
    }
    if plan.drift_limit and round(result.cows_per_bull_now, 1) > plan.drift_limit:
        names["drift_limit"] = _(
            "{measure} (today's number, since that is over {limit})",
            measure=names["drift_limit"],
            limit=ratio(plan.drift_limit),
        )
    rows: list[list[Cell]] = [
        [
            names[check.name],
            *(
                ratio_cell(value) if check.name == "drift_limit" else round(100 * value)
                for value in (check.limit, check.reached)
            ),
            _("Yes") if check.kept else _("No"),
        ]
        for check in result.limits
    ]
    columns = [_("Limit on"), _("At most"), _("The plan's highest"), _("Kept")]
    return Table(_("Limits"), columns, rows, EXACT) if rows else None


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
        balance_name(result),
        in_currency(_("Lasting surplus (NOK)")),
        in_currency(_("One-off income (NOK)")),
    ]
    rows: list[list[Cell]] = [
        [
            str(year),
            name,
            *(rough(values[position]) for values in outlook.winter_herd[:3]),
            ratio_cell(outlook.cows_per_bull.median[position]),
            rough_money(outlook.lasting_surplus.median[position]),
            rough_money(one_off_income(outlook, position), 2),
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


def _measures(
    plan: Plan, result: PlanResult, outlook: FuturesSummary
) -> dict[tuple[str, str], Cell]:
    herd = outlook.winter_herd.median[-1]
    measures: dict[tuple[str, str], Cell] = {
        (_("Herd in the last winter"), unit_name(ANIMALS)): rough(herd)
    }
    if (density := shown_density(plan, herd)) is not None:
        unit = unit_name(density_parameter(plan).unit)
        measures[_("Density in the last winter"), unit] = round(density, 2)
    balance = _("Balance after the last hunt"), balance_name(result).lower()
    measures[balance] = ratio_cell(outlook.cows_per_bull.median[-1])
    for name, share in chances(result, outlook).items():
        measures[_("Chance: {outcome}", outcome=name), unit_name(SHARE)] = round(100 * share)
    for account, label in account_labels(typical_totals(result)).items():
        name = _("{account}, all years", account=label)
        measures[name, in_currency(_("NOK"))] = rough_money(
            getattr(outlook.typical_total_money, account)
        )
    yields, a_year = outlook.yields, unit_name(NOK_A_YEAR)
    measures[_("Lasting surplus"), a_year] = rough_money(yields.lasting_surplus)
    measures[_("One-off income from a change in the herd"), a_year] = rough_money(
        yields.one_off_income, 2
    )
    return measures
