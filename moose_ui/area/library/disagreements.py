"""Joining two versions of an area's records, year by year and subject by subject.

What only one of them has is taken. Where both have a number and they differ, the version in use
stays, and the other is kept beside it until the user has chosen.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from moose_core.records import AreaRecords, YearRecord
from moose_core.records.fields import RECORD_FIELDS, SUBJECTS
from moose_core.records.flags import totals_differ
from moose_ui.area.library.record_edits import by_year, edited_row, row_of, with_rows

_TICKS = {"harvest": ("incomplete", "finished"), "collisions": ("collisions_incomplete",)}
_TOTALS = {"harvest": "shot_total", "sightings": "seen_total"}


class Disagreement(NamedTuple):
    """`subject` is one of `SUBJECTS`. Without a year it is `effort`, in another unit, or `size`."""

    year: int | None
    subject: str


_OTHER_UNIT, _OTHER_SIZE = Disagreement(None, "effort"), Disagreement(None, "size")


def known_cells(row: YearRecord, subject: str) -> dict[str, float]:
    return {field: x for field in SUBJECTS[subject] if (x := getattr(row, field)) is not None}


def disagreements(used: AreaRecords, other: AreaRecords) -> list[Disagreement]:
    """The latest years first."""
    whole = [_OTHER_UNIT] if _has_other_unit(used, other) else []
    if used.size_km2 and other.size_km2 and not math.isclose(used.size_km2, other.size_km2):
        whole.append(_OTHER_SIZE)
    rows = by_year(used)
    return whole + [
        Disagreement(new.year, subject)
        for new in reversed(other.years)
        if (old := rows.get(new.year)) and old != new
        for subject in SUBJECTS
        if not (subject == "effort" and _OTHER_UNIT in whole) and _differ(old, new, subject)
    ]


def with_gaps_filled(used: AreaRecords, other: AreaRecords) -> AreaRecords:
    """`used`, with all of `other` that does not disagree with it."""
    if _has_other_unit(used, other):
        other = _without_effort(other)
    old = by_year(used)
    rows = [
        _filled(old[new.year], new, used) if new.year in old else new
        for new in other.years
        if new != old.get(new.year)
    ]
    unit = other.effort_unit if _has_effort(other) else used.effort_unit
    size = used.size_km2 or other.size_km2
    return replace(with_rows(used, rows), effort_unit=unit, size_km2=size)


def with_other_taken(
    used: AreaRecords, other: AreaRecords, chosen: Iterable[Disagreement]
) -> AreaRecords:
    """`used`, with the numbers of `other` where those were chosen."""
    for year, subject in chosen:
        if year is not None:
            used = with_rows(used, [_taken(row_of(used, year), row_of(other, year), subject, used)])
        elif subject == "size":
            used = replace(used, size_km2=other.size_km2)
        else:
            # Days cannot be turned into hours.
            used = with_gaps_filled(_without_effort(used), only(other, [_OTHER_UNIT]))
    return used


def only(records: AreaRecords, wanted: Iterable[Disagreement]) -> AreaRecords:
    """The records, with nothing but their side of these disagreements."""
    cells: dict[int, dict[str, Any]] = {}
    for year, subject in _by_year(records, wanted := list(wanted)):
        cells.setdefault(year, {}).update(_with_ticks(row_of(records, year), subject))
    years = tuple(YearRecord(year, **cells[year]) for year in sorted(cells))
    size = records.size_km2 if _OTHER_SIZE in wanted else None
    return replace(records, years=years, size_km2=size)


def without_cleared(new: AreaRecords, as_read: AreaRecords, used: AreaRecords) -> AreaRecords:
    """`new`, less the values that were read once already and that the user then took out."""
    read, kept, rows = by_year(as_read), by_year(used), []
    for row in (row for row in new.years if read.get(row.year) not in (None, kept.get(row.year))):
        was, now = vars(read[row.year]), vars(kept.get(row.year) or YearRecord(row.year))
        cleared: dict[str, Any] = {
            f: None for f in RECORD_FIELDS if now[f] is None and was[f] == getattr(row, f)
        }
        rows.append(replace(row, **cleared))
    return with_rows(new, rows)


def _by_year(records: AreaRecords, wanted: Iterable[Disagreement]) -> Iterator[tuple[int, str]]:
    for year, subject in wanted:
        if year is not None:
            yield year, subject
        elif subject == "effort":
            yield from ((row.year, subject) for row in records.years if row.effort)


def _differ(old: YearRecord, new: YearRecord, subject: str) -> bool:
    used, other = known_cells(old, subject), known_cells(new, subject)
    if not all(math.isclose(used[field], other[field]) for field in used.keys() & other.keys()):
        return True
    if subject not in _TOTALS or used.keys() == other.keys():
        return False
    # One may hold the classes, and the other a total that they do not add up to.
    sides: list[dict[str, Any]] = [used, other, used | other]
    return [totals_differ(YearRecord(old.year, **cells)) for cells in sides] == [False, False, True]


def _filled(old: YearRecord, new: YearRecord, records: AreaRecords) -> YearRecord:
    cells: dict[str, Any] = {}
    for subject in SUBJECTS:
        used, other = known_cells(old, subject), known_cells(new, subject)
        if other and not used:
            cells |= _with_ticks(new, subject)
        elif other and not _differ(old, new, subject):
            cells |= other | used
            if subject == "harvest" and not old.incomplete:
                cells["finished"] = old.finished or new.finished
    return edited_row(replace(old, **cells), {}, records)


def _taken(old: YearRecord, new: YearRecord, subject: str, records: AreaRecords) -> YearRecord:
    if subject in _TOTALS and getattr(new, _TOTALS[subject]) is None:
        # A correction of some classes leaves the others.
        return edited_row(old, known_cells(new, subject), records)
    return replace(old, **_with_ticks(new, subject))


def _with_ticks(row: YearRecord, subject: str) -> dict[str, Any]:
    return {field: getattr(row, field) for field in (*SUBJECTS[subject], *_TICKS.get(subject, ()))}


def _has_effort(records: AreaRecords) -> bool:
    return any(row.effort for row in records.years)


def _has_other_unit(used: AreaRecords, other: AreaRecords) -> bool:
    return used.effort_unit != other.effort_unit and _has_effort(used) and _has_effort(other)


def _without_effort(records: AreaRecords) -> AreaRecords:
    return replace(records, years=tuple(replace(row, effort=None) for row in records.years))
