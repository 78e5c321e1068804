"""A list with one row for each hunting day, added up by area and season."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import fsum

from moose_core.messages import Message
from moose_core.records.animal_classes import Values, sum_classes, without_unreported
from moose_core.records.area_names import Label
from moose_core.records.cells.dates import season_span
from moose_core.records.cells.tables import Column, SourceTable
from moose_core.records.columns.day_columns import ADDED_UP
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import ANIMAL_FIELDS, EFFORT_FIELDS, TRAFFIC_FIELDS
from moose_core.records.notes import Notes
from moose_core.records.rows.amounts import read_amounts
from moose_core.records.rows.coverage import covered_span, hunts_cut_short, part_covered
from moose_core.records.rows.entries import columns_by_field, effort_field
from moose_core.records.rows.entry import PART_OF_COLLISIONS, Entry
from moose_core.records.rows.list_rows import ListRow, list_rows
from moose_core.records.rows.species_rows import moose_rows
from moose_core.records.rows.split_years import with_columns_added
from moose_core.records.rows.supplements import sum_supplements


def read_days(mapped: MappedTable, notes: Notes) -> list[Entry]:
    """One entry for each area and season. What is left out or doubtful adds to `notes`."""
    table, columns = mapped.table, columns_by_field(mapped)
    listed = {row.position: row for row in list_rows(table, columns, notes)}
    rows = [listed[position] for position in moose_rows(mapped, columns, listed, notes)]
    columns = {f: column.of_rows([row.position for row in rows]) for f, column in columns.items()}
    numeric = {f: c for f, c in columns.items() if f in ADDED_UP | {"hunters", "hours_each"}}
    areas = [row.area for row in rows]
    amounts = read_amounts(table, numeric, notes, areas)
    amounts = with_columns_added(mapped, amounts, [row.position for row in rows], areas, notes)
    days = [_day(table, columns, amounts, index) for index in range(len(rows))]
    if not any(days):
        return []
    notes.remark("{place}: its rows were added up by area and season.", place=table.place)
    _note_missing_effort(table, days, rows, notes)
    seasons: dict[tuple[Label, int], list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        seasons[row.area, row.season].append(index)
    is_hunt = not ANIMAL_FIELDS.isdisjoint(amounts)
    cut = hunts_cut_short(table, [row.day for row in rows if row.day and is_hunt], notes)
    dates = [row.day for row in rows if row.day and not TRAFFIC_FIELDS.isdisjoint(amounts)]
    covered = covered_span(dates) if dates else None
    partial = {
        r.season
        for r in rows
        if covered and part_covered(r.season, covered) != season_span(r.season)
    }
    return [
        Entry(
            *area,
            season,
            _season([days[index] for index in indices], amounts),
            season in cut or None,
            table,
            rows[indices[0]].line,
            frozenset({PART_OF_COLLISIONS} if season in partial else ()),
        )
        for (area, season), indices in seasons.items()
    ]


def _day(
    table: SourceTable,
    columns: Mapping[str, Column],
    amounts: Mapping[str, Sequence[float | None]],
    row: int,
) -> Values:
    values = {f: value for f, column in amounts.items() if (value := column[row]) is not None}
    if "effort" in values:
        values.setdefault(effort_field(table, columns, row), values.pop("effort"))
    hunters, hours = values.pop("hunters", None), values.pop("hours_each", None)
    if hunters is not None and "hours_each" not in amounts:
        values.setdefault("effort_days", hunters)
    elif hunters is not None and hours is not None:
        values.setdefault("effort_hours", hunters * hours)
    return values


def _season(days: Sequence[Values], table_fields: Mapping[str, object]) -> Values:
    """On a day's form a blank means none, unless the whole subject is blank all season."""
    given = {field for day in days for field in day}
    subjects = {field[:4] for field in given & ANIMAL_FIELDS}
    fields = given | {field for field in table_fields if field[:4] in subjects}
    sums = {field: round(fsum(day.get(field, 0) for day in days), 6) for field in sorted(fields)}
    if not TRAFFIC_FIELDS.isdisjoint(sums):
        sums = sum_supplements(sums, table_fields)
    return sum_classes(without_unreported(sums), table_fields)


def _note_missing_effort(
    table: SourceTable, days: Sequence[Values], rows: Sequence[ListRow], notes: Notes
) -> None:
    if all(EFFORT_FIELDS.isdisjoint(day) for day in days):
        return
    without = (
        (row.area, row.line)
        for day, row in zip(days, rows, strict=True)
        if EFFORT_FIELDS.isdisjoint(day) and any(day[f] for f in day if f.startswith("seen_"))
    )
    notes.add_by_area(
        without,
        lambda lines: Message(
            "{place} has moose seen but no effort, so its season's effort is too low "
            "(such rows: {count}).",
            place=table.place_of(lines[0]),
            count=len(lines),
        ),
    )
