"""Room for an axis's labels and its title."""

from moose_ui.view_types import Figure

# Plotly counts the title's own height in its standoff, so less than this lets it touch the labels.
_X_STANDOFF, _Y_STANDOFF = 24, 21
# Margins that are large enough from the start: one that has to grow costs a second drawing.
_LEFT, _BOTTOM_WITHOUT_LABELS, _LINE_HEIGHT = 92, 58, 16


def with_labels_clear(figure: Figure) -> Figure:
    """The chart with its tick labels clear of the axis titles and of each other."""
    layout = figure["layout"]
    axes = {
        name: layout[name] | {"title": layout[name]["title"] | {"standoff": standoff}}
        for name, standoff in (("xaxis", _X_STANDOFF), ("yaxis", _Y_STANDOFF))
    }
    # Slanted names of several lines run into each other, while upright ones do not.
    axes["xaxis"]["autotickangles"] = [0, 90]
    lines = 1 + max((str(x).count("<br>") for x in figure["data"][0]["x"]), default=0)
    margin = layout["margin"] | {"l": _LEFT, "b": _BOTTOM_WITHOUT_LABELS + lines * _LINE_HEIGHT}
    return figure | {"layout": layout | axes | {"margin": margin}}
