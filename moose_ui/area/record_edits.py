"""Editing an area's records cell by cell."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from moose_core.messages import InputError
from moose_core.records import ROW_FIELDS, AreaRecords, area_from_rows, area_to_rows
from moose_core.records.animal_classes import SEEN_CLASSES, SHOT_CLASSES

EditorRow = dict[str, Any]
_ALWAYS_COUNTED = ("shot_calf", "shot_female", "shot_male")


def blank_row(year: int) -> EditorRow:
    return dict.fromkeys(ROW_FIELDS) | {"year": year, "incomplete": False}


def rows_of(records: AreaRecords) -> list[EditorRow]:
    """Every year from the first to the last, so that a gap can be filled in."""
    rows: list[EditorRow] = area_to_rows(records)
    by_year = {row["year"]: row for row in rows}
    span = range(min(by_year, default=1), max(by_year, default=0) + 1)
    return [by_year.get(year) or blank_row(year) for year in span]


def with_rows(records: AreaRecords, rows: Sequence[EditorRow]) -> AreaRecords:
    return replace(records, years=area_from_rows(rows).years)


def with_cell(row: EditorRow, field: str, value: Any) -> EditorRow:
    """A total follows its classes. One that is left blank is summed when the rows are read."""
    edited: EditorRow = row | {field: value}
    if field in SHOT_CLASSES and (_knows(row, _ALWAYS_COUNTED) or _knows(edited, _ALWAYS_COUNTED)):
        edited["shot_total"] = None
    elif field in SEEN_CLASSES and _knows(row, SEEN_CLASSES):
        # The total also holds the unidentified moose, and seen per effort depends on them.
        unidentified = (row["seen_total"] or 0) - sum(row[name] for name in SEEN_CLASSES)
        edited["seen_total"] = None
        if unidentified > 0 and value is not None:
            edited["seen_total"] = unidentified + sum(edited[name] for name in SEEN_CLASSES)
    return edited


def _knows(row: EditorRow, fields: Sequence[str]) -> bool:
    return all(row[field] is not None for field in fields)


def with_edits_kept(before: AreaRecords, edited: AreaRecords, after: AreaRecords) -> AreaRecords:
    """`after`, a new reading of the files, with the cells that the user changed in `before`."""
    if edited.name != before.name:
        after = replace(after, name=edited.name)
    if edited.years == before.years:
        return after
    original = {row["year"]: row for row in rows_of(before)}
    rows = {row["year"]: row for row in rows_of(after)}
    for row in rows_of(edited):
        year = row["year"]
        for field, unedited in (original.get(year) or blank_row(year)).items():
            if row[field] != unedited:
                rows[year] = with_cell(rows.get(year) or blank_row(year), field, row[field])
    try:
        return with_rows(after, list(rows.values()))
    except InputError:
        raise InputError(
            "Your edited cells do not fit the records as they would now be read. "
            "Undo the edits first."
        ) from None
