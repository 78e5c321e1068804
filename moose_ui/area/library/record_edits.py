"""Editing an area's records cell by cell."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from moose_core.records import ROW_FIELDS, AreaRecords, YearRecord
from moose_core.records.animal_classes import (
    SEEN_CLASSES,
    SHOT_CLASSES,
    with_totals,
    without_unreported,
)
from moose_core.records.fields import RECORD_FIELDS
from moose_core.records.validation import check_records
from moose_core.records.year_sums import total_shot

Cells = Mapping[str, Any]
_ALWAYS_COUNTED = ("shot_calf", "shot_female", "shot_male")


def by_year(records: AreaRecords) -> dict[int, YearRecord]:
    return {row.year: row for row in records.years}


def row_of(records: AreaRecords, year: int) -> YearRecord:
    """A blank one if the records lack that year."""
    return by_year(records).get(year) or YearRecord(year)


def with_rows(records: AreaRecords, rows: Iterable[YearRecord]) -> AreaRecords:
    """The records with these in place of the same years. A row that is left blank goes."""
    changed = {row.year: row for row in rows}
    kept = (row for row in records.years if row.year not in changed)
    filled = (row for row in changed.values() if row != YearRecord(row.year))
    return replace(records, years=tuple(sorted([*kept, *filled], key=lambda row: row.year)))


def with_cells(records: AreaRecords, year: int, cells: Cells) -> AreaRecords:
    """The records with typed values in a year. Raises `InputError` if they cannot stand."""
    row = edited_row(row_of(records, year), cells, records)
    check_records(replace(records, years=(row,)), typed_rows=[1])
    return with_rows(records, [row])


def edited_row(row: YearRecord, cells: Cells, records: AreaRecords) -> YearRecord:
    """The row with these values. Its totals follow their classes, unless they are given too."""
    values = dict(vars(row))
    for field in sorted(cells, key=ROW_FIELDS.index):
        values = _with_cell(values, field, cells[field])
    known = {field: float(values[field]) for field in RECORD_FIELDS if values[field] is not None}
    reported = without_unreported(known)
    if not _knows(values, SEEN_CLASSES):
        # A first 0 is no sign yet that nobody reported.
        reported |= {field: known[field] for field in SEEN_CLASSES if field in known}
    others = (other for other in records.years if other.year != row.year)
    has_yearlings = "shot_yearling" in known or any(r.shot_yearling is not None for r in others)
    totalled = with_totals(reported, has_yearlings=has_yearlings)
    values.update(dict.fromkeys(RECORD_FIELDS) | totalled)
    return YearRecord(**values)


def _with_cell(row: Cells, field: str, value: Any) -> dict[str, Any]:
    edited = {**row, field: value}
    if field in SHOT_CLASSES and (_knows(row, _ALWAYS_COUNTED) or _knows(edited, _ALWAYS_COUNTED)):
        edited["shot_total"] = None
    elif field in SEEN_CLASSES and _knows(row, SEEN_CLASSES):
        # The total also holds the unidentified moose, and seen per effort depends on them.
        unidentified = (row["seen_total"] or 0) - sum(row[name] for name in SEEN_CLASSES)
        edited["seen_total"] = None
        if unidentified > 0 and value is not None:
            edited["seen_total"] = unidentified + sum(edited[name] for name in SEEN_CLASSES)
    return edited


def _knows(row: Cells, fields: Sequence[str]) -> bool:
    return all(row[field] is not None for field in fields)


def with_season_over(records: AreaRecords, year: int, *, is_over: bool) -> AreaRecords:
    """The records with an answer to whether that season is over."""
    row = replace(row_of(records, year), incomplete=not is_over, finished=is_over or None)
    return with_rows(records, [row])


def with_season(records: AreaRecords, year: int, cells: Cells) -> AreaRecords:
    """The records with a finished season's numbers, laid over any row for that year."""
    return with_season_over(with_cells(records, year, cells), year, is_over=True)


def with_edits_kept(before: AreaRecords, edited: AreaRecords, after: AreaRecords) -> AreaRecords:
    """`after`, a new version of `before`, with the cells and the name that the user changed."""
    if edited.name != before.name:
        after = replace(after, name=edited.name)
    if edited.effort_unit != before.effort_unit:
        after = replace(after, effort_unit=edited.effort_unit)
    rows = []
    for year in by_year(before).keys() | by_year(edited).keys():
        was, now, new = (row_of(each, year) for each in (before, edited, after))
        cells = {field: x for field, x in vars(now).items() if x != getattr(was, field)}
        if total_shot(new) != total_shot(was):
            # That a season is whole, or is not, was said of the harvest as it then stood.
            cells = {f: x for f, x in cells.items() if f not in ("incomplete", "finished")}
        for classes, total in ((SHOT_CLASSES, "shot_total"), (SEEN_CLASSES, "seen_total")):
            if cells.keys() & classes and getattr(new, total) != getattr(was, total):
                cells.pop(total, None)
        if cells:
            rows.append(edited_row(new, cells, after))
    return with_rows(after, rows)
