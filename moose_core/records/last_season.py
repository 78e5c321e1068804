"""Whether an area's last season may still be running."""

from collections.abc import Container
from dataclasses import replace
from datetime import date
from statistics import fmean

from moose_core.records.model import AreaRecords, YearRecord

# A last season below this share of the ones before it may have been exported before its end.
_SHORT_OF_USUAL = 0.8
_USUAL_YEARS = 3
# Smaller harvests fall that far by chance.
_SMALLEST_HARVEST = 20
# The hunt may be on from August, and until the end of January.
_OPENING_MONTH = 8
# A file may be read a year after it was made, so the season before the latest is in doubt too.
_SEASONS_IN_DOUBT = 2


def open_season(records: AreaRecords) -> int | None:
    """The year of the last harvest, if that season may still be running and nobody has said.

    A fit does not take such a season as whole. Set its `finished` to True if it is over, or its
    `incomplete` if it is not.
    """
    harvested = sorted((row for row in records.years if _shot(row)), key=lambda row: row.year)
    if not harvested or harvested[-1].incomplete or harvested[-1].finished:
        return None
    *earlier, last = harvested
    recent = [row for row in earlier if not row.incomplete][-_USUAL_YEARS:]
    return last.year if last.finished is False or _falls_short(last, recent) else None


def with_calendar(records: AreaRecords, today: date, in_doubt: Container[int] = ()) -> AreaRecords:
    """The records, with their last harvest marked if the date settles whether it is over.

    It is unfinished if its season is open today, and finished if it looks short but is long past,
    unless a file itself says that it is `in_doubt`.
    """
    is_open = today.month >= _OPENING_MONTH or today.month == 1
    latest = today.year - (today.month < _OPENING_MONTH)
    short = open_season(records)
    if short is not None and short not in in_doubt and short <= latest - _SEASONS_IN_DOUBT:
        return with_last_season(records, [short], finished=True)
    return with_last_season(records, [latest] if is_open else [], finished=False)


def with_last_season(records: AreaRecords, years: Container[int], *, finished: bool) -> AreaRecords:
    """The records, with `finished` set on the last harvest if it is in `years` and has none."""
    last = next((row for row in reversed(records.years) if _shot(row)), None)
    if last is None or last.year not in years or last.finished is not None:
        return records
    marked = (replace(row, finished=finished) if row is last else row for row in records.years)
    return replace(records, years=tuple(marked))


def _falls_short(last: YearRecord, recent: list[YearRecord]) -> bool:
    """A smaller quota lowers the harvest too, so where effort is known it must have fallen."""
    if not recent:
        return False
    usual = min(_shot(recent[-1]), fmean(map(_shot, recent)))
    hunted_as_long = bool(
        last.effort and recent[-1].effort and last.effort >= _SHORT_OF_USUAL * recent[-1].effort
    )
    is_short = usual >= _SMALLEST_HARVEST and _shot(last) < _SHORT_OF_USUAL * usual
    return is_short and not hunted_as_long


def _shot(row: YearRecord) -> float:
    classes = (row.shot_calf, row.shot_yearling, row.shot_female, row.shot_male)
    return row.shot_total or sum(number or 0 for number in classes)
