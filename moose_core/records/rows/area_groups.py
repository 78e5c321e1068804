"""Telling which entries are about the same area."""

from collections import defaultdict
from collections.abc import Sequence

from moose_core.messages import InputError, excerpt
from moose_core.records.area_names import area_key
from moose_core.records.notes import Notes
from moose_core.records.rows.entry import Entry
from moose_core.records.selection import shared_name


def by_area(entries: Sequence[Entry], notes: Notes) -> list[list[Entry]]:
    """Each area's entries, by code or else by name. Raises `InputError` if that is unclear."""
    labels = dict.fromkeys(entry.label for entry in entries)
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


def _adopt(unnamed: list[Entry], named: list[list[Entry]], notes: Notes) -> None:
    if len(named) > 1:
        raise InputError(
            "{place} names no area, and the other records cover several. Add a column headed Area.",
            place=unnamed[0].table.place_of(unnamed[0].line),
        )
    area = excerpt(named[0][0].name or named[0][0].code)
    for table in {id(entry.table): entry.table for entry in unnamed}.values():
        notes.remark(
            "{place} names no area and was taken to be {area}.", place=table.place, area=area
        )
    named[0].extend(unnamed)
