"""Which seasons a list covers only in part, judged by its first and last dates."""

from collections.abc import Sequence
from datetime import date, timedelta

from moose_core.records.cells.dates import season_on, season_span
from moose_core.records.cells.tables import SourceTable
from moose_core.records.notes import Notes

# Days without a collision at an end of the list, beyond which it is taken to stop there.
_QUIET_DAYS = 7, 31
_QUIET_GAPS = 5
# A hunt is cut short if the other seasons had this share of their events beyond its last day.
_MISSING_SHARE = 0.25
_FEWEST_EVENTS = 8
_CHANCE = 0.05
_SLACK = timedelta(10)


def covered_span(days: Sequence[date]) -> tuple[date, date]:
    """The first and last day that a list of collisions on these days covers."""
    first, last = min(days), max(days)
    mean_gap = (last - first).days / len(days)
    quiet = timedelta(min(max(_QUIET_GAPS * mean_gap, _QUIET_DAYS[0]), _QUIET_DAYS[1]))
    opens, closes = season_span(season_on(first))[0], season_span(season_on(last))[1]
    return opens if first - opens <= quiet else first, closes if closes - last <= quiet else last


def part_covered(season: int, covered: tuple[date, date]) -> tuple[date, date]:
    """The first and last day of the season that lie within a list's span."""
    opens, closes = season_span(season)
    return max(opens, covered[0]), min(closes, covered[1])


def hunts_cut_short(table: SourceTable, days: Sequence[date], notes: Notes) -> set[int]:
    """The last season if the list clearly stops in it, and the first if it starts in it."""
    cut = set()
    for edge, direction in ((max(days), 1), (min(days), -1)) if days else ():
        season = season_on(edge)
        others = [_into_season(day) for day in days if season_on(day) != season]
        if len(others) < _FEWEST_EVENTS:
            continue
        beyond = [direction * (other - _into_season(edge)) for other in others]
        share = sum(gap > timedelta(0) for gap in beyond) / len(others)
        by_chance = (1 - share) ** (len(days) - len(others))
        if share >= _MISSING_SHARE and by_chance < _CHANCE and max(beyond) > _SLACK:
            cut.add(season)
            notes.remark(
                "{place} covers only part of the season {year}: it has nothing beyond {date}. "
                "That season is flagged as incomplete.",
                place=table.place,
                year=str(season),
                date=edge.isoformat(),
            )
    return cut


def _into_season(day: date) -> timedelta:
    return day - season_span(season_on(day))[0]
