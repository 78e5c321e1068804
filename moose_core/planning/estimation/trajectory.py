"""The herd in each year of one window of the records."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from moose_core.planning.estimation import filtering, kalman
from moose_core.planning.estimation.cohort import balance
from moose_core.planning.estimation.dynamics import (
    Dynamics,
    HerdLeft,
    fitted_dynamics,
    pack,
    unpack,
)
from moose_core.planning.estimation.kalman import Array, Belief
from moose_core.planning.estimation.mean_reversion import mean_reverted
from moose_core.planning.estimation.observation import Season, seasons_of
from moose_core.planning.estimation.projection import Autumn, mirrored_normals, projected
from moose_core.planning.estimation.series import INDICES, Series, first_years
from moose_core.planning.estimation.tuning import TUNING

WINTER = len(INDICES)
_FUTURES = 1000


@dataclass(frozen=True, eq=False)
class Trajectory:
    """Arrays have a row for each of `years`. In `logs`, the indices come before column `WINTER`."""

    series: Series
    dynamics: Dynamics
    fitted: range
    years: range
    logs: Array  # of the indices as they would be observed, and of the winter herd
    spreads: Array  # their standard deviations
    winter_ahead: Array  # the low and high end of the winter herd in each year after the fitted
    autumn_herd: Array  # all animals before the hunt
    next_spring: Belief
    last_hunt: HerdLeft  # what the last year's hunt most likely left
    index_errors: Array  # standard deviations of the log indices, in the last whole season
    predation: float  # the share of the winter herd that known predators kill


def trajectory_of(series: Series, fitted: range, *, closed: bool) -> Trajectory:
    """Filter and smooth the fitted years, and forecast the rest of the series."""
    count = len(fitted)
    predation = float(balance(first_years(series, count), TUNING).predation)
    dynamics = fitted_dynamics(series.winter_counts, predation, closed=closed)
    seasons = seasons_of(series, dynamics)
    steps = filtering.run_filter(series, dynamics, count)
    beliefs = filtering.smoothed(steps[:count]) + [step.predicted for step in steps[count:]]
    every_year = Belief(*map(np.array, zip(*beliefs, strict=True)))
    season = Season(dynamics, series)
    noise = season.noise()
    noise[:, WINTER] = 0.0
    expected, _ = kalman.transform(every_year, season.observe, noise)
    logs = expected.mean[:, : WINTER + 1].copy()
    spreads = np.sqrt(expected.variance[:, : WINTER + 1])
    scale = filtering.innovation_scale(series, steps, dynamics.tuning.steadiness_years)
    spreads[:, :WINTER] *= scale
    winter_ahead = np.empty((0, 2))
    if len(steps) > count:
        winter_ahead = _winter_intervals(beliefs[count], seasons[count:])
        forecast = mean_reverted(series, dynamics, steps, count)
        logs[count:, :WINTER], spreads[count:, :WINTER] = forecast
    autumn = pack(dynamics.autumn_herd(unpack(every_year.mean[..., None])))
    next_spring, _ = filtering.next_year(beliefs[-1], seasons[-1], series.effort_change[-1])
    years = range(fitted.start, fitted.start + len(steps))
    last = unpack(beliefs[-1].mean[:, None])
    return Trajectory(
        series,
        dynamics,
        fitted,
        years,
        logs,
        spreads,
        winter_ahead,
        autumn.sum(axis=(1, 2)),
        next_spring,
        seasons[-1].hunt(last, dynamics.autumn_herd(last)),
        scale * np.sqrt(noise[np.flatnonzero(series.complete[:count])[-1], :WINTER]),
        predation,
    )


def _winter_intervals(first: Belief, seasons: Sequence[Season]) -> Array:
    """Simulated as in a plan: under a fixed harvest a herd can fall further than it can rise."""
    dynamics, shape = seasons[0].dynamics, (len(seasons), len(first.mean))
    start, *winters = mirrored_normals(np.random.default_rng(0), shape, _FUTURES // 2)
    autumn = Autumn.of(dynamics, unpack(first.mean[:, None] + first.root() @ start))
    hunts = projected(dynamics, autumn, lambda year, now: seasons[year].hunt(*now), winters)
    herds = [hunt.after.herd.total for hunt in islice(hunts, len(seasons))]
    return np.quantile(herds, [0.1, 0.9], axis=1).T
