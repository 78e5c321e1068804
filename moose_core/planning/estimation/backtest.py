"""Forecasts of years that are already known, scored against simpler guesses."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from moose_core.messages import InputError, MooseError
from moose_core.planning.estimation.estimates import Estimate
from moose_core.planning.estimation.fit import AreaFit, fit_area
from moose_core.planning.estimation.fit_window import FEWEST_YEARS, as_fitted, fitted_years
from moose_core.planning.estimation.mean_reversion import exponentially_smoothed
from moose_core.planning.estimation.predators import NO_PREDATORS, Predators
from moose_core.planning.estimation.series import INDICES, Index, has_harvest, observed_indices
from moose_core.records.model import AreaRecords, YearRecord

HORIZON = 5
_ORIGINS = 6


@dataclass(frozen=True)
class Trial:
    """One forecast of an index that was later observed. The values are in the index's unit.

    Attributes:
        index: What was forecast.
        last_fitted_year: The last year whose observations the fit was given.
        year: The year that was forecast.
        observed: What hunters saw in that year.
        forecast: What the fit expected them to see.
        last_seen: What they saw in the last fitted year: the forecast "same as last year".
        smoothed: Exponential smoothing of the fitted years, each weighing half as much as the next.
        as_now: The fit's forecast when it is told "harvest as now" in place of the true harvest.
    """

    index: Index
    last_fitted_year: int
    year: int
    observed: float
    forecast: Estimate
    last_seen: float
    smoothed: float | None = None
    as_now: float | None = None


class Score(NamedTuple):
    """How well one index was forecast. An error of 0.1 is typically about 10% off.

    Attributes:
        forecasts: The number of trials.
        error: The fit's mean absolute log error.
        naive_error: That of "same as last year".
        ratio: The first over the second: below 1, the fit is better. None if the second is 0.
        coverage: The share of the observations inside the fit's 80% interval.
    """

    forecasts: int
    error: float
    naive_error: float
    ratio: float | None
    coverage: float


class YearScore(NamedTuple):
    """How well one index was forecast so many years ahead, beside two other ways to forecast.

    Attributes:
        score: The fit's, and that of "same as last year".
        smoothing_error: The mean absolute log error of exponential smoothing.
        as_now_error: That of the fit when it is told "harvest as now".
    """

    score: Score
    smoothing_error: float
    as_now_error: float


@dataclass(frozen=True)
class Backtest:
    """How the fit would have done in one area's own past.

    Attributes:
        trials: Every forecast.
        scores: Their summary for each index that the records hold.
        by_year: For each index, the summary by the number of years ahead.
    """

    trials: tuple[Trial, ...]
    scores: Mapping[Index, Score]
    by_year: Mapping[Index, Mapping[int, YearScore]] = field(default_factory=dict)


@lru_cache(maxsize=32)
def backtest_area(
    records: AreaRecords,
    first_year: int | None = None,
    closed: bool = False,
    predators: Predators = NO_PREDATORS,
    first_quota_year: int | None = None,
) -> Backtest:
    """Fit to each of the six years before the last, and forecast up to five years from each.

    The forecasts are told the harvest that followed, and nothing else. The arguments are those of
    `fit_area`. Raises `InputError` with fewer than five complete years of sightings.
    """
    records = as_fitted(records)
    fitted = fitted_years(records, first_year)
    settings = first_year, closed, predators, first_quota_year
    trials: list[Trial] = []
    for last in fitted[-_ORIGINS - 1 : -1]:
        with suppress(MooseError):
            trials += trials_from(records, range(fitted.start, last + 1), *settings)
    if not trials:
        raise InputError(
            "A back-test needs at least {needed} complete years in a row with both moose shot "
            "and moose seen.",
            needed=FEWEST_YEARS + 1,
        )
    return Backtest(tuple(trials), score(trials), score_by_year(trials))


def trials_from(records: AreaRecords, fitted: range, *settings: Any) -> list[Trial]:
    """The forecasts of one fit to these years, with the further arguments of `fit_area`."""
    known = {row.year: row for row in records.years if not row.incomplete and has_harvest(row)}
    last = fitted[-1]
    if last not in known:
        return []
    # These fits are used once, and would push the visitors' own out of the cache.
    fit = fit_area.__wrapped__(withheld(records, fitted), *settings)
    as_now = fit_area.__wrapped__(_harvested_as_now(fit, last), *settings)
    told_as_now = {(index, row.year): row for index, rows in as_now.indices.items() for row in rows}
    return [
        Trial(
            index,
            last,
            row.year,
            observed,
            row.estimate,
            last_seen,
            _smoothed(past.observed for past in rows if past.year in known),
            told_as_now[index, row.year].estimate.median,
        )
        for index, rows in fit.indices.items()
        for row in rows
        if row.year > last and row.year in known
        if (observed := observed_indices(known[row.year])[INDICES.index(index)]) > 0
        if (last_seen := observed_indices(known[last])[INDICES.index(index)]) > 0
    ]


def withheld(records: AreaRecords, fitted: range) -> AreaRecords:
    """The fitted years, and only the harvest of the few that follow."""
    past = [row for row in records.years if row.year in fitted]
    later = (row for row in records.years if 0 < row.year - fitted[-1] <= HORIZON)
    ahead = [YearRecord(r.year, **_harvest(r), finished=True) for r in later if not r.incomplete]
    return replace(records, years=(*past, *ahead))


def score(trials: Iterable[Trial]) -> dict[Index, Score]:
    """The trials' summary for each index."""
    trials = list(trials)
    by_index = {index: [trial for trial in trials if trial.index == index] for index in INDICES}
    return {index: _score(group) for index, group in by_index.items() if group}


