"""A mapped table's rows as values for an area and a year."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.animal_classes import Values, sum_classes, without_unreported
from moose_core.records.area_names import split_code
from moose_core.records.cells.tables import Column, SourceTable, as_text, tidy
from moose_core.records.cells.vocabulary import fold, tags_of
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import FIELD_LABELS, NUMBER_FIELDS
from moose_core.records.rows.amounts import read_amounts
from moose_core.records.rows.record_rows import record_rows

# Hjorteviltregisteret, on its present site and its older one.
_REGISTER_HEADINGS = frozenset({"antall jaktfelt", "kommunenr", "sum felte", "fellingsprosent"})
_YES = frozenset({"incomplete", "yes", "ja", "true", "sann", "sant", "x", "1"})


class Entry(NamedTuple):
    """What one row says about one area and year, and where it stands."""

    code: str
    name: str
    year: int
    values: Values
    # None where the table has no column for it.
    incomplete: bool | None
    table: SourceTable
    line: int


def read_entries(mapped: MappedTable, notes: list[Message]) -> list[Entry]:
    """One for each row that is a record. What is left out or doubtful adds to `notes`."""
    table = mapped.table
    columns = _columns_by_field(mapped)
    rows = record_rows(table, columns, notes)
    columns = {
        field: Column(c.heading, [c.cells[r] for r in rows], [c.lines[r] for r in rows], c.group)
        for field, c in columns.items()
    }
    numeric = {field: column for field, column in columns.items() if field in NUMBER_FIELDS}
    amounts = read_amounts(table, numeric, notes)
    if not any(value is not None for column in amounts.values() for value in column) and not (
        rows and "incomplete" in columns
    ):
        return []
    is_register = any(fold(column.heading) in _REGISTER_HEADINGS for column in table.columns)
    areas = _areas(columns, len(rows))
    entries = []
    for row, (year, (code, name)) in enumerate(zip(rows.values(), areas, strict=True)):
        values = {f: value for f, column in amounts.items() if (value := column[row]) is not None}
        values = without_unreported(values, zero_harvest_is_unknown=is_register)
        values = sum_classes(values, amounts)
        if "size_ha" in values:
            values.setdefault("size_km2", round(values.pop("size_ha") / 100, 8))
        if "effort" in values:
            values.setdefault(_effort_field(table, columns, row), values.pop("effort"))
        line = columns["year"].lines[row]
        entries.append(Entry(code, name, year, values, _is_flagged(columns, row), table, line))
    return entries


def _columns_by_field(mapped: MappedTable) -> dict[str, Column]:
    columns: dict[str, Column] = {}
    for column, info in zip(mapped.table.columns, mapped.info.columns, strict=True):
        if info.field in columns:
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


def _areas(columns: Mapping[str, Column], length: int) -> Iterator[tuple[str, str]]:
    """Each row's code and name. Blank cells continue the area above, as merged ones do."""
    codes, names = (_texts(columns.get(field), length) for field in ("area", "name"))
    has_both = "area" in columns and "name" in columns
    is_municipal = "area" in columns and "municipality" in tags_of(columns["area"].heading)
    current = "", ""
    for code, name in zip(codes, names, strict=True):
        if not has_both:
            code, name = split_code(code or name) or (code, name)
        if is_municipal and len(code) == 3 and code.isdecimal():
            code = f"0{code}"
        if code or name:
            current = ("", name) if code == name and not code.isdecimal() else (code, name)
        yield current


def _texts(column: Column | None, length: int) -> list[str]:
    if column is None:
        return [""] * length
    # The apostrophe is how a spreadsheet is told that a cell is text.
    texts = {cell: tidy(as_text(cell).removeprefix("'")) for cell in set(column.cells)}
    return [texts[cell] for cell in column.cells]


def _effort_field(table: SourceTable, columns: Mapping[str, Column], row: int) -> str:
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


def _is_flagged(columns: Mapping[str, Column], row: int) -> bool | None:
    if "incomplete" not in columns:
        return None
    return not _YES.isdisjoint(as_text(columns["incomplete"].cells[row]).casefold().split())
