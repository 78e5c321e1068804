"""Statistics Norway's other shapes, turned into one row for each area and year."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from moose_core.records.area_names import split_code
from moose_core.records.cells.numerals import is_missing, is_number
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import (
    Column,
    Sheet,
    SheetRow,
    SourceCell,
    SourceTable,
    as_text,
)
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.columns.headings import CLASSES, TOPICS, plain_field
from moose_core.records.limits import check_extent


class _Value(NamedTuple):
    key: tuple[SourceCell, ...]
    group: str
    heading: str
    cell: SourceCell
    line: int


def classes_to_columns(table: SourceTable) -> SourceTable:
    """Where age and sex stand in columns of their own, give each class a column."""
    classes = [column for column in table.columns if _holds_classes(column)]
    if not classes:
        return table
    keys = [column for column in table.columns if _is_key(column.heading)]
    amounts = [column for column in table.columns if column not in classes + keys]
    labels = [_filled_down(column.cells) for column in classes]
    key_cells = [_filled_down(column.cells) for column in keys]
    values = (
        _Value(
            tuple(cells[index] for cells in key_cells),
            column.full_heading,
            " ".join(as_text(cells[index]) for cells in labels),
            cell,
            column.lines[index],
        )
        for column in amounts
        for index, cell in enumerate(column.cells)
        if cell != "" and any(each.cells[index] != "" for each in classes)
    )
    return replace(table, columns=_pivot(table.file, [key.heading for key in keys], values))


def _holds_classes(column: Column) -> bool:
    return tags_of(column.heading) == {"dimension"} and any(
        tags_of(as_text(cell)) & (CLASSES | TOPICS) for cell in column.cells[:100]
    )


def _is_key(heading: str) -> bool:
    return plain_field(tags_of(heading)) in ("year", "area", "name", "species")


def years_to_rows(sheet: Sheet, rows_searched: int) -> SourceTable | None:
    """The table of a sheet whose years run across; None for any other sheet."""
    for position, header in enumerate(sheet.rows[:rows_searched]):
        if years := _years_across(header):
            body = sheet.rows[position + 1 :]
            areas = [index for index in range(min(years)) if _holds_areas(header, body, index)]
            keys = [as_text(header.at(index)) or "region" for index in areas] + ["year"]
            columns = _pivot(sheet.file, keys, _values_across(body, years, areas))
            title = " ".join(as_text(cell) for row in sheet.rows[:position] for cell in row.filled)
            overlong = frozenset(row.line for row in body if any(row.cells[len(header.cells) :]))
            return SourceTable(sheet.file, sheet.name, title, columns, sheet.separator, overlong)
    return None


def _years_across(row: SheetRow) -> dict[int, tuple[str, int]]:
    """By column, the words and the year of headings such as "Felte elg 2019-2020"."""
    years = {}
    for index, cell in enumerate(row.cells):
        words, _, last = as_text(cell).rpartition(" ")
        if year := season_of(cell):
            years[index] = "", year
        elif year := season_of(last):
            years[index] = words, year
        elif years and cell != "" and "total" not in tags_of(as_text(cell)):
            return {}
    steps = [abs(later[1] - earlier[1]) for earlier, later in pairwise(years.values())]
    return years if steps and min(steps) <= 5 and 0 not in years else {}


def _holds_areas(header: SheetRow, body: Sequence[SheetRow], index: int) -> bool:
    if plain_field(tags_of(as_text(header.at(index)))) in ("area", "name"):
        return True
    return any(split_code(as_text(row.at(index))) for row in body[:20])


def _values_across(
    body: Sequence[SheetRow], years: dict[int, tuple[str, int]], areas: list[int]
) -> Iterator[_Value]:
    labels = [""] * min(years)
    section = ""
    for row in body:
        texts = [as_text(row.at(index)) for index in range(len(labels))]
        cells = [row.at(index) for index in years]
        if not any(is_number(cell) or (cell != "" and is_missing(cell)) for cell in cells):
            if tags_of(" ".join(texts)) & (TOPICS | {"other_topic", "other_species", "moose"}):
                section = " ".join(texts).strip()
            continue
        first = next((index for index, text in enumerate(texts) if text), len(texts))
        labels[first:] = texts[first:]
        area = [labels[index] for index in areas]
        heading = " ".join(label for index, label in enumerate(labels) if index not in areas)
        for (words, year), cell in zip(years.values(), cells, strict=True):
            group = f"{section} {words}".strip()
            yield _Value((*area, float(year)), group, heading.strip(), cell, row.line)


def _filled_down(cells: Sequence[SourceCell]) -> list[SourceCell]:
    filled: list[SourceCell] = []
    for cell in cells:
        filled.append(filled[-1] if cell == "" and filled else cell)
    return filled


def _pivot(file: str, key_headings: list[str], values: Iterable[_Value]) -> list[Column]:
    """A value given twice gets a row of its own, and is reported like any repeated year."""
    lines: dict[tuple[tuple[SourceCell, ...], int], int] = {}
    found: dict[tuple[str, str], dict[object, _Value]] = defaultdict(dict)
    repeats: dict[object, int] = defaultdict(int)
    for count, value in enumerate(values, 1):
        check_extent(file, count, 1)
        row = value.key, repeats[value[:3]]
        repeats[value[:3]] += 1
        lines.setdefault(row, value.line)
        found[value.group, value.heading][row] = value
        check_extent(file, len(lines), len(found))
    columns = [
        Column(heading, [key[index] for key, _ in lines], list(lines.values()))
        for index, heading in enumerate(key_headings)
    ]
    for (group, heading), cells in found.items():
        columns.append(
            Column(
                heading or group,
                [cells[row].cell if row in cells else "" for row in lines],
                [cells[row].line if row in cells else line for row, line in lines.items()],
                group if heading else "",
            )
        )
    return columns
