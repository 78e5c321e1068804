"""What one row of a table stands for, and what a table lacks to be of use."""

from collections.abc import Set
from typing import Literal

from moose_core.messages import Message, excerpt
from moose_core.records.cells.tables import SourceTable
from moose_core.records.columns.amount_columns import tags_in_context
from moose_core.records.columns.headings import is_about_animals
from moose_core.records.columns.list_columns import subject
from moose_core.records.columns.topics import UNCLEAR, implied_topic
from moose_core.records.fields import EFFORT_FIELDS, EVENT_FIELDS, LIST_FIELDS, MEASURED_FIELDS

RowKind = Literal["season", "day", "event"]


def row_kind(table: SourceTable, fields: Set[str]) -> RowKind:
    """Whether a row with these fields is a whole season, a hunting day or one animal."""
    if fields & MEASURED_FIELDS:
        return "day" if fields & (LIST_FIELDS - EVENT_FIELDS) else "season"
    is_bare_list = fields & {"date", "month", "species"} and subject(table) - {"seen"}
    return "event" if fields & EVENT_FIELDS or is_bare_list else "season"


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
