"""Whether each simulated future meets the goal, and stays above the floor."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.futures import ProjectedHunt
from moose_core.planning.quotas.goal import Aim
from moose_core.planning.quotas.starting_herd import StartingHerd


def winter_herds(hunts: Sequence[ProjectedHunt]) -> Array:
    """All animals left, by year and future."""
    return np.array([sum(hunt.after.herd) for hunt in hunts])


def last_winters(hunts: Sequence[ProjectedHunt], starting: StartingHerd, aim: Aim) -> Array:
    """The herd that each future's goal is judged by. A relative one is at the most likely scale."""
    sizes = sizes_today(hunts, starting) if aim.follows_today else 1.0
    return np.asarray(winter_herds(hunts)[-1] / sizes)


def floor_margins(hunts: Sequence[ProjectedHunt], starting: StartingHerd, aim: Aim) -> Array:
    """Animals above the floor, by year and future, at the most likely herd's scale."""
    sizes = sizes_today(hunts, starting) if aim.floor_follows_today else 1.0
    return winter_herds(hunts) / sizes - aim.floor


def goal_is_met(
    hunts: Sequence[ProjectedHunt], starting: StartingHerd, aim: Aim, tolerance: float
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """In each future: whether the last winter's herd is on goal, and whether its balance is."""
    goal, first, last = aim.goal, hunts[0], hunts[-1]
    herd = last_winters(hunts, starting, aim)
    # Within half an animal is as near as whole animals come.
    herd_met = abs(herd - goal.winter_herd) <= max(tolerance * goal.winter_herd, 0.5)
    if aim.seen_per_effort is not None:
        # How readily moose are seen drifts too, so this is harder to hit than a herd.
        drift = np.exp(last.state.sightability - first.state.sightability)
        seen_over_goal = (herd / goal.winter_herd) ** starting.dynamics.tuning.seen_elasticity
        herd_met = abs(seen_over_goal * drift - 1) <= tolerance
    ratio = last.after.cows_per_bull
    if goal.cows_per_bull is not None:
        return herd_met, abs(ratio - goal.cows_per_bull) <= tolerance * goal.cows_per_bull
    if aim.ceiling is None or not goal.winter_herd:
        return herd_met, np.ones_like(herd_met)
    ceiling = aim.ceiling
    if aim.drift_limit is not None and ceiling == aim.drift_ceiling:
        ceiling = np.maximum(aim.drift_limit, starting.today(first.before)[1])
    return herd_met, ratio <= (1 + tolerance) * ceiling


def sizes_today(hunts: Sequence[ProjectedHunt], starting: StartingHerd) -> Array:
    """Each future's winter herd today, over the most likely one."""
    herd, _ = starting.today(hunts[0].before)
    return np.asarray(np.maximum(herd.total, 1e-3) / max(starting.winter_herd, 1e-3))
