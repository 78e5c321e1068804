"""The year's flow of animals through the two areas."""

from moose_core.migration.model import Flows
from moose_ui.charts.building_blocks import figure, label
from moose_ui.charts.colours import COLOURS
from moose_ui.locale.wording import _, animals
from moose_ui.view_types import Figure


def flow_figure(flows: Flows) -> Figure:
    """Each area is a row, and the seasons run from left to right."""
    first, second = COLOURS["area_1"], COLOURS["area_2"]
    rows = (
        (1.0, 1, first, flows.stock_1, flows.born_1, flows.autumn_shot_1, flows.browsing_1),
        (0.0, -1, second, flows.stock_2, flows.born_2, flows.autumn_shot_2, flows.browsing_2),
    )
    largest = max(flows.stock_1 + flows.born_1, flows.stock_2 + flows.born_2, flows.browsing_2, 1)
    traces, annotations = [], []

    def stream(
        start: tuple[float, float], end: tuple[float, float], count: float, colour: str
    ) -> None:
        if round(count):
            annotations.append(
                {
                    "ax": start[0],
                    "ay": start[1],
                    "x": end[0],
                    "y": end[1],
                    "axref": "x",
                    "ayref": "y",
                    "arrowcolor": colour,
                    "arrowwidth": 1.5 + 9 * count / largest,
                    "arrowhead": 2,
                    "arrowsize": 1 - 0.4 * count / largest,
                    "text": "",
                }
            )

    def write(x: float, y: float, text: str, anchor: str = "center") -> None:
        annotations.append({"x": x, "y": y, "text": text, "showarrow": False, "xanchor": anchor})

    for y, outward, colour, spring, born, shot, browsing in rows:
        counts = (spring, spring + born, browsing)
        traces.append(
            {
                "type": "scatter",
                "mode": "markers+text",
                "x": [0, 1, 2],
                "y": [y] * 3,
                "text": [animals(count) for count in counts],
                "hoverinfo": "skip",
                "cliponaxis": False,
                "marker": {
                    "size": 56,
                    "color": f"rgba({_channels(colour)},0.25)",
                    "line": {"color": colour, "width": 3},
                },
            }
        )
        stream((0.25, y), (0.75, y), spring, colour)
        write(0.5, y + 0.3 * outward, label(_("+{count} born", count=animals(born)), 12))
        stream((1.25, y), (1.75, y), spring + born - shot - flows.migrants * y, colour)
        stream((1, y + 0.25 * outward), (1, y + 0.55 * outward), shot, COLOURS["neutral"])
        write(1, y + 0.66 * outward, _("{count} shot", count=animals(shot)))
    stream((1.18, 0.8), (1.82, 0.2), flows.migrants, first)
    write(1.42, 0.44, _("{count} migrate", count=animals(flows.migrants)), "right")
    if round(flows.winter_shot):
        stream((2, -0.25), (2, -0.55), flows.winter_shot, COLOURS["neutral"])
        write(2, -0.66, _("{count} shot", count=animals(flows.winter_shot)))
    bare = {"showgrid": False, "zeroline": False}
    seasons = {"tickvals": [0, 1, 2], "ticktext": [_("Spring"), _("Autumn"), _("Winter")]}
    return figure(
        traces,
        _("Season"),
        _("Area"),
        xaxis={**bare, **seasons, "range": [-0.3, 2.35]},
        yaxis={**bare, "tickvals": [1, 0], "ticktext": ["1", "2"], "range": [-0.8, 1.8]},
        annotations=annotations,
        showlegend=False,
        font={"size": 14},
    )


def _channels(colour: str) -> str:
    return ",".join(map(str, bytes.fromhex(colour[1:])))
