"""Editing an area's records cell by cell."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from moose_core.messages import InputError
from moose_core.planning.quotas.new_records import overlaid
from moose_core.records import ROW_FIELDS, AreaRecords, YearRecord, area_from_rows, area_to_rows
from moose_core.records.animal_classes import SEEN_CLASSES, SHOT_CLASSES
from moose_core.records.fields import MAIN_FIELDS
from moose_core.records.year_sums import total_shot

EditorRow = dict[str, Any]
_ALWAYS_COUNTED = ("shot_calf", "shot_female", "shot_male")


def blank_row(year: int) -> EditorRow:
    blank = YearRecord(year)
    return {field: getattr(blank, field) for field in ROW_FIELDS}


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


def _by_year(records: AreaRecords) -> dict[int, EditorRow]:
    rows: list[EditorRow] = area_to_rows(records)
    return {row["year"]: row for row in rows}


def _knows(row: EditorRow, fields: Sequence[str]) -> bool:
    return all(row[field] is not None for field in fields)


def with_season_over(records: AreaRecords, year: int, *, is_over: bool) -> AreaRecords:
    """The records with an answer to whether that season is over."""
    said: dict[str, Any] = {"incomplete": not is_over, "finished": is_over or None}
    years = (replace(row, **said) if row.year == year else row for row in records.years)
    return replace(records, years=tuple(years))


def with_season(records: AreaRecords, season: EditorRow) -> AreaRecords:
    """The records with a finished season's numbers, laid over any row for that year."""
    rows = _by_year(records)
    row = rows.get(season["year"]) or blank_row(season["year"])
    for field, value in season.items():
        row = with_cell(row, field, value)
    rows[season["year"]] = row | season | {"incomplete": False, "finished": True}
    return with_rows(records, [rows[year] for year in sorted(rows)])


@lru_cache(maxsize=16)
def with_gaps_filled(records: AreaRecords, saved: AreaRecords) -> AreaRecords:
    """The records, with the saved plan's numbers for each subject that a year of theirs lacks."""
    if records.effort_unit != saved.effort_unit and any(row.effort for row in records.years):
        # Days cannot be turned into hours. The page then flags these years' effort as missing.
        saved = replace(saved, years=tuple(replace(row, effort=None) for row in saved.years))
    both = overlaid(saved, records)
    unit = both.effort_unit if any(row.effort for row in both.years) else records.effort_unit
    return replace(
        records, years=both.years, effort_unit=unit, size_km2=records.size_km2 or saved.size_km2
    )


def with_changes(
    rows: Sequence[EditorRow], before: AreaRecords, edited: AreaRecords
) -> list[EditorRow]:
    """`rows`, with each cell that differs between the two records as it is in `edited`."""
    by_year = {row["year"]: row for row in rows}
    original, changed = ({row["year"]: row for row in rows_of(each)} for each in (before, edited))
    for year, row in changed.items():
        for field, unedited in (original.get(year) or blank_row(year)).items():
            if row[field] != unedited:
                by_year[year] = with_cell(by_year.get(year) or blank_row(year), field, row[field])
    # A row goes when its count is moved. What has come into that year since then stays.
    for year in (original.keys() - changed.keys()) & by_year.keys():
        blank = blank_row(year)
        by_year[year] = {
            field: blank[field] if value == original[year][field] else value
            for field, value in by_year[year].items()
        }
        if by_year[year] == blank:
            del by_year[year]
    return [by_year[year] for year in sorted(by_year)]


def with_edits_kept(before: AreaRecords, edited: AreaRecords, after: AreaRecords) -> AreaRecords:
    """`after`, a new reading of the files, with the cells that the user changed in `before`."""
    if edited.name != before.name:
        after = replace(after, name=edited.name)
    edited = _without_outdated_answers(before, edited, after)
    if edited.years == before.years:
        return after
    try:
        return with_rows(after, with_changes(rows_of(after), before, edited))
    except InputError:
        raise InputError(
            "Your edited cells do not fit the records as they would now be read. "
            "Undo the edits first."
        ) from None


def _without_outdated_answers(
    before: AreaRecords, edited: AreaRecords, after: AreaRecords
) -> AreaRecords:
    """That a season is whole, or is not, was said of the harvest as it then stood."""
    old, new = ({row.year: row for row in each.years} for each in (before, after))
    years = []
    for row in edited.years:
        was = old.get(row.year) or YearRecord(row.year)
        if row.year in new and total_shot(new[row.year]) != total_shot(was):
            outdated = ["incomplete", "finished"]
            if row.incomplete and total_shot(was) is None:
                # The season was typed in while it ran, and now a file has it.
                outdated += [f for f in MAIN_FIELDS if getattr(new[row.year], f) is not None]
            row = replace(row, **{field: getattr(was, field) for field in outdated})
        years.append(row)
    return replace(edited, years=tuple(years))
