"""Records as plain rows, for a data frame or a page's editor."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, cast

from moose_core.records.animal_classes import with_totals, without_unreported
from moose_core.records.area_names import code_and_name
from moose_core.records.cells.tables import tidy
from moose_core.records.fields import MAIN_FIELDS, RECORD_FIELDS, SUPPLEMENTARY_FIELDS, TICK_FIELDS
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord
from moose_core.records.validation import check_records, misplaced

ROW_FIELDS = ("year", *MAIN_FIELDS, TICK_FIELDS[0], *SUPPLEMENTARY_FIELDS, *TICK_FIELDS[1:])


def area_to_rows(area: AreaRecords) -> list[dict[str, int | float | bool | None]]:
    """One dict for each recorded year, with the keys of `ROW_FIELDS` and None for unknown.

    The units are those of `YearRecord`. `pandas.DataFrame` takes the list as it is.
    """
    return [
        {field: _plain(getattr(record, field)) for field in ROW_FIELDS} for record in area.years
    ]


def _plain(value: float | None) -> int | float | None:
    if value is None or isinstance(value, bool):
        return value
    return int(value) if float(value).is_integer() else float(value)


def area_from_rows(
    rows: Iterable[Mapping[str, object]],
    *,
    area: str = "",
    name: str = "",
    effort_unit: str = "days",
    size_km2: float | None = None,
) -> AreaRecords:
    """An area's records from plain rows, checked and sorted by year.

    Args:
        rows: One for each year, with any of the keys in `ROW_FIELDS`, in the units of
            `YearRecord`. None, "" and NaN are unknown. Blank rows are dropped, and blank totals
            are summed from their classes.
        area: The area's code. Without one, its name is used.
        name: The area's name. It is cut at 200 characters.
        effort_unit: `days` or `hours`.
        size_km2: The area's size in km², if known.

    Raises:
        InputError: Names the row or the cell that cannot be used.
    """
    if not isinstance(rows, Iterable):
        raise misplaced(rows)
    typed = {number: year for number, row in enumerate(rows, 1) if (year := _as_typed(row))}
    area, name, size = _printable(area), _printable(name), _known(size_km2)
    unit = cast(EffortUnit, effort_unit)
    check_records(AreaRecords(area, name, tuple(typed.values()), unit, size), list(typed))
    years = _completed(typed.values())
    return AreaRecords(*code_and_name(area, name), years, unit, size and float(size))


def _as_typed(row: object) -> YearRecord | None:
    """The row's cells, not yet checked. None if they are all blank."""
    if not isinstance(row, Mapping):
        raise misplaced(row)
    if unknown := [key for key in row if key not in ROW_FIELDS]:
        raise misplaced(unknown[0])
    cells = {field: _known(row.get(field)) for field in ("year", *RECORD_FIELDS)}
    if all(cell is None for cell in cells.values()):
        return None
    for field in TICK_FIELDS:
        if (tick := _known(row.get(field))) is not None:
            cells[field] = bool(tick) if tick in (True, False) else tick
    return YearRecord(**cells)


def _completed(years: Iterable[YearRecord]) -> tuple[YearRecord, ...]:
    reported = {
        record: without_unreported(
            {f: float(value) for f in RECORD_FIELDS if (value := getattr(record, f)) is not None}
        )
        for record in sorted(years, key=lambda record: record.year)
    }
    has_yearlings = any("shot_yearling" in values for values in reported.values())
    return tuple(
        YearRecord(
            int(record.year),
            **with_totals(values, has_yearlings=has_yearlings),
            incomplete=record.incomplete,
            collisions_incomplete=record.collisions_incomplete,
            finished=record.finished,
        )
        for record, values in reported.items()
    )


def _printable(text: object) -> Any:
    if not isinstance(text, str):
        return text
    return tidy("".join(char if char.isprintable() else " " for char in text))


def _known(value: object) -> Any:
    """The value, or None if it is blank."""
    if isinstance(value, str):
        return value if value.strip() else None
    return None if isinstance(value, float) and math.isnan(value) else value
