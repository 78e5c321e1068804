"""The planner's target under a chance constraint, and what gives way where limits collide.

The one unknown is the target T for the last winter's herd, in animals. With `optimise.py`'s quotas:

    minimise T, from the goal up,   subject to   P(any winter's herd < floor) ≤ max_risk

P is a share of the simulated futures. The search takes secant steps within a bracket.

So the goal gives way first. If cows per bull still drift, the mix of stages may change faster. With
fixed quotas, the total may be cut faster if the risk is still too high. Under the rule, it may
change faster if the herd would otherwise go the wrong way. The cow-calf rule never gives way.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.quotas.futures import project, simulated
from moose_core.planning.quotas.goal import GoalAndLimits
from moose_core.planning.quotas.goal_checks import Performance, expected_herds, winter_herds
from moose_core.planning.quotas.harvest_rule import HarvestRule
from moose_core.planning.quotas.limits import limit_checks
from moose_core.planning.quotas.monitoring import Monitoring, monitoring_of
from moose_core.planning.quotas.optimise import HOLDING, Planner
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.planning.quotas.strategy import Feedback, FixedQuotas, Strategy
from moose_core.planning.quotas.whole_animals import whole_quotas

# The planner has futures of its own, so that the plan's seed does not change the quotas. It aims a
# little under the highest risk, so that the limit holds with other seeds too. The rule's futures
# overstate the risk (`benchmarks/closed_loop.py`), so there it leaves no such margin.
PLANNERS_SEED, _SHARE_OF_RISK = 0, 0.9
_MOST_TRIES = 8
_LOOSER_CHANGES = (0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, None)
# A herd that is to be held goes the wrong way if it changes by more than this share.
_HELD_WITHIN = 0.2


@dataclass(frozen=True)
class _Trial:
    """Tries a planner's quotas in the futures. The planner itself does not see the risk."""

    plan: Plan
    starting: StartingHerd
    criteria: GoalAndLimits
    monitoring: Monitoring

    def strategy(self, planner: Planner) -> Strategy:
        if not planner.plan.follows_rule:
            return FixedQuotas(self.starting, whole_quotas(planner))
        return Feedback(HarvestRule(planner, whole_quotas(planner)), self.monitoring)

    def centred(self, planner: Planner) -> Planner:
        """With the target at which the middle future meets a goal for the herd's size.

        A herd falls more easily than it grows, so the middle future ends a little below the path
        that has no noise.
        """
        if not planner.criteria.names_no_balance:
            return planner
        if not planner.plan.follows_rule:
            return _centred_for_fixed_quotas(planner)
        futures = self.futures(planner)
        gap = winter_herds(futures.hunts)[-1, 0] - futures.expected_end
        return _with_brake(replace(planner, target=planner.target + gap, may_cut_freely=False))

    def futures(self, planner: Planner) -> Performance:
        hunts = self.strategy(planner).hunts(PLANNERS_SEED)
        return Performance(hunts, self.starting, self.criteria)

    def margin(self, planner: Planner, winters: slice = slice(None)) -> float:
        """The animals by which the future at the highest risk allowed stays above the floor."""
        margins = self.futures(planner).floor_margins[winters].min(axis=0)
        share = 1.0 if self.plan.follows_rule else _SHARE_OF_RISK
        return float(np.quantile(margins, share * (self.plan.max_risk or 0)))

    def broken_limits(self, planner: Planner) -> set[str]:
        """The names of all limits that its quotas pass, where cows per bull may not drift."""
        if self.criteria.drift_ceiling is None:
            return set()
        checks = limit_checks(self.plan, whole_quotas(planner), self.futures(planner))
        return {check.name for check in checks if not check.kept}

    def goes_astray(self, planner: Planner) -> bool:
        """Whether the herd ends on the other side of where the plan began than its goal lies."""
        ends = self.criteria.goal.winter_herd, self.futures(planner).expected_end
        wanted, change = (herd / max(self.starting.first_winter, 1.0) - 1 for herd in ends)
        return bool(abs(change) > _HELD_WITHIN if abs(wanted) <= HOLDING else wanted * change < 0)


def choose_quotas(
    plan: Plan, starting: StartingHerd, criteria: GoalAndLimits
) -> tuple[Strategy, bool]:
    """The user's own quotas and then the planner's, and whether the risk held those back."""
    given = plan.quotas[: plan.years]
    if len(given) == plan.years:
        return FixedQuotas(starting, given), False
    if plan.follows_rule and not criteria.goal.winter_herd:
        plan, starting = replace(plan, follows_rule=False), replace(starting, fill=1.0)
    trial = _Trial(plan, starting, criteria, monitoring_of(plan, starting))
    # Plans that differ only in their floor, risk or counts then share each solve that both need.
    plan = replace(plan, floor=None, floor_share=None, max_risk=None, counting=Plan.counting)
    criteria = replace(criteria, floor=0.0, floor_follows_today=False)
    first = Planner(plan, starting, criteria, given, target=criteria.goal.winter_herd)
    first = trial.centred(_with_brake(first))
    if plan.follows_rule:
        first = next((each for each in _ever_looser(first) if not trial.goes_astray(each)), first)
    planner = _within_risk(first, trial)
    broken = trial.broken_limits(planner)
    if "drift_limit" in broken and plan.max_mix_change is not None:
        other = _within_risk(replace(first, mix_gives_way=True), trial)
        if trial.broken_limits(other) - {"max_mix_change"} < broken - {"max_mix_change"}:
            planner = other
    return trial.strategy(planner), planner.target > first.target


