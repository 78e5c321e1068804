"""Quotas that keep a plan's limits, and what gives way where they collide.

The goal gives way first. If cows per bull still drift, the mix of stages may change faster. If the
risk is still too high, the total may be cut faster. The cow-calf rule never gives way.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.futures import simulated
from moose_core.planning.quotas.goal import Aim
from moose_core.planning.quotas.judging import floor_margins, last_winters
from moose_core.planning.quotas.limits import limit_checks
from moose_core.planning.quotas.optimise import Planner
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.planning.quotas.whole_animals import Quotas, whole_quotas

# The planner has futures of its own, so that the plan's seed does not change the quotas. It aims a
# little under the highest risk, so that the limit holds with other seeds too.
_PLANNERS_SEED, _SHARE_OF_RISK = 0, 0.9
_MOST_TRIES = 8


@dataclass(frozen=True)
class _Risk:
    """The limit on the risk, which the planner does not see: it only moves the planner's target."""

    plan: Plan
    starting: StartingHerd
    aim: Aim

    def margin(self, quotas: Quotas, winters: slice) -> float:
        """The animals by which the future at the highest risk allowed stays above the floor."""
        futures = simulated(self.starting, quotas, _PLANNERS_SEED)
        margins = floor_margins(futures, self.starting, self.aim)[winters].min(axis=0)
        return float(np.quantile(margins, _SHARE_OF_RISK * (self.plan.max_risk or 0)))

    def broken_limits(self, quotas: Quotas) -> set[str]:
        """The names of all limits that these quotas pass, where cows per bull may not drift."""
        if self.aim.drift_ceiling is None:
            return set()
        futures = simulated(self.starting, quotas, _PLANNERS_SEED)
        checks = limit_checks(self.plan, self.starting, self.aim, quotas, futures)
        return {check.name for check in checks if not check.kept}


def choose_quotas(plan: Plan, starting: StartingHerd, aim: Aim) -> tuple[Quotas, bool]:
    """The user's own quotas and then the planner's, and whether the risk held those back."""
    given = plan.quotas[: plan.years]
    if len(given) == plan.years:
        return given, False
    risk = _Risk(plan, starting, aim)
    # Plans that differ only in their floor or risk then share each solve that they both need.
    plan = replace(plan, floor=None, floor_share=None, max_risk=None)
    aim = replace(aim, floor=0.0, floor_follows_today=False)
    first = _centred(Planner(plan, starting, aim, given, target=aim.goal.winter_herd))
    planner, quotas = _within_risk(first, risk)
    if "drift_limit" in (broken := risk.broken_limits(quotas)) and plan.max_mix_change is not None:
        other, others_quotas = _within_risk(replace(first, mix_gives_way=True), risk)
        if risk.broken_limits(others_quotas) - {"max_mix_change"} < broken - {"max_mix_change"}:
            planner, quotas = other, others_quotas
    return quotas, planner.target > first.target


def step_as_taken(aim: Aim, starting: StartingHerd, quotas: Quotas) -> Aim:
    """With the goal as far as these quotas go: a safe step is only as long as the limits allow."""
    if not aim.follows_today:
        return aim
    start = starting.winter_herd * starting.first_winter_share
    reached = start * round(float(np.median(_last_winters(starting, aim, quotas))) / start, 2)
    _, herd, _ = sorted((start, reached, aim.goal.winter_herd))
    return replace(aim, goal=aim.goal._replace(winter_herd=herd))


def _last_winters(starting: StartingHerd, aim: Aim, quotas: Sequence[Stages]) -> Array:
    return last_winters(simulated(starting, tuple(quotas), _PLANNERS_SEED), starting, aim)


@lru_cache(maxsize=32)
def _centred(planner: Planner) -> Planner:
    """With the target at which the middle future meets a goal for the herd's size.

    Under fixed quotas a herd falls more easily than it grows, so the middle future ends a little
    below the path that has no surprises.
    """
    if not planner.aim.names_no_balance:
        return planner
    quotas = [*planner.given, *(Stages(*row) for row in planner.best_fractional())]
    last_winter = _last_winters(planner.starting, planner.aim, quotas)
    # The first future is the one without surprises.
    return replace(planner, target=planner.target + last_winter[0] - float(np.median(last_winter)))


def _within_risk(planner: Planner, risk: _Risk) -> tuple[Planner, Quotas]:
    """With its target raised until the risk is low enough, if any quotas can bring that about."""
    quotas = whole_quotas(planner)
    if risk.plan.max_risk is None or risk.margin(quotas, slice(None)) >= 0:
        return planner, quotas
    held = replace(planner, is_held_back=True)
    free = replace(held, may_cut_freely=True)
    today = planner.starting.winter_herd
    most = 2 * max(risk.aim.floor, today)
    # A herd that is under the floor already can at least be over it by the end.
    for each, winters in ((held, slice(None)), (free, slice(None)), (held, slice(-1, None))):
        highest = replace(each, target=most)
        sparing = whole_quotas(highest)
        if risk.margin(sparing, winters) >= 0:
            return _least_raised(each, highest, sparing, risk, winters)
    if np.median(_last_winters(planner.starting, planner.aim, sparing)) < today:
        # No quota is safe, but the limit on change must not be what shrinks the herd.
        highest = replace(free, target=max(most, planner.target))
        return highest, whole_quotas(highest)
    return (highest, sparing) if most > planner.target else (planner, quotas)


def _least_raised(
    planner: Planner, safe: Planner, safe_quotas: Quotas, risk: _Risk, winters: slice
) -> tuple[Planner, Quotas]:
    """The lowest safe target between those of the two, to within a hundredth of the herd."""
    close = 0.01 * max(planner.starting.winter_herd, risk.aim.floor)
    unsafe, last = 0.0, None
    for attempt in range(_MOST_TRIES):
        quotas = whole_quotas(planner)
        margin = risk.margin(quotas, winters)
        if margin >= 0:
            safe, safe_quotas = planner, quotas
        else:
            unsafe = planner.target
        if 0 <= margin < close or safe.target - unsafe < close:
            break
        lacking = close / 2 - margin
        if last and (raised := planner.target - last[0]) * (gained := margin - last[1]) > 0:
            target = planner.target + lacking * raised / gained
        else:
            # The low futures move about as far as the target, or less if a limit holds the quotas.
            target = max(planner.target, risk.aim.floor) + 2**attempt * lacking
        last = planner.target, margin
        is_between = unsafe < target < safe.target
        planner = replace(planner, target=target if is_between else (unsafe + safe.target) / 2)
    return safe, safe_quotas
