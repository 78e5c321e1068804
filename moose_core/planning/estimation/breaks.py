"""Change points in how much ground the records cover.

A herd cannot double in a year. So where harvest and effort jump together and stay there, more
teams report or the area has grown. Where they fall and soon come back, reports are missing. The
same change can take a few years, as teams join or leave one by one.

The unknowns are each break's year and factor. They are found by thresholds on the log changes of
harvest and effort, both between the two years and between the medians of three years on each side.
Winter counts that stay level overrule a break. Gradual ones are found by binary segmentation.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import median
from typing import NamedTuple

from moose_core.messages import Message
from moose_core.planning.estimation.series import total_shot
from moose_core.records.last_season import open_season
from moose_core.records.model import AreaRecords

# Harvest and effort must both change by the first factor, and on average by the second.
_EACH, _TOGETHER = math.log(1.45), math.log(1.85)
# The first factor is enough if they differ by less than the second, in a harvest this large.
_EACH_IF_ALIKE, _ALIKE, _LARGE_HARVEST = math.log(1.5), math.log(1.3), 50
# A rise that no change of quota explains, whatever the effort does.
_HARVEST_ALONE = math.log(4)
# Over a few years both must change by the first factor, and differ by less than the second.
_GRADUAL, _IN_STEP = math.log(2.2), math.log(1.5)
# A longer change must be this much larger for each year that it adds.
_ORDINARY_YEAR = math.log(1.1)
_LONGEST_CHANGE = 6
_LEVEL_YEARS = 3
_LONGEST_DIP = 3
# Smaller harvests double by chance.
_SMALLEST_HARVEST = 15


@dataclass(frozen=True)
class Break:
    """A lasting change in how much of an area the records cover.

    Attributes:
        year: The first year after the change.
        factor: About how many times as much ground the records cover from then on.
        reason: What the records show, in a sentence.
        years: How many years the change took, up to and including `year`.
    """

    year: int
    factor: float
    reason: Message
    years: int = 1

    @property
    def is_sharp(self) -> bool:
        """Whether the ground nearly doubles or halves, or more, in one year."""
        return self.years == 1 and abs(math.log(self.factor)) > _TOGETHER


class _Level(NamedTuple):
    """Animals shot, the hunter-days, hours or sightings, and the count (0 if unknown)."""

    year: int
    shot: float
    effort: float
    counted: float


def find_breaks(records: AreaRecords) -> tuple[Break, ...]:
    """Where reporting begins, jumps or drops for good, or the area changes size. Earliest first."""
    levels = _levels(records)
    dips = _dips(levels)
    levels = [level for level in levels if level.year not in dips]
    breaks: list[Break] = []
    start = 0
    for place in range(1, len(levels)):
        step = _change(levels[place - 1], levels[place])
        # A small step in the last year may as well be one year's quota.
        has_lasted = place < len(levels) - 1 or abs(step) > _TOGETHER
        is_break = step and has_lasted and step * _change(*_sides(levels, place, place, start)) > 0
        if is_break and not _counts_are_level(levels, place):
            reason = _reason(levels[place - 1], levels[place])
            breaks += _gradual(levels[start:place])
            breaks.append(Break(levels[place].year, math.exp(step), reason))
            start = place
    return (*breaks, *_gradual(levels[start:]))


def yearly_factors(breaks: Iterable[Break]) -> dict[int, float]:
    """How many times as much ground the records cover as in the year before, where not 1."""
    return {
        each.year - back: each.factor ** (1 / each.years)
        for each in breaks
        for back in range(each.years)
    }


def underreported_years(records: AreaRecords) -> frozenset[int]:
    """Years that are not flagged, though harvest and effort are far below those on both sides."""
    return _dips(_levels(records))


def _levels(records: AreaRecords) -> list[_Level]:
    running = open_season(records)
    rows = [
        row
        for row in sorted(records.years, key=lambda row: row.year)
        if total_shot(row) > 0 and not row.incomplete and row.year != running
    ]
    has_effort = any(row.effort for row in rows)
    # Years after the last observations hold decisions, which may be as large as anyone likes.
    while rows and not (rows[-1].effort or rows[-1].seen_female or rows[-1].survey_count):
        rows.pop()
    return [
        _Level(
            row.year,
            total_shot(row),
            _known(row.effort if has_effort else row.seen_total or row.seen_female),
            _known(row.survey_count),
        )
        for row in rows
    ]


def _known(value: float | None) -> float:
    return value if value and 1e-9 < value < math.inf else 0.0


def _sides(levels: Sequence[_Level], end: int, start: int, first: int = 0) -> tuple[_Level, _Level]:
    """The typical year just before the place `end` (from `first` on), and that from `start` on."""
    before, after = levels[max(end - _LEVEL_YEARS, first) : end], levels[start:][:_LEVEL_YEARS]
    return _typical(*before), _typical(*after)


@lru_cache(maxsize=256)
def _typical(*levels: _Level) -> _Level:
    efforts = [level.effort for level in levels if level.effort]
    shot = median(level.shot for level in levels)
    return levels[0]._replace(shot=shot, effort=median(efforts or [0.0]))


def _change(before: _Level, after: _Level) -> float:
    """The log change in ground covered, or 0 for a change that hunting alone can explain."""
    if max(before.shot, after.shot) < _SMALLEST_HARVEST:
        return 0.0
    shot = math.log(after.shot) - math.log(before.shot)
    if not (before.effort and after.effort):
        return shot if shot > _HARVEST_ALONE else 0.0
    effort = math.log(after.effort / before.effort)
    both = (shot + effort) / 2
    least, is_large = min(abs(shot), abs(effort)), max(before.shot, after.shot) >= _LARGE_HARVEST
    if is_large and least > _EACH_IF_ALIKE and abs(shot - effort) < _ALIKE:
        return both
    if shot * effort > 0 and least > _EACH and abs(both) > _TOGETHER:
        # A quota that is cut lowers the harvest more than the effort.
        return both if both > 0 else max(shot, effort) if -effort > _TOGETHER else 0.0
    return shot if shot > _HARVEST_ALONE else 0.0


def _gradual(levels: Sequence[_Level]) -> list[Break]:
    """The changes that take a few years, among years that have no sudden one."""
    found = [
        (abs(change) - _ORDINARY_YEAR * (last - first), first, last, change)
        for first in range(len(levels))
        for last in range(first + 2, len(levels))
        if levels[last].year - levels[first].year <= _LONGEST_CHANGE
        if (change := _change_in_step(levels[first], levels[last]))
        if change * _change_in_step(*_sides(levels, first + 1, last)) > 0
        if not _counts_are_level(levels, (first + last + 1) // 2)
    ]
    if not found:
        return []
    _, first, last, change = max(found)
    before, after = levels[first], levels[last]
    reason = _gradual_reason(before, after)
    largest = Break(after.year, math.exp(change), reason, after.year - before.year)
    return [*_gradual(levels[: first + 1]), largest, *_gradual(levels[last:])]


def _change_in_step(before: _Level, after: _Level) -> float:
    """The log change that harvest and effort share. A herd that changes would part them."""
    if max(before.shot, after.shot) < _SMALLEST_HARVEST or not (before.effort and after.effort):
        return 0.0
    shot, effort = math.log(after.shot / before.shot), math.log(after.effort / before.effort)
    shared = min(shot, effort, key=abs)
    return shared if abs(shared) > _GRADUAL and abs(shot - effort) < _IN_STEP else 0.0


def _counts_are_level(levels: Sequence[_Level], place: int) -> bool:
    """Whether counts on both sides show that it is still the same herd."""
    before = [level.counted for level in levels[:place] if level.counted]
    after = [level.counted for level in levels[place:] if level.counted]
    return bool(before and after) and abs(math.log(after[0] / before[-1])) < _EACH


def _dips(levels: Sequence[_Level]) -> frozenset[int]:
    low: set[int] = set()
    for first in range(1, len(levels) - 1):
        for stop in range(first + 1, min(first + _LONGEST_DIP + 1, len(levels))):
            (before, after), inside = _sides(levels, first, stop), levels[first:stop]
            if all(_change(before, level) < 0 < _change(level, after) for level in inside):
                low.update(level.year for level in inside)
    return frozenset(low)


def _reason(before: _Level, after: _Level) -> Message:
    values = {"year": str(after.year), "before": round(before.shot), "after": round(after.shot)}
    if after.shot > before.shot:
        return Message(
            "In {year} the harvest jumps from {before} to {after}. Probably fewer teams reported "
            "before then, or the area was smaller.",
            **values,
        )
    return Message(
        "In {year} the harvest drops from {before} to {after}, and the effort with it. Probably "
        "fewer teams have reported since, or the area is smaller.",
        **values,
    )


def _gradual_reason(before: _Level, after: _Level) -> Message:
    return Message(
        "From {first} to {year} the harvest goes from {before} to {after}, and the effort in step "
        "with it. Probably the ground that is hunted, or the teams that report, have changed.",
        first=str(before.year),
        year=str(after.year),
        before=round(before.shot),
        after=round(after.shot),
    )
