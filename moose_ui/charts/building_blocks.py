"""The building blocks of every chart."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from html import escape
from os.path import commonprefix
from typing import Any, NamedTuple

from moose_core.parameters import NOK_A_YEAR
from moose_ui.charts.colours import COLOURS
from moose_ui.locale.currency import NOK, currency
from moose_ui.locale.language import language
from moose_ui.locale.wording import _, in_currency, number, separators, unit_name
from moose_ui.view_types import Figure

Trace = dict[str, Any]
Values = Iterable[float | None]
HEIGHT = 382
_held_titles: ContextVar[tuple[str, ...]] = ContextVar("held_titles", default=())


class MoneyAxis(NamedTuple):
    """An axis for money a year in the present currency, as a rule in thousands or millions."""

    divisor: float  # NOK for one unit on the axis
    title: str

    def scaled(self, amounts: Values) -> list[float | None]:
        """Amounts in NOK, in the axis's unit."""
        return divided(amounts, self.divisor)


def divided(values: Values, divisor: float) -> list[float | None]:
    return [None if value is None else value / divisor for value in values]


def money_axis(amounts: Values) -> MoneyAxis:
    """The axis that suits these amounts in NOK."""
    largest = max((abs(amount) for amount in amounts if amount is not None), default=0)
    rate = currency().rate
    ones = MoneyAxis(rate, unit_name(NOK_A_YEAR))
    thousands = MoneyAxis(1e3 * rate, in_currency(_("Thousand NOK a year")))
    millions = MoneyAxis(1e6 * rate, in_currency(_("Million NOK a year")))
    for axis in (ones, thousands, millions):
        if axis.title in _held_titles.get():
            return axis
    if largest >= 5e6 * rate:
        return millions
    # A bar's label has two decimals, which in thousands would hide a few euros.
    return ones if currency() != NOK and largest < 5e3 * rate else thousands


@contextmanager
def holding_money_axis(like: Figure | None) -> Iterator[None]:
    """Meanwhile, `money_axis` keeps to this figure's unit, so that the two can share axes."""
    axes = (like["layout"][name] for name in ("xaxis", "yaxis")) if like else ()
    before = _held_titles.set(tuple(axis["title"]["text"] for axis in axes))
    try:
        yield
    finally:
        _held_titles.reset(before)


def figure(traces: Sequence[Trace], x_title: str, y_title: str, **layout: Any) -> Figure:
    """`xaxis` and `yaxis` add to the common axis style; other keys replace the default."""
    axes = {
        name: {
            "title": {"text": text, "standoff": 14},
            "automargin": True,
            "fixedrange": True,
            "exponentformat": "none",
            "separatethousands": True,
            **layout.pop(name, {}),
        }
        for name, text in (("xaxis", x_title), ("yaxis", y_title))
    }
    common = {
        # Streamlit fills an empty template with the visitor's light or dark theme.
        "template": {"layout": {}},
        "height": HEIGHT,
        # Room enough for most labels: each margin that has to grow costs a second drawing.
        "margin": {"l": 84, "r": 15, "t": 48, "b": 76},
        "separators": "".join(separators(language())),
        "showlegend": len(traces) > 1,
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.02,
            "yanchor": "bottom",
            "traceorder": "normal",
        },
        "uniformtext": {"mode": "hide", "minsize": 10},
    }
    return {"data": list(traces), "layout": {**common, **axes, **layout}}


@lru_cache(maxsize=1024)
def label(text: str, width: int = 13) -> str:
    """Any text, the user's too, as a short-lined label in which Plotly finds no markup."""
    lines = textwrap.wrap(
        text, width, max_lines=4, placeholder="…", break_long_words=len(text) > 30
    )
    return "<br>".join(escape(line, quote=False) for line in lines)


def distinct_labels(texts: Sequence[str], width: int = 12) -> list[str]:
    """A label for each text, no two alike: Plotly draws equal labels as one category."""
    cut = [label(text, width) for text in texts]
    labels = []
    for text, own in zip(texts, cut, strict=True):
        twins = [other for other, theirs in zip(texts, cut, strict=True) if theirs == own]
        labels.append(own if len(twins) == 1 else _telling_label(text, twins, width))
    if len(set(labels)) < len(labels):
        return [f"{position}. {each}" for position, each in enumerate(labels, start=1)]
    return labels


