"""A sheet whose years run across, turned into one row for each area and year."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from moose_core.records.area_names import split_code
from moose_core.records.cells.numerals import is_missing, is_number
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import Sheet, SheetRow, SourceTable, as_text, filled_down
from moose_core.records.cells.vocabulary import is_known, tags_of
from moose_core.records.columns.headings import OTHER_TOPICS, TOPICS, plain_field
from moose_core.records.columns.reshaping import PlacedValue, pivot

_CODE = re.compile(r"(?:[KF]-)?\d{2,4}")


def years_to_rows(sheet: Sheet, rows_searched: int) -> SourceTable | None:
    """The table of a sheet whose years run across; None for any other sheet."""
    sheet = _with_labels_first(sheet, rows_searched)
    for position, header in enumerate(sheet.rows[:rows_searched]):
        if years := _years_across(header, sheet.rows[position + 1 : position + 2]):
            years, body = _with_classes_below(years, sheet.rows[position + 1 :])
            areas = _area_headings(header, body, min(years))
            years = _with_words_above(years, sheet.rows[max(position - 3, 0) : position])
            values = _values_across(body, years, list(areas))
            columns = pivot(sheet.file, [*areas.values(), "year"], values)
            title = " ".join(as_text(cell) for row in sheet.rows[:position] for cell in row.filled)
            width = max(len(header.cells), max(years) + 1)
            overlong = frozenset(row.line for row in body if any(row.cells[width:]))
            return SourceTable(sheet.file, sheet.name, title, columns, sheet.separator, overlong)
    return None


def _with_labels_first(sheet: Sheet, rows_searched: int) -> Sheet:
    """Where the years begin in the first column, the labels on their right are moved in front."""
    for position, header in enumerate(sheet.rows[:rows_searched]):
        years = list(takewhile(bool, map(season_of, header.cells)))
        if len(set(years)) == len(years) > 1:
            below = sheet.rows[position:]
            order = [*range(len(years), max(len(row.cells) for row in below)), *range(len(years))]
            moved = [SheetRow(row.line, [row.at(index) for index in order]) for row in below]
            return replace(sheet, rows=[*sheet.rows[:position], *moved])
    return sheet


def _years_across(row: SheetRow, below: Sequence[SheetRow]) -> dict[int, tuple[str, int]]:
    """By column, the words and the year of headings such as "Felte elg 2019-2020"."""
    years = {}
    for index, cell in enumerate(row.cells):
        words, _, last = as_text(cell).rpartition(" ")
        if year := season_of(cell):
            years[index] = "", year
        elif year := season_of(last):
            years[index] = words, year
        elif years and cell != "" and "total" not in tags_of(as_text(cell)):
            may_head_remarks = len(years) > 1 and not any(map(is_number, row.cells[index:]))
            if not may_head_remarks:
                return {}
    steps = [abs(later[1] - earlier[1]) for earlier, later in pairwise(years.values())]
    is_series = min(steps) <= 5 if steps else _heads_one_season(row, below, list(years))
    return years if is_series and 0 not in years else {}


def _heads_one_season(row: SheetRow, below: Sequence[SheetRow], indices: list[int]) -> bool:
    """As opposed to a title that ends in a year, or a row of records."""
    if not indices or not below or any(is_number(cell) for cell in row.cells[: indices[0]]):
        return False
    cell, is_labelled = below[0].at(indices[0]), as_text(row.filled[0]).endswith(":")
    return is_number(cell) and not season_of(cell) and not is_labelled


def _with_classes_below(
    years: dict[int, tuple[str, int]], body: Sequence[SheetRow]
) -> tuple[dict[int, tuple[str, int]], Sequence[SheetRow]]:
    """Each year may head several columns, told apart by the rows under it. Also the rows left."""
    first = min(years)
    while body and (cells := body[0].cells[first:]):
        texts = [as_text(cell) for cell in cells if cell != ""]
        if not texts or not all(is_known(text) and not is_missing(text) for text in texts):
            break
        labelled, current = {}, years[first]
        for index, cell in enumerate(filled_down(cells), first):
            current = years.get(index, current)
            labelled[index] = f"{current[0]} {cell}".strip(), current[1]
        years, body = years | labelled, body[1:]
    return years, body


def _with_words_above(
    years: dict[int, tuple[str, int]], above: Sequence[SheetRow]
) -> dict[int, tuple[str, int]]:
    """A heading such as "Felte elg" over the years is written in its first column only."""
    years = dict(years)
    for row in above:
        if any(row.cells[: min(years)]) or not all(is_known(as_text(c)) for c in row.filled):
            continue
        cells = filled_down([row.at(index) for index in years])
        for cell, (index, (words, year)) in zip(cells, years.items(), strict=True):
            years[index] = f"{words} {cell}".strip(), year
    return years


def _area_headings(header: SheetRow, body: Sequence[SheetRow], width: int) -> dict[int, str]:
    """By column. Statistics Norway leaves them unheaded, with codes and names together or apart."""
    headings, unheaded = {}, dict[str, int]()
    for index in range(width):
        heading = as_text(header.at(index))
        texts = [as_text(row.at(index)) for row in body[:50] if any(row.cells[width:])]
        texts = list(filter(None, texts))
        if plain_field(tags_of(heading)) in ("area", "name") or any(map(split_code, texts)):
            headings[index] = heading or "region"
        elif not heading and texts and all(_CODE.fullmatch(text) for text in texts):
            unheaded.setdefault("region code", index)
        elif not heading and 2 * sum(tags_of(text) == {"foreign"} for text in texts) > len(texts):
            unheaded.setdefault("region", index)
    return headings or {index: heading for heading, index in unheaded.items()}


def _values_across(
    body: Sequence[SheetRow], years: dict[int, tuple[str, int]], areas: list[int]
) -> Iterator[PlacedValue]:
    labels = [""] * min(years)
    section = ""
    for row in body:
        texts = [as_text(row.at(index)) for index in range(len(labels))]
        cells = [row.at(index) for index in years]
        if not any(is_number(cell) or (cell != "" and is_missing(cell)) for cell in cells):
            if tags_of(" ".join(texts)) & (TOPICS | OTHER_TOPICS | {"other_species", "moose"}):
                section = " ".join(texts).strip()
            continue
        first = next((index for index, text in enumerate(texts) if text), len(texts))
        labels[first:] = texts[first:]
        area = [labels[index] for index in areas]
        heading = " ".join(label for index, label in enumerate(labels) if index not in areas)
        for (words, year), cell in zip(years.values(), cells, strict=True):
            # With no words at all, the title says what is counted.
            group = f"{section} {words}".strip() or ("" if tags_of(heading) else "Total")
            yield PlacedValue((*area, float(year)), group, heading.strip(), cell, row.line)
