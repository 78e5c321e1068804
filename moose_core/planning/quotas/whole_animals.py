"""A planner's quotas, rounded to whole animals: a greedy search, one year at a time.

Each year's fractional quota is rounded, and mended to keep the hard constraints. With soft ones,
every quota within two animals of that in each stage, and within the hard ones, is then ranked by:
a breach of the highest harvest rate, the dearer soft constraint, the other, and last the squared
distance from the fractional quota in the stages and the total.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.dynamics import HerdLeft
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import Autumn
from moose_core.planning.quotas.futures import central_hunts
from moose_core.planning.quotas.limits import beyond_mix
from moose_core.planning.quotas.optimise import CALF, COW, Planner

Quotas = tuple[Stages[int], ...]
# Each stage in a row of its own, since sums over the stages are then several times as quick.
_NEARBY = np.array(list(product(range(-2, 3), repeat=len(STAGES))), float).T.copy()


@lru_cache(maxsize=96)
def whole_quotas(planner: Planner) -> Quotas:
    """The user's own quotas, and then the planner's."""
    starting, quotas = planner.starting, list(planner.given)
    has_limits, best = planner.has_soft_limits, planner.best_fractional()
    # Limits often leave two stages at half an animal each. Rounding noise must not choose for them.
    best = best.round(4) if has_limits else best

    def hunting(year: int, autumn: Autumn) -> HerdLeft:
        if year >= len(planner.given):
            wanted = best[year - len(planner.given)]
            quota = _within_rules(planner, wanted, autumn.herd, quotas)
            if has_limits:
                quota = _within_limits(planner, wanted, quota, autumn.herd, quotas)
            quotas.append(Stages(*map(int, quota)))
        return starting.hunt(autumn.herd, quotas[year], starting.fill)

    central_hunts(starting, hunting, planner.plan.years)
    return tuple(quotas)


def _within_rules(
    planner: Planner, wanted: Array, before: Stages, earlier: Sequence[Stages]
) -> Array:
    """The nearest quota that keeps the cow-calf rule and the limit on the total."""
    most = np.floor(planner.highest_rate * np.array(before))
    quota: Array = np.minimum(np.round(wanted), most)
    if planner.plan.calf_rule:
        quota[COW] = min(quota[COW], quota[CALF])
    low, high = planner.totals_after(earlier)
    total = min(max(quota.sum(), low), high)
    if total != quota.sum():
        quota = _apportioned(quota if quota.any() else np.array(before), total)
    if planner.plan.calf_rule and (excess := math.ceil((quota[COW] - quota[CALF]) / 2)) > 0:
        quota[COW] -= excess
        quota[CALF] += excess
    return quota


def _within_limits(
    planner: Planner, wanted: Array, rounded: Array, before: Stages, earlier: Sequence[Stages]
) -> Array:
    """Of the quotas near a rounded one that keep the same rules, the best for the other limits."""
    nearby = rounded[:, None] + _NEARBY
    low, high = planner.totals_after(earlier)
    totals = nearby.sum(axis=0)
    allowed = (nearby >= 0).all(axis=0) & (low <= totals) & (totals <= high)
    if planner.plan.calf_rule:
        allowed &= nearby[CALF] >= nearby[COW]
    nearby = nearby.compress(allowed, axis=1)
    left = planner.starting.hunt(before, Stages(*nearby), planner.starting.fill)
    most = np.maximum(planner.highest_rate * np.array(before), rounded)
    mix, herd = np.zeros((2, nearby.shape[1]))
    if planner.plan.max_mix_change is not None:
        last = np.array(planner.harvest_after(earlier), float)[:, None]
        mix = beyond_mix(last, nearby, planner.plan.max_mix_change).sum(axis=0)
    if planner.ceilings is not None:
        herd += np.maximum(left.cows_per_bull / planner.ceilings[len(earlier)] - 1.005, 0)
    if planner.floors is not None:
        herd += np.maximum(1 - left.herd.total / max(planner.floors[len(earlier)], 1.0), 0)
    off = nearby - wanted[:, None]
    distance = (off**2).sum(axis=0) + off.sum(axis=0) ** 2
    first, second = (herd, mix) if planner.mix_gives_way else (mix, herd)
    best = np.lexsort((distance, second, first, (nearby > most[:, None]).any(axis=0)))[0]
    return np.asarray(nearby[:, best])


def _apportioned(weights: Array, total: float) -> Array:
    """Whole numbers that add up to `total`, by the largest remainders."""
    exact = weights * total / weights.sum()
    whole = np.floor(exact)
    whole[np.argsort(whole - exact, kind="stable")[: round(total - whole.sum())]] += 1
    return np.asarray(whole)
