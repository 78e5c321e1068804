"""What one row of a table stands for, and what a table lacks to be of use."""

from collections.abc import Mapping, Set
from typing import Literal

from moose_core.messages import Message, excerpt
from moose_core.records.cells.numerals import is_number
from moose_core.records.cells.tables import SourceTable, filled_down
from moose_core.records.columns.amount_columns import tags_in_context
from moose_core.records.columns.headings import is_about_animals
from moose_core.records.columns.list_columns import has_row_for_each_animal, subject
from moose_core.records.columns.topics import UNCLEAR, implied_topic
from moose_core.records.fields import EFFORT_FIELDS, EVENT_FIELDS, LIST_FIELDS, MEASURED_FIELDS

RowKind = Literal["season", "day", "event"]
_LABELS = ("area", "name")
_FEWEST_ASSUMED = 30


def row_kind(table: SourceTable, fields: Set[str]) -> RowKind:
    """Whether a row with these fields is a whole season, a hunting day or one animal."""
    if fields & MEASURED_FIELDS:
        return "day" if fields & (LIST_FIELDS - EVENT_FIELDS) else "season"
    if fields & EVENT_FIELDS:
        return "event"
    is_bare = fields & {"date", "month", "species"} and subject(table) - {"seen"}
    return "event" if is_bare and has_row_for_each_animal(table) else "season"


def lack(table: SourceTable, fields: Set[str]) -> Message | None:
    """Why a table with these fields cannot be read, if it cannot."""
    kind = row_kind(table, fields)
    if kind == "season" and not fields & MEASURED_FIELDS:
        is_headed = fields & {"year", "species"} and not table.columns[0].cells
        return no_numbers(table) if is_headed else _unclear_counts(table) or _other_topic(table)
    if (
        kind != "event"
        and fields & MEASURED_FIELDS <= EFFORT_FIELDS
        and (why := _unclear_counts(table))
    ):
        return why
    if kind == "event" and subject(table) == {"seen"} and not fields & {"carcass_weight", "cause"}:
        return Message(
            "{place} seems to list moose seen one by one, which is not read. Give each hunting "
            "day a row, with headings such as Bulls seen, Cows seen and Calves seen.",
            place=table.place,
        )
    if not fields & {"year", "date"}:
        return Message(
            "{place} has no column of years. Add one headed Year, or map it by hand.",
            place=table.place,
        )
    return None


def assumed_weights(table: SourceTable, fields: Mapping[int, str]) -> Message | None:
    """Why a table that gives only weights is no record, if they stand still from year to year."""
    measured = [index for index, field in fields.items() if field in MEASURED_FIELDS]
    if not measured or not all(fields[index].startswith("weight_") for index in measured):
        return None
    labels = [filled_down(table.columns[i].cells) for i, f in fields.items() if f in _LABELS]
    weights = zip(*(table.columns[index].cells for index in measured), strict=True)
    rows = [
        (*row, *(cells[position] for cells in labels))
        for position, row in enumerate(weights)
        if any(is_number(cell) and cell not in (0, "0") for cell in row)
    ]
    if len(rows) < _FEWEST_ASSUMED or 3 * len(set(rows)) > len(rows):
        return None
    return Message(
        "{place} seems to hold a model's figures, not records: its weights are the same year "
        "after year, and no column of moose shot or seen was recognised. Map the columns by hand.",
        place=table.place,
    )


def no_numbers(table: SourceTable) -> Message:
    """The reason for leaving out a table that is not filled in."""
    return Message("{place} has headings but no numbers.", place=table.place)


def _unclear_counts(table: SourceTable) -> Message | None:
    tags = tags_in_context(table.columns)
    counts = [c for c, each in zip(table.columns, tags, strict=True) if is_about_animals(each)]
    if not counts or implied_topic(table, tags)[0] != UNCLEAR:
        return None
    return Message(
        "{place} does not say whether “{heading}” is moose shot, moose seen or the size of the "
        "herd. Head it Moose shot, Moose seen or Winter survey count, or map it by hand.",
        place=table.place,
        heading=excerpt(counts[0].full_heading),
    )


def _other_topic(table: SourceTable) -> Message:
    headings = ", ".join(filter(None, (column.full_heading for column in table.columns)))
    return Message(
        "{place} seems to be on another topic (“{subject}”): no column of moose shot or seen "
        "was recognised. Use headings such as Year, Bulls shot, Cows shot and Calves shot, "
        "or map the columns by hand.",
        place=table.place,
        subject=excerpt(table.title or headings or table.file, 80),
    )
