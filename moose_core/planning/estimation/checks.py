"""Whether a fitted herd agrees with the records that it was fitted to."""

from collections.abc import Iterator

import numpy as np

from moose_core.messages import Message
from moose_core.parameters import significant
from moose_core.planning.estimation.cohort import balance
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.series import (
    INDEX_NAMES,
    INDICES,
    Series,
    first_years,
    seen_as_first_counted,
)
from moose_core.planning.estimation.trajectory import WINTER, Trajectory
from moose_core.planning.estimation.tuning import TUNING

# No herd yields more than this share of itself, or a few animals more by chance.
_HIGHEST_SHARE, _LUCKY_ANIMALS = 0.55, 3
# The share of a recorded harvest that may be missing from the stages it was taken from.
_MOST_MISSING = 0.1
_RECENT_YEARS, _TREND_YEARS = 3, 8
# A winter herd, and a harvest, as shares of the latest harvests and of the largest.
_NEXT_TO_NONE, _STEADY = 0.25, 0.5
# A misfit must be this many standard deviations, and also large enough to matter.
_Z_LIMIT, _MATTERS = 2.5, np.log(1.25)
_TRENDS_APART = np.log(2.0)
# Sightings that rise faster each year fit only a herd so large that the hunt does not touch it.
_STEEPEST_RISE = np.log(1.25)


def unyielded_harvest(trajectory: Trajectory, years: range) -> Message | None:
    """The first of these years in which the herd could not have given what was shot."""
    for row, year in enumerate(trajectory.years):
        shot, herd = trajectory.series.shot[row].sum(), trajectory.autumn_herd[row]
        taken = herd - np.exp(trajectory.logs[row, WINTER])
        most = min(_HIGHEST_SHARE * herd, taken / (1 - _MOST_MISSING)) + _LUCKY_ANIMALS
        if year in years and shot > most:
            return Message(
                "The records disagree: {shot} moose were shot in {year}, but the other years "
                "point to a herd of about {herd}, which could not have yielded those animals. "
                "Check that year's harvest, or start the estimate in a later year.",
                shot=round(shot),
                year=str(year),
                herd=_roughly(herd),
            )
    return None


def emptied_by_steady_harvest(trajectory: Trajectory) -> Message | None:
    """Whether the years since the last observations may have left no herd, yet yield as before."""
    series, fitted = trajectory.series, trajectory.fitted
    if not len(trajectory.winter_ahead):
        return None
    shot = series.shot.sum(axis=1)[series.complete > 0]
    lately = shot[-_RECENT_YEARS:].mean()
    if trajectory.winter_ahead[-1, 0] >= _NEXT_TO_NONE * lately or lately < _STEADY * shot.max():
        return None
    values = {"year": str(fitted[-1]), "shot": _roughly(lately)}
    if (count := series.survey[len(fitted) - 1]) > 0:
        return Message(
            "The count and the harvest disagree: {count} moose were counted after the {year} "
            "hunt. The harvest since then would have all but emptied the area, yet about {shot} "
            "are still shot a year. Add a newer count, or the moose seen.",
            count=round(count),
            **values,
        )
    return Message(
        "The observations and the harvest disagree: the observations end in {year}. The harvest "
        "since then would have all but emptied the area, yet about {shot} are still shot a year. "
        "Add the moose seen in the later years, or a count.",
        **values,
    )


def counts_are_too_low(series: Series, fitted: range) -> bool:
    """Whether so small a herd would need far more calves or immigrants to bear the harvest."""
    past = first_years(series, len(fitted))
    has_calves = (past.indices[:, INDICES.index("calves_per_cow")] > 0).any()
    is_counted = past.winter_counts > 0
    return bool(has_calves and is_counted and balance(past, TUNING).loss_z_score < -_Z_LIMIT)


def low_count(series: Series, without_counts: Trajectory) -> Message:
    """What to say when `counts_are_too_low`."""
    row = int(np.nanargmin(np.log(series.survey) - without_counts.logs[:, WINTER]))
    return Message(
        "The count and the records disagree: {count} moose were counted after the {year} hunt, "
        "but so few could not bear the harvest. The harvest and sightings point to about {herd}. "
        "Correct the count for the moose that it missed, or remove it.",
        count=round(series.survey[row]),
        year=str(without_counts.years[row]),
        herd=_roughly(np.exp(without_counts.logs[row, WINTER])),
    )


