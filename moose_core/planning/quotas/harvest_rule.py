"""The harvest control rule: after each hunt, estimate the herd anew and plan the years left.

So the rule is the `Planner`'s own problem, solved again for each new estimate x of the herd:

    minimise |r(x, q)|²   over the quotas q of the years left, within the limits

and the first of those quotas is issued. The follow-up solves this once a year. The futures need it
for 2,001 estimates at once, and so take one Gauss-Newton step from the likely quotas q̄, with
r(x, q̄) exact and its slopes J from the central path:

    minimise |r(x, q̄) + J·(q − q̄)|²   subject to   A·q ≥ b, the limit on the total's change

Hildreth's method solves that for all futures together. Where the herd would still end under the
planner's trigger, it is solved again with the brake, which allows a deeper cut. The limit on the
mix and the cow-calf rule are applied to the answer.

Reference: Hildreth (1957), "A quadratic programming procedure", Naval Research Logistics
Quarterly 4(1), 79–85.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.dynamics import pack
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import Autumn
from moose_core.planning.quotas.limits import beyond_mix, mix_shifts
from moose_core.planning.quotas.objective import YearTargets, last_herd_row, misses_and_room
from moose_core.planning.quotas.optimise import CALF, COW, Planner
from moose_core.planning.quotas.whole_animals import Quotas

_SWEEPS = 12


@dataclass(frozen=True)
class HarvestRule:
    """A planner, and the likely quotas that it chose."""

    planner: Planner
    quotas: Quotas

    def quota(self, year: int, estimate: Autumn, last: Array, goal_scale: Array) -> Array:
        """Animals by stage and future, for a year after the first that the planner chose.

        `last` is the year before's quota, and `goal_scale` each future's goal over the most likely
        one. The first future must be the central path.
        """
        planner, likely = self.planner, np.array(self.quotas[year:], float)
        if year == len(planner.given):
            last = np.minimum(last, np.array(planner.outset.last_quota)[:, None])
        outset = planner.outset._replace(autumn=estimate, last_quota=Stages(*last))
        years = range(year, len(self.quotas))
        wishes = [self._wishes(each, estimate, goal_scale) for each in years]
        misses, _ = misses_and_room(
            planner.starting.dynamics,
            planner.starting.yearling_male_share,
            outset,
            wishes,
            self.quotas[year:],
        )
        slopes = self._slopes[-len(misses) :, -likely.size :]
        # A stage that the plan spares stays spared.
        is_shot = likely.ravel() > 0
        both_shot = np.outer(is_shot, is_shot)
        inverse: Array = (
            np.linalg.inv(slopes.T @ slopes * both_shot + np.diag(~is_shot)) * both_shot
        )
        free = likely.reshape(-1, 1) - inverse @ slopes.T @ pack(misses, 0)
        last_total = last.sum(axis=0)
        best = self._within_change(free, inverse, last_total, may_cut_freely=False)
        row = last_herd_row(len(misses), len(wishes))
        miss = misses[row] + slopes[row] @ (best - likely.reshape(-1, 1))
        brakes = wishes[-1].herd + miss / wishes[-1].weight ** 0.5 < planner.trigger * goal_scale
        best[:, brakes] = self._within_change(
            free[:, brakes], inverse, last_total[brakes], may_cut_freely=True
        )
        # What the other limits and rounding do on the central path, they do in every future.
        quota = best[: len(STAGES)] - best[: len(STAGES), :1] + likely[0, :, None]
        brakes[0] |= planner.may_cut_freely
        return self._within_limits(quota, year, last, brakes)

    @cached_property
    def _slopes(self) -> Array:
        chosen = np.array(self.quotas[len(self.planner.given) :], float).ravel()
        misses, _ = self.planner.objective()(chosen)
        return misses[:, 1:]

    def _wishes(self, year: int, estimate: Autumn, goal_scale: Array) -> YearTargets:
        likely, starting = self.planner.wishes(year), self.planner.starting
        balance, most_balance = (
            starting.winter_ratio(starting.plan_ratio(ratio), estimate.state) if ratio else 0.0
            for ratio in (likely.balance, likely.most_balance)
        )
        return likely._replace(
            herd=likely.herd * goal_scale,
            last_herd=likely.last_herd * goal_scale,
            balance=balance,
            most_balance=most_balance,
        )

    def _within_change(
        self, quotas: Array, inverse: Array, last_total: Array, *, may_cut_freely: bool
    ) -> Array:
        """The nearest to these quotas that keep the limit. `inverse` is that of the curvature."""
        if (change := self.planner.plan.max_change) is None:
            return quotas
        totals = np.eye(len(quotas) // len(STAGES)).repeat(len(STAGES), axis=1)
        before = np.vstack([0 * totals[0], totals[:-1]])
        least = 1 - self.planner.largest_cut(may_cut_freely)
        rules = np.vstack([totals - least * before, (1 + change) * before - totals])
        room = rules @ quotas
        room[0] -= least * last_total
        room[len(totals)] += np.where(last_total > 0, (1 + change) * last_total, totals[0] @ quotas)
        coupling, prices = rules @ inverse @ rules.T, np.zeros_like(room)
        rows = np.flatnonzero(coupling.diagonal() > 1e-12)
        for row in np.tile(rows, _SWEEPS):
            lacking = -room[row] - coupling[row] @ prices
            prices[row] = np.maximum(prices[row] + lacking / coupling[row, row], 0.0)
        return np.asarray(quotas + inverse @ rules.T @ prices)

    def _within_limits(self, quota: Array, year: int, last: Array, brakes: Array) -> Array:
        """Each limit holds, unless it gives way on the central path."""
        plan, quota = self.planner.plan, np.maximum(quota, 0.0)
        total, last_total = quota.sum(axis=0), last.sum(axis=0)
        likely_last, likely = np.array(self.quotas[year - 1 : year + 1], float)
        most = plan.max_mix_change
        if most is not None and not beyond_mix(likely_last, likely, most).any():
            same_mix, shift = mix_shifts(last, quota)
            quota = quota - shift + np.clip(shift, -most * same_mix - 1, most * same_mix + 1)
        if plan.calf_rule:
            excess = np.maximum(quota[COW] - quota[CALF], 0.0) / 2
            quota[[CALF, COW]] += [excess, -excess]
        if plan.max_change is not None:
            low = (
                1 - np.where(brakes, self.planner.largest_cut(True), plan.max_change)
            ) * last_total
            high = np.where(last_total > 0, (1 + plan.max_change) * last_total, np.inf)
            total = np.clip(total, low, high)
        is_any = quota.sum(axis=0) > 0
        mix = np.where(is_any, quota, last)
        return np.asarray(mix * total / np.maximum(mix.sum(axis=0), 1e-9))
