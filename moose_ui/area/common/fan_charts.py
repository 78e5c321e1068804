"""Lines with their uncertainty, over years."""

import math
from collections.abc import Sequence
from statistics import NormalDist

from moose_core.planning import Estimate, Fan
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Band, Dash, Figure, Line, Mark, Pair, Values
from moose_ui.locale.wording import _

HEIGHT = 330
ESTIMATED = COLOURS["area_1"]
_MOST_TICKS = 7
_INNER_SHARE = NormalDist().inv_cdf(0.75) / NormalDist().inv_cdf(0.9)


def estimates(
    name: str, years: Sequence[int], values: Sequence[Estimate], colour: str, dash: Dash = "solid"
) -> list[Mark]:
    median, low, high = zip(*values, strict=True)
    middle = Line(name, years, median, colour, dash, symbol="circle", size=4)
    return [Band(name, years, low, high, colour, 0.8), middle]


def fan(name: str, years: Sequence[int], values: Fan, colour: str) -> list[Mark]:
    return [
        Band(name, years, values.low, values.high, colour, 0.8),
        Band(name, years, values.inner_low, values.inner_high, colour, 0.5),
        Line(name, years, values.median, colour, symbol="circle"),
    ]


def starting_at(start: Estimate, values: Fan) -> Fan:
    """The fan, opening from the year before it."""
    # The estimate is log-normal, so its 50% interval follows from its 80% one.
    inner = (start.median * (edge / start.median) ** _INNER_SHARE for edge in start[1:])
    return Fan(*((first, *rest) for first, rest in zip((*start, *inner), values, strict=True)))


def outline(name: str, years: Sequence[int], values: Fan) -> list[Mark]:
    """A fan to compare with, drawn so that the one in front stays readable."""
    band = Band(name, years, values.low, values.high, COLOURS["neutral"], 0.8, outlined=True)
    return [band, Line(name, years, values.median, band.colour, "dash", symbol="circle")]


def level(name: str, years: Sequence[int], value: float, colour: str, dash: Dash) -> Line:
    return Line(name, years, [value] * len(years), colour, dash, width=2, overhang=0.25)


def observed(name: str, years: Sequence[int], values: Values) -> Line:
    return Line(name, years, values, COLOURS["alert"], width=0, symbol="circle", size=8)


def year_figure(
    marks: Sequence[Mark], years: Sequence[int], y_title: str, y_span: Pair | None = None
) -> Figure:
    first, last = years[0], years[-1]
    labelled = range(last, first - 1, -math.ceil((last - first + 1) / _MOST_TICKS))[::-1]
    x = Axis(_("Year of the hunt"), (first - 0.3, last + 0.3), years=labelled)
    return Figure(marks, x, Axis(y_title, y_span, from_zero=True), HEIGHT)
