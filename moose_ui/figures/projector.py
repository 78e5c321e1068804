"""Larger lettering, for the back of a lecture hall."""

from collections.abc import Mapping

from moose_ui.view_types import Figure

_FONT = {"size": 17}


def for_room(figure: Figure, options: Mapping[str, str]) -> Figure:
    """The figure as it is, or enlarged if the link's options ask for the projector view."""
    if options.get("projector") != "true":
        return figure
    layout = {**figure["layout"], "font": _FONT}
    for name in ("xaxis", "yaxis"):
        title = {**layout[name]["title"], "font": _FONT}
        layout[name] = {**layout[name], "tickfont": _FONT, "title": title}
    layout["legend"] = {**layout["legend"], "font": _FONT}
    return {**figure, "layout": layout}
