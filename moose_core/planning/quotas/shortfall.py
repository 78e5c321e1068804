"""Whether a plan's quotas are expected to reach its goal, and what to say first if they are not."""

from moose_core.messages import Message
from moose_core.parameters import significant
from moose_core.planning.quotas.goal_checks import Performance
from moose_core.planning.quotas.limits import RATIO_ROUNDING
from moose_core.planning.quotas.notes import stated_change, stated_ratio
from moose_core.planning.quotas.settings import Plan

# A herd or a ratio that ends further than this share from its goal has missed it.
_NOTICEABLE_GAP = 0.05


def shortfall(plan: Plan, futures: Performance, *, is_held_back: bool) -> Message | None:
    """That the goal is missed, why, and what is reached instead. The risk may hold quotas back."""
    if not futures.criteria.goal.winter_herd:
        return None
    herd = _herd_reached(futures)
    if not (reached := herd or _ratio_reached(futures, plan.tolerance)):
        return None
    if len(plan.quotas) >= plan.years:
        return Message("These quotas do not reach the goal: {reached}.", reached=reached)
    if herd and is_held_back:
        return Message(
            "The goal cannot be reached within the limit on risk: {reached}.", reached=reached
        )
    return Message("The goal cannot be reached within the limits: {reached}.", reached=reached)


def _herd_reached(futures: Performance) -> Message | None:
    herd, goal = futures.expected_end, futures.criteria.goal.winter_herd
    start = futures.starting.first_winter or goal
    if round(abs(herd - goal) / start, 2) <= _NOTICEABLE_GAP or abs(herd - goal) < 1:
        return None
    if not futures.criteria.follows_today:
        return Message(
            "the winter herd is expected to end at about {herd} moose, not {goal}",
            herd=significant(round(herd), 3),
            goal=significant(round(goal), 3),
        )
    change, wanted = (stated_change(each / start - 1) for each in (herd, goal))
    return Message(
        "the winter herd is expected to end {change}, not {wanted}", change=change, wanted=wanted
    )


def _ratio_reached(futures: Performance, tolerance: float) -> Message | None:
    ratio, criteria = float(futures.median_ratios[-1]), futures.criteria
    wanted = criteria.goal.cows_per_bull or (criteria.ceiling if criteria.ceiling_is_goal else None)
    if wanted is None:
        return None
    # A ceiling is to be under, but the planner only comes near an exact balance.
    is_near = abs(ratio - wanted) <= tolerance * wanted
    is_under = ratio <= (1 + _NOTICEABLE_GAP) * wanted + RATIO_ROUNDING
    if is_near if criteria.goal.cows_per_bull else is_under:
        return None
    return Message(
        "cows per bull are expected to end at {ratio}, not {wanted}",
        ratio=stated_ratio(ratio),
        wanted=stated_ratio(wanted),
    )
