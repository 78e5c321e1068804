"""The areas that `--area` chooses among some files' records, and the notes on them."""

from collections.abc import Iterator, Sequence

from moose_core.messages import Message
from moose_core.records import (
    AreaRecords,
    describe_area,
    doubtful_values,
    read_records,
    select_area,
)
from moose_core.records.rows.reading_notes import flag_notes


def read_areas(
    files: Sequence[tuple[str, bytes]], wanted: Sequence[str]
) -> tuple[Sequence[AreaRecords], Sequence[Message]]:
    """Each area once, in the order of these codes or names, or else all, and the notes."""
    reading = read_records(files)
    if not wanted:
        return reading.areas, reading.notes
    areas = list(dict.fromkeys(select_area(reading.areas, each) for each in wanted))
    notes = list(reading.file_notes)
    if reading.unused_columns:
        notes.append(Message("Some columns were not used. Without --area, moose read lists them."))
    for area in areas:
        own = [*reading.area_notes.get(area.area, ()), *_on_records(area)]
        if len(areas) > 1:
            own = [Message("{area}: {note}", area=describe_area(area), note=note) for note in own]
        notes += own
    return areas, notes


def _on_records(area: AreaRecords) -> Iterator[Message]:
    yield from flag_notes([area])
    yield from (doubt.message for doubt in doubtful_values(area))
