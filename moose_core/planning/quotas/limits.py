"""The limits that a plan may set on its quotas, and whether a run of quotas keeps them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.herd.symbolic_math import maximum, where
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.goal_checks import Performance
from moose_core.planning.quotas.settings import Plan
from moose_core.quantity import Quantity

LimitName = Literal["max_change", "max_mix_change", "drift_limit", "max_risk"]
# Cows per bull are shown to one decimal, and less than half of that is no breach.
RATIO_ROUNDING = 0.05


@dataclass(frozen=True)
class LimitCheck:
    """How a plan's quotas stand to one of its limits.

    Attributes:
        name: The field of `Plan` that sets the limit.
        limit: The most that is allowed: a share, or cows per bull.
        reached: The most that the plan comes to in any year, in the same unit.
        kept: Whether the limit holds in every year. One animal, or rounding, may pass `limit`.
    """

    name: LimitName
    limit: float
    reached: float
    kept: bool


def allowed_totals(last_total: int, max_change: float | None) -> tuple[int, float]:
    """A share of nothing is nothing, so a year without hunting sets no limit on the next."""
    if max_change is None or last_total == 0:
        return 0, math.inf
    step = math.floor(max_change * last_total + 1e-9)
    return last_total - step, last_total + step


def mix_shift(
    last: Quantity, quota: Quantity, last_total: Quantity, total: Quantity
) -> tuple[Quantity, Quantity]:
    """A stage's quota if it had last year's share, and the animals by which it differs."""
    same_mix = last * total / maximum(last_total, 1e-9)
    return same_mix, where(last_total > 1e-9, quota - same_mix, 0.0)


def mix_shifts(last: Array, quota: Array) -> tuple[Array, Array]:
    """`mix_shift` for arrays by stage."""
    return mix_shift(last, quota, last.sum(axis=0), quota.sum(axis=0))


def beyond_mix(last: Array, quota: Array, max_mix_change: float) -> Array:
    """By stage, the animals by which the quota's mix moves further than the limit allows."""
    same_mix, shift = mix_shifts(last, quota)
    return np.asarray(np.maximum(abs(shift) - max_mix_change * same_mix - 1 - 1e-9, 0.0))


def limit_checks(
    plan: Plan, quotas: Sequence[Stages], futures: Performance
) -> Iterator[LimitCheck]:
    """One for each limit that the plan sets."""
    steps = list(pairwise(np.array([futures.starting.last_harvest, *quotas])))
    if plan.max_change is not None:
        totals = [(int(last.sum()), int(quota.sum())) for last, quota in steps]
        largest = max((abs(new / old - 1) for old, new in totals if old), default=0.0)
        ranges = ((new, *allowed_totals(old, plan.max_change)) for old, new in totals)
        kept = all(low <= new <= high for new, low, high in ranges)
        yield LimitCheck("max_change", plan.max_change, largest, kept)
    if plan.max_mix_change is not None:
        shifts = (mix_shifts(*step) for step in steps)
        largest = max(((abs(shift) - 1) / np.maximum(same, 1)).max() for same, shift in shifts)
        kept = not any(beyond_mix(*step, plan.max_mix_change).any() for step in steps)
        yield LimitCheck("max_mix_change", plan.max_mix_change, max(float(largest), 0.0), kept)
    if (ceiling := futures.criteria.drift_ceiling) is not None:
        highest = float(futures.median_ratios.max())
        yield LimitCheck("drift_limit", ceiling, highest, highest < ceiling + RATIO_ROUNDING)
    if plan.max_risk is not None:
        risk = futures.risk
        yield LimitCheck("max_risk", plan.max_risk, risk, risk <= plan.max_risk)
