"""Quotas in fractions of animals that steer the most likely herd to a target."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy.optimize import LinearConstraint, minimize

from moose_core.herd import norway
from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.dynamics import cows_and_bulls, pack
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.futures import ProjectedHunt, project
from moose_core.planning.quotas.goal import Aim
from moose_core.planning.quotas.limits import allowed_totals, mix_shifts
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd

CALF, COW = STAGES.index("calf"), STAGES.index("female")
# Weights of squared misses, in herds. The last winter's miss weighs most.
_LAST_WINTER, _EARLIER_WINTER = 100.0, 0.5
_UNEVENNESS, _UNUSUAL_MIX, _OVERSHOOTING = 10.0, 20.0, 3000.0
# For a goal that names no balance: an even approach, a herd that stays put afterwards, and today's
# cows per bull.
_ON_THE_WAY, _AFTERWARDS, _BALANCE = 5.0, 10.0, 1.0
# Where the risk holds the quotas back: a deep cut that is soon taken back.
_REBOUND = 100.0
# Quotas that aimed right at a ceiling would leave half of the futures above it.
_UNDER_CEILING = 0.9
# What it costs to pass a limit. Either outweighs the goal, and the dearer limit is the one kept.
_DEAR, _DEARER = 4.0, 100.0
_NUDGE = 1e-6


@dataclass(frozen=True, eq=False)
class Planner:
    """Plans the years after the `given` ones, for a last winter herd of `target` animals."""

    plan: Plan
    starting: StartingHerd
    aim: Aim
    given: tuple[Stages, ...]
    target: float
    mix_gives_way: bool = False
    may_cut_freely: bool = False
    # The target is then only a means of lowering the risk, and no herd to stay at.
    is_held_back: bool = False

    @property
    def highest_rate(self) -> float:
        """The largest share of a stage that a quota may take."""
        allowed: float = self.plan.scenario.values["max_harvest_rate"]
        return min(allowed, self.starting.dynamics.easy_share)

    def harvest_after(self, quotas: Sequence[Stages]) -> Stages:
        """The last of these quotas, or else the harvest before the plan."""
        return quotas[-1] if quotas else self.starting.last_harvest

    def totals_after(self, quotas: Sequence[Stages]) -> tuple[int, float]:
        """The least and the most that may be shot in all in the next year."""
        low, high = allowed_totals(sum(self.harvest_after(quotas)), self.plan.max_change)
        return 0 if self.may_cut_freely else low, high

    @cached_property
    def ceilings(self) -> Array | None:
        """The most cows per bull in each winter. A safeguard waits until it is in reach."""
        aim, years = self.aim, self.plan.years
        ceilings = np.full(years, aim.drift_ceiling or np.inf)
        if aim.safeguard_ceiling:
            spared = self.starting.usual_harvest._replace(yearling=0, male=0)
            soonest = [hunt.after.cows_per_bull for hunt in self._always(spared)]
            ceilings = np.minimum(ceilings, np.maximum(aim.safeguard_ceiling, soonest))
        return ceilings if np.isfinite(ceilings).all() else None

    @cached_property
    def floors(self) -> Array | None:
        """The fewest animals in each winter. A safeguard waits until it is in reach."""
        if not self.aim.safeguard_floor:
            return None
        soonest = [sum(hunt.after.herd) for hunt in self._always(Stages(0, 0, 0, 0))]
        return np.minimum(self.aim.safeguard_floor, soonest)

    def best_fractional(self) -> Array:
        """Animals by year and stage, for the years that the user left open.

        The unknowns are the quotas in herds, and then how far each limit is passed in each year.
        """
        years, prices = self._open_years, self._prices_of_passing()
        count = years * len(STAGES)

        @lru_cache(maxsize=1)
        def with_slopes(shares: tuple[float, ...]) -> tuple[Array, Array]:
            nudges = _NUDGE * np.eye(count)
            tried = np.array(shares)[:, None] + np.hstack([0 * nudges[:, :1], nudges, -nudges])
            values = self._cost_and_room(self._scale * tried.reshape(years, len(STAGES), -1))
            up, down = np.split(values[:, 1:], 2, axis=1)
            return values[:, 0], (up - down) / (2 * _NUDGE)

        def cost_and_slope(unknowns: Array) -> tuple[float, Array]:
            values, slopes = with_slopes(tuple(unknowns[:count]))
            return float(values[0] + prices @ unknowns[count:]), np.append(slopes[0], prices)

        passing = self._rows_of_passing()
        rules: list[Any] = self._rules(len(prices))
        if len(prices):
            rules.append(
                {
                    "type": "ineq",
                    "fun": lambda x: with_slopes(tuple(x[:count]))[0][1:] + passing @ x[count:],
                    "jac": lambda x: np.hstack([with_slopes(tuple(x[:count]))[1][1:], passing]),
                }
            )
        usual = norway.HARVEST_RATES.times(self.starting.herd)
        first = np.array(self.harvest_after(self.given)) if len(prices) else np.divide(usual, 2)
        start = np.append(np.tile(first, years) / self._scale, 0 * prices)
        # Whatever the solver ends on is made to obey the rules when it is rounded.
        best = minimize(
            cost_and_slope,
            start,
            jac=True,
            method="SLSQP",
            bounds=[(0, None)] * len(start),
            constraints=rules,
            options={"maxiter": 80, "ftol": 1e-7},
        )
        return np.maximum(self._scale * best.x[:count].reshape(years, len(STAGES)), 0.0)

    @property
    def _scale(self) -> float:
        return max(float(sum(self.starting.herd)), 1.0)

    @property
    def _open_years(self) -> int:
        return self.plan.years - len(self.given)

    def _always(self, quota: Stages) -> list[ProjectedHunt]:
        return list(project(self.starting, [*self.given, *[quota] * self._open_years]))

    def _soft_limits(self) -> list[tuple[float, int]]:
        """The price of passing each limit in use, and its rows in a year, in `_room`'s order."""
        mix, herd = (_DEAR, _DEARER) if self.mix_gives_way else (_DEARER, _DEAR)
        in_use = (self.plan.max_mix_change, self.ceilings, self.floors)
        limits = ((mix, 2 * len(STAGES)), (herd, 1), (herd, 1))
        return [limit for limit, setting in zip(limits, in_use, strict=True) if setting is not None]

    def _prices_of_passing(self) -> Array:
        return np.tile([price for price, _ in self._soft_limits()], self._open_years)

    def _rows_of_passing(self) -> Array:
        rows = [rows for _, rows in self._soft_limits()] * self._open_years
        return np.repeat(np.eye(len(rows)), np.array(rows, int), axis=0)

    def _rules(self, other_unknowns: int) -> list[LinearConstraint]:
        years, stage, change = self._open_years, np.eye(len(STAGES)), self.plan.max_change

        def yearly(row: Array) -> Array:
            return np.pad(np.kron(np.eye(years), row), ((0, 0), (0, other_unknowns)))

        rules = []
        if self.plan.calf_rule:
            rules.append(LinearConstraint(yearly(stage[CALF] - stage[COW]), lb=0))
        if change is not None:
            totals = yearly(np.ones(len(STAGES)))
            low, high = self.totals_after(self.given)
            # The sliver keeps both bounds inequalities when no change is allowed.
            rules.append(
                LinearConstraint(totals[0], low / self._scale, (high + 0.01) / self._scale)
            )
            if years > 1 and not self.may_cut_freely:
                rules.append(LinearConstraint(totals[1:] - (1 - change) * totals[:-1], lb=0))
            if years > 1:
                rules.append(LinearConstraint(totals[1:] - (1 + change) * totals[:-1], ub=1e-6))
        return rules

    def _cost_and_room(self, quotas: Array) -> Array:
        """For quotas by year, stage and candidate: a row of costs, then each year's `_room`."""
        rows = [Stages(*row) for row in quotas]
        *hunts, afterwards = project(self.starting, [*self.given, *rows, rows[-1]])
        last = np.array(self.harvest_after(self.given), float)[:, None]
        cost: Array = np.zeros(quotas.shape[-1])
        room: list[Array] = []
        for year, quota in enumerate(quotas, len(self.given)):
            herd = pack(hunts[year].before, 0).reshape(len(STAGES), -1)
            cost += self._miss(year, hunts[year])
            cost += _UNEVENNESS * _squares(quota - last)
            if self.is_held_back and year > len(self.given):
                cost += _REBOUND * np.maximum((quota - last).sum(axis=0), 0) ** 2
            cost += _UNUSUAL_MIX * _squares(quota - self._usual_mix(herd) * quota.sum(axis=0))
            cost += _OVERSHOOTING * _squares(np.maximum(quota - self.highest_rate * herd, 0))
            room += self._room(year, hunts[year], last, quota)
            last = quota
        if self.aim.names_no_balance and not self.is_held_back:
            cost += _AFTERWARDS * (sum(afterwards.after.herd) - self.target) ** 2
        # The solver's first step assumes a curvature near one.
        cost /= float(_LAST_WINTER * max(self._scale, self.target) ** 2)
        return np.array([cost, *(row / self._scale for row in room)])

    def _room(self, year: int, hunt: ProjectedHunt, last: Array, quota: Array) -> list[Array]:
        """The animals by which a year stays within each limit."""
        room: list[Array] = []
        if (mix := self.plan.max_mix_change) is not None:
            is_first = year == len(self.given)
            same_mix, shift = mix_shifts(self._mix_before(mix) if is_first else last, quota)
            # Half of the one animal that is always allowed is left for rounding.
            room += [*(mix * same_mix + 0.5 - shift), *(mix * same_mix + 0.5 + shift)]
        if self.ceilings is not None:
            room.append(-_spare_cows(hunt, self.ceilings[year]))
        if self.floors is not None:
            room.append(sum(hunt.after.herd) - self.floors[year])
        return room

    def _mix_before(self, most_change: float) -> Array:
        """The harvest that the first mix is held near: today's, unless the cow-calf rule bars that.

        A breach that cannot be avoided would be made smaller by shooting fewer of all stages.
        """
        last = np.array(self.harvest_after(self.given), float)
        if (
            self.plan.calf_rule
            and (1 - most_change) * last[COW] > (1 + most_change) * last[CALF] + 1
        ):
            last[[CALF, COW]] = last[[CALF, COW]].mean()
        return last[:, None]

    def _miss(self, year: int, hunt: ProjectedHunt) -> Array:
        goal, left, is_last = self.aim.goal, hunt.after.herd, year == self.plan.years - 1
        if self.aim.names_no_balance:
            return self._miss_on_the_way((year + 1) / self.plan.years, hunt)
        miss: Array = (np.sum(left, axis=0) - self.target) ** 2
        if goal.cows_per_bull is not None:
            miss += (3 * _spare_cows(hunt, goal.cows_per_bull)) ** 2
        if goal.optimum is not None:
            wanted = np.subtract(goal.optimum.stock, goal.optimum.harvest)
            wanted *= self.target / goal.winter_herd if goal.winter_herd else 1.0
            miss += _squares(pack(left.minus(Stages(*wanted)), 0))
        return (_LAST_WINTER if is_last else _EARLIER_WINTER) * miss

    def _miss_on_the_way(self, progress: float, hunt: ProjectedHunt) -> Array:
        """From a line between today's herd and the target, and from the balance wanted there."""
        today, ratio = self.starting.winter_herd, max(self.starting.cows_per_bull, 0.5)
        ceiling = self.aim.ceiling or np.inf
        herd = today + progress * (self.target - today)
        balance = ratio + progress * min(_UNDER_CEILING * ceiling - ratio, 0)
        miss: Array = (np.sum(hunt.after.herd, axis=0) - herd) ** 2
        miss += _BALANCE * _spare_cows(hunt, balance) ** 2
        if progress < 1:
            return np.asarray(_ON_THE_WAY * miss)
        if self.aim.ceiling is not None:
            miss += (3 * np.maximum(_spare_cows(hunt, ceiling), 0)) ** 2
        return np.asarray(_LAST_WINTER * miss)

    def _usual_mix(self, herd: Array) -> Array:
        """Each stage's share of the quota, where the goal leaves a choice."""
        optimum = self.aim.goal.optimum
        if optimum is not None and sum(optimum.harvest) > 0:
            mix = np.array(optimum.harvest)[:, None]
        elif sum(self.starting.usual_harvest) > 0:
            mix = np.array(self.starting.usual_harvest, float)[:, None]
        else:
            mix = np.array(norway.HARVEST_RATES)[:, None] * herd
        return np.asarray(mix / mix.sum(axis=0))


def _spare_cows(hunt: ProjectedHunt, cows_per_bull: float) -> Array:
    """How many cows would have to be bulls for the winter herd to have this balance."""
    cows, bulls = cows_and_bulls(*hunt.after)
    return np.asarray((cows - cows_per_bull * bulls) / (1 + cows_per_bull))


def _squares(by_stage: Array) -> Array:
    return np.asarray((by_stage**2).sum(axis=0))
