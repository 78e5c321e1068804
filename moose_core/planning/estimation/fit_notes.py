"""What a reader should know before trusting a fit."""

from collections.abc import Iterator

import numpy as np

from moose_core.messages import Message
from moose_core.planning.estimation.breaks import find_breaks
from moose_core.planning.estimation.counts import stray_count
from moose_core.planning.estimation.fit_window import running_season
from moose_core.planning.estimation.series import INDICES
from moose_core.planning.estimation.trajectory import WINTER, Trajectory
from moose_core.records.model import AreaRecords

_SHORT_RECORD = 8
_LIGHT_HUNT = 0.1


def reading_notes(
    records: AreaRecords, trajectory: Trajectory, first_tried: int
) -> Iterator[Message]:
    """Where the fit did not take the records at their word. A plan repeats these."""
    if (running := running_season(records)) is not None:
        yield Message(
            "The {year} season may still be running, so it is not taken as whole. The estimate "
            "assumes that the usual share of the herd is shot in the end.",
            year=str(running),
        )
    if (flown := stray_count(records)) is not None:
        yield Message(
            "The count in {year} has a row of its own, so it is read as the winter after the "
            "{hunt} hunt.",
            year=str(flown),
            hunt=str(flown - 1),
        )
    first, breaks = trajectory.fitted.start, find_breaks(records)
    for each in breaks:
        if each.year > first:
            yield Message(
                "{reason} The estimate allows for this, and is for the ground that reports now.",
                reason=each.reason,
            )
        elif each.year == first_tried:
            yield Message("{reason} The years before that are left out.", reason=each.reason)
    if first > first_tried:
        yield Message(
            "No herd agrees with all the records from {first}, so the estimate starts in {year}.",
            first=str(first_tried),
            year=str(first),
        )


def method_notes(records: AreaRecords, trajectory: Trajectory) -> Iterator[Message]:
    """What the estimate rests on, where the records say little."""
    series, fitted = trajectory.series, trajectory.fitted
    if not series.winter_counts:
        yield Message(
            "Sightings show how the herd changes, but pin its size only weakly. The size rests on "
            "the harvest, so it is too low if there are more wolves and bears than you have given, "
            "and can be too high where the hunt is hard. Only a reliable winter count makes it "
            "firmer."
        )
        if np.mean(1 - np.exp(trajectory.logs[:, WINTER]) / trajectory.autumn_herd) < _LIGHT_HUNT:
            yield Message(
                "With so few calves seen, the harvest can only be a small share of the herd. That "
                "makes the herd's size very uncertain."
            )
    if kills := round(series.predator_kills[0]):
        yield Message(
            "The estimate allows for about {kills} moose a year lost to wolves and bears, beyond "
            "any that are already missing from the calves seen.",
            kills=kills,
        )
    if not (series.indices[:, INDICES.index("seen_per_effort")] > 0).any():
        if series.winter_counts <= 1:
            yield Message("The records have no moose seen per effort, so the trend is uncertain.")
    elif series.years_of_new_counting[0] == 0 < series.years_of_new_counting[len(fitted) - 1]:
        yield Message(
            "From 2018 Norwegian hunters also count repeat sightings. The fit allows for this, "
            "so more moose seen in those years need not mean a larger herd."
        )
    if recounted := [str(fitted.start + row) for row in np.flatnonzero(series.recounting)]:
        yield Message(
            "In {years} the moose seen per effort leap more than a herd does. The fit takes this "
            "as a change in how sightings or effort are counted.",
            years=", ".join(recounted),
        )
    if len(fitted) < _SHORT_RECORD:
        yield Message(
            "With only {years} years of records, the fit leans on what is usual in other areas.",
            years=len(fitted),
        )
    missing = (fitted.start + row for row in np.flatnonzero(series.complete == 0))
    running = running_season(records)
    if unknown := [str(year) for year in missing if year != running]:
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
