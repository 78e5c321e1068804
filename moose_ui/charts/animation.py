"""Figures of one kind as the frames of one that scrubs and plays in the browser."""

from collections import defaultdict
from collections.abc import Sequence

from moose_ui.charts.building_blocks import Trace, padded_range
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.margins import with_labels_clear
from moose_ui.locale.wording import _
from moose_ui.view_types import Figure

# The controls stand above the plot, at these heights in pixels. Their size is known, while names
# that turn or a legend that wraps on a narrow screen need the margin below to themselves.
_SLIDER_GAP, _BUTTONS_GAP, _TOP_MARGIN = 30, 116, 152
_LEGEND_AT_THE_FOOT = {"yref": "container", "y": 0, "yanchor": "bottom"}


def animated(figures: Sequence[Figure], labels: Sequence[str], name: str) -> Figure:
    """Shows the first frame. `name` says what the slider moves."""
    figures = _with_the_same_traces(figures)
    layout = with_labels_clear(figures[0])["layout"]
    if "range" not in layout["yaxis"]:
        span = padded_range((end for each in figures for end in _ends(each)), 0.1)
        layout = {**layout, "yaxis": {**layout["yaxis"], "range": span}}

    def going_to(frames: list[str | None] | None, milliseconds: int = 0) -> list[object]:
        timing = {
            "frame": {"duration": milliseconds, "redraw": False},
            "transition": {"duration": 0},
        }
        return [frames, {"mode": "immediate", "fromcurrent": True, **timing}]

    # Plotly shows as many labels as can touch, so each brings its own space.
    steps = [
        {
            "label": f"\N{EN SPACE}{text}\N{EN SPACE}",
            "method": "animate",
            "args": going_to([str(index)]),
        }
        for index, text in enumerate(labels)
    ]
    slider = {
        "steps": steps,
        "currentvalue": {"prefix": f"{name}:", "xanchor": "right", "font": {"size": 15}},
        "y": 1,
        "yanchor": "bottom",
        "pad": {"t": 0, "r": 12, "b": _SLIDER_GAP},
        "transition": {"duration": 0},
        "bgcolor": COLOURS["neutral"],
        "tickcolor": COLOURS["neutral"],
        "ticklen": 4,
    }
    buttons = {
        "type": "buttons",
        "direction": "left",
        "showactive": False,
        "x": 0,
        "y": 1,
        "xanchor": "left",
        "yanchor": "bottom",
        "pad": {"b": _BUTTONS_GAP},  # above the slider's value, which it would cover on a phone
        "bgcolor": "#F1F4F0",
        "font": {"color": "#1D2823", "size": 13},
        "buttons": [
            {"label": _("Play"), "method": "animate", "args": going_to(None, 7000 // len(figures))},
            {"label": _("Pause"), "method": "animate", "args": going_to([None])},
        ],
    }
    return {
        "data": figures[0]["data"],
        "layout": {
            **layout,
            "sliders": [slider],
            "updatemenus": [buttons],
            "height": 620,
            "margin": {**layout["margin"], "t": _TOP_MARGIN},
            "legend": layout["legend"] | _LEGEND_AT_THE_FOOT,
        },
        "frames": [
            {"name": str(index), "data": each["data"]} for index, each in enumerate(figures)
        ],
    }


def _ends(figure: Figure) -> list[Trace]:
    """The figure's traces, or if its bars are stacked, one with the ends of every stack."""
    if figure["layout"].get("barmode") != "relative":
        return list(figure["data"])
    ends: dict[tuple[str, int, bool], float] = defaultdict(float)
    for trace in figure["data"]:
        for position, height in enumerate(trace["y"]):
            ends[trace["offsetgroup"], position, height > 0] += height
    return [{"y": list(ends.values())}]


def _with_the_same_traces(figures: Sequence[Figure]) -> list[Figure]:
    """Plotly matches frames' traces by position, so one that comes and goes must keep its place."""
    fullest = max(figures, key=lambda figure: len(figure["data"]))["data"]
    blanks = {trace["name"]: trace | {"y": [], "text": []} for trace in fullest}
    return [
        figure | {"data": [*(blanks | {each["name"]: each for each in figure["data"]}).values()]}
        if len(figure["data"]) < len(fullest)
        else figure
        for figure in figures
    ]


def at_frame(animation: Figure, index: int) -> Figure:
    """The animation, opened at this frame."""
    layout = animation["layout"]
    sliders = [{**layout["sliders"][0], "active": index}]
    data = animation["frames"][index]["data"]
    return {**animation, "data": data, "layout": {**layout, "sliders": sliders}}
