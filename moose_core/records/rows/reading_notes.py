"""What the user should check in what was read."""

from collections.abc import Iterator, Sequence

from moose_core.messages import Message, excerpt
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import FIELD_LABELS
from moose_core.records.flags import totals_differ
from moose_core.records.last_season import open_season
from moose_core.records.model import AreaRecords
from moose_core.records.plausibility import doubtful_values
from moose_core.records.selection import describe_area


def mapping_notes(mapped: MappedTable) -> Iterator[Message]:
    """What was guessed among a table's columns."""
    place, columns = mapped.table.place, mapped.info.columns
    for column in columns:
        if column.field and column.guessed:
            field = "effort_days" if column.field == "effort" else column.field
            yield Message(
                "{place}: “{heading}” was taken to mean “{field}”. Check that.",
                place=place,
                heading=excerpt(column.heading or ", ".join(column.samples)),
                field=Message(FIELD_LABELS[field]),
            )
        if column.field and column.field.startswith("sightings_"):
            yield Message(
                "{place}: moose seen are worked out as “{heading}” times the effort, in the years "
                "that give the effort in the same unit.",
                place=place,
                heading=excerpt(column.heading),
            )


def unused_notes(mapped: MappedTable) -> Iterator[Message]:
    """Which of a table's columns were left out, if any were."""
    if unused := [each.heading for each in mapped.info.columns if each.heading and not each.field]:
        yield Message(
            "{place}: these columns were not used: {headings}.",
            place=mapped.table.place,
            headings=excerpt(", ".join(unused), 400),
        )


def doubt_notes(areas: Sequence[AreaRecords]) -> Iterator[Message]:
    """The latest of the values that look wrong, and how many do."""
    if doubts := [(area, doubt) for area in areas for doubt in doubtful_values(area)]:
        area, latest = max(doubts, key=lambda pair: pair[1].year)
        yield Message(
            "{area}: {doubt} Check that (such values: {count}).",
            area=describe_area(area),
            doubt=latest.message,
            count=len(doubts),
        )


def flag_notes(areas: Sequence[AreaRecords]) -> Iterator[Message]:
    """What does not add up, or is unfinished, in the records."""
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
    if partial := {record.year for _, record in records if record.collisions_incomplete}:
        yield Message(
            "The collisions cover only part of these seasons: {years}. They keep their counts, "
            "and are flagged.",
            years=excerpt(", ".join(map(str, sorted(partial))), 100),
        )
    if running := [(area, year) for area in areas if (year := open_season(area)) is not None]:
        yield Message(
            "The season {year} may still be running in {area}, so its harvest may not be whole "
            "(such areas: {count}).",
            year=str(running[0][1]),
            area=describe_area(running[0][0]),
            count=len(running),
        )
