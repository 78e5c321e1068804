"""Leaving out the rows about other species."""

from collections.abc import Collection, Mapping

from moose_core.messages import InputError, excerpt
from moose_core.records.cells.tables import Column, as_text, filled_down
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.columns.topics import not_moose
from moose_core.records.fields import CLASS_FIELDS
from moose_core.records.notes import Notes


def moose_rows(
    mapped: MappedTable, columns: Mapping[str, Column], rows: Collection[int], notes: Notes
) -> list[int]:
    """Those of the rows that are about moose. Raises `InputError` if all are about others."""
    others: dict[int, str] = {}
    if "species" in columns:
        cells, meanings = columns["species"].of_rows(rows).cells, mapped.meanings["species"]
        # Where animals of several species are listed, a blank is one that nobody could name.
        is_mixed_list = "date" in columns and bool(set(meanings.values()) - {"moose"})
        texts = [cell or "?" for cell in cells] if is_mixed_list else filled_down(cells)
        for row, text in zip(rows, map(as_text, texts), strict=True):
            if text and meanings.get(text) != "moose":
                others[row] = text
    for field in mapped.meanings.keys() & CLASS_FIELDS:
        unclear = (text for text, meaning in mapped.meanings[field].items() if meaning is None)
        if deer := {text for text in unclear if "other_class" in tags_of(text)}:
            classes = columns[field].cells
            others = {row: as_text(classes[row]) for row in rows if classes[row] in deer} | others
    kept = [row for row in rows if row not in others]
    species = ", ".join(dict.fromkeys(others.values()))
    if others and not kept:
        raise InputError.of(not_moose(mapped.table, species))
    if others:
        notes.remark(
            "{place}: rows about other species were left out ({species}).",
            place=mapped.table.place,
            species=excerpt(species, 100),
        )
    return kept
