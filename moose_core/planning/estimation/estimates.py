"""Uncertain numbers as a fit reports them."""

import math
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from moose_core.planning.estimation.kalman import Array

Z_80 = NormalDist().inv_cdf(0.9)
_WIDEST_LOG_SPREAD = 3.0  # beyond this an interval only says "unknown"


class Estimate(NamedTuple):
    """An uncertain number, in the unit that its owner gives.

    Attributes:
        median: The truth is as likely to lie below this as above.
        low: The lower end of the 80% interval.
        high: Its upper end.
    """

    median: float
    low: float
    high: float


class IndexYear(NamedTuple):
    """One index in one year, such as moose seen per hunter-day.

    Attributes:
        year: The year in which the season opens.
        observed: What the records say, if anything.
        estimate: What the model expects hunters to see. The interval includes their error.
        is_forecast: Whether the year lies after the last observations.
    """

    year: int
    observed: float | None
    estimate: Estimate
    is_forecast: bool


def from_logs(log_medians: Array, spreads: Array) -> list[Estimate]:
    """One estimate for each normally distributed logarithm."""
    if not np.isfinite(log_medians + spreads).all():
        raise FloatingPointError
    margins = Z_80 * np.minimum(spreads, _WIDEST_LOG_SPREAD)
    rows = np.exp([log_medians, log_medians - margins, log_medians + margins]).T
    return [Estimate(*row) for row in rows.tolist()]


def lowered(estimate: Estimate, doubt: float) -> Estimate:
    """With the low end of one more error, whose logarithm has the standard deviation `doubt`."""
    if not (doubt and estimate.low):
        return estimate
    below = math.hypot(math.log(estimate.median / estimate.low), Z_80 * doubt)
    return estimate._replace(low=estimate.median * math.exp(-below))
