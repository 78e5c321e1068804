"""An earlier figure as a ghost in a later one of the same kind."""

from moose_ui.charts.building_blocks import Trace
from moose_ui.charts.colours import COLOURS
from moose_ui.locale.wording import _
from moose_ui.view_types import Figure

_FADED = 0.35


def with_ghost(figure: Figure, earlier: Figure) -> Figure:
    """Earlier bars become outlines, and earlier lines and points are faded.

    A diagram that writes its numbers in place has no room for a ghost, and is left as it is.
    """
    if any("text" in trace.get("mode", "") for trace in earlier["data"]):
        return figure
    layout = dict(figure["layout"])
    for name in ("xaxis", "yaxis"):
        if "range" in layout[name] and "range" in (old := earlier["layout"][name]):
            ends = [*layout[name]["range"], *old["range"]]
            layout[name] = {**layout[name], "range": [min(ends), max(ends)]}
    ghosts = [_ghost(trace) for trace in earlier["data"] if trace.get("visible", True)]
    if bars := [trace for trace in ghosts if trace["type"] == "bar"]:
        # On an axis of their own, they stand where the real bars do, and not beside or on them.
        axis = "y" if bars[0].get("orientation") == "h" else "x"
        twin = {"overlaying": axis, "matches": axis, "visible": False, "fixedrange": True}
        layout[f"{axis}axis2"] = twin | {"type": "category"}
        for trace in bars:
            trace[f"{axis}axis"] = f"{axis}2"
    if ghosts:
        ghosts[0]["showlegend"] = layout["showlegend"] = True
    return {**figure, "data": [*ghosts, *figure["data"]], "layout": layout}


def _ghost(trace: Trace) -> Trace:
    faint = trace | {"name": _("Pinned"), "showlegend": False, "legendgroup": "pinned"}
    faint |= {"hoverinfo": "skip", "hovertemplate": ""}
    faint["legendrank"] = 2000  # after the real ones
    if trace["type"] != "bar":
        return faint | {"opacity": _FADED}
    outline = {"color": "rgba(0,0,0,0)", "line": {"color": COLOURS["pinned"], "width": 1.5}}
    return faint | {"marker": outline, "textposition": "none"}
