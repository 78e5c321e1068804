"""The herd year by year under a given way of choosing the harvest."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import count, islice, pairwise, takewhile

import numpy as np

from moose_core.herd.accounts import Accounts, yearly_accounts
from moose_core.herd.model import HerdModel
from moose_core.herd.results import HerdPath, Year
from moose_core.herd.safeguards import FLOOR, RATIO, by_sex
from moose_core.herd.stages import STAGES, Stages, Wintered

# The rates to shoot, given the year's number and the herd before the hunt.
Policy = Callable[[int, Stages], Stages]


def _hunts(model: HerdModel, spring: Wintered, policy: Policy) -> Iterator[tuple[Stages, Stages]]:
    """The one walk through the years: each year's herd before the hunt, and the rates shot."""
    for year in count():
        stock = Stages._make(map(float, model.biology.calve(spring)))
        rates = Stages._make(map(float, policy(year, stock)))
        yield stock, rates
        spring = model.biology.winter(stock.minus(rates.times(stock)))


def simulate(model: HerdModel, start: Wintered, policy: Policy, years: int) -> HerdPath:
    """So many years from the animals in the first spring, with the rates that `policy` sets."""
    hunts = list(islice(_hunts(model, start, policy), years))
    stocks, rates = [stock for stock, _ in hunts], [shares for _, shares in hunts]
    by_year = zip(stocks, rates, _accounts_by_year(model, stocks, rates), strict=True)
    return HerdPath(tuple(Year.of(model, *year) for year in by_year), model.discount_factor)


def _accounts_by_year(
    model: HerdModel, stocks: Sequence[Stages], rates: Sequence[Stages]
) -> list[Accounts[float]]:
    """All years at once take little longer than one."""
    stock, shares = (Stages(*np.reshape(rows, (-1, len(STAGES))).T) for rows in (stocks, rates))
    amounts = yearly_accounts(model, stock, shares.times(stock), shares).to_dict()
    # A term that does not depend on the herd is a single number.
    rows = np.transpose(np.broadcast_arrays(*amounts.values())).tolist()
    return [Accounts.of(dict(zip(amounts, row, strict=True))) for row in rows]


def spring_after(model: HerdModel, year: Year) -> Wintered:
    """The animals that outlive this year's hunt and the winter."""
    return model.biology.winter(year.left)


def within_calf_rule(model: HerdModel, stock: Stages, rates: Stages) -> Stages:
    """The rates with fewer cows shot if the rule needs it, or more calves if cows are fixed."""
    harvest = rates.times(stock)
    if not model.rules.calf_rule or harvest.female <= harvest.calf:
        return rates
    if not model.rules.fixed.female:
        return rates._replace(female=harvest.calf / stock.female)
    most = model.by_stage("highest_rate").calf
    enough = harvest.female / stock.calf if harvest.female < most * stock.calf else most
    return rates._replace(calf=enough)


def lightest_rates(model: HerdModel, stock: Stages) -> Stages:
    """The least that the rules allow to be shot of this herd."""
    return within_calf_rule(model, stock, model.by_stage("lowest_rate"))


def within_rules(model: HerdModel, stock: Stages, rates: Stages) -> Stages:
    """As `within_calf_rule`, with fewer animals shot where that serves a safeguard."""
    rates = within_calf_rule(model, stock, rates)
    if model.rules.herd_floor:
        lightest = lightest_rates(model, stock)
        spare = stock.total - lightest.times(stock).total - model.numbers[FLOOR]
        extra = rates.minus(lightest)
        if 0 <= spare < (wanted := extra.times(stock).total):
            rates = lightest.plus(Stages._make(share * spare / wanted for share in extra))
    if model.rules.ratio_ceiling and not (model.rules.fixed.male or model.rules.uniform):
        cows, bulls = by_sex(stock.minus(rates.times(stock)))
        if (lacking := cows / model.numbers[RATIO] - bulls) > 0 and stock.male > 0:
            rates = rates._replace(male=max(0.0, rates.male - lacking / stock.male))
    return rates


def rate_policy(model: HerdModel, planned: Sequence[Stages]) -> Policy:
    """Shoot each year's planned rates, as far as the rules allow."""
    return lambda year, stock: within_rules(model, stock, model.snapped(planned[year], 1e-5))


def escapement_policy(model: HerdModel, planned: Sequence[Stages]) -> Policy:
    """Shoot down to the planned numbers as far as the rules allow. The last plan repeats."""

    def policy(year: int, stock: Stages) -> Stages:
        pairs = zip(planned[min(year, len(planned) - 1)], stock, strict=True)
        rates = Stages._make(1 - left / present if present > 0 else 0.0 for left, present in pairs)
        return within_rules(model, stock, model.snapped(rates, tolerance=1e-5))

    return policy


def growing_first(model: HerdModel, target: Stages, then: Policy) -> Policy:
    """While the cows are far fewer than the target's, shoot only the bulls beyond its stock."""
    sparing = escapement_policy(model, [Stages(math.inf, math.inf, math.inf, target.male)])
    enough = 0.7 * target.female
    return lambda year, stock: (sparing if stock.female < enough else then)(year, stock)


def clearing_policies(model: HerdModel) -> list[Policy]:
    """Shoot all that the rules allow. Under the cow-calf rule that takes calves, and so bulls."""
    hardest = model.by_stage("highest_rate")
    sparing = hardest._replace(male=model.by_stage("lowest_rate").male)

    def sparing_bulls(years: int) -> Policy:
        return lambda year, stock: within_rules(model, stock, sparing if year < years else hardest)

    return [sparing_bulls(years) for years in ((0, 2, 4) if model.rules.calf_rule else (0,))]


def dies_out(model: HerdModel, spring: Wintered) -> bool:
    """Whether this herd dwindles away, however little is shot."""
    hunts = _hunts(model, spring, lambda _year, stock: lightest_rates(model, stock))
    for before, after in pairwise(stock.wintered for stock, _ in islice(hunts, 1001)):
        if all(now > then for now, then in zip(after, before, strict=True)):
            return False
    return bool(sum(after) <= 1e-6 * min(sum(spring), model.size))


def clearing_value(model: HerdModel, stock: Stages) -> float:
    """The present value of shooting the herd out, by the best of a few simple schedules."""

    # Far cheaper than an optimal path, and only a herd on the very edge needs better.
    def value(policy: Policy) -> float:
        hunts = islice(_hunts(model, stock.wintered, policy), 200)
        while_any_are_left = takewhile(lambda hunt: hunt[0].total >= 1e-2 * stock.total, hunts)
        years = (yearly_accounts(model, x, h.times(x)).objective for x, h in while_any_are_left)
        return float(sum(model.discount_factor**t * amount for t, amount in enumerate(years)))

    return max(map(value, clearing_policies(model)))
