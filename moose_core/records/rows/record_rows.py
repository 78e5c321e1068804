"""Telling a table's records from its totals, footers and other species."""

from collections.abc import Collection, Mapping, Sequence

from moose_core.messages import InputError, excerpt
from moose_core.records.cells.meanings import is_total
from moose_core.records.cells.numerals import is_number, readings
from moose_core.records.cells.seasons import is_date, season_of
from moose_core.records.cells.tables import Column, SourceCell, SourceTable, as_text
from moose_core.records.cells.vocabulary import fold, tags_of
from moose_core.records.columns.headings import OTHER_TOPICS, TOPICS, plain_field
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import NUMBER_FIELDS
from moose_core.records.notes import Notes
from moose_core.records.rows.species_rows import moose_rows

_FOOTER_ROWS = 50
_SUBJECT_WORDS = TOPICS | OTHER_TOPICS | {"other_species"}


def record_rows(mapped: MappedTable, columns: Mapping[str, Column], notes: Notes) -> dict[int, int]:
    """The year of each row that is a record, by the row's position."""
    table, year = mapped.table, columns["year"]
    amounts = [column for field, column in columns.items() if field in NUMBER_FIELDS]
    labels = [columns[field] for field in ("area", "name") if field in columns]
    splits = mapped.columns_of("split")
    seasons = [season_of(cell) for cell in year.cells]
    dated = [row for row, season in enumerate(seasons) if season]
    last = max(dated, default=len(seasons))
    rows: dict[int, int] = {}
    previous = None
    for row, (cell, season) in enumerate(zip(year.cells, seasons, strict=True)):
        if season is None:
            if not any(is_number(column.cells[row]) for column in amounts):
                _refuse_second_table(table, year, amounts, row)
                continue
            if _is_summary(cell) or (cell == "" and _adds_up(amounts, rows or dated, row)):
                continue
            if any(is_total(column.cells[row]) for column in table.columns):
                continue
            if cell == "" and previous and any(c.cells[row] != "" for c in (*labels, *splits)):
                season = previous  # a year that is written once for several areas
            elif last < row <= last + _FOOTER_ROWS and _is_remark(cell, amounts, row):
                place = table.place_of(year.lines[row])
                notes.remark("{place} has no year and was left out.", place=place)
                continue
            else:
                raise _not_a_year(table, year, row)
        elif row == last and is_date(cell) and all(c.cells[row] == "" for c in amounts):
            continue  # the date of an export
        refuse_overlong(table, year.lines[row])
        rows[row] = previous = season
    rows = _without_area_totals(rows, labels)
    return {row: rows[row] for row in moose_rows(mapped, columns, rows, notes)}


def refuse_overlong(table: SourceTable, line: int) -> None:
    """Raise `InputError` if the line's cells may have slipped from under their headings."""
    if line in table.overlong_lines:
        raise InputError(
            "{place} has more cells than there are headings. Add the missing heading, or put "
            "quotation marks around values that contain the separator.",
            place=table.place_of(line),
        )


def _is_summary(cell: SourceCell) -> bool:
    return bool(tags_of(as_text(cell)) & {"total", "derived", "mean"})


def _adds_up(amounts: Sequence[Column], rows: Collection[int], total_row: int) -> bool:
    """Whether a row without a label holds the sums of the rows above, or of all below."""
    filled = [column for column in amounts if column.cells[total_row] != ""]
    is_at_end = bool(rows) and not 0 < total_row < len(filled[0].cells) - _FOOTER_ROWS
    return is_at_end and all(
        abs(sum(_size(column.cells[row]) for row in rows) - _size(column.cells[total_row])) < 0.01
        for column in filled
    )


def _size(cell: SourceCell) -> float:
    return cell if isinstance(cell, float) else max(readings(cell).values(), default=0)


def _is_remark(cell: SourceCell, amounts: Sequence[Column], row: int) -> bool:
    """A footer that counts the rows, as opposed to a last year that is mistyped."""
    numbers = sum(is_number(column.cells[row]) for column in amounts)
    return numbers == 1 and not any(map(str.isdigit, as_text(cell)))


def _refuse_second_table(
    table: SourceTable, year: Column, amounts: Sequence[Column], row: int
) -> None:
    if not any(map(season_of, year.cells[row : row + 5])):
        return
    tags = tags_of(as_text(year.cells[row]))
    other_headings = plain_field(tags) == "year" and any(
        fold(as_text(column.cells[row])) not in fold(column.full_heading) for column in amounts
    )
    is_title = row > 0 and bool(tags & _SUBJECT_WORDS) and not tags & {"foreign", "total"}
    if other_headings or is_title:
        raise InputError(
            "{place} begins a second table. Give each table a sheet or a file of its own.",
            place=table.place_of(year.lines[row]),
        )


def _not_a_year(table: SourceTable, year: Column, row: int) -> InputError:
    return InputError(
        "{place}: “{text}” does not tell which hunting season is meant. "
        "Write the year in which it opens, as 2013 or 2013/2014.",
        place=table.place_of(year.lines[row]),
        text=excerpt(as_text(year.cells[row])),
    )


def _without_area_totals(rows: dict[int, int], labels: Sequence[Column]) -> dict[int, int]:
    totals = {cell for column in labels for cell in set(column.cells) if is_total(cell)}
    if not totals:
        return rows
    kept = {r: year for r, year in rows.items() if not any(c.cells[r] in totals for c in labels)}
    return kept or rows
