"""An area's herd as its records show it, and the forecast that follows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.messages import Message
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation import kalman
from moose_core.planning.estimation.dynamics import Dynamics, pack, unpack
from moose_core.planning.estimation.filtering import next_year, run_filter, smoothed, steadiness
from moose_core.planning.estimation.kalman import Array, Belief
from moose_core.planning.estimation.observation import Season, seasons_of
from moose_core.planning.estimation.series import (
    INDICES,
    Index,
    Series,
    fitted_years,
    last_harvest_year,
    to_series,
)
from moose_core.records.model import AreaRecords

Z_80 = NormalDist().inv_cdf(0.9)
_WIDEST_LOG_SPREAD = 3.0  # beyond this an interval only says "unknown"
_RECENT_YEARS = 3
_SHORT_RECORD = 8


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


@dataclass(frozen=True, eq=False)
class AreaFit:
    """An area's herd as its records show it. Herds and harvests are in animals.

    Attributes:
        records: What it was fitted to.
        fitted_years: The years whose observations were used.
        indices: Each index that the records hold, from the first fitted year to the last harvest.
        winter_herd: All animals left after each of those years' hunts, by year.
        next_year: The year after the last recorded harvest.
        herd_now: The animals before that year's hunt.
        recent_harvest: The mean of the last three complete harvests.
        yearling_male_share: The share of males among the yearlings in those harvests.
        notes: What a reader should know before trusting the fit.
        state: The model's own logarithms in the spring of `next_year`. A plan starts from them.
    """

    records: AreaRecords
    fitted_years: range
    indices: Mapping[Index, tuple[IndexYear, ...]]
    winter_herd: Mapping[int, Estimate]
    next_year: int
    herd_now: Stages[Estimate]
    recent_harvest: Stages[int]
    yearling_male_share: float
    notes: tuple[Message, ...]
    state: Belief


@lru_cache(maxsize=32)
def fit_area(records: AreaRecords) -> AreaFit:
    """Estimate an area's herd from its harvest and observations.

    Later years that have only a harvest are forecast. docs/forecast.md describes the method.

    Raises:
        InputError: The records are too few. It takes four complete years with both.
        SolverError: Some value is so extreme that the herd cannot be calculated.
    """
    fitted = fitted_years(records)
    years = range(fitted.start, last_harvest_year(records, fitted) + 1)
    series = to_series(records, fitted, years[-1])
    with checked_arithmetic():
        return _fit(records, series, fitted, years)


def _fit(records: AreaRecords, series: Series, fitted: range, years: range) -> AreaFit:
    dynamics = Dynamics()
    seasons = seasons_of(series, dynamics)
    steps = run_filter(series, dynamics, len(fitted))
    beliefs = smoothed(steps[: len(fitted)]) + [step.predicted for step in steps[len(fitted) :]]
    widths = steadiness(series, steps, dynamics.tuning.steadiness_years)
    estimates = [_observable(*pair, widths) for pair in zip(beliefs, seasons, strict=True)]
    state, _ = next_year(beliefs[-1], seasons[-1], series.effort_change[-1])
    herd_now, _ = kalman.transform(
        state, lambda columns: np.log(pack(dynamics.autumn_herd(unpack(columns)))), np.zeros(4)
    )
    recent = np.flatnonzero(series.complete)[-_RECENT_YEARS:]
    return AreaFit(
        records=records,
        fitted_years=fitted,
        indices={
            index: tuple(
                IndexYear(year, float(seen) if seen > 0 else None, row[column], year not in fitted)
                for year, seen, row in zip(years, series.indices[:, column], estimates, strict=True)
            )
            for column, index in enumerate(INDICES)
            if (series.indices[:, column] > 0).any()
        },
        winter_herd={year: row[-1] for year, row in zip(years, estimates, strict=True)},
        next_year=years.stop,
        herd_now=Stages(*_estimates(herd_now.mean, np.sqrt(herd_now.variance))),
        recent_harvest=Stages(*(round(shot) for shot in series.shot[recent].mean(axis=0))),
        yearling_male_share=float(series.yearling_male_share[recent].mean()),
        notes=tuple(_notes(records, series, fitted)),
        state=state,
    )


def _observable(belief: Belief, season: Season, widths: Array) -> list[Estimate]:
    """The three indices as they would be observed, then the winter herd as it is."""
    count = len(INDICES)
    noise = season.noise()
    noise[count] = 0.0
    expected, _ = kalman.transform(belief, season.observe, noise)
    spread = np.sqrt(expected.variance[: count + 1]) * np.append(widths, 1.0)
    return _estimates(expected.mean[: count + 1], spread)


def _estimates(log_medians: Array, spreads: Array) -> list[Estimate]:
    if not np.isfinite(log_medians + spreads).all():
        raise FloatingPointError
    margins = Z_80 * np.minimum(spreads, _WIDEST_LOG_SPREAD)
    rows = np.exp([log_medians, log_medians - margins, log_medians + margins]).T
    return [Estimate(*row) for row in rows.tolist()]


def _notes(records: AreaRecords, series: Series, fitted: range) -> Iterator[Message]:
    if not (series.survey > 0).any():
        yield Message(
            "Sightings show how the herd changes, but pin its size only weakly. The size rests on "
            "the harvest and on assumed survival. A winter count would make it firmer."
        )
    if not (series.indices[:, INDICES.index("seen_per_effort")] > 0).any():
        yield Message("The records have no moose seen per effort, so the trend is uncertain.")
    elif series.years_of_new_counting[0] == 0 < series.years_of_new_counting[len(fitted) - 1]:
        yield Message(
            "From 2018 Norwegian hunters also count repeat sightings. The fit allows for this, "
            "so more moose seen in those years need not mean a larger herd."
        )
    if len(fitted) < _SHORT_RECORD:
        yield Message(
            "With only {years} years of records, the fit leans on what is usual in other areas.",
            years=len(fitted),
        )
    if unknown := [str(fitted.start + row) for row in np.flatnonzero(series.complete == 0)]:
        yield Message(
            "The harvest is missing or incomplete in {years}. The fit assumes that the usual "
            "share of the herd was shot.",
            years=", ".join(unknown),
        )
    yield from yearling_notes(records)


def yearling_notes(records: AreaRecords) -> Iterator[Message]:
    """What to do with a yearling quota, if the area's records have no such class."""
    if all(record.shot_yearling is None for record in records.years):
        yield Message(
            "The records do not separate yearlings, so their share of the harvest is assumed. "
            "Where quotas have no such class, share it out among the cows and bulls."
        )
