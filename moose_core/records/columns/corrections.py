"""What the user says of a table's columns and codes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from moose_core.messages import InputError, excerpt
from moose_core.records.cells.meanings import CODE_MEANINGS
from moose_core.records.cells.tables import SourceTable
from moose_core.records.cells.vocabulary import fold
from moose_core.records.fields import FIELD_LABELS

# By a column's heading, what each of its codes means.
Codes = Mapping[str, Mapping[str, str]]
_MEANINGS = dict.fromkeys(meaning for each in CODE_MEANINGS.values() for meaning in each)


class Correction(NamedTuple):
    """An order to read one column, or one code in it, in another way.

    Attributes:
        table: The table's position among those of `inspect_tables`, from 0.
        column: The column's position in that table, from 0.
        field: A key of `FIELD_LABELS`, or None to leave the column out. `of_code` puts a code
            and its meaning here.
    """

    table: int
    column: int
    field: str | None

    @classmethod
    def of_code(cls, table: int, column: int, code: str, meaning: str) -> "Correction":
        """The order to read the cell `code` as `meaning`, a key in `CODE_MEANINGS`."""
        return cls(table, column, f"{code}={meaning}")

    @property
    def code(self) -> str | None:
        """The code that it explains, or None if it is about the whole column."""
        code, is_code, _ = (self.field or "").rpartition("=")
        return code if is_code else None


@dataclass
class Choices:
    """By column, one table's chosen fields and the meanings of its codes."""

    fields: dict[int, str | None] = field(default_factory=dict)
    meanings: dict[int, dict[str, str]] = field(default_factory=dict)


def choices(
    tables: Sequence[SourceTable], corrections: Iterable[Correction], codes: Codes
) -> list[Choices]:
    """One for each table. Raises `InputError` for what does not fit the tables."""
    chosen = [Choices() for _ in tables]
    for given in (*corrections, *_as_corrections(tables, codes)):
        position, column, name = correction = Correction(*given)
        exists = 0 <= position < len(tables) and 0 <= column < len(tables[position].columns)
        meaning = (name or "").rpartition("=")[2]
        if exists and correction.code is not None and meaning in _MEANINGS:
            chosen[position].meanings.setdefault(column, {})[correction.code] = meaning
        elif exists and (name is None or name in FIELD_LABELS):
            chosen[position].fields[column] = name
        else:
            raise InputError("The corrections do not fit these files. Map the columns again.")
    return chosen


def _as_corrections(tables: Sequence[SourceTable], codes: Codes) -> Iterable[Correction]:
    for heading, meanings in codes.items():
        places = [
            (position, index)
            for position, table in enumerate(tables)
            for index, column in enumerate(table.columns)
            if fold(column.full_heading) == fold(heading)
        ]
        if not places:
            raise InputError("No column is headed “{heading}”.", heading=excerpt(heading))
        for code, meaning in meanings.items():
            if meaning not in _MEANINGS:
                raise InputError(
                    "A code cannot mean “{meaning}”. Use one of these: {meanings}.",
                    meaning=excerpt(meaning),
                    meanings=", ".join(_MEANINGS),
                )
            yield from (Correction.of_code(*place, str(code), meaning) for place in places)
