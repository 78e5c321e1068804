"""Joining tables by area and year."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.animal_classes import Values, with_totals, without_unreported
from moose_core.records.area_names import area_key
from moose_core.records.fields import FIELD_LABELS, RECORD_FIELDS
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord
from moose_core.records.rows.entries import Entry
from moose_core.records.rows.incomplete_years import mark_incomplete
from moose_core.records.selection import describe_area, shared_name


def merge(entries: Sequence[Entry], notes: list[Message]) -> tuple[AreaRecords, ...]:
    """Each area's records. Raises `InputError` where two entries disagree."""
    groups = _by_area(entries, notes)
    stated = [{e.year for e in group if e.incomplete is not None} for group in groups]
    return mark_incomplete([_area(group) for group in groups], stated)


def _by_area(entries: Sequence[Entry], notes: list[Message]) -> list[list[Entry]]:
    labels = dict.fromkeys((entry.code, entry.name) for entry in entries)
    codes_by_name: dict[str, dict[str, str]] = defaultdict(dict)
    for code, name in labels:
        if code and name:
            codes_by_name[area_key(name)][area_key(code)] = code
    keys = {}
    for code, name in labels:
        codes = {area_key(code): code} if code else codes_by_name.get(area_key(name), {})
        if len(codes) > 1:
            raise shared_name(name, codes.values())
        keys[code, name] = next(iter(codes), area_key(name))
    groups: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        groups[keys[entry.code, entry.name]].append(entry)
    if "" in groups and len(groups) > 1:
        _adopt(groups.pop(""), list(groups.values()), notes)
    return list(groups.values())


def _adopt(unnamed: list[Entry], named: list[list[Entry]], notes: list[Message]) -> None:
    if len(named) > 1:
        raise InputError(
            "{place} names no area, and the other records cover several. Add a column headed Area.",
            place=unnamed[0].table.place_of(unnamed[0].line),
        )
    area = excerpt(named[0][0].name or named[0][0].code)
    for table in {id(entry.table): entry.table for entry in unnamed}.values():
        notes.append(
            Message(
                "{place} names no area and was taken to be {area}.", place=table.place, area=area
            )
        )
    named[0].extend(unnamed)


def _area(entries: list[Entry]) -> AreaRecords:
    by_year = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.year):
        by_year[entry.year].append(entry)
    # Of 301 and 0301 the longer is as published; of two names the later is in use.
    code = max((entry.code for entry in entries), key=len)
    name = max(entries, key=lambda entry: (bool(entry.name), entry.year)).name
    area = AreaRecords(code or name, name or code, ())
    years = {year: _agreed_values(same_year) for year, same_year in by_year.items()}
    unit = _effort_unit(area, years)
    has_yearlings = any("shot_yearling" in values for values in years.values())
    records = []
    for year, values in years.items():
        known = with_totals(values, has_yearlings=has_yearlings)
        known = without_unreported({f: known[f] for f in RECORD_FIELDS if f in known})
        numbers: dict[str, Any] = {field: known.get(field) for field in RECORD_FIELDS}
        numbers["effort"] = values.get(f"effort_{unit}")
        incomplete = any(entry.incomplete for entry in by_year[year])
        records.append(YearRecord(year, **numbers, incomplete=incomplete))
    sizes = [values["size_km2"] for values in years.values() if values.get("size_km2")]
    return AreaRecords(area.area, area.name, tuple(records), unit, sizes[-1] if sizes else None)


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
