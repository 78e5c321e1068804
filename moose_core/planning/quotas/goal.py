"""The area as a herd scenario, and the winter herd that its plan aims for."""

from dataclasses import asdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.model import HerdModel
from moose_core.herd.parameters import HERD, rescaled
from moose_core.herd.results import SteadyState
from moose_core.herd.solvers.steady_state import steady_state
from moose_core.herd.stages import WINTERED_STAGES
from moose_core.messages import InputError
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.dynamics import HerdLeft
from moose_core.planning.quotas.parameters import DENSITY_UNITS
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd, starting_herd_of
from moose_core.scenario import MAX_NAME_LENGTH, Scenario


class Goal(NamedTuple):
    """The herd that a plan aims to leave after its last hunt.

    Attributes:
        winter_herd: All animals, calves included.
        cows_per_bull: With the yearlings counted as cows and bulls. None where no herd is best.
        optimum: The area's economic optimum, if the goal is that and not the user's own.
    """

    winter_herd: float
    cows_per_bull: float | None
    optimum: SteadyState | None = None


def area_scenario(plan: Plan) -> Scenario:
    """The plan's prices and regime with this area's size, biology, losses and starting herd.

    Give it to `solve` or `optimal_path`. Raises as `make_plan` does for a plan from records.
    """
    with checked_arithmetic():
        return scenario_at(plan, starting_herd_of(plan))


def scenario_at(plan: Plan, starting: StartingHerd) -> Scenario:
    """`area_scenario`, for a starting herd that is already known."""
    state = starting.centre
    local = asdict(starting.dynamics.local_biology(state))
    # The herd model has no migration, so the fitted net loss counts as mortality.
    for name in ("survival_calf", "survival_yearling", "survival_adult"):
        local[name] *= np.exp(-state.loss)
    local = {name: float(f"{value:.4g}") for name, value in local.items()}
    local |= {f"initial_{stage}": round(getattr(starting.herd, stage)) for stage in WINTERED_STAGES}
    values = {name: float(np.clip(x, *HERD.parameters[name].limits)) for name, x in local.items()}
    resized = rescaled(plan.scenario.values, values["female_density_scale"])
    scenario = plan.scenario.changed(**{**resized, **values, "calf_rule": plan.calf_rule})
    return scenario.named(plan.start.name[:MAX_NAME_LENGTH])


def goal_of(plan: Plan, scenario: Scenario) -> Goal:
    """The plan's own goal, or the optimum of the area's scenario."""
    if plan.goal == "own":
        if plan.area_km2 is None:
            raise InputError("A goal for density needs the size of the area. Type it in.")
        per_km2 = plan.winter_density / DENSITY_UNITS[plan.density_unit]
        return Goal(per_km2 * plan.area_km2, plan.cows_per_bull)
    optimum = _optimum(scenario)
    if optimum.status == "extinct":
        return Goal(0.0, None, optimum)
    left = optimum.stock.minus(optimum.harvest)
    return Goal(float(sum(left)), float(HerdLeft(left, 0.0).cows_per_bull), optimum)


@lru_cache(maxsize=64)
def _optimum(scenario: Scenario) -> SteadyState:
    return steady_state(HerdModel.of(scenario))
