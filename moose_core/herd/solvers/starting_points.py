"""Where the local searches for a steady state start.

A quasi-random sample of 1,024 harvest rates h is spread over all that the rules allow. The
equilibrium x = f(x, h) and the objective of each are worked out at once, as arrays. The best of
each kind of policy is a start.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from moose_core.herd import equilibria
from moose_core.herd.accounts import yearly_accounts
from moose_core.herd.biology import Biology
from moose_core.herd.equilibria import adult_loss, equilibrium_stock, recruits_per_calf
from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.parameters import by_stage
from moose_core.herd.safeguards import RATIO, SAFEGUARDS, shortfalls
from moose_core.herd.stages import Stages
from moose_core.quantity import Quantity

_POLICIES = 1024
# A low-discrepancy sequence in the unit cube, one row a stage.
_SPREAD = (np.outer(1.1673039782614187 ** -np.arange(1, 5), np.arange(1, _POLICIES + 1)) + 0.5) % 1
# Optima often leave a stage alone or shoot it to the limit, so many draws land on the ends.
_DRAWS = Stages(
    calf=np.clip(1.3 * _SPREAD[0] - 0.2, 0, 1) ** 2,
    yearling=np.clip(1.7 * _SPREAD[1] - 0.6, 0, 1),
    female=np.clip(1.25 * _SPREAD[2] - 0.25, 0, 1),
    male=np.clip(1.2 * _SPREAD[3] - 0.1, 0, 1),
)


@dataclass(frozen=True)
class PolicySample:
    """Policies that leave a living herd, best first, with the herd of each.

    `obeys_rule` tells which keep the cow-calf rule and the safeguards. `can_wipe_out` takes no
    heed of the floor: it tells whether the herd can be shot down to any size.
    """

    rates: Stages[NDArray[np.float64]]
    stock: Stages[NDArray[np.float64]]
    objective: NDArray[np.float64]
    obeys_rule: NDArray[np.bool_]
    can_wipe_out: bool

    def policy(self, index: int | NDArray[np.intp]) -> tuple[Stages, Stages]:
        """The herd before the hunt and the shares shot, for one policy or for several."""
        return _picked(self.stock, index), _picked(self.rates, index)


def _picked(by_stage: Stages, index: int | NDArray[np.intp]) -> Stages:
    return Stages(*(values[index] for values in by_stage))


def sample_policies(model: HerdModel) -> PolicySample:
    """Spread policies over all that the rules allow, and find the herd that each leads to."""
    limits = model.by_stage("lowest_rate"), model.by_stage("highest_rate")
    safeguards = tuple(model.numbers[name] for name in SAFEGUARDS)
    rates, stock, obeys, can_wipe_out = _living_herds(
        model.rules, model.biology, *limits, safeguards
    )
    with np.errstate(all="ignore"):
        objective = yearly_accounts(model, stock, rates.times(stock)).objective
    order = np.argsort(-objective)
    return PolicySample(
        _picked(rates, order), _picked(stock, order), objective[order], obeys[order], can_wipe_out
    )


@lru_cache(maxsize=64)
def _living_herds(
    rules: Rules, biology: Biology, lowest: Stages, highest: Stages, safeguards: tuple[float, ...]
) -> tuple[Stages, Stages, NDArray[np.bool_], bool]:
    """The parts of a `PolicySample` that are the same at any prices, in no order."""
    numbers = by_stage("lowest_rate", lowest) | by_stage("highest_rate", highest)
    # The model is given no other numbers, so it cannot read one that the cache overlooks.
    model = HerdModel(
        rules, numbers | dict(zip(SAFEGUARDS, safeguards, strict=True)), biology, None
    )
    rates = _policies(model)
    can_wipe_out = _can_wipe_out(model)
    stock = equilibrium_stock(model.biology, rates, steps=30 if model.has_safeguards else 6)
    if model.rules.herd_floor and can_wipe_out:
        # A herd that loses money is held at the floor, which may lie below the tipping point.
        lower = equilibrium_stock(model.biology, rates, lower=True, steps=30)
        stock = Stages(*np.hstack([stock, lower]))
        rates = Stages(*np.tile(rates, 2))
    alive = np.flatnonzero(np.isfinite(stock.female))
    obeys = _obeys_rule(model, rates) & (_shortfall(model, stock, rates) < 1e-10)
    return _picked(rates, alive), _picked(stock, alive), obeys[alive], can_wipe_out


def starting_points(model: HerdModel, found: PolicySample) -> list[int]:
    """The best policy of each kind that may lead to a separate optimum."""
    allowed = np.flatnonzero(found.obeys_rule)
    if not allowed.size:
        return least_infeasible(model, found)
    stock, rates = found.policy(allowed)
    pressure = Stages(*(rates / np.maximum(model.by_stage("highest_rate"), 1e-9)[:, None]))
    kind = np.zeros(allowed.size, dtype=int)
    # A living herd has several optima only with effort costs or the quality effect, or when it
    # is a loss that the rules do not let one be rid of.
    floor = model.rules.herd_floor
    best = found.objective[allowed[0] if model.has_safeguards else 0]
    multimodal = model.rules.effort_costs or (best < 0 and (floor or not found.can_wipe_out))
    if multimodal or (model.market and model.market.quality_effect):
        bulls_per_cow = stock.male / stock.female
        kind += (pressure.yearling > 0.3) + 2 * np.digitize(bulls_per_cow, (0.15, 0.9, 2))
    if multimodal:
        kind += 8 * (pressure.calf > 0.4) + 16 * (pressure.female > 0.25)
    firsts = sorted(np.unique(kind, return_index=True)[1])[: 10 if multimodal else 5]
    objective = found.objective[allowed]
    if objective[0] <= 0:
        # The least loss is the smallest herd, but a gain would lie near the least loss a head.
        firsts.append(np.argmax(objective / stock.total))
    if floor and (multimodal or model.discount_factor < 1):
        # Running the herd down to the floor takes the place of shooting it out.
        firsts.append(np.argmin(stock.minus(rates.times(stock)).total))
    return [int(allowed[first]) for first in dict.fromkeys(firsts)]


def least_infeasible(model: HerdModel, found: PolicySample) -> list[int]:
    """Starts for when what the rules allow is too thin a sliver for the sample to hit."""
    excess = found.rates.female * found.stock.female / found.stock.calf - found.rates.calf
    if model.has_safeguards:
        excess = np.maximum(excess, 0) * model.rules.calf_rule
        excess += _shortfall(model, found.stock, found.rates)
    return [int(index) for index in np.argsort(excess)[:3]]


def _shortfall(model: HerdModel, stock: Stages, rates: Stages) -> Quantity:
    shares = shortfalls(model, stock.minus(rates.times(stock)))
    return sum(np.maximum(share, 0) for share in shares.values())


def _policies(model: HerdModel) -> Stages:
    biology = model.biology
    lowest, highest = model.by_stage("lowest_rate"), model.by_stage("highest_rate")
    if model.rules.uniform:
        return Stages(*[highest.female * np.linspace(0, 1, _POLICIES) ** 2] * 4)
    calf, yearling, *_ = lowest.plus(highest.minus(lowest).times(_DRAWS))
    # The first draw shoots as little as it may: if that herd dies, all do.
    calf[0], yearling[0] = lowest.calf, lowest.yearling
    recruits = recruits_per_calf(biology, Stages(calf, yearling, 0, 0))
    bearable = 1 - (1 - biology.max_fertility * recruits) / biology.survival_adult
    female = _DRAWS.female * bearable
    female[0] = 0
    if model.rules.calf_rule:
        female = np.minimum(female, _most_cows_allowed(model, calf, yearling))
    female = np.clip(female, lowest.female, highest.female)
    # Even steps in the logarithm of the number of bulls.
    least, most = adult_loss(biology, lowest.male), adult_loss(biology, highest.male)
    loss = least * (most / least) ** _DRAWS.male
    male = np.clip(1 - (1 - loss) / biology.survival_adult, lowest.male, highest.male)
    male[0] = lowest.male
    return _towards_ratio(model, Stages(calf, yearling, female, male))


def _towards_ratio(model: HerdModel, rates: Stages) -> Stages:
    """The rates with fewer bulls shot, and then more cows, until the ceiling on the ratio holds.

    In a steady herd, the cows per bull follow from the cows' and the bulls' rates alone.
    """
    if not model.rules.ratio_ceiling or model.rules.uniform:
        return rates
    biology, most = model.biology, model.numbers[RATIO]
    lowest, highest = model.by_stage("lowest_rate"), model.by_stage("highest_rate")

    def left_per_yearling(rate: Quantity) -> Quantity:
        return 1 + biology.survival_yearling * (1 - rate) / adult_loss(biology, rate)

    def rate_that_leaves(per_yearling: Quantity) -> Quantity:
        adults = np.maximum(per_yearling - 1, 0)
        return 1 - adults / (biology.survival_yearling + biology.survival_adult * adults)

    male = np.clip(rate_that_leaves(left_per_yearling(rates.female) / most), lowest.male, None)
    male = np.minimum(male, rates.male)
    female = np.clip(rate_that_leaves(left_per_yearling(male) * most), rates.female, highest.female)
    return rates._replace(female=female, male=male)


def _most_cows_allowed(
    model: HerdModel, calf: NDArray[np.float64], yearling: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Solves female rate = calf rate × replacement fertility, which is linear in the former."""
    survival = model.biology.survival_adult
    net_recruits = recruits_per_calf(model.biology, Stages(calf, yearling, 0, 0)) - calf * survival
    return np.where(calf > 0, calf * (1 - survival) / np.maximum(net_recruits, 1e-12), 0)


def _obeys_rule(model: HerdModel, rates: Stages) -> NDArray[np.bool_]:
    fertility = np.minimum(
        equilibria.replacement_fertility(model.biology, rates), model.biology.max_fertility
    )
    obeys = rates.female <= rates.calf * fertility + 1e-12
    return np.asarray(obeys | (not model.rules.calf_rule))


def _can_wipe_out(model: HerdModel) -> bool:
    """Whether the hardest hunt that the rules allow leaves no equilibrium."""
    hardest = model.by_stage("highest_rate")
    if model.rules.calf_rule and not model.rules.fixed.female:
        allowed = _most_cows_allowed(model, hardest.calf, hardest.yearling)
        hardest = hardest._replace(female=min(hardest.female, float(allowed)))
    return bool(np.isnan(equilibrium_stock(model.biology, _towards_ratio(model, hardest)).female))
