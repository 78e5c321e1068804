"""The area as a herd scenario: its size, biology, losses, prices and safeguards."""

import math
from dataclasses import asdict, replace
from functools import lru_cache

import numpy as np

from moose_core.deadline import deadline
from moose_core.herd.model import HerdModel
from moose_core.herd.parameters import DAMAGE, HERD, MEAT, TROPHY, by_stage, rescaled
from moose_core.herd.safeguards import broken
from moose_core.herd.solvers.feasibility import bars_every_herd, largest_herd, refusal
from moose_core.herd.stages import WINTERED_STAGES
from moose_core.parameters import significant
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.quotas.local_prices import local_prices
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd, has_bulls, starting_herd_of
from moose_core.policies import freed
from moose_core.scenario import MAX_NAME_LENGTH, Scenario


def area_scenario(plan: Plan) -> Scenario:
    """The plan's prices and regime with this area's size, biology, losses, herd and harvest.

    It has the area's own weights and traffic cost where the plan uses them, and the plan's ceiling
    on cows per bull. Give it to `solve` or `optimal_path`. Raises as `make_plan` does for a plan
    from records.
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
    shares_shot = np.divide(starting.usual_harvest, np.maximum(starting.herd, 1e-9))
    local |= by_stage("current_rate", shares_shot)
    local |= local_prices(plan, starting.winter_stages).overrides()
    local = {name: significant(value, 4) for name, value in local.items()}
    local |= {f"initial_{stage}": round(getattr(starting.herd, stage)) for stage in WINTERED_STAGES}
    if (ceiling := _winter_ceiling(plan, starting)) is not None:
        local["max_cows_per_bull"] = ceiling
    values = {name: float(np.clip(x, *HERD.parameters[name].limits)) for name, x in local.items()}
    resized = rescaled(plan.scenario.values, values["female_density_scale"])
    if _is_floor_for(plan.scenario, values["female_density_scale"]):
        resized["min_winter_herd"] = plan.scenario.values["min_winter_herd"]
    scenario = plan.scenario.changed(**{**resized, **values, "calf_rule": plan.calf_rule})
    return scenario.named(plan.start.name[:MAX_NAME_LENGTH])


def without_prices(plan: Plan) -> Plan:
    """The plan less all that only values its herd and harvest: prices, regime and licences."""
    scenario = plan.scenario
    usual = {
        name: scenario.defaults[name]
        for name, _ in scenario.overrides
        if HERD.parameters[name].group in (MEAT, DAMAGE, TROPHY) or name == "discount_rate"
    }
    return replace(
        plan,
        scenario=scenario.changed(**usual).under(HERD.default_regime),
        local_prices=False,
        collisions=None,
        collision_cost=None,
        fill_rate=None,
    )


def check_safeguards(plan: Plan, scenario: Scenario) -> None:
    """Raise `InputError` if no herd in this area can last within the scenario's safeguards."""
    ceiling = plan.scenario.values["max_cows_per_bull"]
    if ceiling is not None or scenario.values["min_winter_herd"]:
        # Quotas follow no fixed rates, and the plan's own ceiling may give way.
        _check_feasible(freed(scenario).changed(uniform_harvest=False, max_cows_per_bull=ceiling))


@lru_cache(maxsize=32)
@deadline()
def _check_feasible(scenario: Scenario) -> None:
    model = HerdModel.of(scenario)
    if model.rules.herd_floor:
        largest = largest_herd(model)
        if largest is None or broken(model, largest.left):
            raise refusal(model)
    elif bars_every_herd(model):
        raise refusal(model)


def drift_ceiling(plan: Plan, starting: StartingHerd) -> float | None:
    """The cows per bull that no winter is to pass: the plan's limit, or today's if higher."""
    if plan.drift_limit is None or not has_bulls(starting.winter_stages):
        return None
    return max(plan.drift_limit, round(starting.ratio_today, 2))


def cows_per_bull_ceiling(plan: Plan, starting: StartingHerd) -> float | None:
    """The cows per bull to end under: the plan's goal or else its limit, and the safeguard."""
    own = plan.max_cows_per_bull or drift_ceiling(plan, starting)
    safeguard = plan.scenario.values["max_cows_per_bull"]
    return min(filter(None, (own, safeguard and starting.plan_ratio(safeguard))), default=None)


def _winter_ceiling(plan: Plan, starting: StartingHerd) -> float | None:
    """The same for a lasting winter herd. Hunters may see bulls enough where that has very few."""
    ceiling = cows_per_bull_ceiling(plan, starting)
    if ceiling is None or starting.seen_ratio is None:
        return ceiling
    in_herd = cows_per_bull_ceiling(plan, replace(starting, seen_ratio=None))
    winter = significant(starting.winter_ratio(ceiling), 4)
    return winter if plan.max_cows_per_bull else min(winter, in_herd or winter)


def _is_floor_for(scenario: Scenario, female_density_scale: float) -> bool:
    """Whether the scenario's floor is nearer this area's size than its own, and so not rescaled."""
    floor, own_scale = scenario.values["min_winter_herd"], scenario.values["female_density_scale"]
    return bool(floor) and abs(math.log(floor / female_density_scale)) < abs(
        math.log(floor / own_scale)
    )
