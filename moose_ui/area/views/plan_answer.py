"""A plan in a sentence, and what to know before trusting it."""

from functools import lru_cache

from moose_core.planning import Plan, PlanResult, TypedHerd, make_plan
from moose_core.planning.estimation.fit_notes import yearling_notes
from moose_ui.area.views.phrases import EXACT, area_name, chance, herd_size, ratio
from moose_ui.labels import animals_by_stage, regime_name
from moose_ui.wording import _, animals, say

_WORRYING_CHANCE = 0.2

result_of = lru_cache(maxsize=32)(make_plan)


def title(plan: Plan) -> str:
    name = area_name(plan.start)
    return _("Quota plan: {area}", area=name) if name else _("Quota plan for your area")


def aims_at_no_herd(result: PlanResult) -> bool:
    return result.goal.cows_per_bull is None


def removes_herd(plan: Plan, result: PlanResult) -> bool:
    """Whether some of the quotas were chosen to empty the area."""
    return aims_at_no_herd(result) and len(plan.quotas) < plan.years


def answer(plan: Plan, result: PlanResult) -> str:
    planned, as_now, goal = result.planned, result.as_now, result.goal
    first, last = str(result.years[0]), str(result.years[-1])
    if removes_herd(plan, result):
        return _(
            "There is no quota advice for this goal. Under “{regime}”, no lasting herd here pays "
            "for what it costs, but that counts nothing for having moose. The plan's numbers only "
            "show what removing the herd would take. Set your own goal to get quotas you can use.",
            regime=regime_name(plan.scenario.regime),
        )
    quota = animals_by_stage(planned.quotas[0], EXACT)
    if plan.quotas:
        opening = _("Your own quota for {year} is {quota}.", year=first, quota=quota)
    else:
        opening = _("Shoot {quota} in {year}.", year=first, quota=quota)
    outcome = _(
        "After the {year} hunt the plan leaves about {herd} moose, against {as_now} if you carry "
        "on as now.",
        year=last,
        herd=animals(planned.winter_herd.median[-1]),
        as_now=animals(as_now.winter_herd.median[-1]),
    )
    if goal.cows_per_bull is None:
        return f"{opening} {outcome}"
    aim = _(
        "The goal is {herd} and {ratio} cows per bull, and the chance of meeting it is {chance}.",
        herd=herd_size(plan, goal.winter_herd),
        ratio=ratio(goal.cows_per_bull),
        chance=chance(planned.chance_of_goal),
    )
    return f"{opening} {outcome} {aim}"


def notes(plan: Plan, result: PlanResult) -> list[str]:
    found = [say(note) for note in result.notes]
    if not aims_at_no_herd(result) and result.goal.winter_herd < result.floor:
        below_floor = _(
            "The goal is below the lowest acceptable winter herd of {floor} moose. "
            "Check that you want this before you use the quotas.",
            floor=animals(result.floor),
        )
        found.insert(0, below_floor)
    elif result.planned.chance_below_floor >= _WORRYING_CHANCE and not removes_herd(plan, result):
        risk = _(
            "With these quotas, the chance of a winter with fewer than {floor} moose is {chance}. "
            "Smaller quotas lower it.",
            floor=animals(result.floor),
            chance=chance(result.planned.chance_below_floor),
        )
        found.insert(0, risk)
    if plan.scenario.preset != "norway" or plan.scenario.values["trophy_market"]:
        borrowed = _(
            "The plan uses the trophy paper's prices or market, set on another page. Check the "
            "damage costs under “Prices”."
        )
        found.insert(0, borrowed)
    if isinstance(plan.start, TypedHerd):
        if plan.years == 1 and not plan.start.count_error:
            found.append(
                _(
                    "The typed herd is taken as exact, so a one-year plan shows no risk. Set "
                    "your doubt about its size under “About the area”."
                )
            )
    else:
        found += map(say, yearling_notes(plan.start))
    return found