def _telling_label(text: str, twins: Sequence[str], width: int) -> str:
    """The text's beginning, then the words where it parts from its twins."""
    shared = commonprefix(twins)  # noqa: RUF071 (these are not paths)
    # From the word before, as "alternativ A" says more than "A".
    word = shared.rfind(" ", 0, max(shared.rfind(" "), 0)) + 1
    start = max(word, len(shared) - width)
    return f"{escape(text[: width - 1].strip(), quote=False)}…<br>{label(text[start:], width)}"


def cleaned(values: Values) -> list[float | None]:
    """Plain floats, short enough to send, with gaps where there is no value."""
    return [
        None if value is None or not math.isfinite(value) else float(f"{value:.6g}")
        for value in values
    ]


def _figures(values: Iterable[float | None]) -> list[str]:
    return ["" if value is None else number(round(value, 2)) for value in values]


def bars(name: str, categories: Sequence[str], values: Values, colour: str, **style: Any) -> Trace:
    """One bar for each category, with its value written above it."""
    heights = cleaned(values)
    return {
        "type": "bar",
        "name": escape(name, quote=False),
        "x": distinct_labels(categories),
        "y": heights,
        "text": _figures(heights),
        "textposition": "outside",
        "cliponaxis": False,
        "hovertemplate": "%{text}",
        "marker": {"color": colour},
        **style,
    }


def bar_figure(traces: Sequence[Trace], x_title: str, y_title: str, **layout: Any) -> Figure:
    """A figure of `bars`, grouped by category."""
    return figure(traces, x_title, y_title, xaxis={"type": "category"}, **layout)


def sideways_bar_figure(
    traces: Sequence[Trace], category_title: str, value_title: str, **layout: Any
) -> Figure:
    """A figure of `bars` that lie down, so that a phone has room for every name and value."""
    lying = [each | {"x": each["y"], "y": each["x"], "orientation": "h"} for each in traces]
    from_the_top = {"type": "category", "autorange": "reversed"}
    # Plotly leaves no room for the values written beside the bars.
    with_room = {"range": padded_range(traces, 0.25)}
    return figure(lying, value_title, category_title, xaxis=with_room, yaxis=from_the_top, **layout)


def padded_range(traces: Iterable[Trace], share: float) -> list[float]:
    """An axis range that holds zero and the traces' `y`, with this share more at its open ends."""
    values = [0.0, *(y or 0 for trace in traces for y in trace["y"])]
    low, high = min(values), max(values)
    margin = share * (high - low) or 1
    return [low - margin if low else 0, high + margin]


def line(name: str, x: Values, y: Values, colour: str, dash: str = "solid", **style: Any) -> Trace:
    """A line, with a gap wherever a value is None."""
    return {
        "type": "scatter",
        "mode": "lines",
        "name": escape(name, quote=False),
        "x": cleaned(x),
        "y": cleaned(y),
        "line": {"color": colour, "width": 3, "dash": dash},
        "hovertemplate": "%{x:,.4~r}: %{y:,.3~r}",
        **style,
    }


def point(
    name: str, x: float | None, y: float | None, colour: str, symbol: str = "circle"
) -> Trace:
    """A single marked point."""
    marker = {"color": colour, "size": 14, "symbol": symbol, "line": {"width": 2, "color": colour}}
    return line(name, [x], [y], colour, mode="markers", marker=marker, cliponaxis=False)


def dividers(marks: Iterable[tuple[float, str]], *, log: bool = False) -> dict[str, Any]:
    """Layout entries for labelled vertical lines, with the labels staggered to keep them apart."""
    shapes, annotations = [], []
    for index, (x, text) in enumerate(marks):
        style = {"color": COLOURS["neutral"], "width": 1.5, "dash": "dot"}
        shapes.append(
            {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": style}
        )
        annotations.append(
            {
                "x": math.log10(x) if log else x,
                "yref": "paper",
                "y": 1 - 0.08 * (index % 4),
                "text": escape(text, quote=False),
                "showarrow": False,
                "bgcolor": "#F1F4F0",
                "font": {"color": "#1D2823"},
                "xanchor": "left",
                "yanchor": "top",
            }
        )
    return {"shapes": shapes, "annotations": annotations}
