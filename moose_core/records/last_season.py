"""Whether an area's last season may still be running."""

from statistics import fmean

from moose_core.records.model import AreaRecords, YearRecord

# A last season below this share of the ones before it may have been exported before its end.
_SHORT_OF_USUAL = 0.8
_USUAL_YEARS = 3
# Smaller harvests fall that far by chance.
_SMALLEST_HARVEST = 20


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
