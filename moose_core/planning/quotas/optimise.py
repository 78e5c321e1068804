"""The quotas, in fractions of animals, that take the most likely herd to a target.

The unknowns q are the quotas by year and stage, for the years that the user left open:

    minimise    |r(q)|², with the residuals of `objective.py` for the targets set here
    hard        q ≥ 0; calves ≥ cows under the cow-calf rule; the limit on the total's change
    soft        the limit on the mix's change; the ceiling on cows per bull; the scenario's floor

`least_squares.py` solves it, with q in units of today's herd. Nothing here is random:
`risk_search.py` keeps the risk down by moving the target.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from moose_core.herd import norway
from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas import objective
from moose_core.planning.quotas.futures import Hunts, autumn_after, project
from moose_core.planning.quotas.goal import GoalAndLimits
from moose_core.planning.quotas.least_squares import Linearisation, Problem, solved
from moose_core.planning.quotas.limits import allowed_totals
from moose_core.planning.quotas.objective import InitialConditions, YearTargets
from moose_core.planning.quotas.rule_table import DEEPEST_CUT
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd

CALF, COW = STAGES.index("calf"), STAGES.index("female")
# Weights of squared residuals. The last winter's weighs most.
_LAST_WINTER, _EARLIER_WINTER = 100.0, 0.5
_NAMED_BALANCE = 9.0
# For a goal that names no balance: an even approach, a herd that stays put afterwards, and today's
# cows per bull.
_ON_THE_WAY, _AFTERWARDS, _BALANCE = 5.0, 10.0, 1.0
# A rule that held each winter as tightly to its course would chase the noise in the sightings.
_ON_THE_WAY_BY_RULE = 1.0
# Where the risk holds the quotas back: a deep cut that is soon taken back.
_REBOUND = 100.0
# A goal within this share of the herd is to hold it.
HOLDING = 0.02
# A last quota too far from the one that keeps the herd, and the share of the limit to stay within.
_LANDING, _WITHIN_REACH = 3000.0, 0.9
# Under the rule, a herd that would end this share too low calls for a deeper cut than the limit's.
BRAKING_BELOW = 0.03
# Quotas that aimed right at a ceiling would leave half of the futures above it.
_UNDER_CEILING = 0.9
# Under the rule, the middle future has a few more cows per bull than the central path.
_UNDER_DRIFT_LIMIT = 0.97
# The penalties of the soft constraints. Either outweighs the goal, and the dearer is kept.
_DEAR, _DEARER = 4.0, 100.0
# Under the rule, cows per bull must not be kept down by shooting the cows that the goal needs.
_CHEAP = 0.1


@dataclass(frozen=True)
class Planner:
    """Plans the years after the `given` ones, for a last winter herd of `target` animals."""

    plan: Plan
    starting: StartingHerd
    criteria: GoalAndLimits
    given: tuple[Stages, ...]
    target: float
    mix_gives_way: bool = False
    may_cut_freely: bool = False
    # The target is then only a means of lowering the risk, and no herd to stay at.
    is_held_back: bool = False

    @property
    def trigger(self) -> float:
        """Under the rule, the brake is applied if the herd would otherwise end below this."""
        return (1 - BRAKING_BELOW) * min(self.target, self.starting.first_winter)

    @property
    def highest_rate(self) -> float:
        """The largest share of a stage that a quota may take."""
        allowed: float = self.plan.scenario.values["max_harvest_rate"]
        return min(allowed, self.starting.dynamics.easy_share)

    def harvest_after(self, quotas: Sequence[Stages]) -> Stages:
        """The last of these quotas, or else the harvest before the plan."""
        if not quotas:
            return self.starting.last_harvest
        return self._last_given if len(quotas) == len(self.given) else quotas[-1]

    @cached_property
    def _last_given(self) -> Stages:
        """No later quota is held near a number of animals that the herd does not have."""
        present = project(self.starting, self.given, self.starting.fill)[-1].before
        return Stages._make(map(min, self.given[-1], map(math.ceil, present)))

    def totals_after(self, quotas: Sequence[Stages]) -> tuple[int, float]:
        """The least and the most that may be shot in all in the next year."""
        last = sum(self.harvest_after(quotas))
        low, _ = allowed_totals(last, self.largest_cut(self.may_cut_freely))
        return low, allowed_totals(last, self.plan.max_change)[1]

    def largest_cut(self, may_cut_freely: bool) -> float:
        """The share by which the total may fall in a year."""
        change = 1.0 if self.plan.max_change is None else self.plan.max_change
        deepest = DEEPEST_CUT if self.plan.follows_rule else 1.0
        return max(change, deepest) if may_cut_freely else change

    @cached_property
    def ceilings(self) -> Array | None:
        """The most cows per bull in each winter. A safeguard waits until it is in reach."""
        criteria, years = self.criteria, self.plan.years
        margin = _UNDER_DRIFT_LIMIT if self.plan.follows_rule else 1.0
        ceilings = np.full(years, self._in_winter(margin * (criteria.drift_ceiling or 0)) or np.inf)
        if criteria.safeguard_ceiling:
            spared = self.starting.usual_harvest._replace(yearling=0, male=0)
            soonest = [hunt.after.cows_per_bull for hunt in self._always(spared)]
            ceilings = np.minimum(ceilings, np.maximum(criteria.safeguard_ceiling, soonest))
        return ceilings if np.isfinite(ceilings).all() else None

    @cached_property
    def floors(self) -> Array | None:
        """The fewest animals in each winter. A safeguard waits until it is in reach."""
        if not self.criteria.safeguard_floor:
            return None
        soonest = [sum(hunt.after.herd) for hunt in self._always(Stages(0, 0, 0, 0))]
        return np.minimum(self.criteria.safeguard_floor, soonest)

    @property
    def has_soft_limits(self) -> bool:
        """Whether any limit is in use that may give way: the mix, a ceiling or a floor."""
        return bool(self._soft_limits())

    def best_fractional(self) -> Array:
        """Animals by year and stage, for the years that the user left open."""
        years, limits = self._open_years, self._soft_limits()
        usual = norway.HARVEST_RATES.times(self.starting.herd)
        first = np.array(self.harvest_after(self.given)) if limits else np.divide(usual, 2)
        # The unknowns are the quotas in herds.
        problem = Problem(
            self._linearisation([row for _, rows in limits for row in rows]),
            np.tile(first, years) / self._scale,
            *self._hard_constraints(),
            penalties=np.tile([penalty for penalty, _ in limits], years),
            soft_rows=[len(rows) for _, rows in limits] * years,
        )
        return self._scale * solved(problem).reshape(years, len(STAGES))

    @cached_property
    def initial_conditions(self) -> InitialConditions:
        """For the years that the user left open."""
        starting, change = self.starting, self.plan.max_change
        stays = self.criteria.names_no_balance and not self.is_held_back
        lands = self.plan.follows_rule and change is not None and not self.may_cut_freely
        # The scenario's safeguard outranks the landing.
        lands &= (self.criteria.safeguard_floor or 0) <= starting.winter_herd
        return InitialConditions(
            autumn_after(starting, self.given, starting.fill),
            self.harvest_after(self.given),
            self._mix_before(),
            staying_weight=_AFTERWARDS * stays,
            fill=starting.fill,
            landing_change=_WITHIN_REACH * starting.fill * (change or 0.0),
            landing_weight=_LANDING * lands,
        )

    def objective(self) -> Callable[[Array], tuple[Array, Array]]:
        """The `compiled_objective` for those years."""
        targets = [self.year_targets(year) for year in range(len(self.given), self.plan.years)]
        starting, initial = self.starting, self.initial_conditions
        share = starting.yearling_male_share
        return objective.compiled_objective(starting.dynamics, share, initial, targets)

    def holding_quota(self, quotas: Sequence[Stages]) -> int:
        """The animals that would keep the most likely herd where these quotas leave it."""
        *_, last, following = project(self.starting, [*quotas, quotas[-1]], self.starting.fill)
        surplus = following.before.total - last.after.herd.total
        return max(round(surplus / self.starting.fill), 0)

    @property
    def _scale(self) -> float:
        return max(float(sum(self.starting.herd)), 1.0)

    @property
    def _open_years(self) -> int:
        return self.plan.years - len(self.given)

    def _in_winter(self, cows_per_bull: float | None) -> float | None:
        return cows_per_bull and float(self.starting.winter_ratio(cows_per_bull))

    def _always(self, quota: Stages) -> Hunts:
        quotas = [*self.given, *[quota] * self._open_years]
        return project(self.starting, quotas, self.starting.fill)

    def _soft_limits(self) -> list[tuple[float, Sequence[int]]]:
        """The penalty of each limit in use, and its rows in a year's slack."""
        mix, herd = (_DEAR, _DEARER) if self.mix_gives_way else (_DEARER, _DEAR)
        has_safeguard = self.criteria.safeguard_ceiling or self.criteria.safeguard_floor
        if self.plan.follows_rule and not (self.mix_gives_way or has_safeguard):
            herd = _CHEAP
        in_use = (self.plan.max_mix_change, self.ceilings, self.floors)
        limits = (
            (mix, objective.MIX_ROWS),
            (herd, [objective.CEILING_ROW]),
            (herd, [objective.FLOOR_ROW]),
        )
        return [limit for limit, setting in zip(limits, in_use, strict=True) if setting is not None]

    def _hard_constraints(self) -> tuple[Array, Array]:
        """What never gives way: each row, times the quotas in herds, is at least its number."""
        years, change = self._open_years, self.plan.max_change
        # By year and stage, the row that picks out that quota.
        quota = np.eye(years * len(STAGES)).reshape(years, len(STAGES), -1)
        constraints: list[tuple[Array, float]] = []
        if self.plan.calf_rule:
            constraints += [(row, 0.0) for row in quota[:, CALF] - quota[:, COW]]
        if change is not None:
            totals, (low, high) = quota.sum(axis=1), self.totals_after(self.given)
            constraints.append((totals[0], low / self._scale))
            if high < np.inf:
                # The sliver keeps the two apart when no change is allowed.
                constraints.append((-totals[0], -(high + 0.01) / self._scale))
            if (least := 1 - self.largest_cut(self.may_cut_freely)) or not self.may_cut_freely:
                constraints += [(row, 0.0) for row in totals[1:] - least * totals[:-1]]
            constraints += [(row, -1e-6) for row in (1 + change) * totals[:-1] - totals[1:]]
        rows = np.reshape([row for row, _ in constraints], (len(constraints), years * len(STAGES)))
        return rows, np.array([least for _, least in constraints])

    def _linearisation(self, rows_in_use: list[int]) -> Callable[[Array], Linearisation]:
        """The `objective` with these rows of each year's slack, for quotas in herds."""
        scale, in_animals = self._scale, self.objective()
        rows = [
            year * objective.SLACK_ROWS + row
            for year in range(self._open_years)
            for row in rows_in_use
        ]
        unit = _LAST_WINTER**0.5 * max(scale, self.target)

        def linearise(shares: Array) -> Linearisation:
            residuals, slack = in_animals(scale * shares)
            residuals, slack = residuals / unit, slack[rows]
            return Linearisation(
                residuals[:, 0], scale * residuals[:, 1:], slack[:, 0] / scale, slack[:, 1:]
            )

        return linearise

    def year_targets(self, year: int) -> YearTargets:
        """For a year of the plan, counted from zero."""
        is_last = year == self.plan.years - 1
        winter = self._on_the_way(year) if self.criteria.names_no_balance else self._at_the_goal()
        optimum = self.criteria.goal.optimum
        # The quota's mix, where the goal leaves a choice.
        if optimum is not None and sum(optimum.harvest) > 0:
            winter = winter._replace(mix=optimum.harvest)
        elif sum(self.starting.usual_harvest) > 0:
            winter = winter._replace(mix=self.starting.usual_harvest)
        else:
            winter = winter._replace(mix_rates=norway.HARVEST_RATES)
        return winter._replace(
            weight=_LAST_WINTER if is_last else winter.weight,
            last_herd=self.target,
            direction=self._direction * (not is_last),
            rebound_weight=_REBOUND * (self.is_held_back and year > len(self.given)),
            highest_rate=self.highest_rate,
            most_mix_change=self.plan.max_mix_change or 0.0,
            ceiling=0.0 if self.ceilings is None else self.ceilings[year],
            floor=0.0 if self.floors is None else self.floors[year],
        )

    @property
    def _direction(self) -> int:
        """Which way the herd is to go without passing its target. Zero if that does not matter."""
        herds = self.starting.first_winter, self.starting.winter_herd
        is_up = all(self.target > (1 + HOLDING) * herd for herd in herds)
        is_down = all(self.target < (1 - HOLDING) * herd for herd in herds)
        return (is_up - is_down) * self.plan.follows_rule

    def _at_the_goal(self) -> YearTargets:
        goal, winter = self.criteria.goal, YearTargets(_EARLIER_WINTER, self.target)
        if goal.cows_per_bull is not None:
            balance = self._in_winter(goal.cows_per_bull)
            winter = winter._replace(balance=balance, balance_weight=_NAMED_BALANCE)
        if goal.optimum is not None:
            wanted = np.array(goal.optimum.left)
            wanted *= self.target / goal.winter_herd if goal.winter_herd else 1.0
            winter = winter._replace(stages=Stages(*wanted), stages_weight=1.0)
        return winter

    def _on_the_way(self, year: int) -> YearTargets:
        """On a line between today's herd and the target, with the balance wanted there."""
        starting, ceiling = self.starting, self._in_winter(self.criteria.ceiling)
        ratio, progress = max(starting.cows_per_bull, 0.5), (year + 1) / self.plan.years
        under = ceiling and _UNDER_CEILING * ceiling
        if self.criteria.ceiling and self.criteria.ceiling_is_goal:
            # With the margin in the unit that the chance of the goal is counted in.
            under = self._in_winter(_UNDER_CEILING * self.criteria.ceiling)
        start, way = starting.winter_herd, progress
        if self.plan.follows_rule:
            # The line stays as it was first drawn, so that a new estimate is all that is new.
            start, passed = starting.first_winter, starting.years_passed
            way = (passed + year + 1) / (passed + self.plan.years)
        winter = YearTargets(
            _ON_THE_WAY_BY_RULE if self.plan.follows_rule else _ON_THE_WAY,
            herd=start + way * (self.target - start),
            balance=ratio + progress * min((under or np.inf) - ratio, 0),
            balance_weight=_BALANCE,
        )
        if ceiling is None or progress < 1:
            return winter
        return winter._replace(most_balance=ceiling, most_balance_weight=_NAMED_BALANCE)

    def _mix_before(self) -> Stages:
        """The harvest that the first mix is held near: today's, unless the cow-calf rule bars that.

        A breach that cannot be avoided would be made smaller by shooting fewer of all stages.
        """
        last = np.array(self.harvest_after(self.given), float)
        most = self.plan.max_mix_change or 0.0
        if self.plan.calf_rule and (1 - most) * last[COW] > (1 + most) * last[CALF] + 1:
            last[[CALF, COW]] = last[[CALF, COW]].mean()
        return Stages(*last)
