"""Marking the category that the reader has chosen in a bar chart."""

from html import escape

from moose_ui.charts.colours import COLOURS
from moose_ui.locale.wording import _
from moose_ui.view_types import Figure

# A legend above the plot makes way for the word. The margin holds both, as growing is slow.
_LEGEND_Y, _TOP_MARGIN = 1.09, 58


def with_chosen(figure: Figure, position: int) -> Figure:
    """The upright bar chart with a band behind one category, its name bold and a word above.

    The traces are left as they are, so they still match those of a chart with another choice.
    """
    layout, category = figure["layout"], figure["data"][0]["x"][position]
    band = {
        "type": "rect",
        "layer": "below",
        "x0": position - 0.5,
        "x1": position + 0.5,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "fillcolor": COLOURS["neutral"],
        "opacity": 0.16,
        "line": {"width": 0},
    }
    word = {
        "text": f"<b>{escape(_('Chosen'), quote=False)}</b>",
        "showarrow": False,
        "x": position,
        "yref": "paper",
        "y": 1,
        "yanchor": "bottom",
        "borderpad": 0,
    }
    marked = {
        "xaxis": layout["xaxis"] | {"labelalias": {category: f"<b>{category}</b>"}},
        "shapes": [*layout.get("shapes", ()), band],
        "annotations": [*layout.get("annotations", ()), word],
    }
    if layout["legend"]["y"] > 1:
        marked["legend"] = layout["legend"] | {"y": _LEGEND_Y}
        marked["margin"] = layout["margin"] | {"t": _TOP_MARGIN}
    return figure | {"layout": layout | marked}
