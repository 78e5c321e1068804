"""Forecasts of years that are already known, scored against "same as last year"."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

from moose_core.messages import InputError, MooseError
from moose_core.planning.estimation.fit import Estimate, fit_area
from moose_core.planning.estimation.series import (
    FEWEST_YEARS,
    INDICES,
    Index,
    fitted_years,
    has_harvest,
    observed_indices,
)
from moose_core.records.model import AreaRecords, YearRecord

HORIZON = 3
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
    """

    index: Index
    last_fitted_year: int
    year: int
    observed: float
    forecast: Estimate
    last_seen: float


class Score(NamedTuple):
    """How well one index was forecast. An error of 0.1 is a typical miss of about 10%.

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


@dataclass(frozen=True)
class Backtest:
    """How the fit would have done in one area's own past.

    Attributes:
        trials: Every forecast.
        scores: Their summary for each index that the records hold.
    """

    trials: tuple[Trial, ...]
    scores: Mapping[Index, Score]


@lru_cache(maxsize=32)
def backtest_area(records: AreaRecords) -> Backtest:
    """Fit to each of the six years before the last, and forecast up to three years from each.

    The forecasts are told the harvest that followed, and nothing else. Raises `InputError`
    with fewer than five complete years.
    """
    fitted = fitted_years(records)
    trials: list[Trial] = []
    for last in fitted[-_ORIGINS - 1 : -1]:
        with suppress(MooseError):
            trials += trials_from(records, range(fitted.start, last + 1))
    if not trials:
        raise InputError(
            "A back-test needs at least {needed} complete years in a row with both moose shot "
            "and moose seen.",
            needed=FEWEST_YEARS + 1,
        )
    return Backtest(tuple(trials), score(trials))


def trials_from(records: AreaRecords, fitted: range) -> list[Trial]:
    """The forecasts of one fit to these years."""
    known = {row.year: row for row in records.years if not row.incomplete and has_harvest(row)}
    last = fitted[-1]
    if last not in known:
        return []
    return [
        Trial(index, last, row.year, observed, row.estimate, last_seen)
        for index, rows in fit_area(withheld(records, fitted)).indices.items()
        for row in rows
        if row.year > last and row.year in known
        if (observed := observed_indices(known[row.year])[INDICES.index(index)]) > 0
        if (last_seen := observed_indices(known[last])[INDICES.index(index)]) > 0
    ]


def withheld(records: AreaRecords, fitted: range) -> AreaRecords:
    """The fitted years, and only the harvest of the few that follow."""
    past = [row for row in records.years if row.year in fitted]
    ahead = [
        _harvest_only(row)
        for row in records.years
        if 0 < row.year - fitted[-1] <= HORIZON and not row.incomplete
    ]
    return replace(records, years=(*past, *ahead))


def score(trials: Iterable[Trial]) -> dict[Index, Score]:
    """The trials' summary for each index."""
    trials = list(trials)
    by_index = {index: [trial for trial in trials if trial.index == index] for index in INDICES}
    return {index: _score(group) for index, group in by_index.items() if group}


def _score(trials: list[Trial]) -> Score:
    error = fmean(abs(math.log(trial.forecast.median / trial.observed)) for trial in trials)
    naive = fmean(abs(math.log(trial.last_seen / trial.observed)) for trial in trials)
    covered = fmean(trial.forecast.low <= trial.observed <= trial.forecast.high for trial in trials)
    return Score(len(trials), error, naive, error / naive if naive else None, covered)


def _harvest_only(row: YearRecord) -> YearRecord:
    shot = {name: value for name, value in vars(row).items() if name.startswith("shot_")}
    return YearRecord(row.year, **shot)
