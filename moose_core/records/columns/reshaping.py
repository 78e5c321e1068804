"""Tables of other shapes, turned into one row for each area and year."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from moose_core.records.area_names import split_code
from moose_core.records.cells.numerals import is_number
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import Column, SourceCell, SourceTable, as_text, filled_down
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.columns import headings
from moose_core.records.columns.headings import AGES, CLASSES, SEXES, TOPICS, plain_field
from moose_core.records.columns.splits import split_columns
from moose_core.records.limits import check_extent

_MARGIN = re.compile(r" ?(?:±|\+ ?/ ?-) ?")


class PlacedValue(NamedTuple):
    """A cell, with the row (`key`) and the column (`group`, `heading`) that it belongs in."""

    key: tuple[SourceCell, ...]
    group: str
    heading: str
    cell: SourceCell
    line: int


def classes_to_columns(table: SourceTable) -> SourceTable:
    """Where age and sex stand in columns of their own, give each class a column."""
    classes = [column for column in table.columns if _holds_classes(column)]
    # A "Licence type" of Bull and Cow gives the classes only if nothing else does.
    splits = [table.columns[index] for index in split_columns(table.columns)]
    others = [column for column in table.columns if column not in splits]
    is_classed = any(c in classes or headings.column_tags(c) & (AGES | SEXES) for c in others)
    classes = [c for c in classes if c not in splits or (not is_classed and _names_classes(c))]
    if not classes:
        return table
    keys = [
        column
        for column in table.columns
        if _is_key(column.heading) or (column in splits and column not in classes)
    ]
    amounts = [column for column in table.columns if column not in classes + keys]
    labels = [filled_down(column.cells) for column in classes]
    key_cells = [filled_down(column.cells) for column in keys]
    values = (
        PlacedValue(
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
    return replace(table, columns=pivot(table.file, [key.heading for key in keys], values))


def _holds_classes(column: Column) -> bool:
    """Under another heading than age, sex or class, every cell must name a class."""
    heading, cells = tags_of(column.heading), [tags_of(as_text(c)) for c in column.cells[:100]]
    if heading and heading <= headings.DIMENSIONS:
        return any(tags & (CLASSES | TOPICS) for tags in cells)
    all_classes = all(tags & CLASSES and "foreign" not in tags for tags in cells)
    return all_classes and len(set(cells)) > 1 and not any(map(is_number, column.cells[:100]))


def _names_classes(column: Column) -> bool:
    return any(tags_of(as_text(cell)) & (AGES | SEXES) for cell in column.cells[:100])


def margins_to_columns(table: SourceTable) -> SourceTable:
    """Where a survey count is written as "400 ± 50", give the margin a column of its own."""
    columns = []
    for column in table.columns:
        is_count = plain_field(tags_of(column.heading)) == "survey_count"
        parts = [_MARGIN.split(as_text(cell), 1) for cell in column.cells] if is_count else []
        if any(len(each) > 1 for each in parts):
            margins = ["".join(each[1:]) for each in parts]
            columns.append(replace(column, cells=[each[0] for each in parts]))
            columns.append(replace(column, heading=f"{column.heading} ±", cells=margins))
        else:
            columns.append(column)
    return replace(table, columns=columns)


def areas_to_rows(table: SourceTable) -> SourceTable:
    """Where each area heads a column, as "3421 Trysil" does, give it rows instead."""
    areas = [c for c in table.columns if split_code(c.heading) or split_code(c.group)]
    keys = [column for column in table.columns if column not in areas]
    if not areas or not keys or not all(tags_of(c.full_heading) & {"foreign"} for c in areas):
        return table
    if any(is_number(cell) and not season_of(cell) for key in keys for cell in key.cells[:50]):
        return table
    key_cells = [filled_down(column.cells) for column in keys]
    values = (
        PlacedValue((area, *(cells[row] for cells in key_cells)), "", words or "Total", cell, line)
        for c in areas
        for area, words in [(c.group, c.heading) if split_code(c.group) else (c.heading, c.group)]
        for row, (cell, line) in enumerate(zip(c.cells, c.lines, strict=True))
        if cell != ""
    )
    key_headings = ["region", *(key.heading for key in keys)]
    return replace(table, columns=pivot(table.file, key_headings, values))


def _is_key(heading: str) -> bool:
    return plain_field(tags_of(heading)) in ("year", "area", "name", "species")


def pivot(file: str, key_headings: list[str], values: Iterable[PlacedValue]) -> list[Column]:
    """A value given twice gets a row of its own, and is reported like any repeated year."""
    lines: dict[tuple[tuple[SourceCell, ...], int], int] = {}
    found: dict[tuple[str, str], dict[object, PlacedValue]] = defaultdict(dict)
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
