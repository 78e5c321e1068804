"""The futures of a plan as it will be run: a management strategy evaluation.

In each future and year, the parts of the loop are:

    operating model   the true herd, with its own size, biology and luck
    observation       sightings and counts with their errors (`monitoring.py`)
    estimation        what the managers then believe of the herd
    decision          the quota that the rule sets for that belief (`harvest_rule.py`)
    implementation    a quota that is not quite filled

A refit in every future would take minutes. In its place, the managers carry their estimate x̂
forward by the model f, and correct it by the surprise in the observations z:

    x̂' = f(x̂, shot) + K·(z − ẑ)

The gain K is the regression of the futures' true errors on their surprises, as in an ensemble
Kalman filter.

Reference: Punt and others (2016), "Management strategy evaluation: best practices", Fish and
Fisheries 17(2), 303–334.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.dynamics import AreaState, HerdLeft, pack
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.observation import log_observations
from moose_core.planning.estimation.projection import Autumn, ProjectedHunt
from moose_core.planning.quotas.futures import FUTURES, Hunts, draw_futures, future_hunts
from moose_core.planning.quotas.harvest_rule import HarvestRule
from moose_core.planning.quotas.judging import goal_scales
from moose_core.planning.quotas.monitoring import INDICATORS, Monitoring

# Standard deviations of the share of a quota that is shot: between areas, and between years.
_LASTING_FILL_ERROR, _YEARLY_FILL_ERROR = 0.03, 0.04
# In logarithms. A few futures whose herd has run out must not set the gain for all.
_LARGEST_ERROR = 1.0


class ClosedLoop(NamedTuple):
    """What happens in each future."""

    hunts: Hunts
    totals: Array  # the quota in animals, by year and future
    observed: Array  # by year, indicator and future; also those that nobody will record


@lru_cache(maxsize=12)  # of about 2.5 MB each
@checked_arithmetic()
def closed_loop(rule: HarvestRule, monitoring: Monitoring, seed: int) -> ClosedLoop:
    """The futures in which this rule sets the quotas from what is seen and counted."""
    management = _Management(rule, monitoring, seed)
    hunts = future_hunts(rule.planner.starting, management.hunt, len(rule.quotas), seed)
    totals = np.sum(management.quotas, axis=1)
    return ClosedLoop(hunts, totals, np.exp(management.observed))


class _Management:
    """The managers of all the futures. The true herd reaches them only through observations."""

    def __init__(self, rule: HarvestRule, monitoring: Monitoring, seed: int) -> None:
        self.rule, self.monitoring, self.starting = rule, monitoring, rule.planner.starting
        draws = draw_futures((seed, 1), len(INDICATORS) + 2)
        self.errors = np.array(monitoring.errors)[:, None] * draws[:, : len(INDICATORS)]
        fill = self.starting.fill
        unfilled = _LASTING_FILL_ERROR * draws[0, -2] + _YEARLY_FILL_ERROR * draws[:, -1]
        self.fills = np.minimum(fill + unfilled, max(fill, 1.0))
        self.estimate = Autumn(self.starting.centre, self.starting.likely_herd)
        self.log_goal_scale = np.zeros(FUTURES)
        self.hunts: list[ProjectedHunt] = []
        self.quotas: list[Array] = []
        self.observed: list[Array] = []

    def hunt(self, year: int, truth: Autumn) -> HerdLeft:
        if year:
            self._estimate_anew(year - 1, truth.state)
        if year < max(len(self.rule.planner.given), 1):
            quota = np.outer(self.rule.quotas[year], np.ones(FUTURES))
        else:
            goal_scale = np.exp(self.log_goal_scale)
            quota = self.rule.quota(year, self.estimate, self.quotas[-1], goal_scale)
        left = self.starting.hunt(truth.herd, Stages(*quota), self.fills[year])
        self.quotas.append(quota)
        self.hunts.append(ProjectedHunt(truth.herd, left, truth.state))
        self.observed.append(self._expected(year, self.hunts[-1]) + self.errors[year])
        return left

    def _expected(self, year: int, hunt: ProjectedHunt) -> Array:
        repeats = self.monitoring.years_of_new_counting
        tuning = self.starting.dynamics.tuning
        return pack(log_observations(tuning, hunt, repeats and repeats + year + 1), 0)

    def _estimate_anew(self, year: int, true_spring: AreaState) -> None:
        """After this year's hunt. The truth serves only to find the gain that all futures share."""
        starting, (state, herd) = self.starting, self.estimate
        believed = ProjectedHunt(herd, starting.hunt(herd, self.hunts[year].shot), state)
        spring = starting.dynamics.next_spring(state, believed.after)
        estimate = pack((*spring, self.log_goal_scale), 0)
        if rows := [at for at, each in enumerate(INDICATORS) if self.monitoring.has(each, year)]:
            scales = goal_scales(self.hunts[0], true_spring, starting, self.rule.planner.aim)
            errors, surprises = (
                np.clip(each, -_LARGEST_ERROR, _LARGEST_ERROR)
                for each in (
                    pack((*true_spring, np.log(scales)), 0) - estimate,
                    (self.observed[year] - self._expected(year, believed))[rows],
                )
            )
            gain = np.linalg.solve(surprises @ surprises.T, surprises @ errors.T).T
            estimate += gain @ surprises
        self.estimate = Autumn.of(starting.dynamics, AreaState(*estimate[:-1]))
        self.log_goal_scale = estimate[-1]
