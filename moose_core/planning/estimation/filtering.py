"""The passes over an area's years: forwards to filter and forecast, backwards to smooth.

With the state x_t (`AreaState`, 23 logarithms) and the observations z_t (8 logarithms):

    predicted   p(x_t | z_1 … z_t−1)    with more variance after a break or a change of quota
    filtered    p(x_t | z_1 … z_t)      the predicted one, in the years that are forecast
    smoothed    p(x_t | z_1 … z_T)      T is the last fitted year

Each is a normal `Belief`, from the steps in `kalman.py`. Leading axes are independent areas.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from moose_core.planning.estimation import kalman
from moose_core.planning.estimation.dynamics import HUNTING, SIZE, AreaState, Dynamics, pack
from moose_core.planning.estimation.kalman import Array, Belief
from moose_core.planning.estimation.observation import Season, seasons_of
from moose_core.planning.estimation.priors import prior
from moose_core.planning.estimation.series import INDICES, Series, first_years

_LARGEST_INNOVATION = 3.0
_BREAK_DOUBT = 0.2


class FilterYear(NamedTuple):
    """One year of the filter."""

    predicted: Belief
    cross: Array  # covariance of last year's state with this year's
    expected: Belief  # the log observations, before seeing them
    filtered: Belief


def run_filter(series: Series, dynamics: Dynamics, fitted_years: int) -> list[FilterYear]:
    """After `fitted_years` the harvest is a decision and no evidence, just as in a plan."""
    seasons = seasons_of(series, dynamics)
    belief = prior(first_years(series, fitted_years), dynamics.tuning)
    cross = np.zeros_like(belief.covariance)
    steps: list[FilterYear] = []
    for number, season in enumerate(seasons):
        if steps:
            last, last_season = steps[-1].filtered, seasons[number - 1]
            belief, cross = next_year(last, last_season, season.row.effort_change)
            belief = _after_changes(belief, season)
        expected, link = kalman.transform(belief, season.observe, season.noise())
        filtered = belief
        if number < fitted_years:
            outlier_at = dynamics.tuning.outlier_at
            filtered = kalman.update(belief, expected, link, season.observed(), outlier_at)
        steps.append(FilterYear(belief, cross, expected, filtered))
    return steps


def innovation_scale(series: Series, steps: Sequence[FilterYear], prior_years: float) -> Array:
    """How large this area's innovations in each index have been, relative to those expected."""
    count = len(INDICES)
    expected = Belief(*map(np.array, zip(*(step.expected for step in steps), strict=True)))
    innovations = np.log(series.indices) - expected.mean[..., :count]
    errors = (innovations**2 / expected.variance[..., :count])[1:]
    squares = np.nansum(np.minimum(errors, _LARGEST_INNOVATION**2), axis=0)
    years = (~np.isnan(errors)).sum(axis=0)
    return np.asarray(np.sqrt((prior_years + squares) / (prior_years + years)))


def next_year(belief: Belief, season: Season, effort_change: Array) -> tuple[Belief, Array]:
    """The belief a year on, process noise included, and its covariance with this year's state."""
    moved, cross = kalman.transform(belief, season.advance, np.zeros(len(AreaState._fields)))
    state = AreaState(*np.moveaxis(moved.mean, -1, 0))
    spread = pack(season.dynamics.yearly_spread(state, effort_change), -1)
    noise = spread[..., None] ** 2 * np.eye(spread.shape[-1])
    return Belief(moved.mean, moved.covariance + noise), cross


def _after_changes(belief: Belief, season: Season) -> Belief:
    """Allow for a break in reporting, and for a change of quota that says nothing of the herd."""
    row, tuning = season.row, season.dynamics.tuning
    decided = tuning.decision_effect * np.maximum(row.harvest_change - tuning.ordinary_change, 0)
    variances = np.zeros_like(belief.mean)
    variances[..., HUNTING > 0] = decided**2
    resizing = np.where(row.widening != 0, _BREAK_DOUBT * (1 + np.abs(row.widening)), 0.0)
    return Belief(
        belief.mean + row.widening[..., None] * SIZE,
        belief.covariance
        + variances[..., None] * np.eye(len(SIZE))
        + resizing[..., None, None] ** 2 * np.outer(SIZE, SIZE),
    )


def smoothed(steps: list[FilterYear]) -> list[Belief]:
    """Each year's state, given all the years."""
    beliefs = [steps[-1].filtered]
    for later, step in pairwise(reversed(steps)):
        beliefs.append(kalman.smooth(step.filtered, later.predicted, later.cross, beliefs[-1]))
    return beliefs[::-1]
