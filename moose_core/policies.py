"""Herd scenarios with their harvest rates fixed or set free."""

from collections.abc import Iterable

from moose_core.herd import norway
from moose_core.herd.parameters import by_stage
from moose_core.herd.safeguards import SAFEGUARDS
from moose_core.herd.stages import STAGES, Stages
from moose_core.scenario import Scenario


def with_rates(scenario: Scenario, rates: Iterable[float]) -> Scenario:
    """The scenario with these shares of the calves, yearlings, cows and bulls shot every year.

    The rates are taken as they are, so the safeguards are set aside.
    """
    return unguarded(scenario).changed(**by_stage("fixed_rate", rates), uniform_harvest=False)


def current_rates(scenario: Scenario) -> Stages[float]:
    """The share of each stage that is shot today: the parameters `current_rate_...`."""
    return Stages(*(scenario.values[f"current_rate_{stage}"] for stage in STAGES))


def has_own_practice(scenario: Scenario) -> bool:
    """Whether today's rates are other than Norway's around 2008."""
    return current_rates(scenario) != norway.HARVEST_RATES


def current_practice(scenario: Scenario) -> Scenario:
    """The scenario with today's rates shot every year, whatever the safeguards say."""
    return with_rates(scenario, current_rates(scenario))


def unguarded(scenario: Scenario) -> Scenario:
    """The scenario with both safeguards off."""
    return scenario.changed(**dict.fromkeys(SAFEGUARDS))


def freed(scenario: Scenario) -> Scenario:
    """The scenario with every rate left to the optimiser."""
    return scenario.changed(**by_stage("fixed_rate", [None] * len(STAGES)))


def fixed_stages(scenario: Scenario) -> list[str]:
    """The stages whose rate the scenario fixes."""
    return [stage for stage in STAGES if scenario.values[f"fixed_rate_{stage}"] is not None]
