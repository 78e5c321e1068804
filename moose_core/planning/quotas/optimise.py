"""Quotas in fractions of animals that steer the most likely herd to a target."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any

import numpy as np
from scipy.optimize import LinearConstraint, minimize

from moose_core.herd import norway
from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.dynamics import HerdLeft, cows_and_bulls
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


@dataclass(frozen=True)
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
        nudges = _NUDGE * np.hstack([np.zeros((count, 1)), np.eye(count), -np.eye(count)])

        @lru_cache(maxsize=1)
        def with_slopes(shares: bytes) -> tuple[Array, Array]:
            tried = np.frombuffer(shares)[:, None] + nudges
            values = self._cost_and_room(self._scale * tried.reshape(years, len(STAGES), -1))
            up, down = values[:, 1 : count + 1], values[:, count + 1 :]
            return values[:, 0], (up - down) / (2 * _NUDGE)

        def cost_and_slope(unknowns: Array) -> tuple[float, Array]:
            values, slopes = with_slopes(unknowns[:count].tobytes())
            return float(values[0] + prices @ unknowns[count:]), np.append(slopes[0], prices)

        passing = self._rows_of_passing()
        rules: list[Any] = self._rules(len(prices))
        if len(prices):
            rules.append(
                {
                    "type": "ineq",
                    "fun": lambda x: with_slopes(x[:count].tobytes())[0][1:] + passing @ x[count:],
                    "jac": lambda x: np.hstack([with_slopes(x[:count].tobytes())[1][1:], passing]),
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
        """For quotas by year, stage and candidate: a row of costs, then each year's `_room`.

        All years are weighed at once, so the arrays below are by stage, year and candidate.
        """
        rows = [Stages(*row) for row in quotas]
        ahead = project(self.starting, [*self.given, *rows, rows[-1]])
        hunts = list(islice(ahead, len(self.given), self.plan.years))
        quota, herd = quotas.swapaxes(0, 1), np.empty_like(quotas).swapaxes(0, 1)
        for year, hunt in enumerate(hunts):
            herd[:, year] = np.reshape(hunt.before, (len(STAGES), -1))
        left = HerdLeft(
            Stages(*np.array([hunt.after.herd for hunt in hunts]).swapaxes(0, 1)),
            np.array([hunt.after.surplus_young_cows for hunt in hunts]),
        )
        change = quota - _year_before(quota, np.array(self.harvest_after(self.given))[:, None])
        rebound = np.maximum(change.sum(axis=0), 0) * self.is_held_back
        rebound[0] = 0
        terms = [
            self._miss(left),
            _UNEVENNESS * _squares(change),
            _REBOUND * rebound**2,
            _UNUSUAL_MIX * _squares(quota - self._usual_mix(herd) * quota.sum(axis=0)),
            _OVERSHOOTING * _squares(np.maximum(quota - self.highest_rate * herd, 0)),
        ]
        cost = _year_by_year(terms).sum(axis=0)
        if self.aim.names_no_balance and not self.is_held_back:
            cost += _AFTERWARDS * (sum(next(ahead).after.herd) - self.target) ** 2
        # The solver's first step assumes a curvature near one.
        cost /= float(_LAST_WINTER * max(self._scale, self.target) ** 2)
        if not (room := self._room(left, quota)):
            return np.array([cost])
        return np.vstack([cost, _year_by_year(room) / self._scale])

    def _room(self, left: HerdLeft, quota: Array) -> list[Array]:
        """The animals by which each year stays within each limit."""
        room: list[Array] = []
        if (mix := self.plan.max_mix_change) is not None:
            same_mix, shift = mix_shifts(_year_before(quota, self._mix_before(mix)), quota)
            # Half of the one animal that is always allowed is left for rounding.
            allowed = mix * same_mix + 0.5
            room += [*(allowed - shift), *(allowed + shift)]
        if self.ceilings is not None:
            room.append(-_spare_cows(left, self.ceilings[len(self.given) :, None]))
        if self.floors is not None:
            room.append(left.herd.total - self.floors[len(self.given) :, None])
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

    def _miss(self, left: HerdLeft) -> Array:
        if self.aim.names_no_balance:
            return self._miss_on_the_way(left)
        goal = self.aim.goal
        miss: Array = (left.herd.total - self.target) ** 2
        if goal.cows_per_bull is not None:
            miss += (3 * _spare_cows(left, goal.cows_per_bull)) ** 2
        if goal.optimum is not None:
            wanted = np.subtract(goal.optimum.stock, goal.optimum.harvest)
            wanted *= self.target / goal.winter_herd if goal.winter_herd else 1.0
            miss += _squares(np.array(left.herd.minus(Stages(*wanted))))
        miss[:-1] *= _EARLIER_WINTER
        miss[-1] *= _LAST_WINTER
        return miss

    def _miss_on_the_way(self, left: HerdLeft) -> Array:
        """From a line between today's herd and the target, and from the balance wanted there."""
        today, ratio = self.starting.winter_herd, max(self.starting.cows_per_bull, 0.5)
        ceiling = self.aim.ceiling or np.inf
        progress = (np.arange(len(self.given), self.plan.years)[:, None] + 1) / self.plan.years
        herd = today + progress * (self.target - today)
        balance = ratio + progress * min(_UNDER_CEILING * ceiling - ratio, 0)
        miss: Array = (left.herd.total - herd) ** 2
        miss += _BALANCE * _spare_cows(left, balance) ** 2
        if self.aim.ceiling is not None:
            miss[-1] += (3 * np.maximum(_spare_cows(left, ceiling)[-1], 0)) ** 2
        miss[:-1] *= _ON_THE_WAY
        miss[-1] *= _LAST_WINTER
        return miss

    def _usual_mix(self, herd: Array) -> Array:
        """Each stage's share of the quota, where the goal leaves a choice."""
        optimum = self.aim.goal.optimum
        if optimum is not None and sum(optimum.harvest) > 0:
            mix = np.array(optimum.harvest)[:, None, None]
        elif sum(self.starting.usual_harvest) > 0:
            mix = np.array(self.starting.usual_harvest, float)[:, None, None]
        else:
            mix = np.array(norway.HARVEST_RATES)[:, None, None] * herd
        return np.asarray(mix / mix.sum(axis=0))


def _year_before(quota: Array, first: Array) -> Array:
    """Each year's previous quota, by stage, year and candidate. `first` precedes them all."""
    before = np.empty_like(quota)
    before[:, 0], before[:, 1:] = first, quota[:, :-1]
    return before


def _year_by_year(by_year_and_candidate: list[Array]) -> Array:
    """Rows of candidates: all of the first year's, then the second's, and so on."""
    stacked = np.array(by_year_and_candidate)
    return stacked.swapaxes(0, 1).reshape(-1, stacked.shape[-1])


def _spare_cows(left: HerdLeft, cows_per_bull: float | Array) -> Array:
    """How many cows would have to be bulls for the winter herd to have this balance."""
    cows, bulls = cows_and_bulls(*left)
    return np.asarray((cows - cows_per_bull * bulls) / (1 + cows_per_bull))


def _squares(by_stage: Array) -> Array:
    return np.asarray((by_stage**2).sum(axis=0))
