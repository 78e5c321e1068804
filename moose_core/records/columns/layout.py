"""Finding the title, the headings and the body of a sheet."""

from collections.abc import Sequence

from moose_core.records.cells.dates import date_readings
from moose_core.records.cells.meanings import is_total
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
from moose_core.records.cells.vocabulary import is_known, share_words, tags_of
from moose_core.records.columns import reshaping
from moose_core.records.columns.headings import (
    CLASSES,
    OTHER_SPECIES,
    OTHER_TOPICS,
    TOPICS,
    plain_field,
)
from moose_core.records.columns.list_columns import event_columns, time_columns
from moose_core.records.columns.years_across import years_to_rows
from moose_core.records.limits import check_extent

_ROWS_SEARCHED = 60
_MAX_HEADING_ROWS = 4
_GROUP_WORDS = (
    CLASSES | TOPICS | OTHER_SPECIES | OTHER_TOPICS | {"derived", "mean", "moose", "survey"}
)


def find_table(sheet: Sheet) -> SourceTable:
    """The sheet's table, turned if need be so that each row is one area's year or one event."""
    table = _headed_table(sheet)
    if not any(map(_is_headed_year, table.columns)) and "date" not in time_columns(table):
        turned = years_to_rows(sheet, _ROWS_SEARCHED)
        if turned is not None:
            return turned
    if event_columns(table):
        return table
    return reshaping.margins_to_columns(
        reshaping.classes_to_columns(reshaping.areas_to_rows(table))
    )


def _is_headed_year(column: Column) -> bool:
    return plain_field(tags_of(column.heading)) == "year" and any(map(season_of, column.cells))


def _headed_table(sheet: Sheet) -> SourceTable:
    first, end = _heading_rows(sheet.rows[:_ROWS_SEARCHED])
    header, body = sheet.rows[first:end], sheet.rows[end:]
    width = max(len(row.cells) for row in sheet.rows)
    check_extent(sheet.file, len(body), width)
    lines = [row.line for row in body]
    columns = []
    for index, (group, heading) in enumerate(_headings(header, width)):
        cells = [row.at(index) for row in body]
        if heading or cells.count("") < len(cells):
            columns.append(Column(heading, cells, lines, group))
    headed_width = max((len(row.cells) for row in header), default=width)
    overlong = frozenset(row.line for row in body if any(row.cells[headed_width:]))
    title = " ".join(as_text(cell) for row in sheet.rows[:first] for cell in row.filled)
    return SourceTable(sheet.file, sheet.name, title, columns, sheet.separator, overlong)


def _heading_rows(rows: Sequence[SheetRow]) -> tuple[int, int]:
    """The row with the most known words, and the rows of headings next to it."""
    is_text = [_is_text(row) for row in rows]
    known = [sum(is_known(as_text(cell)) for cell in row.filled) for row in rows]
    rank = [(count, len(row.filled)) for count, row in zip(known, rows, strict=True)]
    best: int | None = None
    for index, row in enumerate(rows):
        if len(row.filled) < 2:
            continue
        if is_text[index]:
            if best is None or rank[index] >= rank[best]:
                best = index
        elif _begins_body(row, None if best is None else rows[best]):
            break
    if best is None:
        return 0, 0
    first, end = best, best + 1
    while end < len(rows) and end - first < _MAX_HEADING_ROWS and is_text[end]:
        if not known[end] or not any(rows[end].cells[1:]):
            break
        end += 1
    while first > 0 and end - first < _MAX_HEADING_ROWS and _is_group_row(rows[first - 1]):
        first -= 1
    return first, end


def _is_text(row: SheetRow) -> bool:
    """A row of sums is not, even if it writes them as "410 (410)"."""
    if any(is_number(cell) or _is_time(cell) for cell in row.filled):
        return False
    texts = list(map(as_text, row.filled))
    is_summary = any(tags_of(text) in ({"total"}, {"mean"}) or is_total(text) for text in texts)
    return not (is_summary and 2 * sum(map(_is_figure, texts)) >= len(texts))


def _is_figure(text: str) -> bool:
    is_age = any(map(str.isalpha, text)) and bool(tags_of(text) & CLASSES)  # "1 ½ år"
    return is_missing(text) or (text[0].isdigit() and not is_age)


def _is_time(cell: SourceCell) -> bool:
    return bool(season_of(cell) or date_readings(cell))


def _begins_body(row: SheetRow, header: SheetRow | None) -> bool:
    """A line such as "Season: 2019" above the table does not."""
    labelled = as_text(row.filled[0]).endswith(":")
    if labelled or not any(map(_is_time, row.filled)):
        return False
    if header is None:
        return sum(map(is_number, row.filled)) > 2
    return len(row.filled) > 2 or any(is_known(as_text(cell)) for cell in header.filled)


def _is_group_row(row: SheetRow) -> bool:
    """A title stands alone in the first cell, or is a sentence with words of its own."""
    if any(map(is_number, row.filled)) or as_text(row.filled[0]).endswith(":"):
        return False
    groups = [tags_of(as_text(cell)) for cell in row.cells[1:] if cell != ""]
    if len(row.filled) == 1 or (row.at(0) != "" and not is_known(as_text(row.at(0)))):
        groups = [tags for tags in groups if "foreign" not in tags]
    shares = [text for text in map(as_text, row.cells[1:]) if share_words(text)]
    return len(shares) > 1 or any(tags & _GROUP_WORDS for tags in groups)


def _headings(header: Sequence[SheetRow], width: int) -> list[tuple[str, str]]:
    """Each column's group and heading. A merged cell has its text in its first column only."""
    headings = []
    above = [""] * len(header)
    for index in range(width):
        texts = [as_text(row.at(index)) for row in header]
        filled = [level for level, text in enumerate(texts) if text]
        if not filled:
            above = [""] * len(header)
            headings.append(("", ""))
            continue
        above[filled[0] :] = texts[filled[0] :]
        *groups, heading = dict.fromkeys(filter(None, above))
        if len(filled) > 1 and groups and plain_field(tags_of(groups[-1])):
            groups, heading = groups[:-1], f"{groups[-1]} {heading}"  # a unit under its heading
        groups = [group for group in groups if not plain_field(tags_of(group))]
        headings.append((" ".join(groups), heading))
    return headings
