"""Moving one lever at a time."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from moose_core.deadline import deadline
from moose_core.herd.parameters import by_stage
from moose_core.herd.results import SteadyState
from moose_core.herd.safeguards import SAFEGUARDS
from moose_core.levers import levers
from moose_core.messages import BusyError, Message, MooseError
from moose_core.migration.analysis import under_rates
from moose_core.migration.steady_state import Hunts
from moose_core.outcomes import ModelResult, strategy
from moose_core.policies import unguarded
from moose_core.scenario import Scenario
from moose_core.solving import solve
from moose_core.switches import Switch, switches


class Sweep(NamedTuple):
    """The answer at each value of a lever, and where the best strategy changes."""

    values: Sequence[float]
    states: list[ModelResult | None]
    switches: list[Switch[tuple[str, ...] | None]]


class Swing(NamedTuple):
    """The answers with one lever at a lower and a higher value."""

    lever: str
    values: tuple[float, float]
    states: list[ModelResult | None]


def solve_moved(scenario: Scenario, **moves: float) -> ModelResult | None:
    """None where there is no checked answer, so that one gap does not spoil a whole chart."""
    found = answer_or_reason(scenario, **moves)
    return None if isinstance(found, Message) else found


def answer_or_reason(scenario: Scenario, **moves: float) -> ModelResult | Message:
    """The answer with these levers moved, or why there is none."""
    try:
        for name, value in moves.items():
            scenario = levers(scenario.model)[name].moved(scenario, value)
        return solve(scenario)
    except BusyError:
        raise
    except MooseError as error:
        return error.message


@deadline()
def solve_along(
    scenario: Scenario, lever: str, values: Sequence[float]
) -> list[ModelResult | None]:
    """The answer at each of these values of the lever. None is a gap."""
    return [solve_moved(scenario, **{lever: value}) for value in values]


@deadline()
def sweep(scenario: Scenario, lever: str, values: Sequence[float]) -> Sweep:
    """As `solve_along` over rising values, with extra points where the strategy changes."""
    states = solve_along(scenario, lever, values)

    known = list(zip(values, map(_strategy, states), strict=True))
    found = switches(lambda value: _strategy(solve_moved(scenario, **{lever: value})), known, 7)
    # A point on either side of each switch, so that a jump is drawn as one.
    nudge = min(high - low for low, high in pairwise(values)) / 50
    corners = [switch.value + side * nudge for switch in found for side in (-1, 1)]
    corners = [value for value in corners if values[0] < value < values[-1]]
    points = dict(
        zip([*values, *corners], states + solve_along(scenario, lever, corners), strict=True)
    )
    return Sweep(sorted(points), [points[value] for value in sorted(points)], found)


def _strategy(state: ModelResult | None) -> tuple[str, ...] | None:
    return None if state is None else strategy(state)


def sweepable(scenario: Scenario) -> list[str]:
    """The numeric levers that can change this scenario's steady state."""
    idle = ["initial_", "years", "current_rate_"]
    if scenario.model == "herd" and not scenario.values["trophy_market"]:
        idle.append("trophy_")
    if scenario.model == "herd" and not scenario.values["effort_cost"]:
        idle.append("catchability_")
    if scenario.model == "migration" and scenario.regime != "winter":
        idle += ["winter_price", "fixed_winter_rate"]
    return [
        name
        for name, lever in levers(scenario.model).items()
        if lever.parameter.kind != "switch" and not name.startswith(tuple(idle))
    ]


@deadline()
def swings(scenario: Scenario, share: float) -> list[Swing]:
    """Each assumption moved down and up by a share of itself; for survival, of the deaths."""
    covered = ("browsing_cost_", "traffic_cost_", "female_density_scale", "fixed_", "max_harvest")
    found = []
    for name in sweepable(scenario):
        lever = levers(scenario.model)[name]
        value = lever.read(scenario)
        if not value or name.startswith((*covered, *SAFEGUARDS)):
            continue
        step = share * (1 - value if name.startswith("survival") else value)
        low, high = lever.parameter.limits
        ends = max(low, value - step), min(high, value + step)
        found.append(Swing(name, ends, solve_along(scenario, name, ends)))
    return found


@deadline()
def keeping_policy(
    scenario: Scenario, lever: str, values: Sequence[float]
) -> list[ModelResult | None]:
    """What the scenario's harvest rates lead to when the lever truly has these other values.

    The rates are kept even where they then break a safeguard.
    """
    chosen = solve(scenario)
    if isinstance(chosen, SteadyState):
        rates = [1.0] * 4 if chosen.status == "extinct" else chosen.harvest_rate
        kept = unguarded(scenario).changed(**by_stage("fixed_rate", rates))
        return solve_along(kept, lever, values)
    # An empty area is kept empty by shooting whatever turns up.
    autumn_1, autumn_2, winter = chosen.harvest_rate
    hunts = Hunts(
        autumn_1 if chosen.flows.stock_1 else 1, autumn_2 if chosen.flows.stock_2 else 1, winter
    )
    moved = levers(scenario.model)[lever].moved
    return [under_rates(moved(scenario, value), hunts) for value in values]
