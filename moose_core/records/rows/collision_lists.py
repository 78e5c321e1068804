"""Moose hit in traffic, one in each row, counted by area and season."""

from collections import Counter
from collections.abc import Mapping, Sequence

from moose_core.records.area_names import Label
from moose_core.records.cells.dates import season_span
from moose_core.records.cells.tables import Column, as_text
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.notes import Notes
from moose_core.records.rows.coverage import covered_span, part_covered
from moose_core.records.rows.entry import PART_OF_COLLISIONS, Entry
from moose_core.records.rows.list_rows import ListRow


def collision_entries(
    mapped: MappedTable,
    columns: Mapping[str, Column],
    hit: Mapping[ListRow, float],
    every_row: Sequence[ListRow],
    notes: Notes,
) -> list[Entry]:
    """One for each area with a moose hit and each season of the list, even if that had none.

    Args:
        hit: The rows of moose hit, and the number of animals in each.
        every_row: Those of any species and cause, which show how far the list reaches.
    """
    table = mapped.table
    collisions, deaths = Counter[tuple[Label, int]](), Counter[tuple[Label, int]]()
    lines: dict[Label, int] = {}
    for row, number in hit.items():
        lines.setdefault(row.area, row.line)
        collisions[row.area, row.season] += round(number)
        if "outcome" in columns:
            outcome = as_text(columns["outcome"].cells[row.position])
            if mapped.meanings["outcome"].get(outcome) == "died":
                deaths[row.area, row.season] += round(number)
    notes.remark("{place}: its rows were added up by area and season.", place=table.place)
    days = [row.day for row in every_row if row.day]
    if not days:
        notes.remark(
            "{place} has no dates, so each collision was put in the season of its year.",
            place=table.place,
        )
    covered = covered_span(days) if days else None
    entries = []
    for season in sorted({row.season for row in every_row}):
        span = covered and part_covered(season, covered)
        marks = frozenset(() if span in (None, season_span(season)) else {PART_OF_COLLISIONS})
        for area, line in lines.items():
            values = {"collisions": float(collisions[area, season])}
            if "outcome" in columns:
                values["traffic_deaths"] = float(deaths[area, season])
            entries.append(Entry(*area, season, values, None, table, line, marks, span))
    return entries
