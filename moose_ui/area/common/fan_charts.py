"""Lines with their uncertainty, over years."""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import Any

from moose_core.planning import Estimate, Fan
from moose_ui.charts.building_blocks import Trace, cleaned, figure, line
from moose_ui.charts.colours import COLOURS
from moose_ui.view_types import Figure

HEIGHT = 330
ESTIMATED = COLOURS["area_1"]
_MOST_TICKS = 7
_INNER_SHARE = NormalDist().inv_cdf(0.75) / NormalDist().inv_cdf(0.9)


def band(
    years: Sequence[int], low: Sequence[float], high: Sequence[float], colour: str, group: str
) -> Trace:
    # A single year has no width of its own.
    x: list[float] = [*years] if len(years) > 1 else [years[0] - 0.1, years[0] + 0.1]
    repeats = len(x) // len(years)
    red, green, blue = bytes.fromhex(colour[1:])
    return {
        "type": "scatter",
        "mode": "lines",
        "x": [*x, *x[::-1]],
        "y": cleaned([*high] * repeats + [*low][::-1] * repeats),
        "fill": "toself",
        "fillcolor": f"rgba({red},{green},{blue},0.2)",
        "line": {"width": 0},
        "hoverinfo": "skip",
        "showlegend": False,
        "legendgroup": group,
    }


def middle(
    name: str, years: Sequence[int], values: Sequence[float], colour: str, dash: str = "solid"
) -> Trace:
    style: Trace = {"hovertemplate": "%{x:d}: %{y:,.3~r}", "legendgroup": name}
    return line(name, years, values, colour, dash, mode="lines+markers", **style)


def estimates(
    name: str, years: Sequence[int], values: Sequence[Estimate], colour: str, dash: str = "solid"
) -> list[Trace]:
    median, low, high = zip(*values, strict=True)
    centre = middle(name, years, median, colour, dash)
    return [band(years, low, high, colour, name), centre | {"marker": {"size": 4}}]


def fan(name: str, years: Sequence[int], values: Fan, colour: str) -> list[Trace]:
    return [
        band(years, values.low, values.high, colour, name),
        band(years, values.inner_low, values.inner_high, colour, name),
        middle(name, years, values.median, colour),
    ]


def starting_at(start: Estimate, values: Fan) -> Fan:
    """The fan, opening from the year before it."""
    # The estimate is log-normal, so its 50% interval follows from its 80% one.
    inner = (start.median * (edge / start.median) ** _INNER_SHARE for edge in start[1:])
    return Fan(*((first, *rest) for first, rest in zip((*start, *inner), values, strict=True)))


def outline(name: str, years: Sequence[int], values: Fan) -> list[Trace]:
    """A fan to compare with, drawn so that the one in front stays readable."""
    grey = COLOURS["neutral"]
    edge = {
        "fillcolor": "rgba(140,140,140,0.1)",
        "line": {"width": 1, "color": grey, "dash": "dot"},
    }
    return [
        band(years, values.low, values.high, grey, name) | edge,
        middle(name, years, values.median, grey, "dash"),
    ]


def level(name: str, years: Sequence[int], value: float, colour: str, dash: str) -> Trace:
    ends = [years[0] - 0.25, years[-1] + 0.25]
    style: Trace = {
        "line": {"color": colour, "width": 2, "dash": dash},
        "hovertemplate": "%{y:,.3~r}",
    }
    return line(name, ends, [value, value], colour, **style)


def observed(name: str, years: Sequence[int], values: Sequence[float | None]) -> Trace:
    colour = COLOURS["alert"]
    dots: dict[str, Any] = {"mode": "markers", "marker": {"color": colour, "size": 8}}
    return line(name, years, values, colour, hovertemplate="%{x:d}: %{y:,.3~r}", **dots)


def year_figure(
    traces: Sequence[Trace], years: Sequence[int], x_title: str, y_title: str, **yaxis: Any
) -> Figure:
    xaxis = {
        "tickformat": "d",
        "separatethousands": False,
        "tick0": years[-1],
        "dtick": math.ceil((years[-1] - years[0] + 1) / _MOST_TICKS),
        "range": [years[0] - 0.3, years[-1] + 0.3],
    }
    yaxis = {"rangemode": "tozero", **yaxis}
    return figure(traces, x_title, y_title, xaxis=xaxis, yaxis=yaxis, height=HEIGHT)
