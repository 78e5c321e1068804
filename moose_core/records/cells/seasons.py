"""The year in which a hunting season opens, from the ways people write it."""

import re
from functools import lru_cache

from moose_core.records.cells.tables import SourceCell, as_text
from moose_core.records.limits import FIRST_YEAR, LAST_YEAR

_YEAR = re.compile(r"(\d)[ ,.'’]?(\d{3})(?:[.,]0+)?")
_EXPONENT = re.compile(r"\d[.,]\d{3}0*[eE]\+?0*3")
_SEASON = re.compile(r"(\d{4}|\d\d) ?[-/_‐‑–—−] ?(\d{4}|\d\d)")
_TIME = r"(?:[ T]\d\d?:[\d:.+\-Z APM]+)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)" + _TIME)
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)[-/.](\d{4})" + _TIME)
# The Norwegian hunting year opens in April and the Swedish in July.
FIRST_MONTH = 4


@lru_cache(maxsize=1024)
def _year_in(text: str) -> int | None:
    if year := _YEAR.fullmatch(text):
        return int(year[1] + year[2])
    if _EXPONENT.fullmatch(text):
        return int(text[0] + text[2:5])
    if season := _SEASON.fullmatch(text):
        opens, closes = int(season[1]), int(season[2])
        if len(season[1]) == 2:
            opens += 1900 if opens >= 60 else 2000
        return opens if closes in (opens + 1, (opens + 1) % 100) else None
    if date := _YEAR_FIRST.fullmatch(text):
        return _season_on(int(date[1]), int(date[2]), int(date[3]))
    if date := _YEAR_LAST.fullmatch(text):
        first, second, in_year = int(date[1]), int(date[3]), int(date[4])
        month_first = _season_on(in_year, first, second) if date[2] == "/" else None
        return _season_on(in_year, second, first) or month_first
    return None


def season_of(cell: SourceCell) -> int | None:
    """The year in which the cell's season opens, or None if it names no season clearly."""
    text = as_text(cell).strip("*' ")
    year = _year_in(text) if len(text) < 40 else None
    return year if year is not None and FIRST_YEAR <= year <= LAST_YEAR else None


def is_date(cell: SourceCell) -> bool:
    """Whether the cell is a whole date, as opposed to a year or a season."""
    text = as_text(cell)
    return bool(_YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text))


def _season_on(year: int, month: int, day: int) -> int | None:
    """None for most of January to March, which may mean this season or the one before."""
    if not (1 <= month <= 12 and 1 <= day <= 31):
        return None
    # Spreadsheets store a bare year as 1 January, and turn 2001/02 into 1 February 2001.
    stands_for_year = day == 1 and month in (1, (year + 1) % 100)
    return year if month >= FIRST_MONTH or stands_for_year else None
