"""Joining tables by area and year."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import Any

from moose_core.messages import InputError, Message
from moose_core.records.animal_classes import Values, with_totals, without_unreported
from moose_core.records.area_names import area_key, code_and_name
from moose_core.records.fields import FIELD_LABELS, FINISHED_WORDS, HUNT_FIELDS, RECORD_FIELDS
from moose_core.records.last_season import with_calendar, with_last_season
from moose_core.records.limits import MAX_AREA_NAME
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord
from moose_core.records.notes import Notes
from moose_core.records.rows.area_groups import by_area
from moose_core.records.rows.entry import MAY_BE_RUNNING, PART_OF_COLLISIONS, SAID_COMPLETE, Entry
from moose_core.records.rows.incomplete_years import mark_incomplete
from moose_core.records.rows.overlaps import gives_way, reconciled
from moose_core.records.rows.supplements import with_sightings_from_rate
from moose_core.records.selection import describe_area


def merge(entries: Sequence[Entry], today: date, notes: Notes) -> tuple[AreaRecords, ...]:
    """Each area's records. Raises `InputError` where two entries disagree."""
    groups = by_area(entries, notes)
    stated = [{e.year for e in group if e.incomplete is not None} for group in groups]
    hunted = [{entry.year for entry in group if _is_about_hunt(entry)} for group in groups]
    outvoted: list[Entry] = []
    areas = [_area(group, outvoted) for group in groups]
    _refuse_cut_alike(groups, areas)
    notes.add_by_area(
        ((entry.label, entry) for entry in outvoted),
        lambda found: Message(
            "{place} lists another number of moose shot in {year} than the yearly figures, "
            "which were used. The list gave only the weights (such seasons: {count}).",
            place=found[0].table.place,
            year=str(found[0].year),
            count=len(found),
        ),
    )
    for group, area in zip(groups, areas, strict=True):
        for label in dict.fromkeys(entry.label for entry in group):
            notes.move(label, area.area)
    return tuple(
        with_calendar(area, today, {entry.year for entry in group if MAY_BE_RUNNING in entry.marks})
        for area, group in zip(mark_incomplete(areas, stated, hunted), groups, strict=True)
    )


def _refuse_cut_alike(groups: Sequence[Sequence[Entry]], areas: Sequence[AreaRecords]) -> None:
    firsts: dict[str, Entry] = {}
    for (entry, *_), area in zip(groups, areas, strict=True):
        if (other := firsts.setdefault(area_key(area.area), entry)) is not entry:
            raise InputError(
                "The areas in {first} and {second} have names that differ only after {limit} "
                "characters. Shorten them.",
                first=other.table.place_of(other.line),
                second=entry.table.place_of(entry.line),
                limit=MAX_AREA_NAME,
            )


def _is_about_hunt(entry: Entry) -> bool:
    """A blank row is a season that nobody reported."""
    return not entry.values or not HUNT_FIELDS.isdisjoint(entry.values)


def _area(entries: list[Entry], outvoted: list[Entry]) -> AreaRecords:
    """Entries of listed animals whose count gave way to another add to `outvoted`."""
    by_year = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.year):
        by_year[entry.year].append(entry)
    # Of 301 and 0301 the longer is as published; of two names the later is in use.
    code = max((entry.code for entry in entries), key=len)
    name = max(entries, key=lambda entry: (bool(entry.name), entry.year)).name
    area = AreaRecords(*code_and_name(code, name), ())
    agreed = {year: reconciled(same_year) for year, same_year in by_year.items()}
    years = {year: _agreed_values(same_year) for year, same_year in agreed.items()}
    unit = _effort_unit(area, years)
    has_yearlings = any("shot_yearling" in values for values in years.values())
    records = []
    for year, values in years.items():
        known = with_sightings_from_rate(with_totals(values, has_yearlings=has_yearlings))
        known = without_unreported({f: known[f] for f in RECORD_FIELDS if f in known})
        numbers: dict[str, Any] = {field: known.get(field) for field in RECORD_FIELDS}
        numbers["effort"] = values.get(f"effort_{unit}")
        records.append(YearRecord(year, **numbers, **_ticks(agreed[year])))
        listed = (
            entry for entry in by_year[year] if entry.marks and gives_way(entry, by_year[year])
        )
        outvoted += [
            entry for entry in listed if entry.values["shot_total"] != known.get("shot_total")
        ]
    sizes = [values["size_km2"] for values in years.values() if values.get("size_km2")]
    area = AreaRecords(area.area, area.name, tuple(records), unit, sizes[-1] if sizes else None)
    complete = {entry.year for entry in entries if SAID_COMPLETE in entry.marks}
    return with_last_season(area, complete, finished=True) if complete else area


def _ticks(entries: list[Entry]) -> dict[str, Any]:
    marks = {mark for entry in entries for mark in entry.marks}
    return {
        "incomplete": any(entry.incomplete for entry in entries),
        "collisions_incomplete": PART_OF_COLLISIONS in marks,
        "finished": next((is_so for is_so, word in FINISHED_WORDS.items() if word in marks), None),
    }


def _agreed_values(entries: list[Entry]) -> Values:
    values: Values = {}
    for position, entry in enumerate(entries):
        for earlier in entries[:position]:
            _check_agreement(earlier, entry)
        values |= entry.values
    return values


def _check_agreement(first: Entry, second: Entry) -> None:
    if first.table is second.table:
        raise InputError(
            "{place} repeats the year {year} of line {line}. Give each area one row a year, "
            "and tell areas apart by a column headed Area.",
            place=second.table.place_of(second.line),
            year=str(second.year),
            line=str(first.line),
        )
    for field, value in first.values.items():
        if second.values.get(field, value) != value:
            raise InputError(
                "“{field}” in {year} is {first} in {first_place}, but {second} in {second_place}. "
                "Correct one, leave one out, or tell areas apart by a column headed Area.",
                field=Message(FIELD_LABELS[field]),
                year=str(first.year),
                first=value,
                first_place=first.table.place_of(first.line),
                second=second.values[field],
                second_place=second.table.place_of(second.line),
            )


def _effort_unit(area: AreaRecords, years: dict[int, Values]) -> EffortUnit:
    in_days = {year for year, values in years.items() if "effort_days" in values}
    in_hours = {year for year, values in years.items() if "effort_hours" in values}
    if in_days >= in_hours:
        return "days"
    if in_hours >= in_days:
        return "hours"
    raise InputError(
        "{area} has effort in days for {days_year} but in hours for {hours_year}. "
        "Use one unit for all years.",
        area=describe_area(area),
        days_year=str(min(in_days - in_hours)),
        hours_year=str(min(in_hours - in_days)),
    )
