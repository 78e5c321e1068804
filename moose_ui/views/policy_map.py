"""The best policy over two parameters, as a coloured map."""

from collections import Counter
from typing import Any

from moose_core.levers import levers
from moose_core.outcomes import OUTCOMES
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import Trace, cleaned, divided, figure, label, point
from moose_ui.charts.colours import strategy_colour
from moose_ui.locale.labels import strategy_name
from moose_ui.locale.slider_steps import spread
from moose_ui.locale.wording import _, axis_title, in_shown_unit
from moose_ui.view_types import Chart
from moose_ui.views.results import gaps_explained, range_of
from moose_ui.views.sensitivity import in_axis_unit, lever_axis, map_answer, parameter_of
from moose_ui.workers.map_workers import Grid, MapRequest

_SIDE = 25


def request(scenario: Scenario, across: str, up: str) -> MapRequest:
    columns, rows = (spread(parameter_of(scenario, lever), _SIDE) for lever in (across, up))
    return MapRequest(scenario, across, columns, up, rows)


def view(asked: MapRequest, grid: Grid, colour_by: str) -> tuple[str, Chart]:
    scenario = asked.scenario
    across, up = parameter_of(scenario, asked.across), parameter_of(scenario, asked.up)
    x = [in_shown_unit(value, across.unit) for value in asked.columns]
    y = [in_shown_unit(value, up.unit) for value in asked.rows]
    strategies = [[None if cell is None else cell.strategy for cell in row] for row in grid]
    counts = Counter(strategy for row in strategies for strategy in row)
    commonest, count = counts.most_common(1)[0]
    sentence = map_answer(across, up, strategy_name(commonest), count / counts.total())
    base: dict[str, Any] = {"type": "heatmap", "x": x, "y": y, "hoverongaps": False}
    if colour_by == "strategy":
        caption = _("Each square is solved on its own; its colour says what is best to shoot.")
        traces = [base | _region(strategies, strategy) for strategy, _count in counts.most_common()]
    else:
        outcome = OUTCOMES[scenario.model][colour_by]
        values = [
            [None if cell is None else cell.outcomes[colour_by] for cell in row] for row in grid
        ]
        known = [value for row in values for value in row if value is not None]
        divisor, unit = in_axis_unit(outcome, known)
        caption = range_of(outcome, known)
        traces = [
            base
            | {
                "z": [cleaned(divided(row, divisor)) for row in values],
                "colorscale": "Viridis",
                "colorbar": {"title": {"text": unit, "side": "right"}, "thickness": 14},
                "hovertemplate": "%{z:,.3~r}<extra></extra>",
            }
        ]
    if None in counts:
        height, row = next(each for each in zip(asked.rows, grid, strict=True) if None in each[1])
        gap = {asked.across: asked.columns[row.index(None)], asked.up: height}
        caption += " " + gaps_explained(scenario, **gap)
    now = [levers(scenario.model)[lever].read(scenario) for lever in (asked.across, asked.up)]
    if None not in now:
        here = point(
            _("Your settings"),
            in_shown_unit(now[0], across.unit),
            in_shown_unit(now[1], up.unit),
            "#FFFFFF",
        )
        here["marker"]["line"]["color"] = "#000000"
        traces.append(here)
    axes = {"xaxis": lever_axis(across), "yaxis": lever_axis(up)}
    return sentence, Chart(figure(traces, axis_title(across), axis_title(up), **axes), caption)


def _region(
    strategies: list[list[tuple[str, ...] | None]], strategy: tuple[str, ...] | None
) -> Trace:
    colour = strategy_colour(strategy)
    return {
        "name": label(strategy_name(strategy), 40),
        "z": [[1 if each == strategy else None for each in row] for row in strategies],
        "colorscale": [[0, colour], [1, colour]],
        "showscale": False,
        "showlegend": True,
        "hoverinfo": "name",
        "hoverlabel": {"namelength": -1},
    }
