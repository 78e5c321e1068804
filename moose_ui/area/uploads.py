"""A visitor's record files, read once each time they or their column mapping change."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from moose_core.messages import InputError, Message
from moose_core.records import (
    MAX_FILE_BYTES,
    AreaRecords,
    Correction,
    TableInfo,
    inspect_tables,
    read_records,
)
from moose_core.records.limits import MEGABYTE

File = tuple[str, bytes]
MOST_FILES = 12
MOST_BYTES = 3 * MAX_FILE_BYTES


@dataclass(frozen=True)
class Upload:
    """`problem` says why files that could be opened give no records as they are mapped."""

    files: tuple[File, ...] = ()
    corrections: tuple[Correction, ...] = ()
    tables: tuple[TableInfo, ...] = ()
    areas: tuple[AreaRecords, ...] = ()
    notes: tuple[Message, ...] = ()
    problem: Message | None = None

    @classmethod
    def read(cls, files: Sequence[File], corrections: Sequence[Correction] = ()) -> Self:
        """Raises InputError only where no column mapping could help."""
        given = tuple(files), tuple(corrections)
        if len(files) > MOST_FILES or sum(len(content) for _, content in files) > MOST_BYTES:
            raise InputError(
                "At most {files} files of {size} MB in all can be used together.",
                files=MOST_FILES,
                size=MOST_BYTES // MEGABYTE,
            )
        try:
            reading = read_records(*given)
        except InputError as error:
            return cls(*given, inspect_tables(*given), problem=error.message)
        return cls(*given, reading.tables, reading.areas, reading.notes)

    def with_files(self, files: Sequence[File]) -> Self:
        """A file with the name of an earlier one is its new version, and replaces it."""
        kept = self._without({name for name, _ in files})
        return self.read([*kept[0], *files], kept[1])

    def without_file(self, name: str) -> Self:
        files, corrections = self._without({name})
        return self.read(files, corrections) if files else type(self)()

    def corrected(self, new: Correction) -> Self:
        """With one more column's field, or one more code's meaning, as the user says."""
        kept = [old for old in self.corrections if not _replaces(new, old)]
        return self.read(self.files, [*kept, new])

    def _without(self, names: set[str]) -> tuple[list[File], list[Correction]]:
        staying = [place for place, table in enumerate(self.tables) if table.file not in names]
        return [file for file in self.files if file[0] not in names], [
            correction._replace(table=staying.index(correction.table))
            for correction in self.corrections
            if correction.table in staying
        ]


def _replaces(new: Correction, old: Correction) -> bool:
    """A field belongs to one column of a table, so it leaves the column that had it."""
    if old.table != new.table or old.code != new.code:
        return False
    takes_field = new.code is None and new.field is not None and old.field == new.field
    return old.column == new.column or takes_field
