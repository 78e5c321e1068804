"""Columns whose cells are codes or labels, and what the user says that they mean."""

from collections.abc import Mapping, Sequence

from moose_core.messages import Message, excerpt
from moose_core.records.cells.meanings import NO, YES, meaning_of
from moose_core.records.cells.numerals import is_number
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.fields import CLASS_FIELDS

# What each different cell of a column means. None: nobody has said.
Meanings = Mapping[str, str | None]
# Ages in years would have calves among them, as 0 or 0.5.
_AGE_CODES = frozenset("12349")


def unclear_cells(field: str, column: Column) -> list[str]:
    """The different cells whose meaning only the user can tell, in order."""
    unclear = [text for text, meaning in meanings(field, column, {}).items() if meaning is None]
    return sorted(unclear, key=lambda text: (len(text), text))


def meanings(field: str, column: Column, said: Mapping[str, str]) -> Meanings:
    """What each different cell means. `said` is the user's word, and comes first."""
    texts = [as_text(cell) for cell in dict.fromkeys(column.cells) if cell != ""]
    found = {text: meaning_of(field, text) for text in texts}
    if field == "age" and _AGE_CODES.issuperset(texts) and "year" not in tags_of(column.heading):
        found = dict.fromkeys(texts)
    if field == "outcome" and "dead" in tags_of(column.heading):
        found |= {text: "died" for text in texts if text.casefold() in YES}
        found |= {text: "survived" for text in texts if text.casefold() in NO}
    return {text: said.get(text, meaning) for text, meaning in found.items()}


def unexplained_codes(
    table: SourceTable, coded: Mapping[str, tuple[Column, Meanings]]
) -> Message | None:
    """Why the table cannot be read until the user explains its codes, if that is so."""
    rows: Sequence[int] = range(len(table.columns[0].cells)) if coded else ()
    wanting = []
    if "species" in coded:
        column, found = coded["species"]
        if "moose" in found.values():
            rows = [r for r in rows if found.get(as_text(column.cells[r]), "moose") == "moose"]
        elif codes := [text for text, meaning in found.items() if meaning is None]:
            wanting.append((column, codes))
    for field in (*CLASS_FIELDS, "cause", "outcome"):
        if field in coded:
            column, found = coded[field]
            in_use = {as_text(column.cells[row]) for row in rows} - {""}
            codes = [text for text in in_use if found[text] is None]
            # A stray word among understood ones is an animal of unknown class.
            is_coded = len(codes) == len(in_use) or any(is_number(t) or len(t) < 3 for t in codes)
            if codes and is_coded and not _is_about_others(codes):
                wanting.append((column, codes))
    if not wanting:
        return None
    listed = (f"{excerpt(c.heading)}: {excerpt(', '.join(sorted(codes)))}" for c, codes in wanting)
    return Message(
        "{place} gives its classes as codes ({codes}). Say what each code means in the column "
        "mapping, or write words such as Moose, Calf, Cow and Bull in their place.",
        place=table.place,
        codes="; ".join(listed),
    )


def _is_about_others(texts: Sequence[str]) -> bool:
    return all("other_class" in tags_of(text) for text in texts)
