"""A figure as the JSON that Plotly draws in the browser."""

from typing import Any

from moose_ui.view_types import Figure

_FONT = {"size": 17}


def to_plotly(figure: Figure, *, projector: bool = False) -> dict[str, Any]:
    """With `projector`, its lettering is large enough for a lecture hall."""
    if not projector:
        return figure
    layout = {**figure["layout"], "font": _FONT}
    for name in ("xaxis", "yaxis"):
        title = {**layout[name]["title"], "font": _FONT}
        layout[name] = {**layout[name], "tickfont": _FONT, "title": title}
    layout["legend"] = {**layout["legend"], "font": _FONT}
    return {**figure, "layout": layout}
