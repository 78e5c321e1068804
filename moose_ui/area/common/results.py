"""What plans lead to, kept for all visitors. Each cache is bounded."""

from dataclasses import replace
from functools import lru_cache

from moose_core.messages import BusyError, MooseError
from moose_core.planning import (
    Choice,
    Counting,
    Plan,
    PlannedSeason,
    PlanResult,
    Remedy,
    alternatives,
    chances_by_counting,
    expected_seasons,
    make_plan,
    remedies,
)

_OWN_GOAL = (
    *("goal", "quotas", "own_quotas_from", "herd_change", "seen_per_effort"),
    *("winter_density", "cows_per_bull"),
)
_made = lru_cache(maxsize=96)(make_plan)


def result_of(plan: Plan) -> PlanResult:
    """`make_plan`. A plan that sets the user's own goal aside is the same whatever that is."""
    if plan.choice != "own":
        plan = replace(plan, **{name: getattr(Plan, name) for name in _OWN_GOAL})
    return _made(plan)


def compared_results(plan: Plan) -> dict[Choice, PlanResult]:
    """The plans that stand side by side, without any that cannot be made."""
    results = {}
    for choice, each in alternatives(plan).items():
        try:
            results[choice] = result_of(each)
        except BusyError:
            raise
        except MooseError:
            continue
    return results


@lru_cache(maxsize=32)
def seasons_ahead(plan: Plan) -> tuple[PlannedSeason, ...]:
    return expected_seasons(plan, result_of(plan))


@lru_cache(maxsize=32)
def remedies_of(plan: Plan) -> tuple[Remedy, ...]:
    return remedies(plan) if result_of(plan).shortfall else ()


@lru_cache(maxsize=32)
def counting_chances(plan: Plan) -> dict[Counting, float]:
    return chances_by_counting(plan)
