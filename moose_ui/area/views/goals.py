"""A plan's goal, in a manager's words."""

from dataclasses import replace

from moose_core.parameters import Parameter
from moose_core.planning import DENSITY_UNIT_NAMES, PLAN_PARAMETERS, Plan, PlanResult
from moose_core.planning.quotas.under_way import years_passed
from moose_ui.area.views.phrases import (
    EXACT,
    change_in_herd,
    effort_unit,
    herd_size,
    ratio,
    rough,
)
from moose_ui.language import translate
from moose_ui.view_types import Cell, Table
from moose_ui.wording import _, number


def choice_names() -> dict[str, str]:
    return {
        "hold": _("Hold the herd"),
        "step": _("A safe step"),
        "as_now": _("Carry on as now"),
        "own": _("My own plan"),
    }


def goal_names() -> dict[str, str]:
    return {
        "hold": _("Hold the herd"),
        "change": _("Change the herd by a percentage"),
        "density": _("A winter density"),
        "sightings": _("Moose seen by the hunters"),
        "optimum": _("Economic optimum"),
        "own": _("A density and an exact balance"),
    }


def density_parameter(plan: Plan) -> Parameter:
    return replace(PLAN_PARAMETERS["winter_density"], unit=DENSITY_UNIT_NAMES[plan.density_unit])


def seen_parameter(plan: Plan) -> Parameter:
    return replace(PLAN_PARAMETERS["seen_per_effort"], unit=effort_unit(plan.start))


def aims_at_no_herd(result: PlanResult) -> bool:
    return result.goal.winter_herd == 0


def seen_goal(plan: Plan, result: PlanResult) -> float | None:
    """The moose seen per effort, if the goal is stated in those."""
    if plan.choice == "own" and plan.goal == "sightings" and result.goal_is_relative:
        return plan.seen_per_effort or result.seen_now
    return None


def goal_change(result: PlanResult) -> float:
    """The wanted change in the winter herd since the plan's start, as a share."""
    return result.goal.winter_herd / max(result.herd_at_start, 1.0) - 1


def goal_sentence(plan: Plan, result: PlanResult) -> str:
    goal, change = result.goal, goal_change(result)
    herd = herd_size(plan, goal.winter_herd)
    start = _("when the plan began") if years_passed(plan) else _("today")
    if goal.cows_per_bull is not None:
        return _(
            "The goal is {herd} and {ratio} cows per bull.",
            herd=herd,
            ratio=ratio(goal.cows_per_bull),
        )
    if seen := seen_goal(plan, result):
        aim = _(
            "for hunters to see {seen} moose {unit}, which takes a winter herd of about {herd}",
            seen=number(seen, 2),
            unit=translate(effort_unit(plan.start)),
            herd=herd,
        )
    elif not result.goal_is_relative:
        aim = _("a winter herd of {herd}", herd=herd)
    elif abs(change) < 0.005:
        aim = _("to hold the winter herd at about {herd}", herd=herd)
    else:
        aim = _(
            "a winter herd {change} than {start}, about {herd}",
            change=change_in_herd(change),
            start=start,
            herd=herd,
        )
    if result.max_cows_per_bull is None:
        return _("The goal is {aim}.", aim=aim)
    return _(
        "The goal is {aim}, with at most {ratio} cows per bull.",
        aim=aim,
        ratio=ratio(result.max_cows_per_bull),
    )


def goal_table(plan: Plan, result: PlanResult) -> Table:
    """Today, the goal and the expected end, in each measure that the plan can be held to."""
    planned, goal = result.planned, result.goal
    end = result.winter_herd_now * (1 + planned.herd_change.median[-1])
    herds = (result.winter_herd_now, goal.winter_herd, end)
    rows: list[list[Cell]] = [[_("Winter herd (animals)"), *map(rough, herds)]]
    if plan.area_km2:
        name = _("Winter density ({unit})", unit=translate(DENSITY_UNIT_NAMES[plan.density_unit]))
        rows.append([name, *(float(f"{plan.density(herd):.2g}") for herd in herds)])
    balance = goal.cows_per_bull or result.max_cows_per_bull
    ratios = (result.cows_per_bull_now, balance, planned.cows_per_bull.median[-1])
    is_ceiling = balance is not None and goal.cows_per_bull is None
    name = _("Cows per bull (the goal is a ceiling)") if is_ceiling else _("Cows per bull")
    rows.append([name, *(each and round(each, 1) for each in ratios)])
    columns = [
        _("Measure"),
        _("Today"),
        _("Goal"),
        _("Expected in {year}", year=str(result.years[-1])),
    ]
    return Table(_("Goals"), columns, rows, EXACT)
