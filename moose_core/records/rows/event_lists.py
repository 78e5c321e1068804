"""A list with one row for each animal: which were shot, and which were hit in traffic."""

from collections.abc import Iterable, Mapping

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.cells.numerals import is_missing
from moose_core.records.cells.tables import Column, as_text
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.columns.list_columns import possible_counts, subject
from moose_core.records.notes import Notes
from moose_core.records.rows.amounts import read_amounts
from moose_core.records.rows.animal_lists import harvest_entries
from moose_core.records.rows.collision_lists import collision_entries
from moose_core.records.rows.entries import columns_by_field
from moose_core.records.rows.entry import Entry
from moose_core.records.rows.list_rows import ListRow, list_rows
from moose_core.records.rows.species_rows import moose_rows


def read_events(mapped: MappedTable, notes: Notes) -> list[Entry]:
    """One entry for each area and season. What is left out or doubtful adds to `notes`."""
    table, columns = mapped.table, columns_by_field(mapped)
    listed = {row.position: row for row in list_rows(table, columns, notes)}
    rows = [listed[position] for position in moose_rows(mapped, columns, listed, notes)]
    if not rows:
        return []
    used = [index for index, column in enumerate(mapped.info.columns) if column.field]
    if "animals" not in columns and (counts := possible_counts(table, used)):
        notes.remark(
            "{place}: each row was counted as one moose. If “{heading}” tells how many, head "
            "it Number of moose.",
            place=table.place,
            heading=excerpt(counts[0].full_heading),
        )
    by_cause = _by_cause(mapped, columns, rows, notes)
    entries = []
    if shot := by_cause.get("hunting"):
        entries += harvest_entries(mapped, columns, shot, notes)
    if hit := by_cause.get("collision"):
        entries += collision_entries(mapped, columns, hit, list(listed.values()), notes)
    # A list of both has a season's harvest and its collisions in one entry.
    joined: dict[tuple[str, str, int], Entry] = {}
    for entry in entries:
        if earlier := joined.get(key := (entry.code, entry.name, entry.year)):
            values, marks = earlier.values | entry.values, earlier.marks | entry.marks
            entry = earlier._replace(values=values, marks=marks, span=entry.span)
        joined[key] = entry
    return list(joined.values())


def _by_cause(
    mapped: MappedTable, columns: Mapping[str, Column], rows: list[ListRow], notes: Notes
) -> dict[str, dict[ListRow, float]]:
    """The rows of `hunting` and of `collision`, each with the number of animals in it."""
    table = mapped.table
    numbers: list[float | None] = [None] * len(rows)
    if "animals" in columns:
        column = columns["animals"].of_rows([row.position for row in rows])
        areas = [row.area for row in rows]
        numbers = read_amounts(table, {"shot_total": column}, notes, areas)["shot_total"]
    animals = {row: 1.0 if n is None else n for row, n in zip(rows, numbers, strict=True)}
    if "cause" not in columns:
        return {_implied_cause(mapped, columns, notes): animals}
    by_cause: dict[str, dict[ListRow, float]] = {}
    others = []
    # In a list of collisions, an unknown vehicle is still a vehicle.
    all_hit = subject(table, by_name=False) == {"collision"}
    all_hit |= "road" in tags_of(columns["cause"].heading)
    for row, number in animals.items():
        text = as_text(columns["cause"].cells[row.position])
        is_untold = is_missing(text) or "unknown" in tags_of(text)
        cause = "collision" if is_untold and all_hit else mapped.meanings["cause"].get(text)
        if cause in ("hunting", "collision"):
            by_cause.setdefault(cause, {})[row] = number
        else:
            others.append((row.area, text))
    if not by_cause:
        raise InputError(
            "{place} lists no moose that were hit in traffic or shot in the hunt, only other "
            "causes ({causes}).",
            place=table.place,
            causes=_listed(text for _, text in others),
        )
    notes.add_by_area(
        others,
        lambda causes: Message(
            "{place}: moose with other causes than a collision were left out: {causes} "
            "(such rows: {count}).",
            place=table.place,
            causes=_listed(causes),
            count=len(causes),
        ),
    )
    return by_cause


def _listed(causes: Iterable[str]) -> str:
    return excerpt(", ".join(dict.fromkeys(text or "?" for text in causes)), 100)


def _implied_cause(mapped: MappedTable, columns: Mapping[str, Column], notes: Notes) -> str:
    """Whatever the file's name alone decides gets a note."""
    table = mapped.table
    stated = subject(table, by_name=False)
    says = stated if "carcass_weight" in columns else subject(table)
    is_shot = "carcass_weight" in columns or "shot" in says
    if says & {"collision", "found_dead"} or ("outcome" in columns and not is_shot):
        if "collision" not in stated:
            notes.remark(
                "{place} gives no cause, and was taken to list collisions. Check that.",
                place=table.place,
            )
        return "collision"
    if "carcass_weight" not in columns and "shot" not in stated:
        notes.remark(
            "{place} was taken to list moose shot. If it lists collisions, say so in a title "
            "or in the file's name.",
            place=table.place,
        )
    return "hunting"
