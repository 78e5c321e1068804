"""The curves along which the cows, or the bulls, neither rise nor fall."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from moose_core.herd.biology import Biology
from moose_core.herd.equilibria import adult_loss, recruits_per_calf, replacement_fertility
from moose_core.herd.stages import Stages


@dataclass(frozen=True)
class Curve:
    """Points of a curve, as bulls and cows before the hunt."""

    males: NDArray[np.float64]
    females: NDArray[np.float64]


def female_isocline(biology: Biology, rates: Stages, most_males: float, points: int = 80) -> Curve:
    """Equation (6) of the cost-benefit paper. Empty if cows decline however few they are."""
    share = replacement_fertility(biology, rates) / biology.max_fertility
    fewest_males = -np.log1p(-share) / biology.male_effect if share < 1 else np.inf
    if fewest_males >= most_males:
        return Curve(np.empty(0), np.empty(0))
    # The curve leaves the axis at a right angle, so the points crowd there.
    males = fewest_males + (most_males - fewest_males) * np.linspace(0, 1, points) ** 3
    crowding = np.maximum(biology.mated(males) / share - 1, 0)
    return Curve(males, biology.female_density_scale * crowding ** (1 / biology.density_exponent))


def male_isocline(biology: Biology, rates: Stages, most_females: float, points: int = 300) -> Curve:
    """Equation (7), less its branch with no bulls. Empty if bulls decline at any herd size."""
    females = np.linspace(0, most_females, points)
    calves_if_all_mated = biology.fertility(females, np.inf) * females
    ceiling = (
        calves_if_all_mated * recruits_per_calf(biology, rates) / adult_loss(biology, rates.male)
    )
    # males = ceiling * mated(males) has a positive root only where its slope at zero exceeds 1.
    alive = ceiling * biology.male_effect > 1
    ceiling = ceiling[alive]
    males = ceiling
    for _ in range(40):
        mated = biology.mated(males)
        slope = 1 - ceiling * biology.male_effect * (1 - mated)
        step = (males - ceiling * mated) / slope
        males = males - step
        if (np.abs(step) <= 1e-12 * males).all():
            break
    return Curve(males, females[alive])
