"""What was understood of each table, for showing and correcting."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass
from itertools import islice

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.cells.meanings import CODE_MEANINGS
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.columns.codes import Meanings, meanings, unclear_cells, unexplained_codes
from moose_core.records.columns.corrections import Choices, Codes, Correction, choices
from moose_core.records.columns.kinds import assumed_weights, lack
from moose_core.records.columns.layout import find_table
from moose_core.records.columns.mapping import Match, match_columns
from moose_core.records.columns.topics import other_species
from moose_core.records.columns.wapiti import with_wapiti_named
from moose_core.records.fields import EVENT_FIELDS, MEASURED_FIELDS
from moose_core.records.files.delimited import read_delimited
from moose_core.records.files.workbooks import is_workbook, read_workbook
from moose_core.records.limits import check_file_size

Files = Sequence[tuple[str, bytes]]
_SAMPLES = 4
_MOST_CODES = 40


@dataclass(frozen=True)
class ColumnInfo:
    """How one column was understood.

    Attributes:
        heading: As it stands in the file.
        samples: Its first few different values.
        field: The key of `FIELD_LABELS` that it is read as, or None if it is left out.
        guessed: Whether the heading allows another reading, so that the user should check.
        codes: Its values whose meaning only the user can tell, each with the meaning given so
            far: a key of `CODE_MEANINGS[field]`, or None.
    """

    heading: str
    samples: tuple[str, ...]
    field: str | None
    guessed: bool
    codes: tuple[tuple[str, str | None], ...] = ()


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
    """A table's cells together with the meaning of its columns and, by field, of their cells."""

    file_number: int
    table: SourceTable
    info: TableInfo
    left_out_by_user: bool
    meanings: Mapping[str, Meanings]

    def columns_of(self, field: str) -> list[Column]:
        """The columns that are read as this field."""
        pairs = zip(self.table.columns, self.info.columns, strict=True)
        return [column for column, info in pairs if info.field == field]


def inspect_tables(
    files: Files, corrections: Iterable[Correction] | None = None, codes: Codes | None = None
) -> tuple[TableInfo, ...]:
    """Every table's columns, recognised or not, for the same arguments as `read_records`.

    Raises `InputError` only for a file that cannot be opened, or a correction that does not fit.
    """
    return tuple(mapped.info for mapped in map_tables(files, corrections, codes))


def map_tables(
    files: Files, corrections: Iterable[Correction] | None, codes: Codes | None = None
) -> list[MappedTable]:
    """Every table in the files, with the corrections applied."""
    for file, content in files:
        check_file_size(file, len(content))
    tables = [(number, table) for number, file in enumerate(files) for table in _tables(*file)]
    chosen = choices([table for _, table in tables], corrections or (), codes or {})
    return [_map(*entry, fields) for entry, fields in zip(tables, chosen, strict=True)]


def _tables(file: str, content: bytes) -> list[SourceTable]:
    sheets = (
        read_workbook(file, content) if is_workbook(content) else [read_delimited(file, content)]
    )
    tables = [find_table(sheet) for sheet in with_wapiti_named(sheets) if sheet.rows]
    if not tables:
        raise InputError("{file} is empty.", file=excerpt(file, 60))
    return tables


def _map(file_number: int, table: SourceTable, chosen: Choices) -> MappedTable:
    matches = {
        index: match
        for index, match in match_columns(table).items()
        if index not in chosen.fields
        and (match.field == "split" or match.field not in chosen.fields.values())
    } | {index: Match(field) for index, field in chosen.fields.items() if field}
    columns, coded = [], {}
    for index, column in enumerate(table.columns):
        field, guessed = astuple(matches[index]) if index in matches else (None, False)
        codes: tuple[tuple[str, str | None], ...] = ()
        if field in CODE_MEANINGS:
            said = chosen.meanings.get(index, {})
            # A meaning that was given while the column had another field no longer holds.
            said = {code: each for code, each in said.items() if each in CODE_MEANINGS[field]}
            coded[field] = column, meanings(field, column, said)
            unclear = unclear_cells(field, column)[:_MOST_CODES]
            codes = tuple((code, said.get(code)) for code in unclear)
        samples = _samples(map(as_text, column.cells))
        columns.append(
            ColumnInfo(excerpt(column.full_heading, 120), samples, field, guessed, codes)
        )
    fields = {match.field for match in matches.values()}
    # Whoever maps animals by hand knows the species better than a file's name does.
    vouched = bool((MEASURED_FIELDS | EVENT_FIELDS).intersection(chosen.fields.values()))
    problem = None if vouched or "species" in coded else other_species(table)
    problem = problem or lack(table, fields) or unexplained_codes(table, coded)
    if not (problem or vouched):
        problem = assumed_weights(table, {index: each.field for index, each in matches.items()})
    info = TableInfo(table.file, table.sheet, tuple(columns), problem)
    found = {field: each for field, (_, each) in coded.items()}
    return MappedTable(file_number, table, info, bool(chosen.fields) and not fields, found)


def _samples(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(map(excerpt, islice(dict.fromkeys(filter(None, islice(texts, 500))), _SAMPLES)))
