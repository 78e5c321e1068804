"""What follows from setting the migration regimes side by side."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from moose_core.migration.model import MigrationModel
from moose_core.migration.optimum import Choice, best_winter_hunt
from moose_core.migration.steady_state import Hunts, MigrationState, state_of
from moose_core.parameters import ModelSettings
from moose_core.switches import Switch, switches


class Loss(NamedTuple):
    """NOK a year that the two areas lose together."""

    amount: float
    share: float | None  # of the joint profit, when there is one


class SidePayment(NamedTuple):
    """Any yearly sum from `least` to `most` leaves both owners better off than acting alone."""

    payer: int
    receiver: int
    least: float
    most: float


def cost_of_ignoring(ignoring: MigrationState, joint: MigrationState) -> Loss:
    """What a plan that is blind to migration loses against the joint one."""
    amount = max(0.0, joint.profit.total - ignoring.profit.total)
    return Loss(amount, amount / joint.profit.total if joint.profit.total > 0 else None)


def side_payment(alone: MigrationState, together: MigrationState) -> SidePayment | None:
    """None when there is nothing to share."""
    gains = {area: together.profit[area - 1] - alone.profit[area - 1] for area in (1, 2)}
    if sum(gains.values()) < 1:
        return None
    receiver, payer = sorted(gains, key=gains.__getitem__)
    return SidePayment(payer, receiver, max(0.0, -gains[receiver]), gains[payer])


def case_changes(scenario: ModelSettings, name: str, values: Iterable[float]) -> list[Switch[str]]:
    """Where the best winter hunt passes between the paper's cases as one parameter rises."""
    baseline = MigrationModel.of(scenario.values)

    def case_at(value: float) -> str:
        model = replace(baseline, **{name: value})
        return state_of(model, best_winter_hunt(model, 0, model.bearable_winter_rate)).case

    return switches(case_at, [(value, case_at(value)) for value in values], halvings=10)


def under_rates(scenario: ModelSettings, rates: Hunts) -> MigrationState:
    """The equilibrium that fixed harvest rates lead to."""
    model = MigrationModel.of(scenario.values)

    def stock(capacity: float, survival: float) -> float:
        share = 1 - (1 / survival - 1) / model.growth_rate if survival > 0 else 0
        return capacity * max(0.0, share)

    winter_1, winter_2 = model.winter_survival(rates.winter)
    stock_1 = stock(model.capacity_1, (1 - rates.area_1) * winter_1)
    stock_2 = stock(model.capacity_2, (1 - rates.area_2) * winter_2)
    return state_of(model, Choice(stock_1, stock_2, rates.winter))