def misfits(trajectory: Trajectory) -> Iterator[Message]:
    """Where the herd is at odds with the latest counts or sightings."""
    yield from _count_misfit(trajectory)
    for column, index in enumerate(INDICES):
        observed = np.log(trajectory.series.indices_read[:, column])
        rows = np.flatnonzero(~np.isnan(observed) & (trajectory.series.complete > 0))
        recent = rows[-_RECENT_YEARS:]
        residuals = observed[recent] - trajectory.logs[recent, column]
        if len(rows) and _is_too_far(residuals, trajectory.spreads[recent, column]):
            yield Message(
                "The estimate and the sightings disagree. {index}: about {seen} in the years to "
                "{year}, but {expected} for the herd that fits the other records. Check those "
                "years, or start the estimate in a later year.",
                index=Message(INDEX_NAMES[index]),
                seen=significant(np.exp(observed[recent].mean()), 2),
                year=str(trajectory.years[rows[-1]]),
                expected=significant(np.exp(trajectory.logs[recent, column].mean()), 2),
            )
    yield from _trend_misfit(trajectory)


def _count_misfit(trajectory: Trajectory) -> Iterator[Message]:
    series = trajectory.series
    rows = np.flatnonzero(series.survey > 0)[-_RECENT_YEARS:]
    residuals = np.log(series.survey[rows]) - trajectory.logs[rows, WINTER]
    errors = np.sqrt(series.survey_variance[rows])
    if len(rows) and (_is_too_far(residuals, errors) or _is_too_far(residuals[-1:], errors[-1:])):
        row = rows[np.argmax(np.abs(residuals))]
        yield Message(
            "The count and the records disagree: {count} moose were counted after the {year} "
            "hunt, but all the records together point to about {herd}. Check the count, or give "
            "it a larger error.",
            count=round(series.survey[row]),
            year=str(trajectory.years[row]),
            herd=_roughly(np.exp(trajectory.logs[row, WINTER])),
        )


def _trend_misfit(trajectory: Trajectory) -> Iterator[Message]:
    """Drifting sightability lets any herd fit the index, so compare their changes too."""
    series, tuning = trajectory.series, trajectory.dynamics.tuning
    seen = seen_as_first_counted(series, tuning)
    rows = np.flatnonzero(~np.isnan(seen) & (series.complete > 0))[-_TREND_YEARS:]
    if len(rows) < 2 * _RECENT_YEARS or (series.survey[rows[0] :] > 0).any():
        return
    herd = trajectory.logs[:, WINTER] - np.cumsum(series.widening)
    early, late = rows[:_RECENT_YEARS], rows[-_RECENT_YEARS:]
    seen_change, herd_change = (logs[late].mean() - logs[early].mean() for logs in (seen, herd))
    chance = np.sqrt(series.sampling[[*early, *late], 0].sum()) / _RECENT_YEARS
    apart = abs(seen_change - tuning.seen_elasticity * herd_change) - _TRENDS_APART
    too_steep = seen_change - _STEEPEST_RISE * (late.mean() - early.mean())
    if max(apart, too_steep) > 2 * chance:
        yield Message(
            "The estimate and the sightings disagree. From {first} to {last} the moose seen per "
            "effort went to {seen}% of what they were, but the herd that fits the harvest went to "
            "{herd}%. Check the effort, or start the estimate in a later year.",
            first=str(trajectory.years[rows[0]]),
            last=str(trajectory.years[rows[-1]]),
            seen=_roughly(100 * np.exp(seen_change)),
            herd=_roughly(100 * np.exp(herd_change)),
        )


def _is_too_far(residuals: Array, errors: Array) -> bool:
    """Whether the residuals lean one way by more than their errors explain."""
    error = np.sqrt((errors**2).sum()) / len(errors)
    return bool(abs(residuals.mean()) > max(_Z_LIMIT * error, _MATTERS))


def _roughly(animals: float) -> int:
    return round(significant(animals, 2))
