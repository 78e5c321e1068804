"""The futures of a plan as it will be run: a management strategy evaluation.

In each future and year, the parts of the loop are:

    operating model   the true herd, with its own size, biology and luck
    observation       sightings and counts with their errors (`monitoring.py`)
    estimation        what the managers then believe of the herd
    decision          the quota that the rule sets for that belief (`harvest_rule.py`)
    implementation    a quota that is not quite filled

A refit in every future would take minutes. In its place, the managers carry their estimate x̂
forward by the model f, and correct it by the innovation in the observations z:

    x̂' = f(x̂, shot) + K·(z − ẑ)

The gain K is the one that the fit's own filter would have on the central path.

Reference: Punt and others (2016), "Management strategy evaluation: best practices", Fish and
Fisheries 17(2), 303–334.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.dynamics import AreaState, HerdLeft, pack
from moose_core.planning.estimation.kalman import Array, Belief, transform
from moose_core.planning.estimation.observation import log_observations
from moose_core.planning.estimation.projection import Autumn, ProjectedHunt
from moose_core.planning.quotas.futures import FUTURES, Hunts, draw_futures, future_hunts
from moose_core.planning.quotas.goal_checks import goal_anchors, goal_scales
from moose_core.planning.quotas.harvest_rule import HarvestRule
from moose_core.planning.quotas.monitoring import INDICATORS, Monitoring

# Standard deviations of the share of a quota that is shot: between areas, and between years.
_LASTING_FILL_ERROR, _YEARLY_FILL_ERROR = 0.03, 0.04
# In logarithms. The refit too gives an outlier less weight.
_LARGEST_INNOVATION = 1.0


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
        # Beside the state, the managers estimate the logarithm of `goal_anchors`.
        known = self.starting.filtered or self.starting.belief
        self.anchor = np.zeros(FUTURES)
        self.belief = Belief(np.append(known.mean, 0.0), np.pad(known.covariance, (0, 1)))
        self.hunts: list[ProjectedHunt] = []
        self.quotas: list[Array] = []
        self.observed: list[Array] = []

    def hunt(self, year: int, truth: Autumn) -> HerdLeft:
        if year:
            self._estimate_anew(year - 1)
        if year < max(len(self.rule.planner.given), 1):
            quota = np.outer(self.rule.quotas[year], np.ones(FUTURES))
        else:
            criteria, state = self.rule.planner.criteria, self.estimate.state
            goal_scale = goal_scales(np.exp(self.anchor), state, self.starting, criteria)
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

    def _estimate_anew(self, year: int) -> None:
        """After this year's hunt."""
        rows = [at for at, each in enumerate(INDICATORS) if self.monitoring.has(each, year)]
        shot = self.hunts[year].shot
        believed, expected = self._a_year_on(year, self.estimate, self.anchor, shot)
        innovations = (self.observed[year] - expected)[rows]
        gain = self._gain(year, rows, Stages._make(animals[0] for animals in shot))
        believed = believed + gain @ np.clip(innovations, -_LARGEST_INNOVATION, _LARGEST_INNOVATION)
        self.estimate = Autumn.of(self.starting.dynamics, AreaState(*believed[:-1]))
        self.anchor = believed[-1]

    def _a_year_on(
        self, year: int, autumn: Autumn, anchor: Array, shot: Stages
    ) -> tuple[Array, Array]:
        """Next spring's state over the anchor, and this year's observations, without noise."""
        hunt = ProjectedHunt(autumn.herd, self.starting.hunt(autumn.herd, shot), autumn.state)
        spring = self.starting.dynamics.next_spring(hunt.state, hunt.after)
        return pack((*spring, anchor), 0), self._expected(year, hunt)

    def _gain(self, year: int, rows: list[int], shot: Stages) -> Array:
        """For these observations after this harvest. It also carries the filter a year on."""
        starting, size = self.starting, len(self.belief.mean)

        def equations(columns: Array) -> Array:
            state, anchor = AreaState(*columns[:-1]), columns[-1]
            autumn = Autumn.of(starting.dynamics, state)
            if not year:
                autumn = Autumn(state, starting.first_herd(state))
                anchor = np.log(goal_anchors(autumn, starting, self.rule.planner.criteria))
            spring, expected = self._a_year_on(year, autumn, anchor, shot)
            return np.vstack([spring, expected[rows]])

        joint, _ = transform(self.belief, equations, np.zeros(size + len(rows)))
        process_noise = starting.dynamics.yearly_spread(AreaState(*joint.mean[: size - 1]))
        spreads = [*process_noise, 0.0, *np.take(self.monitoring.errors, rows)]
        covariance = joint.covariance + np.diag(np.square(spreads))
        cross = covariance[size:, :size]
        gain: Array = np.linalg.solve(covariance[size:, size:], cross).T
        self.belief = Belief(joint.mean[:size], covariance[:size, :size] - gain @ cross)
        return gain
