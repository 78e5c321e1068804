"""A document's charts as pictures. Matplotlib is loaded only when the first one is drawn."""

from html import unescape
from typing import TYPE_CHECKING, Literal

from moose_ui.locale.wording import _
from moose_ui.view_types import Chart

if TYPE_CHECKING:
    from moose_ui.exports.pictures.drawing import Picture


def chart_picture(chart: Chart, width: float, file_format: Literal["png", "svg"]) -> "Picture":
    """The chart drawn `width` points wide."""
    from moose_ui.exports.pictures.drawing import picture

    return picture(chart.figure, width, file_format)


def chart_description(chart: Chart) -> str:
    """For those who cannot see the picture: its axes, and what it shows."""
    layout = chart.figure.get("layout", {})
    x, y = (
        unescape(layout.get(axis, {}).get("title", {}).get("text", "").replace("<br>", " "))
        for axis in ("xaxis", "yaxis")
    )
    if not (x and y):
        return chart.caption
    axes = _("A chart with the axes “{vertical}” and “{horizontal}”.", vertical=y, horizontal=x)
    return f"{axes} {chart.caption}"
