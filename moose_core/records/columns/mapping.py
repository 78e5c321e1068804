"""Which field each column of a table holds."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from moose_core.records.area_names import split_code
from moose_core.records.cells.meanings import is_total
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.spelling import respelt
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.cells.vocabulary import Tags, fold, share_words, tags_of
from moose_core.records.columns.amount_columns import amount_columns, tags_in_context
from moose_core.records.columns.area_columns import (
    area_columns,
    telling_years_apart,
    unit_columns,
    wider_columns,
)
from moose_core.records.columns.day_columns import day_columns
from moose_core.records.columns.headings import are_shares, column_tags, plain_field
from moose_core.records.columns.list_columns import event_columns, mostly
from moose_core.records.columns.splits import split_columns, unnamed_split
from moose_core.records.fields import ADDITIVE_FIELDS, NUMBER_FIELDS

_MOST_RESPELT = 40
_WINTER_HERD = re.compile(r"[vw]inter ?(?:bestand|stam|herd|population)")


@dataclass(frozen=True)
class Match:
    """A column's field, and whether it is a guess."""

    field: str
    guessed: bool = False


def match_columns(table: SourceTable) -> dict[int, Match]:
    """By column. Two columns keep the same field only if nothing tells them apart."""
    matches = _by_headings(table)
    if (mended := _with_headings_respelt(table, matches)) is not None:
        taken, again = {match.field for match in matches.values()}, _by_headings(mended)
        new = {i: m for i, m in again.items() if i not in matches and m.field not in taken}
        if any(mended.columns[index].heading != table.columns[index].heading for index in new):
            kept = {i: m for i, m in again.items() if i in matches}
            matches = kept | {index: Match(match.field, True) for index, match in new.items()}
    fields = {index: match.field for index, match in matches.items()}
    if (events := event_columns(table)) is not None:
        return _as_list(table, matches, {index: field for field, index in events.items()})
    if (days := day_columns(table, fields)) is not None:
        return _as_list(table, matches, days)
    wider = wider_columns(table.columns, fields)
    if (index := unnamed_split(table.columns, fields, wider)) is not None:
        matches[index] = Match("split", guessed=True)
    elif (index := telling_years_apart(table.columns, fields, NUMBER_FIELDS)) is not None:
        matches = {i: match for i, match in matches.items() if match.field not in ("area", "name")}
        matches[index] = Match("area", guessed=True)
    return matches


def _by_headings(table: SourceTable) -> dict[int, Match]:
    tags = tags_in_context(table.columns)
    plain = {index: field for index, each in enumerate(tags) if (field := plain_field(each))}
    plain = {i: field for i, field in plain.items() if field not in ("area", "name")}
    matches = {index: Match(field) for index, field in (plain | area_columns(tags)).items()}
    matches |= {i: Match(*found) for i, found in amount_columns(table, tags, plain).items()}
    matches |= dict.fromkeys(split_columns(table.columns), Match("split"))
    fields = {match.field for match in matches.values()}
    if any(field.startswith("seen_") for field in fields):  # counts beat a rounded rate
        matches = {i: m for i, m in matches.items() if not m.field.startswith("sightings_")}
    if "year" not in fields:
        matches |= _by_content("year", season_of, table.columns, matches)
    if not fields & {"area", "name"}:
        matches |= _by_content("name", split_code, table.columns, matches)
    if not any(match.field in ("area", "name") for match in matches.values()):
        matches |= {index: Match("name", guessed=True) for index in unit_columns(table.columns)}
    if "species" not in fields:
        matches |= _by_content("species", _names_a_species, table.columns, matches)
    for index, match in matches.items():
        if _is_open_to_doubt(match.field, table.columns[index].heading, tags[index], fields):
            matches[index] = Match(match.field, guessed=True)
    return _without_rivals(matches, table.columns, tags)


def _with_headings_respelt(table: SourceTable, taken: Collection[int]) -> SourceTable | None:
    unknown = [index for index in range(len(table.columns)) if index not in taken]
    columns = list(table.columns)
    for index in unknown[:_MOST_RESPELT]:
        columns[index] = replace(columns[index], heading=respelt(columns[index].heading))
    return None if columns == list(table.columns) else replace(table, columns=columns)


