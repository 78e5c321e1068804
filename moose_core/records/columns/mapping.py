"""Which field each column of a table holds."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from moose_core.records.area_names import split_code
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.cells.vocabulary import Tags
from moose_core.records.columns.headings import (
    AGES,
    AREA_LEVELS,
    COW_GROUPS,
    SEXES,
    animal_field,
    column_tags,
    is_about_animals,
    plain_field,
    stated_topic,
)
from moose_core.records.columns.topics import implied_topic


@dataclass(frozen=True)
class Match:
    """A column's field, and whether it is a guess."""

    field: str
    guessed: bool = False


def match_columns(table: SourceTable) -> dict[int, Match]:
    """By column. Two columns keep the same field only if nothing tells them apart."""
    tags = _with_ages_from_the_left([column_tags(column) for column in table.columns])
    matches = {
        index: Match(field) for index, each in enumerate(tags) if (field := plain_field(each))
    }
    matches = _with_one_area_level(matches, tags)
    topic, guessed = implied_topic(table, tags)
    for index, each in enumerate(tags):
        if index not in matches and is_about_animals(each):
            stated = stated_topic(each)
            if (chosen := stated or topic) and (field := animal_field(each, chosen)):
                matches[index] = Match(field, guessed and not stated)
    fields = {match.field for match in matches.values()}
    if "year" not in fields:
        matches |= _by_content("year", season_of, table.columns, matches)
    if not fields & {"area", "name"}:
        matches |= _by_content("name", split_code, table.columns, matches)
    for index, match in matches.items():
        if _is_open_to_doubt(match.field, tags[index], fields):
            matches[index] = Match(match.field, guessed=True)
    return _without_rivals(matches, table.columns, tags)


def _is_open_to_doubt(field: str, tags: Tags, fields: set[str]) -> bool:
    """Hunter-days or days of hunting? Days or hours? All cows, or those without a calf?"""
    if field == "effort_days":
        return not tags & {"hunters", "effort"}
    if field == "effort":
        return "effort_unit" not in fields
    return (
        field == "seen_female"
        and "seen_female_one_calf" in fields
        and "seen_female_alone" not in fields
    )


def _with_ages_from_the_left(tags: list[Tags]) -> list[Tags]:
    """In "Vuxen, Handjur, Hondjur, Kalv, Handjur, Hondjur" the last two are calves."""
    result = []
    age: Tags = frozenset()
    for index, each in enumerate(tags):
        is_sex_only = bool(each & SEXES) and not each & (AGES | COW_GROUPS)
        if not is_sex_only:
            age = frozenset() if each & SEXES else each & AGES
        after_adults = (each - SEXES) | {"adult"} in tags[:index]
        result.append(each | age if is_sex_only and after_adults and each in tags[:index] else each)
    return result


def _with_one_area_level(matches: dict[int, Match], tags: list[Tags]) -> dict[int, Match]:
    """Of county, municipality and hunting ground, the rows are about the smallest."""
    levels = {
        index: max((AREA_LEVELS.index(t) for t in tags[index] if t in AREA_LEVELS), default=-1)
        for index, match in matches.items()
        if match.field in ("area", "name")
    }
    finest = max(levels.values(), default=-1)
    kept = [index for index, level in levels.items() if level == finest]
    result = {index: match for index, match in matches.items() if index not in levels}
    # A bare "Nr" numbers rows, not areas.
    result |= {index: matches[index] for index in kept if tags[index] != {"code"}}
    names = [index for index in levels if tags[index] == {"name"}]
    if finest >= 0 and names and len(kept) == 1 and "name" not in tags[kept[0]]:
        result |= {kept[0]: Match("area"), names[0]: Match("name")}
    elif finest < 0 and names:
        result |= {index: matches[index] for index in kept}
    return result


def _by_content(
    field: str, fits: Callable[[str], object], columns: Sequence[Column], taken: Collection[int]
) -> dict[int, Match]:
    """The first free column in which most cells look like the field."""
    for index, column in enumerate(columns):
        texts = [as_text(cell) for cell in column.cells[:200] if cell != ""]
        if index not in taken and 2 * sum(bool(fits(text)) for text in texts) > len(texts):
            return {index: Match(field, guessed=True)}
    return {}


def _without_rivals(
    matches: dict[int, Match], columns: Sequence[Column], tags: list[Tags]
) -> dict[int, Match]:
    by_field = defaultdict(list)
    for index, match in sorted(matches.items()):
        by_field[match.field].append(index)
    result: dict[int, Match] = {}
    for field, rivals in by_field.items():
        # "Older bulls" beats "all males", and "season" beats "date".
        exact = [index for index in rivals if tags[index] & {"adult", "year"}] or rivals
        exact = [index for index in exact if tags[index] != {"count"}] or exact
        read = season_of if field == "year" else as_text
        if len(exact) > 1 and len({tuple(map(read, columns[i].cells)) for i in exact}) == 1:
            exact = exact[:1]
        result |= {index: matches[index] for index in exact}
    return result
