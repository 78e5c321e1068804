"""An area's records as arrays, one row a calendar year. NaN is unknown."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from moose_core.herd import norway
from moose_core.herd.stages import Stages
from moose_core.messages import translatable
from moose_core.planning.estimation.effort import effort_changes, recounting
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.predators import NO_PREDATORS, Predators, unseen_kills
from moose_core.planning.estimation.tuning import TUNING, Tuning
from moose_core.records.limits import MAX_VALUE
from moose_core.records.model import AreaRecords, YearRecord

Index = Literal["seen_per_effort", "calves_per_cow", "cows_per_bull"]
INDICES: tuple[Index, ...] = get_args(Index)
INDEX_NAMES = {
    "seen_per_effort": translatable("Moose seen per unit of effort"),
    "calves_per_cow": translatable("Calves per cow"),
    "cows_per_bull": translatable("Cows per bull"),
}

LAST_YEAR_OF_OLD_COUNTING = 2017
_YEARS_OF_A_PLAN = 5


class Series(NamedTuple):
    """Years on the first axis; for many areas at once, areas on the second."""

    shot: Array  # by stage; a lower bound where `complete` is 0
    yearling_male_share: Array
    complete: Array
    indices: Array
    sampling: Array  # variance of each log index if sightings were independent
    effort_change: Array  # size of the log change since the year before
    recounting: Array  # log change in seen per effort that comes of counting in a new way
    harvest_change: Array  # size of the log change in each stage's harvest, beyond chance
    widening: Array  # log change in the ground that the records cover
    survey: Array
    survey_variance: Array  # of its logarithm
    years_of_new_counting: Array
    predator_kills: Array  # animals a year that the calves seen do not show
    by_quota: Array  # 1 where a plan set the harvest, which then says nothing of the herd's size
    calves_set_aside: Array  # 1 in a plan's latest years, when few calves must not cut the quota

    @property
    def indices_read(self) -> Array:
        """The indices that the herd is fitted to."""
        is_calves = np.array(INDICES) == "calves_per_cow"
        return np.where(is_calves & (self.calves_set_aside[..., None] > 0), np.nan, self.indices)

    @property
    def winter_counts(self) -> int:
        """How many winter counts it holds."""
        return int((self.survey > 0).sum())


def observed_indices(record: YearRecord) -> tuple[float, float, float]:
    """The three indices, NaN where a count is missing or zero."""
    cows = _positive(record.seen_female)
    return (
        _seen(record) / _positive(record.effort),
        _positive(record.seen_calf) / cows,
        cows / _positive(record.seen_male),
    )


def has_sightings(record: YearRecord) -> bool:
    """Whether the year gives an index."""
    return not all(map(math.isnan, observed_indices(record)))


def has_observations(record: YearRecord) -> bool:
    """Whether the year gives an index or a winter count."""
    return has_sightings(record) or _positive(record.survey_count) > 0


def has_harvest(record: YearRecord) -> bool:
    """Whether the year's total harvest is known."""
    return not math.isnan(total_shot(record))


def to_series(
    records: AreaRecords,
    fitted: range,
    last_year: int,
    breaks: Mapping[int, float] | None = None,
    predators: Predators = NO_PREDATORS,
    first_quota_year: int | None = None,
) -> Series:
    """The fitted years, then the years up to `last_year` with nothing but their harvest.

    `breaks` gives the factor by which the ground covered changes in some years. The last two
    arguments are those of `fit_area`.
    """
    by_year = {record.year: record for record in records.years}
    rows = [by_year.get(year, YearRecord(year)) for year in range(fitted.start, last_year + 1)]
    past, ahead = rows[: len(fitted)], rows[len(fitted) :]
    shares = _usual_shares(past)
    shot = np.array([_by_stage(record, shares) for record in rows])
    complete = np.array([not record.incomplete for record in rows]) & ~np.isnan(shot).any(axis=1)
    widening = np.log([1.0, *((breaks or {}).get(record.year, 1.0) for record in rows[1:])])
    seen = past + [YearRecord(record.year) for record in ahead]
    changed = records.effort_unit == "days"
    indices = np.array([observed_indices(record) for record in seen])
    effort = np.log([_positive(record.effort) for record in seen])
    harvest = np.log([_positive(total_shot(record)) for record in seen])
    recounted = recounting(np.log(indices[:, 0]), effort, harvest)
    years = np.arange(fitted.start, last_year + 1)
    by_quota = years >= (first_quota_year or math.inf)
    calves_are_seen = bool((indices[:, INDICES.index("calves_per_cow")] > 0).any())
    return Series(
        shot=np.nan_to_num(shot),
        yearling_male_share=_yearling_male_shares(rows),
        complete=complete.astype(float),
        indices=indices,
        sampling=_sampling_variances(seen),
        effort_change=effort_changes(effort, recounted, [not row.incomplete for row in seen]),
        recounting=recounted,
        harvest_change=_harvest_changes(shot, np.flatnonzero(complete[: len(past)]), widening),
        widening=widening,
        survey=np.array([_positive(record.survey_count) for record in seen]),
        survey_variance=np.array([survey_variance(record) for record in seen]),
        years_of_new_counting=changed * np.maximum(years - LAST_YEAR_OF_OLD_COUNTING, 0.0),
        predator_kills=np.full(len(rows), unseen_kills(predators, calves_are_seen=calves_are_seen)),
        by_quota=by_quota.astype(float),
        calves_set_aside=(by_quota & (years > last_year - _YEARS_OF_A_PLAN)).astype(float),
    )


