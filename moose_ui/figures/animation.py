"""Figures of one kind as the frames of one that scrubs and plays in the browser."""

from collections.abc import Sequence

from moose_ui.colours import COLOURS
from moose_ui.figures.building_blocks import padded_range
from moose_ui.view_types import Figure
from moose_ui.wording import _


def animated(figures: Sequence[Figure], labels: Sequence[str], name: str) -> Figure:
    """Shows the first frame. `name` says what the slider moves."""
    figures = _with_the_same_traces(figures)
    layout = figures[0]["layout"]
    if "range" not in layout["yaxis"]:
        span = padded_range((trace for each in figures for trace in each["data"]), 0.1)
        layout = {**layout, "yaxis": {**layout["yaxis"], "range": span}}

    def going_to(frames: list[str | None] | None, milliseconds: int = 0) -> list[object]:
        timing = {
            "frame": {"duration": milliseconds, "redraw": False},
            "transition": {"duration": 0},
        }
        return [frames, {"mode": "immediate", "fromcurrent": True, **timing}]

    steps = [
        {"label": text, "method": "animate", "args": going_to([str(index)])}
        for index, text in enumerate(labels)
    ]
    slider = {
        "steps": steps,
        "currentvalue": {"prefix": f"{name}: ", "xanchor": "right"},
        "pad": {"t": 118},  # below the buttons, which would cover the value on a phone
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
        "y": 0,
        "xanchor": "left",
        "yanchor": "top",
        "pad": {"t": 80},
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
            "height": 580,
            "margin": {**layout["margin"], "t": 55, "b": 215},
        },
        "frames": [
            {"name": str(index), "data": each["data"]} for index, each in enumerate(figures)
        ],
    }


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
