"""A yearly table's rows as values for an area and a year."""

from collections.abc import Collection, Mapping

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.animal_classes import sum_classes, without_unreported, without_zero_measures
from moose_core.records.cells.meanings import NO, YES
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.cells.vocabulary import fold, tags_of
from moose_core.records.columns.headings import are_shares
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import (
    ADDITIVE_FIELDS,
    ERROR_FIELDS,
    FIELD_LABELS,
    FINISHED_WORDS,
    HUNT_FIELDS,
    NUMBER_FIELDS,
    TICK_FIELDS,
)
from moose_core.records.notes import Notes
from moose_core.records.rows.amounts import read_amounts
from moose_core.records.rows.count_errors import standard_errors
from moose_core.records.rows.entry import MAY_BE_RUNNING, PART_OF_COLLISIONS, SAID_COMPLETE, Entry
from moose_core.records.rows.record_rows import record_rows
from moose_core.records.rows.row_areas import row_areas
from moose_core.records.rows.split_years import with_columns_added, with_rows_added
from moose_core.records.rows.sum_rows import regional_sums
from moose_core.records.rows.supplements import sum_supplements, weight_notes

# Hjorteviltregisteret, on its present site and its older one.
_REGISTER_HEADINGS = frozenset({"antall jaktfelt", "kommunenr", "sum felte", "fellingsprosent"})

_EXPORTED_MARKS = frozenset({PART_OF_COLLISIONS, MAY_BE_RUNNING, *FINISHED_WORDS.values()})


def read_entries(mapped: MappedTable, notes: Notes) -> list[Entry]:
    """One for each row that is a record. What is left out or doubtful adds to `notes`."""
    table = mapped.table
    columns = columns_by_field(mapped)
    rows = record_rows(mapped, columns, notes)
    columns = {field: column.of_rows(rows) for field, column in columns.items()}
    numeric = {f: column for f, column in columns.items() if f in NUMBER_FIELDS - ERROR_FIELDS}
    lines = columns["year"].lines
    areas = row_areas(table, columns, lines, notes)
    amounts = read_amounts(table, numeric, notes, areas)
    amounts = with_columns_added(mapped, amounts, list(rows), areas, notes, list(rows.values()))
    if not ERROR_FIELDS.isdisjoint(columns):
        amounts["survey_error"] = standard_errors(table, columns, amounts, notes)
    if not any(value is not None for column in amounts.values() for value in column) and not (
        rows and "incomplete" in columns
    ):
        return []
    notes.add_overall(*weight_notes(table, columns, amounts))
    has_ticks = not columns.keys().isdisjoint(TICK_FIELDS)
    entries = []
    for row, (year, area) in enumerate(zip(rows.values(), areas, strict=True)):
        values = {f: value for f, column in amounts.items() if (value := column[row]) is not None}
        values = without_zero_measures(values)
        if "effort" in values:
            values.setdefault(effort_field(table, columns, row), values.pop("effort"))
        incomplete, marks = _ticks(columns, row) if has_ticks else (None, frozenset[str]())
        entries.append(Entry(*area, year, values, incomplete, table, lines[row], marks))
    return _summed(table, _one_for_each_year(mapped, list(rows), entries, notes), amounts)


def _one_for_each_year(
    mapped: MappedTable, rows: list[int], entries: list[Entry], notes: Notes
) -> list[Entry]:
    if sums := regional_sums(mapped, rows, entries, notes):
        kept = [place for place in range(len(rows)) if place not in sums]
        rows, entries = [rows[place] for place in kept], [entries[place] for place in kept]
    splits = [column.of_rows(rows) for column in mapped.columns_of("split")]
    return with_rows_added(splits, entries, notes) if splits else entries


def _summed(table: SourceTable, entries: list[Entry], fields: Collection[str]) -> list[Entry]:
    """With the classes of a record in place of the table's, and without what nobody reported."""
    is_register = any(fold(column.heading) in _REGISTER_HEADINGS for column in table.columns)
    has_supplements = not HUNT_FIELDS.issuperset(fields)
    keeps_blank_years = not HUNT_FIELDS.isdisjoint(fields)
    summed = []
    for entry in entries:
        values = without_unreported(entry.values, zero_harvest_is_unknown=is_register)
        if has_supplements:
            values = sum_supplements(values, fields, zero_is_unknown=is_register)
        values = sum_classes(values, fields)
        if "size_ha" in values:
            values.setdefault("size_km2", round(values.pop("size_ha") / 100, 8))
        if values or keeps_blank_years:
            summed.append(entry._replace(values=values))
    return summed


def columns_by_field(mapped: MappedTable) -> dict[str, Column]:
    """Each field's first column. Raises `InputError` if it has others that cannot be added."""
    columns: dict[str, Column] = {}
    for column, info in zip(mapped.table.columns, mapped.info.columns, strict=True):
        if info.field in columns:
            is_part = info.field in ADDITIVE_FIELDS and are_shares(mapped.columns_of(info.field))
            if is_part or info.field == "split":
                continue
            raise InputError(
                "{place}: both “{first}” and “{second}” could be “{field}”. "
                "Rename one of them, or correct the column mapping.",
                place=mapped.table.place,
                first=excerpt(columns[info.field].full_heading),
                second=excerpt(column.full_heading),
                field=Message(FIELD_LABELS[info.field]),
            )
        if info.field:
            columns[info.field] = column
    return columns


def effort_field(table: SourceTable, columns: Mapping[str, Column], row: int) -> str:
    """`effort_days` or `effort_hours`, for a row whose effort is headed without a unit."""
    unit = columns.get("effort_unit")
    if unit is None:
        return "effort_days"
    units = tags_of(as_text(unit.cells[row])) & {"days", "hours"}
    if len(units) != 1:
        raise InputError(
            "{place}: the unit of effort must be days or hours, not “{text}”.",
            place=table.place_of(unit.lines[row]),
            text=excerpt(as_text(unit.cells[row])),
        )
    return f"effort_{''.join(units)}"


def _ticks(columns: Mapping[str, Column], row: int) -> tuple[bool | None, frozenset[str]]:
    """Whether the row says that it is incomplete, and its other marks."""
    flags, collisions, finished = (
        set(as_text(columns[field].cells[row]).casefold().split() if field in columns else ())
        for field in TICK_FIELDS
    )
    said = {
        SAID_COMPLETE: bool(flags) and flags <= NO,
        PART_OF_COLLISIONS: collisions & YES,
        FINISHED_WORDS[True]: finished & YES,
        FINISHED_WORDS[False]: finished & NO,
    }
    marks = _EXPORTED_MARKS & flags | {mark for mark, is_said in said.items() if is_said}
    return bool(flags & (YES | {"incomplete"})) if "incomplete" in columns else None, marks
