"""Where the herd can rest when the same shares are shot every year."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from moose_core.herd.biology import Biology
from moose_core.herd.stages import WINTERED_STAGES, Stages, Wintered
from moose_core.quantity import Quantity

_TINY = 1e-300
_UP_AND_DOWN = np.hstack([np.eye(len(WINTERED_STAGES)), -np.eye(len(WINTERED_STAGES))])


@dataclass(frozen=True)
class Equilibrium:
    """A herd before the hunt that repeats. Below a `tipping_point`, the herd dies out."""

    stock: Stages
    stable: bool
    tipping_point: bool


def recruits_per_calf(biology: Biology, rates: Stages) -> Quantity:
    """New adults of one sex for each calf born two years before."""
    yearlings = biology.winter(Stages(1 - rates.calf, 0, 0, 0)).yearling
    return biology.winter(Stages(0, yearlings * (1 - rates.yearling), 0, 0)).female


def adult_loss(biology: Biology, rate: Quantity) -> Quantity:
    """The share of the cows or bulls that die in a year, when `rate` of them are shot."""
    return 1 - biology.survival_adult * (1 - rate)


def replacement_fertility(biology: Biology, rates: Stages) -> Quantity:
    """The calves per cow that just replace the cows: equation (6) of the cost-benefit paper."""
    return adult_loss(biology, rates.female) / (recruits_per_calf(biology, rates) + _TINY)


def self_regulation(biology: Biology, females: Quantity, males: Quantity) -> Quantity:
    """Minus the elasticity of fertility to herd size. It is negative at a tipping point."""
    crowding = biology.crowding(females)
    unmated = 1 - biology.mated(males)
    lack_of_bulls = biology.male_effect * males * unmated / (1 - unmated + _TINY)
    return biology.density_exponent * crowding / (1 + crowding) - lack_of_bulls


def equilibrium_stock(
    biology: Biology, rates: Stages, *, lower: bool = False, steps: int = 60
) -> Stages:
    """The larger (or the lower) equilibrium for arrays of rates; NaN where there is none.

    Log fertility is concave in log herd size, so Newton's method from outside the two roots
    closes in on the nearer one, and overshoots the peak only when there is no root.
    """
    needed = np.asarray(replacement_fertility(biology, rates), dtype=float)
    males_per_female = adult_loss(biology, rates.female) / adult_loss(biology, rates.male)
    share = np.where(needed < biology.max_fertility, needed / biology.max_fertility, np.nan)
    with np.errstate(all="ignore"):
        if lower:
            females = -np.log1p(-share) / (biology.male_effect * males_per_female)
        else:
            relative_size = (1 / share - 1) ** (1 / biology.density_exponent)
            females = biology.female_density_scale * relative_size
        for _ in range(steps):
            males = males_per_female * females
            gap = np.log(biology.fertility(females, males) / needed)
            slope = self_regulation(biology, females, males)
            females = np.where((slope < 0) == lower, females * np.exp(gap / slope), np.nan)
            if not (np.abs(gap) > 1e-11).any():
                break
        females = np.where(np.abs(gap) < 1e-3, females, np.nan)
    calves = needed * females
    yearlings = biology.winter(Stages(calves * (1 - rates.calf), 0, 0, 0)).yearling
    return Stages(calves, yearlings, females, males_per_female * females)


def equilibria(biology: Biology, rates: Stages) -> list[Equilibrium]:
    """Every living equilibrium, largest first. The empty herd is always one more, and stable."""
    return list(_equilibria(biology, rates))


@lru_cache(maxsize=512)
def _equilibria(biology: Biology, rates: Stages) -> tuple[Equilibrium, ...]:
    """Kept, since they are the same at any prices."""
    found = []
    for lower in (False, True):
        stock = Stages(*map(float, equilibrium_stock(biology, rates, lower=lower)))
        if np.isfinite(stock.female):
            found.append(Equilibrium(stock, is_stable(biology, stock, rates), lower))
    return tuple(found)


def is_stable(biology: Biology, stock: Stages, rates: Stages) -> bool:
    """Whether the herd returns to this equilibrium after a small disturbance."""
    growth = derivative(lambda herd: biology.next_year(herd, rates), stock)
    return bool(np.abs(np.linalg.eigvals(growth)).max() < 1)


def derivative(function: Callable[[Wintered], Quantity], stock: Stages) -> NDArray[np.float64]:
    """Central differences by yearlings, cows and bulls, along the last axis."""
    point = np.array(stock.wintered)
    step = 1e-5 * point + 1e-12 * point.max()
    values = np.array(function(Wintered(*(point[:, None] + step[:, None] * _UP_AND_DOWN))))
    return np.asarray((values[..., : len(point)] - values[..., len(point) :]) / (2 * step))
