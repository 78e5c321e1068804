"""What a user should be told about a plan's goal, limits and quotas."""

from collections.abc import Iterator, Sequence

import numpy as np

from moose_core.herd.stages import STAGE_NAMES, STAGES, Stages
from moose_core.messages import Message
from moose_core.planning.quotas.goal_checks import Performance, winter_herds
from moose_core.planning.quotas.limits import RATIO_ROUNDING, LimitCheck, allowed_totals
from moose_core.planning.quotas.settings import Plan
from moose_core.policies import fixed_stages

_HIGHEST_RATIO_STATED = 20


def stated_ratio(cows_per_bull: float) -> float | Message:
    """To one decimal. Once the bulls have all but run out, the number says nothing more."""
    if cows_per_bull > _HIGHEST_RATIO_STATED:
        return Message("over {number}", number=_HIGHEST_RATIO_STATED)
    return round(cows_per_bull, 1)


def stated_change(share: float) -> Message:
    """Such as "12% smaller", to the whole percent."""
    if not (percent := round(100 * abs(share))):
        return Message("unchanged")
    if share > 0:
        return Message("{percent}% larger", percent=percent)
    return Message("{percent}% smaller", percent=percent)


def goal_notes(plan: Plan, futures: Performance) -> Iterator[Message]:
    """What the goal rests on, and whether the herd keeps the scenario's safeguards."""
    goal = futures.criteria.goal
    if goal.optimum is not None:
        if fixed_stages(plan.scenario):
            yield Message("The scenario fixes some harvest rates, and the goal keeps them.")
        if goal.cows_per_bull is None:
            yield Message(
                "With these prices, rules and losses the goal is no herd at all. To keep moose "
                "in the area, choose another regime or set your own goal."
            )
            return
        yield Message(
            "The optimum depends on how crowded the area is today, which is largely an "
            "assumption. Read it as a direction more than as an exact number."
        )
    yield from _safeguard_notes(plan, futures)


def landing_notes(plan: Plan, last_total: int, holding_quota: int) -> Iterator[Message]:
    """If the quota that would keep the herd is out of reach of the plan's last."""
    low, high = allowed_totals(last_total, plan.max_change)
    if not low - 1 <= holding_quota <= high + 1:
        yield Message(
            "After the plan it takes about {holding} moose a year to keep the herd where it is. "
            "That is further from the last quota, {last}, than the limit on change allows.",
            holding=holding_quota,
            last=last_total,
        )


def _safeguard_notes(plan: Plan, futures: Performance) -> Iterator[Message]:
    hunts, starting, criteria = futures
    # The first future is the one without noise.
    herds = winter_herds(hunts)[:, 0]
    ratios = [np.ravel(hunt.after.cows_per_bull)[0] for hunt in hunts]
    if floor := criteria.safeguard_floor:
        if floor != plan.scenario.values["min_winter_herd"]:
            yield Message(
                "The scenario's smallest winter herd is scaled to this area's size: {floor} moose.",
                floor=round(floor),
            )
        if short := [year for year, herd in enumerate(herds) if herd < 0.995 * floor - 1]:
            yield Message(
                "The herd is expected to be below the scenario's smallest winter herd of {floor} "
                "as late as after the {year} hunt.",
                floor=round(floor),
                year=str(starting.first_year + short[-1]),
            )
    ceiling = criteria.safeguard_ceiling
    if ceiling and (over := [y for y, n in enumerate(ratios) if n > ceiling + RATIO_ROUNDING]):
        yield Message(
            "The herd is expected to have more than the scenario's {ceiling} cows per bull as "
            "late as after the {year} hunt.",
            ceiling=ceiling,
            year=str(starting.first_year + over[-1]),
        )


def limit_notes(plan: Plan, harvest: Stages, checks: Sequence[LimitCheck]) -> Iterator[Message]:
    """Each limit that is not kept: which gave way to what, or that given quotas break it."""
    for check in (check for check in checks if not check.kept):
        figures = {"reached": round(100 * check.reached), "limit": round(100 * check.limit)}
        match check.name:
            case "max_change" if plan.quotas:
                continue  # `quota_notes` names the year
            case "max_change":
                breach = Message(
                    "The total quota changes by {reached}% in a year, and the limit is {limit}%.",
                    **figures,
                )
                cause = Message("That limit gave way, to keep the risk down.")
                if plan.follows_rule:
                    cause = Message(
                        "That limit gave way, or the herd would go too far or the wrong way."
                    )
            case "max_mix_change":
                breach = Message(
                    "The mix of stages changes faster than the limit of {limit}% a year.", **figures
                )
                cause = Message("That limit gave way, to keep enough bulls.")
                if plan.calf_rule and harvest.female > harvest.calf:
                    cause = Message(
                        "That limit gave way to the cow-calf rule, since more cows than calves "
                        "are shot today."
                    )
            case "drift_limit":
                breach = Message(
                    "Cows per bull are expected to reach {reached}, and the limit is {limit}.",
                    reached=stated_ratio(check.reached),
                    limit=round(check.limit, 1),
                )
                cause = Message("That limit gave way to the one on changing the quota.")
            case "max_risk":
                breach = Message(
                    "The chance of a winter below the floor is {reached}%, and the limit is "
                    "{limit}%.",
                    **figures,
                )
                cause = Message("That limit gave way, since smaller quotas cannot meet it in time.")
                if plan.follows_rule:
                    cause = Message("That limit gave way, since only a larger herd could meet it.")
        yield breach if plan.quotas else Message("{breach} {cause}", breach=breach, cause=cause)


def quota_notes(plan: Plan, quotas: Sequence[Stages], futures: Performance) -> Iterator[Message]:
    """Where the quotas break the plan's rules, or exceed the herd."""
    last_total = sum(futures.starting.last_harvest)
    for number, (quota, hunt) in enumerate(zip(quotas, futures.hunts, strict=True)):
        year = str(futures.starting.first_year + number)
        if plan.calf_rule and quota.female > quota.calf:
            yield Message(
                "Year {year} breaks the cow-calf rule: {cows} cows but only {calves} calves.",
                year=year,
                cows=quota.female,
                calves=quota.calf,
            )
        low, high = allowed_totals(last_total, plan.max_change)
        if number < len(plan.quotas) and not low <= sum(quota) <= high:
            yield Message(
                "Year {year} changes the total quota from {before} to {after}, which is more "
                "than your limit allows.",
                year=year,
                before=last_total,
                after=sum(quota),
            )
        last_total = sum(quota)
        # The first future is the one without noise.
        for stage, wanted, present in zip(STAGES, quota, np.array(hunt.before)[:, 0], strict=True):
            if wanted > round(float(present)):
                yield Message(
                    "{stage} in year {year}: the quota is {quota}, but the herd is expected to "
                    "have only {present}.",
                    stage=Message(STAGE_NAMES[stage]),
                    year=year,
                    quota=wanted,
                    present=round(float(present)),
                )
