"""Recognising a list with one row for each hunting day."""

import re
from collections.abc import Mapping

from moose_core.records.cells.dates import date_readings, season_on
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import SourceCell, SourceTable, filled_down
from moose_core.records.cells.vocabulary import fold, tags_of
from moose_core.records.columns.area_columns import row_keys
from moose_core.records.columns.list_columns import is_headed_day, time_columns
from moose_core.records.fields import ANIMAL_FIELDS, EFFORT_FIELDS, MEASURED_FIELDS, TRAFFIC_FIELDS

ADDED_UP = ANIMAL_FIELDS | EFFORT_FIELDS | TRAFFIC_FIELDS
_HOURS_EACH = frozenset({"hours", "derived", "hunters"})


def day_columns(table: SourceTable, fields: Mapping[int, str]) -> dict[int, str] | None:
    """By column, the fields of a list of days. None if an area's season has just one day.

    `fields` is how the columns would be read in a yearly table.
    """
    times = time_columns(table)
    amounts = {i: f for i, f in fields.items() if f in ADDED_UP and i not in times.values()}
    amounts = {i: field for i, field in amounts.items() if not is_headed_day(table.columns[i])}
    hunters = [
        index
        for index, column in enumerate(table.columns)
        if tags_of(column.heading) - {"count"} == {"hunters"}
    ]
    if not times or not amounts or not _lists_days(table, fields, times, bool(hunters)):
        return None
    found = amounts | {i: f for i, f in fields.items() if f in ("species", "effort_unit")}
    found |= {index: field for field, index in times.items()}
    return _with_hunters(table, found, hunters[0]) if hunters else found


def _lists_days(
    table: SourceTable, fields: Mapping[int, str], times: dict[str, int], has_hunters: bool
) -> bool:
    labels = [table.columns[i] for i, f in fields.items() if f in ("area", "name", "species")]
    years = [i for i, field in fields.items() if field == "year" and i not in times.values()]
    if years:
        seasons = list(map(season_of, filled_down(table.columns[years[0]].cells)))
    elif "date" in times:
        seasons = list(map(_season, table.columns[times["date"]].cells))
    else:
        return False
    days = row_keys(seasons, [*labels, *(table.columns[index] for index in times.values())])
    has_several = len(set(days)) > len(set(row_keys(seasons, labels)))
    # One day for each team is a list too, unless something in it cannot be added up.
    adds_up = ADDED_UP.issuperset(MEASURED_FIELDS.intersection(fields.values()))
    if adds_up and not years:
        dated = row_keys(seasons, [table.columns[times["date"]]])
        has_several |= len(set(dated)) > len({season for season, _ in dated})
    return has_several or (has_hunters and (not years or times.keys() >= {"day", "month"}))


def _season(cell: SourceCell) -> int | None:
    return next(map(season_on, date_readings(cell, numbers_too=True).values()), None)


def _with_hunters(table: SourceTable, found: dict[int, str], hunters: int) -> dict[int, str]:
    """Beside a number of hunters, bare hours are the length of the day, and not hunter-hours."""
    tags = [tags_of(column.heading) - {"count"} for column in table.columns]
    lengths = [index for index, each in enumerate(tags) if each in ({"hours"}, _HOURS_EACH)]
    found = {index: field for index, field in found.items() if index not in lengths}
    if not EFFORT_FIELDS.isdisjoint(found.values()):
        return found
    # Norway's series are in hunter-days, and Sweden's in hunter-hours.
    for index in lengths[:1]:
        if tags[index] == _HOURS_EACH or re.search("timmar", fold(table.columns[index].heading)):
            found[index] = "hours_each"
    return found | {hunters: "hunters"}