def seen_as_first_counted(series: Series, tuning: Tuning) -> Array:
    """The log of seen per effort, without the changes in how it is counted."""
    repeats = tuning.counting_change * tuning.adopted(series.years_of_new_counting)
    seen = np.log(series.indices[..., INDICES.index("seen_per_effort")])
    return np.asarray(seen - repeats - np.cumsum(series.recounting, axis=0))


def first_years(series: Series, count: int) -> Series:
    """The series without its later years."""
    return Series(*(part[:count] for part in series))


def _count(value: float | None) -> float:
    return float(value) if value is not None and 0 <= value <= MAX_VALUE else math.nan


def _positive(value: float | None) -> float:
    return _count(value) if _count(value) > 1 / MAX_VALUE else math.nan


def _seen(record: YearRecord) -> float:
    if record.seen_total is not None:
        return _positive(record.seen_total)
    return _positive(sum(map(_count, (record.seen_calf, record.seen_female, record.seen_male))))


def _shot(record: YearRecord) -> list[float]:
    stages = (record.shot_calf, record.shot_yearling, record.shot_female, record.shot_male)
    return [_count(value) for value in stages]


def total_shot(record: YearRecord) -> float:
    """All moose shot in the year, or NaN if that is unknown."""
    calf, yearling, female, male = _shot(record)
    total = calf + female + male + (0.0 if math.isnan(yearling) else yearling)
    return _count(record.shot_total) if math.isnan(total) else total


def _usual_shares(records: Sequence[YearRecord]) -> Array:
    shot = np.array([_shot(record) for record in records])
    # Norway's shares divide a harvest where the area's own records cannot.
    national = np.array(norway.HARVEST) / norway.HARVEST.total
    total: Array = shot[~np.isnan(shot).any(axis=1)].sum(axis=0) + national
    return total / float(total.sum())


def _by_stage(record: YearRecord, shares: Array) -> Array:
    shot = calf, yearling, female, male = np.array(_shot(record))
    if math.isnan(calf + female + male):
        return shares * total_shot(record)
    if math.isnan(yearling):
        usual = Stages(*shares)
        young = usual.yearling / sum(usual.wintered)
        return np.array([calf, young * (female + male), (1 - young) * female, (1 - young) * male])
    return shot


def _yearling_male_shares(records: Sequence[YearRecord]) -> Array:
    """Each year's share of males among the yearlings shot; where unknown, the last known."""
    shares, share = [], 0.5
    for record in records:
        _, yearlings, females, males = _shot(record)
        young_males = _count(record.shot_yearling_male)
        if yearlings > 0 and young_males <= yearlings:
            share = young_males / yearlings
        elif math.isnan(yearlings) and females + males > 0:
            share = males / (females + males)
        shares.append(share)
    return np.array(shares)


def _sampling_variances(records: Sequence[YearRecord]) -> Array:
    """A year without observations is expected to have as many as the last year with them."""
    rows, latest = [], np.full(len(INDICES), 0.02)
    for record in records:
        cows = 1 / _positive(record.seen_female)
        calves, bulls = 1 / _positive(record.seen_calf), 1 / _positive(record.seen_male)
        row = np.array([1 / _seen(record), cows + calves, cows + bulls])
        row = np.where(np.isnan(row), latest, np.minimum(row, 2.0))
        latest = latest if record.incomplete else row
        rows.append(row)
    return np.array(rows)


def survey_variance(record: YearRecord) -> float:
    """That of the logarithm of the year's winter count."""
    stated = _positive(record.survey_error) / _positive(record.survey_count)
    if math.isnan(stated):
        return TUNING.survey_noise**2
    return math.log1p(stated**2) + TUNING.survey_mismatch**2


def _harvest_changes(shot: Array, rows: NDArray[np.intp], widening: Array) -> Array:
    """From each of these rows to the next."""
    changes = np.zeros_like(shot)
    before, after = shot[rows[:-1]] + 1, shot[rows[1:]] + 1
    wider = np.diff(np.cumsum(widening)[rows])[:, None]
    chance = 1.5 * np.sqrt(4 / (before + after))
    changes[rows[1:]] = np.maximum(np.abs(np.log(after / before) - wider) - chance, 0.0)
    return changes
