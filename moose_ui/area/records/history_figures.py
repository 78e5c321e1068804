"""Yearly records as columns or dots, with the flagged years and the breaks marked."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Literal

from moose_core.planning import find_breaks
from moose_core.records import AreaRecords, year_flags
from moose_ui.area.common.fan_charts import year_figure
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Bars, Figure, Line, Rules, Shading, Symbol
from moose_ui.locale.wording import _

Series = Mapping[int, float]
# Fewer years than this would be drawn as slabs.
_FEWEST_YEARS = 5


def columns(name: str, values: Series, colour: str, *, stacked: bool = False) -> Bars:
    place: Literal["stacked", "grouped"] = "stacked" if stacked else "grouped"
    return Bars(name, list(values), list(values.values()), colour, place=place)


def dots(name: str, values: Series, colour: str, symbol: Symbol = "circle") -> Line:
    """Joined by a line, except across a year without a value."""
    years = range(min(values), max(values) + 1)
    y = [values.get(year) for year in years]
    return Line(name, years, y, colour, width=2, symbol=symbol, size=7, digits=4)


def history_figure(
    marks: Sequence[Bars | Line],
    y_title: str,
    records: AreaRecords,
    flags: Collection[str],
    *,
    shows_breaks: bool = False,
) -> Figure:
    """Over the years that the marks span. Those with one of `flags` are shaded."""
    drawn_years = [int(year) for mark in marks for year in mark.x]
    first, last = min(drawn_years), max(drawn_years)
    found = year_flags(records)
    flagged = [year for year in range(first, last + 1) if set(found[year]) & set(flags)]
    breaks = [b.year for b in find_breaks(records) if shows_breaks and first < b.year <= last]
    shading = Shading(_("Flagged year"), flagged)
    rules = Rules(_("Break"), [year - 0.5 for year in breaks], COLOURS["alert"], "dash")
    drawn = year_figure([*marks, shading, rules], [first, last], y_title)
    room = max(0.6, (_FEWEST_YEARS - (last - first)) / 2)
    return replace(drawn, x=replace(drawn.x, span=(first - room, last + room)), compact=True)
