"""The day of an event, from the ways people write it, and the season that it belongs to."""

import re
from datetime import date, timedelta
from functools import lru_cache

from moose_core.records.cells.seasons import FIRST_MONTH
from moose_core.records.cells.tables import SourceCell, as_text
from moose_core.records.cells.vocabulary import fold
from moose_core.records.limits import FIRST_YEAR, LAST_YEAR

DAY_FIRST, MONTH_FIRST = "day first", "month first"
_MONTHS = "jan feb mar apr ma[iyj] jun jul aug sep o[kc]t nov de[cs]"
_MONTH_NAMES = [re.compile(rf"{start}[a-z]{{0,6}}\.?") for start in _MONTHS.split()]
_WEEKDAY = r"(?:(?:mon|man|tue|ti[rs]|wed|ons|thu|tor|fr[ie]|sat|lor|sun|son)[a-z]*\.?,? )?"
_TIME = r"(?:,?(?: kl\.?| at)?[ t]\d\d?[:.]\d\d[\d:.,+\- a-z]*)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\w+)[-/. ](\d\d?)" + _TIME)
_YEAR_LAST = re.compile(
    _WEEKDAY
    + r"(\w+?)(?:st|nd|rd|th)?([-/. ]) ?(\w+?)(?:st|nd|rd|th)?[.,]?[-/. ](\d{4}|\d\d)"
    + _TIME
)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:t[\dz]+)?")
_SERIAL = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def date_readings(cell: SourceCell, *, numbers_too: bool = False) -> dict[str, date]:
    """The date under each order that fits: 02/10/2023 has two, and 25/10/2023 has one.

    With `numbers_too`, 20231002 and a spreadsheet's day number count as dates.
    """
    text = as_text(cell).strip("' ")
    return _readings(text, numbers_too) if 5 <= len(text) < 50 else {}


@lru_cache(maxsize=4096)
def _readings(text: str, numbers_too: bool) -> dict[str, date]:
    text = fold(text)
    if numbers_too and (serial := _SERIAL.fullmatch(text)):
        return _either(_SPREADSHEET_EPOCH + timedelta(int(serial[1])))
    if parts := _YEAR_FIRST.fullmatch(text) or (numbers_too and _COMPACT.fullmatch(text)):
        return _either(_date(parts[1], parts[2], parts[3]))
    if not (parts := _YEAR_LAST.fullmatch(text)):
        return {}
    first, mark, second, year = parts.groups()
    day_first, month_first = _date(year, second, first), _date(year, first, second)
    if not (first + second).isdecimal():
        return _either(day_first or month_first)
    if mark in ". ":
        return _either(day_first) if mark == "." else {}
    found = {DAY_FIRST: day_first, MONTH_FIRST: month_first}
    return {order: day for order, day in found.items() if day}


def _either(day: date | None) -> dict[str, date]:
    return {DAY_FIRST: day, MONTH_FIRST: day} if day else {}


def _date(year: str, month: str, day: str) -> date | None:
    in_full = int(year) if len(year) == 4 else int(year) + (1900 if int(year) >= 60 else 2000)
    try:
        found = date(in_full, month_of(month) or 0, int(day))
    except (OverflowError, ValueError):
        return None
    return found if FIRST_YEAR < in_full <= LAST_YEAR else None


def month_of(cell: SourceCell) -> int | None:
    """The month, from 1 to 12, of a number or a name."""
    text = fold(as_text(cell))
    if text.isdecimal() and len(text) <= 2:
        return int(text) if 1 <= int(text) <= 12 else None
    return next((n for n, name in enumerate(_MONTH_NAMES, 1) if name.fullmatch(text)), None)


def season_on(day: date) -> int:
    """The year in which the day's season opened: January to March belong to the year before."""
    return day.year if day.month >= FIRST_MONTH else day.year - 1


def season_span(year: int) -> tuple[date, date]:
    """The first and last day of the season that opens in this year."""
    return date(year, FIRST_MONTH, 1), date(year + 1, FIRST_MONTH, 1) - timedelta(1)
