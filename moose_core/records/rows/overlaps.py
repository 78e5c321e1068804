"""Lists that tell of the same area and season as another table does."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

from moose_core.records.animal_classes import gives_harvest
from moose_core.records.cells.dates import season_span
from moose_core.records.rows.entry import FROM_ANIMAL_LIST, PART_OF_COLLISIONS, Entry

_TRAFFIC = ("collisions", "traffic_deaths")
_LONGEST_GAP = timedelta(62)


def reconciled(entries: list[Entry]) -> list[Entry]:
    """One area's entries for one season, without the disagreements that lists naturally bring."""
    return _with_collisions_joined(_with_totals_first(entries)) if len(entries) > 1 else entries


def gives_way(entry: Entry, entries: Sequence[Entry]) -> bool:
    """Whether the entry counts listed animals, and a table of the season gives the harvest too."""
    return FROM_ANIMAL_LIST in entry.marks and any(
        FROM_ANIMAL_LIST not in other.marks and gives_harvest(other.values) for other in entries
    )


def _with_totals_first(entries: list[Entry]) -> list[Entry]:
    """A list often holds only the animals that were weighed."""
    return [
        entry._replace(
            values={f: value for f, value in entry.values.items() if not f.startswith("shot_")},
            incomplete=None,
        )
        if gives_way(entry, entries)
        else entry
        for entry in entries
    ]


def _with_collisions_joined(entries: list[Entry]) -> list[Entry]:
    """Exports by calendar year each hold a part of a season, and a later export holds more."""
    listed = [(entry.span, entry) for entry in entries if entry.span]
    # The longest first, so that a list inside another is dropped.
    listed.sort(key=lambda pair: pair[0][0] - pair[0][1])
    parts: list[tuple[tuple[date, date], Entry]] = []
    for span, entry in listed:
        overlapping = [other for other, _ in parts if other[0] <= span[1] and span[0] <= other[1]]
        if not overlapping:
            parts.append((span, entry))
        elif not any(o != span and o[0] <= span[0] and span[1] <= o[1] for o in overlapping):
            return entries
    if len(listed) < 2:
        return entries
    shared = [field for field in _TRAFFIC if all(field in entry.values for _, entry in parts)]
    sums = {field: sum(entry.values[field] for _, entry in parts) for field in shared}
    is_whole = _covers(sorted(span for span, _ in parts), entries[0].year)
    return [
        entry._replace(
            values={f: value for f, value in entry.values.items() if f not in _TRAFFIC} | sums,
            marks=entry.marks - {PART_OF_COLLISIONS} if is_whole else entry.marks,
        )
        if entry.span
        else entry
        for entry in entries
    ]


def _covers(spans: Sequence[tuple[date, date]], season: int) -> bool:
    is_unbroken = all(later[0] - earlier[1] <= _LONGEST_GAP for earlier, later in pairwise(spans))
    return is_unbroken and (spans[0][0], spans[-1][1]) == season_span(season)