def _as_list(
    table: SourceTable, matches: dict[int, Match], own: dict[int, str]
) -> dict[int, Match]:
    """`own` are the columns that make it a list. Its years and areas are found as usual."""
    tags = [column_tags(column) for column in table.columns]
    areas = {index: Match(field) for index, field in area_columns(tags, is_list=True).items()}
    found = areas or _by_content("name", split_code, table.columns, own)
    found = found or {index: Match("name", guessed=True) for index in unit_columns(table.columns)}
    years = [i for i, each in enumerate(tags) if plain_field(each) == "year" and i not in own]
    years = [index for index in years if "date" not in tags[index] or "date" not in own.values()]
    if not years and "date" not in own.values():
        found |= {index: match for index, match in matches.items() if match.field == "year"}
    found = _without_rivals(found | dict.fromkeys(years[:1], Match("year")), table.columns, tags)
    for index, match in matches.items():
        if match.field == "split" and any(map(is_total, set(table.columns[index].cells))):
            found[index] = match
    for index, field in own.items():
        is_kept = index in matches and matches[index].field == field
        found[index] = matches[index] if is_kept else Match(field)
    return found


def _names_a_species(text: str) -> bool:
    return tags_of(text) in ({"moose"}, {"other_species"})


def _is_open_to_doubt(field: str, heading: str, tags: Tags, fields: set[str]) -> bool:
    """Hunter-days or days of hunting? Days or hours? All cows, or those without a calf?"""
    if field == "effort_days":
        return not tags & {"hunters", "effort"}
    if field == "survey_count":  # a "winter herd" may be worked out from the harvest
        return bool(_WINTER_HERD.fullmatch(fold(heading)))
    if field == "effort":
        return "effort_unit" not in fields
    if field == "seen_female_one_calf":
        return "seen_female_two_calves" not in fields
    return (
        field == "seen_female"
        and "seen_female_one_calf" in fields
        and "seen_female_alone" not in fields
    )


def _by_content(
    field: str, fits: Callable[[str], object], columns: Sequence[Column], taken: Collection[int]
) -> dict[int, Match]:
    """The first free column in which most cells look like the field."""
    for index, column in enumerate(columns):
        if index not in taken and mostly(column, fits):
            return {index: Match(field, guessed=True)}
    return {}


def _wholes_or_shares(field: str, rivals: list[int], columns: Sequence[Column]) -> list[int]:
    """A whole beats its shares, such as "Resident kills", which count only if they add up."""
    wholes = [index for index in rivals if not share_words(columns[index].full_heading)]
    if field == "split":
        return rivals
    return wholes or ([] if field in NUMBER_FIELDS - ADDITIVE_FIELDS else rivals)


def _without_rivals(
    matches: dict[int, Match], columns: Sequence[Column], tags: list[Tags]
) -> dict[int, Match]:
    by_field = defaultdict(list)
    for index, match in sorted(matches.items()):
        by_field[match.field].append(index)
    result: dict[int, Match] = {}
    for field, same in by_field.items():
        rivals = _wholes_or_shares(field, same, columns)
        if field == "split" or (rivals and are_shares([columns[index] for index in rivals])):
            # Beside a lone share, others may stand under unknown headings.
            is_lone = field != "split" and len(rivals) == 1
            result |= {i: Match(field, matches[i].guessed or is_lone) for i in rivals}
            continue
        # "Older bulls" beats "all males", "season" beats "date", and "area name" beats "area".
        exact = [index for index in rivals if tags[index] & {"adult", "year", "name"}] or rivals
        exact = [index for index in exact if tags[index] != {"count"}] or exact
        read = season_of if field == "year" else as_text
        if len(exact) > 1 and len({tuple(map(read, columns[i].cells)) for i in exact}) == 1:
            exact = exact[:1]
        if field in ("area", "name") and len(exact) > 1:  # the smaller areas are the more numerous
            exact = [max(exact, key=lambda index: len(set(columns[index].cells) - {""}))]
        result |= {index: matches[index] for index in exact}
    return result
