"""One scenario to stand for all that must give the same answer, so that a cache can share it."""

import math
from dataclasses import replace

from moose_core.levers import levers
from moose_core.messages import InputError
from moose_core.scenario import Scenario


def for_steady_state(scenario: Scenario) -> Scenario:
    """A herd scenario with the preset's values for all that its steady state does not read."""
    values = scenario.values
    unread = ["years", "current_rate_", "initial_yearling", "initial_female"]
    if not values["trophy_market"]:
        # The market's quality effect is checked against the bulls at the start.
        unread += ["initial_male", "trophy_"]
    if not values["effort_cost"]:
        unread.append("catchability_")
    read = tuple(item for item in scenario.overrides if not item[0].startswith(tuple(unread)))
    return scenario if read == scenario.overrides else replace(scenario, overrides=read)


def for_sweep(scenario: Scenario, lever: str) -> Scenario:
    """The scenario with the lever at the preset's value, since a sweep sets the lever itself.

    It is left as it is if that would lose something, such as the proportions among the stages.
    """
    moving = levers(scenario.model)[lever]
    try:
        reset = moving.moved(scenario, scenario.defaults[moving.parameter.name])
        restored = moving.moved(reset, moving.read(scenario))
    except InputError:
        return scenario
    is_restored = all(
        new == old or math.isclose(new, old, rel_tol=1e-10)
        for new, old in zip(restored.values.values(), scenario.values.values(), strict=True)
    )
    return reset if is_restored else scenario
