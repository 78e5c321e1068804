"""Recognising what splits an area's year: the weapon, the licence, the residency and the like."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from moose_core.records.cells.dates import date_readings
from moose_core.records.cells.meanings import means_all
from moose_core.records.cells.numerals import is_missing, is_number
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import Column, as_text, filled_down
from moose_core.records.cells.vocabulary import share_words, tags_of, words_of
from moose_core.records.columns.area_columns import may_name_areas, names_versions, row_keys
from moose_core.records.columns.headings import AREA_LEVELS, is_split_heading, plain_field
from moose_core.records.columns.list_columns import mostly, sample

_LABELS = ("area", "name", "species", "split")
_NUMBERED = frozenset({"hunt", "jakt", "type", "typ"})


def split_columns(columns: Sequence[Column]) -> list[int]:
    """Those that split a year by their heading, as Weapon does, or their cells, as Rifle does."""
    timed = [i for i, c in enumerate(columns) if plain_field(tags_of(c.full_heading)) == "year"]
    # Beside the years, a Season or Period of Early and Late is a part of the hunt.
    periods = [index for index in timed if not any(map(_is_time, sample(columns[index])))]
    return [
        index
        for index, column in enumerate(columns)
        if (
            is_split_heading(column.full_heading)
            or (index in periods and periods != timed and sample(column))
            or _holds_shares(column)
        )
        and not names_versions(sample(column))
    ]


def _is_time(text: str) -> bool:
    return bool(season_of(text) or date_readings(text, numbers_too=True))


def _holds_shares(column: Column) -> bool:
    """Bow Valley is an area, and so is Rifle under the heading Area."""
    if not tags_of(column.heading).isdisjoint(AREA_LEVELS):
        return False
    kinds = {text for text in set(sample(column)) if not is_number(text) and not means_all(text)}
    shares = [text for text in kinds if share_words(text) and "foreign" not in tags_of(text)]
    return len(shares) >= min(len(kinds), 2) > 0 and 2 * len(shares) >= len(kinds)


def unnamed_split(
    columns: Sequence[Column], fields: Mapping[int, str], wider: Collection[int]
) -> int | None:
    """Where a named area's years repeat, the column of words that tells its rows apart.

    It may as well name smaller areas, and does if its words differ from area to area, or if the
    one named area is a county or a municipality. `wider` are the columns of larger areas.
    """
    years = [columns[index] for index, field in fields.items() if field == "year"]
    areas = [columns[index] for index, field in fields.items() if field in ("area", "name")]
    if not years or not areas:
        return None
    seasons = list(map(season_of, filled_down(years[0].cells)))
    labels = [columns[index] for index, field in fields.items() if field in _LABELS]
    keys = row_keys(seasons, labels)
    if len(set(keys)) == len(keys):
        return None
    for index, column in enumerate(columns):
        # Numbers are more often the codes of smaller areas.
        is_coded = mostly(column, is_number) and _NUMBERED.isdisjoint(words_of(column.heading))
        if index in fields or index in wider or is_coded:
            continue
        if names_versions(sample(column)):
            continue
        keys = row_keys(seasons, [_with_blanks_named(column), *labels])
        if len(set(keys)) == len(keys) and may_name_areas(column, keys):
            return None if _names_smaller_areas(column, areas[0]) else index
    return None


def _with_blanks_named(column: Column) -> Column:
    """A blank is the row of totals, and does not continue the part above."""
    return replace(column, cells=[cell or "Total" for cell in column.cells])


def _names_smaller_areas(column: Column, area: Column) -> bool:
    pairs = {
        (cell, name)
        for cell, name in zip(column.cells, filled_down(area.cells), strict=True)
        if not is_missing(cell) and not means_all(as_text(cell))
    }
    if len({name for _, name in pairs}) > 1:
        return len({cell for cell, _ in pairs}) == len(pairs)
    return bool(tags_of(area.heading) & {"county", "municipality"})
