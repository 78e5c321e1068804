"""Animals shot, one in each row, counted by area, season and class."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from moose_core.messages import Message
from moose_core.records.animal_classes import Values
from moose_core.records.area_names import Label
from moose_core.records.cells.meanings import meaning_of
from moose_core.records.cells.numerals import is_number
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import CLASS_FIELDS
from moose_core.records.notes import Notes
from moose_core.records.plausibility import HEAVIEST_CARCASS_KG
from moose_core.records.rows.amounts import read_amounts
from moose_core.records.rows.coverage import hunts_cut_short
from moose_core.records.rows.entry import FROM_ANIMAL_LIST, Entry
from moose_core.records.rows.list_rows import ListRow
from moose_core.records.rows.supplements import mean_weight

_GROWN = {"bull": "adult_male", "cow": "adult_female"}
_KILOS = re.compile(r"^(?:ca\.?|~) ?| ?kg\.?$", re.IGNORECASE)


class _Animal(NamedTuple):
    # calf, yearling, female or male; None if the row does not tell.
    stage: str | None
    sex: str | None
    number: float
    weight: float | None


def harvest_entries(
    mapped: MappedTable, columns: Mapping[str, Column], rows: Mapping[ListRow, float], notes: Notes
) -> list[Entry]:
    """One for each area and season, from the rows and the number of animals in each."""
    table = mapped.table
    classes = _classes(mapped, columns, list(rows))
    weights = _weights(table, columns.get("carcass_weight"), list(rows), notes)
    seasons: dict[tuple[Label, int], list[_Animal]] = defaultdict(list)
    lines: dict[tuple[Label, int], int] = {}
    for (row, number), (stage, sex), weight in zip(rows.items(), classes, weights, strict=True):
        seasons[row.area, row.season].append(_Animal(stage, sex, number, weight))
        lines.setdefault((row.area, row.season), row.line)
    stages = {"calf", "female", "male"} if any(stage for stage, _ in classes) else set()
    # Swedish lists know only calves and adults, so no yearlings there does not mean none shot.
    has_ages = "age" in columns and any(map(is_number, set(columns["age"].cells)))
    if stages and (has_ages or any(stage == "yearling" for stage, _ in classes)):
        stages.add("yearling")
    notes.remark("{place}: its rows were added up by area and season.", place=table.place)
    unclassed = [row for row, (stage, _) in zip(rows, classes, strict=True) if stage is None]
    if stages:
        notes.add_by_area(
            ((row.area, row.line) for row in unclassed),
            lambda found: Message(
                "{place} does not tell the animal's age and sex, so it counts only in the total "
                "(such rows: {count}).",
                place=table.place_of(found[0]),
                count=len(found),
            ),
        )
    cut = hunts_cut_short(table, [row.day for row in rows if row.day], notes)
    marks = frozenset({FROM_ANIMAL_LIST})
    return [
        Entry(
            *area, year, _tally(shot, stages), year in cut or None, table, lines[area, year], marks
        )
        for (area, year), shot in seasons.items()
    ]


def _classes(
    mapped: MappedTable, columns: Mapping[str, Column], rows: Sequence[ListRow]
) -> list[tuple[str | None, str | None]]:
    """Each row's stage and sex."""
    meanings = {field: mapped.meanings[field] for field in CLASS_FIELDS if field in columns}
    if "species" in columns:  # "Elgkalv"
        meanings["species"] = {t: meaning_of("animal_class", t) for t in mapped.meanings["species"]}
    # In a column of "calf", "male" and "female", the last two are adults.
    lists_calves = any("calf" in meanings.get(f, {}).values() for f in ("animal_class", "sex"))
    found = []
    for row in rows:
        said = (each.get(as_text(columns[f].cells[row.position])) for f, each in meanings.items())
        words = {word for each in said if each for word in _GROWN.get(each, each).split("_")}
        sex = "".join(words & {"male", "female"}) if not words >= {"male", "female"} else ""
        young = next((age for age in ("calf", "yearling") if age in words), None)
        is_adult = "adult" in words or lists_calves
        found.append((young or (sex if is_adult and sex else None), sex or None))
    return found


def _weights(
    table: SourceTable, column: Column | None, rows: Sequence[ListRow], notes: Notes
) -> list[float | None]:
    if column is None:
        return [None] * len(rows)
    column = column.of_rows([row.position for row in rows])
    cells = [_KILOS.sub("", cell) if isinstance(cell, str) else cell for cell in column.cells]
    (weights,) = read_amounts(table, {"weight": replace(column, cells=cells)}, notes).values()
    heavy = [row for row, weight in enumerate(weights) if (weight or 0) > HEAVIEST_CARCASS_KG]
    notes.add_by_area(
        ((rows[row].area, row) for row in heavy),
        lambda found: Message(
            "{place}: {value} kg is too heavy for a carcass, and was left out of the mean "
            "(such rows: {count}).",
            place=table.place_of(rows[found[0]].line),
            value=weights[found[0]],
            count=len(found),
        ),
    )
    return [weight if weight and weight <= HEAVIEST_CARCASS_KG else None for weight in weights]


def _tally(animals: Sequence[_Animal], stages: set[str]) -> Values:
    values = {"shot_total": float(sum(animal.number for animal in animals))}
    for stage in sorted(stages):
        same = [animal for animal in animals if animal.stage == stage]
        values[f"shot_{stage}"] = float(sum(animal.number for animal in same))
        # A row of several animals may give their weight together or each.
        if weights := [animal.weight for animal in same if animal.weight and animal.number == 1]:
            values[f"weight_{stage}"] = mean_weight(sum(weights), len(weights))
        if stage == "yearling" and all(animal.sex for animal in same):
            values["shot_yearling_male"] = float(sum(a.number for a in same if a.sex == "male"))
    return values
