"""From files to records."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby

from moose_core.deadline import deadline
from moose_core.messages import InputError, Message
from moose_core.records.columns.corrections import Codes, Correction
from moose_core.records.columns.inspection import Files, MappedTable, TableInfo, map_tables
from moose_core.records.columns.kinds import no_numbers, row_kind
from moose_core.records.model import AreaRecords
from moose_core.records.notes import Notes
from moose_core.records.rows import reading_notes
from moose_core.records.rows.day_lists import read_days
from moose_core.records.rows.entries import read_entries
from moose_core.records.rows.entry import Entry
from moose_core.records.rows.event_lists import read_events
from moose_core.records.rows.merging import merge
from moose_core.records.rows.renumbering import join_renumbered
from moose_core.records.validation import check_records

_READERS = {"season": read_entries, "day": read_days, "event": read_events}


@dataclass(frozen=True)
class Reading:
    """What `read_records` found.

    Attributes:
        areas: Each area's records.
        notes: What was guessed, left out or looks wrong, for the user to check.
        tables: How each table's columns were understood.
        unused_columns: Those of the notes that list a table's columns that were left out.
        file_notes: Those that hold for every area, less `unused_columns`.
        area_notes: By an area's code, the notes about it alone, worded for it.
    """

    areas: tuple[AreaRecords, ...]
    notes: tuple[Message, ...]
    tables: tuple[TableInfo, ...]
    unused_columns: tuple[Message, ...] = ()
    file_notes: tuple[Message, ...] = ()
    area_notes: Mapping[str, tuple[Message, ...]] = field(default_factory=dict, hash=False)

    def notes_on(self, area_code: str) -> tuple[Message, ...]:
        """The notes about the files as a whole, and about the area with this `area` alone.

        They leave out `unused_columns`, and what `year_flags` and `doubtful_values` tell.
        """
        return (*self.file_notes, *self.area_notes.get(area_code, ()))


@deadline()
def read_records(
    files: Files,
    corrections: Iterable[Correction] | None = None,
    codes: Codes | None = None,
    today: date | None = None,
) -> Reading:
    """Read files of moose shot, seen, weighed and hit in traffic, and join them by area and year.

    Args:
        files: Each file's name and its bytes, as CSV, xls, xlsx or ods. docs/records.md lists
            the layouts and the limits.
        corrections: Columns to read in another way than they were understood.
        codes: By a column's heading, what each of its codes means, such as
            `{"Art": {"1": "moose"}, "Kategori": {"11": "calf_male"}}`. The meanings are the keys
            in `CODE_MEANINGS`.
        today: The day of the reading, which tells whether a season is still open. The default is
            the clock's.

    Raises:
        InputError: Names the file, and the line if one is at fault.
        BusyError: The machine did not finish in time.
    """
    tables = map_tables(files, corrections, codes)
    notes, unused = Notes(), list[Message]()
    entries: list[Entry] = []
    wanted = (mapped for mapped in tables if not mapped.left_out_by_user)
    for _, of_one_file in groupby(wanted, key=lambda mapped: mapped.file_number):
        entries += _read_file(of_one_file, notes, unused)
    if not entries:
        raise InputError("There is nothing to read. Choose a file with moose shot or seen.")
    areas = merge(join_renumbered(entries, notes), today or date.today(), notes)
    for area in areas:
        check_records(area)
    notes.add_overall(*reading_notes.flag_notes(areas), *reading_notes.doubt_notes(areas))
    return Reading(
        areas,
        tuple(notes.every),
        tuple(mapped.info for mapped in tables),
        tuple(unused),
        tuple(dict.fromkeys(notes.on_files)),
        {area.area: own for area in areas if (own := notes.on_area(area.area))},
    )


def _read_file(tables: Iterable[MappedTable], notes: Notes, unused: list[Message]) -> list[Entry]:
    """A workbook may have sheets on other things, but a file with nothing to use is a mistake."""
    entries: list[Entry] = []
    problems = []
    for mapped in tables:
        fields = {column.field for column in mapped.info.columns if column.field}
        read = _READERS[row_kind(mapped.table, fields)]
        found = [] if mapped.info.problem else read(mapped, notes)
        if found:
            entries += found
            notes.add(*reading_notes.mapping_notes(mapped))
            notes.add_overall(*reading_notes.unused_notes(mapped))
            unused += reading_notes.unused_notes(mapped)
        else:
            problems.append(mapped.info.problem or no_numbers(mapped.table))
    if not entries:
        raise InputError.of(problems[0])
    notes.add(*(Message("A sheet was left out. {reason}", reason=problem) for problem in problems))
    return entries
