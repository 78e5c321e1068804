"""The best policy over two parameters, as a coloured map."""

from collections import Counter
from dataclasses import replace

from moose_core.levers import levers
from moose_core.outcomes import OUTCOMES
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import divided, point
from moose_ui.charts.colours import strategy_colour
from moose_ui.charts.spec import Figure, Heatmap, Mark
from moose_ui.locale.labels import strategy_name
from moose_ui.locale.slider_steps import spread
from moose_ui.locale.wording import _, in_shown_unit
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
    marks: list[Mark] = []
    if colour_by == "strategy":
        caption = _("Each square is solved on its own; its colour says what is best to shoot.")
        for strategy, _count in counts.most_common():
            region = [[1 if each == strategy else None for each in row] for row in strategies]
            marks.append(Heatmap(strategy_name(strategy), x, y, region, strategy_colour(strategy)))
    else:
        outcome = OUTCOMES[scenario.model][colour_by]
        values = [
            [None if cell is None else cell.outcomes[colour_by] for cell in row] for row in grid
        ]
        known = [value for row in values for value in row if value is not None]
        divisor, unit = in_axis_unit(outcome, known)
        caption = range_of(outcome, known)
        marks.append(Heatmap(unit, x, y, [divided(row, divisor) for row in values]))
    if None in counts:
        height, row = next(each for each in zip(asked.rows, grid, strict=True) if None in each[1])
        gap = {asked.across: asked.columns[row.index(None)], asked.up: height}
        caption += " " + gaps_explained(scenario, **gap)
    now = [levers(scenario.model)[lever].read(scenario) for lever in (asked.across, asked.up)]
    if None not in now:
        here = in_shown_unit(now[0], across.unit), in_shown_unit(now[1], up.unit)
        marks.append(replace(point(_("Your settings"), *here, "#FFFFFF"), edge="#000000"))
    return sentence, Chart(Figure(marks, lever_axis(across), lever_axis(up)), caption)
