"""When and where each row of a list took place."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from moose_core.messages import InputError, excerpt
from moose_core.records.area_names import Label
from moose_core.records.cells import dates
from moose_core.records.cells.dates import DAY_FIRST, MONTH_FIRST, date_readings
from moose_core.records.cells.meanings import is_total
from moose_core.records.cells.numerals import is_missing
from moose_core.records.cells.seasons import FIRST_MONTH, season_of
from moose_core.records.cells.tables import Column, SourceCell, SourceTable, as_text, filled_down
from moose_core.records.cells.vocabulary import fold
from moose_core.records.fields import TIME_FIELDS
from moose_core.records.notes import Notes
from moose_core.records.rows.record_rows import refuse_overlong
from moose_core.records.rows.row_areas import row_areas, spelt_alike

_CALENDAR_YEAR = frozenset({"ar", "aar", "year", "yr", "arstall", "artal", "calendar year"})
_MID_MONTH = 15


class ListRow(NamedTuple):
    """A row's place in its table and its file. `day` is None if only the year is told."""

    position: int
    line: int
    area: Label
    season: int
    day: date | None


def list_rows(table: SourceTable, columns: Mapping[str, Column], notes: Notes) -> list[ListRow]:
    """The rows that are events, of any species, without totals and footers."""
    when = columns.get("date") or columns["year"]
    blank = [""] * len(when.cells)
    years = filled_down(columns["year"].cells) if "year" in columns else blank
    days = _days(table, columns, years, notes)
    labels = [
        column for field, column in columns.items() if field in ("area", "name", "year", "split")
    ]
    totals = {cell for column in (when, *labels) for cell in set(column.cells) if is_total(cell)}
    others = [column for field, column in columns.items() if field not in (*TIME_FIELDS, "year")]
    seasons, undated = {}, []
    for row, (cell, day) in enumerate(zip(when.cells, days, strict=True)):
        is_empty = all(column.cells[row] == "" for column in others)
        if totals and any(column.cells[row] in totals for column in (when, *labels)):
            continue
        if day is not None and not (is_empty and row == len(days) - 1 and _is_alone(table, row)):
            seasons[row] = dates.season_on(day)
        elif is_empty or _is_footer(table, when, row) or fold(as_text(cell)) == fold(when.heading):
            continue
        elif (is_missing(cell) or "date" not in columns) and (year := season_of(years[row])):
            seasons[row] = year
        elif is_missing(cell) or not any(map(str.isdigit, as_text(cell))):
            undated.append(row)
            continue
        else:
            raise _not_a_date(table, when, row)
        refuse_overlong(table, when.lines[row])
    if undated and not seasons:
        raise _not_a_date(table, when, undated[0])
    if undated:
        notes.remark(
            "{place} has no date and was left out (such rows: {count}).",
            place=table.place_of(when.lines[undated[0]]),
            count=len(undated),
        )
    lines = [when.lines[row] for row in seasons]
    named = {f: columns[f].of_rows(seasons) for f in ("area", "name") if f in columns}
    areas = spelt_alike(row_areas(table, named, lines, notes))
    found = zip(seasons.items(), lines, areas, strict=True)
    return [ListRow(row, line, area, season, days[row]) for (row, season), line, area in found]


def _is_alone(table: SourceTable, row: int) -> bool:
    """A cell on its own is a remark, or the date of the export."""
    return len(table.columns) > 1 and sum(c.cells[row] != "" for c in table.columns) == 1


def _is_footer(table: SourceTable, when: Column, row: int) -> bool:
    return when.cells[row] == "" and _is_alone(table, row)


def _days(
    table: SourceTable, columns: Mapping[str, Column], years: Sequence[SourceCell], notes: Notes
) -> list[date | None]:
    if "date" in columns:
        return _dates(table, columns["date"], notes)
    if "month" not in columns:
        return [None] * len(years)
    is_calendar = fold(columns["year"].heading) in _CALENDAR_YEAR
    months = columns["month"]
    numbers = columns["day"].cells if "day" in columns else [""] * len(years)
    days: list[date | None] = []
    for row, cells in enumerate(zip(years, months.cells, numbers, strict=True)):
        year, month, day = (
            season_of(cells[0]),
            dates.month_of(cells[1]),
            as_text(cells[2]).rstrip("."),
        )
        if year is None or month is None:
            days.append(None)
            continue
        # "Hunting year 2022", or "2022/23", runs on into the next calendar year.
        is_season = not is_calendar or any(mark in as_text(cells[0]) for mark in "/-–")
        in_year = year + 1 if is_season and month < FIRST_MONTH else year
        try:
            days.append(date(in_year, month, _MID_MONTH if is_missing(day) else int(day)))
        except (OverflowError, ValueError):
            raise _not_a_date(table, columns["day"], row) from None
    return days


def _dates(table: SourceTable, column: Column, notes: Notes) -> list[date | None]:
    """02/10/2023 is read in the order that the column's other dates show."""
    found = {cell: date_readings(cell, numbers_too=True) for cell in dict.fromkeys(column.cells)}
    shown = [order for each in found.values() if len(each) == 1 for order in each]
    order = MONTH_FIRST if shown.count(MONTH_FIRST) > shown.count(DAY_FIRST) else DAY_FIRST
    doubtful = [cell for cell, each in found.items() if len(set(each.values())) > 1]
    if doubtful and not shown:
        # Events crowd into a few months, but are spread over the days of a month.
        months = {o: {found[cell][o].month for cell in doubtful} for o in (DAY_FIRST, MONTH_FIRST)}
        order = min(months, key=lambda each: len(months[each]))
        notes.remark(
            "{place}: “{text}” was read as {date}. If the day and month are the other way "
            "round, write the dates as 2013-10-25.",
            place=table.place_of(column.lines[column.cells.index(doubtful[0])]),
            text=excerpt(as_text(doubtful[0])),
            date=found[doubtful[0]][order].isoformat(),
        )
    return [found[cell].get(order) for cell in column.cells]


def _not_a_date(table: SourceTable, column: Column, row: int) -> InputError:
    return InputError(
        "{place}: “{text}” under “{heading}” is not a date. Write it as 2013-10-25 or 25.10.2013.",
        place=table.place_of(column.lines[row]),
        text=excerpt(as_text(column.cells[row])),
        heading=excerpt(column.full_heading),
    )
