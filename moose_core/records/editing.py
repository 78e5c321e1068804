"""Records as plain rows, for editing in a page and saving in a plan."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.animal_classes import Values, with_totals, without_unreported
from moose_core.records.cells.tables import tidy
from moose_core.records.fields import FIELD_LABELS, RECORD_FIELDS
from moose_core.records.limits import FIRST_YEAR, LAST_YEAR, MAX_VALUE
from moose_core.records.model import AreaRecords, YearRecord

ROW_FIELDS = ("year", *RECORD_FIELDS, "incomplete")
PlainRow = dict[str, int | float | bool | None]


def area_to_rows(area: AreaRecords) -> list[PlainRow]:
    return [
        {"year": int(record.year)}
        | {field: _plain(getattr(record, field)) for field in RECORD_FIELDS}
        | {"incomplete": bool(record.incomplete)}
        for record in area.years
    ]


def _plain(value: float | None) -> int | float | None:
    if value is None:
        return None
    return int(value) if float(value).is_integer() else float(value)


def area_from_rows(
    rows: Iterable[Mapping[str, object]],
    *,
    area: str = "",
    name: str = "",
    effort_unit: str = "days",
    size_km2: float | None = None,
) -> AreaRecords:
    """Checks everything, as a saved plan may have been edited by hand.

    None, "" and NaN (a data frame's blank) are unknown. Blank rows are dropped, and blank totals
    are summed from their classes.
    """
    if not (isinstance(area, str) and isinstance(name, str)):
        raise _malformed([area, name])
    if effort_unit not in ("days", "hours"):
        raise _malformed(effort_unit)
    if not _is_blank(size_km2) and not _amount(size_km2):
        raise InputError("The area's size must be above 0, not “{text}”.", text=excerpt(size_km2))
    if not isinstance(rows, Iterable):
        raise _malformed(rows)
    years: dict[int, tuple[Values, bool]] = {}
    for number, row in enumerate(rows, 1):
        if not isinstance(row, Mapping):
            raise _malformed(row)
        if unknown := [key for key in row if key not in ROW_FIELDS]:
            raise _malformed(unknown[0])
        if all(_is_blank(row.get(field)) for field in ("year", *RECORD_FIELDS)):
            continue
        year = _year(number, row.get("year"))
        if year in years:
            raise InputError("The year {year} has two rows. Remove one.", year=str(year))
        years[year] = without_unreported(_values(year, row)), _is_ticked(row.get("incomplete"))
    has_yearlings = any("shot_yearling" in values for values, _ in years.values())
    records = tuple(
        YearRecord(year, **with_totals(values, has_yearlings=has_yearlings), incomplete=incomplete)
        for year, (values, incomplete) in sorted(years.items())
    )
    area, name = _printable(area), _printable(name)
    hours = effort_unit == "hours"
    return AreaRecords(
        area or name, name or area, records, "hours" if hours else "days", _amount(size_km2)
    )


def _printable(text: str) -> str:
    return tidy("".join(char if char.isprintable() else " " for char in text))


def _is_blank(value: object) -> bool:
    if isinstance(value, str):
        return not value.strip()
    return value is None or (isinstance(value, float) and math.isnan(value))


def _amount(value: object) -> float | None:
    if isinstance(value, bool) or not isinstance(value, Real):
        return None
    return float(value) if not value < 0 and value <= MAX_VALUE else None


def _year(row_number: int, value: object) -> int:
    year = _amount(value)
    if year is None or year % 1 or not FIRST_YEAR <= year <= LAST_YEAR:
        raise InputError(
            "Row {row} needs a year from {first} to {last}.",
            row=row_number,
            first=str(FIRST_YEAR),
            last=str(LAST_YEAR),
        )
    return int(year)


def _values(year: int, row: Mapping[str, object]) -> Values:
    values = {}
    for field in RECORD_FIELDS:
        if _is_blank(given := row.get(field)):
            continue
        if (value := _amount(given)) is None:
            raise InputError(
                "“{field}” in {year} must be a number from 0 to {limit}, not “{text}”.",
                field=Message(FIELD_LABELS[field]),
                year=str(year),
                limit=MAX_VALUE,
                text=excerpt(given),
            )
        values[field] = value
    if values.get("shot_yearling_male", 0) > values.get("shot_yearling", math.inf):
        raise InputError(
            "In {year} more male yearlings are shot than yearlings in all.", year=str(year)
        )
    return values


def _is_ticked(value: object) -> bool:
    if _is_blank(value):
        return False
    if value not in (True, False):
        raise _malformed(value)
    return bool(value)


def _malformed(value: object) -> InputError:
    return InputError("“{text}” does not belong in an area's records.", text=excerpt(value))
