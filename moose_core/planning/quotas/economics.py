"""The lasting yearly surplus against the size of an area's winter herd.

A winter herd Z lasts if the hunt takes just what it adds. For each size N, in animals:

    maximise    the surplus, in NOK a year, of the harvest H = calve(winter(Z)) − Z
    over        Z's cows per bull, its share of calves, and the share of the yearlings spared
    subject to  Z.total = N, H ≥ 0, the highest harvest rate, the cow-calf rule, and the ceiling
                on cows per bull

It is a grid search. Bisection finds the feasible shares of calves for each pair of the other two.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from moose_core.herd.accounts import Accounts, yearly_accounts
from moose_core.herd.biology import Biology
from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.estimates import Z_80
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.tuning import TUNING
from moose_core.planning.quotas.area_scenario import check_safeguards, scenario_at
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd, starting_herd_of
from moose_core.scenario import Scenario

NEARLY_AS_GOOD = 0.1  # the share of the best surplus that may be given up
_SHARES_OF_TODAY = np.arange(2, 41) / 20
_FEWEST_COWS_PER_BULL, _MOST_COWS_PER_BULL = 0.8, 8.0
_HALVINGS = 16


@dataclass(frozen=True)
class Economics:
    """What winter herds of different sizes would yield year after year, each hunted at its best.

    Herds are in animals, and money in NOK a year with all costs counted. None marks a herd that
    cannot last within the plan's rules.

    Attributes:
        winter_herds: From a tenth of today's to twice it, and the scenario's lowest winter herd.
        surplus: The lasting surplus of each.
        if_crowded: The same if the area is more crowded than assumed, with today's calves per cow.
        if_roomy: The same if it is less crowded. The two span 80% of the doubt about that.
        today: Today's winter herd.
        at_today: The accounts of a lasting herd of that size.
        best: The winter herd with the highest surplus. None if no herd pays for its damage, and
            the scenario sets no lowest winter herd.
        at_best: Its accounts.
        good_range: The smallest and largest herd whose surplus is within a tenth of the best.
        best_by_crowding: The best herd if the area is more crowded, and if it is less.
    """

    winter_herds: tuple[float, ...]
    surplus: tuple[float | None, ...]
    if_crowded: tuple[float | None, ...]
    if_roomy: tuple[float | None, ...]
    today: float
    at_today: Accounts[float] | None
    best: float | None
    at_best: Accounts[float] | None
    good_range: tuple[float, float] | None
    best_by_crowding: tuple[float | None, float | None]


def area_economics(plan: Plan) -> Economics:
    """The lasting surplus by herd size, at the plan's prices. Raises as `make_plan` does."""
    with checked_arithmetic():
        starting = starting_herd_of(plan)
        scenario = scenario_at(plan, starting)
    check_safeguards(plan, scenario)
    with checked_arithmetic():
        return economics_of(scenario, starting)


def economics_of(scenario: Scenario, starting: StartingHerd) -> Economics:
    """`area_economics`, for a starting herd and a scenario that are already known."""
    return _economics(scenario, max(starting.winter_herd, 1.0), float(starting.herd.female))


@lru_cache(maxsize=32)
def _economics(scenario: Scenario, today: float, cows_today: float) -> Economics:
    model, herds = HerdModel.of(scenario), today * _SHARES_OF_TODAY
    if floor := scenario.values["min_winter_herd"] or 0.0:
        herds = np.union1d(herds, [floor])
    doubt = np.exp(Z_80 * TUNING.start_crowding)
    with np.errstate(all="ignore"):
        variants = (_with_capacity(model.biology, by, cows_today) for by in (1.0, 1 / doubt, doubt))
        accounts, crowded, roomy = (_best_accounts(scenario, model, b, herds) for b in variants)
    best, *by_crowding = (_best(herds, each.surplus, floor) for each in (accounts, crowded, roomy))

    def at(position: int | None) -> Accounts[float] | None:
        if position is None or np.isnan(accounts.surplus[position]):
            return None
        return accounts.map(lambda amounts: float(amounts[position]))

    def herd(position: int | None) -> float | None:
        return None if position is None else float(herds[position])

    return Economics(
        winter_herds=tuple(herds.tolist()),
        surplus=_with_gaps(accounts.surplus),
        if_crowded=_with_gaps(crowded.surplus),
        if_roomy=_with_gaps(roomy.surplus),
        today=today,
        at_today=at(int(np.argmin(abs(herds - today)))),
        best=herd(best),
        at_best=at(best),
        good_range=None if best is None else _good_range(herds, accounts.surplus, best, floor),
        best_by_crowding=(herd(by_crowding[0]), herd(by_crowding[1])),
    )


