"""Finding years from which reports are missing.

A smaller quota lowers the harvest too, so only a steep fall counts, and where effort is known
it must have fallen as well.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from moose_core.records.model import AreaRecords, YearRecord

# A year is incomplete below these shares of its neighbours.
_ANY_YEAR = 0.4
_LAST_YEAR = 0.6
_OPEN_SEASON = 0.8
_WITHOUT_EFFORT = 0.2
# Smaller harvests halve by chance.
_SMALLEST_HARVEST = 20


def mark_incomplete(
    areas: Sequence[AreaRecords],
    stated: Sequence[Collection[int]],
    hunted: Sequence[Collection[int]],
) -> tuple[AreaRecords, ...]:
    """The areas, with the years that collapse marked.

    Args:
        stated: For each area, the years on which a file has its own say.
        hunted: For each area, the years that hold more than weights, collisions or licences.
    """
    hunts = [
        [record for record in area.years if record.year in years]
        for area, years in zip(areas, hunted, strict=True)
    ]
    open_season = _open_season(hunts)
    marked = []
    for area, settled in zip(areas, stated, strict=True):
        low = _low_years(area, open_season).difference(settled)
        years = tuple(replace(y, incomplete=True) if y.year in low else y for y in area.years)
        marked.append(replace(area, years=years))
    return tuple(marked)


def _open_season(hunts: Sequence[Sequence[YearRecord]]) -> int | None:
    """The last year, if it collapses in so many areas that reports were still coming in."""
    last = max((years[-1].year for years in hunts if years), default=None)
    collapsed = Counter(
        (after.shot_total or 0) < _ANY_YEAR * (before.shot_total or 0)
        for years in hunts
        for before, after in zip(years[-2:-1], years[-1:], strict=False)
        if after.year == last and (before.shot_total or 0) >= _SMALLEST_HARVEST
    )
    return last if collapsed[True] >= max(3, collapsed.total() / 10) else None


def _low_years(area: AreaRecords, open_season: int | None) -> set[int]:
    reported = [record for record in area.years if record.shot_total]
    low = set()
    for index, record in enumerate(reported):
        neighbours = reported[max(index - 1, 0) : index] + reported[index + 1 : index + 2]
        share = _LAST_YEAR if record is reported[-1] else _ANY_YEAR
        if record.year == open_season:
            share = _OPEN_SEASON
        if neighbours and all(_falls_short(record, other, share) for other in neighbours):
            low.add(record.year)
    return low


def _falls_short(record: YearRecord, other: YearRecord, share: float) -> bool:
    harvest, usual = record.shot_total or 0, other.shot_total or 0
    if usual < _SMALLEST_HARVEST:
        return False
    if record.effort and other.effort:
        return harvest < share * usual and record.effort < share * other.effort
    return harvest < _WITHOUT_EFFORT * usual
