"""The winter herd that a plan aims for, and the limits on the way there."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from moose_core.herd.model import HerdModel
from moose_core.herd.results import SteadyState
from moose_core.herd.solvers.steady_state import steady_state
from moose_core.messages import InputError
from moose_core.planning.estimation.dynamics import HerdLeft
from moose_core.planning.quotas import area_scenario
from moose_core.planning.quotas.economics import economics_of
from moose_core.planning.quotas.parameters import DENSITY_UNITS
from moose_core.planning.quotas.settings import GoalKind, Plan
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.scenario import Scenario

GoalInForce = GoalKind | Literal["step"]
# The most that a safe step changes the herd, for each year of the plan: a fifth in five years.
SAFE_STEP_A_YEAR = 0.04
USUAL_FLOOR_SHARE = 0.5


class Goal(NamedTuple):
    """The herd that a plan aims to leave after its last hunt.

    Attributes:
        winter_herd: All animals, calves included. Zero where no herd is best.
        cows_per_bull: As `PlanResult.ratio_is_seen` says. None if the goal names no balance
            to hit. A ceiling is `PlanResult.max_cows_per_bull`.
        optimum: The area's economic optimum, if the goal is that and not the user's own.
    """

    winter_herd: float
    cows_per_bull: float | None
    optimum: SteadyState | None = None


@dataclass(frozen=True)
class GoalAndLimits:
    """All that quotas are chosen for and judged by. Herds are for the most likely future.

    Cows per bull are as the plan counts them, except in the scenario's safeguard.
    """

    goal: Goal
    follows_today: bool  # whether each future's goal is in proportion to its own herd today
    seen_per_effort: float | None  # if that is what the goal is judged by
    ceiling: float | None  # on cows per bull, after the last hunt
    ceiling_is_goal: bool  # whether the chance of the goal counts that
    drift_ceiling: float | None  # on cows per bull, after every hunt
    drift_limit: float | None  # what that is where today's is lower
    safeguard_ceiling: float | None  # the scenario's, to get under as soon as may be
    safeguard_floor: float | None  # the scenario's lowest winter herd, likewise
    floor: float
    floor_follows_today: bool

    @property
    def names_no_balance(self) -> bool:
        """Whether the goal is only a size of herd. The middle future is then aimed at it."""
        return self.goal.cows_per_bull is None and self.goal.winter_herd > 0


def goal_in_force(plan: Plan) -> GoalInForce:
    """Carrying on as now is judged as holding the herd is."""
    return plan.goal if plan.choice == "own" else "step" if plan.choice == "step" else "hold"


def criteria_of(
    plan: Plan, starting: StartingHerd, scenario: Scenario, period: int
) -> GoalAndLimits:
    """`period` is the plan's whole length in years, with any that have passed."""
    area_scenario.check_safeguards(plan, scenario)
    kind = goal_in_force(plan)
    ceiling, lowest = (
        area_scenario.cows_per_bull_ceiling(plan, starting),
        scenario.values["min_winter_herd"],
    )
    first_winter, safeguard = starting.first_winter, plan.scenario.values["max_cows_per_bull"]
    follows_today, seen = kind in ("hold", "change", "step", "sightings"), None
    if follows_today and not first_winter:
        raise InputError(
            "Today's harvest takes the whole herd, so there is none to hold or change. Check the "
            "herd and the harvest as now."
        )
    match kind:
        case "optimum":
            goal = _economic_goal(scenario)
            if ratio := goal.cows_per_bull:
                goal = goal._replace(cows_per_bull=float(starting.plan_ratio(ratio)))
        case "own":
            goal = Goal(_at_density(plan), min(plan.cows_per_bull, ceiling or np.inf))
        case "density":
            goal = Goal(_at_density(plan), None)
        case "sightings":
            seen, herd = _at_sightings(plan, starting)
            goal = Goal(herd, None)
        case "step":
            goal = Goal(_after_step(scenario, starting, first_winter, period), None)
        case _:
            goal = Goal(first_winter * (1 + (plan.herd_change if kind == "change" else 0)), None)
    if lowest and goal.winter_herd < lowest and goal.optimum is None:
        goal, follows_today, seen = goal._replace(winter_herd=lowest), False, None
    share = USUAL_FLOOR_SHARE if plan.floor_share is None else plan.floor_share
    return GoalAndLimits(
        goal=goal,
        follows_today=follows_today,
        seen_per_effort=seen,
        ceiling=ceiling,
        # The rule keeps the limit on drift year by year, so that is no part of the goal.
        ceiling_is_goal=bool(plan.max_cows_per_bull or safeguard or not plan.follows_rule),
        drift_ceiling=area_scenario.drift_ceiling(plan, starting),
        drift_limit=plan.drift_limit,
        safeguard_ceiling=safeguard,
        safeguard_floor=lowest,
        floor=share * first_winter if plan.floor is None else plan.floor,
        floor_follows_today=plan.floor is None and plan.floor_share is not None,
    )


def _at_density(plan: Plan) -> float:
    if plan.area_km2 is None:
        raise InputError("A goal for density needs the size of the area. Type it in.")
    return plan.winter_density / DENSITY_UNITS[plan.density_unit] * plan.area_km2


def _at_sightings(plan: Plan, starting: StartingHerd) -> tuple[float, float]:
    """The wanted sightings, and the winter herd that gives them."""
    if not (today := starting.seen_per_effort):
        raise InputError(
            "A goal for moose seen needs records of the moose seen and the hunting effort. Choose "
            "another goal, or add those."
        )
    elasticity = starting.dynamics.tuning.seen_elasticity
    seen = plan.seen_per_effort or today * starting.first_winter_share**elasticity
    return seen, starting.winter_herd * (seen / today) ** (1 / elasticity)


def _after_step(scenario: Scenario, starting: StartingHerd, herd: float, years: int) -> float:
    """Towards the nearest herd that is nearly as good as the best."""
    nearest = np.clip(herd, *economics_of(scenario, starting).good_range or (0, 0))
    most = SAFE_STEP_A_YEAR * years
    return herd * (1 + round(float(np.clip(nearest / herd - 1, -most, most)), 2))


@lru_cache(maxsize=64)
def _economic_goal(scenario: Scenario) -> Goal:
    optimum = steady_state(HerdModel.of(scenario))
    if optimum.status == "extinct":
        return Goal(0.0, None, optimum)
    return Goal(optimum.left.total, float(HerdLeft(optimum.left, 0.0).cows_per_bull), optimum)
