"""The best equilibrium of the two areas.

    maximise    both owners' profit, in NOK a year (`model.py`)
    over        the spring herds X₁ and X₂, in animals, and the share y shot in winter
    subject to  0 ≤ X_i ≤ the herd that lasts with no autumn hunt

At a given y, profit is a concave quadratic in the two herds, so its maximum is exact. Only y needs
a search, on ever finer grids.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from moose_core.migration.model import MigrationModel
from moose_core.quantity import Quantity

_GRID = 129


class Choice(NamedTuple):
    """What is decided: each area's spring herd in animals, and the share shot in winter."""

    stock_1: Quantity
    stock_2: Quantity
    winter_rate: Quantity


def joint_best(model: MigrationModel, winter_rate: Quantity) -> Choice:
    """The stocks that maximise both areas' profit together, for an array of winter rates."""
    y = np.asarray(winter_rate, dtype=float)
    r, p, alpha = model.growth_rate, model.autumn_price, model.migration_rate
    # Below 1/(1+r) a herd is empty, so the floor changes nothing but keeps the terms finite.
    survival_1, survival_2 = (np.maximum(share, 0.1) for share in model.winter_survival(y))
    most_1 = model.capacity_1 * np.maximum(0, 1 - (1 / survival_1 - 1) / r)
    most_2 = model.capacity_2 * np.maximum(0, 1 - (1 / survival_2 - 1) / r)
    home, away = (1 - alpha) / survival_1, (1 - y) * alpha / survival_1
    winter_gain = (model.winter_price - p) * y
    linear_1 = p * r + winter_gain * alpha / survival_1
    linear_1 = linear_1 - model.damage_cost_1 * home - model.damage_cost_2 * away
    linear_2 = p * r + winter_gain / survival_2 - model.damage_cost_2
    cross = model.damage_convexity_2 * away
    curvature_1 = 2 * p * r / model.capacity_1 + model.damage_convexity_1 * home**2 + cross * away
    curvature_2 = 2 * p * r / model.capacity_2 + model.damage_convexity_2

    def best_1(stock_2: Quantity) -> Quantity:
        return np.clip((linear_1 - cross * stock_2) / (curvature_1 + 1e-100), 0, most_1)

    def best_2(stock_1: Quantity) -> Quantity:
        return np.clip((linear_2 - cross * stock_1) / (curvature_2 + 1e-100), 0, most_2)

    # The maximum is where the gradient vanishes, or the best point of one of the four edges.
    determinant = np.maximum(curvature_1 * curvature_2 - cross**2, 1e-100)
    inside = np.clip((linear_1 * curvature_2 - cross * linear_2) / determinant, 0, most_1)
    stocks_1 = np.array([inside, 0 * most_1, most_1, best_1(0), best_1(most_2)])
    candidates = Choice(stocks_1, best_2(stocks_1), y)
    winner = np.argmax(total_profit(model, candidates), axis=0)
    return Choice(np.choose(winner, stocks_1), np.choose(winner, candidates.stock_2), y)


def separate_best(model: MigrationModel) -> Choice:
    """Owner 1 ignores the damage next door; owner 2 makes the best of the migrants that come."""
    harmless = replace(model, damage_cost_2=0, damage_convexity_2=0)
    stock_1 = joint_best(harmless, 0).stock_1
    crowding = model.damage_convexity_2 * model.migration_rate * stock_1
    alone = replace(model, migration_rate=0, damage_cost_2=model.damage_cost_2 + crowding)
    return Choice(stock_1, joint_best(alone, 0).stock_2, 0.0)


def total_profit(model: MigrationModel, choice: Choice) -> Quantity:
    """NOK a year for both owners together."""
    return sum(model.profits(model.flows(*choice)))


def best_winter_hunt(model: MigrationModel, lowest: float, highest: float) -> Choice:
    """The best winter rate in a range, by ever finer grids; the lowest of equally good ones."""
    if tied := equally_good_rates(model, lowest, highest):
        return joint_best(model, tied[0])
    for _ in range(4):
        rates = np.linspace(lowest, highest, _GRID)
        best = int(np.argmax(total_profit(model, joint_best(model, rates))))
        lowest, highest = rates[max(best - 1, 0)], rates[min(best + 1, _GRID - 1)]
    return joint_best(model, rates[best])


def equally_good_rates(
    model: MigrationModel, lowest: float, highest: float
) -> tuple[float, float] | None:
    """The range of winter rates that all give the maximum, if it is more than a point."""
    rates = np.linspace(lowest, highest, 4 * _GRID)
    profit = total_profit(model, joint_best(model, rates))
    tied = rates[profit >= profit.max() - 1e-12 * (1 + np.abs(profit).max())]
    return (float(tied[0]), float(tied[-1])) if len(tied) > 2 else None
