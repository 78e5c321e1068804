"""A scenario's herd, its rules and its yearly accounts."""

import operator
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import NamedTuple, Self

from moose_core.herd.biology import Biology
from moose_core.herd.stages import STAGES, Quantity, Stages, Wintered, minus, times
from moose_core.herd.trophy import TrophyMarket
from moose_core.messages import InputError
from moose_core.scenario import Scenario


class Accounts(NamedTuple):
    """NOK a year. `objective` is the part of the surplus that the regime counts."""

    hunting_value: Quantity
    browsing_damage: Quantity
    traffic_damage: Quantity
    surplus: Quantity
    objective: Quantity


NO_MONEY = Accounts(0.0, 0.0, 0.0, 0.0, 0.0)

_COUNTED = {
    "LO": {"counts_browsing": 0.0, "counts_traffic": 0.0},
    "LOF": {"counts_browsing": 1.0, "counts_traffic": 0.0},
    "OM": {"counts_browsing": 1.0, "counts_traffic": 1.0},
}


@dataclass(frozen=True)
class Rules:
    """What shapes the optimisation problem, as opposed to the numbers in it."""

    fixed: tuple[bool, ...]
    calf_rule: bool
    uniform: bool
    effort_costs: bool
    trophy_market: bool
    trophy_with_meat: bool


@dataclass(frozen=True)
class HerdModel:
    rules: Rules
    numbers: Mapping[str, Quantity]
    biology: Biology
    market: TrophyMarket | None
    _gathered: dict[str, Stages] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        values = scenario.values
        fixed = _fixed_rates(values)
        rules = Rules(
            fixed=tuple(rate is not None for rate in fixed),
            # The paper's own uniform harvests (Table 6) shoot more cows than calves.
            calf_rule=values["calf_rule"] and not values["uniform_harvest"],
            uniform=values["uniform_harvest"],
            effort_costs=values["effort_cost"] > 0,
            trophy_market=values["trophy_market"],
            trophy_with_meat=values["trophy_market"] and values["trophy_with_meat"],
        )
        numbers = {name: float(value or 0) for name, value in values.items()}
        for stage, rate in zip(STAGES, fixed, strict=True):
            numbers[f"lowest_rate_{stage}"] = 0.0 if rate is None else rate
            numbers[f"highest_rate_{stage}"] = values["max_harvest_rate"] if rate is None else rate
        return cls.build(rules, numbers | _COUNTED[scenario.regime])

    @classmethod
    def build(cls, rules: Rules, numbers: Mapping[str, Quantity]) -> Self:
        """`numbers` may be symbols, so that one compiled problem serves every slider value."""
        biology = Biology(*(numbers[declared.name] for declared in fields(Biology)))
        market = TrophyMarket(
            choke_price=numbers["trophy_choke_price"],
            demand_slope=numbers["trophy_demand_slope"],
            quality_effect=numbers["trophy_quality_effect"],
            fixed_cost=numbers["trophy_fixed_cost"],
            unit_cost=numbers["trophy_unit_cost"],
            with_meat=rules.trophy_with_meat,
        )
        return cls(rules, numbers, biology, market if rules.trophy_market else None)

    def by_stage(self, prefix: str) -> Stages:
        if prefix not in self._gathered:
            self._gathered[prefix] = Stages._make(self.numbers[f"{prefix}_{s}"] for s in STAGES)
        return self._gathered[prefix]

    @property
    def size(self) -> Quantity:
        return self.biology.female_density_scale

    @property
    def discount_factor(self) -> Quantity:
        return 1 / (1 + self.numbers["discount_rate"])

    @property
    def start(self) -> Wintered:
        return Wintered(*(self.numbers[f"initial_{stage}"] for stage in Wintered._fields))

    @property
    def meat_values(self) -> Stages:
        return Stages(*(self.numbers["meat_price"] * weight for weight in self.by_stage("weight")))

    @property
    def has_no_choice(self) -> bool:
        return self.by_stage("lowest_rate") == self.by_stage("highest_rate")

    def snapped(self, rates: Stages, tolerance: float = 1e-8) -> Stages:
        """Rates within their bounds, and on them where only a solver's tolerance kept them off."""
        wanted = [rates.female] * len(rates) if self.rules.uniform else rates
        bounds = zip(
            wanted, self.by_stage("lowest_rate"), self.by_stage("highest_rate"), strict=True
        )
        return Stages._make(
            low if rate < low + tolerance else high if rate > high - tolerance else float(rate)
            for rate, low, high in bounds
        )

    def trophies(self, stock: Stages, harvest: Stages) -> Quantity:
        if self.market is None:
            return 0.0
        return self.market.sold(harvest.male, stock.male, self.meat_values.male)

    def accounts(self, stock: Stages, harvest: Stages, rates: Stages | None = None) -> Accounts:
        """Give `rates` where they are known: that spares dividing by a stage that may be empty."""
        left = minus(stock, harvest)
        hunting = self._sales(stock, harvest) - self._effort_cost(stock, harvest, rates)
        browsing = sum(times(self.by_stage("browsing_cost"), left)) + 0.5 * sum(
            times(self.by_stage("browsing_convexity"), times(left, left))
        )
        traffic = sum(times(self.by_stage("traffic_cost"), left))
        objective = (
            hunting
            - self.numbers["counts_browsing"] * browsing
            - self.numbers["counts_traffic"] * traffic
        )
        return Accounts(hunting, browsing, traffic, hunting - browsing - traffic, objective)

    def _sales(self, stock: Stages, harvest: Stages) -> Quantity:
        value = sum(times(self.meat_values, harvest))
        if self.market is not None:
            sold = self.trophies(stock, harvest)
            value = value + self.market.profit(sold, stock.male) - self.meat_values.male * sold
        return value

    def _effort_cost(self, stock: Stages, harvest: Stages, rates: Stages | None) -> Quantity:
        if not self.rules.effort_costs:
            return 0.0
        if rates is None:
            pairs = zip(harvest, stock, strict=True)
            rates = Stages._make(shot / (present + 1e-12 * self.size) for shot, present in pairs)
        days = sum(map(operator.truediv, rates, self.by_stage("catchability")))
        return self.numbers["effort_cost"] * days


def _fixed_rates(values: Mapping[str, Quantity]) -> Stages:
    fixed = Stages(*(values[f"fixed_rate_{stage}"] for stage in STAGES))
    given = {rate for rate in fixed if rate is not None}
    if not values["uniform_harvest"] or not given:
        return fixed
    if len(given) > 1:
        raise InputError(
            "Unselective hunting (uniform_harvest) shoots the same share of every stage, but the "
            "fixed rates differ. Turn it off, or fix one rate only."
        )
    return Stages(*[given.pop()] * len(STAGES))
