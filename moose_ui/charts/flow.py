"""The year's flow of animals through the two areas."""

from moose_core.migration.model import Flows
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Arrow, Axis, Count, Figure, Mark, Pair
from moose_ui.locale.wording import _, animals


def flow_figure(flows: Flows) -> Figure:
    """Each area is a row, and the seasons run from left to right."""
    first, second = COLOURS["area_1"], COLOURS["area_2"]
    rows = (
        (1, 1, first, flows.stock_1, flows.born_1, flows.autumn_shot_1, flows.browsing_1),
        (0, -1, second, flows.stock_2, flows.born_2, flows.autumn_shot_2, flows.browsing_2),
    )
    largest = max(flows.stock_1 + flows.born_1, flows.stock_2 + flows.born_2, flows.browsing_2, 1)
    marks: list[Mark] = []

    def stream(start: Pair, end: Pair, count: float, colour: str) -> None:
        if round(count):
            marks.append(Arrow(start, end, colour, count / largest))

    def hunt(x: int, y: int, outward: int, count: float) -> None:
        stream((x, y + 0.25 * outward), (x, y + 0.55 * outward), count, COLOURS["neutral"])
        text = _("{count} shot", count=animals(count))
        marks.append(Count(_("Shot"), count, text, (x, y), (0, 0.66 * outward)))

    for y, outward, colour, spring, born, shot, browsing in rows:
        for x, count in enumerate((spring, spring + born, browsing)):
            marks.append(Count(_("Animals"), count, animals(count), (x, y), ring=colour))
        stream((0.25, y), (0.75, y), spring, colour)
        text = _("+{count} born", count=animals(born))
        marks.append(Count(_("Born"), born, text, (0, y), (0.5, 0.3 * outward)))
        stream((1.25, y), (1.75, y), spring + born - shot - flows.migrants * y, colour)
        hunt(1, y, outward, shot)
    stream((1.18, 0.8), (1.82, 0.2), flows.migrants, first)
    text = _("{count} migrate", count=animals(flows.migrants))
    marks.append(Count(_("Migrating"), flows.migrants, text, (1, 1), (0.15, -0.54)))
    if round(flows.winter_shot):
        hunt(2, 0, -1, flows.winter_shot)
    seasons = Axis(_("Season"), (-0.3, 2.35), categories=[_("Spring"), _("Autumn"), _("Winter")])
    return Figure(marks, seasons, Axis(_("Area"), (-0.8, 1.8), categories=["2", "1"]))
