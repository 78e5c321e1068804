"""From a plan to its quotas and what they lead to."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from moose_core.herd.stages import Stages
from moose_core.messages import InputError, Message
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.quotas.area_scenario import scenario_at, without_prices
from moose_core.planning.quotas.futures_summary import FuturesSummary, summarise_futures
from moose_core.planning.quotas.goal import (
    Goal,
    GoalAndLimits,
    GoalInForce,
    criteria_of,
    goal_in_force,
)
from moose_core.planning.quotas.goal_checks import Performance
from moose_core.planning.quotas.licences import Allocation, allocation, fill_rate
from moose_core.planning.quotas.limits import LimitCheck, limit_checks
from moose_core.planning.quotas.local_prices import AVERAGE_PRICES, LocalPrices, local_prices
from moose_core.planning.quotas.notes import goal_notes, landing_notes, limit_notes, quota_notes
from moose_core.planning.quotas.remaining_plan import past_seasons, what_is_left
from moose_core.planning.quotas.risk_search import choose_quotas, step_as_taken
from moose_core.planning.quotas.rule_summary import RuleSummary, rule_summary
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.shortfall import shortfall
from moose_core.planning.quotas.starting_herd import StartingHerd, starting_herd_of
from moose_core.planning.quotas.strategy import Feedback, FixedQuotas, Strategy
from moose_core.records.model import AreaRecords
from moose_core.scenario import Scenario

NO_QUOTA = Stages(0, 0, 0, 0)


@dataclass(frozen=True)
class PlanResult:
    """A plan's quotas, and what they lead to. Herds are in animals.

    Attributes:
        years: The year of each hunt that is still to come.
        herd_now: The herd before the first hunt: as typed, or the fit's medians.
        winter_herd_now: All animals left after a hunt as it is today.
        goal: What the quotas aim for.
        floor: The lowest acceptable winter herd.
        planned: The plan's quotas and their futures.
        as_now: The same futures with today's harvest every year.
        scenario: This area as a herd scenario, as `area_scenario` gives it.
        notes: What a reader should know before using the quotas.
        cows_per_bull_now: Today's, as `ratio_is_seen` says.
        max_cows_per_bull: The ceiling to end under, from the goal, the limits or the scenario.
        herd_at_start: The winter herd that a relative goal or floor is measured from. It is
            today's, unless the plan is under way.
        goal_is_relative: Whether each future's goal follows its own herd today.
        floor_is_relative: The same for the floor.
        seen_now: Moose seen per day or hour in the last season, as fitted, if the records say.
        own_years: How many of the first quotas are the user's own.
        last_harvest: What the first quota's change is measured from: today's harvest, or last
            year's quota in a plan that is under way.
        limits: Whether the quotas keep each limit that the plan sets.
        allocations: Each year's quota by sex and age, with its licences.
        fill_rate: The moose shot for each licence, if that is known.
        prices: Which weights and collisions are the area's own.
        goal_kind: The goal in force: `Plan.goal` under the choice `own`, else `step` or `hold`.
        rule: How the later quotas follow what is seen or counted. None if they are fixed.
        shortfall: If the quotas are not expected to reach the goal: why, and what they reach. It
            is also the first of `notes`.
        ratio_is_seen: Whether cows per bull, here and in the goal, limits and futures, are those
            that hunters see. Otherwise they are the winter herd's, yearlings included.
        winter_cows_per_bull_now: Those in today's winter herd, in either case.
        ceiling_is_goal: Whether the chance of the goal counts `max_cows_per_bull`.
    """

    years: tuple[int, ...]
    herd_now: Stages[float]
    winter_herd_now: float
    goal: Goal
    floor: float
    planned: FuturesSummary
    as_now: FuturesSummary
    scenario: Scenario
    notes: tuple[Message, ...]
    cows_per_bull_now: float = 0.0
    max_cows_per_bull: float | None = None
    herd_at_start: float = 0.0
    goal_is_relative: bool = False
    floor_is_relative: bool = False
    seen_now: float | None = None
    own_years: int = 0
    last_harvest: Stages[int] = NO_QUOTA
    limits: tuple[LimitCheck, ...] = ()
    allocations: tuple[Allocation, ...] = ()
    fill_rate: float | None = None
    prices: LocalPrices = AVERAGE_PRICES
    goal_kind: GoalInForce = "optimum"
    rule: RuleSummary | None = None
    shortfall: Message | None = None
    ratio_is_seen: bool = False
    winter_cows_per_bull_now: float = 0.0
    ceiling_is_goal: bool = True


def make_plan(plan: Plan) -> PlanResult:
    """Choose quotas in whole animals that take the herd to the goal, and simulate them.

    The same plan always gives the same result. Safe to call from many threads.

    Raises:
        InputError: The records are too few, the fitted herd disagrees with them, the goal
            lacks the area's size or sightings, or no herd can meet the scenario's safeguards.
        SolverError: The herd or its optimum cannot be calculated.
    """
    plan = as_run(plan)
    # The seed and the tolerance only assess the quotas, so plans that differ in them share those.
    period, unpriced = plan.years, replace(without_prices(plan), seed=0, tolerance=Plan.tolerance)
    with checked_arithmetic():
        plan, starting = what_is_left(plan, starting_herd_of(plan))
        scenario = scenario_at(plan, starting)
    criteria = criteria_of(plan, starting, scenario, period)
    as_now = FixedQuotas(starting, (starting.usual_harvest,) * plan.years)
    prices, fill = local_prices(plan, starting.winter_stages), fill_rate(plan)

    def summary(strategy: Strategy) -> FuturesSummary:
        return summarise_futures(
            strategy,
            plan.seed,
            starting=starting,
            criteria=criteria,
            tolerance=plan.tolerance,
            scenario=scenario,
            collision_rates=prices.collision_rates,
        )

    with checked_arithmetic():
        fixed = _with_fixed_quotas(plan, starting)
        strategy, criteria, is_held_back = _chosen_strategy(unpriced, criteria)
        quotas = strategy.quotas
        futures = Performance(strategy.hunts(plan.seed), starting, criteria)
        rule = rule_summary(strategy, plan.seed) if isinstance(strategy, Feedback) else None
        missed = shortfall(fixed, futures, is_held_back=is_held_back)
        limits = tuple(limit_checks(plan, quotas, futures))
        return PlanResult(
            years=tuple(range(starting.first_year, starting.first_year + plan.years)),
            herd_now=starting.herd,
            winter_herd_now=starting.winter_herd,
            goal=criteria.goal,
            floor=criteria.floor,
            planned=summary(strategy),
            as_now=summary(as_now),
            scenario=scenario,
            notes=(
                *filter(None, [missed]),
                *starting.notes,
                *limit_notes(fixed, starting.last_harvest, limits),
                *quota_notes(fixed, quotas, futures),
                *(landing_notes(plan, quotas[-1].total, rule.holding_quota) if rule else ()),
                *goal_notes(fixed, futures),
            ),
            cows_per_bull_now=starting.ratio_today,
            max_cows_per_bull=criteria.ceiling,
            herd_at_start=starting.first_winter,
            goal_is_relative=criteria.follows_today,
            floor_is_relative=criteria.floor_follows_today,
            seen_now=starting.seen_per_effort,
            own_years=min(len(plan.quotas), plan.years),
            last_harvest=starting.last_harvest,
            limits=limits,
            allocations=tuple(allocation(q, starting.yearling_male_share, fill) for q in quotas),
            fill_rate=fill,
            prices=prices,
            goal_kind=goal_in_force(plan),
            rule=rule,
            shortfall=missed,
            ratio_is_seen=starting.seen_ratio is not None,
            winter_cows_per_bull_now=starting.cows_per_bull,
            ceiling_is_goal=criteria.ceiling_is_goal,
        )


@lru_cache(maxsize=32)
def as_run(plan: Plan) -> Plan:
    """With the rule's quota in place of the likely one, in seasons hunted since it was adopted."""
    adopted, records = plan.adopted, plan.start
    if not (plan.follows_rule and adopted and isinstance(records, AreaRecords)):
        return plan
    hunted = [season.year for season in past_seasons(plan) if season.year > adopted.next_year]
    if not hunted:
        return plan
    seasons = {season.year: season for season in adopted.seasons}
    for year in hunted:
        before = replace(records, years=tuple(row for row in records.years if row.year < year))
        with suppress(InputError):  # no quota was given then, so the likely one stands
            result = make_plan(replace(plan, start=before))
            if result.years[0] == year:
                seasons[year] = replace(seasons[year], quota=result.planned.quotas[0])
    return replace(plan, adopted=replace(adopted, seasons=tuple(seasons.values())))


@lru_cache(maxsize=256)
def _chosen_strategy(plan: Plan, criteria: GoalAndLimits) -> tuple[Strategy, GoalAndLimits, bool]:
    """The quotas, the criteria as far as they go, and whether the risk held them back.

    Prices bear on these only through the criteria, so a plan without them serves for any.
    """
    plan, starting = what_is_left(plan, starting_herd_of(plan))
    strategy, is_held_back = choose_quotas(_with_fixed_quotas(plan, starting), starting, criteria)
    if plan.choice == "step":
        criteria = step_as_taken(criteria, starting, strategy)
    return strategy, criteria, is_held_back


def _with_fixed_quotas(plan: Plan, starting: StartingHerd) -> Plan:
    """Carrying on as now is a plan whose own quotas are today's harvest."""
    if plan.choice != "as_now":
        return plan
    return replace(plan, quotas=(starting.usual_harvest,) * plan.years)
