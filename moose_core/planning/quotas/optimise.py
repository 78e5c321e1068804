"""Chooses whole-animal quotas that steer the central path to the goal."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import LinearConstraint, minimize

from moose_core.herd import norway
from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.dynamics import cows_and_bulls, pack
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.futures import ProjectedHunt, project
from moose_core.planning.quotas.goal import Goal
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd

CALF, COW = STAGES.index("calf"), STAGES.index("female")
# Weights of squared misses, in herds. The last winter's miss weighs most.
_LAST_WINTER, _EARLIER_WINTER = 100.0, 0.5
_UNEVENNESS, _UNUSUAL_MIX, _OVERSHOOTING = 10.0, 20.0, 3000.0
_NUDGE = 1e-6


def allowed_totals(last_total: int, max_change: float | None) -> tuple[int, float]:
    """A share of nothing is nothing, so a year without hunting sets no limit on the next."""
    if max_change is None or last_total == 0:
        return 0, math.inf
    step = math.floor(max_change * last_total + 1e-9)
    return last_total - step, last_total + step


def choose_quotas(plan: Plan, starting: StartingHerd, goal: Goal) -> tuple[Stages, ...]:
    """Animals to shoot in each year: the user's own quotas, and then the planner's."""
    given = plan.quotas[: plan.years]
    if len(given) == plan.years:
        return given
    planner = _Planner(plan, starting, goal, given)
    quotas = list(given)
    for wanted in planner.best_fractional():
        quotas.append(planner.in_whole_animals(wanted, quotas))
    return tuple(quotas)


@dataclass(frozen=True)
class _Planner:
    plan: Plan
    starting: StartingHerd
    goal: Goal
    given: tuple[Stages, ...]

    @property
    def scale(self) -> float:
        return max(float(sum(self.starting.herd)), 1.0)

    @property
    def highest_rate(self) -> float:
        allowed: float = self.plan.scenario.values["max_harvest_rate"]
        return min(allowed, self.starting.dynamics.easy_share)

    def harvest_after(self, quotas: Sequence[Stages]) -> Stages:
        return quotas[-1] if quotas else self.starting.usual_harvest

    def best_fractional(self) -> Array:
        """Animals by year and stage, for the years that the user left open."""
        years = self.plan.years - len(self.given)

        def cost_and_slope(shares: Array) -> tuple[float, Array]:
            nudges = _NUDGE * np.eye(len(shares))
            tried = shares[:, None] + np.hstack([0 * nudges[:, :1], nudges, -nudges])
            costs = self.cost(self.scale * tried.reshape(years, len(STAGES), -1))
            up, down = costs[1:].reshape(2, -1)
            return float(costs[0]), (up - down) / (2 * _NUDGE)

        start = np.tile(norway.HARVEST_RATES.times(self.starting.herd), years) / (2 * self.scale)
        # Whatever the solver ends on is made to obey the rules when it is rounded.
        best = minimize(
            cost_and_slope,
            start,
            jac=True,
            method="SLSQP",
            bounds=[(0, None)] * len(start),
            constraints=self.rules(years),
            options={"maxiter": 80, "ftol": 1e-7},
        )
        return np.maximum(self.scale * best.x.reshape(years, len(STAGES)), 0.0)

    def rules(self, years: int) -> list[LinearConstraint]:
        rules, stage, change = [], np.eye(len(STAGES)), self.plan.max_change
        if self.plan.calf_rule:
            rules.append(LinearConstraint(np.kron(np.eye(years), stage[CALF] - stage[COW]), lb=0))
        if change is not None:
            totals = np.kron(np.eye(years), np.ones(len(STAGES)))
            low, high = allowed_totals(sum(self.harvest_after(self.given)), change)
            # The sliver keeps both bounds inequalities when no change is allowed.
            rules.append(LinearConstraint(totals[0], low / self.scale, (high + 0.01) / self.scale))
            if years > 1:
                rules.append(LinearConstraint(totals[1:] - (1 - change) * totals[:-1], lb=0))
                rules.append(LinearConstraint(totals[1:] - (1 + change) * totals[:-1], ub=1e-6))
        return rules

    def cost(self, quotas: Array) -> Array:
        """For quotas by year, stage and candidate."""
        hunts = list(project(self.starting, [*self.given, *(Stages(*row) for row in quotas)]))
        last = np.array(self.harvest_after(self.given), float)[:, None]
        cost: Array = np.zeros(quotas.shape[-1])
        for quota, hunt in zip(quotas, hunts[len(self.given) :], strict=True):
            herd = pack(hunt.before, 0).reshape(len(STAGES), -1)
            cost += (_LAST_WINTER if hunt is hunts[-1] else _EARLIER_WINTER) * self.miss(hunt)
            cost += _UNEVENNESS * _squares(quota - last)
            cost += _UNUSUAL_MIX * _squares(quota - self.usual_mix(herd) * quota.sum(axis=0))
            cost += _OVERSHOOTING * _squares(np.maximum(quota - self.highest_rate * herd, 0))
            last = quota
        # The solver's first step assumes a curvature near one.
        return cost / float(_LAST_WINTER * max(self.scale, self.goal.winter_herd) ** 2)

    def miss(self, hunt: ProjectedHunt) -> Array:
        goal, left = self.goal, hunt.after.herd
        miss: Array = (np.sum(left, axis=0) - goal.winter_herd) ** 2
        if goal.cows_per_bull is not None:
            cows, bulls = cows_and_bulls(*hunt.after)
            miss += (3 * (cows - goal.cows_per_bull * bulls) / (1 + goal.cows_per_bull)) ** 2
        if goal.optimum is not None:
            wanted = goal.optimum.stock.minus(goal.optimum.harvest)
            miss += _squares(pack(left.minus(wanted), 0))
        return miss

    def usual_mix(self, herd: Array) -> Array:
        """Each stage's share of the quota, where the goal leaves a choice."""
        if self.goal.optimum is not None and sum(self.goal.optimum.harvest) > 0:
            mix = np.array(self.goal.optimum.harvest)[:, None]
        elif sum(self.starting.usual_harvest) > 0:
            mix = np.array(self.starting.usual_harvest, float)[:, None]
        else:
            mix = np.array(norway.HARVEST_RATES)[:, None] * herd
        return np.asarray(mix / mix.sum(axis=0))

    def in_whole_animals(self, wanted: Array, earlier: Sequence[Stages]) -> Stages:
        *_, hunt = project(self.starting, [*earlier, Stages(*wanted)])
        most = np.floor(self.highest_rate * np.array(hunt.before))
        quota = np.minimum(np.round(wanted), most)
        if self.plan.calf_rule:
            quota[COW] = min(quota[COW], quota[CALF])
        low, high = allowed_totals(sum(self.harvest_after(earlier)), self.plan.max_change)
        total = min(max(quota.sum(), low), high)
        if total != quota.sum():
            quota = _apportioned(quota if quota.any() else np.array(hunt.before), total)
        if self.plan.calf_rule and (excess := math.ceil((quota[COW] - quota[CALF]) / 2)) > 0:
            quota[COW] -= excess
            quota[CALF] += excess
        return Stages(*map(int, quota))


def _apportioned(weights: Array, total: float) -> Array:
    """Whole numbers that add up to `total`, by the largest remainders."""
    exact = weights * total / weights.sum()
    whole = np.floor(exact)
    whole[np.argsort(whole - exact, kind="stable")[: round(total - whole.sum())]] += 1
    return np.asarray(whole)


def _squares(by_stage: Array) -> Array:
    return np.asarray((by_stage**2).sum(axis=0))
