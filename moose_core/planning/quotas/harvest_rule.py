"""The harvest control rule: after each hunt, estimate the herd anew and plan the years left.

So the rule is the `Planner`'s own problem, solved again for each new estimate x of the herd:

    minimise |r(x, q)|²   over the quotas q of the years left, within the limits

and the first of those quotas is issued. The follow-up solves this once a year. The futures need it
for 2,001 estimates at once, and so take one Gauss-Newton step from the likely quotas q̄, with
r(x, q̄) exact and its Jacobian J from the central path:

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
from moose_core.planning.quotas.objective import YearTargets, last_herd_row, residuals_and_slack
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
        planner, starting = self.planner, self.planner.starting
        likely = np.array(self.quotas[year:], float)
        if year == len(planner.given):
            last = np.minimum(last, np.array(planner.initial_conditions.last_quota)[:, None])
        initial = planner.initial_conditions._replace(autumn=estimate, last_quota=Stages(*last))
        years = range(year, len(self.quotas))
        targets = [self._year_targets(each, estimate, goal_scale) for each in years]
        residuals, _ = residuals_and_slack(
            starting.dynamics, starting.yearling_male_share, initial, targets, self.quotas[year:]
        )
        jacobian = self._jacobian[-len(residuals) :, -likely.size :]
        # A stage that the plan spares stays spared.
        is_shot = likely.ravel() > 0
        both_shot = np.outer(is_shot, is_shot)
        hessian = jacobian.T @ jacobian * both_shot + np.diag(~is_shot)
        inverse: Array = np.linalg.inv(hessian) * both_shot
        unconstrained = likely.reshape(-1, 1) - inverse @ jacobian.T @ pack(residuals, 0)
        last_total = last.sum(axis=0)
        best = self._within_change(unconstrained, inverse, last_total, may_cut_freely=False)
        row = last_herd_row(len(residuals), len(targets))
        residual = residuals[row] + jacobian[row] @ (best - likely.reshape(-1, 1))
        end_herd = targets[-1].herd + residual / targets[-1].weight ** 0.5
        brakes = end_herd < planner.trigger * goal_scale
        best[:, brakes] = self._within_change(
            unconstrained[:, brakes], inverse, last_total[brakes], may_cut_freely=True
        )
        # What the other limits and rounding do on the central path, they do in every future.
        quota = best[: len(STAGES)] - best[: len(STAGES), :1] + likely[0, :, None]
        brakes[0] |= planner.may_cut_freely
        return self._within_limits(quota, year, last, brakes)

    @cached_property
    def _jacobian(self) -> Array:
        chosen = np.array(self.quotas[len(self.planner.given) :], float).ravel()
        residuals, _ = self.planner.objective()(chosen)
        return residuals[:, 1:]

    def _year_targets(self, year: int, estimate: Autumn, goal_scale: Array) -> YearTargets:
        likely, starting = self.planner.year_targets(year), self.planner.starting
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
        """The nearest to these quotas that keep the limit. `inverse` is that of JᵀJ."""
        if (change := self.planner.plan.max_change) is None:
            return quotas
        totals = np.eye(len(quotas) // len(STAGES)).repeat(len(STAGES), axis=1)
        before = np.vstack([0 * totals[0], totals[:-1]])
        least = 1 - self.planner.largest_cut(may_cut_freely)
        constraints = np.vstack([totals - least * before, (1 + change) * before - totals])
        slack = constraints @ quotas
        slack[0] -= least * last_total
        most = np.where(last_total > 0, (1 + change) * last_total, totals[0] @ quotas)
        slack[len(totals)] += most
        coupling, multipliers = constraints @ inverse @ constraints.T, np.zeros_like(slack)
        rows = np.flatnonzero(coupling.diagonal() > 1e-12)
        for row in np.tile(rows, _SWEEPS):
            violation = -slack[row] - coupling[row] @ multipliers
            multipliers[row] = np.maximum(multipliers[row] + violation / coupling[row, row], 0.0)
        return np.asarray(quotas + inverse @ constraints.T @ multipliers)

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
            cut = np.where(brakes, self.planner.largest_cut(True), plan.max_change)
            high = np.where(last_total > 0, (1 + plan.max_change) * last_total, np.inf)
            total = np.clip(total, (1 - cut) * last_total, high)
        is_any = quota.sum(axis=0) > 0
        mix = np.where(is_any, quota, last)
        return np.asarray(mix * total / np.maximum(mix.sum(axis=0), 1e-9))
