"""What an area's records must be, whether they come from files, edits or a saved plan."""

import math
from collections import Counter
from collections.abc import Sequence
from numbers import Real
from typing import Any, get_args

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.fields import FIELD_LABELS, RECORD_FIELDS
from moose_core.records.limits import FIRST_YEAR, LAST_YEAR, MAX_VALUE
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord

# Records that were accepted once must stay so. A total adds up several cells, and a program may
# number its years from 1.
_LARGEST_TOTAL = 10 * MAX_VALUE
_ANY_YEAR = (0, 9999)


def check_records(records: AreaRecords, typed_rows: Sequence[int] | None = None) -> None:
    """Raise `InputError`, naming the year and the cell, unless the records can be used.

    Args:
        records: With values of any type, as nothing is checked yet.
        typed_rows: Each year's row number, if someone is typing them and can mend a slip at once.
            They are then held to the limits for a file's cells, and may not have more male
            yearlings than yearlings.
    """
    for text in (records.area, records.name):
        # JSON can spell half a surrogate pair, which no file can be saved with.
        if not isinstance(text, str) or text.encode(errors="replace").decode() != text:
            raise misplaced(text)
    if records.effort_unit not in get_args(EffortUnit):
        raise misplaced(records.effort_unit)
    if (size := records.size_km2) is not None and not (is_amount(size) and size > 0):
        raise InputError("The area's size must be above 0, not “{text}”.", text=excerpt(size))
    rows = typed_rows or range(1, len(records.years) + 1)
    for row, record in zip(rows, records.years, strict=True):
        _check_year(record, row, is_typed=typed_rows is not None)
    refuse_repeated_years(records)


def refuse_repeated_years(records: AreaRecords) -> None:
    """Raise `InputError` if a year has more than one record."""
    for year, count in Counter(record.year for record in records.years).items():
        if count > 1:
            raise InputError("The year {year} has two rows. Remove one.", year=f"{year:.0f}")


def is_amount(value: Any, largest: float = MAX_VALUE) -> bool:
    """Whether the value is a number from 0 to `largest`."""
    # Asking for `Real` is slow, and a register has a hundred thousand floats.
    is_number = type(value) is float or (isinstance(value, Real) and not isinstance(value, bool))
    return is_number and bool(0 <= value <= largest)


def has_too_many_male_yearlings(record: YearRecord) -> bool:
    """Whether more male yearlings are shot than yearlings in all."""
    every_yearling = math.inf if record.shot_yearling is None else record.shot_yearling
    return (record.shot_yearling_male or 0) > every_yearling


def misplaced(value: object) -> InputError:
    """The error for something that records have no place for."""
    return InputError("“{text}” does not belong in an area's records.", text=excerpt(value))


def no_amount(field: Message, year: int, value: object) -> InputError:
    """The error for a cell that holds no number within the limits."""
    return InputError(
        "“{field}” in {year} must be a number from 0 to {limit}, not “{text}”.",
        field=field,
        year=str(year),
        limit=MAX_VALUE,
        text=excerpt(value),
    )


def _check_year(record: YearRecord, row: int, *, is_typed: bool) -> None:
    first, last = (FIRST_YEAR, LAST_YEAR) if is_typed else _ANY_YEAR
    if not is_amount(record.year, last) or record.year % 1 or record.year < first:
        raise InputError(
            "Row {row} needs a year from {first} to {last}.",
            row=row,
            first=str(FIRST_YEAR),
            last=str(LAST_YEAR),
        )
    year, largest = str(int(record.year)), MAX_VALUE if is_typed else _LARGEST_TOTAL
    for field in RECORD_FIELDS:
        if (value := getattr(record, field)) is not None and not is_amount(value, largest):
            raise no_amount(Message(FIELD_LABELS[field]), int(record.year), value)
    finished = False if record.finished is None else record.finished
    for tick in (record.incomplete, record.collisions_incomplete, finished):
        if not isinstance(tick, bool):
            raise misplaced(tick)
    if is_typed and has_too_many_male_yearlings(record):
        raise InputError("In {year} more male yearlings are shot than yearlings in all.", year=year)