def score_by_year(trials: Iterable[Trial]) -> dict[Index, dict[int, YearScore]]:
    """The summary of trials from `trials_from`, for each index and number of years ahead."""
    groups: dict[Index, dict[int, list[Trial]]] = {}
    for trial in sorted(trials, key=lambda each: (INDICES.index(each.index), _ahead(each))):
        groups.setdefault(trial.index, {}).setdefault(_ahead(trial), []).append(trial)
    return {index: {n: _year_score(by[n]) for n in by} for index, by in groups.items()}


def _year_score(trials: list[Trial]) -> YearScore:
    smoothing = _error(trials, lambda trial: trial.smoothed)
    return YearScore(_score(trials), smoothing, _error(trials, lambda trial: trial.as_now))


def _ahead(trial: Trial) -> int:
    return trial.year - trial.last_fitted_year


def _score(trials: list[Trial]) -> Score:
    error = _error(trials, lambda trial: trial.forecast.median)
    naive = _error(trials, lambda trial: trial.last_seen)
    covered = fmean(trial.forecast.low <= trial.observed <= trial.forecast.high for trial in trials)
    return Score(len(trials), error, naive, error / naive if naive else None, covered)


def _error(trials: list[Trial], guess: Callable[[Trial], float | None]) -> float:
    return fmean(abs(math.log(told / t.observed)) for t in trials if (told := guess(t)))


def _smoothed(observed: Iterable[float | None]) -> float:
    logs = np.log([value for value in observed if value])
    return math.exp(exponentially_smoothed(logs, logs[0]))


def _harvested_as_now(fit: AreaFit, last: int) -> AreaRecords:
    """The fit's records, with the mean of the three harvests to `last` in each later year."""
    past = [row for row in fit.records.years if row.year <= last]
    recent = [_harvest(row) for row in past if has_harvest(row) and not row.incomplete][-3:]
    usual: dict[str, Any] = {
        name: fmean(shot[name] for shot in recent)
        for name in recent[-1]
        if all(name in shot for shot in recent)
    }
    ahead = (YearRecord(y, **usual, finished=True) for y in range(last + 1, fit.next_year))
    return replace(fit.records, years=(*past, *ahead))


def _harvest(row: YearRecord) -> dict[str, Any]:
    shot = {name: value for name, value in vars(row).items() if name.startswith("shot_")}
    return {name: value for name, value in shot.items() if value is not None}