def _with_capacity(biology: Biology, factor: float, cows: float) -> Biology:
    """With K times `factor`, and the fertility that leaves these cows with as many calves."""
    wider = replace(biology, female_density_scale=factor * biology.female_density_scale)
    as_many = (1 + wider.crowding(cows)) / (1 + biology.crowding(cows))
    return replace(wider, max_fertility=biology.max_fertility * as_many)


def _best_accounts(
    scenario: Scenario, model: HerdModel, biology: Biology, herds: Array
) -> Accounts[Array]:
    """For each size of herd. All terms are NaN where none of that size lasts."""
    most = scenario.values["max_harvest_rate"]
    ceiling = scenario.values["max_cows_per_bull"] or _MOST_COWS_PER_BULL
    stock, shot, lasts = _hunts(biology, tuple(herds), ceiling, most, model.rules.calf_rule)
    accounts = yearly_accounts(model, stock, shot)

    def by_herd(amounts: Array) -> Array:
        possible = np.where(lasts & np.isfinite(accounts.surplus), amounts, np.nan)
        return np.moveaxis(possible, 1, 0).reshape(len(herds), -1)

    chosen = np.nan_to_num(by_herd(accounts.surplus), nan=-np.inf).argmax(axis=1)
    rows = np.arange(len(herds))
    return accounts.map(lambda amounts: by_herd(amounts)[rows, chosen])


@lru_cache(maxsize=12)  # of about 0.6 MB each
def _hunts(
    biology: Biology, herds: tuple[float, ...], ceiling: float, most: float, calf_rule: bool
) -> tuple[Stages, Stages, Array]:
    """Ways to keep each winter herd, at any prices: the stock, the harvest and whether it lasts.

    `ceiling` is on cows per bull, and `most` is the highest harvest rate.
    """
    ratios = np.geomspace(min(_FEWEST_COWS_PER_BULL, ceiling), ceiling, 12)
    spared = np.array([0.02, 0.2, 0.4, 0.6, 0.8, 0.9, 1.0])
    size, ratio, spared = (
        each.reshape(len(herds), -1) for each in np.meshgrid(herds, ratios, spared, indexing="ij")
    )

    def year(calf_share: Array) -> tuple[Stages, Stages]:
        calves = calf_share * size
        yearlings = spared * biology.survival_calf * calves
        bulls = (size - calves) / (1 + ratio)
        left = Stages(calves, yearlings, ratio * bulls - yearlings / 2, bulls - yearlings / 2)
        stock = biology.calve(biology.winter(left))
        return stock, stock.minus(left)

    def has_recruits(calf_share: Array) -> Array:
        _, shot = year(calf_share)
        return np.asarray((shot.female >= 0) & (shot.male >= 0))

    def leaves_too_many(calf_share: Array) -> Array:
        stock, shot = year(calf_share)
        orphans = shot.calf < (shot.female if calf_rule else 0)
        return np.asarray(orphans | (shot.calf < 0) | (shot.male > most * stock.male))

    fewest, most_calves = _bisect(has_recruits, size)[1], _bisect(leaves_too_many, size)[0]
    shares = fewest + np.linspace(0, 1, 3)[:, None, None] * (most_calves - fewest)
    stock, shot = year(shares)
    lasts = (fewest <= most_calves) & (np.array(shot) <= most * np.array(stock)).all(axis=0)
    return stock, shot, lasts


def _bisect(holds: Callable[[Array], Array], like: Array) -> tuple[Array, Array]:
    """The shares of calves just below and just above the one from which `holds` is true."""
    low, high = np.zeros_like(like), np.full_like(like, 0.7)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_past = holds(middle)
        low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
    return low, high


def _best(herds: Array, surplus: Array, floor: float) -> int | None:
    allowed = np.where(np.isfinite(surplus) & (herds >= floor), surplus, -np.inf)
    return int(allowed.argmax()) if allowed.max() > (-np.inf if floor else 0) else None


def _good_range(herds: Array, surplus: Array, best: int, floor: float) -> tuple[float, float]:
    fine = np.linspace(max(herds[0], floor), herds[-1], 1000)
    enough = surplus[best] - NEARLY_AS_GOOD * abs(surplus[best])
    good = [herds[best], *fine[np.interp(fine, herds, surplus) >= enough]]
    return float(min(good)), float(max(good))


def _with_gaps(values: Array) -> tuple[float | None, ...]:
    return tuple(None if np.isnan(value) else value for value in values.tolist())
