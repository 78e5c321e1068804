"""The best policy over a grid of two levers."""

from collections.abc import Sequence
from typing import NamedTuple

from moose_core.deadline import deadline
from moose_core.outcomes import OUTCOMES, strategy
from moose_core.scenario import Scenario
from moose_core.sensitivity.sweeps import solve_moved


class MapPoint(NamedTuple):
    """What is best to shoot at one point of the map, and every outcome there by name."""

    strategy: tuple[str, ...]
    outcomes: dict[str, float | None]


@deadline()
def map_row(
    scenario: Scenario, across: str, values: Sequence[float], up: str, height: float
) -> list[MapPoint | None]:
    """The points with lever `up` at `height` and `across` at each value. None is a gap."""
    outcomes = OUTCOMES[scenario.model]
    states = (solve_moved(scenario, **{across: value, up: height}) for value in values)
    return [
        None
        if state is None
        else MapPoint(strategy(state), {name: each.read(state) for name, each in outcomes.items()})
        for state in states
    ]
