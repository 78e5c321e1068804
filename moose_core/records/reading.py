"""From files to records."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from moose_core.deadline import deadline
from moose_core.messages import InputError, Message, excerpt
from moose_core.records.columns.inspection import (
    Correction,
    Files,
    MappedTable,
    TableInfo,
    map_tables,
)
from moose_core.records.fields import FIELD_LABELS
from moose_core.records.flags import totals_differ
from moose_core.records.model import AreaRecords
from moose_core.records.rows.entries import Entry, read_entries
from moose_core.records.rows.merging import merge
from moose_core.records.selection import describe_area
from moose_core.records.validation import check_records


@dataclass(frozen=True)
class Reading:
    """What `read_records` found.

    Attributes:
        areas: Each area's records.
        notes: What was guessed, left out or looks wrong, for the user to check.
        tables: How each table's columns were understood.
    """

    areas: tuple[AreaRecords, ...]
    notes: tuple[Message, ...]
    tables: tuple[TableInfo, ...]


@deadline()
def read_records(files: Files, corrections: Iterable[Correction] | None = None) -> Reading:
    """Read files of moose shot and seen, and join them by area and year.

    Args:
        files: Each file's name and its bytes, as CSV, xls, xlsx or ods. docs/records.md lists
            the layouts and the limits.
        corrections: Columns to read in another way than they were understood.

    Raises:
        InputError: Names the file, and the line if one is at fault.
        BusyError: The machine did not finish in time.
    """
    tables = map_tables(files, corrections)
    notes: list[Message] = []
    entries: list[Entry] = []
    wanted = (mapped for mapped in tables if not mapped.left_out_by_user)
    for _, of_one_file in groupby(wanted, key=lambda mapped: mapped.file_number):
        entries += _read_file(of_one_file, notes)
    if not entries:
        raise InputError("There is nothing to read. Choose a file with moose shot or seen.")
    areas = merge(entries, notes)
    for area in areas:
        check_records(area)
    notes += _record_notes(areas)
    return Reading(areas, tuple(notes), tuple(mapped.info for mapped in tables))


def _read_file(tables: Iterable[MappedTable], notes: list[Message]) -> list[Entry]:
    """A workbook may have sheets on other things, but a file with nothing to use is a mistake."""
    entries: list[Entry] = []
    problems = []
    for mapped in tables:
        found = [] if mapped.info.problem else read_entries(mapped, notes)
        if found:
            entries += found
            notes += _mapping_notes(mapped)
        else:
            empty = Message("{place} has headings but no numbers.", place=mapped.table.place)
            problems.append(mapped.info.problem or empty)
    if not entries:
        raise InputError.of(problems[0])
    notes += [Message("A sheet was left out. {reason}", reason=problem) for problem in problems]
    return entries


def _mapping_notes(mapped: MappedTable) -> Iterator[Message]:
    place, columns = mapped.table.place, mapped.info.columns
    for column in columns:
        if column.field and column.guessed:
            field = "effort_days" if column.field == "effort" else column.field
            yield Message(
                "{place}: “{heading}” was taken to mean “{field}”. Check that.",
                place=place,
                heading=excerpt(column.heading),
                field=Message(FIELD_LABELS[field]),
            )
    if unused := [column.heading for column in columns if column.heading and not column.field]:
        yield Message(
            "{place}: these columns were not used: {headings}.",
            place=place,
            headings=excerpt(", ".join(unused), 400),
        )


def _record_notes(areas: Sequence[AreaRecords]) -> Iterator[Message]:
    records = [(area, record) for area in areas for record in area.years]
    if differing := [(area, record) for area, record in records if totals_differ(record)]:
        yield Message(
            "The classes do not add up to the total for {area} in {year} (such rows: {count}).",
            area=describe_area(differing[0][0]),
            year=str(differing[0][1].year),
            count=len(differing),
        )
    if incomplete := [record.year for _, record in records if record.incomplete]:
        yield Message(
            "Some years are flagged as incomplete, most recently {year} (such rows: {count}).",
            year=str(max(incomplete)),
            count=len(incomplete),
        )
    harvested = [record for _, record in records if record.shot_total]
    if harvested and all(r.shot_female is None and r.shot_male is None for r in harvested):
        yield Message("The harvest is not split into calves, cows and bulls, which a fit needs.")
