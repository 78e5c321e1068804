"""A table's columns of numbers, with 1,234 and 1.234 settled by evidence or refused."""

from collections.abc import Mapping, Sequence
from functools import partial

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.area_names import Label
from moose_core.records.cells.numerals import decimal_marks, is_missing, readings
from moose_core.records.cells.tables import Column, SourceCell, SourceTable, as_text
from moose_core.records.fields import ANIMAL_FIELDS, COUNTED_FIELDS
from moose_core.records.limits import MAX_VALUE
from moose_core.records.notes import Notes
from moose_core.records.validation import is_amount

# Each distinct cell's value under each decimal mark that fits it.
_Options = dict[SourceCell, dict[str, float]]


def read_amounts(
    table: SourceTable, columns: Mapping[str, Column], notes: Notes, areas: Sequence[Label] = ()
) -> dict[str, list[float | None]]:
    """Each field's numbers by row, with None for unknown. Doubtful readings add to `notes`.

    A part of an animal is noted for its row's area, so columns of animals need the rows' `areas`.
    """
    marks = decimal_marks(cell for column in table.columns for cell in column.cells)
    options = {field: _options(column) for field, column in columns.items()}
    settled = len(marks) == 1
    if not marks:
        marks = _marks_that_keep_animals_whole(options)
    amounts = {}
    for field, column in columns.items():
        values: dict[SourceCell, float | None] = {}
        doubtful = [cell for cell, found in options[field].items() if _is_doubtful(found)]
        mark = _decimal_mark(table, field, options[field], marks) if doubtful else None
        for cell, found in options[field].items():
            if _is_doubtful(found) and mark is None:
                raise _ambiguous(table, column, cell)
            value = found.get(mark or ".", found.get(".", found.get(",")))
            if not is_missing(cell) and not is_amount(value):
                raise _not_an_amount(table, column, cell)
            values[cell] = value
        numbers = amounts[field] = [values[cell] for cell in column.cells]
        was_read_as = partial(_was_read_as, table, column, numbers)
        if field in ANIMAL_FIELDS and any(value and value % 1 for value in values.values()):
            fractions = (row for row, number in enumerate(numbers) if number and number % 1)
            notes.add_by_area(((areas[row], row) for row in fractions), was_read_as)
        elif doubtful and not settled:
            notes.add(was_read_as([column.cells.index(doubtful[0])]))
    return amounts


def _was_read_as(
    table: SourceTable, column: Column, numbers: Sequence[float | None], rows: Sequence[int]
) -> Message:
    return Message(
        "{place}: “{text}” under “{heading}” was read as {value}. Check that.",
        value=numbers[rows[0]],
        **_cell_values(table, column.of_rows(rows[:1]), column.cells[rows[0]]),
    )


def _options(column: Column) -> _Options:
    return {
        cell: {".": cell, ",": cell} if isinstance(cell, float) else readings(cell)
        for cell in dict.fromkeys(column.cells)
    }


def _is_doubtful(found: dict[str, float]) -> bool:
    return len(found) == 2 and found["."] != found[","] and found["."] >= 0


def _marks_that_keep_animals_whole(options: Mapping[str, _Options]) -> set[str]:
    counts = [options[field] for field in ANIMAL_FIELDS & options.keys()]
    found = [each for column in counts for each in column.values() if each]
    doubtful = [each for each in found if _is_doubtful(each)]
    if len(counts) > 1 and len(doubtful) == len(found):
        return set()  # as likely estimates with three decimals
    return {max(each, key=each.__getitem__) for each in doubtful if min(each.values()) % 1}


def _decimal_mark(table: SourceTable, field: str, options: _Options, marks: set[str]) -> str | None:
    if len(own := decimal_marks(options)) == 1:
        return own.pop()
    doubtful = [found for found in options.values() if _is_doubtful(found)]
    if len(marks) == 1:
        (mark,) = marks
        # Nobody counts animals or hours in thousandths, whatever the other columns do.
        thousandths = field in COUNTED_FIELDS and any(found[mark] % 1 for found in doubtful)
        return None if thousandths else mark
    as_thousands = {max(found, key=found.__getitem__) for found in doubtful}
    if marks or len(as_thousands) > 1:
        return None
    plain = [found["."] for found in options.values() if found and not _is_doubtful(found)]
    largest_as_decimal = max(min(found.values()) for found in doubtful)
    # 950 and 1.200 in one column: the second is not a thousandth of the first.
    beside_hundreds = bool(plain) and max(plain) >= max(100, 10 * largest_as_decimal)
    quoted_comma = table.separator == "," and as_thousands == {"."}
    return as_thousands.pop() if beside_hundreds or quoted_comma else None


def _cell_values(table: SourceTable, column: Column, cell: SourceCell) -> dict[str, object]:
    return {
        "place": table.place_of(column.lines[column.cells.index(cell)]),
        "text": excerpt(as_text(cell)),
        "heading": excerpt(column.full_heading),
    }


def _ambiguous(table: SourceTable, column: Column, cell: SourceCell) -> InputError:
    return InputError(
        "{place}: “{text}” under “{heading}” is ambiguous, as its mark may set off thousands or "
        "decimals. Write it without a thousands mark, and with at most two decimals.",
        **_cell_values(table, column, cell),
    )


def _not_an_amount(table: SourceTable, column: Column, cell: SourceCell) -> InputError:
    return InputError(
        "{place}: “{text}” under “{heading}” is not a number from 0 to {limit}. "
        "Correct it, or leave it blank if it is unknown.",
        limit=MAX_VALUE,
        **_cell_values(table, column, cell),
    )
