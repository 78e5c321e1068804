"""The plans side by side: on herd, risk, meat, collisions and money."""

from collections.abc import Mapping

from moose_core.planning import Choice, Plan, PlanResult, area_economics
from moose_ui.area.common.phrases import EXACT, balance_name, ratio_cell, rough, rough_money
from moose_ui.area.goal.goals import aims_at_no_herd, change_from_start, choice_names, goal_change
from moose_ui.area.plan.plan_answer import floor_name
from moose_ui.locale.currency import currency
from moose_ui.locale.wording import _, in_currency
from moose_ui.view_types import Cell, Table


def side_by_side(plan: Plan, results: Mapping[Choice, PlanResult]) -> Table:
    columns = [_measures(plan, result) for result in results.values()]
    rows: list[list[Cell]] = [[name, *(each[name] for each in columns)] for name in columns[0]]
    names = (
        _("{plan} (chosen)", plan=name) if choice == plan.choice else name
        for choice, name in ((each, choice_names()[each]) for each in results)
    )
    return Table(_("The plans side by side"), [_("Result"), *names], rows, EXACT)


def _measures(plan: Plan, result: PlanResult) -> dict[str, Cell]:
    planned, yields = result.planned, result.planned.yields
    first, last = str(result.years[0]), str(result.years[-1])
    goal = None if aims_at_no_herd(result) else round(100 * planned.chance_of_goal)
    below = _("Chance of a winter below {floor} (%)", floor=floor_name(plan, result))
    collisions = _("Collisions in the last winter")
    if result.prices.collision_source == "average":
        collisions = _("Collisions in the last winter, at Norway's average rate")
    return {
        _("Moose to shoot in {year}", year=first): planned.quotas[0].total,
        _("Change in the winter herd by {year} (%)", year=last): round(
            100 * planned.herd_change.median[-1]
        ),
        _("{index} in {year}", index=balance_name(result), year=last): ratio_cell(
            planned.cows_per_bull.median[-1]
        ),
        _("Chance of meeting the goal (%)"): goal,
        below: round(100 * planned.chance_below_floor),
        collisions: rough(yields.collisions, 2),
        _("Lasting meat (kg a year)"): rough(yields.lasting_meat_kg, 2),
        _("One-off meat (kg a year)"): _as_rough_as(yields.one_off_meat_kg, yields.lasting_meat_kg),
        in_currency(_("Lasting surplus (NOK a year)")): rough_money(yields.lasting_surplus, 2),
        in_currency(_("One-off income (NOK a year)")): _as_rough_as(
            currency().from_nok(yields.one_off_income),
            currency().from_nok(planned.money.hunting_value.median[0]),
        ),
    }


def _as_rough_as(part: float, whole: float) -> float:
    """Rounded to the whole's second digit, as finer differences are noise."""
    step = 10 ** max(len(str(round(abs(whole)))) - 2, 0)
    return rough(step * round(part / step), 2)


def reading_help(plan: Plan, results: Mapping[Choice, PlanResult]) -> list[str]:
    """What the step is, and what the table's words mean."""
    one_off = _(
        "One-off meat and income come from shrinking the herd, and stop when it stops shrinking. "
        "They are negative where it gains in numbers or weight. Carrying on as now is judged "
        "against the goal of holding the herd."
    )
    if (step := results.get("step")) is None:
        return [one_off]
    sentences = [_step(plan, step)]
    if step.prices.collision_source == "average" and abs(goal_change(step)) >= 0.005:
        sentences.append(_("That rests on Norway's average for collisions, not on the area's own."))
    return [" ".join(sentences), one_off]


def _step(plan: Plan, result: PlanResult) -> str:
    change, good = goal_change(result), area_economics(plan).good_range
    if abs(change) >= 0.005:
        if good is None:
            return _(
                "No herd pays for its damage at these prices, so the safe step is downwards, as "
                "far as the limits allow: a herd {change}.",
                change=change_from_start(plan, change),
            )
        return _(
            "The safe step goes towards the herds that pay best, as far as the limits allow: a "
            "herd {change}.",
            change=change_from_start(plan, change),
        )
    if good and 0.99 * good[0] <= result.herd_at_start <= 1.01 * good[1]:
        return _("The herd is already among those that pay best, so the safe step is to hold it.")
    return _("The limits leave no room for a step towards the herds that pay best.")
