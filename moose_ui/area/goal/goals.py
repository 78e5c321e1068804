"""A plan's goal, in a manager's words."""

from dataclasses import replace

from moose_core.parameters import Parameter
from moose_core.planning import PLAN_PARAMETERS, Index, Plan, PlanResult
from moose_core.planning.quotas.remaining_plan import years_passed
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.common.land_units import density_parameter, shown_density
from moose_ui.area.common.phrases import (
    EXACT,
    balance,
    balance_name,
    change_in_herd,
    effort_unit,
    herd_size,
    index_cell,
    indicator_name,
    ratio,
    ratio_cell,
    rough,
    two_digits,
)
from moose_ui.area.common.results import seasons_ahead
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, number
from moose_ui.view_types import Cell, Table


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
        "change": _("A change in the herd"),
        "density": _("A winter density"),
        "sightings": _("Moose seen by the hunters"),
        "optimum": _("Economic optimum"),
        "own": _("A density and an exact balance"),
    }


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


def change_from_start(plan: Plan, share: float) -> str:
    """Such as "12% smaller than today"."""
    if years_passed(plan):
        return _("{change} than when the plan began", change=change_in_herd(share))
    return _("{change} than today", change=change_in_herd(share))


def reachable_change(plan: Plan, result: PlanResult) -> float | None:
    """For a goal of a change that is out of reach, the one that the suggested quotas do reach."""
    if not result.shortfall or result.goal_kind != "change" or result.own_years:
        return None
    change = round(result.planned.winter_herd.median[-1] / result.herd_at_start - 1, 2)
    return change if 0 < change / (plan.herd_change or 1e-9) < 0.95 else None


def goal_sentence(plan: Plan, result: PlanResult) -> str:
    goal, change = result.goal, goal_change(result)
    herd = herd_size(plan, goal.winter_herd)
    if goal.cows_per_bull is not None:
        return _(
            "The goal is {herd} and {balance}.",
            herd=herd,
            balance=balance(result, goal.cows_per_bull),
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
            "a winter herd {change}, about {herd}",
            change=change_from_start(plan, change),
            herd=herd,
        )
    if result.max_cows_per_bull is None or not result.ceiling_is_goal:
        return _("The goal is {aim}.", aim=aim)
    return _(
        "The goal is {aim}, with at most {balance}.",
        aim=aim,
        balance=balance(result, result.max_cows_per_bull),
    )


def goal_table(plan: Plan, result: PlanResult) -> Table:
    """Today, the goal and the expected end, in each measure that the plan can be held to."""
    planned, goal = result.planned, result.goal
    herds = (result.winter_herd_now, goal.winter_herd, planned.winter_herd.median[-1])
    rows: list[list[Cell]] = [[_("Winter herd (animals)"), *map(rough, herds)]]
    if plan.area_km2:
        name = _("Winter density ({unit})", unit=translate(density_parameter(plan).unit))
        rows.append([name, *(two_digits(shown_density(plan, herd) or 0) for herd in herds)])
    wanted = goal.cows_per_bull or result.max_cows_per_bull
    ratios = (result.cows_per_bull_now, wanted, planned.cows_per_bull.median[-1])
    name = balance_name(result) if result.ratio_is_seen else _("Cows per bull in winter")
    if wanted is not None and goal.cows_per_bull is None:
        name = _("{measure} (a ceiling)", measure=name)
    rows.append([name, *(each and ratio_cell(each) for each in ratios)])
    rows += _sighting_rows(plan, result)
    columns = [
        _("Measure"),
        _("Today"),
        _("Goal"),
        _("Expected in {year}", year=str(result.years[-1])),
    ]
    return Table(_("Goals"), columns, rows, EXACT)


def _sighting_rows(plan: Plan, result: PlanResult) -> list[list[Cell]]:
    """The same in what hunters see, which is what the plan can be measured by."""
    last = seasons_ahead(plan)[-1]
    return [
        [
            indicator_name(plan, index),
            index_cell(index, today),
            seen_goal(plan, result) if index == "seen_per_effort" else None,
            index_cell(index, expected.median),
        ]
        for index, today in _seen_today(plan).items()
        if (expected := getattr(last, index))
        if not (index == "cows_per_bull" and result.ratio_is_seen)
    ]


def _seen_today(plan: Plan) -> dict[Index, float]:
    """Each index in the last fitted season, without that season's noise."""
    if not isinstance(plan.start, AreaRecords):
        return {}
    fit = fit_of(plan)
    last = len(fit.fitted_years) - 1
    return {index: rows[last].estimate.median for index, rows in fit.indices.items()}


def balance_note(plan: Plan, result: PlanResult) -> str:
    """How the plan's cows per bull stand to the ratio that a manager knows from sightings."""
    if (seen := _seen_today(plan).get("cows_per_bull")) is None:
        return ""
    if result.ratio_is_seen:
        today = _("Hunters see about {ratio} cows per bull today.", ratio=ratio(seen))
        limits = [check for check in result.limits if check.name == "drift_limit" and check.kept]
        kept = (
            _("The quotas keep that from passing {limit}.", limit=ratio(x.limit)) for x in limits
        )
        return " ".join([today, *kept])
    return _(
        "Cows per bull are counted in the herd left after the hunt. It has about {winter} today, "
        "while hunters see about {seen} during the hunt.",
        winter=ratio(result.cows_per_bull_now),
        seen=ratio(seen),
    )


def modelled_balance(result: PlanResult) -> str:
    """The winter herd's own ratio, which nobody observes."""
    return _(
        "The model's winter herd has about {today} cows per bull today and {end} at the plan's "
        "end, yearlings included. Hunters see another ratio, since they count early in the hunt "
        "and do not see both sexes equally well.",
        today=ratio(result.winter_cows_per_bull_now),
        end=ratio(result.planned.winter_cows_per_bull.median[-1]),
    )
