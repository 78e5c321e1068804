"""What a run of quotas leads to, over the simulated futures."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.accounts import NO_MONEY, Accounts, yearly_accounts
from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.planning.estimation.estimates import Estimate
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import ProjectedHunt
from moose_core.planning.quotas import goal_checks
from moose_core.planning.quotas.futures import FUTURES
from moose_core.planning.quotas.goal import GoalAndLimits
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.planning.quotas.strategy import Strategy
from moose_core.scenario import Scenario

_RANKS = [round(share * (FUTURES - 1)) for share in (0.5, 0.1, 0.9, 0.25, 0.75)]


class Fan(NamedTuple):
    """The spread of the simulated futures. Each attribute has one value for each year.

    Attributes:
        median: Half of the futures lie below this.
        low: A tenth lie below this.
        high: A tenth lie above this, so that `low` to `high` holds 80%.
        inner_low: A quarter lie below this.
        inner_high: A quarter lie above this.
    """

    median: tuple[float, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]
    inner_low: tuple[float, ...]
    inner_high: tuple[float, ...]


NO_FAN = Fan((), (), (), (), ())


@dataclass(frozen=True)
class Yields:
    """What a plan gives and costs in an average year, with the one-off part kept apart.

    The one-off part is the worth of the fall in the winter herd: it cannot be had again. It is
    negative where the herd grows. Each is the median of the futures.

    Attributes:
        lasting_meat_kg: Carcass weight shot, less the one-off part.
        one_off_meat_kg: That part.
        lasting_surplus: NOK of surplus, less the one-off part.
        one_off_income: That part, in NOK.
        collisions: Moose hit by cars and trains in the last winter, dead or not.
    """

    lasting_meat_kg: float = 0.0
    one_off_meat_kg: float = 0.0
    lasting_surplus: float = 0.0
    one_off_income: float = 0.0
    collisions: float = 0.0


@dataclass(frozen=True)
class FuturesSummary:
    """What one run of quotas leads to. A chance is a share of the futures, from 0 to 1.

    Attributes:
        quotas: Animals to shoot, for each year. Under the rule, the later ones are the likely ones.
        herd: Animals before each hunt.
        shot: Animals shot in each hunt: fewer than the quota where they run short.
        winter_herd: All animals left after each hunt. Its median is today's herd with the median
            `herd_change`.
        cows_per_bull: After each hunt: in the winter herd, or as seen in the next hunt if
            `PlanResult.ratio_is_seen`.
        money: NOK in each year. The terms' medians need not add up to the median surplus.
        total_money: NOK over all the years, at the scenario's discount rate.
        chance_of_goal: That the last winter meets the whole goal, within the plan's tolerance.
        chance_of_herd_goal: That it meets the goal for the winter herd.
        chance_of_ratio_goal: That it meets the goal for cows per bull.
        chance_below_floor: That any winter's herd is below the floor.
        typical_money: NOK in each year, in the futures around the median surplus. These terms
            do add up to it.
        typical_total_money: The same over all the years, discounted.
        herd_change: Each winter's herd against the future's own today, as a share: 0 is as many.
        lasting_surplus: NOK in each year, without the worth of that year's fall in the herd.
        yields: Meat, money and collisions, for comparing plans.
        winter_cows_per_bull: In each winter herd, with the yearlings counted as cows and bulls.
    """

    quotas: tuple[Stages[int], ...]
    herd: Stages[Fan]
    shot: Stages[Fan]
    winter_herd: Fan
    cows_per_bull: Fan
    money: Accounts[Fan]
    total_money: Accounts[Estimate]
    chance_of_goal: float
    chance_of_herd_goal: float
    chance_of_ratio_goal: float
    chance_below_floor: float
    typical_money: tuple[Accounts[float], ...] = ()
    typical_total_money: Accounts[float] = NO_MONEY
    herd_change: Fan = NO_FAN
    lasting_surplus: Fan = NO_FAN
    yields: Yields = Yields()
    winter_cows_per_bull: Fan = NO_FAN


def summarise_futures(
    strategy: Strategy,
    seed: int,
    *,
    starting: StartingHerd,
    criteria: GoalAndLimits,
    tolerance: float,
    scenario: Scenario,
    collision_rates: Stages,
) -> FuturesSummary:
    """Sum up the futures of this strategy, at the scenario's prices. `tolerance` is a share."""
    futures = goal_checks.Performance(strategy.hunts(seed), starting, criteria)
    herd_met, ratio_met = futures.goal_is_met(tolerance)
    return replace(
        _without_chances(strategy, seed, starting, scenario, collision_rates),
        chance_of_goal=float((herd_met & ratio_met).mean()),
        chance_of_herd_goal=float(herd_met.mean()),
        chance_of_ratio_goal=float(ratio_met.mean()),
        chance_below_floor=futures.risk,
    )


