"""Performance measures: whether each future meets the goal and stays above the floor."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from moose_core.herd.stages import Stages
from moose_core.planning.estimation.dynamics import AreaState
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import Autumn
from moose_core.planning.quotas.futures import Hunts
from moose_core.planning.quotas.goal import GoalAndLimits
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.quantity import Quantity


def winter_herds(hunts: Hunts) -> Array:
    """All animals left, by year and future."""
    return np.array([sum(hunt.after.herd) for hunt in hunts])


def plan_ratios(hunts: Hunts, starting: StartingHerd) -> Array:
    """Cows per bull as the plan counts them, by year and future."""
    return np.array([starting.plan_ratio(hunt.after.cows_per_bull, hunt.state) for hunt in hunts])


def expected_herds(hunts: Hunts, starting: StartingHerd) -> Array:
    """Each winter's herd, wherever one number is given: today's, with the median change."""
    sizes = sizes_today(hunts[0].before, starting) if starting.winter_herd else 1.0
    return np.asarray(np.median(winter_herds(hunts) / sizes, axis=1))


def goal_anchors(first: Autumn, starting: StartingHerd, criteria: GoalAndLimits) -> Array:
    """What each future's goal is measured from, over the most likely future's."""
    anchors = sizes_today(first.herd, starting) ** criteria.follows_today
    return np.asarray(anchors * _readily_seen(first.state, starting, criteria))


def goal_scales(
    anchors: Array, state: AreaState, starting: StartingHerd, criteria: GoalAndLimits
) -> Array:
    """Each future's goal over the most likely one, once it has come to this state."""
    return np.asarray(anchors / _readily_seen(state, starting, criteria))


def _readily_seen(state: AreaState, starting: StartingHerd, criteria: GoalAndLimits) -> Quantity:
    """How readily moose are seen drifts, so a goal for sightings is harder to hit than a herd."""
    if criteria.seen_per_effort is None:
        return 1.0
    drift = state.sightability - starting.centre.sightability
    return np.exp(drift / starting.dynamics.tuning.seen_elasticity)


def sizes_today(first_herd: Stages, starting: StartingHerd) -> Array:
    """Each future's winter herd today over the most likely one, from that before the first hunt."""
    herd, _ = starting.today(first_herd)
    return np.asarray(np.maximum(herd.total, 1e-3) / max(starting.winter_herd, 1e-3))


class Performance(NamedTuple):
    """A strategy's futures, held against the plan's goal and floor."""

    hunts: Hunts
    starting: StartingHerd
    criteria: GoalAndLimits

    @property
    def expected_end(self) -> float:
        """The last of the `expected_herds`."""
        return float(expected_herds(self.hunts, self.starting)[-1])

    @property
    def median_ratios(self) -> Array:
        """Cows per bull as the plan counts them, by year."""
        return np.asarray(np.median(plan_ratios(self.hunts, self.starting), axis=1))

    @property
    def last_winters(self) -> Array:
        """The herd that is held against each future's goal, at the likely scale if relative."""
        return np.asarray(self._herds(is_relative=self.criteria.follows_today)[-1])

    @property
    def floor_margins(self) -> Array:
        """Animals above the floor, by year and future, at the most likely herd's scale."""
        return self._herds(is_relative=self.criteria.floor_follows_today) - self.criteria.floor

    @property
    def risk(self) -> float:
        """The share of the futures with a winter below the floor."""
        return float((self.floor_margins < 0).any(axis=0).mean())

    def _herds(self, *, is_relative: bool) -> Array:
        sizes = sizes_today(self.hunts[0].before, self.starting) if is_relative else 1.0
        return winter_herds(self.hunts) / sizes

    def goal_is_met(self, tolerance: float) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """In each future: whether the last winter's herd is on goal, and whether its balance is."""
        hunts, starting, criteria = self
        goal, first, last = criteria.goal, hunts[0], hunts[-1]
        anchors = goal_anchors(Autumn(first.state, first.before), starting, criteria)
        herd = winter_herds(hunts)[-1] / goal_scales(anchors, last.state, starting, criteria)
        # Within half an animal is as near as whole animals come.
        herd_met = abs(herd - goal.winter_herd) <= max(tolerance * goal.winter_herd, 0.5)
        if criteria.seen_per_effort is not None:
            seen_over_goal = (herd / goal.winter_herd) ** starting.dynamics.tuning.seen_elasticity
            herd_met = abs(seen_over_goal - 1) <= tolerance
        (ratio,) = plan_ratios((last,), starting)
        if goal.cows_per_bull is not None:
            return herd_met, abs(ratio - goal.cows_per_bull) <= tolerance * goal.cows_per_bull
        if criteria.ceiling is None or not criteria.ceiling_is_goal or not goal.winter_herd:
            return herd_met, np.ones_like(herd_met)
        ceiling = criteria.ceiling
        if criteria.drift_limit is not None and ceiling == criteria.drift_ceiling:
            today = starting.plan_ratio(starting.today(first.before)[1], first.state)
            ceiling = np.maximum(criteria.drift_limit, today)
        return herd_met, ratio <= (1 + tolerance) * ceiling
