"""Herd scenarios with their harvest rates fixed or set free."""

from collections.abc import Iterable

from moose_core.herd import norway
from moose_core.herd.parameters import by_stage
from moose_core.herd.stages import STAGES
from moose_core.scenario import Scenario


def with_rates(scenario: Scenario, rates: Iterable[float]) -> Scenario:
    """The scenario with these shares of the calves, yearlings, cows and bulls shot every year."""
    return scenario.changed(**by_stage("fixed_rate", rates), uniform_harvest=False)


def current_practice(scenario: Scenario) -> Scenario:
    """The scenario with Norway's harvest rates around 2008."""
    return with_rates(scenario, norway.HARVEST_RATES)


def freed(scenario: Scenario) -> Scenario:
    """The scenario with every rate left to the optimiser."""
    return scenario.changed(**by_stage("fixed_rate", [None] * len(STAGES)))


def fixed_stages(scenario: Scenario) -> list[str]:
    """The stages whose rate the scenario fixes."""
    return [stage for stage in STAGES if scenario.values[f"fixed_rate_{stage}"] is not None]
