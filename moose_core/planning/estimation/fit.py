"""An area's herd as its records show it: state estimation in a nonlinear state-space model.

The unknowns are each spring's `AreaState`. `dynamics.py` gives their transition, `observation.py`
the observations and `priors.py` the first belief. The constants (`tuning.py`) are the same for all
areas, so nothing is optimised here: `filtering.py` approximates each year's posterior as normal.

That is done for each of the `fit_windows`, longest first, until one passes `checks.py`. If none
does, the first whose herd could have yielded the harvest is kept, with its disagreements.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.results import NO_ANIMALS
from moose_core.herd.stages import Stages
from moose_core.messages import InputError, Message
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation import checks, kalman
from moose_core.planning.estimation.breaks import find_breaks, yearly_factors
from moose_core.planning.estimation.dynamics import pack, unpack
from moose_core.planning.estimation.estimates import Estimate, IndexYear, from_logs, lowered
from moose_core.planning.estimation.fit_notes import method_notes, reading_notes
from moose_core.planning.estimation.fit_window import as_fitted, fit_windows, last_harvest_year
from moose_core.planning.estimation.kalman import Belief
from moose_core.planning.estimation.predators import NO_PREDATORS, Predators
from moose_core.planning.estimation.series import INDICES, Index, Series, to_series
from moose_core.planning.estimation.trajectory import WINTER, Trajectory, trajectory_of
from moose_core.records.model import AreaRecords

_RECENT_YEARS = 3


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
        disagreements: Where this herd is at odds with the records. With any, `make_plan` gives no
            quota. They also open `notes`.
        cautions: The other `notes` that a plan repeats: breaks, and seasons read with doubt.
        closed: Whether the area was fitted as closed.
        winter_counts: How many winter counts were used.
        winter_stages: The last of the winter herds, by stage.
        winter_cows_per_bull: In that herd, with the yearlings counted as cows and bulls.
        size_doubt: What the low ends of the herds' intervals have beyond the spread of `state`, as
            a standard deviation of logs. It is zero with a winter count.
        index_errors: For each index that is still recorded, the same for one season's error.
        years_of_new_counting: For how many years repeat sightings have counted in the last season.
        recent_years: The years that `recent_harvest` is the mean of.
        predation: The share of each winter herd that the given predators are taken to kill.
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
    disagreements: tuple[Message, ...] = ()
    cautions: tuple[Message, ...] = ()
    closed: bool = False
    winter_counts: int = 0
    winter_stages: Stages[float] = NO_ANIMALS
    winter_cows_per_bull: float = 0.0
    size_doubt: float = 0.0
    index_errors: Mapping[Index, float] = field(default_factory=dict)
    years_of_new_counting: int = 0
    recent_years: tuple[int, ...] = ()
    predation: float = 0.0


class _Attempt(NamedTuple):
    trajectory: Trajectory
    impossible: Message | None
    misfits: tuple[Message, ...]


@lru_cache(maxsize=32)
def fit_area(
    records: AreaRecords,
    first_year: int | None = None,
    closed: bool = False,
    predators: Predators = NO_PREDATORS,
    first_quota_year: int | None = None,
) -> AreaFit:
    """Estimate an area's herd from its harvest and observations, and check it against them.

    Later years that have only a harvest are forecast. docs/forecast.md describes the method.

    Args:
        records: The area's years.
        first_year: The first year to use. With None the fit chooses, by the breaks and its checks.
        closed: Whether no moose are gained from or lost to the neighbours, as on an island.
        predators: The wolves and bears that have lived there in those years.
        first_quota_year: From this year a plan has set the harvest. A larger one is then no sign
            of a larger herd.

    Raises:
        InputError: The records are too few, or no herd that fits them could have yielded their
            harvest.
        SolverError: Some value is so extreme that the herd cannot be calculated.
    """
    with checked_arithmetic():
        read = as_fitted(records)
        breaks = yearly_factors(find_breaks(read))
        attempts = []
        for fitted in fit_windows(read, first_year):
            last = last_harvest_year(read, fitted)
            series = to_series(read, fitted, last, breaks, predators, first_quota_year)
            attempts.append(_attempt(series, fitted, closed=closed))
            if not attempts[-1].impossible and not attempts[-1].misfits:
                break
        best = min(attempts, key=lambda each: (bool(each.impossible), bool(each.misfits)))
        if best.impossible:
            raise InputError.of(attempts[-1].impossible or best.impossible)
        return _fit(records, best, attempts[0].trajectory.fitted.start, closed=closed)


def _attempt(series: Series, fitted: range, *, closed: bool) -> _Attempt:
    if checks.counts_are_too_low(series, fitted):
        uncounted = series._replace(survey=np.full_like(series.survey, np.nan))
        trajectory = trajectory_of(uncounted, fitted, closed=closed)
        misfits: tuple[Message, ...] = (checks.low_count(series, trajectory),)
    else:
        trajectory = trajectory_of(series, fitted, closed=closed)
        misfits = tuple(checks.misfits(trajectory))
    return _Attempt(trajectory, checks.unyielded_harvest(trajectory, fitted), misfits)


def _fit(records: AreaRecords, attempt: _Attempt, first_tried: int, *, closed: bool) -> AreaFit:
    trajectory = attempt.trajectory
    series, fitted, years = trajectory.series, trajectory.fitted, trajectory.years
    estimates = [from_logs(*year) for year in zip(trajectory.logs, trajectory.spreads, strict=True)]
    winter = {year: row[WINTER] for year, row in zip(years, estimates, strict=True)}
    for year, (low, high) in enumerate(trajectory.winter_ahead.tolist(), fitted.stop):
        median = winter[year].median
        winter[year] = Estimate(median, min(low, median), max(high, median))
    doubt = 0.0 if series.winter_counts else trajectory.dynamics.tuning.size_doubt
    winter = {year: lowered(herd, doubt) for year, herd in winter.items()}
    herd_now, _ = kalman.transform(
        trajectory.next_spring,
        lambda columns: np.log(pack(trajectory.dynamics.autumn_herd(unpack(columns)))),
        np.zeros(4),
    )
    # Harvests from before a break are for other ground.
    ground = np.cumsum(series.widening)
    recent = np.flatnonzero(series.complete)[-_RECENT_YEARS:]
    recent = recent[ground[recent] == ground[recent[-1]]]
    # Later harvests may be someone's what-if, so a herd that runs out is still returned.
    runs_out = checks.unyielded_harvest(trajectory, range(fitted.stop, years.stop))
    runs_out = runs_out or checks.emptied_by_steady_harvest(trajectory)
    disagreements = (*attempt.misfits, *filter(None, [runs_out]))
    cautions = tuple(reading_notes(records, trajectory, first_tried))
    left = np.ravel(trajectory.last_hunt.herd)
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
        winter_herd=winter,
        next_year=years.stop,
        herd_now=Stages._make(
            lowered(each, doubt) for each in from_logs(herd_now.mean, np.sqrt(herd_now.variance))
        ),
        recent_harvest=Stages(*(round(shot) for shot in series.shot[recent].mean(axis=0))),
        yearling_male_share=float(series.yearling_male_share[recent].mean()),
        notes=(*disagreements, *cautions, *method_notes(records, trajectory)),
        state=trajectory.next_spring,
        disagreements=disagreements,
        cautions=cautions,
        closed=closed,
        winter_counts=series.winter_counts,
        winter_stages=Stages(*(left * winter[years[-1]].median / left.sum()).tolist()),
        winter_cows_per_bull=trajectory.last_hunt.cows_per_bull.item(),
        size_doubt=doubt,
        index_errors={
            index: float(trajectory.index_errors[column])
            for column, index in enumerate(INDICES)
            if (series.indices[-_RECENT_YEARS:, column] > 0).any()
        },
        years_of_new_counting=int(series.years_of_new_counting[-1]),
        recent_years=tuple(years[row] for row in recent),
        predation=trajectory.predation,
    )
