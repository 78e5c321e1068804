"""What was understood of each table, for showing and correcting."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.cells.tables import SourceTable, as_text
from moose_core.records.columns.layout import find_table
from moose_core.records.columns.mapping import Match, match_columns
from moose_core.records.columns.topics import other_species
from moose_core.records.fields import FIELD_LABELS, MEASURED_FIELDS
from moose_core.records.files.delimited import read_delimited
from moose_core.records.files.workbooks import is_workbook, read_workbook
from moose_core.records.limits import check_file_size

Files = Sequence[tuple[str, bytes]]
_SAMPLES = 4


class Correction(NamedTuple):
    """An order to read one column in another way.

    Attributes:
        table: The table's position among those of `inspect_tables`, from 0.
        column: The column's position in that table, from 0.
        field: A key of `FIELD_LABELS`, or None to leave the column out.
    """

    table: int
    column: int
    field: str | None


@dataclass(frozen=True)
class ColumnInfo:
    """How one column was understood.

    Attributes:
        heading: As it stands in the file.
        samples: Its first few different values.
        field: The key of `FIELD_LABELS` that it is read as, or None if it is left out.
        guessed: Whether the heading allows another reading, so that the user should check.
    """

    heading: str
    samples: tuple[str, ...]
    field: str | None
    guessed: bool


@dataclass(frozen=True)
class TableInfo:
    """How one table was understood.

    Attributes:
        file: The file's name.
        sheet: The sheet's name, or "" for a text file.
        columns: From left to right.
        problem: Why the table cannot be used as it is mapped, if it cannot.
    """

    file: str
    sheet: str
    columns: tuple[ColumnInfo, ...]
    problem: Message | None


@dataclass(frozen=True)
class MappedTable:
    """A table's cells together with the meaning of its columns."""

    file_number: int
    table: SourceTable
    info: TableInfo
    left_out_by_user: bool


def inspect_tables(
    files: Files, corrections: Iterable[Correction] | None = None
) -> tuple[TableInfo, ...]:
    """Every table's columns, recognised or not, for the same arguments as `read_records`.

    Raises `InputError` only for a file that cannot be opened, or a correction that does not fit.
    """
    return tuple(mapped.info for mapped in map_tables(files, corrections))


def map_tables(files: Files, corrections: Iterable[Correction] | None) -> list[MappedTable]:
    """Every table in the files, with the corrections applied."""
    for file, content in files:
        check_file_size(file, len(content))
    tables = [(number, table) for number, file in enumerate(files) for table in _tables(*file)]
    chosen: list[dict[int, str | None]] = [{} for _ in tables]
    for position, column, field in corrections or ():
        exists = 0 <= position < len(tables) and 0 <= column < len(tables[position][1].columns)
        if not exists or (field is not None and field not in FIELD_LABELS):
            raise InputError("The corrections do not fit these files. Map the columns again.")
        chosen[position][column] = field
    return [_map(*entry, fields) for entry, fields in zip(tables, chosen, strict=True)]


def _tables(file: str, content: bytes) -> list[SourceTable]:
    sheets = (
        read_workbook(file, content) if is_workbook(content) else [read_delimited(file, content)]
    )
    tables = [find_table(sheet) for sheet in sheets if sheet.rows]
    if not tables:
        raise InputError("{file} is empty.", file=excerpt(file, 60))
    return tables


def _map(file_number: int, table: SourceTable, chosen: dict[int, str | None]) -> MappedTable:
    matches = {
        index: match
        for index, match in match_columns(table).items()
        if index not in chosen and match.field not in chosen.values()
    } | {index: Match(field) for index, field in chosen.items() if field}
    columns = tuple(
        ColumnInfo(
            excerpt(column.full_heading, 120),
            _samples(map(as_text, column.cells)),
            matches[index].field if index in matches else None,
            index in matches and matches[index].guessed,
        )
        for index, column in enumerate(table.columns)
    )
    fields = {match.field for match in matches.values()}
    # Whoever maps animals by hand knows the species better than a file's name does.
    vouched = bool(MEASURED_FIELDS.intersection(chosen.values()))
    problem = (None if vouched else other_species(table)) or _lack(table, fields)
    info = TableInfo(table.file, table.sheet, columns, problem)
    return MappedTable(file_number, table, info, bool(chosen) and not fields)


def _samples(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(map(excerpt, islice(dict.fromkeys(filter(None, islice(texts, 500))), _SAMPLES)))


def _lack(table: SourceTable, fields: set[str]) -> Message | None:
    if not fields & MEASURED_FIELDS:
        headings = ", ".join(filter(None, (column.full_heading for column in table.columns)))
        return Message(
            "{place} seems to be on another topic (“{subject}”): no column of moose shot or seen "
            "was recognised. Use headings such as Year, Bulls shot, Cows shot and Calves shot, "
            "or map the columns by hand.",
            place=table.place,
            subject=excerpt(table.title or headings or table.file, 80),
        )
    if "year" not in fields:
        return Message(
            "{place} has no column of years. Add one headed Year, or map it by hand.",
            place=table.place,
        )
    return None
