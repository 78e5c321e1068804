"""Record files that were uploaded together, with the user's corrections of how they are read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from moose_core.messages import InputError, Message, excerpt
from moose_core.records import MAX_FILE_BYTES, Correction, Reading
from moose_core.records.limits import MEGABYTE
from moose_ui.workers.reading_queue import ReadingJob, submit

File = tuple[str, bytes]
MOST_FILES = 12
MOST_BYTES = 3 * MAX_FILE_BYTES
_UNREAD = Reading((), (), ())


@dataclass(frozen=True)
class Upload:
    """`problem` says why files that could be opened give no records as they are mapped."""

    files: tuple[File, ...] = ()
    corrections: tuple[Correction, ...] = ()
    reading: Reading = _UNREAD
    problem: Message | None = None

    def __post_init__(self) -> None:
        if len(self.files) > MOST_FILES or sum(len(data) for _, data in self.files) > MOST_BYTES:
            raise InputError(
                "At most {files} files of {size} MB in all can be used together.",
                files=MOST_FILES,
                size=MOST_BYTES // MEGABYTE,
            )

    @property
    def names(self) -> str:
        return excerpt(", ".join(name for name, _content in self.files), 80)

    def queued(self) -> ReadingJob:
        return submit(self.files, self.corrections)

    def read(self, job: ReadingJob | None = None) -> Self:
        """Waits for the reading. Raises InputError only where no column mapping could help."""
        reading, problem = (job or self.queued()).outcome() if self.files else (_UNREAD, None)
        return replace(self, reading=reading, problem=problem)

    def with_files(self, files: Sequence[File]) -> Self:
        """A file with the name of an earlier one is its new version."""
        kept = self.without({name for name, _ in files})
        return type(self)((*kept.files, *files), kept.corrections)

    def corrected(self, new: Correction) -> Self:
        """With one more column's field, or one more code's meaning, as the user says."""
        kept = (old for old in self.corrections if not _replaces(new, old))
        return type(self)(self.files, (*kept, new))

    def without(self, names: set[str]) -> Self:
        tables = self.reading.tables
        staying = [place for place, table in enumerate(tables) if table.file not in names]
        return type(self)(
            tuple(file for file in self.files if file[0] not in names),
            tuple(
                correction._replace(table=staying.index(correction.table))
                for correction in self.corrections
                if correction.table in staying
            ),
        )


def _replaces(new: Correction, old: Correction) -> bool:
    """A field belongs to one column of a table, so it leaves the column that had it.

    Only a year can be split in several ways at once.
    """
    if old.table != new.table or old.code != new.code:
        return False
    takes_field = new.code is None and new.field not in (None, "split") and old.field == new.field
    return old.column == new.column or takes_field
