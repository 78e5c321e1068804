"""Whether a plan's quotas are expected to reach its goal, and what to say first if they are not."""

from collections.abc import Sequence

import numpy as np

from moose_core.messages import Message
from moose_core.planning.estimation.projection import ProjectedHunt
from moose_core.planning.quotas.goal import GoalAndLimits
from moose_core.planning.quotas.goal_checks import expected_herds, plan_ratios
from moose_core.planning.quotas.limits import RATIO_ROUNDING
from moose_core.planning.quotas.notes import stated_change, stated_ratio
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd

# A herd or a ratio that ends further than this share from its goal has missed it.
_NOTICEABLE_MISS = 0.05


def shortfall(
    plan: Plan,
    starting: StartingHerd,
    aim: GoalAndLimits,
    futures: Sequence[ProjectedHunt],
    *,
    is_held_back: bool,
) -> Message | None:
    """That the goal is missed, why, and what is reached instead. The risk may hold quotas back."""
    if not aim.goal.winter_herd:
        return None
    herd = _herd_reached(starting, aim, futures)
    if not (reached := herd or _ratio_reached(starting, aim, futures, plan.tolerance)):
        return None
    if len(plan.quotas) >= plan.years:
        return Message("These quotas do not reach the goal: {reached}.", reached=reached)
    if herd and is_held_back:
        return Message(
            "The goal cannot be reached within the limit on risk: {reached}.", reached=reached
        )
    return Message("The goal cannot be reached within the limits: {reached}.", reached=reached)


def _herd_reached(
    starting: StartingHerd, aim: GoalAndLimits, futures: Sequence[ProjectedHunt]
) -> Message | None:
    herd, goal = float(expected_herds(futures, starting)[-1]), aim.goal.winter_herd
    start = starting.first_winter or goal
    if round(abs(herd - goal) / start, 2) <= _NOTICEABLE_MISS or abs(herd - goal) < 1:
        return None
    if not aim.follows_today:
        return Message(
            "the winter herd is expected to end at about {herd} moose, not {goal}",
            herd=float(f"{round(herd):.3g}"),
            goal=float(f"{round(goal):.3g}"),
        )
    change, wanted = (stated_change(each / start - 1) for each in (herd, goal))
    return Message(
        "the winter herd is expected to end {change}, not {wanted}", change=change, wanted=wanted
    )


def _ratio_reached(
    starting: StartingHerd, aim: GoalAndLimits, futures: Sequence[ProjectedHunt], tolerance: float
) -> Message | None:
    ratio = float(np.median(plan_ratios(futures[-1:], starting)))
    wanted = aim.goal.cows_per_bull or (aim.ceiling if aim.ceiling_is_goal else None)
    if wanted is None:
        return None
    # A ceiling is to be under, but the planner only steers near an exact balance.
    is_near = aim.goal.cows_per_bull and abs(ratio - wanted) <= tolerance * wanted
    is_under = (
        not aim.goal.cows_per_bull and ratio <= (1 + _NOTICEABLE_MISS) * wanted + RATIO_ROUNDING
    )
    if is_near or is_under:
        return None
    return Message(
        "cows per bull are expected to end at {ratio}, not {wanted}",
        ratio=stated_ratio(ratio),
        wanted=stated_ratio(wanted),
    )
