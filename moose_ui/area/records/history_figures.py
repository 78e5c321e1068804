"""Yearly records as columns or dots, with the flagged years and the breaks marked."""

from collections.abc import Collection, Mapping, Sequence
from html import escape
from itertools import groupby
from typing import Any

from moose_core.planning import find_breaks
from moose_core.records import AreaRecords, year_flags
from moose_ui.area.common.fan_charts import year_figure
from moose_ui.charts.building_blocks import Trace, cleaned, line
from moose_ui.charts.colours import COLOURS
from moose_ui.locale.wording import _
from moose_ui.view_types import Figure

Series = Mapping[int, float]
# Fewer years than this would be drawn as slabs.
_FEWEST_YEARS = 5


def columns(name: str, values: Series, colour: str) -> Trace:
    return {
        "type": "bar",
        "name": escape(name, quote=False),
        "x": list(values),
        "y": cleaned(values.values()),
        "marker": {"color": colour},
        "hovertemplate": "%{x:d}: %{y:,.6~r}",
    }


def dots(name: str, values: Series, colour: str, symbol: str = "circle") -> Trace:
    """Joined by a line, except across a year without a value."""
    years = range(min(values), max(values) + 1)
    style: Trace = {
        "mode": "lines+markers",
        "line": {"color": colour, "width": 2},
        "marker": {"symbol": symbol, "size": 7},
        "hovertemplate": "%{x:d}: %{y:,.4~r}",
        "cliponaxis": False,
    }
    return line(name, years, map(values.get, years), colour, **style)


def history_figure(
    traces: Sequence[Trace],
    y_title: str,
    records: AreaRecords,
    flags: Collection[str],
    *,
    shows_breaks: bool = False,
) -> Figure:
    """Over the years that the traces span. Those with one of `flags` are shaded."""
    drawn_years = [int(year) for trace in traces for year in trace["x"]]
    first, last = min(drawn_years), max(drawn_years)
    found = year_flags(records)
    flagged = [year for year in range(first, last + 1) if set(found[year]) & set(flags)]
    breaks = [b.year for b in find_breaks(records) if shows_breaks and first < b.year <= last]
    shapes = [
        *_in_legend(_bands(flagged), _("Flagged year")),
        *_in_legend(_lines(breaks), _("Break")),
    ]
    drawn = year_figure(traces, [first, last], _("Year of the hunt"), y_title)
    layout = drawn["layout"]
    room = max(0.6, (_FEWEST_YEARS - (last - first)) / 2)
    layout["xaxis"]["range"] = [first - room, last + room]
    if last - first < _FEWEST_YEARS:
        # A labelled year with nothing over it would read as zero.
        layout["xaxis"] |= {"tickmode": "array", "tickvals": list(range(first, last + 1))}
    layout["margin"] |= {"l": 60, "t": 30, "b": 56}
    layout |= {"shapes": shapes, "showlegend": len(traces) > 1 or bool(shapes), "bargap": 0.15}
    return drawn


def _bands(years: Sequence[int]) -> list[dict[str, Any]]:
    runs = groupby(enumerate(years), key=lambda pair: pair[1] - pair[0])
    spans = [[year for _place, year in run] for _offset, run in runs]
    style = {"type": "rect", "fillcolor": "rgba(140,140,140,0.28)", "line": {"width": 0}}
    return [
        {"x0": span[0] - 0.5, "x1": span[-1] + 0.5, "layer": "below", **style} for span in spans
    ]


def _lines(years: Sequence[int]) -> list[dict[str, Any]]:
    style = {"type": "line", "line": {"color": COLOURS["alert"], "width": 2, "dash": "dash"}}
    return [{"x0": year - 0.5, "x1": year - 0.5, **style} for year in years]


def _in_legend(shapes: Sequence[dict[str, Any]], name: str) -> list[dict[str, Any]]:
    """The shapes at full height, with one entry in the legend for them all."""
    common = {"yref": "paper", "y0": 0, "y1": 1, "name": name, "legendgroup": name}
    return [shape | common | {"showlegend": place == 0} for place, shape in enumerate(shapes)]