def step_as_taken(
    criteria: GoalAndLimits, starting: StartingHerd, strategy: Strategy
) -> GoalAndLimits:
    """With the goal as far as the quotas go: a safe step is only as long as the limits allow."""
    if not criteria.follows_today:
        return criteria
    start, hunts = starting.first_winter, strategy.hunts(PLANNERS_SEED)
    reached = start * round(float(expected_herds(hunts, starting)[-1]) / start, 2)
    _, herd, _ = sorted((start, reached, criteria.goal.winter_herd))
    return replace(criteria, goal=criteria.goal._replace(winter_herd=herd))


def _with_brake(planner: Planner) -> Planner:
    """Under the rule, free to cut the quota if the herd would otherwise end too far down."""
    if not planner.plan.follows_rule:
        return planner
    *_, last = project(planner.starting, whole_quotas(planner), planner.starting.fill)
    return replace(planner, may_cut_freely=bool(last.after.herd.total < planner.trigger))


def _ever_looser(planner: Planner) -> Iterator[Planner]:
    """The planner, and then the same with looser limits on change. Own quotas are a choice."""
    yield planner
    plan = planner.plan
    if planner.given:
        return
    for change in _LOOSER_CHANGES if plan.max_change is not None else ():
        if change is None or change > (plan.max_change or 0):
            yield replace(planner, plan=replace(plan, max_change=change))
    yield replace(planner, plan=replace(plan, max_change=None, max_mix_change=None))


@lru_cache(maxsize=32)
def _centred_for_fixed_quotas(planner: Planner) -> Planner:
    quotas = (*planner.given, *(Stages(*row) for row in planner.best_fractional()))
    hunts = simulated(planner.starting, quotas, PLANNERS_SEED)
    last_winter = Performance(hunts, planner.starting, planner.criteria).last_winters
    # The first future is the one without noise.
    return replace(planner, target=planner.target + last_winter[0] - float(np.median(last_winter)))


def _within_risk(planner: Planner, trial: _Trial) -> Planner:
    """With its target raised until the risk is low enough, if any quotas can bring that about."""
    if trial.plan.max_risk is None or trial.margin(planner) >= 0:
        return planner
    if planner.plan.follows_rule:
        # The risk may take from a cut, but never turn it into growth.
        most = (1 - HOLDING) * planner.starting.first_winter
        highest = replace(planner, target=max(most, planner.target))
        is_enough = trial.margin(highest) >= 0
        return _least_raised(planner, highest, trial, slice(None)) if is_enough else highest
    held = replace(planner, is_held_back=True)
    free = replace(held, may_cut_freely=True)
    today = planner.starting.winter_herd
    most = 2 * max(trial.criteria.floor, today)
    # A herd that is under the floor already can at least be over it by the end.
    for each, winters in ((held, slice(None)), (free, slice(None)), (held, slice(-1, None))):
        highest = replace(each, target=most)
        if trial.margin(highest, winters) >= 0:
            return _least_raised(each, highest, trial, winters)
    if np.median(trial.futures(highest).last_winters) < today:
        # No quota is safe, but the limit on change must not be what shrinks the herd.
        return replace(free, target=max(most, planner.target))
    return highest if most > planner.target else planner


def _least_raised(planner: Planner, safe: Planner, trial: _Trial, winters: slice) -> Planner:
    """The lowest safe target between those of the two, to within a hundredth of the herd."""
    close = 0.01 * max(planner.starting.winter_herd, trial.criteria.floor)
    unsafe, last = 0.0, None
    for attempt in range(_MOST_TRIES):
        margin = trial.margin(planner, winters)
        if margin >= 0:
            safe = planner
        else:
            unsafe = planner.target
        if 0 <= margin < close or safe.target - unsafe < close:
            break
        lacking = close / 2 - margin
        if last and (raised := planner.target - last[0]) * (gained := margin - last[1]) > 0:
            target = planner.target + lacking * raised / gained
        else:
            # The low futures move about as far as the target, or less if a limit holds the quotas.
            target = max(planner.target, trial.criteria.floor) + 2**attempt * lacking
        last = planner.target, margin
        is_between = unsafe < target < safe.target
        planner = replace(planner, target=target if is_between else (unsafe + safe.target) / 2)
    return safe