@lru_cache(maxsize=32)
def _without_chances(
    strategy: Strategy,
    seed: int,
    starting: StartingHerd,
    scenario: Scenario,
    collision_rates: Stages,
) -> FuturesSummary:
    """All that is the same whatever the goal and the limits are."""
    hunts, prices = strategy.hunts(seed), HerdModel.of(scenario)
    winter = goal_checks.winter_herds(hunts)
    yearly = [_accounts_by_future(prices, hunt) for hunt in hunts]
    money = Accounts.of(
        {name: np.array([getattr(year, name) for year in yearly]) for name in NO_MONEY.to_dict()}
    )
    totals = money.map(lambda amounts: prices.discount_factor ** np.arange(len(hunts)) @ amounts)
    today, _ = starting.today(hunts[0].before)
    # By stage, year and future.
    falls = -np.diff(np.stack([today, *(hunt.after.herd for hunt in hunts)], axis=1), axis=1)
    weights = np.array(prices.by_stage("weight"))
    one_off_kg = np.tensordot(weights, falls, 1)
    one_off = np.tensordot(np.add(prices.meat_values, prices.numbers["recreation_value"]), falls, 1)
    meat_kg = weights @ np.array([hunt.shot for hunt in hunts])
    # Today's collisions are known, whatever the herd's true size.
    hit_today = np.dot(collision_rates, starting.winter_stages)
    exposure = hit_today / np.maximum(np.dot(collision_rates, today), 1e-9)
    return FuturesSummary(
        quotas=strategy.quotas,
        herd=Stages(*map(_fan, np.stack([hunt.before for hunt in hunts], axis=1))),
        shot=Stages(*map(_fan, np.stack([hunt.shot for hunt in hunts], axis=1))),
        winter_herd=_around(_fan(winter), goal_checks.expected_herds(hunts, starting)),
        cows_per_bull=_fan(goal_checks.plan_ratios(hunts, starting)),
        winter_cows_per_bull=_fan(np.array([hunt.after.cows_per_bull for hunt in hunts])),
        money=money.map(_fan),
        total_money=totals.map(lambda sums: Estimate(*quantiles(sums)[:3].tolist())),
        chance_of_goal=0.0,
        chance_of_herd_goal=0.0,
        chance_of_ratio_goal=0.0,
        chance_below_floor=0.0,
        typical_money=tuple(map(_typical, yearly)),
        typical_total_money=_typical(totals),
        herd_change=_fan(winter / np.maximum(today.total, 1.0) - 1),
        lasting_surplus=_fan(money.surplus - one_off),
        yields=Yields(
            lasting_meat_kg=_in_average_year(meat_kg - one_off_kg),
            one_off_meat_kg=_in_average_year(one_off_kg),
            lasting_surplus=_in_average_year(money.surplus - one_off),
            one_off_income=_in_average_year(one_off),
            collisions=float(np.median(exposure * np.dot(collision_rates, hunts[-1].after.herd))),
        ),
    )


def _around(fan: Fan, expected: Array) -> Fan:
    """The middle herd and the middle change lie in different futures, and only one is stated."""
    low, inner_low = np.minimum([fan.low, fan.inner_low], expected)
    high, inner_high = np.maximum([fan.high, fan.inner_high], expected)
    return Fan(*(tuple(row.tolist()) for row in (expected, low, high, inner_low, inner_high)))


def _in_average_year(by_year_and_future: Array) -> float:
    return float(quantiles(by_year_and_future.mean(axis=0))[0])


def _accounts_by_future(prices: HerdModel, hunt: ProjectedHunt) -> Accounts[Array]:
    accounts = yearly_accounts(prices, hunt.before, hunt.shot)
    # A term that does not depend on the herd is a single number.
    return accounts.map(lambda amounts: np.broadcast_to(amounts, accounts.surplus.shape))


def _typical(by_future: Accounts[Array]) -> Accounts[float]:
    """A blend of the tenths of the futures just below and just above the median surplus.

    Any blend of futures adds up, and this one is weighted to have exactly that surplus.
    """
    ranked = np.argsort(by_future.surplus, kind="stable")
    middle, tenth = len(ranked) // 2, len(ranked) // 10
    below, above = ranked[middle - tenth : middle + 1], ranked[middle : middle + tenth + 1]
    low, median, high = (by_future.surplus[each].mean() for each in (below, ranked[middle], above))
    weight = np.clip((median - low) / (high - low), 0, 1) if high > low else 0.0
    return by_future.map(
        lambda amounts: float((1 - weight) * amounts[below].mean() + weight * amounts[above].mean())
    )


def _fan(by_year_and_future: Array) -> Fan:
    return Fan(*map(tuple, quantiles(by_year_and_future).T.tolist()))


def quantiles(by_future: Array) -> Array:
    """Along the last axis. With 2,001 futures, each quantile falls on one of them."""
    return np.sort(by_future)[..., _RANKS]
